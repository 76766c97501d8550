//! The short table: the states nearest the start, without the keywords' own.

use lexgen_runtime::__private::{Run, Short};

use super::bytes::{Ascii, EdgeCache};
use super::numbering::successors;
use super::runs::run_of;
use super::start::{FirstRow, FirstRows};
use crate::dfa::{Dfa, Head, StateId, StateKind};
use crate::intern::Interner;
use crate::sets::ascending;
use crate::spec::{Action, Spec};

/// State numbers are bytes; two are taken, and one is kept so that `first_ordinary` fits a byte too.
const ROOM: usize = 253;
/// The most states that the first bytes above ASCII may lead to, if those are to be taken in.
/// A class such as `[^<]` has 7 and the dead state, and Unicode names have several times as many.
const FEW_LEADS: usize = 12;

#[derive(Clone)]
pub struct ShortBuf {
    classes: [u8; 256],
    columns: Vec<u8>,
    height: usize,
    first_row: u8,
    endings: Vec<u8>,
    first_ordinary: u8,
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
        let [last_states, ordinary, with_runs] = kinds;

        // The modes' first rows come last.
        let mut endings = vec![Short::UNSURE; 2];
        let mut numbers = vec![Short::LEAVE; dfa.state_count()];
        numbers[StateId::DEAD.index()] = Short::DEAD;
        let (mut sources, mut runs): (Vec<&[StateId]>, Vec<u8>) = Default::default();
        for &kind in &[&last_states, &with_runs, &ordinary] {
            for chosen in kind {
                numbers[chosen.state.index()] = endings.len() as u8;
                endings.push(ending(spec, dfa, chosen.state));
                if goes_on(chosen) {
                    sources.push(dfa.row(chosen.state));
                }
                if let Some(run) = &chosen.run {
                    runs.extend_from_slice(run);
                }
            }
        }
        let mut starts = Vec::new();
        for &row in &first_rows.of_mode {
            // A mode that found no room starts dead, which sends its tokens to the general walk.
            let is_kept = row < firsts_kept.len();
            starts.push(if is_kept {
                (endings.len() + row) as u8
            } else {
                Short::DEAD
            });
        }
        for first in firsts_kept {
            sources.push(&first.targets);
            endings.push(Short::UNSURE);
        }

        // Classes that these states do not tell apart share a column.
        let (mut known, mut column_of) = (Interner::default(), Vec::new());
        for class in 0..dfa.class_count {
            let mut column = Vec::new();
            for row in &sources {
                column.push(u32::from(numbers[row[class].index()]));
            }
            column_of.push(known.intern(&column).0 as u8);
        }
        let mut classes = dfa.classes;
        for class in &mut classes {
            *class = column_of[usize::from(*class)];
        }
        let mut ending_bytes = Vec::new();
        for ending in &endings {
            ending_bytes.extend_from_slice(&ending.to_le_bytes());
        }
        let first_row = 2 + last_states.len();
        Self {
            classes,
            columns: known
                .into_items()
                .iter()
                .map(|&state| state as u8)
                .collect(),
            height: sources.len(),
            first_row: first_row as u8,
            endings: ending_bytes,
            first_ordinary: (first_row + with_runs.len()) as u8,
            starts,
            runs,
        }
    }

    pub fn view(&self) -> Short<'_> {
        Short {
            classes: &self.classes,
            columns: &self.columns,
            height: self.height,
            first_row: self.first_row,
            endings: &self.endings,
            starts: &self.starts,
            first_ordinary: self.first_ordinary,
            runs: &self.runs,
        }
    }
}

/// What it means for the short walk to end in `state`.
fn ending(spec: &Spec, dfa: &Dfa, state: StateId) -> u16 {
    let StateKind::Accept(id) = dfa.kinds[state.index()] else {
        return match dfa.kinds[state.index()] {
            StateKind::Plain => Short::NO_MATCH,
            _ => Short::UNSURE,
        };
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

/// Breadth first from the starts, over ASCII. The rest of UTF-8 is followed where it stops a run
/// of text, or starts tokens in few ways.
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
        let mut leads = Vec::new();
        for &class in &dfa.classes[0x80..] {
            leads.push(first.targets[usize::from(class)]);
        }
        let leads = ascending(&leads);
        if leads.len() <= FEW_LEADS {
            queue.extend(leads.iter().map(|&lead| (lead, word)));
        }
    }
    let (mut chosen, mut next) = (Vec::new(), 0);
    while next < queue.len() && firsts.len() + chosen.len() < ROOM {
        let (state, word) = queue[next];
        next += 1;
        if state == StateId::DEAD
            || std::mem::replace(&mut seen[state.index()], true)
            || matches!(dfa.kinds[state.index()], StateKind::Test { .. })
            || is_inside_keyword(edges, state, word)
        {
            continue;
        }
        let run = run_of(dfa, edges, state, !spec.options.bytes);
        let own = edges.of(state);
        let is_text = run.is_some_and(|run| Run(&run).has_few_stops() && run[Run::HIGH] != 0);
        if (is_text && own.high) || own.live == 0 {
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
