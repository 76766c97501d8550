//! What a document keeps of each token.

use ::core::ops::{Add, Range};

use super::stacks::StackId;
use crate::engine::step::Step;

/// A run of skipped matches and the token after it, or a run alone. Pieces tile the text, and
/// a scan can start afresh at any of them. The last holds the end of input.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub len: u32,
    /// The token's length. It ends where the piece does.
    pub token_len: u32,
    /// How many bytes after the piece its walks looked at. The end of the text counts as one.
    pub ahead: u32,
    /// The modes at its start.
    pub stack: StackId,
    pub step: Option<Step>,
}

/// The size of a run of pieces.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub pieces: usize,
    pub bytes: usize,
    pub tokens: usize,
    /// How far from the run's start its walks looked.
    pub reach: usize,
}

impl Piece {
    /// The token, given where the piece starts.
    #[inline]
    pub fn token(&self, start: usize) -> Option<(Step, Range<usize>)> {
        let end = start + self.len as usize;
        Some((self.step?, end - self.token_len as usize..end))
    }

    #[inline]
    pub fn size(&self) -> Size {
        Size {
            pieces: 1,
            bytes: self.len as usize,
            tokens: self.step.is_some().into(),
            reach: self.len as usize + self.ahead as usize,
        }
    }
}

/// The size of one run followed by another.
impl Add for Size {
    type Output = Self;

    #[inline]
    fn add(self, after: Self) -> Self {
        Self {
            pieces: self.pieces + after.pieces,
            bytes: self.bytes + after.bytes,
            tokens: self.tokens + after.tokens,
            reach: self.reach.max(self.bytes + after.reach),
        }
    }
}
