//! Writes a language as an expression, a grammar, a table or a picture, and shows the way there.

use super::definition::{Language, Origin};
use super::pattern::JOB;
use crate::spec::Node;
use crate::theory::automaton::Nfa;
use crate::theory::construct::{Prepared, Thompson, Work};
use crate::theory::error::Result;
use crate::theory::files::{File, Side, grammar_text, state_name, table_text};
use crate::theory::page::Page;
use crate::theory::rules::Rules;
use crate::theory::settings::Method;
use crate::theory::steps::{Steps, can_annotate, lettered};
use crate::theory::term::{TermId, Terms, arden, recurrence};

/// The most states in a picture. There is no `--full` here, so it is more than `explain` draws.
const DRAWN: usize = 500;

/// A way from an automaton to an expression.
type Solver = fn(&Nfa, &mut Terms, &Page) -> Result<TermId>;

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
        match notation {
            Notation::Regex => Ok(self.shortest_pattern()? + "\n"),
            _ => self.write(notation, &Steps::plain(&Page::default())),
        }
    }

    /// The working, and then the result.
    pub fn convert_with_steps(&self, notation: Notation) -> Result<String> {
        let page = Page::new(false);
        let steps = Steps::plain(&page);
        if let Origin::File(file) = &self.origin {
            show_file(file, &steps);
        }
        if let Notation::Table | Notation::Dot | Notation::Mermaid = notation {
            self.show_minimising(&steps)?;
        }
        let result = self.write(notation, &steps)?;
        page.heading("Result");
        Ok(format!("{}\n{result}", page.to_text()))
    }

    fn write(&self, notation: Notation, steps: &Steps) -> Result<String> {
        Ok(match notation {
            Notation::Regex | Notation::RegexByArden => self.solve(arden, steps)?,
            Notation::RegexByRecurrence => self.solve(recurrence, steps)?,
            Notation::RightGrammar => self.grammar(Side::Right, steps),
            Notation::LeftGrammar => self.grammar(Side::Left, steps),
            Notation::GrammarByDerivatives => self.grammar_by_derivatives(steps)?,
            Notation::Table => table_text(&self.dfa),
            Notation::Dot => steps.graph(&self.nfa(), DRAWN).to_dot(),
            Notation::Mermaid => steps.graph(&self.nfa(), DRAWN).to_mermaid(),
        })
    }

    /// The automaton that a conversion starts from. A file's has been shown already.
    fn source(&self, steps: &Steps) -> Nfa {
        if let Origin::File(file) = &self.origin {
            return file.nfa.clone();
        }
        let nfa = Nfa::of(&self.dfa, lettered);
        steps.page.heading("The minimal DFA");
        steps.nfa(&nfa);
        nfa
    }

    fn solve(&self, solver: Solver, steps: &Steps) -> Result<String> {
        let mut terms = Terms::new(&self.settings.limits, JOB);
        let term = solver(&self.source(steps), &mut terms, steps.page)?;
        Ok(self.print(&terms, term)? + "\n")
    }

    fn grammar(&self, side: Side, steps: &Steps) -> String {
        let (nfa, page) = (self.source(steps), steps.page);
        page.heading(format!("From the automaton to a {side} grammar"));
        page.say(match side {
            Side::Right => {
                "A nonterminal derives the strings that lead from its state to an accepting one. \
                 A move from P to Q on a gives P -> a Q, and an accepting state P gives P -> ε."
            }
            Side::Left => {
                "A nonterminal derives the strings that lead from the start to its state. A move \
                 from P to Q on a gives Q -> P a, and the start state P gives P -> ε. The start \
                 symbol is the accepting state, or a new one that derives each of several."
            }
        });
        grammar_text(nfa, side)
    }

    /// A grammar cannot ask about its surroundings, so a pattern with assertions is replaced.
    fn grammar_by_derivatives(&self, steps: &Steps) -> Result<String> {
        let read = |pattern: &str| Rules::from_pattern(pattern, &self.settings);
        let own = match &self.origin {
            Origin::Pattern(pattern) => Some(read(pattern)?),
            _ => None,
        };
        let asserts = |node: &Node| matches!(node, Node::Assert { .. });
        let rules = match own {
            Some(own) if !own.spec.forest.nodes().iter().any(asserts) => own,
            _ => read(&self.shortest_pattern()?)?,
        };
        let prepared = Prepared::new(&rules)?;
        let work = Work::new(&prepared, Method::Derivatives, false)?;
        steps.work(&prepared, &work)?;
        steps.page.say(
            "Each derivative is a nonterminal. If Q is the derivative of P by a, then P -> a Q; \
             if P is nullable, then P -> ε.",
        );
        let nfa = Nfa::of(work.automaton(), lettered);
        Ok(grammar_text(nfa, Side::Right))
    }

    /// The way from what was given to the minimal DFA.
    fn show_minimising(&self, steps: &Steps) -> Result<()> {
        let (page, limits) = (steps.page, &self.settings.limits);
        let work = match &self.origin {
            Origin::File(File { nfa, .. }) => {
                let subsets = Thompson::of_nfa(nfa.clone(), &[], limits)?;
                steps.subsets(&subsets, limits)?;
                let work = Work::Thompson(subsets);
                steps.states(&work);
                work
            }
            Origin::Pattern(pattern) => {
                let rules = Rules::from_pattern(pattern, &self.settings)?;
                let prepared = &Prepared::new(&rules)?;
                let work = Work::new(prepared, self.settings.method, can_annotate(prepared, page))?;
                Steps::new(page, prepared, Vec::new()).work(prepared, &work)?;
                if !prepared.patterns.assertions.is_empty() {
                    page.say(
                        "The tests are then answered for a string that is the whole input, and \
                         the result is minimised.",
                    );
                    return Ok(());
                }
                work
            }
            Origin::Operation(_) => {
                self.source(steps);
                return Ok(());
            }
        };
        steps.pairs(work.automaton(), limits);
        steps.minimal(work.automaton(), &self.dfa, state_name);
        Ok(())
    }
}

fn show_file(file: &File, steps: &Steps) {
    let page = steps.page;
    if let Some(side) = file.side {
        page.heading(format!("From the {side} grammar to an automaton"));
        page.say(match side {
            Side::Right => {
                "Each nonterminal is a state, and the start symbol is the start. P -> w Q is a \
                 path that reads w from P to Q. P -> w is one from P to a new accepting state."
            }
            Side::Left => {
                "Each nonterminal is a state, and the start symbol accepts. P -> Q w is a path \
                 that reads w from Q to P. P -> w is one from a new start state to P."
            }
        });
    } else {
        page.heading("The automaton");
    }
    steps.nfa(&file.nfa);
}
