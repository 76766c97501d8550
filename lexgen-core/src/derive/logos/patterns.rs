//! Where logos reads a pattern otherwise than `#[derive(Lexer)]` does.
//!
//! It pastes a subpattern's text, and takes priorities from regex-syntax's tree. Both come to
//! the same as our way in nearly every pattern, so only the rest are rewritten or parsed twice.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use crate::derive::model::Model;
use crate::syntax::{Pattern, pasting_matters};

/// Gives the rules logos's priorities and meaning.
///
/// Unless the source is given, a `b"..."` that is not UTF-8 makes it `[u8]`, as in logos 0.15.
pub fn adapt(model: &mut Model) {
    let (limits, bytes) = (&model.spec.limits, &mut model.spec.options.bytes);
    let mut texts = Texts {
        subpatterns: HashMap::new(),
        room: limits.spec_bytes,
    };
    let mut pasting = false;
    for definition in &model.options.definitions {
        let pattern = &definition.expression.pattern;
        pasting |= pasting_matters(pattern, limits);
        let flags = if pattern.bytes { "-u" } else { "u" };
        if let Some(text) = texts.paste(pattern) {
            let group = format!("(?{flags}:{text})");
            texts.subpatterns.insert(definition.name.clone(), group);
        }
    }
    let (mut needs_bytes, mut spelt) = (false, Vec::new());
    for rule in &mut model.rules {
        let Some(pattern) = rule.expression.as_mut().map(|it| &mut it.pattern) else {
            continue;
        };
        if pattern.literal {
            // A tie of priorities is an error, even between a literal and a regex.
            rule.spec.literal = false;
            rule.spec.priority.get_or_insert(2 * pattern.text.len());
            needs_bytes |= str::from_utf8(&pattern.text).is_err();
            continue;
        }
        let Some(text) = texts.paste(pattern) else {
            continue;
        };
        if pasting || pasting_matters(pattern, limits) {
            pattern.rewrite(&text);
        }
        if let Some(tree) = tree_with_bytes(&text, pattern.bytes) {
            rule.spec.priority.get_or_insert_with(|| priority(&tree));
            if tree.properties().is_utf8() {
                spelt.push((pattern, tree));
            } else {
                needs_bytes |= pattern.bytes;
            }
        }
    }
    let is_source = |option: &String| option == "utf8" || option == "source";
    *bytes |= needs_bytes && !model.options.given.iter().any(is_source);
    if !*bytes {
        // Bytes that spell characters suit a `&str`, and print as those characters.
        for (pattern, tree) in spelt {
            if pattern.bytes && !pattern.text.is_ascii() || pattern.escaped().contains(r"\x") {
                pattern.rewrite(&tree.to_string());
                pattern.bytes = false;
            }
        }
    }
    // No rule uses a pasted definition now, and as a subtree it might be refused.
    for definition in &mut model.options.definitions {
        if pasting && texts.subpatterns.contains_key(&definition.name) {
            definition.expression.pattern.rewrite("");
        }
    }
}

/// The text of each subpattern, as logos pastes it.
struct Texts {
    subpatterns: HashMap<String, String>,
    /// The bytes that pasting may still add. Each subpattern can double the last.
    room: usize,
}

impl Texts {
    /// The pattern with each `(?&name)` replaced, unless a name is unknown or there is no room.
    fn paste(&mut self, pattern: &Pattern) -> Option<String> {
        let escaped = pattern.escaped();
        let mut parts = escaped.split("(?&");
        let mut text = parts.next()?.to_owned();
        for part in parts {
            let (name, rest) = part.split_once(')')?;
            let subpattern = self.subpatterns.get(name)?;
            self.room = self.room.checked_sub(subpattern.len())?;
            text.extend([subpattern, rest]);
        }
        Some(text)
    }
}

/// The tree of a pattern that may match single bytes above 127.
fn tree_with_bytes(text: &str, bytes: bool) -> Option<Hir> {
    let turns_unicode_off = text.split("(?").skip(1).any(|group| {
        let flags = group.split([':', ')']).next().unwrap_or_default();
        flags.find('-').is_some_and(|at| flags[at..].contains('u'))
    });
    let mut parser = regex_syntax::ParserBuilder::new();
    let parse = || parser.utf8(false).unicode(!bytes).build().parse(text).ok();
    (bytes || turns_unicode_off).then(parse)?
}

/// Twice the length of the shortest match, in which bytes that spell a character count once.
///
/// regex-syntax has bounded the tree's depth.
fn priority(tree: &Hir) -> usize {
    let parts = tree.kind().subs().iter().map(priority);
    match tree.kind() {
        HirKind::Literal(text) => {
            2 * str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repeat) => parts.fold(repeat.min as usize, usize::saturating_mul),
        _ => parts.fold(0, usize::saturating_add),
    }
}
