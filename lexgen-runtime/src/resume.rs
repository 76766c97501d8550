//! What the engine does when it has no good guess: fill the window again, or walk.
//!
//! Nothing here is generic over the lexer, so users' crates compile none of it.

use super::cursor::{State, Step};
use super::plan::Role;
use super::tables::Tables;
use super::vector::Vector;
use super::walk::{Lexeme, Walker};

/// What the engine needs beside its state.
pub struct Context<'a> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    pub stack: &'a mut [u16],
    pub scratch: &'a mut [usize],
}

/// Gives the next step, or `None` once the window has guesses.
#[inline(always)]
pub fn resume<V: Vector>(vector: V, state: &mut State, mut context: Context<'_>) -> Option<Step> {
    if state.pending.is_some() || state.more {
        return Some(plain(state, context));
    }
    let Context { tables, source, .. } = context;
    loop {
        let mode = state.modes.current;
        let plan = tables
            .plan_index(mode)
            .map(|index| (tables.plans.get(index), index));
        if let Some((plan, index)) = plan {
            while !state.window.in_doubt() && state.window.front() < source.len() {
                state.window.fill(vector, plan, index, source);
                if state.window.has_guess() {
                    return None;
                }
            }
        }
        let front = state.window.front();
        let Some(&first) = source.get(front) else {
            return Some(finish(state, &mut context));
        };
        if !plan.is_some_and(|(plan, _)| !first.is_ascii() || plan.has(Role::Sticky, first)) {
            state.end = front;
        }
        // Only skipped space lies before the front, so the mode stays until that is passed.
        while state.end <= front {
            state.start = state.end;
            let lexeme = walk(vector, state, &mut context);
            if let Some(step) = act(state, &mut context, lexeme) {
                rejoin(state, mode);
                return Some(step);
            }
        }
        rejoin(state, mode);
        if state.window.has_guess() {
            return None;
        }
    }
}

/// Gives the next step by the general walk alone.
#[inline(never)]
pub fn plain(state: &mut State, mut context: Context<'_>) -> Step {
    if let Some(step) = state.pending {
        state.pending.take_if(|step| *step != Step::End);
        return step;
    }
    while state.end < context.source.len() {
        if !::core::mem::take(&mut state.more) {
            state.start = state.end;
        }
        let lexeme = walk_generally(state, &mut context);
        if let Some(step) = act(state, &mut context, lexeme) {
            state.window.reset(state.end);
            return step;
        }
    }
    finish(state, &mut context)
}

/// The lexeme at `state.end`.
#[inline(always)]
fn walk<V: Vector>(vector: V, state: &mut State, context: &mut Context<'_>) -> Lexeme {
    // The short walk has no memo, so it would read again what is known to fail.
    if state.memo.is_empty() {
        let start = context.tables.short_start(state.modes.current);
        match context
            .tables
            .short
            .walk(vector, start, context.source, state.end)
        {
            Ok((rule, end)) => {
                state.steps = state.steps.wrapping_add(end - state.end);
                let rule = Some(rule);
                return Lexeme { rule, end };
            }
            Err(reached) => state.steps = state.steps.wrapping_add(reached - state.end),
        }
    }
    walk_generally(state, context)
}

#[inline(never)]
fn walk_generally(state: &mut State, context: &mut Context<'_>) -> Lexeme {
    let mut walker = Walker {
        tables: context.tables,
        source: context.source,
        origin: state.origin,
        steps: 0,
    };
    let mode = state.modes.current;
    let lexeme = walker.longest(mode, state.end, &mut state.memo, context.scratch);
    state.steps = state.steps.wrapping_add(walker.steps);
    lexeme
}

/// Takes the lexeme and makes its mode changes. It gives no step if it is skipped.
#[inline(always)]
fn act(state: &mut State, context: &mut Context<'_>, lexeme: Lexeme) -> Option<Step> {
    state.end = lexeme.end;
    state.walks = state.walks.wrapping_add(1);
    let Some(rule) = lexeme.rule else {
        return Some(Step::Unmatched);
    };
    let action = context.tables.actions.get(rule);
    if action > 1 {
        if let Err(step) = state.modes.apply(context.tables, context.stack, action / 2) {
            return Some(step);
        }
    }
    (action & 1 == 0).then_some(Step::Match(rule as u32))
}

/// Keeps the window after a walk, if it was filled in the mode that now holds.
#[inline(always)]
fn rejoin(state: &mut State, mode: u16) {
    if state.modes.current == mode {
        state.window.rejoin(state.end);
    } else {
        state.window.reset(state.end);
    }
}

/// The step at the end of the source.
#[cold]
fn finish(state: &mut State, context: &mut Context<'_>) -> Step {
    let end = context.source.len();
    (state.start, state.end) = (end, end);
    state.window.reset(end);
    state.pending = Some(Step::End);
    let rule = context.tables.end_rule(state.modes.current);
    rule.and_then(|rule| {
        act(
            state,
            context,
            Lexeme {
                rule: Some(rule),
                end,
            },
        )
    })
    .unwrap_or(Step::End)
}
