//! Lexers and their output, described without the compiler's types.

mod pattern;
mod print;
mod set;

use std::fmt;
use std::ops::Range;

pub use pattern::{Anchor, Count, Pattern, Sign, Unit, escape};
pub use print::{Printer, Written};
pub use set::{Set, first_char};

pub const BOM: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Debug, Default)]
pub struct Lexer {
    pub rules: Vec<Rule>,
    /// The number of modes beside the initial one, which is 0.
    pub extra_modes: usize,
    /// Whether the source is bytes. If not, every input is UTF-8.
    pub bytes: bool,
    pub keep_bom: bool,
    /// Whether ties go to the earlier rule.
    pub declared: bool,
    /// As in a Lex file: an error covers one character, and a rule may be nullable.
    pub lex_style: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` in a rule for the end of input, and in a fallback rule.
    pub pattern: Option<Pattern>,
    pub is_fallback: bool,
    /// Lex's trailing context.
    pub tail: Option<Pattern>,
    pub modes: Vec<usize>,
    pub priority: Option<usize>,
    pub literal: bool,
    pub action: Action,
    pub changes: Vec<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Token,
    Skip,
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Begin(usize),
    Push(usize),
    Pop,
}

/// One step of a scan.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub kind: Kind,
    pub span: Range<usize>,
    /// The mode afterwards.
    pub mode: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Rule(usize),
    Unmatched,
    Underflow,
    Overflow,
    Cycle,
}

impl Rule {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern: Some(pattern),
            is_fallback: false,
            tail: None,
            modes: vec![0],
            priority: None,
            literal: false,
            action: Action::Token,
            changes: Vec::new(),
        }
    }

    /// A fallback rule of the initial mode.
    pub fn fallback() -> Self {
        Self {
            pattern: None,
            is_fallback: true,
            ..Self::new(Pattern::EMPTY)
        }
    }

    /// The pattern and the tail, where there are such.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.pattern.iter().chain(&self.tail)
    }
}

impl Lexer {
    /// Whether `at` is a place where a token of `input` may end.
    pub fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        self.bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// The length of the BOM that a scan of `input` passes over.
    pub fn skipped_bom(&self, input: &[u8]) -> usize {
        let skipped = !self.bytes && !self.keep_bom && input.starts_with(BOM);
        if skipped { BOM.len() } else { 0 }
    }
}

impl fmt::Display for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = [
            (self.bytes, "bytes"),
            (self.keep_bom, "keep_bom"),
            (self.declared, "order = declared"),
            (self.lex_style, "as in a Lex file"),
        ];
        for (_, name) in options.iter().filter(|(set, _)| *set) {
            writeln!(f, "  option {name}")?;
        }
        let mut printer = Printer::default();
        for (index, rule) in self.rules.iter().enumerate() {
            write!(f, "  rule {index}: ")?;
            match &rule.pattern {
                Some(pattern) => write!(f, "{}", printer.written(pattern))?,
                None if rule.is_fallback => write!(f, "fallback")?,
                None => write!(f, "end of input")?,
            }
            if let Some(tail) = &rule.tail {
                write!(f, " / `{}`", printer.text(tail))?;
            }
            write!(f, " {:?}", rule.action)?;
            if rule.literal {
                write!(f, ", literal")?;
            }
            if let Some(priority) = rule.priority {
                write!(f, ", priority {priority}")?;
            }
            if self.extra_modes > 0 || !rule.changes.is_empty() {
                write!(f, ", in modes {:?}, then {:?}", rule.modes, rule.changes)?;
            }
            writeln!(f)?;
        }
        for (index, definition) in printer.definitions.iter().enumerate() {
            writeln!(f, "  define d{index}: {definition}")?;
        }
        Ok(())
    }
}

/// Text that shows every byte of `input`.
pub fn show(input: &[u8]) -> String {
    match std::str::from_utf8(input) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", input.escape_ascii()),
    }
}
