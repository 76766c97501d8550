//! What the engine asks of a processor, and the choice among the ways to give it.

use super::fill::{Filled, Order, fill};
use super::guess::{Bounds, Guesser, Stop, list_bits, windows};
use super::plan::{Plan, Role};
use super::portable::Portable;
use super::queue::Queue;
use super::short::{Run, Short};

/// Tests on many bytes at once. Holding a value proves that the processor can run them.
pub trait Vector: Copy {
    /// 64 bytes, made ready for the tests.
    type Block: Copy;

    /// What `gather` keeps of each guess for `sift`.
    type Marks;
    const NO_MARKS: Self::Marks;

    fn load(self, bytes: &[u8; 64], plan: Plan<'_>) -> Self::Block;

    /// A bit for each byte that has `role`.
    fn role(self, block: Self::Block, plan: Plan<'_>, role: Role) -> u64;

    /// A bit for each byte that is `byte`.
    fn equal(self, block: Self::Block, byte: u8) -> u64;

    /// A bit for each ASCII digit.
    fn digits(self, block: Self::Block) -> u64;

    /// A bit for each byte above 127.
    fn high(self, block: Self::Block) -> u64;

    /// A bit for each byte that starts a character of several bytes in UTF-8.
    fn leads(self, block: Self::Block) -> u64;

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

    /// `guess::windows`, as a function of its own, where the loop has the registers to itself.
    #[inline(never)]
    fn windows(
        self,
        guesser: &mut Guesser,
        plan: &Plan<'_>,
        rest: &[u8],
        queue: &mut Queue,
        marks: &mut Self::Marks,
    ) -> Stop {
        windows(self, guesser, plan, rest, queue, marks)
    }

    /// Writes a window's bounds to the queue.
    #[inline(always)]
    fn gather(self, _: Self::Block, bounds: Bounds, queue: &mut Queue, _: &mut Self::Marks) {
        list_bits(bounds.starts, bounds.at, &mut queue.starts, bounds.started);
        list_bits(bounds.ends, bounds.at, &mut queue.ends, bounds.ended);
    }

    /// Of the 64 guesses gathered from `lane`, and now at `index` in the queue, gives a bit for
    /// each that `Plan::check` must see, and writes the rules of the others.
    #[inline(always)]
    fn sift(self, _: Plan<'_>, _: &Self::Marks, _lane: usize, _: &mut Queue, _index: usize) -> u64 {
        u64::MAX
    }
}

/// The parts of the engine that use vectors, compiled for one kind.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub fill: fn(&Order<'_>, &mut Queue) -> Filled,
    pub walk: Walk,
}

/// `Short::walk`, for one kind of vector.
pub type Walk = fn(&Short<'_>, u8, &[u8], usize) -> (u16, usize);

/// A way to run the engine that this processor supports. All give the same tokens.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// What tests and benchmarks call it.
    pub name: &'static str,
    pub(super) engine: Option<Engine>,
}

static PORTABLE: Path = Path {
    name: "portable",
    engine: Some(Engine {
        fill: |order, queue| fill(Portable, order, queue),
        walk: |short, start, source, offset| short.walk(Portable, start, source, offset),
    }),
};

impl Path {
    /// The general walk alone: the reference that the other paths are tested against.
    pub const PLAIN: Self = Self {
        name: "plain",
        engine: None,
    };

    /// Every path that can run here, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let vectors = Self::vectors().into_iter().flatten().copied();
        vectors.chain([PORTABLE, Self::PLAIN])
    }

    /// The fastest path. The linker drops the portable one where a vector path is certain.
    pub fn best() -> Self {
        let [widest, wide, baseline] = Self::vectors();
        *widest.or(wide).or(baseline).unwrap_or(&PORTABLE)
    }

    /// The paths that need a check of the processor, then the one that the target guarantees.
    #[inline(always)]
    #[allow(unreachable_code)]
    fn vectors() -> [Option<&'static Self>; 3] {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        return [
            super::avx512::path(),
            super::avx2::path(),
            Some(&super::sse2::PATH),
        ];
        #[cfg(all(
            target_arch = "aarch64",
            target_endian = "little",
            target_feature = "neon",
            not(feature = "forbid_unsafe")
        ))]
        return [None, None, Some(&super::neon::PATH)];
        [None; 3]
    }
}
