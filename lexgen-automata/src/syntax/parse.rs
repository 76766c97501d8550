//! A pattern's text as postfix steps.
//!
//! The steps leave open the flags from outside, so a definition is parsed once however
//! it is used.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use super::flags::{FlagChanges, Flags};
use super::mask::{Extension, Masked, mask};
use super::pattern::Pattern;
use crate::diagnostic::Diagnostic;
use crate::spec::Limits;

/// An error within a pattern's escaped text.
pub(super) struct Fault {
    range: Range<usize>,
    message: String,
    help: Option<String>,
}

impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            range,
            message: message.into(),
            help: None,
        }
    }

    pub fn too_deep(range: Range<usize>, limits: &Limits) -> Self {
        let nesting = limits.nesting;
        let raise = limits.how_to_raise("nesting", nesting.saturating_mul(2));
        let message = format!("this pattern nests deeper than the limit `nesting` ({nesting})");
        Self::new(range, message).with_help(format!("move a part into a definition, or {raise}"))
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn within(self, pattern: &Pattern) -> Diagnostic {
        Diagnostic {
            help: self.help,
            ..Diagnostic::error(pattern.place_of(self.range), self.message)
        }
    }
}

/// Takes its operands off a stack of nodes, and pushes one node.
pub(super) struct Step {
    pub kind: StepKind,
    pub flags: FlagChanges,
    /// In the escaped text.
    pub range: Range<usize>,
}

pub(super) enum StepKind {
    Empty,
    Character(char),
    /// A byte above 127.
    Byte(u8),
    /// A class, a dot or an anchor, which regex-syntax translates from its text.
    Atom(String),
    Use(String),
    Concat(usize),
    Alt(usize),
    Repeat {
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Ahead {
        holds: bool,
    },
    Behind {
        holds: bool,
    },
    Not,
}

pub(super) fn parse(
    pattern: &Pattern,
    bytes: bool,
    limits: &Limits,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Vec<Step>, Fault> {
    let mut flags = FlagChanges::default();
    if pattern.bytes {
        flags.change(Flags::BYTES, true);
    }
    if pattern.literal {
        return Ok(literal(pattern, bytes, flags));
    }
    let text = pattern.escaped();
    let masked = mask(&text, limits, is_defined)?;
    // regex-syntax also counts the alternation, concatenation and repeats within a group.
    let levels = limits.nesting.saturating_add(1).saturating_mul(5);
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(levels.try_into().unwrap_or(u32::MAX))
        .build()
        .parse(&masked.text)
        .map_err(|error| syntax_fault(&error, &text, limits))?;
    let visitor = Postfix {
        text: &text,
        masked: &masked,
        flags,
        groups: Vec::new(),
        steps: Vec::new(),
    };
    let Ok(steps) = ast::visit(&ast, visitor);
    Ok(steps)
}

fn literal(pattern: &Pattern, bytes: bool, flags: FlagChanges) -> Vec<Step> {
    let step = |kind| Step {
        kind,
        flags,
        range: 0..pattern.text.len(),
    };
    let mut steps = Vec::with_capacity(pattern.text.len() + 1);
    match std::str::from_utf8(&pattern.text) {
        // Bytes that spell characters suit a `&str` source.
        Ok(text) if !(pattern.bytes && bytes) => {
            steps.extend(text.chars().map(|c| step(StepKind::Character(c))));
        }
        _ => steps.extend(pattern.text.iter().map(|&byte| match byte {
            0..0x80 => step(StepKind::Character(byte.into())),
            _ => step(StepKind::Byte(byte)),
        })),
    }
    match steps.len() {
        0 => steps.push(step(StepKind::Empty)),
        1 => {}
        count => steps.push(step(StepKind::Concat(count))),
    }
    steps
}

pub(super) fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn syntax_fault(error: &ast::Error, text: &str, limits: &Limits) -> Fault {
    use ast::ErrorKind::*;

    let mut range = range_of(error.span());
    if range.is_empty() {
        range.end += text[range.end..].chars().next().map_or(0, char::len_utf8);
    }
    let fault = Fault::new(range.clone(), error.kind().to_string());
    match error.kind() {
        NestLimitExceeded(_) => Fault::too_deep(range, limits),
        UnsupportedLookAround => Fault::new(range, "no blank may follow a look-around's `(`"),
        FlagUnrecognized if text[range.start..].starts_with('>') => {
            Fault::new(range, "atomic groups are not supported")
                .with_help("a DFA never backtracks, so write a plain group: `(?:...)`")
        }
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => fault.with_help(
            r"`{2,5}` repeats, `{name}` uses a definition, and `\{` is the character itself",
        ),
        RepetitionMissing | GroupUnclosed | GroupUnopened | ClassUnclosed => {
            match text[range.start..].chars().next() {
                Some(c) if c.is_ascii_punctuation() => {
                    fault.with_help(format!(r"write `\{c}` for the character itself"))
                }
                _ => fault,
            }
        }
        _ => fault,
    }
}

struct Postfix<'a> {
    text: &'a str,
    masked: &'a Masked,
    flags: FlagChanges,
    /// The flags and the number of steps before each open group.
    groups: Vec<(FlagChanges, usize)>,
    steps: Vec<Step>,
}

impl Postfix<'_> {
    fn close(&mut self, group: &ast::Group) -> Option<StepKind> {
        let (flags, steps) = self.groups.pop()?;
        self.flags = flags;
        Some(
            match *self.masked.extensions.get(&group.span.start.offset)? {
                Extension::Use { ref name } => {
                    self.steps.truncate(steps);
                    StepKind::Use(self.text[name.clone()].to_owned())
                }
                Extension::Ahead { holds } => StepKind::Ahead { holds },
                Extension::Behind { holds } => StepKind::Behind { holds },
                Extension::Not => StepKind::Not,
            },
        )
    }
}

impl ast::Visitor for Postfix<'_> {
    type Output = Vec<Step>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<Step>, Infallible> {
        Ok(self.steps)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(group) = ast {
            self.groups.push((self.flags, self.steps.len()));
            let is_mask = self
                .masked
                .extensions
                .get(&group.span.start.offset)
                .is_some();
            if let (Some(flags), false) = (group.flags(), is_mask) {
                self.flags.extend(flags);
            }
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let range = range_of(ast.span());
        let kind = match ast {
            Ast::Empty(_) => StepKind::Empty,
            Ast::Flags(set) => {
                self.flags.extend(&set.flags);
                StepKind::Empty
            }
            Ast::Literal(literal) => match literal.byte() {
                Some(byte @ 0x80..) if self.flags.applied_to(Flags::NONE).has(Flags::BYTES) => {
                    StepKind::Byte(byte)
                }
                _ => StepKind::Character(literal.c),
            },
            Ast::Dot(_)
            | Ast::Assertion(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => StepKind::Atom(self.masked.text[range.clone()].to_owned()),
            Ast::Repetition(repetition) => repeat(repetition),
            Ast::Alternation(alternation) => StepKind::Alt(alternation.asts.len()),
            Ast::Concat(concat) => StepKind::Concat(concat.asts.len()),
            Ast::Group(group) => match self.close(group) {
                Some(kind) => kind,
                None => return Ok(()),
            },
        };
        let flags = self.flags;
        self.steps.push(Step { kind, flags, range });
        Ok(())
    }
}

fn repeat(repetition: &ast::Repetition) -> StepKind {
    let (min, max) = match repetition.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    };
    let lazy = !repetition.greedy;
    StepKind::Repeat { min, max, lazy }
}
