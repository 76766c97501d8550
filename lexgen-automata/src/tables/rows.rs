//! The transitions, as dense rows or as compressed sparse rows.

use lexgen_runtime::__private::Rows;

use super::ints::IntsBuf;
use super::numbering::Numbering;
use crate::dfa::{ByteDfa, StateId};
use crate::spec::Backend;
use crate::util::map::Map;

/// A dense table up to this size is the default. The common tokens never touch these rows, so
/// past it the sparse form gives up little speed for a much smaller program.
const DENSE_BYTES: usize = 8 << 10;

#[derive(Clone)]
pub enum RowsBuf {
    Dense {
        targets: IntsBuf,
        width: usize,
    },
    Sparse {
        offsets: IntsBuf,
        fallbacks: IntsBuf,
        firsts: Vec<u8>,
        lasts: Vec<u8>,
        targets: IntsBuf,
    },
}

impl RowsBuf {
    pub fn of(dfa: &ByteDfa, numbering: &Numbering, backend: Option<Backend>) -> Self {
        let dense_bytes = dfa.transitions.len() * IntsBuf::width_for(dfa.state_count() - 1);
        match backend {
            Some(Backend::Table) => dense(dfa, numbering),
            None if dense_bytes <= DENSE_BYTES => dense(dfa, numbering),
            Some(Backend::Sparse) | None => sparse(dfa, numbering),
        }
    }

    pub fn byte_len(&self) -> usize {
        match self {
            Self::Dense { targets, .. } => targets.byte_len(),
            Self::Sparse {
                offsets,
                fallbacks,
                firsts,
                lasts,
                targets,
            } => {
                let entries = firsts.len() + lasts.len() + targets.byte_len();
                offsets.byte_len() + fallbacks.byte_len() + entries
            }
        }
    }

    pub fn view(&self) -> Rows<'_> {
        match self {
            Self::Dense { targets, width } => Rows::Dense {
                targets: targets.view(),
                width: *width,
            },
            Self::Sparse {
                offsets,
                fallbacks,
                firsts,
                lasts,
                targets,
            } => Rows::Sparse {
                offsets: offsets.view(),
                fallbacks: fallbacks.view(),
                firsts,
                lasts,
                targets: targets.view(),
            },
        }
    }
}

fn dense(dfa: &ByteDfa, numbering: &Numbering) -> RowsBuf {
    let mut targets = vec![0; dfa.transitions.len()];
    let (out, numbers, mut at) = (&mut targets[..], &numbering.numbers[..], 0);
    for &state in &numbering.order {
        let (row, mut class) = (dfa.row(state), 0);
        while class < row.len() {
            out[at] = numbers[row[class].index()];
            at += 1;
            class += 1;
        }
    }
    RowsBuf::Dense {
        targets: IntsBuf::of(&targets),
        width: dfa.class_count,
    }
}

/// Classes `first..=last` lead to `target`.
#[derive(Clone, Copy)]
struct Entry {
    first: u8,
    last: u8,
    target: u32,
}

/// The entries that make `row` out of `base`.
fn entries(row: &[StateId], base: &[StateId]) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut class = 0;
    while class < row.len() {
        let (first, target) = (class, row[class].0);
        class += 1;
        if target != base[first].0 {
            while class < row.len() && row[class].0 == target {
                class += 1;
            }
            entries.push(Entry {
                first: first as u8,
                last: (class - 1) as u8,
                target,
            });
        }
    }
    entries
}

/// A row falls back on a similar one where that saves entries. Two are tried: the state that it
/// most often leads to, as a keyword's states lead to the name's; and the first row that ends as
/// it does, as rows with the same Unicode class do. A fallback has no fallback of its own, so a
/// step searches at most two rows.
fn sparse(dfa: &ByteDfa, numbering: &Numbering) -> RowsBuf {
    let dead = dfa.row(StateId::DEAD);
    let count = dfa.state_count();
    let mut rows: Vec<Vec<Entry>> = (0..count)
        .map(|state| entries(dfa.row(StateId::new(state)), dead))
        .collect();
    let commonest: Vec<usize> = rows.iter().map(|row| commonest_target(row)).collect();
    let mut fallback = vec![0; count];
    // A state that mostly loops is what others fall back on, and is the busiest: it stays whole.
    let mut whole: Vec<bool> = (0..count).map(|state| commonest[state] == state).collect();
    let mut by_ending = Map::default();
    for state in 0..count {
        let [.., a, b, c] = rows[state][..] else {
            continue;
        };
        if whole[state] {
            continue;
        }
        let ending = [a, b, c].map(|entry| (entry.first, entry.target));
        for &other in &[
            commonest[state],
            *by_ending.get_or_insert_with(&ending, || state),
        ] {
            if other == state || fallback[other] != 0 || rows[state].len() <= 3 {
                continue;
            }
            let shorter = entries(dfa.row(StateId::new(state)), dfa.row(StateId::new(other)));
            if 2 * shorter.len() <= rows[state].len() {
                (rows[state], fallback[state]) = (shorter, other);
            }
        }
        whole[fallback[state]] = true;
    }

    let (mut offsets, mut fallbacks) = (vec![0], Vec::new());
    let (mut firsts, mut lasts, mut targets) = (Vec::new(), Vec::new(), Vec::new());
    for state in &numbering.order {
        for entry in &rows[state.index()] {
            firsts.push(entry.first);
            lasts.push(entry.last);
            targets.push(numbering.numbers[entry.target as usize]);
        }
        offsets.push(targets.len() as u32);
        fallbacks.push(numbering.numbers[fallback[state.index()]]);
    }
    RowsBuf::Sparse {
        offsets: IntsBuf::of(&offsets),
        fallbacks: IntsBuf::of(&fallbacks),
        firsts,
        lasts,
        targets: IntsBuf::of(&targets),
    }
}

/// The target of the row's widest entry.
fn commonest_target(row: &[Entry]) -> usize {
    let widest = row.iter().max_by_key(|entry| entry.last - entry.first);
    widest.map_or(0, |entry| entry.target as usize)
}
