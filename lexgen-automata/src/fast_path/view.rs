//! The questions that both faster tiers ask of a DFA.
//!
//! The DFA has a row of targets for each state, but the tiers think in sets of bytes: those on
//! which a state loops, or those that could lengthen a token. The sets are worked out when first
//! asked for, since a large DFA has many states that nothing here ever looks at.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::bytes::{self, Ascii, ByteSet};
use super::lookahead::Doubt;
use crate::dfa::{ByteDfa, Head, StateId, StateKind};
use crate::spec::{Action, RuleId, Spec};
use crate::util::map::Map;
use crate::util::sets::{IdSet, ascending};

/// A skipped byte that this many others may follow opens a comment, and is no blank. ASCII has 33
/// blanks and controls, and even a comment of letters alone has 52 followers.
pub const MAX_BLANKS: u32 = 48;
/// No keyword repeats one byte this often, so by then a name has left them all behind.
const MAX_REPEATS: usize = 48;

/// Where a state goes on ASCII.
#[derive(Clone, Default)]
pub struct Edges {
    /// Each target but the dead state, with the bytes that lead to it.
    pub targets: Vec<(StateId, Ascii)>,
    /// The bytes that lead anywhere. Those in doubt are among them, since they lead to a test.
    pub live: Ascii,
    /// The bytes that lead back to the same state.
    pub loops: Ascii,
    /// Whether some byte above 127 leads anywhere.
    pub high: bool,
}

impl Edges {
    /// The bytes that lead to `state`.
    pub fn to(&self, state: StateId) -> Ascii {
        let edge = self.targets.iter().find(|edge| edge.0.0 == state.0);
        edge.map_or(0, |edge| edge.1)
    }
}

/// Where a state goes on whole characters above ASCII.
pub struct CharEdges {
    /// Each target, with the ranges of characters below U+10000 that lead to it.
    pub targets: Vec<(StateId, Vec<[u32; 2]>)>,
    /// The one state, perhaps the dead one, to which all the higher characters lead.
    pub astral: Option<StateId>,
}

/// A DFA whose near tests have been answered, and its spec.
pub struct DfaView<'a> {
    pub spec: &'a Spec,
    pub raw: &'a ByteDfa,
    /// Whether the source is a `str`.
    pub utf8: bool,
    /// The bytes of each class.
    pub classes: Vec<ByteSet>,
    /// The classes that have a byte above ASCII.
    high_classes: Vec<usize>,
    doubts: &'a [Doubt],
    edges: Vec<OnceCell<Edges>>,
    high_edges: Vec<OnceCell<Vec<(StateId, ByteSet)>>>,
    /// By `high_row`, which all the states inside keywords have in common.
    pub char_edges: RefCell<Map<[StateId], Option<Rc<CharEdges>>>>,
}

impl<'a> DfaView<'a> {
    pub fn new(spec: &'a Spec, raw: &'a ByteDfa, doubts: &'a [Doubt]) -> Self {
        let mut classes = vec![ByteSet::NONE; raw.class_count];
        for byte in 0..=u8::MAX {
            classes[usize::from(raw.classes[usize::from(byte)])].insert(byte);
        }
        let high_classes = (0..classes.len()).filter(|&class| classes[class].high != 0);
        Self {
            spec,
            raw,
            utf8: !spec.options.bytes,
            high_classes: high_classes.collect(),
            classes,
            doubts,
            edges: vec![OnceCell::new(); raw.state_count()],
            high_edges: vec![OnceCell::new(); raw.state_count()],
            char_edges: RefCell::default(),
        }
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        self.raw.next(state, byte)
    }

    pub fn kind(&self, state: StateId) -> StateKind {
        self.raw.kinds[state.index()]
    }

    /// The bytes before which `state` may be wrong about what it accepts.
    pub fn doubt(&self, state: StateId) -> Doubt {
        *self.doubts.get(state.index()).unwrap_or(&Doubt::NONE)
    }

    /// Whether there are no such bytes.
    pub fn is_sure(&self, state: StateId) -> bool {
        self.doubt(state).bytes.is_empty()
    }

    pub fn edges(&self, state: StateId) -> &Edges {
        self.edges[state.index()].get_or_init(|| {
            let (mut edges, row) = (Edges::default(), self.raw.row(state));
            // Plain indexing, since the derive runs this unoptimised on each state of each keyword.
            let (classes, mut class) = (&self.classes[..], 0);
            while class < row.len() {
                let (target, ByteSet { ascii, high }) = (row[class], classes[class]);
                class += 1;
                edges.high |= target.0 != 0 && high != 0;
                if target.0 != 0 && ascii != 0 {
                    edges.live |= ascii;
                    match edges.targets.iter_mut().find(|edge| edge.0.0 == target.0) {
                        Some(edge) => edge.1 |= ascii,
                        None => edges.targets.push((target, ascii)),
                    }
                }
            }
            edges.loops = edges.to(state);
            edges
        })
    }

    /// Each target but the dead state, with the bytes above ASCII that lead to it.
    pub fn high_edges(&self, state: StateId) -> &[(StateId, ByteSet)] {
        self.high_edges[state.index()].get_or_init(|| {
            let (mut edges, row) = (Vec::<(StateId, ByteSet)>::new(), self.raw.row(state));
            for &class in self.high_classes.iter().filter(|&&class| row[class].0 != 0) {
                let (target, high) = (row[class], self.classes[class].high);
                match edges.iter_mut().find(|edge| edge.0.0 == target.0) {
                    Some(edge) => edge.1.high |= high,
                    None => edges.push((target, ByteSet::new(0, high))),
                }
            }
            edges
        })
    }

    /// The part of a state's row that bytes above ASCII use.
    pub fn high_row(&self, state: StateId) -> Vec<StateId> {
        let (row, mut classes) = (self.raw.row(state), &self.high_classes[..]);
        let mut targets = Vec::with_capacity(classes.len());
        while let [class, rest @ ..] = classes {
            targets.push(row[*class]);
            classes = rest;
        }
        targets
    }

    /// The bytes that lead anywhere from `state`, with all of those above ASCII if any does.
    pub fn followers(&self, state: StateId) -> ByteSet {
        let edges = self.edges(state);
        ByteSet::new(edges.live, if edges.high { bytes::ALL } else { 0 })
    }

    /// The distinct states, perhaps with the dead one, to which the bytes of `set` lead.
    pub fn step(&self, states: &[StateId], set: Ascii) -> Vec<StateId> {
        let mut next = Vec::new();
        for &state in states {
            next.extend(bytes::members(set).map(|byte| self.next(state, byte)));
        }
        next.dedup();
        if next.len() > 1 {
            ascending(&next)
        } else {
            next
        }
    }

    /// The state that reading `byte` again and again comes to loop in. It may be the dead one.
    pub fn settle(&self, mut state: StateId, byte: u8) -> Option<StateId> {
        for _ in 0..=MAX_REPEATS {
            match self.next(state, byte) {
                next if next.0 == state.0 => return Some(state),
                next => state = next,
            }
        }
        None
    }

    /// The rule that `state` accepts, unless it has trailing context.
    pub fn whole_rule(&self, state: StateId) -> Option<RuleId> {
        match self.kind(state) {
            StateKind::Accept(rule) if self.raw.heads[rule.index()] == Head::Whole => Some(rule),
            _ => None,
        }
    }

    /// That rule and its action, if it also leaves the mode as it is.
    pub fn plain_match(&self, state: StateId) -> Option<(RuleId, Action)> {
        let id = self.whole_rule(state)?;
        let rule = &self.spec.rules[id.index()];
        rule.changes.is_empty().then_some((id, rule.action))
    }

    /// Whether a match that ends in `state` is passed over with no other effect.
    pub fn skips(&self, state: StateId) -> bool {
        matches!(self.plain_match(state), Some((_, Action::Skip)))
    }

    /// Whether it is skipped as blanks are, and not as the start of a comment.
    pub fn is_blank(&self, state: StateId) -> bool {
        self.skips(state) && self.edges(state).live.count_ones() < MAX_BLANKS
    }
}

/// `starts` and the states that they lead to, each once. `visit` gives the states to go on to from
/// each, or ends the search with `None`.
pub fn reach(
    starts: &[StateId],
    visit: &mut dyn FnMut(StateId) -> Option<Vec<StateId>>,
) -> Option<Vec<StateId>> {
    let (mut seen, mut found, mut open) = (IdSet::default(), Vec::new(), starts.to_vec());
    while let Some(state) = open.pop() {
        if seen.insert(state) {
            found.push(state);
            open.extend(visit(state)?);
        }
    }
    Some(found)
}
