//! Proves what each candidate is: one resolution for each first byte, and the exceptions by key.

use lexgen_runtime::__private::Plan;

use super::super::bytes::{self, Ascii, only};
use super::super::runs::loops_on;
use super::mode::{Mode, Next, Resolution};
use super::roles::Roles;
use crate::dfa::StateId;
use crate::util::map::Map;
use crate::util::sets::ascending;

/// The most keys in one plan. The words of a first byte that would pass it are left in doubt.
const MAX_KEYS: usize = 16_000;

/// `None` is a resolution of doubt.
pub struct Resolutions {
    /// For each ASCII byte, the resolution of any candidate that starts with it and has no key.
    pub by_first: Vec<Option<Resolution>>,
    /// The candidates that have each key. There are several only where the key is long.
    pub exact: Map<u64, Vec<Judged>>,
    /// Each state that a word with a usual resolution passes through, with the state that it
    /// settles in.
    pub word_states: Vec<(StateId, StateId)>,
    /// The resolution of a candidate that starts with a non-ASCII name character.
    pub non_ascii: Option<Resolution>,
}

/// A candidate, and its resolution.
pub type Judged = (Vec<u8>, Option<Resolution>);

impl Resolutions {
    pub fn of(mode: &Mode<'_>, roles: &Roles) -> Self {
        let mut resolutions = Self {
            by_first: vec![None; 128],
            exact: Map::default(),
            word_states: Vec::new(),
            non_ascii: None,
        };
        let fold = roles.has(Plan::FOLD);
        let mut words = Runs::new(mode, roles.word, fold);
        let mut operators = Runs::new(mode, roles.firsts, false);
        let mut spaces = Runs::new(mode, roles.space, false);
        // Whatever starts with a sticky byte is walked from the space before it.
        let mut firsts = !roles.sticky;
        if fold {
            firsts &= !bytes::lowered(roles.sticky) & !bytes::UPPER;
        }
        for byte in bytes::members(firsts) {
            let state = mode.first.on(byte);
            let alone = mode.resolution(state);
            resolutions.by_first[byte as usize] = if let Some(&resolution) = roles.proved.get(&byte)
            {
                if roles.quotes.contains(&byte) {
                    // An empty string never reaches the body, for which the resolution was proved.
                    let empty = mode.resolution(mode.dfa.next(state, byte));
                    if empty != resolution {
                        resolutions.add(&[byte, byte], empty);
                    }
                } else if roles.sign == Some(byte) {
                    resolutions.add(&[byte], alone);
                }
                resolution
            } else if bytes::has(roles.word | roles.sigils, byte) {
                resolutions.add_run(&mut words, byte)
            } else if bytes::has(roles.space, byte) {
                let yielded = !roles.has(Plan::SKIP_SPACE);
                yielded
                    .then(|| resolutions.add_run(&mut spaces, byte))
                    .flatten()
            } else if bytes::has(roles.unproved(), byte) {
                // With runs of operators, this opens a line comment, and no literal of it is
                // listed.
                let set = if roles.operator_runs && bytes::has(roles.firsts, byte) {
                    roles.firsts
                } else {
                    0
                };
                for (text, state) in mode.literals(only(byte), set) {
                    resolutions.add(&text, mode.resolution(state));
                }
                None
            } else if bytes::has(roles.firsts, byte) {
                resolutions.add_run(&mut operators, byte)
            } else {
                alone
            };
        }
        for (text, state) in &roles.literals {
            if bytes::has(firsts, text[0]) {
                resolutions.add(text, mode.resolution(*state));
            }
        }
        resolutions
    }

    /// The followers of every resolution but those of doubt.
    pub fn followers(&self, roles: &Roles) -> Vec<Next> {
        let mut all = self.by_first.clone();
        for candidates in self.exact.values() {
            for candidate in candidates {
                all.push(candidate.1);
            }
        }
        all.push(self.non_ascii);
        all.extend_from_slice(&roles.two_numbers);
        all.iter()
            .flatten()
            .map(|resolution| resolution.followers)
            .collect()
    }

    fn add(&mut self, text: &[u8], resolution: Option<Resolution>) {
        let candidates = self.exact.get_or_insert_with(&key(text), Vec::new);
        candidates.push((text.to_vec(), resolution));
    }

    /// The resolution of `first` followed by a run, having added the runs that it is wrong for.
    fn add_run(&mut self, runs: &mut Runs<'_>, first: u8) -> Option<Resolution> {
        let room = MAX_KEYS.saturating_sub(self.exact.values().len());
        if let Some(found) = runs.exceptions(first, room) {
            for (text, resolution) in found.exceptions {
                self.add(&text, resolution);
            }
            if runs.set & bytes::LETTERS != 0 {
                // The engine takes no non-ASCII name character straight after a sigil, so the
                // sigil's own state counts only if a word can be in it later too.
                let after = runs.mode.first.on(first);
                let is_left = !bytes::has(runs.set, first)
                    && runs.mode.edges.of(after).to(after) & runs.set == 0;
                let states = found.states.into_iter().skip(usize::from(is_left));
                let states = states.chain([found.settled]);
                self.word_states
                    .extend(states.map(|state| (state, found.settled)));
            }
            return Some(found.usual);
        }
        // With no usual resolution, the keywords that start here can still be had by key.
        if !runs.fold {
            for (text, state) in runs
                .mode
                .literals(only(first), runs.set)
                .into_iter()
                .take(room)
            {
                self.add(&text, runs.mode.resolution(state));
            }
        }
        None
    }
}

/// What the runs from one first byte are.
struct Found {
    usual: Resolution,
    settled: StateId,
    /// The states on the way, from the one after the first byte.
    states: Vec<StateId>,
    exceptions: Vec<Judged>,
}

/// The search for the few runs of `set` whose resolution is not the usual one: the keywords.
struct Runs<'a> {
    mode: &'a Mode<'a>,
    set: Ascii,
    fold: bool,
    /// By the state that runs settle in: whether all runs from a state have its resolution.
    uniform: Map<(StateId, StateId), bool>,
    /// Bounds the search over all first bytes.
    visits_left: usize,
}

impl<'a> Runs<'a> {
    fn new(mode: &'a Mode<'a>, set: Ascii, fold: bool) -> Self {
        Self {
            mode,
            set,
            fold,
            uniform: Map::default(),
            visits_left: 4096 + 16 * mode.dfa.state_count(),
        }
    }

    /// The states that `byte` leads to from `states`, in either case if case is folded.
    fn step(&self, states: &[StateId], byte: u8) -> Vec<StateId> {
        let mut next = Vec::new();
        for &state in states {
            next.push(self.mode.dfa.next(state, byte));
            if self.fold && byte.is_ascii_lowercase() {
                next.push(self.mode.dfa.next(state, byte.to_ascii_uppercase()));
            }
        }
        ascending(&next)
    }

    /// The resolution of a whole run that leads to one of `states`.
    fn resolution(&self, states: &[StateId]) -> Option<Resolution> {
        let resolutions = states.iter().map(|&state| self.mode.resolution(state));
        let mut resolution = resolutions.reduce(Resolution::both).flatten()?;
        resolution.followers.ascii &= !self.set;
        Some(resolution)
    }

    fn is_usual(resolution: Option<Resolution>, usual: Resolution) -> bool {
        Resolution::both(resolution, Some(usual)) == Some(usual)
    }

    /// Whether every run from `state` has the resolution of `settled`. To be quick, this looks only
    /// at states whose edges all go to themselves or to `settled`; any other is searched.
    fn is_uniform(&mut self, state: StateId, settled: StateId, usual: Resolution) -> bool {
        if state == settled {
            return true;
        }
        if let Some(&known) = self.uniform.get(&(settled, state)) {
            return known;
        }
        let edges = self.mode.edges.of(state);
        let uniform = (edges.to(state) | edges.to(settled)) & self.set == self.set
            && Self::is_usual(self.resolution(&[state]), usual);
        self.uniform.insert(&(settled, state), uniform);
        uniform
    }

    /// `None` if there are more than `room` exceptions, or no end of them.
    fn exceptions(&mut self, first: u8, room: usize) -> Option<Found> {
        let mode = self.mode;
        let mut start = vec![mode.first.on(first)];
        if self.fold && first.is_ascii_lowercase() {
            start.push(mode.first.on(first.to_ascii_uppercase()));
        }
        let settles = |byte: u8| {
            mode.fixed_point(start[0], byte)
                .filter(|&state| loops_on(mode.edges, state, self.set))
        };
        let last = self.set.checked_ilog2()? as u8;
        let settled = settles(b'z').or_else(|| settles(last))?;
        let mut usual = self.resolution(&[settled])?;
        // A caseless keyword may go on above ASCII, as `k` does to the Kelvin sign.
        usual.followers.high = true;

        let (mut exceptions, mut passed) = (Vec::new(), Vec::new());
        let mut open = vec![(vec![first], start)];
        // Keywords have about as many prefixes as states. Far more means a class, not a list.
        let mut visits_left = self.visits_left.min(256 + 4 * mode.dfa.state_count());
        while let Some((text, states)) = open.pop() {
            visits_left = visits_left.checked_sub(1)?;
            self.visits_left -= 1;
            passed.extend(states.iter().filter(|&&state| state != settled));
            let mut onward = 0;
            for state in &states {
                if self.is_uniform(*state, settled, usual) {
                    continue;
                }
                let edges = mode.edges.of(*state);
                // A state that loops, or can die, has no end of odd runs after it.
                if edges.to(*state) & self.set != 0 || edges.live & self.set != self.set {
                    return None;
                }
                onward |= self.set & !edges.to(settled);
            }
            if exceptions.len() >= room || text.len() == 63 {
                return None;
            }
            for byte in bytes::members(if self.fold {
                bytes::lowered(onward)
            } else {
                onward
            }) {
                open.push(([&text[..], &[byte]].concat(), self.step(&states, byte)));
            }
            let resolution = self.resolution(&states);
            if !Self::is_usual(resolution, usual) {
                exceptions.push((text, resolution));
            }
        }
        Some(Found {
            usual,
            settled,
            states: passed,
            exceptions,
        })
    }
}

/// The key of a candidate.
pub fn key(text: &[u8]) -> u64 {
    let mut word = [0; 8];
    let kept = text.len().min(8);
    word[..kept].copy_from_slice(&text[..kept]);
    Plan::key(u64::from_le_bytes(word), text.len())
}
