//! One rule as an NFA whose choices are in order of preference, with a tag at each end of a group.
//!
//! Repeats take the shapes that the `regex` crate gives them. That decides what a group holds
//! where an iteration can be empty.

use crate::budget::{Budget, Limit};
use crate::prepare::{Label, Leaf, Patterns};
use crate::spec::{Forest, Node, NodeId};
use crate::util::id::define_id;
use crate::util::map::Map;

define_id! {
    /// A place in [`Nfa::steps`].
    StepId
}
define_id! {
    /// Twice a group's place in [`Nfa::names`], plus one for its end.
    Tag
}

pub const START: StepId = StepId(0);
pub const ACCEPT: StepId = StepId(1);

/// What a step costs to make, in members of sets stored.
const STEP_COST: usize = 4;

pub struct Nfa {
    pub steps: Vec<Step>,
    pub names: Vec<String>,
}

/// A state, with what it does and where it may go on to, the preferred first.
#[derive(Clone)]
pub struct Step {
    pub op: Op,
    pub targets: Vec<StepId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Choose,
    /// Reads a symbol, or asks an assertion.
    Pass(Label),
    Tag(Tag),
    /// Starts the embedded DFA of an `and` or `except`, which runs beside its left operand.
    Enter(usize),
    /// Goes on only if the DFA that was last started accepts here.
    Leave,
}

/// For each node, whether a group in it can take part. None can in a look-ahead or a filter.
pub fn holders(forest: &Forest) -> Vec<bool> {
    let mut holds: Vec<bool> = Vec::new();
    for node in forest.nodes() {
        let mut any = false;
        match node {
            Node::Group { .. } => any = true,
            Node::And(left, _) | Node::Except(left, _) => any = holds[left.index()],
            Node::Assert { .. } | Node::Not { .. } => {}
            _ => node.each_child(|child| any |= holds[child.index()]),
        }
        holds.push(any);
    }
    holds
}

enum Task {
    /// Makes the first step match the node, and then go on to the second.
    Build(NodeId, StepId, StepId),
    /// The group of this number is no longer open.
    Close(usize),
}

struct Builder<'a> {
    nfa: Nfa,
    patterns: &'a Patterns<'a>,
    holds_group: &'a [bool],
    tasks: Vec<Task>,
    numbers: Map<str, usize>,
    is_open: Vec<bool>,
}

impl Nfa {
    pub fn of(
        mut root: NodeId,
        patterns: &Patterns,
        holds_group: &[bool],
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        // The token has passed any filter of the whole pattern already.
        while let Node::Named { body, .. } | Node::And(body, _) | Node::Except(body, _) =
            patterns.spec.forest[root]
        {
            root = body;
        }
        let mut builder = Builder {
            nfa: Self {
                steps: Vec::new(),
                names: Vec::new(),
            },
            patterns,
            holds_group,
            tasks: vec![Task::Build(root, START, ACCEPT)],
            numbers: Map::default(),
            is_open: Vec::new(),
        };
        builder.add(Op::Choose, &[]);
        builder.add(Op::Choose, &[]);
        while let Some(task) = builder.tasks.pop() {
            let (steps, tasks) = (builder.nfa.steps.len(), builder.tasks.len());
            match task {
                Task::Build(node, at, next) => builder.build(node, at, next, budget)?,
                Task::Close(group) => builder.is_open[group] = false,
            }
            // The leftmost is to be taken first, so that names are numbered as they are written.
            builder.tasks[tasks..].reverse();
            budget.store(1 + STEP_COST * (builder.nfa.steps.len() - steps))?;
        }
        Ok(builder.nfa)
    }
}

impl Builder<'_> {
    fn add(&mut self, op: Op, targets: &[StepId]) -> StepId {
        let targets = targets.to_vec();
        self.nfa.steps.push(Step { op, targets });
        StepId::new(self.nfa.steps.len() - 1)
    }

    fn set(&mut self, at: StepId, op: Op, targets: &[StepId]) {
        let targets = targets.to_vec();
        self.nfa.steps[at.index()] = Step { op, targets };
    }

    /// A new step that will match `node` and go on to `next`.
    fn before(&mut self, node: NodeId, next: StepId) -> StepId {
        let at = self.add(Op::Choose, &[]);
        self.tasks.push(Task::Build(node, at, next));
        at
    }

    /// Makes `at` match `node`, and gives a new step that it goes on to.
    fn after(&mut self, node: NodeId, at: StepId) -> StepId {
        let next = self.add(Op::Choose, &[]);
        self.tasks.push(Task::Build(node, at, next));
        next
    }

    fn build(
        &mut self,
        id: NodeId,
        at: StepId,
        next: StepId,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let patterns = self.patterns;
        match (patterns.leaf(id), &patterns.spec.forest[id]) {
            (Leaf::Set(set), _) => self.set(at, Op::Pass(Label::Set(set)), &[next]),
            (Leaf::Assertion(assertion), &Node::Assert { holds, .. }) => {
                self.set(at, Op::Pass(Label::Assert { assertion, holds }), &[next]);
            }
            (Leaf::Embedded(dfa), &(Node::And(left, _) | Node::Except(left, _)))
                if self.holds_group[left.index()] =>
            {
                let leave = self.add(Op::Leave, &[next]);
                let body = self.before(left, leave);
                self.set(at, Op::Enter(dfa), &[body]);
            }
            (Leaf::Embedded(dfa), _) => self.embed(dfa, at, next),
            (_, Node::Concat(parts)) => {
                let last = parts.iter().fold(at, |at, &part| self.after(part, at));
                self.set(last, Op::Choose, &[next]);
            }
            (_, Node::Alt(choices)) => {
                let choices: Vec<_> = choices.iter().map(|&it| self.before(it, next)).collect();
                self.set(at, Op::Choose, &choices);
            }
            (
                _,
                &Node::Repeat {
                    body,
                    min,
                    max,
                    lazy,
                },
            ) => {
                // A body that takes no text gains nothing by a second pass.
                let (min, max) = match patterns.facts(body).width {
                    Some(0) => (min.min(1), Some(max.unwrap_or(1).min(1))),
                    _ => (min, max),
                };
                budget.add_positions(max.unwrap_or(min) as usize)?;
                self.repeat(body, (min, max), lazy, at, next);
            }
            (_, Node::Group { name, body }) => self.group(name, *body, at, next),
            (_, &Node::Named { body, .. }) => self.tasks.push(Task::Build(body, at, next)),
            _ => self.set(at, Op::Choose, &[next]),
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        body: NodeId,
        (min, max): (u32, Option<u32>),
        lazy: bool,
        mut at: StepId,
        next: StepId,
    ) {
        let choice = |again| if lazy { [next, again] } else { [again, next] };
        for _ in u32::from(max.is_none())..min {
            at = self.after(body, at);
        }
        match max {
            Some(max) => {
                for _ in min..max {
                    let copy = self.add(Op::Choose, &[]);
                    self.set(at, Op::Choose, &choice(copy));
                    at = self.after(body, copy);
                }
                self.set(at, Op::Choose, &[next]);
            }
            None if min == 0 && self.patterns.facts(body).shortest > 0 => {
                let copy = self.before(body, at);
                self.set(at, Op::Choose, &choice(copy));
            }
            // A star whose body may be empty is an optional plus.
            None => {
                if min == 0 {
                    let copy = self.add(Op::Choose, &[]);
                    self.set(at, Op::Choose, &choice(copy));
                    at = copy;
                }
                let again = self.after(body, at);
                self.set(again, Op::Choose, &choice(at));
            }
        }
    }

    fn group(&mut self, name: &str, body: NodeId, at: StepId, next: StepId) {
        let group = *self.numbers.get_or_insert_with(name, || {
            self.nfa.names.push(name.to_owned());
            self.is_open.push(false);
            self.is_open.len() - 1
        });
        // Of two groups with one name, one inside the other, the outer has always matched last.
        if std::mem::replace(&mut self.is_open[group], true) {
            return self.tasks.push(Task::Build(body, at, next));
        }
        let end = self.add(Op::Tag(Tag::new(2 * group + 1)), &[next]);
        let body = self.before(body, end);
        self.set(at, Op::Tag(Tag::new(2 * group)), &[body]);
        self.tasks.push(Task::Close(group));
    }

    /// Copies in a DFA, which prefers to read on.
    fn embed(&mut self, dfa: usize, at: StepId, next: StepId) {
        let (dfa, first) = (self.patterns.embedded(dfa), self.nfa.steps.len());
        for _ in &dfa.states {
            self.add(Op::Choose, &[]);
        }
        for (index, state) in dfa.states.iter().enumerate() {
            let mut choices = Vec::new();
            for &(label, target) in &state.edges {
                choices.push(self.add(Op::Pass(label), &[StepId::new(first + target)]));
            }
            choices.extend(state.is_final.then_some(next));
            self.set(StepId::new(first + index), Op::Choose, &choices);
        }
        self.set(at, Op::Choose, &[StepId::new(first + dfa.start)]);
    }
}
