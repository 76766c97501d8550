//! A pattern's text as regex-syntax's tree, with its errors put in our words.
//!
//! The tree leaves open the flags from outside, so a definition is parsed once however it is used.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, LiteralKind};

use super::mask::{Masked, mask, too_deep};
use super::pattern::{Pattern, error_at};
use crate::diagnostic::Diagnostic;
use crate::spec::Limits;

/// regex-syntax also counts the alternation, concatenation and repeats within each group.
const LEVELS_PER_GROUP: usize = 5;

pub(super) struct Parsed<'a> {
    pub pattern: &'a Pattern,
    pub masked: Masked,
    pub ast: Ast,
}

/// `bytes` says that the source is `&[u8]`.
pub(super) fn parse<'a>(
    pattern: &'a Pattern,
    bytes: bool,
    limits: &Limits,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Parsed<'a>, Diagnostic> {
    let masked = mask(pattern, limits, is_defined)?;
    let groups = limits.nesting.saturating_add(1);
    let levels = groups.saturating_mul(LEVELS_PER_GROUP);
    let ast = match pattern.literal {
        true => literal(&pattern.text, pattern.bytes && bytes),
        false => ast::parse::ParserBuilder::new()
            .nest_limit(levels.try_into().unwrap_or(u32::MAX))
            .build()
            .parse(&masked.text)
            .map_err(|error| reword(&error, &masked.written, limits))?,
    };
    Ok(Parsed {
        pattern,
        masked,
        ast,
    })
}

/// The tree of a text that stands for itself: its characters if it has them, or else its bytes.
fn literal(text: &[u8], prefer_bytes: bool) -> Ast {
    let position = |offset| ast::Position::new(offset, 1, 1);
    let span = ast::Span::new(position(0), position(text.len()));
    let leaf = |c, kind| Ast::literal(ast::Literal { span, kind, c });
    let byte = |&byte: &u8| leaf(byte.into(), LiteralKind::HexFixed(ast::HexLiteralKind::X));
    let asts = match std::str::from_utf8(text) {
        Ok(text) if !prefer_bytes => text
            .chars()
            .map(|c| leaf(c, LiteralKind::Verbatim))
            .collect(),
        _ => text.iter().map(byte).collect(),
    };
    Ast::concat(ast::Concat { span, asts })
}

/// The nodes of a tree, from left to right, each after its children.
pub(super) fn postorder(root: &Ast) -> impl Iterator<Item = &Ast> {
    let (mut reversed, mut pending) = (Vec::new(), vec![root]);
    while let Some(ast) = pending.pop() {
        reversed.push(ast);
        match ast {
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            _ => {}
        }
    }
    reversed.into_iter().rev()
}

pub(super) fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn reword(error: &ast::Error, text: &str, limits: &Limits) -> Diagnostic {
    use ast::ErrorKind::*;

    let mut range = range_of(error.span());
    if range.is_empty() {
        range.end += text[range.end..].chars().next().map_or(0, char::len_utf8);
    }
    let fault = error_at(range.clone(), error.kind().to_string());
    match error.kind() {
        NestLimitExceeded(_) => too_deep(range, limits),
        UnsupportedLookAround => error_at(range, "no blank may follow a look-around's `(`"),
        FlagUnrecognized if text[range.start..].starts_with('>') => {
            error_at(range, "atomic groups are not supported")
                .with_help("a DFA never backtracks, so write a plain group: `(?:...)`")
        }
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => fault.with_help(
            r"`{2,5}` repeats, `{name}` uses a definition, and `\{` is the character itself",
        ),
        ClassRangeInvalid => {
            fault.with_help(r"write `\-` for a hyphen, and `a-zA-Z` for the letters of both cases")
        }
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
