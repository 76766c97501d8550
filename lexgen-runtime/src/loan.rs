//! What a scanner must know when its source is a stream's buffer and not the whole input.

use ::core::cell::Cell;

/// A callback cannot wait for more text, so a scanner notes each request whose answer depends
/// on how much has come. The stream reads the notes, and yields an error in place of the token.
#[derive(Clone, Debug, Default)]
pub struct Loan {
    /// The offset in the input of the source's first byte.
    pub base: usize,
    pub is_stream: bool,
    /// The start of a match whose callback used the text after it.
    pub looked_ahead: Cell<Option<usize>>,
    /// The start of a match whose callback asked for what no look-ahead can give.
    pub refused: Cell<Option<usize>>,
}

#[cfg(feature = "stream")]
impl Loan {
    #[inline]
    pub fn at(base: usize) -> Self {
        Self {
            base,
            is_stream: true,
            ..Self::default()
        }
    }

    /// The start of a match whose callback may have had a wrong answer.
    #[inline]
    pub fn overreach(&self, may_look_ahead: bool) -> Option<usize> {
        let looked_ahead = self.looked_ahead.get().filter(|_| !may_look_ahead);
        self.refused.get().or(looked_ahead)
    }
}
