//! Points out rules that are sound, and cannot mean what they say.
//!
//! Nearly any line is a rule to Lex, so the habits of another tool draw no error: `'+' Plus` matches
//! quotes, and `" " skip` yields a token. A file with C actions is taken to be tried and tested.

use std::ops::Range;

use super::code::{Kind, Language, significant};
use super::diagnose::warning;
use super::file::{Code, LexFile};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::text::is_plainly_a_pattern;

const DIRECTIVES: &[&str] = &["%option", "%token", "%error", "%extras"];

/// The warnings for a file whose actions have been classified.
pub fn check(text: &str, file: &LexFile) -> Diagnostics {
    let mut warnings = Vec::new();
    for (rule, &index) in file.spec.rules.iter().zip(&file.action_of) {
        let (at, action) = (rule.place.range.clone(), &file.actions[index]);
        warnings.extend(in_pattern(text, at, action));
    }
    let actions = file.actions.iter();
    warnings.extend(actions.filter_map(|action| in_action(text, action, file.language)));
    warnings
}

fn surprise(at: Range<usize>, message: &str, help: &str) -> Option<Diagnostic> {
    Some(warning(Lint::SurprisingPattern, at, message).with_help(help))
}

fn in_pattern(text: &str, at: Range<usize>, action: &Code) -> Option<Diagnostic> {
    let pattern = &text[at.clone()];
    let between = |open, close| pattern.strip_prefix(open)?.strip_suffix(close);
    let quoted = |open| between(open, "\"").filter(|inside| !inside.contains('"'));
    let is_token = |inside: &&str| {
        let is_operator = inside.chars().all(|c| "+-*/=<>!&;,:".contains(c));
        !inside.is_empty() && (is_operator || inside.chars().all(char::is_alphanumeric))
    };
    if DIRECTIVES.contains(&pattern) {
        let help = "put directives above the first `%%`, or write the pattern in double quotes";
        surprise(at, "after `%%` this is a rule, not a directive", help)
    } else if let Some(inside) = between("'", "'").or(between("“", "”")).filter(is_token) {
        let help = format!("only straight double quotes quote: write `\"{inside}\"`");
        surprise(at, "this pattern matches the quotes too", &help)
    } else if let Some(inside) = quoted("\"").or(quoted("r\"")) {
        let message = "quotes match this very text, which looks like a pattern";
        let help = format!("write it bare: `{inside}`");
        let found = warning(Lint::PatternAsToken, at, message).with_help(help);
        is_plainly_a_pattern(inside.as_bytes()).then_some(found)
    } else {
        // As in `[0-9]+Number`, or `"+"Plus`.
        let head = pattern.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let is_name = matches!(
            pattern.as_bytes()[head.len()..],
            [b'A'..=b'Z', b'a'..=b'z', ..]
        );
        let has_no_action = text[action.range.clone()].trim().is_empty();
        let is_joined = is_name && has_no_action && head.ends_with(['+', '*', '"', ']', '}']);
        let (message, name) = (
            "this name is part of the pattern",
            at.start + head.len()..at.end,
        );
        surprise(name, message, "put a blank before the action").filter(|_| is_joined)
    }
}

fn in_action(text: &str, action: &Code, language: Language) -> Option<Diagnostic> {
    let tokens = significant(text, action.range.clone());
    let first_word = text[action.range.clone()].split_whitespace().next()?;
    if first_word.starts_with('[') && is_plainly_a_pattern(first_word.as_bytes()) {
        let (at, message) = (
            action.range.start,
            "a blank ends the pattern, so this is the action",
        );
        let help = "remove the blank, or write `\" \"` to match one";
        return surprise(at..at + first_word.len(), message, help);
    }
    let body = match &tokens[..] {
        [open, body @ .., close] if (open.text, close.text) == ("{", "}") => body,
        all => all,
    };
    match body {
        [word] if matches!(word.text, "skip" | "ignore") => {
            let message = format!("this action yields a token named `{}`", word.text);
            surprise(word.range(), &message, "write `;` to pass over the match")
        }
        [.., name, end] if end.text == ";" && name.kind == Kind::Word => {
            // `return Token::A;` and `last = Token::A;` make use of the value.
            let before: Vec<_> = body
                .iter()
                .rev()
                .skip(2)
                .map(|it| it.text)
                .take(3)
                .collect();
            let is_dropped = match before[..] {
                ["::", "Token"] | ["::", "Token", ";"] => true,
                // With no braces it is refused as no Rust.
                [] | [";", ..] => {
                    let is_block = body.len() < tokens.len();
                    is_block
                        && language == Language::Rust
                        && name.text.starts_with(char::is_uppercase)
                }
                _ => false,
            };
            let message = "this `;` drops the token, so the match is passed over";
            surprise(end.range(), message, "remove it to yield the token").filter(|_| is_dropped)
        }
        _ => None,
    }
}

/// The help for an action that is not Rust, if its rule has the look of a likely slip.
pub fn help_for_action(text: &str, action: &Code) -> Option<&'static str> {
    let line_start = text[..action.range.start]
        .rfind('\n')
        .map_or(0, |at| at + 1);
    let pattern = text[line_start..action.range.start].trim();
    let code = text[action.range.clone()].trim();
    Some(if pattern == "#" {
        "a comment is written `// ...` or `/* ... */`"
    } else if code.starts_with("=>") || code.starts_with("->") {
        "only blanks stand between a pattern and its action, and no `,` follows it"
    } else if code.ends_with(',') {
        "a rule ends with its line: remove the `,`"
    } else if pattern.starts_with(char::is_alphabetic) && is_plainly_a_pattern(code.as_bytes()) {
        "a rule is a pattern and then its action, and a definition goes above the first `%%`"
    } else {
        return None;
    })
}
