//! Tables that were made at run time, in the form that scans fastest.
//!
//! The engine is the one that compiled lexers have. Only the direct tier's graph is interpreted.

use lexgen_runtime::__private::{
    Ending, Found, Growing, Kernels, STACK_LIMIT, Tables, Tagged, Tiers,
};

use super::find_groups::{GroupFinder, GroupFinders};
use super::numbering::MAX_MEMO_LEN;
use super::owned::OwnedTables;
use crate::fast_path::direct::{Program, RunWidth, Shortcuts};

/// A cursor's memory, with room for any lexer. It allocates only past 7 modes or 3 failed states.
pub type Heap = (Growing<STACK_LIMIT, 7>, Growing<MAX_MEMO_LEN, 3>);

/// A lexer's tables, and all that is worked out from them once for its scanners to share.
#[derive(Clone)]
pub struct LoadedTables {
    owned: OwnedTables,
    direct: Option<Shortcuts>,
    kernels: Option<Kernels>,
    groups: GroupFinders,
}

impl LoadedTables {
    /// It is inlined so that only a crate which calls it compiles the block tier.
    #[inline]
    pub fn new(mut owned: OwnedTables) -> Self {
        // Unoptimised, a plain loop is faster than any vector.
        let width = match cfg!(debug_assertions) {
            true => RunWidth::Byte,
            false => RunWidth::Fitted,
        };
        let graph = owned.fast_paths.direct.take();
        let program = graph.and_then(|graph| Program::new(&graph, width, false));
        let has_block = Kernels::CAN_PAY && owned.plan_flags().is_some();
        Self {
            groups: GroupFinders::new(std::mem::take(&mut owned.groups), Some(width)),
            direct: program.map(Shortcuts::new),
            kernels: has_block
                .then(|| Kernels::best::<0, { u32::MAX }>(false))
                .flatten(),
            owned,
        }
    }

    #[inline(always)]
    fn direct(&self, text: &[u8], at: usize, mode: u16) -> Found {
        match &self.direct {
            Some(direct) => direct.run(text, at, mode).0,
            None => Found::bail_out(at),
        }
    }

    /// What a cursor needs.
    #[inline]
    pub fn tiers(&self) -> LoadedTiers<'_> {
        LoadedTiers {
            tables: self.owned.tables(),
            loaded: self,
        }
    }
}

/// A loan of [`LoadedTables`] to the engine.
#[derive(Clone, Copy)]
pub struct LoadedTiers<'a> {
    pub tables: Tables<'a>,
    loaded: &'a LoadedTables,
}

impl<'a> LoadedTiers<'a> {
    /// The groups of `rule`, if it has any.
    #[inline]
    pub fn groups(&self, rule: u32) -> Option<&'a GroupFinder> {
        self.loaded.groups.of(rule)
    }
}

impl Tiers for LoadedTiers<'_> {
    const HAS_DIRECT: bool = true;
    const HAS_BLOCK: bool = Kernels::CAN_PAY;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn scratch(&self) -> impl AsMut<[usize]> {
        vec![0; self.loaded.owned.scratch_len()]
    }

    #[inline(never)]
    fn direct(&self, text: &[u8], at: usize, mode: u16) -> Found {
        self.loaded.direct(text, at, mode)
    }

    #[inline(always)]
    fn hot(&self, text: &[u8], at: usize, mode: u16) -> Found {
        let Found { ending, start, end } = self.loaded.direct(text, at, mode);
        match ending {
            Ending::SKIP => self.unskipped(text, end, mode),
            _ => Found::new(ending, start, end),
        }
    }

    #[inline]
    fn search(&self, text: &[u8], at: usize, mode: u16) -> usize {
        let direct = self.loaded.direct.as_ref();
        direct.map_or(at, |direct| direct.program.search(text, at, mode))
    }

    #[inline]
    fn groups_look_ahead(&self) -> bool {
        self.loaded.groups.look_ahead
    }

    #[inline]
    fn looking_ahead(&self, rule: usize) -> Option<Tagged<'_>> {
        self.loaded.groups.looking_ahead(rule)
    }

    #[inline(always)]
    fn kernels(&self) -> Option<Kernels> {
        self.loaded.kernels
    }
}
