//! Turns the rules as written into the spec's rules.

use std::collections::HashSet;

use super::action::{self, Context, Effect, Language};
use super::reader::MAX_ERRORS;
use super::rules::{Rules, Written};
use super::{Kind, LexFile, code, error, place, undeclared_mode, warning};
use crate::diagnostic::{Diagnostics, Lint};
use crate::report::SourceFile;
use crate::spec::{Action, ModeId, Rule, Trigger};

pub fn add_rules(source: &SourceFile, file: &mut LexFile, rules: Rules) -> Diagnostics {
    let Rules { list, declared } = rules;
    let text = source.text();
    let ranges: Vec<_> = list.iter().filter_map(|rule| rule.action.clone()).collect();
    file.language = action::language(text, &file.user, &ranges);
    let context = Context::new(text, &file.user, file.language, &declared.modes);
    file.actions = ranges
        .into_iter()
        .map(|range| context.classify(range))
        .collect();

    let some_broken = list.iter().any(|rule| rule.trigger.is_none());
    let mut found = Vec::new();
    let mut ends = EndRules::new(file.spec.modes.len());
    let mut next_action = 0;
    for rule in list {
        let index = next_action;
        next_action += usize::from(rule.action.is_some());
        let (Some(trigger), Some(code)) = (rule.trigger, file.actions.get(index)) else {
            continue;
        };
        let modes = match trigger {
            Trigger::End => ends.claim(&rule, file, &mut found),
            Trigger::Pattern { .. } => rule.modes.unwrap_or_else(|| declared.inclusive.clone()),
        };
        let line = || format!("line {}", source.line_of(rule.range.start));
        file.action_of.push(index);
        file.spec.rules.push(Rule {
            name: code.name.clone().unwrap_or_else(line),
            place: place(rule.range),
            trigger,
            modes,
            priority: None,
            literal: false,
            action: match code.effect {
                Effect::Skip => Action::Skip,
                Effect::Token => Action::Token,
                Effect::Code { yields } => Action::Code { yields },
            },
            changes: code.changes.clone(),
        });
    }
    if let Some(at) = declared
        .settings
        .reject
        .filter(|_| file.language != Language::C)
    {
        found.push(
            error(at, "`%option reject` changes matching and is not supported")
                .with_help("use trailing context or `lex.less(n)` in place of `REJECT`"),
        );
    }
    let undeclared = file
        .actions
        .iter()
        .filter_map(|code| code.undeclared.clone());
    found.extend(
        undeclared
            .take(MAX_ERRORS)
            .map(|at| undeclared_mode(text, at, &file.spec)),
    );
    file.spec.options.modes_entered_by_code = Some(modes_named_by_code(text, file));
    found.extend(declared.definitions.unused(text, some_broken));
    found
}

/// Which start conditions have an `<<EOF>>` rule so far.
struct EndRules {
    taken_by: Vec<Option<std::ops::Range<usize>>>,
    all_taken: bool,
}

impl EndRules {
    fn new(modes: usize) -> Self {
        Self {
            taken_by: vec![None; modes],
            all_taken: false,
        }
    }

    /// The start conditions left for this rule: as in flex, the first to ask gets each.
    fn claim(&mut self, rule: &Written, file: &LexFile, found: &mut Diagnostics) -> Vec<ModeId> {
        let mut modes = match &rule.modes {
            Some(modes) => modes.clone(),
            None if std::mem::replace(&mut self.all_taken, true) => vec![ModeId(0)],
            None => (0..self.taken_by.len()).map(ModeId::new).collect(),
        };
        let taken = |&mode: &ModeId| Some((mode, self.taken_by[mode.index()].clone()?));
        let clash = modes.iter().find_map(taken);
        modes.retain(|mode| self.taken_by[mode.index()].is_none());
        if let Some((mode, earlier)) = clash.filter(|_| rule.modes.is_some() || modes.is_empty()) {
            let name = &file.spec.modes[mode.index()].name;
            let message = format!("this rule can never match in start condition `{name}`");
            found.push(
                warning(Lint::UnreachableRule, rule.range.clone(), message)
                    .with_related(place(earlier), "this earlier rule takes the end of input")
                    .with_help("put a bare `<<EOF>>` last, and give each condition one at most"),
            );
        }
        for mode in &modes {
            self.taken_by[mode.index()] = Some(rule.range.clone());
        }
        modes
    }
}

/// Code cannot enter a mode that it never names.
fn modes_named_by_code(text: &str, file: &LexFile) -> Vec<ModeId> {
    let actions = file
        .actions
        .iter()
        .filter(|code| matches!(code.effect, Effect::Code { .. }));
    let pieces = actions
        .map(|code| &code.range)
        .chain(&file.user.items)
        .chain(&file.user.prologue);
    let words: HashSet<&str> = pieces
        .flat_map(|range| code::tokens(text, range.clone()))
        .filter(|token| token.kind == Kind::Word)
        .map(|token| token.text.trim_start_matches("r#"))
        .collect();
    let is_named = |mode: &ModeId| words.contains(file.spec.modes[mode.index()].name.as_str());
    (0..file.spec.modes.len())
        .map(ModeId::new)
        .filter(is_named)
        .collect()
}
