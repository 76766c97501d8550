//! Leaves out of one file what its `cfg`s exclude, and the branches that a lexer never takes.
//!
//! Conditions on the target stay, since the file may be built anywhere.

use std::borrow::Cow;

use super::lines::{extent, margin};
use crate::cfg::{self, Condition};

/// What is known of the lexer.
pub struct Facts<'a> {
    /// Whether the runtime's cargo feature of this name is on.
    pub is_on: &'a dyn Fn(&str) -> bool,
    /// Conditions that never hold. A branch goes if its condition is one, or starts with one and `&&`.
    pub never: Vec<&'a str>,
    /// The starts of statements that have no effect, and of arms and variants that never occur.
    pub idle: Vec<&'a str>,
}

/// The lines that stay. Each comment and attribute stays or goes with what it stands before.
pub fn configure<'a>(text: &'a str, facts: &Facts) -> Vec<Cow<'a, str>> {
    let mut lines: Vec<_> = text.lines().map(|line| settled(line, facts)).collect();
    // Most lines are told from all that are idle by their first byte.
    let mut may_be_idle = [false; 256];
    for first in facts.idle.iter().filter_map(|start| start.bytes().next()) {
        may_be_idle[usize::from(first)] = true;
    }
    let is_idle = |code: &str| match code.as_bytes() {
        &[first, ..] if may_be_idle[first as usize] => {
            facts.idle.iter().any(|it| code.starts_with(it))
        }
        _ => false,
    };
    // `out[leading..]` are the comments and attributes before the next statement.
    let (mut out, mut leading, mut is_left_out, mut at) = (Vec::new(), 0, false, 0);
    while at < lines.len() {
        let (indent, code) = lines[at].split_at(margin(&lines[at]));
        if code.starts_with("#[") && code.ends_with([']', '(']) {
            let attribute = &lines[at..][..extent(&lines[at..])];
            match condition(attribute) {
                Some(Condition::Known(holds)) => is_left_out |= !holds,
                Some(Condition::Open(it)) => out.push(format!("{indent}#[cfg({it})]").into()),
                None => out.extend_from_slice(attribute),
            }
            at += attribute.len();
        } else if code.starts_with("//") {
            out.push(lines[at].clone());
            at += 1;
        } else if is_left_out || is_idle(code) {
            out.truncate(leading);
            (is_left_out, at) = (false, at + extent(&lines[at..]));
        } else if let Some((len, rest)) = without_branch(&lines[at..], facts) {
            out.truncate(leading);
            at += len;
            match rest {
                Some(rest) => lines[at] = rest.into(),
                None => at += 1,
            }
        } else {
            out.push(lines[at].clone());
            (leading, at) = (out.len(), at + 1);
        }
    }
    out
}

/// The line with `true` or `false` for each test of a cargo feature, in `cfg!` and `cfg_attr` too.
fn settled<'a>(line: &'a str, facts: &Facts) -> Cow<'a, str> {
    const TEST: &str = "feature = \"";
    if !line.contains('"') || !line.contains(TEST) {
        return line.into();
    }
    let mut pieces = line.split(TEST);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once('"')) {
        match text.ends_with("target_") {
            true => text += &format!("{TEST}{name}\"{rest}"),
            false => text += &format!("{}{rest}", (facts.is_on)(name)),
        }
    }
    text.into()
}

/// What is left of the condition outside tests, if the attribute is a `cfg`.
fn condition(attribute: &[Cow<str>]) -> Option<Condition> {
    let text = attribute.concat();
    let inside = text.trim().strip_prefix("#[cfg(")?.strip_suffix(")]")?;
    let known = |option: &str| matches!(option, "test" | "doctest").then_some(false);
    Some(cfg::evaluate(&inside.parse().ok()?, &known))
}

/// If `lines` start with a branch that is never taken: the index of the line that closes it, and
/// what is left of that line.
fn without_branch(lines: &[Cow<str>], facts: &Facts) -> Option<(usize, Option<String>)> {
    let head = lines[0].strip_suffix(" {")?;
    let (indent, code) = head.split_at(margin(head));
    let (keyword, condition) = ["if ", "while ", "} else if "]
        .into_iter()
        .find_map(|keyword| Some((keyword, code.strip_prefix(keyword)?)))?;
    let rests = || {
        facts
            .never
            .iter()
            .filter_map(|never| condition.strip_prefix(never))
    };
    if !rests().any(|rest| rest.is_empty() || rest.starts_with(" && "))
        || has_alternative(condition)
    {
        return None;
    }
    let closes = |line: &Cow<str>| !line.is_empty() && margin(line) <= indent.len();
    let len = 1 + lines[1..].iter().position(closes)?;
    match (keyword, lines[len].trim_start()) {
        ("} else if ", _) => Some((len, Some(lines[len].to_string()))),
        (_, "}") => Some((len, None)),
        (_, rest) => Some((
            len,
            Some(format!("{indent}if {}", rest.strip_prefix("} else if ")?)),
        )),
    }
}

/// Whether a condition has a `||` outside all parentheses.
fn has_alternative(condition: &str) -> bool {
    let is_outside = |before: &str| before.matches('(').count() == before.matches(')').count();
    (condition.match_indices("||")).any(|(at, _)| is_outside(&condition[..at]))
}

#[cfg(test)]
mod tests {
    use super::{Facts, configure};

    fn check(cases: &[(&str, &str)]) {
        let facts = Facts {
            is_on: &|feature| feature == "on",
            never: vec!["no"],
            idle: vec!["note("],
        };
        for (text, expected) in cases {
            assert_eq!(configure(text, &facts).join("\n"), *expected);
        }
    }

    #[test]
    fn features_are_settled_and_targets_are_not() {
        check(&[
            ("#[cfg(feature = \"on\")]\nmod a;\n", "mod a;"),
            ("// a\n#[a]\n#[cfg(test)]\n#[b]\nimpl<A, B> C {}\nd\n", "d"),
            ("#[cfg(test)]\nfn a(\n  b,\n)\nwhere\n{\n\n  c\n}\nd", "d"),
            ("#[cfg(not(feature = \"on\"))]\nuse a::{b, c};\nd", "d"),
            (
                "#[cfg(all(\n  unix,\n  not(feature = \"off\")\n))]\na",
                "#[cfg(unix)]\na",
            ),
            (
                "#[cfg(not(any(a, target_feature = \"c\", test)))]\nd",
                "#[cfg(not(any(a, target_feature = \"c\")))]\nd",
            ),
            (
                "{\n  #[cfg(feature = \"off\")]\n  a: B,\n  c: D,\n  #[cfg(test)]\n  e: F,\n}",
                "{\n  c: D,\n}",
            ),
            ("cfg!(feature = \"on\")", "cfg!(true)"),
            (
                "#[cfg_attr(feature = \"off\", a)]\nb",
                "#[cfg_attr(false, a)]\nb",
            ),
        ]);
    }

    #[test]
    fn a_branch_goes_only_if_it_cannot_be_taken() {
        check(&[
            ("// why\nif no {\n  a\n\n  b\n}\nc", "c"),
            ("while no && (a || b) {\n  a\n}\nnote(\n  1,\n);\nc", "c"),
            (
                "if no {\n  a\n} else if no {\n  b\n} else if c {\n  d\n}",
                "if c {\n  d\n}",
            ),
            (
                "if a {\n  b\n} else if no {\n  c\n} else {\n  d\n}",
                "if a {\n  b\n} else {\n  d\n}",
            ),
        ]);
        for condition in ["no && a || b", "not", "no == a", "a() && no", "!no"] {
            let text = format!("if {condition} {{\n  a\n}}");
            check(&[(&text, &text)]);
        }
        let both = "if no {\n  a\n} else {\n  b\n}";
        check(&[(both, both)]);
    }
}
