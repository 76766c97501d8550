//! Tags that every match passes at one distance from its start or its end, and that need no automaton.

use super::nfa::{ACCEPT, Nfa, Op, START, StepId, Tag};
use super::tagged::{Bound, Register};
use crate::alphabet::{Alphabet, Unit};
use crate::budget::{Budget, Limit};
use crate::prepare::{Label, Patterns};

/// What is known of a number of bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Unseen,
    Fixed(u32),
    Varies,
}

impl Length {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unseen, only) | (only, Self::Unseen) => only,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Fixed(a), Self::Fixed(b)) => a.checked_add(b).map_or(Self::Varies, Self::Fixed),
            _ => Self::Varies,
        }
    }
}

/// The length of each symbol.
pub fn widths(alphabet: &Alphabet) -> Vec<Length> {
    let mut widths = vec![Length::Unseen; alphabet.count()];
    for (first, last, symbol) in alphabet.intervals() {
        for value in [first, last] {
            let width = match (alphabet.unit, char::from_u32(value)) {
                (Unit::Char, Some(c)) => Length::Fixed(c.len_utf8() as u32),
                (Unit::Char, None) => Length::Varies,
                (Unit::Byte, _) => Length::Fixed(1),
            };
            widths[symbol.index()] = widths[symbol.index()].or(width);
        }
    }
    widths
}

/// For each step, those next to it, each with the bytes between.
type Neighbours = Vec<Vec<(StepId, Length)>>;

/// The bound of each tag. Those that are not fixed get the first registers, in order.
pub fn bounds(
    nfa: &Nfa,
    patterns: &Patterns,
    widths: &[Length],
    budget: &mut Budget,
) -> Result<Vec<Bound>, Limit> {
    let mut forward: Neighbours = vec![Vec::new(); nfa.steps.len()];
    let mut backward = forward.clone();
    for (index, step) in nfa.steps.iter().enumerate() {
        let mut width = Length::Fixed(0);
        if let Op::Pass(Label::Set(set)) = step.op {
            let symbols = patterns.set(set);
            budget.read(symbols.len())?;
            width = symbols
                .iter()
                .fold(Length::Unseen, |all, &it| all.or(widths[it as usize]));
        }
        for &target in &step.targets {
            forward[index].push((target, width));
            backward[target.index()].push((StepId::new(index), width));
        }
    }
    let (from_start, to_end) = (
        distances(&forward, START, &|_| true),
        distances(&backward, ACCEPT, &|_| true),
    );
    let mut lengths = vec![[Length::Unseen; 2]; 2 * nfa.names.len()];
    for (index, step) in nfa.steps.iter().enumerate() {
        if let Op::Tag(tag) = step.op {
            let [before, after] = lengths[tag.index()];
            lengths[tag.index()] = [before.or(from_start[index]), after.or(to_end[index])];
        }
    }
    let (mut bounds, mut registers) = (Vec::new(), 0);
    for (tag, lengths) in lengths.into_iter().enumerate() {
        let mut bound = match lengths {
            [Length::Fixed(length), _] => Some(Bound::AfterStart(length)),
            [_, Length::Fixed(length)] => Some(Bound::BeforeEnd(length)),
            _ => None,
        };
        if bound.is_some() {
            budget.store(nfa.steps.len())?;
            let avoids = |step: StepId| nfa.steps[step.index()].op != Op::Tag(Tag::new(tag));
            bound
                .take_if(|_| distances(&forward, START, &avoids)[ACCEPT.index()] != Length::Unseen);
        }
        bounds.push(bound.unwrap_or(Bound::In(Register(registers))));
        registers += u32::from(bound.is_none());
    }
    Ok(bounds)
}

/// The bytes from `origin` to each step, along the paths that leave only steps which are `open`.
fn distances(
    neighbours: &Neighbours,
    origin: StepId,
    open: &dyn Fn(StepId) -> bool,
) -> Vec<Length> {
    let mut distances = vec![Length::Unseen; neighbours.len()];
    distances[origin.index()] = Length::Fixed(0);
    let mut changed = vec![origin];
    while let Some(step) = changed.pop() {
        for &(next, width) in neighbours[step.index()].iter().filter(|_| open(step)) {
            let old = distances[next.index()];
            distances[next.index()] = old.or(distances[step.index()].plus(width));
            changed.extend((distances[next.index()] != old).then_some(next));
        }
    }
    distances
}
