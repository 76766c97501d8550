//! Anchors, word boundaries and look-around, in terms of the five [`Look`]s.

use regex_syntax::hir;

use super::class;
use crate::spec::{Forest, Look, Node, NodeId};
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
            Node::Named { body, .. } | Node::Group { body, .. } => pending.push(*body),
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

pub(super) fn assert(forest: &mut Forest, assertion: Look, holds: bool) -> NodeId {
    forest.add(Node::Assert { assertion, holds })
}

/// An anchor other than `\A` and `\z`, as a pattern of those two and look-around.
/// `bytes` says that the source is `&[u8]`.
pub(super) fn spelt_out(look: hir::Look, bytes: bool) -> String {
    use hir::Look::*;

    // As in the `regex` crate, a boundary that needs no word character fails beside bytes
    // that are not UTF-8, or it would hold in the middle of a character.
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let (none_behind, none_ahead) = match unicode && bytes {
        true => (r"(?:\A|(?<=\W))", r"(?:\z|(?=\W))"),
        false => (r"(?<!\w)", r"(?!\w)"),
    };
    let word_edge = match look {
        StartLF => return r"\A|(?<=\n)".into(),
        EndLF => return r"\z|(?=\n)".into(),
        StartCRLF => return r"(?:\A|(?<=[\r\n]))(?:(?<!\r)|(?!\n))".into(),
        EndCRLF => return r"(?:\z|(?=[\r\n]))(?:(?<!\r)|(?!\n))".into(),
        WordAscii | WordUnicode => r"(?<=\w)(?!\w)|(?<!\w)(?=\w)",
        WordStartAscii | WordStartUnicode => r"(?<!\w)(?=\w)",
        WordEndAscii | WordEndUnicode => r"(?<=\w)(?!\w)",
        WordStartHalfAscii | WordStartHalfUnicode => none_behind,
        WordEndHalfAscii | WordEndHalfUnicode => none_ahead,
        _ => &format!(r"(?<=\w)(?=\w)|{none_behind}{none_ahead}"),
    };
    format!("(?{}u:{word_edge})", if unicode { "" } else { "-" })
}
