//! The second half of a fill: give each guess the rule of its first byte, and pick out the
//! suspects, for which the sieves do not prove it.

use ::core::ops::Range;

use crate::arch::queue::Queue;
use crate::arch::vector::{Marks, Task, Vector};
use crate::format::bounds::view;
use crate::format::plan::Plan;
use crate::format::prefilter::Sieve;

/// Of up to 64 `guesses`, gives a bit for each suspect, and writes the rules of the others.
pub struct Sift<'a, 'b> {
    pub plan: &'b Plan<'a>,
    pub guesses: Range<usize>,
}

impl Task for Sift<'_, '_> {
    type Output = u64;

    #[inline(always)]
    fn run<V: Vector>(self, lanes: V, queue: &mut Queue, marks: &mut Marks) -> u64 {
        sift(lanes, *self.plan, queue, self.guesses, marks)
    }
}

#[inline(always)]
fn sift(
    lanes: impl Vector,
    plan: Plan<'_>,
    queue: &mut Queue,
    guesses: Range<usize>,
    marks: &Marks,
) -> u64 {
    let index = guesses.start % Queue::ROOM;
    let mut first = lanes.read(view(&marks[0], index));
    let second = lanes.read(view(&marks[1], index));
    let mut by_length = Sieve::GROUPS_BY_LENGTH;
    let mut odd = lanes.matching(first, Sieve::HIGH);
    if Plan::marks_points(plan.flags()) {
        odd = lanes.matching(lanes.at_most(first, Sieve::HIGH), Sieve::HIGH);
        first = lanes.or(first, second);
        by_length[2..].fill(!Sieve::THREE_OR_MORE);
    }
    let tables = [
        plan.sieve(Sieve::Rule),
        plan.sieve(Sieve::Group),
        plan.sieve(Sieve::FirstByte),
    ];
    let [rules, groups, keyed] = lanes.look_up_128(tables, lanes.at_most(first, Sieve::HIGH));
    lanes.widen(rules, Queue::cells_mut(&mut queue.rules, index));

    let next = lanes.at_most(lanes.read(view(&marks[3], index)), Sieve::HIGH);
    let [overturned] = lanes.look_up_128([plan.sieve(Sieve::Follower)], next);
    let length = lanes.lengths(view(&queue.starts, index), view(&queue.ends, index));
    let groups = lanes.and(groups, lanes.look_up_8(by_length, length));
    odd = lanes.or(odd, lanes.and(groups, overturned));

    let last = lanes.read(view(&marks[2], index));
    let keyed = lanes.and(keyed, lanes.look_up_8(Sieve::BIT_BY_LENGTH, length));
    let within = lanes.and(
        lanes.look_up_32(plan.sieve(Sieve::SecondByte), second),
        lanes.look_up_32(plan.sieve(Sieve::LastByte), last),
    );
    odd = lanes.or(odd, lanes.and(keyed, within));
    lanes.nonzero(odd) & !u64::MAX.unbounded_shl(guesses.len() as u32)
}
