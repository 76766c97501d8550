//! Running tables that were made at run time.

use lexgen_runtime::__private::{Cursor, Memory, STACK_LIMIT, Tables};

use super::Image;

impl Image {
    /// A cursor at the start of `source`, to be advanced with [`Image::tables`].
    #[inline]
    pub fn cursor(&self, source: &[u8]) -> Cursor<Heap> {
        Cursor::new(&self.tables(), source)
    }
}

/// A cursor's memory, for tables that are made at run time.
#[derive(Clone, Debug)]
pub struct Heap {
    stack: Vec<u16>,
    scratch: Vec<usize>,
}

impl Memory for Heap {
    fn new(tables: &Tables<'_>) -> Self {
        Self {
            stack: vec![0; STACK_LIMIT],
            scratch: vec![0; tables.scratch_len],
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
