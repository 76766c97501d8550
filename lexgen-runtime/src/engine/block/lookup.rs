//! Looks up the candidates that the prefilters leave unresolved.

use crate::arch::queue::Queue;
use crate::format::bounds::cold;
use crate::format::plan::Plan;
use crate::format::prefilter::Prefilter;

/// The longest candidate that is hashed as one word. The look-up reads the byte after it too.
const SHORT: usize = size_of::<u64>();

/// Resolves those of `unresolved` that are short and that the hash is enough for, and gives the
/// rest. Bit 0 is at `first` in the queue.
pub type Lookup = fn(&Plan<'_>, &[u8], &mut Queue, usize, u64) -> u64;

/// The lookup for plans that have no flags outside `ever`.
#[inline(always)]
pub fn lookup_for(ever: u32) -> Lookup {
    if ever & Plan::FOLD == 0 {
        by_hash::<false>
    } else {
        in_any_case
    }
}

#[inline]
fn in_any_case(
    plan: &Plan<'_>,
    text: &[u8],
    queue: &mut Queue,
    first: usize,
    unresolved: u64,
) -> u64 {
    match plan.flags() & Plan::FOLD {
        0 => by_hash::<false>(plan, text, queue, first, unresolved),
        _ => by_hash::<true>(plan, text, queue, first, unresolved),
    }
}

/// It calls nothing, so that all it needs stays in registers.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(never))]
fn by_hash<const FOLD: bool>(
    plan: &Plan<'_>,
    text: &[u8],
    queue: &mut Queue,
    first: usize,
    mut unresolved: u64,
) -> u64 {
    let (plan, mut left) = (plan.sized(), 0);
    while unresolved != 0 {
        let index = first.wrapping_add(unresolved.trailing_zeros() as usize) % Queue::ROOM;
        let (start, end) = queue.span(index);
        let len = end.wrapping_sub(start);
        let rule = match (text.get(start..start + SHORT + 1), len) {
            (Some(bytes), 0..=SHORT) => plan.check_short::<FOLD>(bytes, len),
            _ => None,
        };
        if let Some(rule) = rule {
            queue.rules[index] = rule;
        } else {
            cold();
            left |= unresolved & unresolved.wrapping_neg();
        }
        unresolved &= unresolved - 1;
    }
    left
}

/// The rule of a candidate that a `Lookup` has left, unless it is in doubt.
#[inline(always)]
pub fn look_up_other(plan: &Plan<'_>, text: &[u8], start: usize, end: usize) -> Option<u16> {
    let rest = text.get(start..)?;
    if let Some(rule) = plan.check_comment(rest) {
        return Some(rule);
    }
    let first = *rest.first()?;
    // The hash has been tried on a short candidate, and holds no long one unless the prefilter says
    // so.
    let is_long = end - start > SHORT;
    let may_be_key = rest.len() <= SHORT
        || is_long && plan.prefilter::<128>(Prefilter::FirstByte)[usize::from(first % 128)] >= 128;
    if may_be_key || plan.flags() & Plan::TWO_NUMBERS != 0 && first <= b'9' {
        return look_up_slowly(plan, text, start, end);
    }
    plan.check_usual(first, *text.get(end)?).filter(|_| is_long)
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(never))]
fn look_up_slowly(plan: &Plan<'_>, text: &[u8], start: usize, end: usize) -> Option<u16> {
    plan.check_number(text, start, end)
        .or_else(|| plan.check(text, start, end))
}
