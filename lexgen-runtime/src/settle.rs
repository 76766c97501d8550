//! Looks up the guesses that the sieves leave as suspects.

use super::fill::Order;
use super::plan::Plan;
use super::queue::Queue;

/// Looks up `suspects`, whose bit 0 is at `first` in the queue, up to one that is in doubt.
/// It gives the index of that one.
#[inline(always)]
pub fn settle(
    order: &Order<'_>,
    queue: &mut Queue,
    first: usize,
    suspects: &mut u64,
) -> Option<usize> {
    while *suspects != 0 {
        *suspects = if order.plan.flags() & Plan::FOLD != 0 {
            settle_short::<true>(order, queue, first, *suspects)
        } else {
            settle_short::<false>(order, queue, first, *suspects)
        };
        if *suspects != 0 {
            let index = first.wrapping_add(suspects.trailing_zeros() as usize) % Queue::ROOM;
            *suspects &= *suspects - 1;
            let (start, end) = (queue.starts[index].into(), queue.ends[index].into());
            match settle_any(&order.plan, order.text, start, end) {
                Some(rule) => queue.rules[index] = rule,
                None => return Some(index),
            }
        }
    }
    None
}

/// Settles suspects for as long as they are short and the hash is enough, and gives the rest.
/// It calls nothing, so that all it needs stays in registers.
#[inline(never)]
fn settle_short<const FOLD: bool>(
    order: &Order<'_>,
    queue: &mut Queue,
    first: usize,
    mut suspects: u64,
) -> u64 {
    let (plan, text) = (order.plan.sized(), order.text);
    while suspects != 0 {
        let index = first.wrapping_add(suspects.trailing_zeros() as usize) % Queue::ROOM;
        let start = usize::from(queue.starts[index]);
        let len = usize::from(queue.ends[index]).wrapping_sub(start);
        let (Some(bytes), 0..=8) = (text.get(start..start + 9), len) else {
            break;
        };
        let Some(rule) = plan.check_short::<FOLD>(bytes, len) else {
            break;
        };
        queue.rules[index] = rule;
        suspects &= suspects - 1;
    }
    suspects
}

#[inline(never)]
fn settle_any(plan: &Plan<'_>, text: &[u8], start: usize, end: usize) -> Option<u16> {
    plan.check_remark(text.get(start..)?)
        .or_else(|| plan.check_number(text, start, end))
        // `settle_short` has tried the hash on the rest.
        .or_else(|| {
            (end - start > 8 || start + 9 > text.len()).then(|| plan.check(text, start, end))?
        })
}
