//! One lexer's half of the search: its scanner's states, numbered, with their moves remembered.
//!
//! A state of one lexer is paired with many of the other, so its moves are worked out only once.
//! This is also where a leading BOM is skipped, which the scanner does not see.

use std::collections::HashMap;
use std::rc::Rc;

use super::lift::{Item, Lexer};
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::StateId;
use crate::search::{Claim, Ending, Move, Scan, Search, Want};
use crate::spec::{ModeId, RuleId};
use crate::theory::intern::Interner;

/// How a lexeme has ended.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outcome {
    Item(Item),
    /// The item depends on whether the rule's mode changes can be made.
    Rule(RuleId),
}

/// All that a state can do.
pub struct Moves {
    /// For each symbol, what can end with it and the state that follows.
    pub on: Vec<Vec<(Option<Outcome>, usize)>>,
    pub can_end: bool,
}

pub struct Side<'a> {
    lexer: &'a Lexer<'a>,
    /// Each has how far a BOM has come, which is dead once the scan has begun.
    states: Interner<(StateId, Scan)>,
    moves: HashMap<(usize, ModeId), Rc<Moves>>,
}

impl<'a> Side<'a> {
    /// Also returns the first states, which guess that the input has no BOM and that it has one.
    pub fn new(lexer: &'a Lexer<'a>) -> (Self, Vec<usize>) {
        let (mut states, mut no_bom) = (Interner::default(), Scan::default());
        let mut starts = Vec::new();
        if lexer.bom != StateId::DEAD {
            starts.push(states.intern((lexer.bom, Scan::default())));
            no_bom
                .around
                .claims
                .push(Claim::new(lexer.bom, Want::Misses));
        }
        starts.push(states.intern((StateId::DEAD, no_bom)));
        let moves = HashMap::new();
        (
            Self {
                lexer,
                states,
                moves,
            },
            starts,
        )
    }

    /// The moves of a state. A lexeme that begins does so in `mode`.
    pub fn moves(
        &mut self,
        state: usize,
        mode: ModeId,
        budget: &mut Budget,
    ) -> Result<Rc<Moves>, Limit> {
        let (scanner, (bom, scan)) = (&self.lexer.scanner, self.states[state].clone());
        let key = (
            state,
            if scan.is_between_lexemes() {
                mode
            } else {
                ModeId(0)
            },
        );
        if let Some(known) = self.moves.get(&key) {
            return Ok(Rc::clone(known));
        }
        let Search { dfa, symbols, .. } = &scanner.search;
        let mut on = vec![Vec::new(); dfa.width];
        if bom != StateId::DEAD {
            for &symbol in symbols {
                on[symbol.index()].extend(self.within_bom(bom, symbol));
            }
        } else {
            let start = Some(self.lexer.start(mode));
            for (symbols, moves) in scanner.moves(&scan, start, symbols, budget)? {
                for Move { ending, mut to } in moves {
                    let outcome = ending.map(|ending| match ending {
                        Ending::Rule(rule) => Outcome::Rule(rule),
                        Ending::Error => Outcome::Item(Item::Unmatched),
                    });
                    if to.normalize(&scanner.search, None) {
                        budget.store(symbols.len())?;
                        let to = self.states.intern((bom, to));
                        symbols
                            .iter()
                            .for_each(|symbol| on[symbol.index()].push((outcome, to)));
                    }
                }
            }
        }
        let can_end = bom == StateId::DEAD && scanner.can_end(&scan, budget)?;
        Ok(Rc::clone(
            self.moves
                .entry(key)
                .or_insert(Rc::new(Moves { on, can_end })),
        ))
    }

    fn within_bom(&mut self, bom: StateId, symbol: Symbol) -> Option<(Option<Outcome>, usize)> {
        let dfa = &self.lexer.scanner.search.dfa;
        let (outcome, bom) = match dfa.next(bom, symbol) {
            StateId::DEAD => return None,
            whole if dfa.kind(whole).is_final() => (Some(Outcome::Item(Item::Skip)), StateId::DEAD),
            part => (None, part),
        };
        Some((outcome, self.states.intern((bom, Scan::default()))))
    }
}
