//! Running the DFA on some text as the engine would, keeping each step.

use lexgen_runtime::__private::STACK_LIMIT;

use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::{ModeChange, ModeId, RuleId, Spec, Trigger, Unmatched};
use crate::theory::automaton::Guarded;
use crate::theory::chars::CharSet;
use crate::theory::construct::{Prepared, Work};
use crate::theory::error::Result;

/// The DFA of a construction, whose states keep their numbers, with all that a run needs.
pub struct Runner<'a> {
    pub spec: &'a Spec,
    pub guarded: Guarded,
    /// For each rule with trailing context, the starts of its head and its tail.
    pub splits: Vec<Option<(StateId, StateId)>>,
}

/// How a state was reached.
#[derive(Clone, Copy)]
pub enum Via {
    Start,
    Read,
    Answer(AssertionId, bool),
}

/// One match or error. Offsets count characters, or bytes where the DFA reads those.
pub struct Lexeme {
    pub mode: ModeId,
    pub start: usize,
    /// Each state with its offset. The last is dead unless the input ended.
    pub visits: Vec<(Via, usize, StateId)>,
    pub last_accept: Option<(usize, StateId)>,
    /// How far the DFA read and lived.
    pub reached: usize,
    pub end: usize,
    pub rule: Option<RuleId>,
    /// The mode change that could not be made, which turns the match into an error.
    pub failed: Option<ModeChange>,
    pub next_mode: ModeId,
}

impl<'a> Runner<'a> {
    pub fn new(prepared: &Prepared<'a>, work: &Work) -> Result<Self> {
        let spec = &prepared.rules.spec;
        let mut guarded = Guarded::new(work.automaton().clone(), &prepared.patterns)?;
        let mut splits = vec![None; spec.rules.len()];
        for root in &prepared.roots {
            if let [head, tail] = prepared.parts(root)[..] {
                let head = guarded
                    .automaton
                    .append(&prepared.part_automaton(head, root.rule)?);
                let tail = guarded
                    .automaton
                    .append(&prepared.part_automaton(tail, root.rule)?);
                splits[root.rule.index()] = Some((head, tail));
            }
        }
        Ok(Self {
            spec,
            guarded,
            splits,
        })
    }

    pub fn end_rule(&self, mode: ModeId) -> Option<RuleId> {
        let ends =
            |rule: &crate::spec::Rule| rule.trigger == Trigger::End && rule.modes.contains(&mode);
        self.spec.rules.iter().position(ends).map(RuleId::new)
    }

    /// Every lexeme of `text`, and last any rule for the end of input.
    pub fn run(&self, text: &[char]) -> impl Iterator<Item = Lexeme> {
        let (mut next, mut mode, mut stack) = (Some(0), ModeId(0), Vec::new());
        std::iter::from_fn(move || {
            let start = next?;
            let mut lexeme = self.longest(mode, text, start);
            next = Some(lexeme.end).filter(|_| start < text.len());
            if next.is_none() {
                lexeme.rule = Some(self.end_rule(mode)?);
            }
            let changes = lexeme
                .rule
                .iter()
                .flat_map(|rule| &self.spec.rules[rule.index()].changes);
            lexeme.failed = changes
                .copied()
                .find(|&change| !apply(change, &mut mode, &mut stack));
            lexeme.next_mode = mode;
            Some(lexeme)
        })
    }

    fn longest(&self, mode: ModeId, text: &[char], start: usize) -> Lexeme {
        let automaton = &self.guarded.automaton;
        let (mut at, mut state) = (start, automaton.starts[mode.index()]);
        let (mut visits, mut last_accept, mut partly_read) =
            (vec![(Via::Start, at, state)], None, false);
        loop {
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                let holds = self.guarded.answer(assertion, text, at);
                state = if holds { yes } else { no };
                visits.push((Via::Answer(assertion, holds), at, state));
            }
            if at > start && automaton.accepts(state) {
                last_accept = Some((at, state));
            }
            let Some(&c) = text.get(at).filter(|_| state != StateId::DEAD) else {
                break;
            };
            let next = automaton.read(state, c);
            visits.push((Via::Read, at + 1, next));
            if next == StateId::DEAD {
                partly_read = self.starts_to_read(state, c);
                break;
            }
            (at, state) = (at + 1, next);
        }

        let rule = last_accept.and_then(|(_, state)| match automaton.kind(state) {
            StateKind::Accept(rule) => Some(rule),
            _ => None,
        });
        let end = match (last_accept.zip(rule), self.spec.options.unmatched) {
            (Some(((end, _), rule)), _) => self.head_end(rule, text, start, end),
            (None, Unmatched::AllRead) => (at + usize::from(partly_read)).max(start + 1),
            (None, Unmatched::OneCharacter) => start + 1,
        };
        let end = end.min(text.len());
        Lexeme {
            mode,
            start,
            visits,
            last_accept,
            reached: at,
            end,
            rule,
            failed: None,
            next_mode: mode,
        }
    }

    /// The engine reads bytes, and an error takes all of a character that it has begun.
    fn starts_to_read(&self, state: StateId, c: char) -> bool {
        let kin = CharSet::sharing_first_byte(c);
        !self.spec.options.bytes
            && self
                .guarded
                .automaton
                .edges(state)
                .iter()
                .any(|edge| edge.0.meets(&kin))
    }

    /// The longest head of the match `start..end` that leaves a tail.
    fn head_end(&self, rule: RuleId, text: &[char], start: usize, end: usize) -> usize {
        let Some((head, tail)) = self.splits[rule.index()] else {
            return end;
        };
        let ends = |state, from| {
            self.guarded
                .match_ends(state, text, from)
                .take_while(|&at| at <= end)
        };
        let heads: Vec<_> = ends(head, start).filter(|&at| at > start).collect();
        let fits = |&at: &usize| ends(tail, at).last() == Some(end);
        heads.into_iter().rev().find(fits).unwrap_or(end)
    }
}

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
