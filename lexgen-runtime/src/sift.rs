//! The second half of a fill: give each guess its rule.
//!
//! Most guesses have the verdict of their first byte, and a few small tables prove it. The rest
//! are suspects, which are looked up in the hash.

use ::core::ops::Range;

use super::fill::Order;
use super::plan::{Plan, Sieve};
use super::queue::Queue;

/// Each guess's first, second, last and next byte, with room to read 64 from any guess.
/// Only a vector that sifts many guesses at once gathers them. Without words there are no
/// second or last bytes, and the second's place may hold FF for a number with a point.
pub type Marks = [[u8; Queue::ROOM + 64]; 4];

/// Of up to 64 `guesses`, gives a bit for each suspect, and writes the rules of the others.
pub fn sift_each(
    order: &Order<'_>,
    queue: &mut Queue,
    guesses: Range<usize>,
    _: &Marks,
    _: usize,
) -> u64 {
    /// By length: the groups, and that length's bit in both upper bytes.
    const LENGTHS: [u32; 9] = {
        let (mut lengths, mut len) = ([u32::MAX; 9], 1);
        while len < 9 {
            lengths[len] = 0x0101_0000 << (len - 1) | 0xFFFF;
            len += 1;
        }
        lengths
    };
    let (plan, mut suspects) = (order.plan, 0);
    let (rules, lasts) = (plan.sieve(Sieve::Rule), plan.sieve(Sieve::LastByte));
    let spans = queue.starts[guesses.clone()]
        .iter()
        .zip(&queue.ends[guesses.clone()]);
    for ((&start, &end), rule) in spans.zip(&mut queue.rules[guesses]).rev() {
        let mut odd = 1;
        if let Some(&[first, .., next]) = order.text.get(usize::from(start)..=usize::from(end)) {
            let last = lasts[usize::from(order.text[usize::from(end) - 1] % 128)];
            let length = LENGTHS[usize::from(end - start).min(8)];
            let after = u32::from(plan.overturned_by(next)) | u32::from(last) << 16 | 0xFF << 24;
            odd = plan.packed_sieves(first) & after & length;
            *rule = rules[usize::from(first % 128)].into();
        }
        suspects = 2 * suspects + u64::from(odd != 0);
    }
    suspects
}

/// Looks up `suspects`, whose bit 0 is at `first` in the queue, up to one that is in doubt.
/// It gives the index of that one.
#[inline(never)]
pub fn settle(
    order: &Order<'_>,
    queue: &mut Queue,
    first: usize,
    suspects: &mut u64,
) -> Option<usize> {
    let (plan, text) = (order.plan.sized(), order.text);
    let is_data = Plan::marks_points(plan.flags());
    let mut left = *suspects;
    while left != 0 {
        let index = first.wrapping_add(left.trailing_zeros() as usize) % Queue::ROOM;
        left &= left - 1;
        let (start, end) = (queue.starts[index].into(), queue.ends[index].into());
        // In data, nearly every suspect is a number.
        let number = is_data
            .then(|| plan.check_number(text, start, end))
            .flatten();
        let found = number.or_else(|| plan.check(text, start, end));
        let Some(rule) = found
            .or_else(|| plan.check_remark(text.get(start..)?))
            .or_else(|| plan.check_number(text, start, end))
        else {
            *suspects = left;
            return Some(index);
        };
        queue.rules[index] = rule;
    }
    None
}
