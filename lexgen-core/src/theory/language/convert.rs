//! Writing a language as an expression, a grammar, a table or a picture.

use std::collections::HashMap;

use super::recurrence::recurrence;
use super::{Language, Origin, arden};
use crate::spec::{Limits, Node};
use crate::theory::automaton::{Nfa, Subsets};
use crate::theory::budget::allow_text;
use crate::theory::chars::Labels;
use crate::theory::construct::{Prepared, Work};
use crate::theory::error::{Error, Result};
use crate::theory::explain::{Show, letters};
use crate::theory::files::{File, Side, grammar_lines, table_text};
use crate::theory::page::{Graph, Page};
use crate::theory::term::{TermId, Terms};
use crate::theory::{Method, Rules};

const JOB: &str = "writing the expression";
/// The most states in a picture.
const DRAWN: usize = 500;

/// A way to write a language. All but the pictures read back as the same language.
///
/// ```
/// use lexgen_core::theory::{Language, Notation, Settings};
///
/// let language = Language::from_file("S -> aS | b", &Settings::new())?;
/// assert_eq!(language.convert(Notation::Regex)?, "a*b\n");
/// assert_eq!(language.convert(Notation::LeftGrammar)?, "F -> S b\nS -> S a | ε\n");
/// assert!(language.convert_with_steps(Notation::RegexByArden)?.contains("S = a S | b F"));
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A pattern: the shortest that several ways find. Its steps are those of Arden's.
    Regex,
    /// A pattern, by characteristic equations and Arden's lemma.
    RegexByArden,
    /// A pattern, by the R(i,j,k) recurrence.
    RegexByRecurrence,
    /// A right-linear grammar with a nonterminal for each state.
    RightGrammar,
    /// A left-linear grammar with a nonterminal for each state.
    LeftGrammar,
    /// A right-linear grammar with a nonterminal for each derivative of the pattern.
    GrammarByDerivatives,
    /// The transition table of the minimal DFA.
    Table,
    /// The minimal DFA for Graphviz.
    Dot,
    /// The minimal DFA for Mermaid.
    Mermaid,
}

/// Conversions. Those that start from an automaton take a file's own, with its names for the
/// states, and otherwise the minimal DFA.
impl Language {
    /// The language in `notation`, as whole lines.
    pub fn convert(&self, notation: Notation) -> Result<String> {
        self.write(notation, None)
    }

    /// The working, and then the result.
    pub fn convert_with_steps(&self, notation: Notation) -> Result<String> {
        let mut page = Page::new(false);
        if let Origin::File(file) = &self.origin {
            show_file(file, &mut page);
        }
        let result = self.write(notation, Some(&mut page))?;
        page.heading("Result");
        Ok(format!("{}\n{result}", page.to_text()))
    }

    fn write(&self, notation: Notation, mut page: Option<&mut Page>) -> Result<String> {
        let picture = || Graph::of(&self.nfa(), &Labels::brief(), &[], |_| None, DRAWN);
        if let (Notation::Table | Notation::Dot | Notation::Mermaid, Some(page)) =
            (notation, &mut page)
        {
            self.show_minimal(page)?;
        }
        Ok(match notation {
            Notation::Regex if page.is_none() => self.shortest_pattern()? + "\n",
            Notation::Regex | Notation::RegexByArden => self.solve(arden, page)? + "\n",
            Notation::RegexByRecurrence => self.solve(recurrence, page)? + "\n",
            Notation::RightGrammar => self.grammar(Side::Right, page),
            Notation::LeftGrammar => self.grammar(Side::Left, page),
            Notation::GrammarByDerivatives => self.grammar_by_derivatives(page)?,
            Notation::Table => table_text(&self.dfa),
            Notation::Dot => picture().to_dot(),
            Notation::Mermaid => picture().to_mermaid(),
        })
    }

    /// The automaton that a conversion starts from, shown on `page` unless it has been.
    fn source(&self, page: Option<&mut Page>) -> Nfa {
        if let Origin::File(file) = &self.origin {
            return file.nfa.clone();
        }
        let mut nfa = self.nfa();
        for (at, state) in nfa.states.iter_mut().enumerate() {
            state.name = Some(letters(at));
        }
        if let Some(page) = page {
            page.heading("The minimal DFA");
            Show::plain().nfa(&nfa, page);
        }
        nfa
    }

    fn solve(
        &self,
        method: fn(&Nfa, &mut Terms, Option<&mut Page>) -> Result<TermId>,
        mut page: Option<&mut Page>,
    ) -> Result<String> {
        let mut terms = Terms::new(&self.settings.limits, JOB);
        let term = method(&self.source(page.as_deref_mut()), &mut terms, page)?;
        self.print(&terms, term)
    }

    /// Refuses a pattern that the limits would not let be read back.
    fn print(&self, terms: &Terms, term: TermId) -> Result<String> {
        terms.check_size(term)?;
        let pattern = terms.print(term, &Labels::default());
        allow_text(&pattern, &self.settings.limits)?;
        match Rules::from_pattern(&pattern, &self.settings) {
            Ok(_) => Ok(pattern),
            Err(error) => Err(Error::new(format!(
                "the expression could not be read back: {error}"
            ))
            .with_help("write the language as a table or a grammar")),
        }
    }

    fn shortest_pattern(&self) -> Result<String> {
        let mut found = Vec::from_iter(self.plain_pattern());
        let mut refusal = None;
        let mut attempt = |nfa: &Nfa, mirrored: bool, found: &mut Vec<String>| {
            // With an answer in hand, give up on what grows far longer.
            let mut limits = self.settings.limits.clone();
            if let Some(best) = found.iter().map(String::len).min() {
                limits.positions = limits.positions.min(4 * best + 100);
                limits.set_size /= 8;
            }
            let mut terms = Terms::new(&limits, JOB);
            let term = arden(nfa, &mut terms, None).map(|term| terms.simplify(term, mirrored));
            match term.and_then(|term| self.print(&terms, term)) {
                Ok(pattern) => found.push(pattern),
                Err(error) => drop(refusal.get_or_insert(error)),
            }
        };
        if let Origin::File(file) = &self.origin {
            attempt(&file.nfa, false, &mut found);
        }
        // The mirror image can have a far smaller DFA, as that of `[ab]*a[ab]{9}` does.
        let nfa = self.nfa();
        let limits = Limits {
            states: 2 * nfa.len() + 8,
            ..self.settings.limits.clone()
        };
        let mirror = nfa.reversed().to_minimal(&limits).ok();
        let mirror = mirror.map(|dfa| (Nfa::of(&dfa, |_| String::new()), true));
        let mut automata: Vec<_> = [(nfa, false)].into_iter().chain(mirror).collect();
        automata.sort_by_key(|automaton| automaton.0.len());
        for (nfa, mirrored) in &automata {
            attempt(nfa, *mirrored, &mut found);
        }
        let shortest = found
            .into_iter()
            .min_by_key(|pattern| pattern.chars().count());
        shortest.ok_or_else(|| refusal.expect("an attempt that finds nothing is refused"))
    }

    /// The language's own pattern, simplified, if it has one that uses only regular operators.
    pub(super) fn plain_pattern(&self) -> Option<String> {
        self.written_pattern(false)
    }

    pub(super) fn written_pattern(&self, mirrored: bool) -> Option<String> {
        let (Origin::Pattern(pattern) | Origin::Operation(Some(pattern))) = &self.origin else {
            return None;
        };
        let rules = Rules::from_pattern(pattern, &self.settings).ok()?;
        let special = |node: &Node| {
            matches!(
                node,
                Node::Assert { .. } | Node::Not { .. } | Node::Repeat { lazy: true, .. }
            )
        };
        if rules.spec.forest.nodes().iter().any(special) {
            return None;
        }
        let (prepared, mut terms) = (
            Prepared::new(&rules).ok()?,
            Terms::new(&self.settings.limits, JOB),
        );
        let term = prepared.lower(
            prepared.parts(&prepared.roots[0])[0],
            &mut terms,
            &mut HashMap::new(),
        );
        let term = terms.simplify(term.ok()?, mirrored);
        self.print(&terms, term).ok()
    }

    fn grammar(&self, side: Side, mut page: Option<&mut Page>) -> String {
        let nfa = self.source(page.as_deref_mut());
        if let Some(page) = page {
            page.heading(format!("From the automaton to a {side} grammar"));
            page.say(match side {
                Side::Right => "A nonterminal derives the strings that lead from its state to an accepting one. \
                    A move from P to Q on a gives P -> a Q, and an accepting state P gives P -> ε.",
                Side::Left => "A nonterminal derives the strings that lead from the start to its state. \
                    A move from P to Q on a gives Q -> P a, and the start state P gives P -> ε. \
                    The start symbol is the accepting state, or a new one that derives each of several.",
            });
        }
        grammar_lines(&nfa, side).join("\n") + "\n"
    }

    fn grammar_by_derivatives(&self, page: Option<&mut Page>) -> Result<String> {
        let mut rules = None;
        if let Origin::Pattern(pattern) = &self.origin {
            let own = Rules::from_pattern(pattern, &self.settings)?;
            let asserts = |node: &Node| matches!(node, Node::Assert { .. });
            rules = (!own.spec.forest.nodes().iter().any(asserts)).then_some(own);
        }
        let rules = match rules {
            Some(rules) => rules,
            None => Rules::from_pattern(&self.shortest_pattern()?, &self.settings)?,
        };
        let prepared = Prepared::new(&rules)?;
        let work = Work::new(&prepared, Method::Derivatives, false)?;
        if let Some(page) = page {
            Show::plain().work(&prepared, &work, page)?;
            page.say("Each derivative is a nonterminal. If Q is the derivative of P by a, then P -> a Q; \
                if P is nullable, then P -> ε.");
        }
        let nfa = Nfa::of(work.automaton(), |state| letters(state.index() - 1));
        Ok(grammar_lines(&nfa, Side::Right).join("\n") + "\n")
    }

    /// The way from what was given to the minimal DFA.
    fn show_minimal(&self, page: &mut Page) -> Result<()> {
        let (show, limits) = (Show::plain(), &self.settings.limits);
        let name = |state: crate::dfa::StateId| format!("q{}", state.index() - 1);
        match &self.origin {
            Origin::File(File { nfa, .. }) => {
                let built = Subsets::new(nfa, &[], limits)?.build(limits)?;
                show.subsets(nfa, &built, limits, page)?;
                show.minimising(&built.automaton, &self.dfa, name, limits, page);
            }
            Origin::Pattern(pattern) => {
                let rules = Rules::from_pattern(pattern, &self.settings)?;
                let prepared = Prepared::new(&rules)?;
                let work = Work::new(
                    &prepared,
                    self.settings.method,
                    Show::can_annotate(&prepared, page),
                )?;
                let show = Show::new(&prepared, vec![1]);
                show.work(&prepared, &work, page)?;
                match prepared.patterns.assertions.is_empty() {
                    true => show.minimising(work.automaton(), &self.dfa, name, limits, page),
                    false => page.say(
                        "The tests are then answered for a string that is the whole input, \
                        and the result is minimised.",
                    ),
                }
            }
            Origin::Operation(_) => drop(self.source(Some(page))),
        }
        Ok(())
    }
}

fn show_file(file: &File, page: &mut Page) {
    match file.side {
        None => page.heading("The automaton"),
        Some(side) => {
            page.heading(format!("From the {side} grammar to an automaton"));
            page.say(match side {
                Side::Right => "Each nonterminal is a state, and the start symbol is the start. \
                    P -> w Q is a path that reads w from P to Q. P -> w is one from P to a new accepting state.",
                Side::Left => "Each nonterminal is a state, and the start symbol accepts. \
                    P -> Q w is a path that reads w from Q to P. P -> w is one from a new start state to P.",
            });
        }
    }
    Show::plain().nfa(&file.nfa, page);
}
