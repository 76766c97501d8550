//! The states of an automaton file, and the lines such as `start: q0` that declare them. A table
//! and a list of moves differ only in how they write the moves between these states.

use std::collections::HashSet;
use std::ops::Range;

use indexmap::IndexMap;
use itertools::Itertools;

use super::cursor::{ARROWS, Cursor, Symbol};
use crate::spec::Limits;
use crate::theory::automaton::{Label, Nfa};
use crate::theory::budget::Budget;
use crate::theory::error::{Error, Result};

/// How a file says that there is no state.
const NONE: &[&str] = &["-", "–", "—", "∅", "Ø", "⌀"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Start,
    Accept,
    States,
    Alphabet,
}

impl Kind {
    /// What follows the keyword on each line of this kind.
    pub fn lists<'a>(self, directives: &[Directive<'a>]) -> impl Iterator<Item = Cursor<'a>> {
        let of_kind = directives.iter().filter(move |line| line.kind == self);
        of_kind.map(|line| line.list)
    }
}

/// A line such as `start: q0`.
pub struct Directive<'a> {
    pub kind: Kind,
    list: Cursor<'a>,
}

impl<'a> Directive<'a> {
    pub fn read(mut line: Cursor<'a>) -> Option<Self> {
        let kind = match &*line.name()?.to_ascii_lowercase() {
            "start" | "initial" => Kind::Start,
            "accept" | "accepts" | "accepting" | "final" | "finals" => Kind::Accept,
            "states" => Kind::States,
            "alphabet" | "Σ" => Kind::Alphabet,
            _ => return None,
        };
        line.word(&["state", "states", "symbol"]);
        // A state may be called `start`, so without the colon only one name may follow.
        let mut ahead = line;
        let lone = kind != Kind::States && ahead.name().is_some() && ahead.is_done();
        let marked = !line.peek(ARROWS) && line.eat(&[":", "="]);
        (marked || lone).then_some(Self { kind, list: line })
    }
}

/// A state's name, and where it stands.
pub type Mention<'a> = (&'a str, Range<usize>);

pub fn mention<'a>(line: &mut Cursor<'a>) -> Result<Mention<'a>> {
    let start = *line;
    let name = line.name().ok_or_else(|| line.expected("a state's name"))?;
    Ok((name, line.since(start)))
}

/// `q0`, `q0,q1`, `{q0, q1}`, or a mark for none. Outside braces, a comma joins two names
/// only if `commas`.
pub fn mentions<'a>(line: &mut Cursor<'a>, commas: bool) -> Result<Vec<Mention<'a>>> {
    let mut found = Vec::new();
    if line.eat(NONE) {
        return Ok(found);
    }
    // A spreadsheet puts quotes round a cell that holds a comma.
    for (open, close) in [("{", "}"), ("\"", "\"")] {
        if line.eat(&[open]) {
            let braced = open == "\"" && line.eat(&["{"]);
            while !line.eat(&[if braced { "}\"" } else { close }]) {
                if line.is_done() {
                    return Err(line.expected(&format!("`{close}`")));
                } else if !line.eat(NONE) {
                    found.push(mention(line)?);
                }
                line.eat(&[","]);
            }
            return Ok(found);
        }
    }
    found.push(mention(line)?);
    while commas && line.eat(&[","]) {
        found.push(mention(line)?);
    }
    Ok(found)
}

/// All the states that the rest of a line names.
pub fn all_mentions<'a>(mut line: Cursor<'a>) -> Result<Vec<Mention<'a>>> {
    let mut found = Vec::new();
    while !line.is_done() {
        found.extend(mentions(&mut line, false)?);
        line.eat(&[",", ";"]);
    }
    Ok(found)
}

/// An automaton as far as it has been read.
pub struct States<'a> {
    pub nfa: Nfa,
    pub starts: Vec<usize>,
    /// Set where the file lists every state, so that any other name is a slip.
    pub closed: bool,
    /// Where each state is first named, in the order of their numbers.
    names: IndexMap<&'a str, Range<usize>>,
    budget: Budget,
}

impl<'a> States<'a> {
    pub fn new(limits: &Limits) -> Self {
        Self {
            nfa: Nfa::default(),
            starts: Vec::new(),
            closed: false,
            names: IndexMap::new(),
            budget: Budget::new(limits, "the automaton"),
        }
    }

    /// The state with this name, which is added if it is new.
    pub fn number(&mut self, (name, range): Mention<'a>) -> Result<usize> {
        if let Some(number) = self.names.get_index_of(name) {
            return Ok(number);
        } else if self.closed {
            let help = "check its spelling, or give it a row or a move of its own";
            return Err(Error::at(range, format!("there is no state `{name}`")).with_help(help));
        }
        self.budget.allow_states(self.nfa.len() + 1)?;
        self.names.insert(name, range);
        Ok(self.nfa.add_named(name.into()))
    }

    /// Adds a move from `from` on each symbol to each target.
    pub fn connect(&mut self, from: usize, on: &[Symbol], targets: Vec<Mention<'a>>) -> Result<()> {
        self.budget.spend(on.len() * targets.len())?;
        let label = |symbol: &Symbol| symbol.clone().map_or(Label::Empty, |s| self.nfa.label(s));
        let labels = on.iter().map(label).collect_vec();
        for target in targets {
            let to = self.number(target)?;
            (labels.iter()).for_each(|&label| self.nfa.link(from, label, to));
        }
        Ok(())
    }

    /// The states that the lines of one kind name.
    fn declared(&mut self, kind: Kind, directives: &[Directive<'a>]) -> Result<Vec<usize>> {
        let mut states = Vec::new();
        for list in kind.lists(directives) {
            for mention in all_mentions(list)? {
                // Only a file with no moves may bring in a state by making it start or accept.
                self.closed |= kind != Kind::States && !self.names.is_empty();
                states.push(self.number(mention)?);
            }
        }
        Ok(states)
    }

    pub fn finish(mut self, directives: &[Directive<'a>]) -> Result<Nfa> {
        let listed: HashSet<_> = HashSet::from_iter(self.declared(Kind::States, directives)?);
        let unlisted = (0..self.nfa.len()).find(|state| !listed.contains(state));
        if let Some(state) = unlisted.filter(|_| !listed.is_empty()) {
            let message = format!("`{}` is not among the `states`", self.nfa.name(state));
            return Err(Error::at(self.names[state].clone(), message));
        }
        let mut starts = self.declared(Kind::Start, directives)?;
        starts.append(&mut self.starts);
        for state in self.declared(Kind::Accept, directives)? {
            self.nfa.accept(state);
        }
        let first = self.names.values().next().cloned().unwrap_or_default();
        if starts.is_empty() {
            let help = "add a line such as `start: q0`, or put `->` before a row of a table";
            return Err(Error::at(first, "the automaton has no start state").with_help(help));
        } else if self.nfa.accepting().is_empty() && Kind::Accept.lists(directives).count() == 0 {
            let help = "add a line such as `accept: q1` (`accept: ∅` for none), \
                or put `*` before a row of a table";
            return Err(Error::at(first, "the automaton has no accepting state").with_help(help));
        }
        let starts = starts.into_iter().sorted().dedup().collect_vec();
        self.nfa.start_from(&starts);
        Ok(self.nfa)
    }
}
