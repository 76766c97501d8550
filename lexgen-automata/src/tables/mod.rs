//! A DFA in the engine's table format.

mod bytes;
mod glance;
mod guards;
#[cfg(feature = "engine")]
mod heap;
mod ints;
mod numbering;
mod plan;
mod rows;
mod rules;
mod runs;
mod short;
mod start;

use std::ops::{BitAnd, BitOr};

use lexgen_runtime::__private::{STACK_LIMIT, SURROUNDINGS, Tables};

use self::bytes::EdgeCache;
use self::guards::TestTables;
#[cfg(feature = "engine")]
pub use self::heap::Heap;
use self::ints::IntsBuf;
use self::numbering::Numbering;
use self::plan::PlansBuf;
use self::rows::RowsBuf;
use self::rules::RuleTables;
use self::short::ShortBuf;
use self::start::FirstRow;
use crate::dfa::Dfa;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::{Backend, ModeId, Spec, Trigger, Unmatched};

/// A lexer's tables, owned. [`Image::tables`] lends them to the engine.
#[derive(Clone)]
pub struct Image {
    classes: [u8; 256],
    numbering: Numbering,
    rows: RowsBuf,
    tests: TestTables,
    rules: RuleTables,
    modes: IntsBuf,
    short: ShortBuf,
    plans: PlansBuf,
    mode_count: usize,
    utf8: bool,
    skip_bom: bool,
    long_errors: bool,
}

impl Image {
    /// Refuses what the format has no room for.
    pub fn check_fits(spec: &Spec) -> Result<(), Diagnostics> {
        const MAX_MODES: usize = 1 << 16;
        match spec.modes.get(MAX_MODES) {
            None => Ok(()),
            Some(mode) => Err(vec![Diagnostic::error(
                mode.place.clone(),
                format!("a lexer can have at most {MAX_MODES} modes"),
            )]),
        }
    }

    pub fn of(spec: &Spec, dfa: &Dfa) -> Self {
        let numbering = Numbering::of(dfa);
        let answered = glance::answered(dfa);
        let fast = answered.as_ref().unwrap_or(dfa);
        let first_rows = FirstRow::of_modes(fast);
        let edges = EdgeCache::new(fast);
        let plans = PlansBuf::of(spec, fast, &edges, &first_rows.rows);
        let short = ShortBuf::of(spec, fast, &edges, &first_rows, &plans.words);

        let mut modes = vec![0; 3 * spec.modes.len()];
        for (mode, fields) in modes.chunks_exact_mut(3).enumerate() {
            let row = first_rows.of_mode[mode];
            fields[0] = numbering.number(dfa.starts[mode]);
            fields[2] = plans.offsets[row].map_or(0, |offset| offset + 1);
        }
        for (index, rule) in spec.rules.iter().enumerate().rev() {
            if rule.trigger == Trigger::End {
                for mode in rule.modes.iter().copied().map(ModeId::index) {
                    modes[3 * mode + 1] = index as u32 + 1;
                }
            }
        }

        Self {
            classes: dfa.classes,
            rows: RowsBuf::of(dfa, &numbering, spec.options.backend),
            tests: TestTables::of(dfa, &numbering),
            rules: RuleTables::of(spec, dfa, &numbering),
            modes: IntsBuf::of(&modes),
            numbering,
            short,
            plans,
            mode_count: spec.modes.len(),
            utf8: !spec.options.bytes,
            skip_bom: spec.options.skips_bom(),
            long_errors: spec.options.unmatched == Unmatched::AllRead,
        }
    }

    pub fn tables(&self) -> Tables<'_> {
        let memo_len = self.numbering.memo_len;
        let looks_around =
            self.rules.head_count > 0 || self.numbering.first_test < self.numbering.order.len();
        Tables {
            classes: &self.classes,
            rows: self.rows.view(),
            first_far: self.numbering.first_far,
            first_accept: self.numbering.first_accept,
            first_test: self.numbering.first_test,
            accepts: self.rules.accepts.view(),
            tests: self.tests.tests.view(),
            ranges: self.tests.ranges.view(),
            modes: self.modes.view(),
            actions: self.rules.actions.view(),
            changes: self.rules.changes.view(),
            heads: self.rules.heads.view(),
            head_count: self.rules.head_count,
            surroundings: looks_around.then_some(&SURROUNDINGS),
            memo_len,
            scratch_len: memo_len + memo_len.max(2 * self.rules.split_len),
            utf8: self.utf8,
            skip_bom: self.skip_bom,
            long_errors: self.long_errors,
            short: self.short.view(),
            plans: &self.plans.bytes,
        }
    }

    /// The flags that all plans have, and those that some plan has.
    pub fn plan_flags(&self) -> (u32, u32) {
        let flags = self.plans.flags.iter().copied();
        (
            flags.clone().reduce(BitAnd::bitand).unwrap_or(0),
            flags.fold(0, BitOr::bitor),
        )
    }

    /// With one mode there is nothing to save, so the stack is only a count.
    pub fn stack_len(&self) -> usize {
        if self.mode_count > 1 { STACK_LIMIT } else { 0 }
    }
}

/// The bytes that the transitions take in the given form.
pub fn transition_bytes(dfa: &Dfa, backend: Backend) -> usize {
    RowsBuf::of(dfa, &Numbering::of(dfa), Some(backend)).byte_len()
}
