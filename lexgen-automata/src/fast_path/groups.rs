//! A tagged DFA as a few steps of code, each of which searches for the next byte that matters.
//!
//! The token is known to match, so nothing need be checked. States between which no register
//! changes become one run, if the bytes that leave them are none of those that stay. The group
//! `[0-9]+(\.[0-9]+){3}` before a blank thus ends at the first blank.

use super::bytes::{ALL, ByteSet};
use super::direct::RunSet;
use crate::alphabet::{Alphabet, Unit};
use crate::groups::{Edge, Register, State, StateId, TaggedDfa};

/// The most steps, over all rules, that get code. It bounds a lexer's size and build time.
pub const MAX_STEPS: usize = 256;
/// The most for one rule, whose steps nest as blocks do.
const MAX_RULE_STEPS: usize = 96;
/// A larger automaton would not fit, and is not worth the time to try.
const MAX_STATES: usize = 512;
/// The most characters that get a step each, where one run would do.
const MAX_COUNTED: usize = 16;
/// A run may read so far past the token, which lets it take whole vectors up to the end.
pub const OVERRUN: usize = 16;

/// Copies to make in order, each a target and a source.
pub type Copies = Vec<(Register, Register)>;

/// Passes over `run`. Then at the token's end it makes `last`, and anywhere else it takes an arm.
#[derive(Clone)]
pub struct Step {
    pub run: Option<RunSet>,
    /// `None` where the token cannot end.
    pub last: Option<Copies>,
    /// The final one takes every byte that the others do not. With none, the step goes straight
    /// to the token's end.
    pub arms: Vec<Arm>,
    /// Whether a character above ASCII is left to the tables, since it may take several arms.
    pub bails_out: bool,
}

/// Makes some copies, passes one byte or character, and goes on.
#[derive(Clone)]
pub struct Arm {
    pub set: ByteSet,
    pub copies: Copies,
    /// Whether what it passes may be several bytes.
    pub is_wide: bool,
    /// A place among the steps.
    pub target: usize,
}

/// What some states do, taken together.
#[derive(Default)]
struct Region {
    inside: ByteSet,
    exits: Vec<(Edge, ByteSet)>,
    /// The copies at the token's end.
    lasts: Vec<u32>,
}

/// The steps, starting at the first, or none if the automaton has tests or needs more than `most`.
pub fn plan(dfa: &TaggedDfa, alphabet: &Alphabet, most: usize) -> Vec<Step> {
    if most == 0
        || !(1..=MAX_STATES).contains(&dfa.states.len())
        || dfa.assertions().next().is_some()
    {
        return Vec::new();
    }
    let (utf8, bytes) = (alphabet.unit == Unit::Char, first_bytes(alphabet));
    let alone: Vec<Region> = dfa
        .states
        .iter()
        .map(|state| Region::of(state, &bytes))
        .collect();
    let (mut entries, mut steps) = (vec![StateId(0)], Vec::new());
    while let Some(&entry) = entries.get(steps.len()) {
        if entries.len() > most.min(MAX_RULE_STEPS) {
            return Vec::new();
        }
        let mut region = Region::join(&alone, entry, !is_counted(&alone, entry));
        if !region.clashes().is_empty() || region.lasts.len() > 1 {
            region = Region::join(&alone, entry, false);
        }
        // Within one state, only the bytes that stand for many characters can clash.
        let clashes = region.clashes();
        let mut arms = Vec::new();
        for &(edge, set) in &region.exits {
            let (set, target) = (
                set & !clashes,
                entries.iter().take_while(|&&it| it != edge.target).count(),
            );
            if !set.is_empty() {
                entries.extend((target == entries.len()).then_some(edge.target));
                let (copies, is_wide) = (dfa.copies(edge.copies).collect(), utf8 && set.high != 0);
                arms.push(Arm {
                    set,
                    copies,
                    is_wide,
                    target,
                });
            }
        }
        let stops = arms.iter().fold(clashes, |all, arm| all | arm.set);
        let inside = region.inside & !clashes;
        steps.push(Step {
            run: (!inside.is_empty() && !stops.is_empty()).then(|| run_between(inside, stops)),
            last: region
                .lasts
                .first()
                .map(|&copies| dfa.copies(copies).collect()),
            arms,
            bails_out: !clashes.is_empty(),
        });
    }
    // A run that takes every byte above ASCII takes the rest of a character too.
    let takes_high = |step: &Step| step.run.as_ref().is_some_and(|run| run.members.high == ALL);
    let takes_high: Vec<bool> = steps.iter().map(takes_high).collect();
    for arm in steps.iter_mut().flat_map(|step| &mut step.arms) {
        arm.is_wide &= !takes_high[arm.target];
    }
    in_order(&steps)
}

/// Whether a few characters with no choice among them lead from `state` to the next copy. To count
/// them off is quicker than a search.
fn is_counted(alone: &[Region], mut state: StateId) -> bool {
    for _ in 0..MAX_COUNTED {
        let Region { exits, lasts, .. } = &alone[state.index()];
        match exits[..] {
            _ if exits.iter().all(|exit| exit.0.copies != 0) => return true,
            [(edge, _)] if lasts.is_empty() => state = edge.target,
            _ => break,
        }
    }
    false
}

/// The steps in reverse postorder, so that only a loop's edge goes back.
fn in_order(steps: &[Step]) -> Vec<Step> {
    // For each step that has been reached, how many of its arms have been followed.
    let (mut followed, mut path, mut order) = (vec![None; steps.len()], vec![0], Vec::new());
    while let Some(&step) = path.last() {
        let count = *followed[step].get_or_insert(0);
        followed[step] = Some(count + 1);
        match steps[step].arms.get(count) {
            Some(arm) => path.extend(followed[arm.target].is_none().then_some(arm.target)),
            None => order.extend(path.pop()),
        }
    }
    order.reverse();
    let mut sorted: Vec<Step> = order.iter().map(|&step| steps[step].clone()).collect();
    for arm in sorted.iter_mut().flat_map(|step| &mut step.arms) {
        arm.target = order.iter().take_while(|&&step| step != arm.target).count();
    }
    sorted
}

/// For each symbol, the bytes that it may start with. A character above ASCII has all of those.
fn first_bytes(alphabet: &Alphabet) -> Vec<ByteSet> {
    let mut bytes = vec![ByteSet::NONE; alphabet.count()];
    let last_byte = if alphabet.unit == Unit::Char {
        0x7F
    } else {
        0xFF
    };
    for (first, last, symbol) in alphabet.intervals() {
        let set = &mut bytes[symbol.index()];
        (first..=last.min(last_byte)).for_each(|byte| set.insert(byte as u8));
        if last > last_byte {
            set.high = ALL;
        }
    }
    bytes
}

/// The cheaper of two runs that pass `inside` and not `stops`. No other byte can come.
fn run_between(inside: ByteSet, stops: ByteSet) -> RunSet {
    let mut narrow = inside;
    if inside.high != 0 {
        narrow.high = !stops.high;
    }
    let mut wide = !stops;
    if inside.high == 0 && stops.high != 0 {
        wide.high = 0;
    }
    let (narrow, wide) = (RunSet::of(narrow, None), RunSet::of(wide, None));
    if narrow.cost() < wide.cost() {
        narrow
    } else {
        wide
    }
}

impl Region {
    /// One state, all of whose edges count as exits.
    fn of(state: &State, bytes: &[ByteSet]) -> Self {
        let mut region = Self::default();
        if let State::Read(row) = state {
            for (edge, &set) in row.iter().zip(bytes) {
                edge.iter().for_each(|&edge| region.add_exit(edge, set));
            }
            region
                .lasts
                .extend(row[bytes.len()].map(|edge| edge.copies));
        }
        region
    }

    fn add_exit(&mut self, edge: Edge, set: ByteSet) {
        match self.exits.iter_mut().find(|exit| exit.0 == edge) {
            Some(exit) => exit.1 = exit.1 | set,
            None => self.exits.push((edge, set)),
        }
    }

    /// `entry` and, if it `spreads`, every state that it reaches with no copy.
    fn join(alone: &[Self], entry: StateId, spreads: bool) -> Self {
        let (mut region, mut pending) = (Self::default(), vec![entry]);
        let mut seen = vec![false; alone.len()];
        seen[entry.index()] = true;
        while let Some(state) = pending.pop() {
            for &(edge, set) in &alone[state.index()].exits {
                if edge.copies != 0 || !(spreads || edge.target == entry) {
                    region.add_exit(edge, set);
                    continue;
                }
                region.inside = region.inside | set;
                if !std::mem::replace(&mut seen[edge.target.index()], true) {
                    pending.push(edge.target);
                }
            }
            let lasts = &alone[state.index()].lasts;
            if !lasts.iter().all(|last| region.lasts.contains(last)) {
                region.lasts.extend(lasts);
            }
        }
        region
    }

    /// The bytes that do not tell where a walk goes.
    fn clashes(&self) -> ByteSet {
        let (mut seen, mut clashes) = (self.inside, ByteSet::NONE);
        for &(_, set) in &self.exits {
            (seen, clashes) = (seen | set, clashes | (seen & set));
        }
        clashes
    }
}
