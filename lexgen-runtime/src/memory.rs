//! Room for the mode stack and the general walk, sized for each lexer by its compiler.

use super::tables::Tables;

/// Storage that a cursor owns.
pub trait Memory: Clone {
    /// Room enough for `tables`.
    fn new(tables: &Tables<'_>) -> Self;

    /// The saved modes. It is empty where there is only one mode to save.
    fn stack(&self) -> &[u16];

    /// The stack, and `Tables::scratch_len` words for the general walk.
    fn parts(&mut self) -> (&mut [u16], &mut [usize]);
}

/// The memory of a compiled lexer: no allocation, and no room for what it does not use.
#[derive(Clone, Debug)]
pub struct Fixed<const STACK: usize, const SCRATCH: usize> {
    stack: [u16; STACK],
    scratch: [usize; SCRATCH],
}

impl<const STACK: usize, const SCRATCH: usize> Memory for Fixed<STACK, SCRATCH> {
    #[inline]
    fn new(_: &Tables<'_>) -> Self {
        Self {
            stack: [0; STACK],
            scratch: [0; SCRATCH],
        }
    }

    #[inline]
    fn stack(&self) -> &[u16] {
        &self.stack
    }

    #[inline]
    fn parts(&mut self) -> (&mut [u16], &mut [usize]) {
        (&mut self.stack, &mut self.scratch)
    }
}
