//! Anchors, word boundaries and look-around, in terms of the five [`Look`]s.

use regex_syntax::hir::{self, HirKind};

use super::class;
use crate::spec::{Class, Forest, Look, Node, NodeId};
use crate::util::map::Map;

/// `(?=body)`, or `(?!body)` unless `holds`.
pub fn ahead(forest: &mut Forest, body: NodeId, holds: bool) -> NodeId {
    let assertion = class::single(forest, body).map_or(Look::Ahead(body), Look::Before);
    assert(forest, assertion, holds)
}

/// `(?<=body)`, or `(?<!body)` unless `holds`. `None` if `body` is anything but a choice
/// of single characters and anchors.
pub fn behind(forest: &mut Forest, body: NodeId, holds: bool) -> Option<NodeId> {
    if let Some(class) = class::single(forest, body) {
        return Some(assert(forest, Look::After(class), holds));
    }
    let (mut pending, mut seen, mut tests) = (vec![body], Map::default(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(&id, ()) {
            continue;
        }
        match &forest[id] {
            Node::Named { body, .. } => pending.push(*body),
            Node::Alt(choices) => pending.extend(choices.iter().rev()),
            Node::Assert { assertion, holds } => tests.push((assertion.clone(), *holds)),
            _ => tests.push((Look::After(class::single(forest, id)?), true)),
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
pub fn anchor(forest: &mut Forest, look: hir::Look, bytes: bool) -> NodeId {
    match look {
        hir::Look::Start => assert(forest, Look::AtStart, true),
        hir::Look::End => assert(forest, Look::AtEnd, true),
        hir::Look::StartLF => line_edge(forest, Side::Left, false),
        hir::Look::EndLF => line_edge(forest, Side::Right, false),
        hir::Look::StartCRLF => line_edge(forest, Side::Left, true),
        hir::Look::EndCRLF => line_edge(forest, Side::Right, true),
        _ => word_edge(forest, look, bytes),
    }
}

fn assert(forest: &mut Forest, assertion: Look, holds: bool) -> NodeId {
    forest.add(Node::Assert { assertion, holds })
}

/// A side of the place that an assertion is about.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn is_empty(self) -> Look {
        match self {
            Side::Left => Look::AtStart,
            Side::Right => Look::AtEnd,
        }
    }

    fn has(self, class: Class) -> Look {
        match self {
            Side::Left => Look::After(class),
            Side::Right => Look::Before(class),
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

fn word_edge(forest: &mut Forest, look: hir::Look, bytes: bool) -> NodeId {
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let word = named_class(if unicode { r"\w" } else { r"(?-u)\w" });
    // Each way for the boundary to hold: whether a word character is on the left and right.
    let (yes, no) = (Some(true), Some(false));
    let (ways, strict): (&[_], _) = match look {
        hir::Look::WordAscii | hir::Look::WordUnicode => (&[(yes, no), (no, yes)], false),
        hir::Look::WordStartAscii | hir::Look::WordStartUnicode => (&[(no, yes)], false),
        hir::Look::WordEndAscii | hir::Look::WordEndUnicode => (&[(yes, no)], false),
        hir::Look::WordStartHalfAscii | hir::Look::WordStartHalfUnicode => (&[(no, None)], true),
        hir::Look::WordEndHalfAscii | hir::Look::WordEndHalfUnicode => (&[(None, no)], true),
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
