//! What the engine does when it has no good guess: fill the window again, or walk.
//!
//! Nothing here is generic over the lexer, so users' crates compile none of it.

use ::core::ops::ControlFlow;

use super::cursor::{State, Step};
use super::plan::{Plan, Role};
use super::short::Short;
use super::tables::Tables;
use super::vector::{Fill, Vector};
use super::walk::Walker;
use super::window::Then;

/// What the engine needs beside its state.
pub struct Context<'a> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    pub stack: &'a mut [u16],
    pub scratch: &'a mut [usize],
}

/// Gives the next step, or `None` once the window has guesses or wants a fill.
#[inline(always)]
pub fn resume<V: Vector>(
    vector: V,
    fill: Fill,
    state: &mut State,
    context: &mut Context<'_>,
) -> Option<Step> {
    if !state.window.has_guess() && state.window.then == Then::Review {
        if let ControlFlow::Break(step) = review(fill, state, context) {
            return step;
        }
    }
    let Context { tables, source, .. } = *context;
    let mode = state.modes.current;
    let plan = tables.plans.try_get(state.window.plan);
    let mut front = state.window.front();
    loop {
        let Some(&first) = source.get(front) else {
            return Some(finish(state, context));
        };
        if !plan.is_some_and(|plan| !first.is_ascii() || plan.has(Role::Sticky, first)) {
            state.end = front;
        }
        // Only skipped space lies before the front, so the mode stays until that is passed.
        let mut step = None;
        while step.is_none() && state.end <= front {
            state.start = state.end;
            step = walk(vector, state, context);
        }
        let Some(plan) = plan.filter(|_| state.modes.current == mode) else {
            state.window.reset(state.end);
            return step;
        };
        if state.window.rejoin(state.end)
            && (step.is_some() || state.window.has_guess() || state.window.then == Then::Fill)
        {
            return step;
        }
        front = state.end;
        if step.is_none() {
            // Comments come in flocks, and a window filled inside one would go to waste.
            front = pass_space(vector, plan, source, front);
            if source.get(front) == Some(&first) {
                continue;
            }
        }
        state.window.reset(front);
        state.window.then = Then::Fill;
        return step;
    }
}

/// Sees to what is pending and picks the mode's plan. It goes on only if the front needs a walk.
#[inline(never)]
fn review(fill: Fill, state: &mut State, context: &mut Context<'_>) -> ControlFlow<Option<Step>> {
    if state.pending.is_some() || state.more {
        return ControlFlow::Break(Some(plain(state, context)));
    }
    let Context { tables, source, .. } = *context;
    let window = &mut state.window;
    window.plan = tables.plan_index(state.modes.current);
    let Some(plan) = tables.plans.try_get(window.plan) else {
        return ControlFlow::Continue(());
    };
    match source.len().saturating_sub(window.front()) {
        0 => return ControlFlow::Continue(()),
        1..64 => window.fill_last(fill, plan, source),
        _ => fill(window, plan, source),
    }
    ControlFlow::Break(None)
}

/// The offset after some or all of the skipped space at `offset`.
#[inline(always)]
fn pass_space<V: Vector>(vector: V, plan: Plan<'_>, source: &[u8], offset: usize) -> usize {
    match source[offset..].first_chunk() {
        Some(bytes) if plan.flags() & Plan::SKIP_SPACE != 0 => {
            let space = vector.role(vector.load(bytes, plan), plan, Role::Space);
            offset + space.trailing_ones() as usize
        }
        _ => offset,
    }
}

/// Gives the next step by the general walk alone.
#[inline(never)]
pub fn plain(state: &mut State, context: &mut Context<'_>) -> Step {
    if let Some(step) = state.pending {
        state.pending.take_if(|step| *step != Step::End);
        return step;
    }
    while state.end < context.source.len() {
        if !::core::mem::take(&mut state.more) {
            state.start = state.end;
        }
        if let Some(step) = walk_generally(state, context) {
            state.window.reset(state.end);
            return step;
        }
    }
    finish(state, context)
}

/// Walks the lexeme at `state.end` and takes it.
#[inline(always)]
fn walk<V: Vector>(vector: V, state: &mut State, context: &mut Context<'_>) -> Option<Step> {
    // The short walk has no memo, so it would read again what is known to fail.
    if state.memo.is_empty() {
        let short = &context.tables.short;
        let (ending, end) = short.walk(vector, state.modes.current, context.source, state.end);
        state.steps = state.steps.wrapping_add(end - state.end);
        if ending != Short::UNSURE {
            state.end = end;
            state.walks = state.walks.wrapping_add(1);
            return match ending {
                Short::SKIP => None,
                _ if ending & Short::CHANGES == 0 => {
                    Some(Step::Match(u32::from(ending - Short::RULES)))
                }
                _ => change_mode(state, context, usize::from(ending - Short::CHANGES)),
            };
        }
    }
    walk_generally(state, context)
}

#[inline(never)]
fn walk_generally(state: &mut State, context: &mut Context<'_>) -> Option<Step> {
    let mut walker = Walker {
        tables: context.tables,
        source: context.source,
        origin: state.origin,
        steps: 0,
    };
    let mode = state.modes.current;
    let lexeme = walker.longest(mode, state.end, &mut state.memo, context.scratch);
    state.steps = state.steps.wrapping_add(walker.steps);
    state.walks = state.walks.wrapping_add(1);
    state.end = lexeme.end;
    match lexeme.rule {
        Some(rule) => change_mode(state, context, rule),
        None => Some(Step::Unmatched),
    }
}

/// Makes the mode changes of a rule that has matched, and gives its step unless it skips.
#[inline(never)]
fn change_mode(state: &mut State, context: &mut Context<'_>, rule: usize) -> Option<Step> {
    let action = context.tables.actions.get(rule);
    if let Err(step) = state.modes.apply(context.tables, context.stack, action / 2) {
        return Some(step);
    }
    (action & 1 == 0).then_some(Step::Match(rule as u32))
}

/// The step at the end of the source.
#[cold]
fn finish(state: &mut State, context: &mut Context<'_>) -> Step {
    let end = context.source.len();
    (state.start, state.end) = (end, end);
    state.window.reset(end);
    state.pending = Some(Step::End);
    let rule = context.tables.end_rule(state.modes.current);
    rule.and_then(|rule| change_mode(state, context, rule))
        .unwrap_or(Step::End)
}
