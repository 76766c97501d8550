//! The lints that only a derive needs, since they are about how its attributes are written.
//!
//! The compiler's lints are proved on the DFA. These go by the look of the text, so each keeps to
//! cases that hardly anyone could mean.

use proc_macro2::TokenTree;

use super::model::{Callback, Model};
use super::tokens::{mentions, punct};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::spec::Action;

/// Error types whose default is no text at all, without their paths or lifetimes.
const TEXT_TYPES: &[&str] = &["String", "&str", "Box<str>", "Cow<str>"];

/// What a closure has to say if it makes an error of its own.
const ERROR_WORDS: &[&str] = &["?", "Err", "Error", "map_err", "ok_or", "ok_or_else"];

/// A longer literal is not searched for classes, which takes time quadratic in its length.
const LONGEST_CHECKED: usize = 256;

/// The warnings, whether or not they are allowed.
pub fn check(model: &mut Model) -> Diagnostics {
    let mut warnings = Vec::from_iter(empty_error(model));
    let expressions = model.rules.iter().filter_map(|it| it.expression.as_ref());
    for pattern in expressions.map(|it| &it.pattern) {
        if pattern.literal && is_plainly_a_pattern(&pattern.text) {
            let message = "`#[token]` matches this very text, which looks like a pattern";
            let warning = Diagnostic::warning(Lint::PatternAsToken, pattern.place.clone(), message);
            warnings.push(warning.with_help("write `#[regex(...)]` to match it as a pattern"));
        }
    }
    warnings
}

/// Warns of `error = String` where nothing ever puts a message in it.
fn empty_error(model: &mut Model) -> Option<Diagnostic> {
    let tokens = Vec::from_iter(model.options.error.clone()?);
    let may_fail = |it: &Callback| !it.is_closure || mentions(it.tokens.clone(), ERROR_WORDS);
    let coded = model
        .rules
        .iter()
        .filter(|it| it.spec.action != Action::Skip);
    let mut callbacks = coded.filter_map(|rule| rule.callback.as_ref());
    if model.options.error_callback.is_some() || callbacks.any(may_fail) {
        return None;
    }
    let name = bare_name(&tokens).filter(|name| TEXT_TYPES.contains(&&**name))?;
    let message = format!("each error of this lexer will be an empty `{name}`");
    let help = "make the message with `error(String, |lex| format!(\"unexpected {:?}\", lex.slice()))`, \
                or leave the option out to get a `lexgen::Error`";
    let place = model.origins.at(tokens[0].span());
    Some(Diagnostic::warning(Lint::EmptyError, place, message).with_help(help))
}

/// A type without its lifetimes, and without the path if that leads into the standard library.
fn bare_name(tokens: &[TokenTree]) -> Option<String> {
    let mut name = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if !tokens[index.saturating_sub(1)..=index]
            .iter()
            .any(|it| punct(it) == Some('\''))
        {
            name += &token.to_string();
        }
    }
    let name = name.replace("<,", "<");
    let path: Vec<_> = name.trim_start_matches("::").split("::").collect();
    match path[..] {
        [last] | ["std" | "alloc", .., last] => Some(last.into()),
        _ => None,
    }
}

/// Whether a literal holds regex syntax that no language has for a token.
///
/// Operators such as `[]`, `.*` and `||`, and escapes such as `\d` and `\(`, are tokens of some.
fn is_plainly_a_pattern(text: &[u8]) -> bool {
    let repeats = |rest: &[u8]| matches!(rest, [b'+' | b'*' | b'?', ..] | [b'{', b'0'..=b'9', ..]);
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_alphanumeric);
    let class = |rest: &[u8]| {
        let Some(close) = rest.iter().position(|&byte| byte == b']') else {
            return false;
        };
        let is_range = |it: &[u8]| it[1] == b'-' && is_word(&[it[0], it[2]]) && it[0] < it[2];
        let inside = &rest[..close];
        close > 0 && repeats(&rest[close + 1..])
            || inside.windows(3).any(is_range)
            || matches!(inside, [b'^', _, ..])
    };
    let starts_syntax = |at| match &text[at..] {
        [b'[', rest @ ..] => class(rest),
        [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', rest @ ..] => repeats(rest),
        [b'\\', b'p' | b'P', b'{', _, ..] | [b'(', b'?', b'i', b')' | b':', _, ..] => true,
        // The rest of a line, after what opens a comment.
        [b'.', b'*' | b'+', rest @ ..] => at > 0 && text[at - 1] != b'.' && rest != b"=",
        _ => false,
    };
    let bare = text.strip_prefix(b"(").and_then(|it| it.strip_suffix(b")"));
    let is_choice =
        text.contains(&b'|') && bare.unwrap_or(text).split(|&it| it == b'|').all(is_word);
    is_choice || text.len() <= LONGEST_CHECKED && (0..text.len()).any(starts_syntax)
}
