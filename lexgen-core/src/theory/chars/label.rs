//! Writing characters and sets of them, in the syntax of patterns.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use super::CharSet;
use crate::dfa::AssertionId;

/// A set with more ranges than this is worth writing in terms of a Unicode class.
const MANY_RANGES: usize = 12;
/// The most characters in a label that need not read back.
const LABEL_WIDTH: usize = 40;

static UNICODE_CLASSES: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = r"\w \d \s \p{L} \p{Lu} \p{Ll} \p{N} \p{P} \p{S} \p{M} \p{Alphabetic}
        \p{Uppercase} \p{Lowercase} \p{XID_Start} \p{XID_Continue} \p{ID_Start} \p{ID_Continue}
        \p{Latin} \p{Greek} \p{Cyrillic} \p{Han} \p{Emoji}";
    let parse = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            Some((name, CharSet::of_class(&crate::spec::Class::Chars(class))))
        }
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
    pub assertions: Vec<String>,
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
        if !self.brief || label.chars().count() <= LABEL_WIDTH {
            return label;
        }
        let first = CharSet::new(set.ranges().take(3));
        format!("[{}… {} in all]", self.ranges(&first), set.count())
    }

    fn spell(&self, set: &CharSet) -> String {
        let rest = CharSet::all(self.bytes).minus(set);
        match (set.only(), rest.only()) {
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
        if !self.bytes && set.ranges().len() > MANY_RANGES / 2 {
            for (name, class) in UNICODE_CLASSES.iter() {
                if set == class {
                    return (*name).into();
                }
                forms.extend(self.adjust(name, class, set).map(|s| format!("[{s}]")));
                forms.extend(self.adjust(name, class, &rest).map(|s| format!("[^{s}]")));
            }
        }
        let shortest = forms.into_iter().min_by_key(|form| form.chars().count());
        shortest.unwrap_or_default()
    }

    /// `set` as a Unicode class with a few ranges added and a few taken away.
    fn adjust(&self, name: &str, class: &CharSet, set: &CharSet) -> Option<String> {
        if class.ranges().len().abs_diff(set.ranges().len()) > 4 * MANY_RANGES {
            return None;
        }
        let (added, removed) = (set.minus(class), class.minus(set));
        let mut text = format!("{name}{}", self.ranges(&added));
        if !removed.is_empty() {
            let _ = write!(text, "--[{}]", self.ranges(&removed));
        }
        Some(text)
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

/// `text` with escapes for what would not show, or would drive a terminal.
pub fn visible(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        let _ = match c {
            '\t' | '\n' | '\r' => write!(out, "{}", c.escape_debug()),
            '\0'..' ' | '\x7F' => write!(out, "\\x{:02X}", c as u32),
            '\u{80}'.. if c.escape_debug().len() > 1 => write!(out, "\\u{{{:X}}}", c as u32),
            _ => write!(out, "{c}"),
        };
    }
    out
}

/// `text` as a Rust string literal.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", quoted(text))
}

/// Like [`quote`], with `\xNN` for the bytes that are not UTF-8.
pub fn quote_bytes(bytes: &[u8]) -> String {
    let mut out = String::new();
    for chunk in bytes.utf8_chunks() {
        out += &quoted(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(out, "\\x{byte:02X}");
        }
    }
    format!("\"{out}\"")
}

fn quoted(text: &str) -> String {
    visible(&text.replace('\\', r"\\").replace('"', "\\\""))
}
