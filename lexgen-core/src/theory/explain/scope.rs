//! Narrows a spec to one mode or rule, so that a part of a large lexer can be explained.

use itertools::Itertools;

use crate::spec::{ModeId, Spec};
use crate::syntax::did_you_mean;
use crate::theory::error::{Error, Result};
use crate::theory::rules::Rules;

/// Some rules, and the number of each in the whole spec, from 1.
type Part = (Rules, Vec<usize>);

/// The chosen rules as a spec of one mode. With nothing chosen it is the whole spec.
pub fn narrow(rules: &Rules, mode: Option<&str>, rule: Option<&str>) -> Result<Part> {
    let (spec, mut part) = (&rules.spec, rules.clone());
    let mut numbers = (1..=spec.rules.len()).collect_vec();
    if mode.is_none() && rule.is_none() {
        return Ok((part, numbers));
    }
    let nth = |number: usize| &spec.rules[number - 1];
    let mode = mode.map(|name| find_mode(spec, name)).transpose()?;
    let chosen = &spec.modes[mode.unwrap_or_default().index()];
    numbers.retain(|&n| rule.is_none_or(|rule| nth(n).name == rule || rule.parse() == Ok(n)));
    if let (Some(rule), true) = (rule, numbers.is_empty()) {
        let (names, last) = (spec.rules.iter().map(|rule| &*rule.name), spec.rules.len());
        let general = format!("give a token's name, or a number from 1 to {last}");
        let help = did_you_mean(rule, names).unwrap_or(general);
        return Err(Error::unknown("rule", rule, help));
    }
    numbers.retain(|&n| mode.is_none_or(|mode| nth(n).modes.contains(&mode)));
    if let (Some(rule), true) = (rule, numbers.is_empty()) {
        let message = format!("rule `{rule}` is not active in mode `{}`", chosen.name);
        return Err(Error::new(message));
    }
    part.spec.modes = vec![chosen.clone()];
    part.spec.rules = numbers.iter().map(|&n| nth(n).clone()).collect();
    for rule in &mut part.spec.rules {
        rule.modes = vec![ModeId(0)];
        rule.changes.clear();
    }
    Ok((part, numbers))
}

/// Case is ignored as a last resort, so the initial mode answers to either front end's name for it.
fn find_mode(spec: &Spec, name: &str) -> Result<ModeId> {
    let names = || spec.modes.iter().map(|mode| &*mode.name);
    let exact = names().position(|known| known == name);
    let found = exact.or_else(|| names().position(|known| known.eq_ignore_ascii_case(name)));
    let help = format!("the modes are {}", names().join(", "));
    (found.map(ModeId::new)).ok_or_else(|| Error::unknown("mode", name, help))
}
