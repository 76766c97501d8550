//! The transitions, as dense rows or as compressed sparse rows. `Rows` describes both.

use lexgen_runtime::__private::{Ints, Rows};

use super::ints::{OwnedInts, width_for};
use super::numbering::Numbering;
use crate::dfa::{ByteDfa, StateId};
use crate::spec::Backend;
use crate::util::map::Map;

/// A dense table up to this size is the default. The common tokens never touch these rows, so
/// past it the sparse form gives up little speed for a much smaller program.
const DENSE_BYTES: usize = 8 << 10;
/// A row with no more entries than this is too short to gain by a fallback. So many last entries
/// also serve to tell which rows end alike.
const SHORT_ROW: usize = 3;

/// What the runtime's `Rows` borrows.
#[derive(Clone)]
pub enum OwnedRows {
    /// The targets, and the width of a row.
    Dense(OwnedInts, usize),
    /// The offsets, fallbacks and targets, and then the first and last classes.
    Sparse([OwnedInts; 3], [Vec<u8>; 2]),
}

impl OwnedRows {
    pub fn of(dfa: &ByteDfa, numbering: &Numbering, backend: Option<Backend>) -> Self {
        let dense_bytes = dfa.transitions.len() * width_for(dfa.state_count() - 1);
        match backend {
            Some(Backend::Table) => dense(dfa, numbering),
            None if dense_bytes <= DENSE_BYTES => dense(dfa, numbering),
            Some(Backend::Sparse) | None => sparse(dfa, numbering),
        }
    }

    pub fn view(&self) -> Rows<'_> {
        match self {
            Self::Dense(targets, width) => Rows::Dense {
                targets: targets.view(),
                width: *width,
            },
            Self::Sparse([offsets, fallbacks, targets], [firsts, lasts]) => Rows::Sparse {
                offsets: offsets.view(),
                fallbacks: fallbacks.view(),
                firsts,
                lasts,
                targets: targets.view(),
            },
        }
    }
}

/// The bytes that the transitions take in the given form.
pub fn transition_bytes(dfa: &ByteDfa, backend: Backend) -> usize {
    let size = |ints: &OwnedInts| ints.view().bytes.len() - Ints::PADDING;
    match OwnedRows::of(dfa, &Numbering::of(dfa, false), Some(backend)) {
        OwnedRows::Dense(targets, _) => size(&targets),
        OwnedRows::Sparse(ints, classes) => {
            ints.iter().map(size).sum::<usize>() + classes.concat().len()
        }
    }
}

fn dense(dfa: &ByteDfa, numbering: &Numbering) -> OwnedRows {
    let mut targets = vec![0; dfa.transitions.len()];
    // Plain indexing, since the derive runs this unoptimised.
    let (out, numbers, mut at) = (&mut targets[..], &numbering.numbers[..], 0);
    for &state in &numbering.order {
        let mut row = dfa.row(state);
        while let [target, rest @ ..] = row {
            (out[at], at, row) = (numbers[target.index()], at + 1, rest);
        }
    }
    OwnedRows::Dense(OwnedInts::of(&targets), dfa.class_count)
}

/// The first and last of a range of classes, and where they lead.
type Entry = (u8, u8, StateId);

/// The entries that make the row of `state` out of that of `base`.
fn entries(dfa: &ByteDfa, state: usize, base: usize) -> Vec<Entry> {
    let (row, base) = (dfa.row(StateId::new(state)), dfa.row(StateId::new(base)));
    let (mut entries, mut class) = (Vec::new(), 0);
    while class < row.len() {
        let (first, target) = (class, row[class]);
        class += 1;
        if target.0 != base[first].0 {
            while class < row.len() && row[class].0 == target.0 {
                class += 1;
            }
            entries.push((first as u8, (class - 1) as u8, target));
        }
    }
    entries
}

/// A row falls back on a similar one where that saves half of its entries. Two are tried: the state
/// that it most often leads to, as a keyword's states lead to the name's; and the first row that
/// ends as it does, as rows with the same Unicode class do. A fallback has no fallback of its own,
/// so a step searches at most two rows.
fn sparse(dfa: &ByteDfa, numbering: &Numbering) -> OwnedRows {
    let count = dfa.state_count();
    let mut rows: Vec<Vec<Entry>> = (0..count).map(|state| entries(dfa, state, 0)).collect();
    let commonest: Vec<usize> = rows.iter().map(|row| widest_target(row)).collect();
    // A state that mostly loops is what others fall back on, and is the busiest: it stays whole.
    let mut whole: Vec<bool> = (0..count).map(|state| commonest[state] == state).collect();
    let (mut fallback, mut by_ending) = (vec![0; count], Map::default());
    for state in 0..count {
        let (Some(ending), false) = (rows[state].last_chunk::<SHORT_ROW>(), whole[state]) else {
            continue;
        };
        let ending = ending.map(|(first, _, target)| (first, target));
        let alike = *by_ending.get_or_insert_with(&ending, || state);
        for &other in &[commonest[state], alike] {
            if other != state && fallback[other] == 0 && rows[state].len() > SHORT_ROW {
                let shorter = entries(dfa, state, other);
                if 2 * shorter.len() <= rows[state].len() {
                    (rows[state], fallback[state]) = (shorter, other);
                }
            }
        }
        whole[fallback[state]] = true;
    }

    let (mut offsets, mut fallbacks) = (vec![0], Vec::new());
    let (mut firsts, mut lasts, mut targets) = (Vec::new(), Vec::new(), Vec::new());
    for state in &numbering.order {
        for &(first, last, target) in &rows[state.index()] {
            firsts.push(first);
            lasts.push(last);
            targets.push(numbering.number(target));
        }
        offsets.push(targets.len() as u32);
        fallbacks.push(numbering.numbers[fallback[state.index()]]);
    }
    let ints = [offsets, fallbacks, targets].map(|values| OwnedInts::of(&values));
    OwnedRows::Sparse(ints, [firsts, lasts])
}

fn widest_target(row: &[Entry]) -> usize {
    let widest = row.iter().max_by_key(|(first, last, _)| last - first);
    widest.map_or(0, |(_, _, target)| target.index())
}
