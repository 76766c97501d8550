//! Input that no rule matches, in a spec that asks to be exhaustive.

use super::linter::Linter;
use crate::diagnostic::{Diagnostic, Lint};
use crate::search::Matches;
use crate::spec::ModeId;
use crate::symbol_dfa::SymbolDfa;

pub fn check(linter: &mut Linter, dfa: &SymbolDfa, entered: &[ModeId]) {
    let spec = linter.spec;
    if !spec.options.exhaustive || !linter.wants(Lint::UnmatchedInput) {
        return;
    }
    let (search, budget) = (linter.search(dfa.clone()), &mut linter.search_budget());
    let fallbacks = spec.fallbacks();
    for &mode in entered
        .iter()
        .filter(|mode| fallbacks[mode.index()].is_none())
    {
        let mut unmatched = Matches::none(&search, dfa.starts[mode.index()]);
        let Ok(Some((_, witness))) = unmatched.next(&|_| true, &|_| true, budget) else {
            continue;
        };
        let input = linter.examples().show(&witness);
        let message = format!("no rule matches the input {input}{}", linter.in_mode(mode));
        let place = match mode {
            ModeId(0) => &spec.place,
            _ => &spec.modes[mode.index()].place,
        };
        let warning = Diagnostic::warning(Lint::UnmatchedInput, place.clone(), message);
        linter.report(warning.with_help("add a last rule for any one character: `.|\\n`"));
    }
}
