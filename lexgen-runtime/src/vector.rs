//! What the engine asks of a processor, and the choice among the ways to give it.

use ::core::ops::Range;

use super::fill::Order;
use super::guess::{Bounds, Guesser, windows};
use super::plan::Plan;
use super::portable::{Portable, run, sift_each};
use super::queue::Queue;
use super::role::{Mark, Role};
use super::settle::{Settle, settle_for};
use super::short::Runner;
use super::sift::Marks;

/// Tests on many bytes at once. Holding a value proves that the processor can run them.
pub trait Vector: Copy {
    /// 64 bytes, made ready for the tests.
    type Block<'a>;

    fn load<'a>(self, bytes: &'a [u8; 64], plan: Plan<'_>) -> Self::Block<'a>;

    /// A bit for each byte that has `role`.
    fn role(self, block: &Self::Block<'_>, plan: Plan<'_>, role: Role) -> u64;

    /// A bit for each byte of a kind that most plans ask for.
    #[inline(always)]
    fn mark(self, block: &Self::Block<'_>, plan: Plan<'_>, mark: Mark) -> u64 {
        match mark.only_byte(plan.specials()) {
            Some(byte) => self.equal(block, byte),
            None if mark == Mark::Digit => self.digits(block),
            None => self.high(block),
        }
    }

    /// A bit for each byte that is `byte`.
    fn equal(self, block: &Self::Block<'_>, byte: u8) -> u64;

    /// A bit for each ASCII digit.
    fn digits(self, block: &Self::Block<'_>) -> u64;

    /// A bit for each byte above 127.
    fn high(self, block: &Self::Block<'_>) -> u64;

    /// A bit for each byte that starts a character of several bytes in UTF-8.
    fn leads(self, block: &Self::Block<'_>) -> u64;

    /// Of the leads, those that the vector can tell start a wide letter. Other bits mean nothing.
    #[inline(always)]
    fn sure_letters(self, _: &[u8; 65], _: Plan<'_>) -> u64 {
        0
    }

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

    /// Writes a window's bounds to the queue, and the marks that this kind of vector sifts by.
    /// Which marks those are depends on the plan's flags.
    fn gather(
        self,
        block: &Self::Block<'_>,
        bounds: Bounds,
        flags: u32,
        queue: &mut Queue,
        marks: &mut Marks,
    );
}

/// The parts of the engine that are compiled for each kind of vector.
#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub windows: Windows,
    pub sift: Sift,
    pub settle: Settle,
    pub run: Runner,
}

/// `guess::windows`, for one kind of vector.
pub type Windows = fn(&mut Guesser, &Plan<'_>, &[u8], &mut Queue, &mut Marks);

/// Sifts up to 64 guesses, as `sift::sift` does.
pub type Sift = fn(&Order<'_>, &mut Queue, Range<usize>, &Marks) -> u64;

/// A way to run the engine that this processor supports. All give the same tokens.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// What tests and benchmarks call it.
    pub name: &'static str,
    pub(super) engine: Option<Engine>,
}

/// The portable engine, compiled for a lexer's flags.
#[inline(always)]
pub fn portable<const ALWAYS: u32, const EVER: u32>() -> Engine {
    Engine {
        windows: |guesser, plan, rest, queue, marks| {
            windows::<_, ALWAYS, EVER>(Portable, guesser, plan, rest, queue, marks)
        },
        sift: sift_each,
        settle: settle_for(EVER),
        run,
    }
}

impl Path {
    /// The general walk alone: the reference that the other paths are tested against.
    pub const PLAIN: Self = Self {
        name: "plain",
        engine: None,
    };

    /// Every path that can run here, the fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let vectors = Self::vectors::<0, { u32::MAX }>().into_iter().flatten();
        vectors.chain([Self::portable::<0, { u32::MAX }>(), Self::PLAIN])
    }

    /// The fastest path for any lexer.
    #[inline]
    pub fn best() -> Self {
        Self::best_for::<0, { u32::MAX }>()
    }

    /// The fastest path for a lexer whose plans all have the flags `ALWAYS`, and none outside
    /// `EVER`. Its loop over windows is compiled for those, which spares it a third of its
    /// instructions. The linker drops the portable path where a vector path is certain.
    #[inline]
    pub fn best_for<const ALWAYS: u32, const EVER: u32>() -> Self {
        let [widest, wide, baseline] = Self::vectors::<ALWAYS, EVER>();
        widest
            .or(wide)
            .or(baseline)
            .unwrap_or(Self::portable::<ALWAYS, EVER>())
    }

    #[inline(always)]
    fn portable<const ALWAYS: u32, const EVER: u32>() -> Self {
        Self {
            name: "portable",
            engine: Some(portable::<ALWAYS, EVER>()),
        }
    }

    /// The paths that need a check of the processor, then the one that the target guarantees.
    #[inline(always)]
    #[allow(unreachable_code)]
    fn vectors<const ALWAYS: u32, const EVER: u32>() -> [Option<Self>; 3] {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        return [
            super::avx512::path::<ALWAYS, EVER>(),
            super::avx2::path::<ALWAYS, EVER>(),
            Some(super::sse2::path::<ALWAYS, EVER>()),
        ];
        #[cfg(all(
            target_arch = "aarch64",
            target_endian = "little",
            target_feature = "neon",
            not(feature = "forbid_unsafe")
        ))]
        return [None, None, Some(super::neon::path::<ALWAYS, EVER>())];
        [None; 3]
    }
}
