//! Writes a set of characters as the shortest pattern that we can find for it, such as `a`,
//! `[^0-9]` or `[\p{L}_]`, to label an edge or to stand in an expression.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use super::quote::visible;
use super::set::CharSet;
use crate::dfa::AssertionId;

/// A set with more ranges than this may be shorter in terms of a Unicode class.
const FEW_RANGES: usize = 6;
/// A Unicode class whose number of ranges is further than this from a set's is not worth trying.
const NEAR_RANGES: usize = 48;
/// The most characters in a brief label, and the ranges that stand for a longer one.
const BRIEF_WIDTH: usize = 40;
const BRIEF_RANGES: usize = 3;

/// The classes that lexers commonly use, each with its pattern.
static UNICODE_CLASSES: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = r"\w \d \s \p{L} \p{Lu} \p{Ll} \p{N} \p{P} \p{S} \p{M} \p{Alphabetic}
        \p{Uppercase} \p{Lowercase} \p{XID_Start} \p{XID_Continue} \p{ID_Start} \p{ID_Continue}
        \p{Latin} \p{Greek} \p{Cyrillic} \p{Han} \p{Emoji}";
    let parse = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some((name, CharSet::from(class))),
        _ => None,
    };
    names.split_whitespace().filter_map(parse).collect()
});

/// How to write what an edge reads or asks.
#[derive(Default)]
pub struct Labels {
    /// The characters stand for bytes.
    pub bytes: bool,
    /// A long set may be cut short. Otherwise every label reads back as a pattern.
    pub brief: bool,
    /// The definitions that match one character.
    pub definitions: HashMap<CharSet, String>,
    /// What each assertion asks, such as `before \w`.
    pub assertions: Vec<String>,
    /// Trying the Unicode classes is slow, and the same few sets come up again and again.
    written: RefCell<HashMap<CharSet, String>>,
}

impl Labels {
    pub fn brief() -> Self {
        Self {
            brief: true,
            ..Self::default()
        }
    }

    pub fn assertion(&self, assertion: AssertionId, holds: bool) -> String {
        let not = if holds { "" } else { "not " };
        format!("⟨{not}{}⟩", self.assertions[assertion.index()])
    }

    pub fn set(&self, set: &CharSet) -> String {
        if let Some(label) = self.written.borrow().get(set) {
            return label.clone();
        }
        let label = match self.definitions.get(set) {
            Some(name) => format!("{{{}}}", visible(name)),
            None => self.shorten(set, self.spell(set)),
        };
        self.written.borrow_mut().insert(set.clone(), label.clone());
        label
    }

    fn shorten(&self, set: &CharSet, label: String) -> String {
        if !self.brief || label.chars().count() <= BRIEF_WIDTH {
            return label;
        }
        let first = CharSet::new(set.ranges().take(BRIEF_RANGES));
        format!("[{}… {} in all]", self.ranges(&first), set.count())
    }

    fn spell(&self, set: &CharSet) -> String {
        let rest = CharSet::all(self.bytes).minus(set);
        match (set.only(), rest.only()) {
            // Alone, these would not show, or would be taken for the textbook's symbols.
            (Some(c @ (' ' | 'ε' | 'ϵ' | 'λ' | '∅')), _) if !self.bytes || c == ' ' => {
                return format!("[{c}]");
            }
            (Some(c), _) => return self.escape(c, r"\.+*?()|[]{}^$"),
            (_, Some('\n')) => return ".".into(),
            _ if set.is_empty() => return r"[^\s\S]".into(),
            _ if rest.is_empty() => return r"[\s\S]".into(),
            _ => {}
        }
        let mut forms = vec![
            format!("[{}]", self.ranges(set)),
            format!("[^{}]", self.ranges(&rest)),
        ];
        if !self.bytes && set.ranges().len() > FEW_RANGES {
            for (name, class) in UNICODE_CLASSES.iter() {
                if set == class {
                    return (*name).into();
                }
                if class.ranges().len().abs_diff(set.ranges().len()) <= NEAR_RANGES {
                    forms.push(format!("[{name}{}]", self.adjustment(class, set)));
                }
                if class.ranges().len().abs_diff(rest.ranges().len()) <= NEAR_RANGES {
                    forms.push(format!("[^{name}{}]", self.adjustment(class, &rest)));
                }
            }
        }
        let shortest = forms.into_iter().min_by_key(|form| form.chars().count());
        shortest.unwrap_or_default()
    }

    /// The ranges to add to `class`, and those to take away, to make `set`.
    fn adjustment(&self, class: &CharSet, set: &CharSet) -> String {
        let (added, removed) = (self.ranges(&set.minus(class)), class.minus(set));
        match removed.is_empty() {
            true => added,
            false => format!("{added}--[{}]", self.ranges(&removed)),
        }
    }

    fn ranges(&self, set: &CharSet) -> String {
        let escape = |c| self.escape(c, r"\[]^-&~");
        let range = |(first, last): (char, char)| match last as u32 - first as u32 {
            0 => escape(first),
            1 => escape(first) + &escape(last),
            _ => format!("{}-{}", escape(first), escape(last)),
        };
        set.ranges().map(range).collect()
    }

    fn escape(&self, c: char, special: &str) -> String {
        match c {
            _ if special.contains(c) => format!("\\{c}"),
            '\u{80}'.. if self.bytes => format!("\\x{:02X}", c as u32),
            _ => visible(c.encode_utf8(&mut [0; 4])),
        }
    }
}
