//! Completes the spec with what needs the whole file: its language, each action's effect, and the
//! start conditions of the `<<EOF>>` rules.

use std::mem;

use super::action::{self, Context};
use super::code::Language;
use super::diagnose::{not_utf8, undeclared_mode, warning};
use super::file::Effect;
use super::reading::Reading;
use super::{modes, slips};
use crate::diagnostic::{Diagnostics, Lint, Place};
use crate::report::SourceFile;
use crate::spec::{Action, ModeId, Node, RuleId, Spec, Trigger};

pub fn complete(reading: &mut Reading, source: &SourceFile) {
    let (reader, file) = (&mut reading.reader, &mut reading.file);
    let text = reader.text;
    file.language = action::language(text, file, reader.layout);
    let context = Context::new(text, file, &reading.modes);
    file.steered_outside = context.steering_outside(&file.user);
    for code in &mut file.actions {
        context.classify(code);
        if let Some(at) = code.undeclared.clone().filter(|_| !reader.gave_up()) {
            reader.report(undeclared_mode(text, at, &file.spec));
        }
    }
    // The last rules have no action if theirs is `|`.
    file.action_of.retain(|&index| index < file.actions.len());
    file.spec.rules.truncate(file.action_of.len());
    for (rule, &index) in file.spec.rules.iter_mut().zip(&file.action_of) {
        let code = &file.actions[index];
        let line = || format!("line {}", source.line_of(rule.place.range.start));
        rule.name = code.name.clone().unwrap_or_else(line);
        rule.changes = code.changes.clone();
        rule.action = match code.effect {
            Effect::Skip => Action::Skip,
            Effect::Token => Action::Token,
            Effect::Code { yields } => Action::Code { yields },
        };
    }
    // Code for `""/r` can only be there to change the mode, perhaps in a function that it calls.
    let spec = &mut file.spec;
    for (index, rule) in spec.rules.iter().enumerate() {
        if let (Trigger::Pattern { head, .. }, Action::Code { .. }) = (rule.trigger, rule.action)
            && matches!(spec.forest.nodes()[head.index()], Node::Empty)
        {
            spec.options.changes_in_code.push(RuleId::new(index));
        }
    }
    share_out_end_of_input(&mut file.spec, &mut reader.warnings);
    modes::note_entered(text, file, &reading.modes);
    if !reading.has_broken_rule {
        reader.warnings.extend(modes::without_rules(&file.spec));
    }
    let definitions = &reading.patterns.definitions;
    (reader.warnings).extend(definitions.unused(text, reading.has_broken_rule));
    if file.language == Language::C {
        return;
    }
    reader.warnings.extend(slips::check(text, file));
    for refusal in reading.c_only.values().flatten() {
        reader.report(refusal.clone());
    }
    // Rust code is copied out, so only its comments can do without a byte that was unreadable.
    for range in file.all_code().filter(|_| source.is_lossy()) {
        for token in file.language.significant(text, range) {
            if let Some(offset) = token.text.find(char::REPLACEMENT_CHARACTER) {
                reader.report(not_utf8(token.start + offset));
            }
        }
    }
}

/// As in flex, a start condition goes to the first `<<EOF>>` rule that asks for it, and a rule
/// with no prefix asks for all.
fn share_out_end_of_input(spec: &mut Spec, warnings: &mut Diagnostics) {
    let mut taken_by: Vec<Option<Place>> = vec![None; spec.modes.len()];
    // After one rule with no prefix nothing is left, and one mode serves to show the next that.
    let mut all = spec.modes.len();
    for rule in (spec.rules.iter_mut()).filter(|rule| rule.trigger == Trigger::End) {
        let bare = rule.modes.is_empty();
        if bare {
            rule.modes = (0..mem::replace(&mut all, 1)).map(ModeId::new).collect();
        }
        let taken = |&mode: &ModeId| Some((mode, taken_by[mode.index()].clone()?));
        let clash = rule.modes.iter().find_map(taken);
        rule.modes.retain(|mode| taken_by[mode.index()].is_none());
        if let Some((mode, earlier)) = clash.filter(|_| !bare || rule.modes.is_empty()) {
            let name = &spec.modes[mode.index()].name;
            let message = format!("this rule can never match in start condition `{name}`");
            warnings.push(
                warning(Lint::UnreachableRule, rule.place.range.clone(), message)
                    .with_related(earlier, "this earlier rule takes the end of input")
                    .with_help("put a bare `<<EOF>>` last, and give each condition one at most"),
            );
        }
        for mode in &rule.modes {
            taken_by[mode.index()] = Some(rule.place.clone());
        }
    }
}
