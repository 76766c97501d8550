//! x86-64: SSE2 for runs, and AVX2 or AVX-512 for the block tier.
#![allow(unsafe_code, unused_unsafe)]

#[cfg(feature = "block")]
mod avx2;
#[cfg(feature = "block")]
mod avx2_lanes;
#[cfg(feature = "block")]
mod avx2_list;
#[cfg(feature = "block")]
mod avx512;
#[cfg(feature = "block")]
mod cpu;
#[cfg(feature = "block")]
mod hints;
mod sse2;

pub use self::sse2::Baseline;
#[cfg(feature = "block")]
use super::{queue::Queue, vector::Marks, vector::Task};

/// An instruction set for the block tier. Holding one proves that the processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa {
    is_avx512: bool,
}

#[cfg(feature = "block")]
impl Isa {
    /// Whether this target can have any.
    pub const EXISTS: bool = true;

    /// Those that this processor has, the fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        (cpu::AVX2..cpu::level() + 1).rev().map(|level| Self {
            is_avx512: level == cpu::AVX512,
        })
    }

    /// Whether it lists a mask's bits in one instruction.
    #[inline]
    pub fn compresses(self) -> bool {
        self.is_avx512
    }

    /// Runs `task` with these instructions.
    #[inline(always)]
    pub fn run<T: Task>(self, task: T, queue: &mut Queue, marks: &mut Marks) -> T::Output {
        // SAFETY: `available` has found the features of the one that is called.
        unsafe {
            if self.is_avx512 {
                avx512::run(task, queue, marks)
            } else {
                avx2::run(task, queue, marks)
            }
        }
    }
}
