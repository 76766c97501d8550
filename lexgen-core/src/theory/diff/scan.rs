//! A lexer as an NFA that never backs up.
//!
//! At each place it guesses whether the lexeme ends there, and claims that no longer match
//! exists. Only the true run survives to the end of the input.

use std::collections::HashMap;
use std::rc::Rc;

use lexgen_runtime::__private::STACK_LIMIT;

use super::lift::{Item, Lexer};
use super::trail::{Candidate, Fate, Trail};
use crate::dfa::{Head, StateId, StateKind};
use crate::spec::{ModeChange, ModeId, RuleId};
use crate::theory::automaton::{Asked, Outlook, World};
use crate::theory::budget::Budget;
use crate::theory::error::Result;
use crate::theory::intern::Interner;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Phase {
    Start,
    /// Within a BOM, or just after it.
    Bom(StateId),
    /// Within a lexeme, which may yet be an error if `may_fail`.
    Lexeme {
        state: StateId,
        may_fail: bool,
        candidates: Vec<Candidate>,
    },
}

/// What the rest of the input must bear out.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Claims {
    outlook: Outlook,
    trails: Vec<Trail>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    phase: Phase,
    claims: Claims,
    mode: ModeId,
    /// Its number among [`Scan::stacks`].
    stack: usize,
}

/// One way on from a state.
#[derive(Clone, Copy)]
pub struct Move {
    /// What ends before the character, if a lexeme does.
    pub ended: Option<Item>,
    pub then: Then,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Then {
    State(usize),
    /// The input is over, with this item from the rule for that.
    End(Item),
}

/// The NFA, built as it is explored.
pub struct Scan<'a> {
    lexer: &'a Lexer<'a>,
    states: Interner<State>,
    stacks: Interner<Vec<ModeId>>,
    /// For a state, the moves on each class and then at the end of the input.
    moves: HashMap<usize, Rc<[Vec<Move>]>>,
}

/// How a lexeme may end here, and what that claims.
struct Ending {
    outcome: std::result::Result<RuleId, Option<Item>>,
    fate: Fate,
}

impl<'a> Scan<'a> {
    pub fn new(lexer: &'a Lexer<'a>) -> Self {
        Self {
            lexer,
            states: Interner::default(),
            stacks: Interner::default(),
            moves: HashMap::new(),
        }
    }

    pub fn starts(&mut self, mode: ModeId, stack: Vec<ModeId>) -> Vec<usize> {
        let (guarded, bom) = (&self.lexer.guarded, self.lexer.bom);
        let outlook = Outlook::start(guarded);
        let no_bom = outlook
            .clone()
            .deny(bom.unwrap_or(StateId::DEAD), &guarded.automaton);
        let ways = [
            no_bom.map(|o| (Phase::Start, o)),
            bom.map(|bom| (Phase::Bom(bom), outlook)),
        ];
        let stack = self.stacks.intern(stack);
        let start = |(phase, outlook)| {
            let claims = Claims {
                outlook,
                trails: Vec::new(),
            };
            self.states.intern(State {
                phase,
                claims,
                mode,
                stack,
            })
        };
        ways.into_iter().flatten().map(start).collect()
    }

    pub fn stack(&self, state: usize) -> &[ModeId] {
        &self.stacks[self.states[state].stack]
    }

    pub fn with_stack(&mut self, state: usize, stack: Vec<ModeId>) -> usize {
        let stack = self.stacks.intern(stack);
        self.states.intern(State {
            stack,
            ..self.states[state].clone()
        })
    }

    pub fn moves(&mut self, number: usize, budget: &mut Budget) -> Result<Rc<[Vec<Move>]>> {
        if let Some(known) = self.moves.get(&number) {
            return Ok(Rc::clone(known));
        }
        let (state, lexer) = (self.states[number].clone(), self.lexer);
        let automaton = &lexer.guarded.automaton;
        budget.spend(self.stack(number).len() / 8)?;
        let mut all = Vec::new();
        for next in (0..automaton.width).map(Some).chain([None]) {
            all.push(match state.phase {
                Phase::Bom(part) if !automaton.accepts(part) => {
                    let part = next.map(|class| automaton.row(part)[class]);
                    let step = |part| {
                        self.enter(
                            None,
                            State {
                                phase: Phase::Bom(part),
                                ..state.clone()
                            },
                        )
                    };
                    Vec::from_iter(part.filter(|&part| part != StateId::DEAD).map(step))
                }
                _ => {
                    let moves =
                        |world: &World<'_>, outlook| self.moves_in(&state, world, next, outlook);
                    lexer
                        .guarded
                        .explore(&state.claims.outlook, next, budget, moves)?
                }
            });
            budget.spend(all.last().map_or(0, Vec::len) * (1 + state.claims.trails.len()))?;
        }
        Ok(Rc::clone(self.moves.entry(number).or_insert(all.into())))
    }

    fn enter(&mut self, ended: Option<Item>, state: State) -> Move {
        Move {
            ended,
            then: Then::State(self.states.intern(state)),
        }
    }

    fn moves_in(
        &mut self,
        from: &State,
        world: &World<'_>,
        next: Option<usize>,
        outlook: Outlook,
    ) -> Asked<Vec<Move>> {
        let lexer = self.lexer;
        let width = next.map_or(1, |class| lexer.spellings[class].len() as u32);
        let mut all_claims = vec![Claims {
            outlook,
            trails: Vec::new(),
        }];
        for trail in &from.claims.trails {
            let fates = lexer.fates(trail, false, world, width)?;
            let with_each = |claims: &Claims| {
                Vec::from_iter(fates.iter().filter_map(|f| claims.with(f, lexer)))
            };
            all_claims = all_claims.iter().flat_map(with_each).collect();
        }
        let (endings, going_on) = choices(lexer, &from.phase, world, next, width)?;

        let mut moves = Vec::new();
        for claims in &all_claims {
            if let Some(phase) = going_on.clone() {
                moves.push(self.enter(
                    None,
                    State {
                        phase,
                        claims: claims.clone(),
                        ..*from
                    },
                ));
            }
            for Ending { outcome, fate } in &endings {
                let Some(claims) = claims.with(fate, lexer) else {
                    continue;
                };
                let mut modes = (from.mode, from.stack);
                let ended =
                    outcome.map_or_else(|item| item, |rule| Some(self.act(rule, &mut modes)));
                let (mode, stack) = modes;
                if next.is_none() {
                    let last = lexer
                        .end_rule(mode)
                        .map_or(Item::Skip, |rule| self.act(rule, &mut modes));
                    moves.push(Move {
                        ended,
                        then: Then::End(last),
                    });
                    continue;
                }
                let start = world.decide(lexer.dfa.starts[mode.index()])?;
                let state = world.step(start);
                let candidates =
                    lexer.advance_candidates(&lexer.candidates(start), world, state, width)?;
                let phase = Phase::Lexeme {
                    state,
                    may_fail: true,
                    candidates,
                };
                moves.push(self.enter(
                    ended,
                    State {
                        phase,
                        claims,
                        mode,
                        stack,
                    },
                ));
            }
        }
        Ok(moves)
    }

    /// Makes a rule's mode changes, up to one that fails.
    fn act(&mut self, rule: RuleId, (mode, stack): &mut (ModeId, usize)) -> Item {
        for &change in &self.lexer.spec.rules[rule.index()].changes {
            let saved = &self.stacks[*stack];
            match (change, &saved[..]) {
                (ModeChange::Begin(to), _) => *mode = to,
                (ModeChange::Push(_), _) if saved.len() == STACK_LIMIT => return Item::Overflow,
                (ModeChange::Push(to), _) => {
                    *stack = self.stacks.intern([&saved[..], &[*mode]].concat());
                    *mode = to;
                }
                (ModeChange::Pop, []) => return Item::Underflow,
                (ModeChange::Pop, [below @ .., top]) => {
                    *mode = *top;
                    *stack = self.stacks.intern(below.to_vec());
                }
            }
        }
        self.lexer.items[rule.index()]
    }
}

impl Claims {
    fn with(&self, fate: &Fate, lexer: &Lexer<'_>) -> Option<Self> {
        let Self {
            mut outlook,
            mut trails,
        } = self.clone();
        match fate {
            Fate::Ends(longer) => outlook = outlook.deny(*longer, &lexer.guarded.automaton)?,
            Fate::GoesOn(trail) => {
                if let Err(at) = trails.binary_search(trail) {
                    trails.insert(at, trail.clone());
                }
            }
        }
        Some(Self { outlook, trails })
    }
}

/// The ways in which the lexeme may end before `next`, and the phase if it may go on.
fn choices(
    lexer: &Lexer<'_>,
    phase: &Phase,
    world: &World<'_>,
    next: Option<usize>,
    width: u32,
) -> Asked<(Vec<Ending>, Option<Phase>)> {
    let ending = |outcome, longer| Ending {
        outcome,
        fate: Fate::Ends(longer),
    };
    let Phase::Lexeme {
        state,
        may_fail,
        candidates,
    } = phase
    else {
        let bom = matches!(phase, Phase::Bom(_)).then_some(Item::Skip);
        return Ok((vec![ending(Err(bom), StateId::DEAD)], None));
    };
    let state = world.decide(*state)?;
    let longer = world.step(state);
    let (mut endings, mut may_fail) = (Vec::new(), *may_fail);

    if let StateKind::Accept(rule) = lexer.guarded.automaton.kind(state) {
        may_fail = false;
        if lexer.dfa.heads[rule.index()] == Head::Whole {
            endings.push(ending(Ok(rule), longer));
        }
    }
    for &candidate in candidates {
        let outcome = Ok(lexer.trailing[candidate.0].0);
        let fates = lexer.end_head(candidate, state, world, width)?;
        endings.extend(fates.into_iter().map(|fate| Ending { outcome, fate }));
    }
    let error_goes_on = next.is_some_and(|class| {
        let within_character =
            !lexer.spec.options.bytes && matches!(lexer.spellings[class][..], [0x80..0xC0]);
        within_character || (lexer.long_errors() && lexer.starts_to_read(state, class))
    });
    if may_fail && !error_goes_on {
        may_fail = false;
        endings.push(ending(Err(Some(Item::Unmatched)), longer));
    }

    let candidates = lexer.advance_candidates(candidates, world, longer, width)?;
    let going_on = Phase::Lexeme {
        state: longer,
        may_fail,
        candidates,
    };
    Ok((
        endings,
        (may_fail || longer != StateId::DEAD).then_some(going_on),
    ))
}
