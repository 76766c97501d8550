//! The short table: the states nearest the start, without the keywords' own.

use std::collections::HashMap;

use lexgen_runtime::__private::{Run, Short};

use super::bytes::{Ascii, EdgeCache};
use super::numbering::successors;
use super::runs::run_of;
use super::start::{FirstRow, FirstRows};
use crate::dfa::{Dfa, Head, StateId, StateKind};
use crate::spec::{Action, Spec};

/// State numbers are bytes; two are taken, and one is kept so that `first_run` fits a byte too.
const ROOM: usize = 253;

#[derive(Clone, Debug)]
pub struct ShortBuf {
    classes: [u8; 256],
    rows: Vec<u8>,
    width: usize,
    first_row: u8,
    endings: Vec<u8>,
    first_run: u8,
    runs: Vec<u8>,
    starts: Vec<u8>,
}

impl ShortBuf {
    /// `words` has, for each first row, the bytes of the words that its plan guesses.
    pub fn of(
        spec: &Spec,
        dfa: &Dfa,
        edges: &EdgeCache<'_>,
        first_rows: &FirstRows,
        words: &[Ascii],
    ) -> Self {
        let firsts = &first_rows.rows;
        let firsts_kept = &firsts[..firsts.len().min(ROOM / 4)];
        let states = choose(spec, dfa, edges, firsts_kept, words);
        let goes_on =
            |chosen: &Chosen| edges.of(chosen.state).live != 0 || edges.of(chosen.state).high;
        let mut kinds: [Vec<Chosen>; 3] = Default::default();
        for chosen in states {
            kinds[usize::from(goes_on(&chosen)) + usize::from(chosen.run.is_some())].push(chosen);
        }
        let [last_states, mut states, with_runs] = kinds;
        states.extend(with_runs);
        let (last_states, states) = (&last_states, &states);

        // The modes' first rows stand between the two.
        let first_row = 2 + last_states.len();
        let mut endings = vec![Short::UNSURE; first_row + firsts_kept.len() + states.len()];
        let mut numbers = vec![Short::LEAVE; dfa.state_count()];
        numbers[StateId::DEAD.index()] = Short::DEAD;
        for (number, chosen) in (2..)
            .zip(last_states)
            .chain((first_row + firsts_kept.len()..).zip(states))
        {
            numbers[chosen.state.index()] = number as u8;
            endings[number] = ending(spec, dfa, chosen.state);
        }
        let mut sources: Vec<&[StateId]> =
            firsts_kept.iter().map(|first| &first.targets[..]).collect();
        sources.extend(states.iter().map(|chosen| dfa.row(chosen.state)));

        // Classes that these states do not tell apart share a column.
        let mut columns: Vec<Vec<u8>> = Vec::new();
        let mut known = HashMap::new();
        let column_of = (0..dfa.class_count).map(|class| {
            let column: Vec<u8> = sources
                .iter()
                .map(|row| numbers[row[class].index()])
                .collect();
            *known.entry(column).or_insert_with_key(|column| {
                columns.push(column.clone());
                (columns.len() - 1) as u8
            })
        });
        let column_of: Vec<u8> = column_of.collect();

        let mut rows = Vec::new();
        for number in 0..sources.len() {
            rows.extend(columns.iter().map(|column| column[number]));
        }
        let runs: Vec<u8> = states
            .iter()
            .filter_map(|chosen| chosen.run)
            .flatten()
            .collect();
        // A mode that found no room starts dead, which sends all its tokens to the general walk.
        let starts = first_rows.of_mode.iter().map(|&row| {
            if row < firsts_kept.len() {
                (first_row + row) as u8
            } else {
                Short::DEAD
            }
        });
        Self {
            classes: dfa.classes.map(|class| column_of[class as usize]),
            width: columns.len(),
            first_row: first_row as u8,
            endings: endings
                .iter()
                .flat_map(|ending| ending.to_le_bytes())
                .collect(),
            first_run: (endings.len() - runs.len() / Run::SIZE) as u8,
            starts: starts.collect(),
            rows,
            runs,
        }
    }

    pub fn view(&self) -> Short<'_> {
        Short {
            classes: &self.classes,
            rows: &self.rows,
            width: self.width,
            first_row: self.first_row,
            endings: &self.endings,
            starts: &self.starts,
            first_run: self.first_run,
            runs: &self.runs,
        }
    }
}

/// What it means for the short walk to end in `state`.
fn ending(spec: &Spec, dfa: &Dfa, state: StateId) -> u16 {
    let StateKind::Accept(id) = dfa.kinds[state.index()] else {
        return Short::UNSURE;
    };
    let rule = &spec.rules[id.index()];
    if dfa.heads[id.index()] != Head::Whole || id.0 >= u32::from(Short::CHANGES - Short::RULES) {
        Short::UNSURE
    } else if !rule.changes.is_empty() {
        Short::CHANGES + id.0 as u16
    } else if rule.action == Action::Skip {
        Short::SKIP
    } else {
        Short::RULES + id.0 as u16
    }
}

struct Chosen {
    state: StateId,
    run: Option<[u8; Run::SIZE]>,
}

/// Breadth first from the starts, over ASCII, and over the rest of UTF-8 where a run stops at it.
fn choose(
    spec: &Spec,
    dfa: &Dfa,
    edges: &EdgeCache<'_>,
    firsts: &[FirstRow],
    words: &[Ascii],
) -> Vec<Chosen> {
    let mut seen = vec![false; dfa.state_count()];
    let mut queue: Vec<(StateId, Ascii)> = Vec::new();
    for (first, &word) in firsts.iter().zip(words) {
        let targets = edges.of_row(&first.targets).targets;
        queue.extend(targets.iter().map(|edge| (edge.0, word)));
    }
    let (mut chosen, mut next) = (Vec::new(), 0);
    while next < queue.len() && firsts.len() + chosen.len() < ROOM {
        let (state, word) = queue[next];
        next += 1;
        if std::mem::replace(&mut seen[state.index()], true)
            || matches!(dfa.kinds[state.index()], StateKind::Test { .. })
            || is_inside_keyword(edges, state, word)
        {
            continue;
        }
        let run = run_of(dfa, edges, state, !spec.options.bytes);
        let own = edges.of(state);
        let stops_at_high = run.is_some_and(|run| run[Run::SHIFT] != 0);
        if (stops_at_high && own.high) || own.live == 0 {
            queue.extend(
                successors(dfa, state)
                    .into_iter()
                    .map(|target| (target, word)),
            );
        } else {
            queue.extend(own.targets.iter().map(|edge| (edge.0, word)));
        }
        chosen.push(Chosen { state, run });
    }
    chosen
}

/// Whether `state` is part-way through a word, and neither it nor the states just after it lead
/// on to anything else, such as a string with a prefix. The hash has taken such words already.
fn is_inside_keyword(edges: &EdgeCache<'_>, state: StateId, word: Ascii) -> bool {
    let own = edges.of(state);
    let only_words = |state: StateId| edges.of(state).live & !word == 0;
    own.live == word
        && word != 0
        && own.to(state) == 0
        && own.targets.iter().all(|edge| only_words(edge.0))
}
