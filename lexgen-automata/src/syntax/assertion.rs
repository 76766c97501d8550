//! Anchors, word boundaries and look-around, in terms of the five [`Assertion`]s.

use regex_syntax::hir::{self, HirKind, Look};

use super::class;
use crate::spec::{Assertion, Class, Forest, Node, NodeId};
use crate::table::Table;

/// `(?=body)`, or `(?!body)` unless `holds`.
pub fn ahead(forest: &mut Forest, body: NodeId, holds: bool) -> NodeId {
    let assertion = class::single(forest, body).map_or(Assertion::Ahead(body), Assertion::Before);
    assert(forest, assertion, holds)
}

/// `(?<=body)`, or `(?<!body)` unless `holds`. `None` if `body` is anything but a choice
/// of single characters and anchors.
pub fn behind(forest: &mut Forest, body: NodeId, holds: bool) -> Option<NodeId> {
    if let Some(class) = class::single(forest, body) {
        return Some(assert(forest, Assertion::After(class), holds));
    }
    let (mut pending, mut seen, mut tests) = (vec![body], Table::default(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(&id, ()) {
            continue;
        }
        match &forest[id] {
            Node::Named { body, .. } => pending.push(*body),
            Node::Alt(choices) => pending.extend(choices.iter().rev()),
            Node::Assert { assertion, holds } => tests.push((assertion.clone(), *holds)),
            _ => tests.push((Assertion::After(class::single(forest, id)?), true)),
        }
    }
    let tests = tests
        .into_iter()
        .map(|(assertion, wanted)| assert(forest, assertion, wanted == holds))
        .collect();
    Some(forest.add(if holds {
        Node::Alt(tests)
    } else {
        Node::Concat(tests)
    }))
}

/// One of the `regex` crate's anchors or word boundaries. `bytes` says that the source is
/// `&[u8]`.
pub fn anchor(forest: &mut Forest, look: Look, bytes: bool) -> NodeId {
    match look {
        Look::Start => assert(forest, Assertion::AtStart, true),
        Look::End => assert(forest, Assertion::AtEnd, true),
        Look::StartLF => line_edge(forest, Side::Left, false),
        Look::EndLF => line_edge(forest, Side::Right, false),
        Look::StartCRLF => line_edge(forest, Side::Left, true),
        Look::EndCRLF => line_edge(forest, Side::Right, true),
        _ => word_edge(forest, look, bytes),
    }
}

fn assert(forest: &mut Forest, assertion: Assertion, holds: bool) -> NodeId {
    forest.add(Node::Assert { assertion, holds })
}

/// A side of the place that an assertion is about.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn is_empty(self) -> Assertion {
        match self {
            Side::Left => Assertion::AtStart,
            Side::Right => Assertion::AtEnd,
        }
    }

    fn has(self, class: Class) -> Assertion {
        match self {
            Side::Left => Assertion::After(class),
            Side::Right => Assertion::Before(class),
        }
    }
}

fn line_edge(forest: &mut Forest, side: Side, crlf: bool) -> NodeId {
    let ends = named_class(if crlf { r"[\r\n]" } else { r"[\n]" });
    let choices = vec![
        assert(forest, side.is_empty(), true),
        assert(forest, side.has(ends), true),
    ];
    let edge = forest.add(Node::Alt(choices));
    if !crlf {
        return edge;
    }
    let choices = vec![
        assert(forest, Side::Left.has(named_class(r"\r")), false),
        assert(forest, Side::Right.has(named_class(r"\n")), false),
    ];
    let outside_crlf = forest.add(Node::Alt(choices));
    forest.add(Node::Concat(vec![edge, outside_crlf]))
}

fn word_edge(forest: &mut Forest, look: Look, bytes: bool) -> NodeId {
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let word = named_class(if unicode { r"\w" } else { r"(?-u)\w" });
    // Each way for the boundary to hold: whether a word character is on the left and right.
    let (yes, no) = (Some(true), Some(false));
    let (ways, strict): (&[_], _) = match look {
        Look::WordAscii | Look::WordUnicode => (&[(yes, no), (no, yes)], false),
        Look::WordStartAscii | Look::WordStartUnicode => (&[(no, yes)], false),
        Look::WordEndAscii | Look::WordEndUnicode => (&[(yes, no)], false),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => (&[(no, None)], true),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => (&[(None, no)], true),
        _ => (&[(yes, yes), (no, no)], true),
    };
    // As in the `regex` crate, a boundary that needs no word character fails beside bytes
    // that are not UTF-8, or it would hold in the middle of a character.
    let strict = strict && unicode && bytes;
    let test = |forest: &mut Forest, side: Side, is_word: bool| {
        if is_word || !strict {
            return assert(forest, side.has(word.clone()), is_word);
        }
        let choices = vec![
            assert(forest, side.is_empty(), true),
            assert(forest, side.has(named_class(r"\W")), true),
        ];
        forest.add(Node::Alt(choices))
    };
    let mut choices = Vec::new();
    for &(left, right) in ways {
        let left = left.map(|is_word| test(forest, Side::Left, is_word));
        let right = right.map(|is_word| test(forest, Side::Right, is_word));
        choices.push(forest.add(Node::Concat(left.into_iter().chain(right).collect())));
    }
    forest.add(Node::Alt(choices))
}

fn named_class(pattern: &'static str) -> Class {
    let hir = regex_syntax::parse(pattern).map(hir::Hir::into_kind);
    match hir {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => Class::Chars(class),
        Ok(HirKind::Class(hir::Class::Bytes(class))) => Class::Bytes(class),
        Ok(HirKind::Literal(text)) => class::character(text.0[0].into(), super::Flags::NONE),
        _ => unreachable!("`{pattern}` is a class"),
    }
}
