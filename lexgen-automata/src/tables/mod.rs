//! A DFA in the engine's table format.

mod assertions;
#[cfg(feature = "engine")]
mod interpreter;
mod ints;
mod numbering;
mod rows;
mod rules;

use std::ops::{BitAnd, BitOr};

use lexgen_runtime::__private::{STACK_LIMIT, Tables};

use self::assertions::TestTables;
#[cfg(feature = "engine")]
pub use self::interpreter::{Heap, Interpreter, Path};
use self::ints::IntsBuf;
use self::numbering::Numbering;
use self::rows::RowsBuf;
use self::rules::RuleTables;
use crate::dfa::ByteDfa;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::fast_path::FastPaths;
use crate::spec::{Action, Backend, Engine, ModeId, Spec, Trigger, Unmatched};

/// A lexer's tables, owned. [`OwnedTables::tables`] lends them to the engine.
#[derive(Clone)]
pub struct OwnedTables {
    classes: [u8; 256],
    numbering: Numbering,
    rows: RowsBuf,
    tests: TestTables,
    rules: RuleTables,
    modes: IntsBuf,
    pub fast_paths: FastPaths,
    has_changes: bool,
    has_skipped_changes: bool,
    has_end_rules: bool,
    mode_count: usize,
    utf8: bool,
    skip_bom: bool,
    long_errors: bool,
}

impl OwnedTables {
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

    pub fn of(spec: &Spec, dfa: &ByteDfa) -> Self {
        let long_errors = spec.options.unmatched == Unmatched::AllRead;
        let numbering = Numbering::of(dfa, long_errors);
        let fast_paths = FastPaths::of(spec, dfa);

        let mut modes = vec![0; 3 * spec.modes.len()];
        for (mode, fields) in modes.chunks_exact_mut(3).enumerate() {
            fields[0] = numbering.number(dfa.starts[mode]);
            let plan = fast_paths.plans.offsets.get(mode).copied().flatten();
            fields[2] = plan.map_or(0, |offset| offset + 1);
        }
        for (index, rule) in spec.rules.iter().enumerate().rev() {
            if rule.trigger == Trigger::End {
                for mode in rule.modes.iter().copied().map(ModeId::index) {
                    modes[3 * mode + 1] = index as u32 + 1;
                }
            }
        }

        // A lexer that wants to be small and seldom walks has no use for a dense table.
        let smallest = (spec.options.engine == Engine::Direct).then_some(Backend::Sparse);
        Self {
            classes: dfa.classes,
            rows: RowsBuf::of(dfa, &numbering, spec.options.backend.or(smallest)),
            tests: TestTables::of(dfa, &numbering),
            rules: RuleTables::of(spec, dfa, &numbering),
            modes: IntsBuf::of(&modes),
            numbering,
            fast_paths,
            has_changes: spec.rules.iter().any(|rule| !rule.changes.is_empty()),
            has_skipped_changes: spec
                .rules
                .iter()
                .any(|rule| !rule.changes.is_empty() && rule.action == Action::Skip),
            has_end_rules: spec.rules.iter().any(|rule| rule.trigger == Trigger::End),
            mode_count: spec.modes.len(),
            utf8: !spec.options.bytes,
            skip_bom: spec.options.skips_bom(),
            long_errors,
        }
    }

    pub fn tables(&self) -> Tables<'_> {
        Tables {
            classes: &self.classes,
            rows: self.rows.view(),
            first_far: self.numbering.first_far,
            first_accept: self.numbering.first_accept,
            first_assertion: self.numbering.first_assertion,
            accepts: self.rules.accepts.view(),
            assertions: self.tests.tests.view(),
            ranges: self.tests.ranges.view(),
            modes: self.modes.view(),
            actions: self.rules.actions.view(),
            changes: self.rules.changes.view(),
            heads: self.rules.heads.view(),
            head_count: self.rules.head_count,
            has_assertions: self.numbering.first_assertion < self.numbering.order.len(),
            has_changes: self.has_changes,
            has_skipped_changes: self.has_skipped_changes,
            has_end_rules: self.has_end_rules,
            memo_len: self.numbering.memo_len,
            utf8: self.utf8,
            skip_bom: self.skip_bom,
            long_errors: self.long_errors,
            plans: &self.fast_paths.plans.bytes,
        }
    }

    /// The flags that all plans have, and those that some plan has, if there is any plan.
    pub fn plan_flags(&self) -> Option<(u32, u32)> {
        let flags = self.fast_paths.plans.flags.iter().copied();
        (flags.clone().reduce(BitAnd::bitand)).zip(flags.reduce(BitOr::bitor))
    }

    /// The words of memory that finding the start of trailing context needs.
    pub fn scratch_len(&self) -> usize {
        2 * self.rules.split_len
    }

    /// With one mode there is nothing to save, so the stack is only a count.
    pub fn stack_len(&self) -> usize {
        if self.mode_count > 1 { STACK_LIMIT } else { 0 }
    }
}

/// The bytes that the transitions take in the given form.
pub fn transition_bytes(dfa: &ByteDfa, backend: Backend) -> usize {
    RowsBuf::of(dfa, &Numbering::of(dfa, false), Some(backend)).byte_len()
}
