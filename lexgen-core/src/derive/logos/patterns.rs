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
pub(super) fn adapt(model: &mut Model, source_is_given: bool) {
    let mut texts = Texts {
        subpatterns: HashMap::new(),
        room: model.limits.spec_bytes,
    };
    let mut pasting = false;
    for definition in &model.definitions {
        let pattern = &definition.expression.pattern;
        pasting |= pasting_matters(pattern, &model.limits);
        let flags = if pattern.bytes { "-u" } else { "u" };
        if let Some(text) = texts.paste(pattern) {
            let group = format!("(?{flags}:{text})");
            texts.subpatterns.insert(&definition.name, group);
        }
    }
    let (mut needs_bytes, mut spelt) = (false, Vec::new());
    for rule in &mut model.rules {
        let Some(pattern) = rule.expression.as_mut().map(|it| &mut it.pattern) else {
            continue;
        };
        if pattern.literal {
            rule.priority.get_or_insert(2 * pattern.text.len());
            needs_bytes |= str::from_utf8(&pattern.text).is_err();
            continue;
        }
        let Some(text) = texts.paste(pattern) else {
            continue;
        };
        if pasting || pasting_matters(pattern, &model.limits) {
            pattern.rewrite(&text);
        }
        if let Some(tree) = tree_with_bytes(&text, pattern.bytes) {
            rule.priority.get_or_insert_with(|| priority(&tree));
            if tree.properties().is_utf8() {
                spelt.push((pattern, tree));
            } else {
                needs_bytes |= pattern.bytes;
            }
        }
    }
    model.options.bytes |= needs_bytes && !source_is_given;
    if !model.options.bytes {
        // Bytes that spell characters suit a `&str`, and print as those characters.
        for (pattern, tree) in spelt {
            if pattern.bytes && !pattern.text.is_ascii() || pattern.escaped().contains(r"\x") {
                pattern.rewrite(&tree.to_string());
                pattern.bytes = false;
            }
        }
    }
    if pasting {
        let pasted: Vec<_> = texts.subpatterns.into_keys().map(str::to_owned).collect();
        forget_bodies(model, &pasted);
    }
}

/// No rule uses these definitions now, and as subtrees they might be refused.
fn forget_bodies(model: &mut Model, names: &[String]) {
    let names: std::collections::HashSet<_> = names.iter().collect();
    for definition in &mut model.definitions {
        if names.contains(&definition.name) {
            definition.expression.pattern.rewrite("");
        }
    }
}

struct Texts<'a> {
    subpatterns: HashMap<&'a str, String>,
    /// The bytes that pasting may still add. Each subpattern can double the last.
    room: usize,
}

impl Texts<'_> {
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
        flags
            .split_once('-')
            .is_some_and(|(_, off)| off.contains('u'))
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
