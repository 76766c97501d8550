//! What the engine asks of a processor, and the choice among the ways to give it.

use super::cursor::{State, Step};
use super::plan::{Plan, Role};
use super::portable::Portable;
use super::resume::{Context, resume};
use super::short::Run;

/// Tests on many bytes at once. Holding a value proves that the processor can run them.
pub trait Vector: Copy {
    /// 64 bytes, made ready for the tests.
    type Block: Copy;

    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Self::Block;

    /// Writes the bytes out again, in lower case if `fold`.
    fn store(self, block: Self::Block, fold: bool, bytes: &mut [u8; 64]);

    /// A bit for each byte that has `role`.
    fn role(self, block: Self::Block, plan: Plan<'_>, role: Role) -> u64;

    /// A bit for each byte that is `byte`.
    fn equal(self, block: Self::Block, byte: u8) -> u64;

    /// A bit for each byte above 127.
    fn high(self, block: Self::Block) -> u64;

    /// The first offset from `offset` at which `run` stops, or the end of the source.
    fn run(self, run: Run<'_>, source: &[u8], offset: usize) -> usize;

    /// For each bit, whether an odd number are set up to and including it.
    #[inline(always)]
    fn parity(self, mut bits: u64) -> u64 {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        bits ^ bits << 32
    }
}

/// The engine's out-of-line part. `None` says that the window has guesses again.
pub type Resume = fn(&mut State, Context<'_>) -> Option<Step>;

/// A way to run the engine that this processor supports. All give the same tokens.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// What tests and benchmarks call it.
    pub name: &'static str,
    pub(super) resume: Resume,
}

impl Path {
    /// The general walk alone: the reference that the other paths are tested against.
    pub const PLAIN: Self = Self {
        name: "plain",
        resume: |state, context| Some(super::resume::plain(state, context)),
    };

    const PORTABLE: Self = Self {
        name: "portable",
        resume: |state, context| resume(Portable, state, context),
    };

    /// Every path that can run here, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::vectors()
            .into_iter()
            .flatten()
            .chain([Self::PORTABLE, Self::PLAIN])
    }

    /// The fastest path. The linker drops the portable one where a vector path is certain.
    #[inline]
    pub fn best() -> Self {
        let [wide, baseline] = Self::vectors();
        wide.or(baseline).unwrap_or(Self::PORTABLE)
    }

    /// The path that needs a check of the processor, and the one that the target guarantees.
    #[inline]
    #[allow(unreachable_code)]
    fn vectors() -> [Option<Self>; 2] {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        return [super::avx2::path(), Some(super::sse2::PATH)];
        #[cfg(all(
            target_arch = "aarch64",
            target_endian = "little",
            target_feature = "neon",
            not(feature = "forbid_unsafe")
        ))]
        return [None, Some(super::neon::PATH)];
        [None, None]
    }
}
