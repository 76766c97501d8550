//! Proves what each candidate is.
//!
//! The candidates that start with one byte share a *usual* resolution, such as that of a name. The
//! exceptions, such as keywords, are listed by key.

use lexgen_runtime::__private::Plan;

use super::resolution::{MAX_LITERAL, Resolution, Resolved};
use super::roles::Roles;
use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, LETTERS, UPPER, only};
use crate::fast_path::keywords::Names;
use crate::fast_path::view::DfaView;
use crate::util::map::Map;

/// The most keys in one plan, which then has 200 KB of them. The words of a first byte that would
/// pass it are left in doubt.
const MAX_KEYS: usize = 16_000;
/// Keywords have about as many prefixes as states, and far more means a class and not a list. So a
/// search from one first byte may visit a few for each state, and some more in a small DFA.
const VISITS_PER_STATE: usize = 4;
const SPARE_VISITS: usize = 256;
/// The same for the searches from all first bytes together, few of which have many keywords.
const ALL_VISITS_PER_STATE: usize = 16;
const ALL_SPARE_VISITS: usize = 4096;

pub struct Resolutions {
    /// For each ASCII byte, the resolution of any candidate that starts with it and has no key.
    pub usual: [Option<Resolution>; 128],
    /// The same for a candidate that starts with a non-ASCII name character.
    pub non_ascii: Option<Resolution>,
    /// The candidates that have each key. There are several only where the key is long.
    pub by_key: Map<u64, Vec<Resolved>>,
    /// Each state that a word with a usual resolution passes through, with the state that it
    /// settles in.
    pub word_states: Vec<(StateId, StateId)>,
}

/// One kind of candidate that is a run of bytes.
struct Runs<'a> {
    dfa: &'a DfaView<'a>,
    start: StateId,
    bytes: Ascii,
    fold: bool,
    /// Bounds the searches from all first bytes together.
    visits_left: usize,
}

impl Resolutions {
    pub fn of<'a>(dfa: &'a DfaView<'a>, roles: &Roles) -> Self {
        let mut all = Self {
            usual: [None; 128],
            non_ascii: None,
            by_key: Map::default(),
            word_states: Vec::new(),
        };
        let visits_left = ALL_SPARE_VISITS + ALL_VISITS_PER_STATE * dfa.raw.state_count();
        let (start, unproved) = (roles.start, roles.unproved());
        let runs = |bytes, fold| Runs {
            dfa,
            start,
            bytes,
            fold,
            visits_left,
        };
        let words = &mut runs(roles.word, roles.has(Plan::FOLD));
        let operators = &mut runs(roles.firsts, false);
        let spaces = &mut runs(roles.space, false);
        // Whatever starts with a sticky byte is walked from the space before it.
        let mut firsts = !roles.sticky;
        if words.fold {
            firsts &= !bytes::lowered(roles.sticky) & !UPPER;
        }
        for byte in bytes::members(firsts) {
            let (state, is_in) = (dfa.next(start, byte), |set| bytes::has(set, byte));
            all.usual[usize::from(byte)] = match roles.proved.get(&byte) {
                Some(&resolution) => {
                    // An empty string never reaches the body, for which the resolution was proved.
                    let empty = dfa.resolution(dfa.next(state, byte));
                    if roles.quotes.contains(&byte) && empty != resolution {
                        all.add([(vec![byte, byte], empty)]);
                    } else if roles.sign == Some(byte) {
                        all.add([(vec![byte], dfa.resolution(state))]);
                    }
                    resolution
                }
                None if is_in(roles.word | roles.sigils) => all.add_runs(byte, words),
                None if is_in(roles.space) && roles.has(Plan::SKIP_SPACE) => None,
                None if is_in(roles.space) => all.add_runs(byte, spaces),
                None if is_in(unproved) => {
                    // Among runs of operators this opens a line comment, and the literals that
                    // start with it are not yet listed.
                    let is_unlisted = roles.operator_runs && is_in(roles.firsts);
                    let rest = if is_unlisted { roles.firsts } else { 0 };
                    all.add(dfa.literals(start, only(byte), rest));
                    None
                }
                None if is_in(roles.firsts) => all.add_runs(byte, operators),
                None => dfa.resolution(state),
            };
        }
        let literals = roles.literals.iter().cloned();
        all.add(literals.filter(|(text, _)| bytes::has(firsts, text[0])));
        all
    }

    fn add(&mut self, exceptions: impl IntoIterator<Item = Resolved>) {
        for exception in exceptions {
            let list = self.by_key.get_or_insert_with(&key(&exception.0), Vec::new);
            list.push(exception);
        }
    }

    /// The usual resolution of `first` followed by a run, having added its exceptions.
    fn add_runs(&mut self, first: u8, runs: &mut Runs<'_>) -> Option<Resolution> {
        let room = MAX_KEYS.saturating_sub(self.by_key.values().len());
        let usual = self.add_keywords(first, runs, room);
        // With no usual resolution, the keywords that start here can still be had by key.
        if usual.is_none() && !runs.fold {
            let literals = runs.dfa.literals(runs.start, only(first), runs.bytes);
            self.add(literals.into_iter().take(room));
        }
        usual
    }

    /// The same, but it adds nothing if there are more than `room` exceptions, or no end of them.
    fn add_keywords(&mut self, first: u8, runs: &mut Runs<'_>, room: usize) -> Option<Resolution> {
        let (dfa, start, bytes, fold) = (runs.dfa, runs.start, runs.bytes, runs.fold);
        let after = dfa.next(start, first);
        let loops = |state: &StateId| bytes & !dfa.edges(*state).loops == 0;
        let settle = |byte: u8| dfa.looping_token(after, byte).filter(loops);
        let last = bytes.checked_ilog2()? as u8;
        let state = settle(b'z').or_else(|| settle(last))?;
        let mut usual = dfa.resolution_before(&[state], bytes)?;
        // A caseless keyword may go on above ASCII, as `k` does to the Kelvin sign.
        usual.followers.high = bytes::ALL;
        let is_usual = |resolution| Resolution::both(resolution, Some(usual)) == Some(usual);
        // A state that loops has no end of runs after it, so they must all be usual.
        let admits = |from: StateId| {
            let edges = dfa.edges(from);
            edges.loops & bytes == 0
                || bytes & !(edges.loops | edges.to(state)) == 0
                    && is_usual(dfa.resolution_before(&[from], bytes))
        };
        let share = (runs.visits_left).min(SPARE_VISITS + VISITS_PER_STATE * dfa.raw.state_count());
        let mut left = share;
        let prefixes =
            Names { state, bytes, fold }.prefixes(dfa, (start, first), &mut left, &admits);
        runs.visits_left -= share - left;

        let (mut exceptions, mut passed) = (Vec::new(), Vec::new());
        for prefix in prefixes? {
            let resolution = dfa.resolution_before(&prefix.states, bytes);
            exceptions.extend((!is_usual(resolution)).then_some((prefix.text, resolution)));
            passed.extend_from_slice(&prefix.states);
        }
        if exceptions.len() > room {
            return None;
        }
        self.add(exceptions);
        if bytes & LETTERS != 0 {
            // The engine takes no non-ASCII name character straight after a sigil, so the sigil's
            // own state counts only if a word can be in it later too.
            let is_left = !bytes::has(bytes, first) && dfa.edges(after).loops & bytes == 0;
            let passed = passed[usize::from(is_left)..].iter().chain([&state]);
            self.word_states.extend(passed.map(|&from| (from, state)));
        }
        Some(usual)
    }
}

/// The key of a candidate.
pub fn key(text: &[u8]) -> u64 {
    let (mut word, kept) = ([0; MAX_LITERAL], text.len().min(MAX_LITERAL));
    word[..kept].copy_from_slice(&text[..kept]);
    Plan::key(u64::from_le_bytes(word), text.len())
}
