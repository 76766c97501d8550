//! The longest-match scanner as an NFA that reads each symbol once and never backs up.
//!
//! After each symbol it guesses whether the lexeme ends there, and takes on the claim that makes
//! the guess right: that no longer match exists. Modes are left to the caller, who hears how each
//! lexeme ends and says in which mode the next one starts. A match with an empty head reads
//! no symbol, so the caller asks for those apart.

use lexgen_runtime::__private::STACK_LIMIT;

use super::context::Context;
use super::place::{Claim, Place, Search, Surroundings, Want};
use super::trailing::{Trail, Trailing};
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::spec::{ModeId, RuleId, Spec, Unmatched};
use crate::symbol_dfa::{AssertionId, StateId, StateKind};
use crate::util::map::Map;
use crate::util::sets::ascending;

/// After this many empty matches in a row, the engine makes an error of the next.
pub const MOST_EMPTIES: usize = STACK_LIMIT;

/// A lexer, as a search sees it.
pub struct Scanner<'a> {
    pub search: Search,
    /// In the order of their rules.
    pub trailing: Vec<Trailing>,
    /// The indices of those whose token can be empty.
    pub with_empty_head: Vec<usize>,
    /// For each mode.
    pub fallbacks: Vec<Option<RuleId>>,
    spec: &'a Spec,
    /// For each accepting state, the claim that its match is the longest.
    longest: Vec<Option<Claim>>,
}

/// A state of the NFA. The default is the start of the input.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Scan {
    lexeme: Lexeme,
    pub around: Surroundings,
    pub trails: Vec<Trail>,
}

/// What is being read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
enum Lexeme {
    /// The last lexeme has ended, and the next has not begun.
    #[default]
    None,
    /// A match, with the walk of each head that could be its token, after the rule's index.
    Match(StateId, Vec<(usize, StateId)>),
    /// An error, with the walk that it follows if it covers all that the DFA reads.
    Error(StateId),
    /// The token of a fallback rule, with the start state of its mode.
    Fallback(RuleId, StateId),
    /// The error that ends a cycle of empty matches. It takes one character.
    Cycle,
}

/// How a lexeme ends.
#[derive(Clone, Copy)]
pub enum Ending {
    Rule(RuleId),
    Error,
    Cycle,
}

/// One way to read a symbol.
pub struct Move {
    /// How the lexeme ends after the symbol, if it does.
    pub ending: Option<Ending>,
    /// Not yet normalised, so that the old claims and trails keep their indices.
    pub to: Scan,
}

/// Symbols that all lead the same way, and the moves on any one of them.
type Group = (Vec<Symbol>, Vec<Move>);

/// What a lexeme can do after a symbol.
enum Choice {
    GoOn(Lexeme, Option<Claim>),
    End(Ending, Vec<Claim>, Option<Trail>),
}

impl Scan {
    /// The state between lexemes after any input that leads to `context`.
    pub fn after(context: Context) -> Self {
        let mut scan = Self::default();
        scan.around.context = context;
        scan
    }

    /// Whether the next symbol starts a lexeme.
    pub fn is_between_lexemes(&self) -> bool {
        self.lexeme == Lexeme::None
    }

    /// The state in which an error takes the place of the empty match that led here.
    pub fn in_cycle(mut self) -> Self {
        self.lexeme = Lexeme::Cycle;
        self
    }

    /// Whether the lexeme being read may be a head of the rule with trailing context at `index`.
    pub fn may_be_head(&self, index: usize) -> bool {
        matches!(&self.lexeme, Lexeme::Match(_, heads) if heads.iter().any(|head| head.0 == index))
    }

    /// As [`Surroundings::normalize`], and likewise for the trails.
    pub fn normalize(&mut self, search: &Search, tracked: Option<AssertionId>) -> bool {
        self.trails.retain(|trail| trail.whole != StateId::DEAD);
        if self.trails.len() > 1 {
            self.trails = ascending(&self.trails);
        }
        self.around.normalize(&search.dfa, tracked)
    }
}

impl<'a> Scanner<'a> {
    /// `trailing` must have been added to the DFA of `search`.
    pub fn new(search: Search, trailing: Vec<Trailing>, spec: &'a Spec) -> Self {
        // States share a claim if it asks the same of the input. So all the starts of keywords
        // claim just that no letter follows, and the runs that end a name there become one.
        let (dfa, mut claims) = (&search.dfa, Map::default());
        let claim = |state| {
            let StateKind::Accept(rule) = dfa.kind(state) else {
                return None;
            };
            let targets = search.symbols.iter().map(|&symbol| dfa.next(state, symbol));
            let asked: Vec<_> = targets
                .map(|to| (!dfa.kind(to).is_final()).then_some(to))
                .collect();
            Some(*claims.get_or_insert_with(&asked, || Claim::in_vain(state, Want::Wins(rule))))
        };
        let may_be_empty = |&index: &usize| {
            let Trailing {
                rule,
                head,
                is_ambiguous,
                ..
            } = trailing[index];
            is_ambiguous && dfa.kind(head) != StateKind::Plain && spec.allows_empty_head(rule)
        };
        Self {
            with_empty_head: (0..trailing.len()).filter(may_be_empty).collect(),
            longest: dfa.states().map(claim).collect(),
            fallbacks: spec.fallbacks(),
            search,
            trailing,
            spec,
        }
    }

    /// Whether the input can end here.
    pub fn can_end(&self, scan: &Scan, budget: &mut Budget) -> Result<bool, Limit> {
        let mut end = Place::new(&self.search, &scan.around, None);
        Ok(scan.is_between_lexemes() && !self.moves_at(&mut end, scan, None, budget)?.is_empty())
    }

    /// Each rule that may match in `mode` with an empty head, and the state that claims it does.
    pub fn empty_matches(&self, scan: &Scan, mode: ModeId) -> Vec<(RuleId, Scan)> {
        let start = self.search.dfa.starts[mode.index()];
        // Back in a mode that it has left at this place, a scan goes the same way again.
        if let Some(known) = scan.trails.iter().find(|t| t.is_empty && t.whole == start) {
            return vec![(self.trailing[known.index].rule, scan.clone())];
        }
        let mut matches = Vec::new();
        for &index in &self.with_empty_head {
            let rule = &self.trailing[index];
            if scan.is_between_lexemes() && rule.hopeful[start.index()] {
                let (mut scan, mut trail) = (scan.clone(), rule.trail(index, start, rule.head));
                trail.is_empty = true;
                scan.trails.push(trail);
                matches.push((rule.rule, scan));
            }
        }
        matches
    }

    /// Every way to read one of `symbols`, in groups of those that lead the same way. Between
    /// lexemes, the next begins in `mode`. With none, only the claims are followed from there.
    pub fn moves(
        &self,
        scan: &Scan,
        mode: Option<ModeId>,
        symbols: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Vec<Group>, Limit> {
        let (mut groups, mut symbols) = (Vec::new(), symbols.to_vec());
        while let Some(&symbol) = symbols.first() {
            budget.read(symbols.len())?;
            let mut place = Place::new(&self.search, &scan.around, Some(symbol));
            let moves = self.moves_at(&mut place, scan, mode, budget)?;
            groups.push((place.take_alike(&mut symbols), moves));
        }
        Ok(groups)
    }

    fn moves_at(
        &self,
        place: &mut Place,
        scan: &Scan,
        mode: Option<ModeId>,
        budget: &mut Budget,
    ) -> Result<Vec<Move>, Limit> {
        let mut moves = Vec::new();
        while place.next_guess(budget)? {
            let mut ways = vec![Scan::default()];
            for trail in &scan.trails {
                let fates = self.trailing[trail.index].follow(trail, place);
                budget.store(ways.len() * scan.trails.len())?;
                for way in std::mem::take(&mut ways) {
                    for (trail, claim) in &fates {
                        let mut way = way.clone();
                        way.trails.push(trail.clone());
                        way.around.claims.extend(claim);
                        ways.push(way);
                    }
                }
            }
            if ways.is_empty() {
                continue;
            }
            let choices = self.choices(scan, mode, place, budget)?;
            for mut way in ways {
                let ended = std::mem::replace(&mut way.around, place.after());
                way.around.claims.extend_from_slice(&ended.claims);
                budget.store(choices.len() * (1 + way.around.claims.len() + way.trails.len()))?;
                moves.extend(choices.iter().map(|choice| choice.taken(way.clone())));
            }
        }
        Ok(moves)
    }

    /// Reads the symbol at `place` into the lexeme, and gives what that can do then.
    fn choices(
        &self,
        scan: &Scan,
        mode: Option<ModeId>,
        place: &mut Place,
        budget: &mut Budget,
    ) -> Result<Vec<Choice>, Limit> {
        let mut choices = Vec::new();
        match (&scan.lexeme, mode) {
            (Lexeme::None, None) => choices.push(Choice::GoOn(Lexeme::None, None)),
            (Lexeme::None, Some(mode)) => {
                let start = self.search.dfa.starts[mode.index()];
                let (_, walk) = place.read(start);
                let heads = self.trailing.iter().map(|rule| rule.head).enumerate();
                choices = self.in_match(walk, &heads.collect::<Vec<_>>(), place, budget)?;
                let is_long = self.spec.options.unmatched == Unmatched::AllRead;
                let followed = if is_long { walk } else { StateId::DEAD };
                if let Some(rule) = self.fallbacks[mode.index()] {
                    choices.extend(self.in_fallback(rule, start, walk, place));
                } else if !self.search.dfa.kind(walk).is_final() {
                    choices.extend(self.in_error(followed, walk, place));
                }
            }
            (Lexeme::Match(walk, heads), _) => {
                choices = self.in_match(place.read(*walk).1, heads, place, budget)?;
            }
            (Lexeme::Error(walk), _) => {
                let (_, walk) = place.read(*walk);
                if walk != StateId::DEAD || !self.is_boundary(scan.around.context) {
                    choices = self.in_error(walk, walk, place);
                }
            }
            (&Lexeme::Fallback(rule, start), _) => {
                let mut walk = StateId::DEAD;
                if self.is_boundary(scan.around.context) {
                    walk = place.read(start).1;
                }
                choices = self.in_fallback(rule, start, walk, place);
            }
            (Lexeme::Cycle, _) => choices.push(match self.is_boundary(place.after().context) {
                true => Choice::End(Ending::Cycle, Vec::new(), None),
                false => Choice::GoOn(Lexeme::Cycle, None),
            }),
        }
        Ok(choices)
    }

    /// The choices of a match that has come to `walk`. Its `heads` have yet to read the symbol.
    fn in_match(
        &self,
        walk: StateId,
        heads: &[(usize, StateId)],
        place: &mut Place,
        budget: &mut Budget,
    ) -> Result<Vec<Choice>, Limit> {
        let (mut choices, mut live) = (Vec::new(), Vec::new());
        if walk == StateId::DEAD {
            return Ok(choices);
        }
        let dfa = &self.search.dfa;
        for outcome in self.search.outcomes(walk, budget)? {
            if let StateKind::Accept(rule) = dfa.kind(outcome)
                && self
                    .trailing
                    .binary_search_by(|t| t.rule.cmp(&rule))
                    .is_err()
            {
                let wins =
                    self.longest[walk.index()].unwrap_or(Claim::in_vain(walk, Want::Wins(rule)));
                choices.push(Choice::End(Ending::Rule(rule), vec![wins], None));
            }
        }
        budget.read(heads.len())?;
        for &(index, head) in heads {
            let rule = &self.trailing[index];
            if !rule.hopeful[walk.index()] {
                continue;
            }
            let (_, head) = place.read(head);
            live.extend((head != StateId::DEAD).then_some((index, head)));
            if dfa.kind(head) != StateKind::Plain {
                let trail = rule.trail(index, walk, head);
                choices.push(Choice::End(Ending::Rule(rule.rule), vec![], Some(trail)));
            }
        }
        choices.push(Choice::GoOn(Lexeme::Match(walk, live), None));
        Ok(choices)
    }

    /// The choices of an error that lasts while `followed` lives. `walk` must never accept.
    fn in_error(&self, followed: StateId, walk: StateId, place: &Place) -> Vec<Choice> {
        let fails = match followed == walk {
            true => Claim::new(walk, Want::Misses),
            false => Claim::in_vain(walk, Want::Misses),
        };
        let can_end = self.is_boundary(place.after().context);
        let mut choices = Vec::new();
        if can_end {
            let dies = Claim::new(followed, Want::Dies);
            choices.push(Choice::End(Ending::Error, vec![fails, dies], None));
        }
        if followed != StateId::DEAD || !can_end {
            choices.push(Choice::GoOn(Lexeme::Error(followed), Some(fails)));
        }
        choices
    }

    /// The choices of a fallback token. `walk` has begun with its latest symbol, and must fail.
    fn in_fallback(
        &self,
        rule: RuleId,
        start: StateId,
        walk: StateId,
        place: &Place,
    ) -> Vec<Choice> {
        if self.search.dfa.kind(walk).is_final() {
            return Vec::new();
        }
        let fails = Claim::in_vain(walk, Want::Misses);
        let mut choices = vec![Choice::GoOn(Lexeme::Fallback(rule, start), Some(fails))];
        if self.is_boundary(place.after().context) {
            let mut matches = Claim::new(start, Want::Matches);
            matches.origin = Some(Claim::AFTER_FALLBACK);
            choices.push(Choice::End(Ending::Rule(rule), vec![fails, matches], None));
        }
        choices
    }

    /// An error in text takes whole characters, and so does a fallback token.
    fn is_boundary(&self, context: Context) -> bool {
        self.spec.options.bytes || self.search.contexts.is_boundary(context)
    }
}

impl Choice {
    /// The move that makes this choice, where `to` has what became of the claims and trails.
    fn taken(&self, mut to: Scan) -> Move {
        let ending = match self {
            Self::GoOn(lexeme, claim) => {
                to.lexeme = lexeme.clone();
                to.around.claims.extend(claim);
                None
            }
            Self::End(ending, claims, trail) => {
                to.around.claims.extend_from_slice(claims);
                to.trails.extend(trail.clone());
                Some(*ending)
            }
        };
        Move { ending, to }
    }
}
