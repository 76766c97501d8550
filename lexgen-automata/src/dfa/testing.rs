//! For tests: specs from a few lines of text, and a plain walk over their DFAs.

use super::{Assertion, ByteDfa, Head, StateId, StateKind};
use crate::diagnostic::{Diagnostics, OriginId, Place};
use crate::spec::{Action, Class, Mode, ModeId, Node, NodeId, Order, Rule, Spec, Trigger};
use crate::syntax::{Flags, standalone};

/// A spec in declared order with a rule for each pattern. Rule `n` is named `Rn` and has
/// origin `n`. A pattern may go on with ` / tail`, ` & and` or ` - except`.
pub fn spec<S: AsRef<str>>(patterns: &[S]) -> Spec {
    let mut spec = Spec::default();
    spec.options.order = Order::Declared;
    spec.options.bytes = patterns.iter().any(|p| p.as_ref().contains("(?-u"));
    spec.modes.push(Mode {
        name: "Initial".to_owned(),
        place: Place::default(),
    });
    for (index, pattern) in patterns.iter().enumerate() {
        let (head, tail) = match pattern.as_ref().split_once(" / ") {
            Some((head, tail)) => (head, Some(parse(&mut spec, tail))),
            None => (pattern.as_ref(), None),
        };
        let head = parse(&mut spec, head);
        spec.rules.push(Rule {
            name: format!("R{index}"),
            place: Place {
                origin: OriginId::new(index),
                range: 0..0,
            },
            trigger: Trigger::Pattern { head, tail },
            modes: vec![ModeId(0)],
            priority: None,
            literal: false,
            action: Action::Token,
            changes: Vec::new(),
        });
    }
    spec
}

fn parse(spec: &mut Spec, text: &str) -> NodeId {
    let node = if let Some((left, right)) = text.split_once(" & ") {
        Node::And(parse(spec, left), parse(spec, right))
    } else if let Some((left, right)) = text.split_once(" - ") {
        Node::Except(parse(spec, left), parse(spec, right))
    } else {
        let (place, bytes) = (Place::default(), spec.options.bytes);
        let forest = &mut spec.forest;
        return standalone(forest, text, place, Flags::NONE, bytes, &spec.limits).expect(text);
    };
    spec.forest.add(node)
}

/// The DFA and the warnings.
pub fn build(spec: &Spec) -> Result<(ByteDfa, Diagnostics), Diagnostics> {
    crate::compile::compile(spec).map(|compiled| (compiled.dfa, compiled.warnings))
}

pub fn dfa<S: AsRef<str>>(patterns: &[S]) -> ByteDfa {
    build(&spec(patterns)).expect("the spec is sound").0
}

/// The rule that matches at `start` in the first mode, and where its token ends.
pub fn token(dfa: &ByteDfa, input: impl AsRef<[u8]>, start: usize) -> Option<(usize, usize)> {
    let input = input.as_ref();
    let (StateKind::Accept(rule), end) = finals(dfa, dfa.starts[0], input, start).pop()? else {
        panic!("a mode leads to `Found`");
    };
    let found = |state, from, to| finals(dfa, state, input, from).contains(&(StateKind::Found, to));
    let end = match dfa.heads[rule.index()] {
        Head::Whole => end,
        Head::First(width) => start + width as usize,
        Head::AllBut(width) => end - width as usize,
        Head::Split { head, tail } => (start..=end)
            .rfind(|&at| found(head, start, at) && found(tail, at, end))
            .expect("the match has a head"),
    };
    Some((rule.index(), end))
}

fn finals(
    dfa: &ByteDfa,
    mut state: StateId,
    input: &[u8],
    start: usize,
) -> Vec<(StateKind, usize)> {
    let mut finals = Vec::new();
    for at in start..=input.len() {
        while let StateKind::Test { assertion, yes, no } = dfa.kinds[state.index()] {
            let (before, after) = input.split_at(at);
            let holds = match &dfa.assertions[assertion.index()] {
                Assertion::AtStart => before.is_empty(),
                Assertion::AtEnd => after.is_empty(),
                Assertion::After(class) => (0..at).any(|from| is_member(class, &before[from..])),
                Assertion::Before(class) => {
                    (0..after.len()).any(|to| is_member(class, &after[..=to]))
                }
                Assertion::Ahead(ahead) => !self::finals(dfa, *ahead, input, at).is_empty(),
            };
            state = if holds { yes } else { no };
        }
        if dfa.kinds[state.index()].is_final() {
            finals.push((dfa.kinds[state.index()], at));
        }
        state = input.get(at).map_or(state, |&byte| dfa.next(state, byte));
    }
    finals
}

fn is_member(class: &Class, text: &[u8]) -> bool {
    match (class, text) {
        (Class::Bytes(class), [byte]) => class.iter().any(|r| (r.start()..=r.end()).contains(byte)),
        (Class::Bytes(_), _) => false,
        (Class::Chars(class), _) => {
            let only = std::str::from_utf8(text)
                .ok()
                .and_then(|text| text.parse().ok());
            only.is_some_and(|c| class.iter().any(|r| (r.start()..=r.end()).contains(&c)))
        }
    }
}
