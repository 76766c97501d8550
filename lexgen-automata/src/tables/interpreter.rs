//! Runs tables on a chosen path through the engine, for `lexgen diff` and the tests.
//!
//! The direct tier's graph is interpreted by the steps that compiled code takes, or as a
//! `LoadedTables` has it. The steps of each tier are counted.

use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen_runtime::__private::{
    Cursor, Ending, Found, Isa, Kernels, STRETCH, Subject, Tables, Tagged, Tier, Tiers,
};

use super::find_groups::GroupFinders;
use super::loaded::Heap;
use super::owned::OwnedTables;
use crate::fast_path::direct::{Program, RunWidth, Shortcuts};

/// Which of the engine's tiers run, and how. All give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path {
    /// With none, there is no direct tier.
    pub runs: Option<RunWidth>,
    pub block: Option<Isa>,
    /// The first and the longest `Tiers::stretch`.
    pub stretches: [usize; 2],
}

impl Path {
    /// The general walk alone: the reference that the other paths are tested against.
    pub const PLAIN: Self = Self {
        runs: None,
        block: None,
        stretches: [STRETCH, usize::MAX],
    };

    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self {
            runs: Some(RunWidth::Fitted),
            block: Isa::available().next(),
            ..Self::PLAIN
        }
    }

    /// Every path that can run here, for tests. `PLAIN` is last.
    pub fn available() -> impl Iterator<Item = Self> {
        // The block tier is tried soon and left as usual, or else tried at every chance.
        const SOON: [usize; 2] = [8, usize::MAX];
        const ALWAYS: [usize; 2] = [1, 1];
        let path = |runs, block, stretches| Self {
            runs: Some(runs),
            block,
            stretches,
        };
        let blocks = Isa::available().flat_map(move |isa| {
            let block = |(runs, stretches)| path(runs, Some(isa), stretches);
            [(RunWidth::Fitted, SOON), (RunWidth::Vector, ALWAYS)].map(block)
        });
        let widths = [
            RunWidth::Fitted,
            RunWidth::Vector,
            RunWidth::Word,
            RunWidth::Byte,
        ];
        let directs = widths.map(|runs| path(runs, None, ALWAYS));
        blocks.chain(directs).chain([Self::PLAIN])
    }
}

/// A lexer that was made at run time, as the engine runs it.
pub struct Interpreter<'a> {
    pub tables: Tables<'a>,
    pub path: Path,
    whole: Option<Program>,
    /// Running the hot part first gains nothing here, but lets it be tested.
    hot: Option<Program>,
    shortcuts: Option<Shortcuts>,
    groups: GroupFinders,
    scratch_len: usize,
    steps: [AtomicUsize; 3],
}

impl OwnedTables {
    /// The lexer, on the given path.
    pub fn interpreter(&self, path: Path) -> Interpreter<'_> {
        let program = |hot| Program::new(self.fast_paths.direct.as_ref()?, path.runs?, hot);
        let runs_hot = matches!(path.runs, Some(RunWidth::Vector | RunWidth::Word));
        let is_fitted = path.runs == Some(RunWidth::Fitted);
        Interpreter {
            tables: self.tables(),
            path,
            whole: program(false),
            hot: runs_hot.then(|| program(true)).flatten(),
            shortcuts: is_fitted
                .then(|| program(false))
                .flatten()
                .map(Shortcuts::new),
            groups: GroupFinders::new(self.groups.clone(), path.runs),
            scratch_len: self.scratch_len(),
            steps: Default::default(),
        }
    }
}

impl Interpreter<'_> {
    /// A cursor at the start of `source`.
    pub fn cursor(&self, source: &[u8]) -> Cursor<Heap> {
        let mut cursor = Cursor::new(&self.tables, source);
        if self.path.stretches[0] != STRETCH {
            cursor.restart();
        }
        cursor
    }

    #[inline]
    fn run(&self, program: &Program, text: &[u8], at: usize, mode: u16) -> Found {
        let (found, furthest) = match &self.shortcuts {
            Some(shortcuts) => shortcuts.run(text, at, mode),
            None => program.run(text, at, mode),
        };
        self.count(Tier::Direct, furthest - at);
        found
    }

    /// The bytes that a tier has read since the last call. The block tier counts 64 as one.
    pub fn take_steps(&self, tier: Tier) -> usize {
        self.steps[tier as usize].swap(0, Ordering::Relaxed)
    }
}

impl Tiers for Interpreter<'_> {
    const HAS_DIRECT: bool = true;
    const HAS_BLOCK: bool = true;

    #[inline]
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn scratch(&self) -> impl AsMut<[usize]> {
        vec![0; self.scratch_len]
    }

    #[inline]
    fn direct(&self, text: &[u8], at: usize, mode: u16) -> Found {
        let run = |whole| self.run(whole, text, at, mode);
        self.whole.as_ref().map_or(Found::bail_out(at), run)
    }

    #[inline]
    fn hot(&self, text: &[u8], at: usize, mode: u16) -> Found {
        match self.hot.as_ref().map(|hot| self.run(hot, text, at, mode)) {
            Some(found) if found.ending != Ending::SKIP => found,
            found => self.unskipped(text, found.map_or(at, |found| found.end), mode),
        }
    }

    #[inline]
    fn search(&self, text: &[u8], at: usize, mode: u16) -> usize {
        let end = (self.whole.as_ref()).map_or(at, |whole| whole.search(text, at, mode));
        self.count(Tier::Direct, end - at);
        end
    }

    fn group(&self, subject: Subject<'_>, name: &str) -> [usize; 2] {
        let finder = self.groups.of(subject.matched.rule);
        let found = finder.and_then(|finder| finder.named(name, &self.tables, subject));
        found.map_or([Tagged::UNSET; 2], |span| [span.start, span.end])
    }

    fn groups_look_ahead(&self) -> bool {
        self.groups.look_ahead
    }

    fn looking_ahead(&self, rule: usize) -> Option<Tagged<'_>> {
        self.groups.looking_ahead(rule)
    }

    #[inline]
    fn kernels(&self) -> Option<Kernels> {
        self.path.block.map(Kernels::new::<0, { u32::MAX }>)
    }

    fn has_eager_memo(&self) -> bool {
        self.path.runs != Some(RunWidth::Fitted)
    }

    fn stretch(&self, back_off: u8) -> usize {
        (self.path.stretches[0] << back_off).min(self.path.stretches[1])
    }

    #[inline]
    fn count(&self, tier: Tier, steps: usize) {
        self.steps[tier as usize].fetch_add(steps, Ordering::Relaxed);
    }
}
