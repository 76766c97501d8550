//! Room for the mode stack and the general walk, sized for each lexer by its compiler.

use super::tables::Tables;
use super::vector::Path;

/// Storage that a cursor owns.
pub trait Memory: Clone {
    /// Room enough for `tables`.
    fn new(tables: &Tables<'_>) -> Self;

    /// The fastest way to run the lexer.
    fn path() -> Path {
        Path::best()
    }

    /// The saved modes. It is empty where there is only one mode to save.
    fn stack(&self) -> &[u16];

    /// The stack, and `Tables::scratch_len` words for the general walk.
    fn parts(&mut self) -> (&mut [u16], &mut [usize]);
}

/// The memory of a compiled lexer: no allocation, and no room for what it does not use.
///
/// All of its plans have the flags `ALWAYS`, and none has any but those of `EVER`.
#[derive(Clone, Debug)]
pub struct Fixed<const STACK: usize, const SCRATCH: usize, const ALWAYS: u32, const EVER: u32> {
    stack: [u16; STACK],
    scratch: [usize; SCRATCH],
}

impl<const STACK: usize, const SCRATCH: usize, const ALWAYS: u32, const EVER: u32> Memory
    for Fixed<STACK, SCRATCH, ALWAYS, EVER>
{
    #[inline]
    fn path() -> Path {
        Path::best_for::<ALWAYS, EVER>()
    }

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
