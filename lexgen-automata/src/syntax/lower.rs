//! From regex-syntax's tree to nodes of the forest.
//!
//! This is where the flags take effect. regex-syntax translates each *atom*, which is a class, a
//! dot or an anchor, from its text. It cannot translate the whole, since it would merge branches
//! and knows nothing of our extensions.

use std::ops::Range;

use regex_syntax::ast::{Ast, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, HirKind};

use super::flags::Flags;
use super::parse::{Parsed, parse, postorder, range_of};
use super::pattern::{Pattern, error_at};
use super::{assertion, class};
use crate::diagnostic::{Diagnostic, Place};
use crate::spec::{Class, Forest, Limits, Look, Node, NodeId};
use crate::util::map::Map;

/// Adds patterns to one forest. Equal leaves are made once, since a Unicode class is slow
/// to build and to fold.
pub(super) struct Lowering<'a> {
    /// The source is `&[u8]`.
    bytes: bool,
    limits: &'a Limits,
    /// The ranges in the classes made so far. A few bytes of text can ask for thousands.
    ranges: usize,
    characters: Map<(char, Flags), NodeId>,
    atoms: Map<(String, Flags), NodeId>,
}

/// One of the `regex` crate's anchors or word boundaries. `bytes` says that the source is `&[u8]`.
pub fn anchor(forest: &mut Forest, look: hir::Look, bytes: bool) -> NodeId {
    let assertion = match look {
        hir::Look::Start => Look::AtStart,
        hir::Look::End => Look::AtEnd,
        _ => {
            let pattern = Pattern::regex(&assertion::spelt_out(look, bytes), Place::default());
            let limits = Limits::default();
            let node = parse(&pattern, bytes, &limits, &|_| false).and_then(|parsed| {
                Lowering::new(bytes, &limits).run(forest, &parsed, Flags::NONE, &|_, _| None)
            });
            return node.ok().flatten().expect("our own patterns are sound");
        }
    };
    assertion::assert(forest, assertion, true)
}

impl<'a> Lowering<'a> {
    pub fn new(bytes: bool, limits: &'a Limits) -> Self {
        Self {
            bytes,
            ranges: 0,
            limits,
            characters: Map::default(),
            atoms: Map::default(),
        }
    }

    /// `definition` gives the node for a name. Where it has none, the fault is reported
    /// elsewhere and the result is `Ok(None)`.
    pub fn run(
        &mut self,
        forest: &mut Forest,
        Parsed { masked, ast, .. }: &Parsed,
        outer: Flags,
        definition: &dyn Fn(&str, Flags) -> Option<NodeId>,
    ) -> Result<Option<NodeId>, Diagnostic> {
        if self.ranges > self.limits.set_size {
            return Ok(None);
        }
        let mut uses = masked.uses.iter().peekable();
        let mut stack: Vec<NodeId> = Vec::new();
        for ast in postorder(ast) {
            let (range, first_new) = (range_of(ast.span()), forest.nodes().len());
            let flags = masked.flags_at(range.start).applied_to(outer);
            let mut operand = || stack.pop().expect("an operand comes before its operator");
            let node = match ast {
                Ast::Empty(_) | Ast::Flags(_) => forest.add(Node::Empty),
                Ast::Literal(literal) => match literal.byte() {
                    Some(byte @ 0x80..) if flags.has(Flags::BYTES) => match self.bytes {
                        true => forest.add(Node::Class(class::byte(byte))),
                        false => return Err(needs_bytes(&range)),
                    },
                    _ => {
                        let add = || forest.add(Node::Class(class::character(literal.c, flags)));
                        *self.characters.get_or_insert_with(&(literal.c, flags), add)
                    }
                },
                Ast::Concat(parts) => {
                    concat(forest, stack.split_off(stack.len() - parts.asts.len()))
                }
                Ast::Alternation(alt) => {
                    forest.add(Node::Alt(stack.split_off(stack.len() - alt.asts.len())))
                }
                Ast::Repetition(repetition) => {
                    let (body, (min, max)) = (operand(), counts(&repetition.op.kind));
                    let lazy = repetition.greedy == flags.has(Flags::SWAP_GREED);
                    forest.add(Node::Repeat {
                        body,
                        min,
                        max,
                        lazy,
                    })
                }
                Ast::Group(group) => match *masked.written[range.clone()].as_bytes() {
                    [_, b'?', sign @ (b'=' | b'!'), ..] => {
                        assertion::ahead(forest, operand(), sign == b'=')
                    }
                    [_, b'?', b'<', sign @ (b'=' | b'!'), ..] => {
                        let node = assertion::behind(forest, operand(), sign == b'=');
                        node.ok_or_else(|| {
                            let message = "a look-behind must match one character";
                            let help = "use a mode to remember more of what came before";
                            error_at(range.clone(), message).with_help(help)
                        })?
                    }
                    [_, b'*', ..] => forest.add(Node::Not {
                        body: operand(),
                        bytes: self.bytes && flags.has(Flags::BYTES),
                    }),
                    _ => match &group.kind {
                        GroupKind::CaptureName { name, .. } => forest.add(Node::Group {
                            name: masked.written[range_of(&name.span)].to_owned(),
                            body: operand(),
                        }),
                        _ => operand(),
                    },
                },
                _ => match uses.next_if(|used| used.0 == range) {
                    Some((_, name)) => match definition(name, flags.inherited()) {
                        Some(node) => node,
                        None => return Ok(None),
                    },
                    None => self
                        .atom(forest, &masked.text[range.clone()], flags)
                        .map_err(|error| reword(&error, &range))?,
                },
            };
            stack.push(node);
            self.count_ranges(&forest.nodes()[first_new..], range)?;
        }
        Ok(stack.pop())
    }

    fn count_ranges(&mut self, nodes: &[Node], range: Range<usize>) -> Result<(), Diagnostic> {
        for node in nodes {
            if let Some(Class::Chars(class)) = node.class() {
                self.ranges += class.ranges().len();
            }
        }
        let (limits, limit) = (self.limits, self.limits.set_size);
        if self.ranges > limit {
            let message =
                format!("the classes hold more ranges than the limit `set_size` ({limit})");
            let raise = limits.how_to_raise("set_size", self.ranges.saturating_mul(2));
            let help = format!("use fewer distinct Unicode classes, or {raise}");
            return Err(error_at(range, message).with_help(help));
        }
        Ok(())
    }

    fn atom(
        &mut self,
        forest: &mut Forest,
        text: &str,
        flags: Flags,
    ) -> Result<NodeId, Box<regex_syntax::Error>> {
        let key = (text.to_owned(), flags);
        if let Some(&node) = self.atoms.get(&key) {
            return Ok(node);
        }
        let hir = regex_syntax::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .utf8(!self.bytes)
            .unicode(!flags.has(Flags::BYTES))
            .case_insensitive(flags.has(Flags::CASELESS))
            .multi_line(flags.has(Flags::MULTI_LINE))
            .dot_matches_new_line(flags.has(Flags::DOT_ALL))
            .crlf(flags.has(Flags::CRLF))
            .ignore_whitespace(flags.has(Flags::VERBOSE))
            .build()
            .parse(text)?;
        let mut add = |class| match flags.has(Flags::ASCII_CASELESS) {
            true => forest.add(Node::Class(class::with_ascii_cases(class))),
            false => forest.add(Node::Class(class)),
        };
        let node = match hir.into_kind() {
            HirKind::Class(hir::Class::Unicode(class)) => add(Class::Chars(class)),
            HirKind::Class(hir::Class::Bytes(class)) => add(Class::Bytes(class)),
            // A class of one character or byte.
            HirKind::Literal(hir::Literal(text)) => add(
                match std::str::from_utf8(&text).map(|text| text.chars().next()) {
                    Ok(Some(c)) if !flags.has(Flags::BYTES) => class::character(c, Flags::NONE),
                    _ => class::byte(text[0]),
                },
            ),
            HirKind::Look(look) => anchor(forest, look, self.bytes),
            _ => unreachable!("an atom is a class or an anchor"),
        };
        self.atoms.insert(&key, node);
        Ok(node)
    }
}

fn concat(forest: &mut Forest, mut parts: Vec<NodeId>) -> NodeId {
    // Bare flags leave an empty part, which would hide a lone class.
    parts.retain(|&part| !matches!(forest[part], Node::Empty));
    match parts[..] {
        [] => forest.add(Node::Empty),
        [only] => only,
        _ => forest.add(Node::Concat(parts)),
    }
}

/// The least and the greatest number of times that a repeat's body matches.
fn counts(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn needs_bytes(range: &Range<usize>) -> Diagnostic {
    let error = error_at(range.clone(), "this can match bytes that are not UTF-8");
    error.with_help("a `&str` source holds whole characters; the option `bytes` scans a `&[u8]`")
}

/// An error in the text of the atom at `range`.
fn reword(error: &regex_syntax::Error, range: &Range<usize>) -> Diagnostic {
    let regex_syntax::Error::Translate(error) = error else {
        return error_at(range.clone(), "malformed class");
    };
    let within = range_of(error.span());
    let within = range.start + within.start..range.start + within.end;
    let fault = error_at(within, error.kind().to_string());
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => needs_bytes(range),
        hir::ErrorKind::UnicodeNotAllowed => {
            fault.with_help("this part matches bytes; put it in `(?u:...)` to match characters")
        }
        _ => fault,
    }
}
