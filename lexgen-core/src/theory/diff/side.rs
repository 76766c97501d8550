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
use crate::search::{Claim, Ending, MOST_EMPTIES, Move, Scan, Search, Want};
use crate::spec::{ModeId, RuleId};
use crate::theory::intern::Interner;

/// How a lexeme has ended.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outcome {
    Item(Item),
    /// The item depends on whether the rule's mode changes can be made.
    Rule(RuleId),
    /// The same, for a match with an empty head.
    Empty(RuleId),
}

impl Outcome {
    /// The item, if any, unless that depends on the mode stack.
    pub fn known_item(outcome: Option<Self>) -> Option<Option<Item>> {
        match outcome {
            Some(Self::Rule(_) | Self::Empty(_)) => None,
            Some(Self::Item(item)) => Some(Some(item)),
            None => Some(None),
        }
    }
}

/// All that a state can do.
pub struct Moves {
    /// For each group of symbols that lead the same way, what can end with one of them and the
    /// state that follows. Group 0 leads nowhere.
    pub groups: Vec<Vec<(Option<Outcome>, usize)>>,
    /// The group of each symbol.
    pub group_of: Vec<u32>,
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
        let mut moves = Moves {
            groups: vec![Vec::new()],
            group_of: vec![0; dfa.width],
            can_end: bom == StateId::DEAD && scanner.can_end(&scan, budget)?,
        };
        let mut add = |symbols: &[Symbol], ways| {
            symbols
                .iter()
                .for_each(|s| moves.group_of[s.index()] = moves.groups.len() as u32);
            moves.groups.push(ways);
        };
        if bom == StateId::DEAD {
            for (symbols, all) in scanner.moves(&scan, Some(mode), symbols, budget)? {
                add(
                    &symbols,
                    all.into_iter().filter_map(|one| self.number(one)).collect(),
                );
            }
        }
        for &symbol in symbols {
            let (outcome, bom) = match dfa.next(bom, symbol) {
                StateId::DEAD => continue,
                all if dfa.kind(all).is_final() => (Some(Outcome::Item(Item::Skip)), StateId::DEAD),
                part => (None, part),
            };
            add(
                &[symbol],
                vec![(outcome, self.states.intern((bom, Scan::default())))],
            );
        }
        Ok(Rc::clone(self.moves.entry(key).or_insert(Rc::new(moves))))
    }

    /// The count of empty matches between two lexemes, unless the lexer can have none.
    pub fn first_empties(&self) -> Option<usize> {
        (!self.lexer.scanner.with_empty_head.is_empty()).then_some(0)
    }

    /// What may follow `count` empty matches in a row: an outcome, the state after it, and the new
    /// count. With no count, the next lexeme is not empty.
    pub fn empty_matches(
        &mut self,
        state: usize,
        mode: ModeId,
        count: usize,
    ) -> Vec<(Option<Outcome>, usize, Option<usize>)> {
        let (scanner, (bom, scan)) = (&self.lexer.scanner, &self.states[state]);
        let mut ways = vec![(None, state, None)];
        if *bom != StateId::DEAD {
            return ways;
        }
        let matches = scanner.empty_matches(scan, mode);
        // A state that claims such a match already has no other way on.
        if matches.iter().any(|(_, claimed)| claimed == scan) {
            ways.clear();
        }
        for (rule, mut scan) in matches {
            scan.normalize(&scanner.search, None);
            let (outcome, scan, count) = match count {
                MOST_EMPTIES => (None, scan.in_cycle(), None),
                _ => (Some(Outcome::Empty(rule)), scan, Some(count + 1)),
            };
            ways.push((outcome, self.states.intern((StateId::DEAD, scan)), count));
        }
        ways
    }

    /// A move's outcome and the number of its state, unless its claims cannot all hold.
    fn number(&mut self, Move { ending, mut to }: Move) -> Option<(Option<Outcome>, usize)> {
        let Lexer { spec, items, .. } = self.lexer;
        let outcome = ending.map(|ending| match ending {
            Ending::Rule(id) if spec.rules[id.index()].changes.is_empty() => {
                Outcome::Item(items[id.index()])
            }
            Ending::Rule(id) => Outcome::Rule(id),
            Ending::Error => Outcome::Item(Item::Unmatched),
            Ending::Cycle => Outcome::Item(Item::Cycle),
        });
        let can_hold = to.normalize(&self.lexer.scanner.search, None);
        can_hold.then(|| (outcome, self.states.intern((StateId::DEAD, to))))
    }
}
