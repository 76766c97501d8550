//! aarch64. This is compiled only where the target has NEON, so its intrinsics can always run.
#![allow(unsafe_code, unused_unsafe)]

mod baseline;
#[cfg(feature = "block")]
mod neon;
#[cfg(feature = "block")]
mod neon_lanes;
#[cfg(feature = "block")]
mod neon_list;

pub use self::baseline::Baseline;
#[cfg(feature = "block")]
use super::{queue::Queue, vector::Marks, vector::Task};

/// The one instruction set for the block tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa;

#[cfg(feature = "block")]
impl Isa {
    /// Whether this target can have any.
    pub const EXISTS: bool = true;

    /// Those that this processor has.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        ::core::iter::once(Self)
    }

    /// Whether it lists a mask's bits in one instruction.
    #[inline]
    pub fn compresses(self) -> bool {
        false
    }

    /// Runs `task` with these instructions.
    #[inline(never)]
    pub fn run<T: Task>(self, task: T, queue: &mut Queue, marks: &mut Marks) -> T::Output {
        task.run(neon::Neon, queue, marks)
    }
}
