//! The tests' own pattern tree.

use std::sync::Arc;

use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};

use super::Set;

#[derive(Clone, Debug)]
pub enum Pattern {
    Set(Arc<Set>),
    /// With no parts, the empty string.
    Concat(Vec<Pattern>),
    Alt(Vec<Pattern>),
    Repeat(Box<Pattern>, Count),
    Anchor(Anchor),
    Ahead(Box<Pattern>, Sign),
    Behind(Arc<Set>, Sign),
    Not(Box<Pattern>, Unit),
    And(Box<[Pattern; 2]>),
    Except(Box<[Pattern; 2]>),
    /// Written as a definition. Equal ones share it.
    Defined(Box<Pattern>),
}

#[derive(Clone, Copy, Debug)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Positive,
    Negative,
}

/// What a complement's strings are made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Char,
    Byte,
}

/// An anchor, by its text: one of [`Anchor::ASCII`] or [`Anchor::UNICODE`].
#[derive(Clone, Copy, Debug)]
pub struct Anchor(pub &'static str);

impl Anchor {
    pub const ASCII: &[&str] = &[
        "^",
        "$",
        r"\A",
        r"\z",
        r"\Z",
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"(?-u:\b)",
        r"(?-u:\B)",
    ];
    pub const UNICODE: &[&str] = &[
        r"\b",
        r"\B",
        r"\b{start}",
        r"\b{end}",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
}

impl Pattern {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    pub fn set(text: &str) -> Self {
        Self::Set(Set::new(text, false))
    }

    pub fn literal(text: &str, caseless: bool) -> Self {
        let letter = |c: char| Self::Set(Set::new(&escape(c), caseless));
        Self::Concat(text.chars().map(letter).collect())
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let lazy = false;
        Self::Repeat(Box::new(self), Count { min, max, lazy })
    }

    /// Reads sets, groups, alternatives and repeats. `(?i:..)` may hold any of them; a group
    /// with other flags must hold one set.
    pub fn parse(text: &str) -> Self {
        Self::from_ast(&ast::parse::Parser::new().parse(text).unwrap(), text, false)
    }

    fn from_ast(ast: &Ast, text: &str, caseless: bool) -> Self {
        let part = |ast| Self::from_ast(ast, text, caseless);
        let written = &text[ast.span().start.offset..ast.span().end.offset];
        match ast {
            Ast::Empty(_) => Self::EMPTY,
            Ast::Concat(concat) => Self::Concat(concat.asts.iter().map(part).collect()),
            Ast::Alternation(alt) => Self::Alt(alt.asts.iter().map(part).collect()),
            Ast::Repetition(repeat) => {
                let (min, max) = match repeat.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => (m, Some(n)),
                };
                let lazy = !repeat.greedy;
                Self::Repeat(Box::new(part(&repeat.ast)), Count { min, max, lazy })
            }
            Ast::Group(group) => match group.flags().filter(|flags| !flags.items.is_empty()) {
                None => part(&group.ast),
                Some(flags) if flags.flag_state(Flag::CaseInsensitive) == Some(true) => {
                    Self::from_ast(&group.ast, text, true)
                }
                Some(_) => Self::Set(Set::new(written, caseless)),
            },
            _ => Self::Set(Set::new(written, caseless)),
        }
    }

    pub fn parts(&self) -> &[Pattern] {
        match self {
            Self::Set(_) | Self::Anchor(_) | Self::Behind(..) => &[],
            Self::Concat(parts) | Self::Alt(parts) => parts,
            Self::And(pair) | Self::Except(pair) => &pair[..],
            Self::Repeat(body, _)
            | Self::Ahead(body, _)
            | Self::Not(body, _)
            | Self::Defined(body) => std::slice::from_ref(body),
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Pattern] {
        match self {
            Self::Set(_) | Self::Anchor(_) | Self::Behind(..) => &mut [],
            Self::Concat(parts) | Self::Alt(parts) => parts,
            Self::And(pair) | Self::Except(pair) => &mut pair[..],
            Self::Repeat(body, _)
            | Self::Ahead(body, _)
            | Self::Not(body, _)
            | Self::Defined(body) => std::slice::from_mut(body),
        }
    }

    /// Whether `test` holds here or anywhere below.
    pub fn any(&self, test: fn(&Pattern) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn is_assertion(&self) -> bool {
        matches!(self, Self::Anchor(_) | Self::Ahead(..) | Self::Behind(..))
    }

    pub fn is_boolean(&self) -> bool {
        matches!(self, Self::Not(..) | Self::And(_) | Self::Except(_))
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self, Self::Repeat(_, Count { lazy: true, .. }))
    }

    /// Whether the whole pattern is free of assertions and boolean operators.
    pub fn is_classical(&self) -> bool {
        !self.any(|part| part.is_assertion() || part.is_boolean())
    }

    /// Every set in the pattern.
    pub fn sets(&self) -> Vec<&Set> {
        match self {
            Self::Set(set) | Self::Behind(set, _) => vec![set],
            _ => self.parts().iter().flat_map(Self::sets).collect(),
        }
    }
}

/// The text that stands for `c`, inside a class or outside.
pub fn escape(c: char) -> String {
    if c.is_ascii_graphic() || c.is_alphanumeric() {
        regex_syntax::escape(c.encode_utf8(&mut [0; 4]))
    } else {
        format!(r"\x{{{:x}}}", c as u32)
    }
}
