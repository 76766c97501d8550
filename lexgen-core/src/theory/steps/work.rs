//! The way from patterns to a DFA, and the working of Thompson's construction and of derivatives.

use super::names::{Steps, lettered};
use super::tables::IN_HTML;
use crate::dfa::StateId;
use crate::spec::{Limits, RuleId};
use crate::theory::automaton::{Answers, Automaton, Subsets};
use crate::theory::chars::CharSet;
use crate::theory::construct::{Derivatives, Prepared, Thompson, Work};
use crate::theory::error::Result;

/// What the states of the work's DFA stand for.
pub fn meaning_heading(work: &Work) -> &'static str {
    match work {
        Work::Followpos(_) => "positions",
        Work::Thompson(_) => "NFA states",
        Work::Derivatives(_) => "expression",
    }
}

impl Steps<'_> {
    /// The whole of a construction, down to its DFA.
    pub fn work(&self, prepared: &Prepared, work: &Work) -> Result<()> {
        match work {
            Work::Followpos(work) => self.followpos(prepared, work),
            Work::Thompson(work) => {
                self.page.heading("Thompson's NFA");
                let why =
                    "An NFA cannot say where a lazy repeat stops, nor that a token is not empty";
                self.say_copied(&work.copied, why);
                self.page.draw("nfa", self.graph(&work.nfa, IN_HTML));
                self.nfa(&work.nfa);
                self.subsets(work, prepared.limits())?;
            }
            Work::Derivatives(work) => self.derivatives(work),
        }
        self.states(work);
        Ok(())
    }

    /// The work's DFA, with what each state stands for.
    pub fn states(&self, work: &Work) {
        let (dfa, meaning) = (work.automaton(), |state| self.meaning(work, state));
        self.dfa(dfa, lettered, meaning_heading(work), meaning);
        if dfa.assertions().next().is_some() {
            self.page.say(
                "A state that asks reads nothing: it tests the text around it, and goes on by the \
                 answer.",
            );
        }
    }

    pub fn meaning(&self, work: &Work, state: StateId) -> String {
        match work {
            _ if state == StateId::DEAD => "∅".into(),
            Work::Followpos(work) => self.positions(work.subsets.positions(state)),
            Work::Thompson(work) => self.nfa_states(work, work.closure(state)),
            Work::Derivatives(work) => self.remainders(work, state),
        }
    }

    fn nfa_states(&self, work: &Thompson, states: &[usize]) -> String {
        self.page.set(states.iter().map(|&id| work.nfa.name(id)))
    }

    fn remainders(&self, work: &Derivatives, state: StateId) -> String {
        let remainder = |&(rule, term): &(RuleId, _)| {
            let number = self.numbers.get(rule.index()).map(|n| format!("({n}) "));
            number.unwrap_or_default() + &work.terms.print(term, &self.labels)
        };
        let (remainders, _) = work.built.meaning(state);
        self.page.join(";  ", remainders.iter().map(remainder))
    }

    fn say_copied(&self, rules: &[RuleId], why: &str) {
        if !rules.is_empty() {
            let name = |&rule| self.rule(rule).unwrap_or("the pattern".into());
            let names = self.page.join(", ", rules.iter().map(name));
            let note = format!("{why}, so these are taken from their followpos DFAs: {names}.");
            self.page.say(note);
        }
    }

    /// The ε-closures, and each move of the subset construction.
    pub fn subsets(&self, work: &Thompson, limits: &Limits) -> Result<()> {
        let (page, nfa, dfa) = (self.page, &work.nfa, &work.built.automaton);
        let mut subsets = Subsets::new(nfa, &[], limits)?;
        page.heading("ε-closures");
        page.tabulate(&["state", "ε-closure"], 0..nfa.len(), |state| {
            let (closure, _) = subsets.closure(&[state], &Answers::default());
            [nfa.name(state), self.nfa_states(work, &closure)]
        });

        page.heading("Subset construction");
        page.say(
            "The start is the ε-closure of the NFA's start. A character leads to the ε-closure of \
             the states to which it moves the state's members.",
        );
        let header = ["from", "on", "moves to", "whose closure is"];
        page.tabulate(&header, all_edges(dfa), |(from, on, to)| {
            let moves = subsets.moves(work.closure(from));
            let moved = self.nfa_states(work, &moves[dfa.alphabet.class_of(on.example().1)]);
            let closure = lettered(to) + " = " + &self.nfa_states(work, work.closure(to));
            [lettered(from), self.labels.set(&on), moved, closure]
        });
        Ok(())
    }

    fn derivatives(&self, work: &Derivatives) {
        let (page, dfa) = (self.page, &work.built.automaton);
        page.heading("Derivatives");
        page.say(
            "The derivative of r by a matches w where r matches aw. Each state is an expression, a \
             character leads to its derivative, and a nullable one accepts. These identities make \
             the states finitely many: r|r = r, r|s = s|r, (r|s)|t = r|(s|t), ∅|r = r, ∅r = ∅, \
             εr = r, (r|s)t = rt|st and r** = r*.",
        );
        let why = "An expression cannot say where a lazy repeat stops";
        self.say_copied(&work.copied, why);
        let header = ["of", "by", "the derivative is"];
        page.tabulate(&header, all_edges(dfa), |(of, by, to)| {
            let derivative = lettered(to) + " = " + &self.remainders(work, to);
            [lettered(of), self.labels.set(&by), derivative]
        });
    }
}

fn all_edges(dfa: &Automaton) -> impl Iterator<Item = (StateId, CharSet, StateId)> {
    let edges = |from| (dfa.edges(from).into_iter()).map(move |(on, to)| (from, on, to));
    dfa.live_states().flat_map(edges)
}
