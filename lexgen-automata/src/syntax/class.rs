//! Classes: of one character, and of a whole subtree that matches single characters.

use regex_syntax::hir::{ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::flags::Flags;
use crate::spec::{Class, Forest, Node, NodeId};
use crate::util::map::Map;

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

#[derive(Clone, Copy)]
enum Operator {
    Union,
    Intersection,
    Difference,
}

/// The class that matches what `root` does, if it is made of classes alone.
pub(super) fn single(forest: &Forest, root: NodeId) -> Option<Class> {
    let mut classes: Map<NodeId, Class> = Map::default();
    let mut pending = vec![root];
    while let Some(&id) = pending.last() {
        if classes.get(&id).is_some() {
            pending.pop();
            continue;
        }
        let (operator, operands) = match &forest[id] {
            Node::Class(class) => {
                classes.insert(&id, class.clone());
                continue;
            }
            Node::Named { body, .. } => (Operator::Union, vec![*body]),
            Node::Alt(choices) => (Operator::Union, choices.clone()),
            Node::And(left, right) => (Operator::Intersection, vec![*left, *right]),
            Node::Except(left, right) => (Operator::Difference, vec![*left, *right]),
            _ => return None,
        };
        let waiting = pending.len();
        for operand in &operands {
            if classes.get(operand).is_none() {
                pending.push(*operand);
            }
        }
        if pending.len() == waiting {
            let mut class = classes.get(operands.first()?)?.clone();
            for operand in &operands[1..] {
                class = combine(class, operator, classes.get(operand)?)?;
            }
            classes.insert(&id, class);
        }
    }
    classes.get(&root).cloned()
}

/// Characters and bytes mix only where one side is ASCII.
fn combine(left: Class, operator: Operator, right: &Class) -> Option<Class> {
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
            Operator::Union => left.union(&right),
            Operator::Intersection => left.intersect(&right),
            Operator::Difference => left.difference(&right),
        }
        return Some(Class::Chars(left));
    }
    let (mut left, right) = (bytes(&left)?, bytes(right)?);
    match operator {
        Operator::Union => left.union(&right),
        Operator::Intersection => left.intersect(&right),
        Operator::Difference => left.difference(&right),
    }
    Some(Class::Bytes(left))
}
