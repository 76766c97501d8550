//! Names of tokens.

/// A token that has a name for messages such as `expected "while"`.
///
/// `#[lexer(names)]` implements it.
pub trait TokenName {
    /// The name given with `#[lexer(name = "...")]`. Failing that, it is the quoted text of a
    /// token that has only one, `end of input` for an `#[eof]`, or the variant's name.
    fn token_name(&self) -> &'static str;
}
