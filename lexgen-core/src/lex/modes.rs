//! Which modes the user's code can enter, so that the lints blame no mode that is in use.
//!
//! Code cannot enter a mode that it never names, unless it computes one. An action runs only if
//! its rule can match, but code outside the actions may be called at any time.

use std::collections::HashMap;
use std::ops::Range;

use super::code::{Kind, Language, Token};
use super::diagnose::warning;
use super::file::{Effect, LexFile};
use super::reading::INITIAL;
use crate::diagnostic::{Diagnostics, Lint};
use crate::spec::{Mode, ModeChange, ModeId, Spec, Trigger};

pub fn note_entered(text: &str, file: &mut LexFile, modes: &HashMap<&str, ModeId>) {
    let tokens = |range: Range<usize>| file.language.significant(text, range);
    let named = |tokens: &[Token]| {
        let mode = |token: &Token| modes.get(token.text.trim_start_matches("r#")).copied();
        let mut named: Vec<ModeId> = tokens.iter().filter_map(mode).collect();
        named.sort_unstable();
        named.dedup();
        named
    };
    let mut code: Vec<Token> = file.outside().flat_map(tokens).collect();
    let mut by_caller = named(&code);
    let actions = (file.actions.iter()).filter(|code| matches!(code.effect, Effect::Code { .. }));
    code.extend(actions.flat_map(|action| tokens(action.range.clone())));
    if file.language == Language::C && computes_a_mode(&code) {
        by_caller = (0..modes.len()).map(ModeId::new).collect();
    } else if file.actions.iter().any(|action| action.rejects) {
        // Any rule may then match, though the compiler sees it lose.
        by_caller = named(&file.all_code().flat_map(tokens).collect::<Vec<_>>());
    }
    file.spec.options.modes_entered_by_code = Some(named(&code));
    file.spec.options.modes_entered_by_caller = by_caller;
}

/// Whether C code enters a mode by number, by addition, or by pasting its name together.
fn computes_a_mode(code: &[Token]) -> bool {
    let mut in_argument = false;
    for token in code {
        match token.text {
            "BEGIN" | "yy_push_state" => in_argument = true,
            ")" | ";" | "," | "[" => in_argument = false,
            "0" => {}
            "+" | "#" if in_argument => return true,
            _ if in_argument && token.kind == Kind::Literal => return true,
            _ => {}
        }
    }
    false
}

/// A warning for each mode that is entered and in which all input is an error.
pub fn without_rules(spec: &Spec) -> Diagnostics {
    let mut suspect = vec![false; spec.modes.len()];
    for mode in spec.options.modes_entered_by_code.iter().flatten() {
        suspect[mode.index()] = true;
    }
    for change in spec.rules.iter().flat_map(|rule| &rule.changes) {
        if let ModeChange::Begin(mode) | ModeChange::Push(mode) = change {
            suspect[mode.index()] = true;
        }
    }
    // A scanner may leave the first mode at once, or enter one just for its `<<EOF>>` rule.
    suspect[INITIAL.index()] = false;
    for rule in (spec.rules.iter()).filter(|it| it.trigger != Trigger::End || it.modes.len() == 1) {
        (rule.modes.iter()).for_each(|mode| suspect[mode.index()] = false);
    }
    // Under `nodefault` the compiler says so itself, with an input.
    let modes = spec.modes.iter().zip(suspect);
    let warn = |(mode, _): (&Mode, _)| {
        let name = &mode.name;
        let message = format!("the mode `{name}` is entered, but no rule matches text in it");
        let help = format!("give a rule the prefix `<{name}>`");
        warning(Lint::UnmatchedInput, mode.place.range.clone(), message).with_help(help)
    };
    let modes = modes.filter(|&(_, suspect)| suspect && !spec.options.exhaustive);
    modes.map(warn).collect()
}
