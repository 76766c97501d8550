//! Postfix steps as nodes.

use regex_syntax::hir::{self, HirKind};

use super::flags::Flags;
use super::parse::{Fault, Step, StepKind, range_of};
use super::{assertion, class};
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
        steps: &[Step],
        outer: Flags,
        definition: &dyn Fn(&str, Flags) -> Option<NodeId>,
    ) -> Result<Option<NodeId>, Fault> {
        if self.is_full() {
            return Ok(None);
        }
        let mut stack: Vec<NodeId> = Vec::new();
        for step in steps {
            let first_new = forest.nodes().len();
            let flags = step.flags.applied_to(outer);
            let node = match step.kind {
                StepKind::Empty => forest.add(Node::Empty),
                StepKind::Character(c) => *self.characters.get_or_insert_with(&(c, flags), || {
                    forest.add(Node::Class(class::character(c, flags)))
                }),
                StepKind::Byte(byte) if self.bytes => forest.add(Node::Class(class::byte(byte))),
                StepKind::Byte(_) => return Err(needs_bytes(step)),
                StepKind::Atom(ref text) => self.atom(forest, text, flags, step)?,
                StepKind::Use(ref name) => match definition(name, flags.inherited()) {
                    Some(node) => node,
                    None => return Ok(None),
                },
                StepKind::Concat(count) => {
                    let mut parts = stack.split_off(stack.len() - count);
                    // Bare flags leave an empty part, which would hide a lone class.
                    parts.retain(|&part| !matches!(forest[part], Node::Empty));
                    match parts[..] {
                        [] => forest.add(Node::Empty),
                        [only] => only,
                        _ => forest.add(Node::Concat(parts)),
                    }
                }
                StepKind::Alt(count) => forest.add(Node::Alt(stack.split_off(stack.len() - count))),
                StepKind::Repeat { min, max, lazy } => forest.add(Node::Repeat {
                    body: operand(&mut stack),
                    min,
                    max,
                    lazy: lazy != flags.has(Flags::SWAP_GREED),
                }),
                StepKind::Ahead { holds } => assertion::ahead(forest, operand(&mut stack), holds),
                StepKind::Behind { holds } => assertion::behind(forest, operand(&mut stack), holds)
                    .ok_or_else(|| {
                        Fault::new(step.range.clone(), "a look-behind must match one character")
                            .with_help("use a mode to remember more of what came before")
                    })?,
                StepKind::Not => forest.add(Node::Not {
                    body: operand(&mut stack),
                    bytes: self.bytes && flags.has(Flags::BYTES),
                }),
            };
            stack.push(node);
            self.count_ranges(&forest.nodes()[first_new..], step)?;
        }
        Ok(stack.pop())
    }

    fn is_full(&self) -> bool {
        self.ranges > self.limits.set_size
    }

    fn count_ranges(&mut self, nodes: &[Node], step: &Step) -> Result<(), Fault> {
        for node in nodes {
            if let Node::Class(Class::Chars(class))
            | Node::Assert {
                assertion: Look::After(Class::Chars(class)) | Look::Before(Class::Chars(class)),
                ..
            } = node
            {
                self.ranges += class.ranges().len();
            }
        }
        if self.is_full() {
            let message = format!(
                "the classes hold more ranges than the limit `set_size` ({})",
                self.limits.set_size
            );
            let raise = self
                .limits
                .how_to_raise("set_size", self.ranges.saturating_mul(2));
            let help = format!("use fewer distinct Unicode classes, or {raise}");
            return Err(Fault::new(step.range.clone(), message).with_help(help));
        }
        Ok(())
    }

    fn atom(
        &mut self,
        forest: &mut Forest,
        text: &str,
        flags: Flags,
        step: &Step,
    ) -> Result<NodeId, Fault> {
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
            .parse(text)
            .map_err(|error| atom_fault(&error, step))?;
        let class = match hir.into_kind() {
            HirKind::Look(look) => {
                let node = assertion::anchor(forest, look, self.bytes);
                self.atoms.insert(&key, node);
                return Ok(node);
            }
            HirKind::Class(hir::Class::Unicode(class)) => Class::Chars(class),
            HirKind::Class(hir::Class::Bytes(class)) => Class::Bytes(class),
            // A class of one character or byte.
            HirKind::Literal(hir::Literal(text)) => {
                match std::str::from_utf8(&text).map(|text| text.chars().next()) {
                    Ok(Some(c)) if !flags.has(Flags::BYTES) => class::character(c, Flags::NONE),
                    _ => class::byte(text[0]),
                }
            }
            _ => unreachable!("an atom is a class or an anchor"),
        };
        let node = forest.add(Node::Class(match flags.has(Flags::ASCII_CASELESS) {
            true => class::with_ascii_cases(class),
            false => class,
        }));
        self.atoms.insert(&key, node);
        Ok(node)
    }
}

fn operand(stack: &mut Vec<NodeId>) -> NodeId {
    stack.pop().expect("an operand comes before its operator")
}

fn needs_bytes(step: &Step) -> Fault {
    Fault::new(
        step.range.clone(),
        "this can match bytes that are not UTF-8",
    )
    .with_help("a `&str` source holds whole characters; the option `bytes` scans a `&[u8]`")
}

fn atom_fault(error: &regex_syntax::Error, step: &Step) -> Fault {
    let regex_syntax::Error::Translate(error) = error else {
        return Fault::new(step.range.clone(), "malformed class");
    };
    let (start, within) = (step.range.start, range_of(error.span()));
    let fault = Fault::new(
        start + within.start..start + within.end,
        error.kind().to_string(),
    );
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => needs_bytes(step),
        hir::ErrorKind::UnicodeNotAllowed => {
            fault.with_help("this part matches bytes; put it in `(?u:...)` to match characters")
        }
        _ => fault,
    }
}
