//! Modes that nothing enters.

use super::Linter;
use super::graph::Graph;
use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::{Action, ModeChange, ModeId, Spec, Trigger};

/// The modes that user code may enter.
pub fn entered_by_code(spec: &Spec) -> Vec<ModeId> {
    let all = || (0..spec.modes.len()).map(ModeId::new).collect();
    spec.options
        .modes_entered_by_code
        .clone()
        .unwrap_or_else(all)
}

impl Linter<'_> {
    /// Returns whether each mode can be entered.
    pub(super) fn unreachable_modes(&mut self, wins: &[bool]) -> Vec<bool> {
        let modes = self.spec.modes.len();
        if modes == 1 {
            return vec![true];
        }
        // The nodes are the modes, then user code as a whole, and then the rules.
        let code = modes;
        let mut graph = Graph::new(modes + 1 + self.spec.rules.len());
        for mode in entered_by_code(self.spec) {
            graph.add(code, mode.index());
        }
        for (index, rule) in self.spec.rules.iter().enumerate() {
            let node = code + 1 + index;
            if wins[index] || self.faulty[index] || rule.trigger == Trigger::End {
                rule.modes.iter().for_each(|m| graph.add(m.index(), node));
            }
            if let Action::Code { .. } = rule.action {
                graph.add(node, code);
            }
            for change in &rule.changes {
                // A pop returns to a mode that was entered before.
                if let ModeChange::Begin(mode) | ModeChange::Push(mode) = change {
                    graph.add(node, mode.index());
                }
            }
        }
        let mut entered = graph.reachable(vec![0]);
        entered.truncate(modes);
        for (mode, _) in self.spec.modes.iter().zip(&entered).filter(|m| !m.1) {
            let message = format!("no rule that can match enters the mode `{}`", mode.name);
            let warning = Diagnostic::warning(Lint::UnreachableMode, mode.place.clone(), message);
            self.report(warning.with_help(
                "begin or push it from a rule; if the scanner's caller enters it, \
                 allow `unreachable_mode`",
            ));
        }
        entered
    }
}
