//! Modes that nothing enters.
//!
//! A mode is entered if a rule that can win in an entered mode begins or pushes it. A rule that
//! runs code is taken to enter every mode that any code may.

use super::linter::Linter;
use crate::diagnostic::{Diagnostic, Lint};
use crate::search::Graph;
use crate::spec::{Action, ModeChange, ModeId, Spec, Trigger};

/// The modes that user code may enter.
pub fn entered_by_code(spec: &Spec) -> Vec<ModeId> {
    let known = spec.options.modes_entered_by_code.clone();
    known.unwrap_or_else(|| (0..spec.modes.len()).map(ModeId::new).collect())
}

/// `wins` says which rules win on some input. Returns the modes that can be entered.
pub fn check(linter: &mut Linter, wins: &[bool]) -> Vec<ModeId> {
    let spec = linter.spec;
    if spec.modes.len() == 1 {
        return vec![ModeId(0)];
    }
    // The nodes are the modes, then user code as a whole, and then the rules.
    let code = spec.modes.len();
    let mut graph = Graph::new(code + 1 + spec.rules.len());
    for mode in entered_by_code(spec) {
        graph.add(code, mode.index());
    }
    for mode in &spec.options.modes_entered_by_caller {
        graph.add(0, mode.index());
    }
    for (index, rule) in spec.rules.iter().enumerate() {
        let node = code + 1 + index;
        if wins[index] || linter.faulty[index] || rule.trigger == Trigger::End {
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
    let (reached, mut entered) = (graph.reachable(vec![0]), Vec::new());
    for (index, mode) in spec.modes.iter().enumerate() {
        if reached[index] {
            entered.push(ModeId::new(index));
            continue;
        }
        let message = format!("no rule that can match enters the mode `{}`", mode.name);
        let warning = Diagnostic::warning(Lint::UnreachableMode, mode.place.clone(), message);
        linter.report(warning.with_help(
            "begin or push it from a rule; if the scanner's caller enters it, \
             allow `unreachable_mode`",
        ));
    }
    entered
}
