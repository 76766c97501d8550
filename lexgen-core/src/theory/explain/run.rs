//! Runs a construction's DFA on some text as the engine would, keeping each step.
//!
//! This is the textbook's longest match, with the engine's rules for errors, trailing context and
//! modes. `scan.js` does the same in the HTML page, so a change here goes there too.

use lexgen_runtime::__private::STACK_LIMIT;

use crate::dfa::{AssertionId, StateId, StateKind};
use crate::followpos::{Goal, Root, Source};
use crate::spec::{ModeChange, ModeId, Rule, RuleId, Spec, Trigger, Unmatched};
use crate::theory::automaton::Guarded;
use crate::theory::chars::CharSet;
use crate::theory::construct::{Prepared, Work, parts};
use crate::theory::error::{Error, Result};

/// The DFA of a construction, whose states keep their numbers, with all that a run needs.
pub struct Runner<'a> {
    pub spec: &'a Spec,
    pub guarded: Guarded,
    /// For each rule with trailing context, the starts of its head and its tail.
    pub splits: Vec<Option<[StateId; 2]>>,
}

/// How a state was reached.
#[derive(Clone, Copy)]
pub enum Via {
    Start,
    /// By reading what stands at this offset.
    Read(usize),
    Answer(AssertionId, bool),
}

/// One match or error. Offsets count characters, or bytes where the DFA reads those.
#[derive(Default)]
pub struct Lexeme {
    pub mode: ModeId,
    pub start: usize,
    /// The last state is dead unless the input ended.
    pub visits: Vec<(Via, StateId)>,
    pub last_accept: Option<(usize, StateId)>,
    /// How far the DFA read and lived.
    pub reached: usize,
    pub end: usize,
    pub rule: Option<RuleId>,
    /// The mode change that could not be made, which turns the match into an error.
    pub failed: Option<ModeChange>,
    /// Whether it is the error that ends a cycle of empty matches.
    pub is_cycle: bool,
    pub next_mode: ModeId,
}

impl<'a> Runner<'a> {
    pub fn new(prepared: &Prepared<'a>, work: &Work) -> Result<Self> {
        let spec = &prepared.rules.spec;
        let mut guarded = Guarded::new(work.automaton().clone(), &prepared.patterns);
        let mut splits = vec![None; spec.rules.len()];
        for root in &prepared.roots {
            let mut append = |part| {
                let part = Root::part(Source::Language(part), Goal::Found, root.rule);
                Ok::<_, Error>(guarded.automaton.append(&prepared.automaton(part)?))
            };
            if let [head, tail] = parts(root)[..] {
                splits[root.rule.index()] = Some([append(head)?, append(tail)?]);
            }
        }
        Ok(Self {
            spec,
            guarded,
            splits,
        })
    }

    pub fn end_rule(&self, mode: ModeId) -> Option<RuleId> {
        let ends = |rule: &Rule| rule.trigger == Trigger::End && rule.modes.contains(&mode);
        self.spec.rules.iter().position(ends).map(RuleId::new)
    }

    /// Every lexeme of `text`, and last any rule for the end of input.
    pub fn run(&self, text: &[char]) -> impl Iterator<Item = Lexeme> {
        let (mut next, mut mode, mut stack) = (Some(0), ModeId(0), Vec::new());
        let mut empties = 0;
        std::iter::from_fn(move || {
            let start = next?;
            let mut lexeme = self.longest(mode, text, start);
            if lexeme.end == start && start < text.len() && empties == STACK_LIMIT {
                (lexeme.rule, lexeme.is_cycle, lexeme.end) = (None, true, start + 1);
            }
            next = Some(lexeme.end).filter(|_| start < text.len());
            if next.is_none() {
                lexeme.rule = Some(self.end_rule(mode)?);
            }
            if let Some(rule) = lexeme.rule {
                let mut changes = self.spec.rules[rule.index()].changes.iter().copied();
                lexeme.failed = changes.find(|&change| !apply(change, &mut mode, &mut stack));
            }
            empties = match (lexeme.end == start, lexeme.failed) {
                (false, _) => 0,
                (true, None) => empties + 1,
                (true, Some(_)) => STACK_LIMIT,
            };
            lexeme.next_mode = mode;
            Some(lexeme)
        })
    }

    fn longest(&self, mode: ModeId, text: &[char], start: usize) -> Lexeme {
        let (dfa, mut lexeme) = (&self.guarded.automaton, Lexeme::default());
        let (mut at, mut state, mut partly_read) = (start, dfa.starts[mode.index()], false);
        lexeme.visits.push((Via::Start, state));
        loop {
            while let StateKind::Test { assertion, yes, no } = dfa.kind(state) {
                let holds = self.guarded.answer(assertion, text, at);
                state = if holds { yes } else { no };
                lexeme.visits.push((Via::Answer(assertion, holds), state));
            }
            if let (StateKind::Accept(rule), true) = (dfa.kind(state), at > start) {
                (lexeme.last_accept, lexeme.rule) = (Some((at, state)), Some(rule));
            }
            let Some(&c) = text.get(at).filter(|_| state != StateId::DEAD) else {
                break;
            };
            let next = dfa.read(state, c);
            lexeme.visits.push((Via::Read(at), next));
            if next == StateId::DEAD {
                partly_read = self.starts_to_read(state, c);
                break;
            }
            (at, state) = (at + 1, next);
        }

        let accepted = lexeme.last_accept.zip(lexeme.rule);
        let end = match (accepted, self.spec.options.unmatched) {
            (Some(((end, _), rule)), _) => self.head_end(rule, text, start, end),
            (None, Unmatched::AllRead) => (at + usize::from(partly_read)).max(start + 1),
            (None, Unmatched::OneCharacter) => start + 1,
        };
        (lexeme.mode, lexeme.start) = (mode, start);
        (lexeme.reached, lexeme.end) = (at, end.min(text.len()));
        lexeme
    }

    /// The engine reads bytes, and an error takes all of a character that it has begun.
    fn starts_to_read(&self, state: StateId, c: char) -> bool {
        let kin = CharSet::sharing_first_byte(c);
        let edges = self.guarded.automaton.edges(state);
        !self.spec.options.bytes && edges.iter().any(|(set, _)| kin.minus(set) != kin)
    }

    /// The longest head of the match `start..end` that leaves a tail.
    fn head_end(&self, rule: RuleId, text: &[char], start: usize, end: usize) -> usize {
        let Some([head, tail]) = self.splits[rule.index()] else {
            return end;
        };
        let ends = |state, from| {
            let all = self.guarded.match_ends(state, text, from);
            all.take_while(|&at| at <= end)
        };
        let heads: Vec<_> = ends(head, start).collect();
        let fits = |&at: &usize| ends(tail, at).last() == Some(end);
        heads.into_iter().rev().find(fits).unwrap_or(end)
    }
}

/// Makes a mode change, and says whether the stack allowed it.
fn apply(change: ModeChange, mode: &mut ModeId, stack: &mut Vec<ModeId>) -> bool {
    match change {
        ModeChange::Begin(to) => *mode = to,
        ModeChange::Push(_) if stack.len() == STACK_LIMIT => return false,
        ModeChange::Push(to) => stack.push(std::mem::replace(mode, to)),
        ModeChange::Pop => match stack.pop() {
            Some(saved) => *mode = saved,
            None => return false,
        },
    }
    true
}
