//! The working of Thompson's construction, the subset construction and derivatives.

use super::followpos::position_set;
use super::{Show, lettered};
use crate::dfa::StateId;
use crate::spec::{Limits, RuleId};
use crate::theory::automaton::{Answers, Built, Nfa, Subsets};
use crate::theory::construct::{Derivatives, Prepared, Work};
use crate::theory::error::Result;
use crate::theory::page::{Block, Lister, Page};

impl Show {
    /// The way from the patterns to a DFA.
    pub fn work(&self, prepared: &Prepared<'_>, work: &Work, page: &mut Page) -> Result<()> {
        match work {
            Work::Followpos(work) => self.followpos(prepared, work, page),
            Work::Thompson(work) => {
                page.heading("Thompson's NFA");
                self.say_copied(
                    &work.copied,
                    "An NFA cannot say where a lazy repeat stops, nor that a token is not empty",
                    page,
                );
                page.blocks
                    .push(Block::Picture("nfa", self.graph(&work.nfa, super::IN_HTML)));
                self.nfa(&work.nfa, page);
                self.subsets(&work.nfa, &work.built, prepared.limits(), page)?;
            }
            Work::Derivatives(work) => self.derivatives(work, page),
        }
        if work.automaton().assertions().next().is_some() {
            page.say("A state that asks reads nothing: it tests the text around it, and goes on by the answer.");
        }
        Ok(())
    }

    fn say_copied(&self, rules: &[RuleId], reason: &str, page: &mut Page) {
        if !rules.is_empty() {
            let names = rules
                .iter()
                .map(|&rule| self.rule(rule).unwrap_or("the pattern".into()));
            page.say(format!(
                "{reason}, so these are taken from their followpos DFAs: {}.",
                page.lister().join(", ", names)
            ));
        }
    }

    pub fn subsets(
        &self,
        nfa: &Nfa,
        built: &Built<Vec<usize>>,
        limits: &Limits,
        page: &mut Page,
    ) -> Result<()> {
        let (mut subsets, list) = (Subsets::new(nfa, &[], limits)?, page.lister());
        let set = |states: &[usize]| list.set(states.iter().map(|&state| nfa.name(state)));
        page.heading("ε-closures");
        page.tabulate(&["state", "ε-closure"], 0..nfa.len(), |state| {
            vec![
                nfa.name(state),
                set(&subsets.closure(&[state], &Answers::default()).0),
            ]
        });

        page.heading("Subset construction");
        page.say("The start is the ε-closure of the NFA's start. A character leads to the ε-closure of the states \
            to which it moves the state's members.");
        let automaton = &built.automaton;
        let mut members = |state| {
            let (states, answers) = built.meaning(state);
            let closure = subsets.closure(states, answers).0;
            (subsets.moves(&closure), closure)
        };
        let mut steps = page.table(["from", "on", "moves to", "whose closure is"]);
        for state in automaton.live_states() {
            for (on, to) in automaton.edges(state) {
                steps.push(|| {
                    let moved = &members(state).0[automaton.alphabet.class_of(on.example().1)];
                    let closure = format!("{} = {}", lettered(to), set(&members(to).1));
                    vec![lettered(state), self.labels.set(&on), set(moved), closure]
                });
            }
        }
        page.add(steps);
        self.dfa(
            automaton,
            lettered,
            ("NFA states", &mut |state| set(&members(state).1)),
            page,
        );
        Ok(())
    }

    fn derivatives(&self, work: &Derivatives, page: &mut Page) {
        let (automaton, list) = (&work.built.automaton, page.lister());
        page.heading("Derivatives");
        page.say("The derivative of r by a matches w where r matches aw. Each state is an expression, a character leads \
            to its derivative, and a nullable one accepts. These identities make the states finitely many: \
            r|r = r, r|s = s|r, (r|s)|t = r|(s|t), ∅|r = r, ∅r = ∅, εr = r, (r|s)t = rt|st and r** = r*.");
        self.say_copied(
            &work.copied,
            "An expression cannot say where a lazy repeat stops",
            page,
        );
        let mut steps = page.table(["of", "by", "the derivative is"]);
        for state in automaton.live_states() {
            for (by, to) in automaton.edges(state) {
                steps.push(|| {
                    let derivative =
                        format!("{} = {}", lettered(to), self.remainders(work, to, list));
                    vec![lettered(state), self.labels.set(&by), derivative]
                });
            }
        }
        page.add(steps);
        self.dfa(
            automaton,
            lettered,
            ("expression", &mut |state| {
                self.remainders(work, state, list)
            }),
            page,
        );
    }

    fn remainders(&self, work: &Derivatives, state: StateId, list: Lister) -> String {
        let remainder = |&(rule, term): &(RuleId, _)| {
            let number = self
                .rules
                .get(rule.index())
                .map(|rule| format!("({}) ", rule.0));
            number.unwrap_or_default() + &work.terms.print(term, &self.labels)
        };
        list.join(";  ", work.built.meaning(state).0.iter().map(remainder))
    }
}

/// Says what the states of a DFA stand for.
pub struct Meanings<'a> {
    show: &'a Show,
    work: &'a Work,
    list: Lister,
    subsets: Option<Subsets<'a>>,
}

impl<'a> Meanings<'a> {
    pub fn new(show: &'a Show, work: &'a Work, limits: &Limits, list: Lister) -> Result<Self> {
        let subsets = match work {
            Work::Thompson(work) => Some(Subsets::new(&work.nfa, &[], limits)?),
            _ => None,
        };
        Ok(Self {
            show,
            work,
            list,
            subsets,
        })
    }

    pub fn heading(&self) -> &'static str {
        match self.work {
            Work::Followpos(_) => "positions",
            Work::Thompson(_) => "NFA states",
            Work::Derivatives(_) => "expression",
        }
    }

    /// The NFA's states that a DFA state holds. Only Thompson's construction has any.
    pub fn nfa_states(&mut self, state: StateId) -> Vec<usize> {
        match (self.work, &mut self.subsets) {
            (Work::Thompson(work), Some(subsets)) if state != StateId::DEAD => {
                let (states, answers) = work.built.meaning(state);
                subsets.closure(states, answers).0
            }
            _ => Vec::new(),
        }
    }

    pub fn of(&mut self, state: StateId) -> String {
        match self.work {
            _ if state == StateId::DEAD => "∅".into(),
            Work::Followpos(work) => position_set(work.subsets.positions(state), self.list),
            Work::Thompson(_) => self.list.set(self.nfa_states(state)),
            Work::Derivatives(work) => self.show.remainders(work, state, self.list),
        }
    }
}
