//! What the engine does when its queue is empty: fill it again, or walk.
//!
//! Nothing here is generic over the lexer, so users' crates compile none of it.

use super::cursor::{State, Step};
use super::cut::STRIDE;
use super::fill::Order;
use super::plan::Plan;
use super::prefix::{Extent, suspend};
use super::short::Short;
use super::tables::{Tables, read};
use super::vector::Path;
use super::walk::Walker;

/// What the engine needs beside its state.
pub struct Context<'a> {
    pub tables: &'a Tables<'a>,
    pub source: &'a [u8],
    pub stack: &'a mut [u16],
    pub scratch: &'a mut [usize],
}

/// Gives the next step of a whole source.
#[inline(never)]
pub fn resume(path: &Path, state: &mut State, context: &mut Context<'_>) -> Step {
    next_step::<false>(path, state, context)
}

/// Gives the next step. With `PART`, the source is not the whole input.
#[inline(always)]
pub fn next_step<const PART: bool>(
    path: &Path,
    state: &mut State,
    context: &mut Context<'_>,
) -> Step {
    let is_prefix = PART && state.extent == Extent::Prefix;
    if let Some(step) = state.pending {
        state.pending.take_if(|step| *step != Step::End);
        return step;
    }
    while state.front < context.source.len() {
        if state.front >= state.walk_until
            && !state.more
            && (rejoin(state) || !state.pace.waits() && fill(path, state, context, is_prefix))
        {
            if let Some((rule, start, end)) = state.queue.pop() {
                (state.start, state.end) = (start, end);
                return Step::Match(rule);
            }
            continue;
        }
        if !::core::mem::take(&mut state.more) {
            state.start = state.front;
        }
        let step = walk::<PART>(path, state, context, is_prefix);
        state.end = state.front;
        if let Some(step) = step {
            return step;
        }
    }
    if PART {
        suspend(state)
    } else {
        finish(state, context)
    }
}

/// Takes up the last fill's spare guesses, if the front is in step with them.
#[inline(always)]
fn rejoin(state: &mut State) -> bool {
    let queue = &mut state.queue;
    if queue.len >= queue.spare || state.modes.current != state.queued_mode {
        return false;
    }
    let Some(end) = queue.rejoin(state.front) else {
        return false;
    };
    state.front = end;
    state.pace.regained(queue.len - queue.next);
    state.pace.hope(queue.len < queue.spare);
    true
}

/// Fills the queue from the front, unless the mode has no plan.
#[inline(always)]
fn fill(path: &Path, state: &mut State, context: &Context<'_>, is_prefix: bool) -> bool {
    let tables = context.tables;
    let Some((engine, plan)) = path.engine.zip(Plan::of(tables, state.modes.current)) else {
        return false;
    };
    let (base, rest) = (state.front, &context.source[state.front..]);
    let reach = state.pace.reach(base.saturating_sub(state.queue.base));
    let order = Order {
        engine,
        plan,
        short: &tables.short,
        start: short_start(state, tables),
        text: &rest[..rest.len().min(reach)],
        is_last: rest.len() <= reach && !is_prefix,
    };
    let filled = super::fill::fill(&order, &mut state.queue);
    (state.queue.base, state.queued_mode) = (base, state.modes.current);
    state.front = base + filled.front;
    if filled.blocked || filled.front == 0 {
        state.walk_until = base + filled.reached + 1;
    }
    state.pace.filled(state.queue.len, filled.walks);
    state.pace.hope(state.queue.len < state.queue.spare);
    // A memo means a long match that failed, which guessing may read again.
    if filled.misled || !state.memo.is_empty() {
        state.pace.lost(0);
    }
    state.steps = state
        .steps
        .wrapping_add(filled.steps + filled.read / STRIDE);
    state.walks = state.walks.wrapping_add(filled.walks);
    true
}

/// The short walk has no memo, so it is not used where it might read again what is known to fail.
#[inline(always)]
fn short_start(state: &State, tables: &Tables<'_>) -> u8 {
    if state.memo.is_empty() {
        read::<1>(tables.short.starts, state.modes.current.into())[0]
    } else {
        Short::DEAD
    }
}

/// Moves the front over one lexeme, and gives its step unless it is skipped.
#[inline(always)]
fn walk<const PART: bool>(
    path: &Path,
    state: &mut State,
    context: &mut Context<'_>,
    is_prefix: bool,
) -> Option<Step> {
    state.walks = state.walks.wrapping_add(1);
    let Context { tables, source, .. } = *context;
    if let Some(engine) = path.engine {
        let (ending, end) = tables.short.walk(
            (engine.run, true),
            short_start(state, tables),
            source,
            state.front,
        );
        state.steps = state.steps.wrapping_add(end - state.front);
        if ending != Short::UNSURE && !(is_prefix && end == source.len()) {
            state.front = end;
            return match ending {
                Short::SKIP => None,
                Short::CHANGES.. => act(state, context, usize::from(ending - Short::CHANGES)),
                _ => Some(Step::Match(u32::from(ending - Short::RULES))),
            };
        }
    }
    let mut walker = Walker::<PART>::new(tables, source, state.origin);
    let lexeme = walker.longest(
        state.modes.current,
        state.front,
        &mut state.memo,
        context.scratch,
    );
    state.steps = state.steps.wrapping_add(walker.steps);
    if is_prefix && walker.reach > source.len() {
        // The walk has not failed for good, whatever it told the memo.
        state.memo.clear();
        state.more = state.start != state.front;
        return Some(suspend(state));
    }
    state.front = lexeme.end;
    match lexeme.rule {
        Some(rule) => act(state, context, rule),
        None => Some(Step::Unmatched),
    }
}

/// Makes the mode changes of a rule that has matched, and gives its step unless it skips.
#[inline(never)]
fn act(state: &mut State, context: &mut Context<'_>, rule: usize) -> Option<Step> {
    let action = context.tables.actions.fetch(rule);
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
    state.pending = Some(Step::End);
    let rule = context.tables.end_rule(state.modes.current);
    rule.and_then(|rule| act(state, context, rule))
        .unwrap_or(Step::End)
}
