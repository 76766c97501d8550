//! The states of an automaton file, and the lines that declare them.

use std::collections::HashMap;
use std::ops::Range;

use super::cursor::{ARROWS, Cursor};
use crate::spec::Limits;
use crate::theory::automaton::{Label, Nfa};
use crate::theory::budget::Budget;
use crate::theory::chars::CharSet;
use crate::theory::error::{Error, Result};

/// How a file says that there is no state.
pub const NONE: &[&str] = &["-", "–", "—", "∅", "Ø", "⌀"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Start,
    Accept,
    States,
    Alphabet,
}

/// A line such as `start: q0`.
pub struct Directive<'a> {
    pub kind: Kind,
    pub list: Cursor<'a>,
}

impl<'a> Directive<'a> {
    pub fn read(mut line: Cursor<'a>) -> Option<Self> {
        let words: [(_, &[_]); 4] = [
            (Kind::Start, &["start", "initial"]),
            (
                Kind::Accept,
                &["accept", "accepts", "accepting", "final", "finals"],
            ),
            (Kind::States, &["states"]),
            (Kind::Alphabet, &["alphabet", "Σ"]),
        ];
        let (kind, _) = words.into_iter().find(|(_, words)| line.word(words))?;
        line.word(&["state", "states", "symbol"]);
        // A state may be called `start`, so without the colon only one name may follow.
        let mut ahead = line;
        let lone = kind != Kind::States && ahead.name().is_some() && ahead.is_done();
        let marked = !line.peek(ARROWS) && line.eat(&[":", "="]);
        (marked || lone).then_some(Self { kind, list: line })
    }

    pub fn is_accept(&self) -> bool {
        self.kind == Kind::Accept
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
    for (open, close) in [("{", "}"), ("\"", "\"")] {
        if line.eat(&[open]) {
            let braced = open == "\"" && line.eat(&["{"]);
            while !line.eat(&[if braced { "}\"" } else { close }]) {
                if line.is_done() {
                    return Err(line.expected(&format!("`{close}`")));
                }
                if !line.eat(NONE) {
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
    numbers: HashMap<&'a str, usize>,
    first_mentions: Vec<Range<usize>>,
    budget: Budget,
}

impl<'a> States<'a> {
    pub fn new(limits: &Limits) -> Self {
        Self {
            nfa: Nfa::default(),
            starts: Vec::new(),
            closed: false,
            numbers: HashMap::new(),
            first_mentions: Vec::new(),
            budget: Budget::new(limits, "the automaton"),
        }
    }

    pub fn number(&mut self, (name, range): Mention<'a>) -> Result<usize> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        if self.closed {
            let help = "check its spelling, or give it a row or a move of its own";
            return Err(Error::at(range, format!("there is no state `{name}`")).with_help(help));
        }
        self.budget.allow_states(self.nfa.len() + 1)?;
        self.numbers.insert(name, self.nfa.len());
        self.first_mentions.push(range);
        Ok(self.nfa.add_named(name.into()))
    }

    pub fn connect(
        &mut self,
        from: usize,
        symbols: &[Option<CharSet>],
        targets: Vec<Mention<'a>>,
    ) -> Result<()> {
        self.budget.spend(symbols.len() * targets.len())?;
        let label = |symbol: &Option<_>| symbol.clone().map_or(Label::Empty, |s| self.nfa.label(s));
        let labels: Vec<_> = symbols.iter().map(label).collect();
        for target in targets {
            let to = self.number(target)?;
            labels
                .iter()
                .for_each(|&label| self.nfa.link(from, label, to));
        }
        Ok(())
    }

    pub fn finish(mut self, directives: &[Directive<'a>]) -> Result<Nfa> {
        let of_kind = |kind| directives.iter().filter(move |d| d.kind == kind);
        let mut listed = Vec::new();
        for directive in of_kind(Kind::States) {
            for mention in all_mentions(directive.list)? {
                listed.push(self.number(mention)?);
            }
        }
        listed.sort_unstable();
        let unlisted = (0..self.nfa.len()).find(|state| listed.binary_search(state).is_err());
        if let Some(state) = unlisted.filter(|_| !listed.is_empty()) {
            let message = format!("`{}` is not among the `states`", self.nfa.name(state));
            return Err(Error::at(self.first_mentions[state].clone(), message));
        }
        for kind in [Kind::Start, Kind::Accept] {
            for directive in of_kind(kind) {
                for mention in all_mentions(directive.list)? {
                    self.closed |= self.nfa.len() > 0;
                    let state = self.number(mention)?;
                    match kind {
                        Kind::Start => self.starts.push(state),
                        _ => self.nfa.accept(state),
                    }
                }
            }
        }
        let first = self.first_mentions.first().cloned().unwrap_or_default();
        if self.starts.is_empty() {
            return Err(Error::at(first, "the automaton has no start state")
                .with_help("add a line such as `start: q0`, or put `->` before a row of a table"));
        }
        if self.nfa.accepting().is_empty() && of_kind(Kind::Accept).next().is_none() {
            return Err(Error::at(first, "the automaton has no accepting state").with_help(
                "add a line such as `accept: q1` (`accept: ∅` for none), or put `*` before a row of a table",
            ));
        }
        self.starts.sort_unstable();
        self.starts.dedup();
        self.nfa.start_from(&self.starts);
        Ok(self.nfa)
    }
}
