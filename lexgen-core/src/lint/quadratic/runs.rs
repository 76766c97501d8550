//! Every run of the scanner over a whole input, as a graph.
//!
//! A run reads each symbol once. It guesses where each token ends, and promises what makes
//! the guess right: that the longer attempt fails, or that the trailing context is there.

use std::collections::BTreeSet;

use super::Model;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::{StateId, StateKind};
use crate::intern::Interner;
use crate::lint::modes::entered_by_code;
use crate::search::{Promise, Search, Surroundings, Want};
use crate::spec::{Action, ModeChange, ModeId, RuleId, Unmatched};

/// What keeping an edge costs for each promise, in members of sets read.
const EDGE_COST: usize = 150;

/// What a run is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// It is between tokens, where the input can end.
    Nothing,
    Token,
    /// The first symbol of an error, which is taken whatever it is.
    Unmatched,
    /// More of an error, for as long as the walk lives.
    Error,
    /// The head of this rule.
    Head(RuleId),
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// `None` where a token starts, which reads nothing.
    pub symbol: Option<Symbol>,
    /// The look-aheads that go on along it.
    pub threads: Vec<Thread>,
}

/// A promise that stands for input which will be read again.
pub struct Thread {
    /// Its place among the promises at each end of the edge.
    pub from: usize,
    pub to: usize,
    /// Whether another has come to the same state, so that it stands for one more.
    pub joined: bool,
    pub rule: RuleId,
}

pub struct Runs<'a> {
    search: &'a Search<'a>,
    model: &'a Model,
    entered: Vec<ModeId>,
    nodes: Interner,
    /// The number of promises at each node.
    pub promises: Vec<usize>,
    /// For each node that has been expanded, whether the input can end there.
    pub can_end: Vec<bool>,
    /// In breadth-first order from node 0.
    pub edges: Vec<Edge>,
}

/// A node, less its surroundings.
#[derive(Clone, Copy)]
struct Run {
    mode: ModeId,
    reading: Reading,
    state: StateId,
}

impl Run {
    fn between_tokens(mode: ModeId) -> Self {
        Self {
            mode,
            reading: Reading::Nothing,
            state: StateId::DEAD,
        }
    }
}

impl<'a> Runs<'a> {
    pub fn new(search: &'a Search<'a>, model: &'a Model, entered: &[bool]) -> Self {
        let modes = (0..entered.len()).map(ModeId::new);
        let mut runs = Self {
            search,
            model,
            entered: modes.filter(|mode| entered[mode.index()]).collect(),
            nodes: Interner::default(),
            promises: Vec::new(),
            can_end: Vec::new(),
            edges: Vec::new(),
        };
        runs.node(Run::between_tokens(ModeId(0)), &search.after(None));
        runs
    }

    /// Expands nodes until there are `size` such. Returns whether those are all.
    pub fn grow(&mut self, size: usize, budget: &mut Budget) -> Result<bool, Limit> {
        while self.can_end.len() < size.min(self.nodes.count()) {
            let can_end = self.expand(self.can_end.len(), budget)?;
            self.can_end.push(can_end);
        }
        Ok(self.can_end.len() == self.nodes.count())
    }

    fn node(&mut self, run: Run, around: &Surroundings) -> usize {
        let reading = match run.reading {
            Reading::Nothing => 0,
            Reading::Token => 1,
            Reading::Error => 2,
            Reading::Unmatched => 3,
            Reading::Head(rule) => 4 + rule.0,
        };
        let mut key = vec![run.mode.0, reading, run.state.0];
        around.write(&mut key);
        let (number, new) = self.nodes.intern(&key);
        if new {
            self.promises.push(around.promises.len());
        }
        number
    }

    fn expand(&mut self, node: usize, budget: &mut Budget) -> Result<bool, Limit> {
        let key = self.nodes.get(node);
        let around = Surroundings::read(&key[3..]);
        let run = Run {
            mode: ModeId(key[0]),
            reading: match key[1] {
                0 => Reading::Nothing,
                1 => Reading::Token,
                2 => Reading::Error,
                3 => Reading::Unmatched,
                head => Reading::Head(RuleId(head - 4)),
            },
            state: StateId(key[2]),
        };
        let search = self.search;
        if run.reading == Reading::Nothing {
            for (next, promises) in self.beginnings(run.mode) {
                self.connect(node, None, next, &around, &promises, budget)?;
            }
            return Ok(!search.step(&[], &around, None, budget)?.is_empty());
        }
        for &symbol in &search.symbols {
            for step in search.step(&[run.state], &around, Some(symbol), budget)? {
                let state = step.walks[0];
                for (next, promises) in self.sequels(Run { state, ..run }) {
                    self.connect(node, Some(symbol), next, &step.around, &promises, budget)?;
                }
            }
        }
        Ok(false)
    }

    /// What can start between tokens, each with what it promises.
    fn beginnings(&self, mode: ModeId) -> Vec<(Run, Vec<Promise>)> {
        let start = self.model.machine.automaton.starts[mode.index()];
        let run = |reading, state| Run {
            mode,
            reading,
            state,
        };
        let mut ways = vec![
            (run(Reading::Token, start), vec![]),
            (run(Reading::Unmatched, start), vec![Promise::fails(start)]),
        ];
        for (&rule, &(head, _)) in &self.model.parts {
            let modes = &self.search.patterns.spec.rules[rule.index()].modes;
            if modes.contains(&mode) && start != StateId::DEAD {
                let wins = Promise::new(start, Want::Wins, rule);
                ways.push((run(Reading::Head(rule), head), vec![wins]));
            }
        }
        ways
    }

    /// What a run that has just read a symbol can do, each with what it promises.
    fn sequels(&self, mut run: Run) -> Vec<(Run, Vec<Promise>)> {
        let Run { mode, state, .. } = run;
        let mut ways = Vec::new();
        if state == StateId::DEAD && run.reading != Reading::Unmatched {
            return ways;
        }
        if let Reading::Unmatched | Reading::Error = run.reading {
            run.reading = Reading::Error;
            let done = Run::between_tokens(mode);
            if self.search.patterns.spec.options.unmatched == Unmatched::OneCharacter {
                return vec![(done, vec![])];
            }
            ways.push((done, vec![Promise::new(state, Want::FailsNow, RuleId(0))]));
        }
        if state != StateId::DEAD {
            ways.push((run, vec![]));
        }
        for kind in self.outcomes(state) {
            let (rule, promises) = match (run.reading, kind) {
                (Reading::Token, StateKind::Accept(rule))
                    if !self.model.parts.contains_key(&rule) =>
                {
                    (rule, vec![Promise::new(state, Want::WinsNow, rule)])
                }
                (Reading::Head(rule), StateKind::Found) => {
                    let tail = Promise::new(self.model.parts[&rule].1, Want::Finds, rule);
                    (rule, vec![Promise::new(state, Want::FindsNow, rule), tail])
                }
                _ => continue,
            };
            let modes = self.modes_after(rule, mode).into_iter();
            ways.extend(modes.map(|mode| (Run::between_tokens(mode), promises.clone())));
        }
        ways
    }

    /// The kinds that a state's tests can come to.
    fn outcomes(&self, state: StateId) -> Vec<StateKind> {
        let (mut kinds, mut states) = (Vec::new(), vec![state]);
        let mut seen = BTreeSet::new();
        while let Some(state) = states.pop() {
            match self.model.machine.automaton.kind(state) {
                StateKind::Test { yes, no, .. } if seen.insert(state) => states.extend([yes, no]),
                kind if kind.is_final() && !kinds.contains(&kind) => kinds.push(kind),
                _ => {}
            }
        }
        kinds
    }

    /// The stack is not followed, so a pop can return to any mode.
    fn modes_after(&self, rule: RuleId, mode: ModeId) -> Vec<ModeId> {
        let spec = self.search.patterns.spec;
        let rule = &spec.rules[rule.index()];
        let mut modes = match rule.changes.last() {
            None => vec![mode],
            Some(&(ModeChange::Begin(mode) | ModeChange::Push(mode))) => vec![mode],
            Some(ModeChange::Pop) => self.entered.clone(),
        };
        if let Action::Code { .. } = rule.action {
            modes.push(ModeId(0));
            modes.extend(entered_by_code(spec));
            modes.sort_unstable();
            modes.dedup();
        }
        modes
    }

    fn connect(
        &mut self,
        from: usize,
        symbol: Option<Symbol>,
        run: Run,
        moved: &Surroundings,
        added: &[Promise],
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let all = [&moved.promises, added].concat();
        budget.read(EDGE_COST * (1 + all.len()))?;
        let mut around = moved.clone();
        around.promises.clone_from(&all);
        if !around.normalize() {
            return Ok(());
        }
        let mut threads = Vec::new();
        for (index, promise) in all[..self.promises[from]].iter().enumerate() {
            let is_read_again = matches!(promise.want, Want::Finds | Want::Misses | Want::Wins);
            if let (Ok(to), true) = (around.promises.binary_search(promise), is_read_again) {
                threads.push(Thread {
                    from: index,
                    to,
                    joined: all.iter().filter(|&other| other == promise).count() > 1,
                    rule: promise.rule,
                });
            }
        }
        let to = self.node(run, &around);
        self.edges.push(Edge {
            from,
            to,
            symbol,
            threads,
        });
        Ok(())
    }
}
