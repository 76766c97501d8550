//! Narrowing a spec to one mode or rule.

use crate::spec::{Mode, ModeId, Spec};
use crate::syntax::did_you_mean;
use crate::theory::Rules;
use crate::theory::error::{Error, Result};

/// The chosen rules as a spec of one mode, and the number of each in the whole.
/// With nothing chosen it is the whole spec.
pub fn narrow(
    rules: &Rules,
    mode: Option<&str>,
    rule: Option<&str>,
) -> Result<(Rules, Vec<usize>)> {
    let (spec, mut narrowed) = (&rules.spec, rules.clone());
    let mut numbers: Vec<_> = (1..=spec.rules.len()).collect();
    if mode.is_none() && rule.is_none() {
        return Ok((narrowed, numbers));
    }
    let mode = mode.map(|name| find_mode(spec, name)).transpose()?;
    if let Some(wanted) = rule {
        numbers.retain(|&number| {
            spec.rules[number - 1].name == wanted || wanted.parse() == Ok(number)
        });
        if numbers.is_empty() {
            let names = spec.rules.iter().map(|rule| &*rule.name);
            let numbered = format!(
                "give a token's name, or a number from 1 to {}",
                spec.rules.len()
            );
            return Err(Error::unknown(
                "rule",
                wanted,
                did_you_mean(wanted, names).unwrap_or(numbered),
            ));
        }
    }
    numbers.retain(|&number| mode.is_none_or(|mode| spec.rules[number - 1].modes.contains(&mode)));
    let chosen = &spec.modes[mode.unwrap_or_default().index()];
    if let (Some(rule), true) = (rule, numbers.is_empty()) {
        return Err(Error::new(format!(
            "rule `{rule}` is not active in mode `{}`",
            chosen.name
        )));
    }
    narrowed.spec.modes = vec![Mode::clone(chosen)];
    narrowed.spec.rules = numbers
        .iter()
        .map(|&number| spec.rules[number - 1].clone())
        .collect();
    for rule in &mut narrowed.spec.rules {
        rule.modes = vec![ModeId(0)];
        rule.changes.clear();
    }
    Ok((narrowed, numbers))
}

/// The initial mode answers to its name in either front end.
fn find_mode(spec: &Spec, name: &str) -> Result<ModeId> {
    let names = || spec.modes.iter().map(|mode| &*mode.name);
    let found = names()
        .position(|known| known == name)
        .or_else(|| names().position(|known| known.eq_ignore_ascii_case(name)));
    found.map(ModeId::new).ok_or_else(|| {
        let known: Vec<_> = names().collect();
        Error::unknown("mode", name, format!("the modes are {}", known.join(", ")))
    })
}
