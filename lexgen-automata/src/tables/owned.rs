//! All of a lexer's tables in one value, which can lend them to the engine.

use lexgen_runtime::__private::{STACK_LIMIT, Tables};

use super::groups::OwnedGroups;
use super::ints::OwnedInts;
use super::numbering::Numbering;
use super::rows::OwnedRows;
use super::rules;
use crate::dfa::{ByteDfa, Head, StateId};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::fast_path::{self, FastPaths};
use crate::groups::{self, RuleGroups};
use crate::prepare::Patterns;
use crate::spec::{Action, Backend, Engine, Rule, Spec, Trigger, Unmatched};

/// The engine keeps a mode in 16 bits.
const MAX_MODES: usize = 1 << 16;

/// A lexer's tables, owned. The private fields are those of [`Tables`].
#[derive(Clone)]
pub struct OwnedTables {
    /// The direct tier's graph and the block tier's plans.
    pub fast_paths: FastPaths,
    /// Those of each rule that has any, in the order of the rules.
    pub groups: Vec<OwnedGroups>,
    classes: [u8; 256],
    rows: OwnedRows,
    numbering: Numbering,
    /// `accepts`, `assertions`, `ranges`, `modes`, `fallbacks`, `actions`, `changes` and `heads`.
    arrays: [OwnedInts; 8],
    head_count: usize,
    has_changes: bool,
    has_skipped_changes: bool,
    has_end_rules: bool,
    has_fallbacks: bool,
    utf8: bool,
    skip_bom: bool,
    long_errors: bool,
    scratch_len: usize,
    stack_len: usize,
}

impl OwnedTables {
    /// Refuses what the format has no room for.
    pub fn check_fits(spec: &Spec) -> Result<(), Diagnostics> {
        spec.modes.get(MAX_MODES).map_or(Ok(()), |mode| {
            let message = format!("a lexer can have at most {MAX_MODES} modes");
            Err(vec![Diagnostic::error(mode.place.clone(), message)])
        })
    }

    /// The tables of `dfa`, which was compiled from `spec`.
    pub fn of(spec: &Spec, dfa: &ByteDfa) -> Self {
        let long_errors = spec.options.unmatched == Unmatched::AllRead;
        let fallbacks = rules::fallbacks(spec);
        let has_fallbacks = !fallbacks.is_empty();
        // A fallback token, like a short error, gives back what its walks have read.
        let numbering = Numbering::of(dfa, long_errors && !has_fallbacks);
        let fast_paths = FastPaths::of(spec, dfa);
        let accepts = rules::accepts(dfa, &numbering);
        let (assertions, ranges) = rules::assertions(dfa, &numbering);
        let modes = rules::modes(spec, dfa, &numbering, &fast_paths.plans.offsets);
        let (actions, changes) = rules::actions(spec);
        let last_head = dfa.heads.iter().rposition(|head| *head != Head::Whole);
        let head_count = last_head.map_or(0, |rule| rule + 1);
        let (heads, scratch_len) = rules::heads(dfa, &numbering, head_count);
        let arrays = [
            accepts, assertions, ranges, modes, fallbacks, actions, changes, heads,
        ];
        // A lexer that wants to be small and seldom walks has no use for a dense table.
        let smallest = (spec.options.engine == Engine::Direct).then_some(Backend::Sparse);
        let any_rule = |holds: fn(&Rule) -> bool| spec.rules.iter().any(holds);
        Self {
            fast_paths,
            groups: Vec::new(),
            classes: dfa.classes,
            rows: OwnedRows::of(dfa, &numbering, spec.options.backend.or(smallest)),
            numbering,
            arrays: arrays.map(|values| OwnedInts::of(&values)),
            head_count,
            has_changes: any_rule(|rule| !rule.changes.is_empty()),
            has_skipped_changes: any_rule(|r| !r.changes.is_empty() && r.action == Action::Skip),
            has_end_rules: any_rule(|rule| rule.trigger == Trigger::End),
            has_fallbacks,
            utf8: !spec.options.bytes,
            skip_bom: spec.options.skips_bom(),
            long_errors,
            scratch_len,
            stack_len: if spec.modes.len() > 1 { STACK_LIMIT } else { 0 },
        }
    }

    /// Adds the rules' groups. `questions` has a state of the DFA for each assertion that they ask.
    pub fn add_groups(&mut self, all: Vec<RuleGroups>, questions: &[StateId], patterns: &Patterns) {
        let asked = groups::assertions(&all);
        let question = |it| {
            self.numbering
                .number(questions[asked.partition_point(|&a| a < it)])
        };
        let has_code = patterns.spec.options.engine != Engine::Tables;
        let mut steps = if has_code {
            fast_path::groups::MAX_STEPS
        } else {
            0
        };
        for groups in all {
            let code = fast_path::groups::plan(&groups.automaton, &patterns.alphabet, steps);
            steps -= code.len();
            self.groups
                .push(OwnedGroups::of(groups, code, patterns, &question));
        }
    }

    /// The groups of `rule`, if it has any.
    pub fn groups_of(&self, rule: u32) -> Option<&OwnedGroups> {
        let found = self
            .groups
            .get(self.groups.partition_point(|it| it.rule.0 < rule));
        found.filter(|it| it.rule.0 == rule)
    }

    /// The tables, as the engine takes them.
    pub fn tables(&self) -> Tables<'_> {
        let [
            accepts,
            assertions,
            ranges,
            modes,
            fallbacks,
            actions,
            changes,
            heads,
        ] = &self.arrays;
        Tables {
            classes: &self.classes,
            rows: self.rows.view(),
            first_far: self.numbering.first_far,
            first_accept: self.numbering.first_accept,
            first_assertion: self.numbering.first_assertion,
            accepts: accepts.view(),
            assertions: assertions.view(),
            ranges: ranges.view(),
            modes: modes.view(),
            fallbacks: fallbacks.view(),
            actions: actions.view(),
            changes: changes.view(),
            heads: heads.view(),
            head_count: self.head_count,
            has_assertions: self.numbering.first_assertion < self.numbering.order.len(),
            has_changes: self.has_changes,
            has_skipped_changes: self.has_skipped_changes,
            has_end_rules: self.has_end_rules,
            has_fallbacks: self.has_fallbacks,
            memo_len: self.numbering.memo_len,
            utf8: self.utf8,
            skip_bom: self.skip_bom,
            long_errors: self.long_errors,
            plans: &self.fast_paths.plans.bytes,
        }
    }

    /// The flags that all plans have, and those that some plan has, if there is any plan.
    pub fn plan_flags(&self) -> Option<(u32, u32)> {
        self.fast_paths.plans.flags
    }

    /// The words of memory that finding the start of trailing context needs.
    pub fn scratch_len(&self) -> usize {
        self.scratch_len
    }

    /// The room for saved modes. With one mode there is nothing to save, and the stack is a count.
    pub fn stack_len(&self) -> usize {
        self.stack_len
    }
}
