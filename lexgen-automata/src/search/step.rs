//! Reading one symbol, when the answers to tests depend on symbols yet to come.

use super::{Context, Search};
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::RuleId;
use crate::util::sets::ascending;

/// What moving one walk or promise costs, in members of sets read.
const THREAD_COST: usize = 60;

/// Something that the rest of the input must bring about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Promise {
    pub state: StateId,
    pub want: Want,
    /// The rule on whose behalf it was made.
    pub rule: RuleId,
}

/// What a walk from a promise's state must do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Want {
    /// Meet `Found`, here or later.
    Finds,
    /// Never meet `Found`.
    Misses,
    /// Meet `Found` here.
    FindsNow,
    /// Accept the rule here, and nothing later.
    WinsNow,
    /// Never accept.
    Fails,
    /// Not accept here, and die on the next symbol.
    FailsNow,
}

const WANTS: [Want; 6] = [
    Want::Finds,
    Want::Misses,
    Want::FindsNow,
    Want::WinsNow,
    Want::Fails,
    Want::FailsNow,
];

/// All that the input on both sides of a place must be.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Surroundings {
    context: Context,
    pub promises: Vec<Promise>,
}

/// One way in which a step can go.
#[derive(Clone)]
pub struct Step {
    /// What each walk's tests came to, before the symbol.
    pub kinds: Vec<StateKind>,
    /// Where each walk is after it.
    pub walks: Vec<StateId>,
    /// The old promises keep their places. One that has been kept is in the dead state.
    pub around: Surroundings,
    /// How many walks and promises have been moved, and the answers guessed on the way.
    moved: usize,
    guesses: Vec<(AssertionId, bool)>,
}

impl Promise {
    pub fn new(state: StateId, want: Want, rule: RuleId) -> Self {
        Self { state, want, rule }
    }

    /// The promise that a walk accepts nothing more. All such are alike, whatever the rule.
    pub fn fails(state: StateId) -> Self {
        Self::new(state, Want::Fails, RuleId(0))
    }
}

impl Surroundings {
    pub fn at_start() -> Self {
        Self::after(Context(0))
    }

    pub(super) fn after(context: Context) -> Self {
        Self {
            context,
            promises: Vec::new(),
        }
    }

    /// Drops kept and repeated promises. Returns false if two contradict each other.
    pub fn normalize(&mut self) -> bool {
        self.promises.retain(|p| p.state != StateId::DEAD);
        self.promises = ascending(&self.promises);
        let clash = |pair: &[Promise]| {
            let wants = (pair[0].want, pair[1].want);
            pair[0].state == pair[1].state && wants == (Want::Finds, Want::Misses)
        };
        !self.promises.windows(2).any(clash)
    }

    pub(super) fn write(&self, key: &mut Vec<u32>) {
        key.push(self.context.0);
        for promise in &self.promises {
            key.extend_from_slice(&[promise.state.0, promise.want as u32, promise.rule.0]);
        }
    }

    pub(super) fn read(key: &[u32]) -> Self {
        let promise = |p: &[u32]| Promise::new(StateId(p[0]), WANTS[p[1] as usize], RuleId(p[2]));
        Self {
            context: Context(key[0]),
            promises: key[1..].chunks(3).map(promise).collect(),
        }
    }
}

impl Search<'_> {
    /// Every way to read `next`, or to end the input, that breaks no promise.
    pub fn step(
        &self,
        walks: &[StateId],
        around: &Surroundings,
        next: Option<Symbol>,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Limit> {
        let mut done = Vec::new();
        let context = match next {
            Some(symbol) => self.behind.next(around.context, symbol),
            None => Some(around.context).filter(|&at| self.behind.is_boundary(at)),
        };
        let Some(context) = context else {
            return Ok(done);
        };
        let mut forks = Vec::new();
        let mut step = Step {
            kinds: Vec::with_capacity(walks.len()),
            walks: walks.to_vec(),
            around: around.clone(),
            moved: 0,
            guesses: Vec::new(),
        };
        loop {
            let possible = self.finish(&mut step, next, &mut forks, budget)?;
            if possible {
                step.around.context = context;
                done.push(step);
            }
            let Some(fork) = forks.pop() else {
                return Ok(done);
            };
            step = fork;
        }
    }

    /// Moves the rest of a step's walks and promises. Returns false if a promise is broken.
    fn finish(
        &self,
        step: &mut Step,
        next: Option<Symbol>,
        forks: &mut Vec<Step>,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let automaton = &self.machine.automaton;
        let walks = step.walks.len();
        while step.moved < walks + step.around.promises.len() {
            let promise = step.moved.checked_sub(walks);
            let mut state = match promise {
                None => step.walks[step.moved],
                Some(index) => step.around.promises[index].state,
            };
            budget.read(THREAD_COST)?;
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                budget.read(THREAD_COST / 4 + 4 * step.guesses.len())?;
                let holds = self.answer(assertion, step, next, forks, budget)?;
                state = if holds { yes } else { no };
            }
            let kind = automaton.kind(state);
            let target = next.map_or(StateId::DEAD, |symbol| automaton.next(state, symbol));
            step.moved += 1;
            let Some(index) = promise else {
                step.kinds.push(kind);
                step.walks[step.moved - 1] = target;
                continue;
            };

            let Promise { want, rule, .. } = step.around.promises[index];
            let (wins, ends) = (kind == StateKind::Accept(rule), kind.is_final());
            let lives = target != StateId::DEAD;
            step.around.promises[index] = match want {
                Want::Finds | Want::FindsNow if ends => Promise::fails(StateId::DEAD),
                Want::Finds if lives => Promise::new(target, want, rule),
                Want::Misses | Want::Fails if !ends => Promise::new(target, want, rule),
                Want::WinsNow if wins => Promise::fails(target),
                Want::FailsNow if !ends && !lives => Promise::fails(target),
                _ => return Ok(false),
            };
        }
        Ok(true)
    }

    /// An assertion's answer. If it must be guessed, this step takes no and a fork takes yes.
    fn answer(
        &self,
        assertion: AssertionId,
        step: &mut Step,
        next: Option<Symbol>,
        forks: &mut Vec<Step>,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let guessed = || step.guesses.iter().find(|g| g.0 == assertion).map(|g| g.1);
        if let Some(answer) = self
            .settled(assertion, step.around.context, next)
            .or_else(guessed)
        {
            return Ok(answer);
        }
        let info = &self.patterns.assertions[assertion.index()];
        budget.read(THREAD_COST + 4 * step.around.promises.len())?;
        let guess = |step: &mut Step, answer, want| {
            step.guesses.push((assertion, answer));
            let ahead = self.machine.aheads[assertion.index()];
            let promise = ahead.map(|start| Promise::new(start, want, info.rule));
            step.around.promises.extend(promise);
        };
        let mut fork = step.clone();
        guess(&mut fork, true, Want::Finds);
        forks.push(fork);
        guess(step, false, Want::Misses);
        Ok(false)
    }
}
