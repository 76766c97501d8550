//! Classes: of one character, and of a whole subtree that matches single characters.
//!
//! The second kind lets `(?=a|{digit})` be a test of the next character, with no DFA of its own.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::flags::Flags;
use crate::spec::{Class, Forest, Node, NodeId};
use crate::util::map::Map;
use crate::util::sets::ascending;

/// What `c` matches. Case folding is Unicode's simple one, or ASCII's under `(?-u)`.
pub fn character(c: char, flags: Flags) -> Class {
    if flags.has(Flags::ASCII_CASELESS) && !flags.has(Flags::CASELESS) {
        return with_ascii_cases(character(c, Flags::NONE));
    }
    let caseless = flags.has(Flags::CASELESS);
    if flags.has(Flags::BYTES) && c.is_ascii() {
        let mut class = ClassBytes::new([ClassBytesRange::new(c as u8, c as u8)]);
        if caseless {
            class.case_fold_simple();
        }
        return Class::Bytes(class);
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    if caseless && !flags.has(Flags::BYTES) {
        class.case_fold_simple();
    }
    Class::Chars(class)
}

/// The class, with both cases of each ASCII letter that it has.
pub(super) fn with_ascii_cases(mut class: Class) -> Class {
    match &mut class {
        Class::Bytes(class) => class.case_fold_simple(),
        Class::Chars(class) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = class.clone();
            letters.intersect(&ascii);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            class.union(&letters);
        }
    }
    class
}

pub(super) fn byte(byte: u8) -> Class {
    Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]))
}

/// The class that matches what `root` does, if it is made of classes alone.
pub(super) fn single(forest: &Forest, root: NodeId) -> Option<Class> {
    let (mut pending, mut subtree) = (vec![root], Map::default());
    while let Some(id) = pending.pop() {
        match &forest[id] {
            _ if !subtree.insert(&id, id) => {}
            Node::Class(_)
            | Node::Named { .. }
            | Node::Group { .. }
            | Node::Alt(_)
            | Node::And(..)
            | Node::Except(..) => {
                forest[id].each_child(|child| pending.push(child));
            }
            _ => return None,
        }
    }
    // Children have lower ids than their parents.
    let mut classes: Map<NodeId, Class> = Map::default();
    for id in ascending(subtree.values()) {
        let (node, mut operands) = (&forest[id], Vec::from_iter(forest[id].class()));
        node.each_child(|child| operands.extend(classes.get(&child)));
        let (&first, rest) = operands.split_first()?;
        let class = rest
            .iter()
            .try_fold(first.clone(), |left, right| combine(left, node, right))?;
        classes.insert(&id, class);
    }
    classes.get(&root).cloned()
}

/// Characters and bytes mix only where one side is ASCII.
fn combine(left: Class, operator: &Node, right: &Class) -> Option<Class> {
    let chars = |class: &Class| match class {
        Class::Chars(class) => Some(class.clone()),
        Class::Bytes(class) => class.to_unicode_class(),
    };
    let bytes = |class: &Class| match class {
        Class::Chars(class) => class.to_byte_class(),
        Class::Bytes(class) => Some(class.clone()),
    };
    if let (Some(mut left), Some(right)) = (chars(&left), chars(right)) {
        match operator {
            Node::And(..) => left.intersect(&right),
            Node::Except(..) => left.difference(&right),
            _ => left.union(&right),
        }
        return Some(Class::Chars(left));
    }
    let (mut left, right) = (bytes(&left)?, bytes(right)?);
    match operator {
        Node::And(..) => left.intersect(&right),
        Node::Except(..) => left.difference(&right),
        _ => left.union(&right),
    }
    Some(Class::Bytes(left))
}
