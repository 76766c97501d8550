//! What a callback can ask of a scanner that a stream may be unable to give.

/// A callback cannot wait for more text, so a stream's scanner notes each request whose answer
/// depends on how much has come. The stream reads the notes, and yields an error in place of the token.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    /// For the text after the match.
    Ahead,
    /// For what no look-ahead can give.
    Whole,
}
