//! The second half of a fill: give each candidate the rule of its first byte, and pick out the
//! rest, for which the prefilters do not prove it.

use ::core::ops::Range;

use crate::arch::queue::Queue;
use crate::arch::vector::{Marks, Task, Vector};
use crate::format::bounds::view;
use crate::format::plan::Plan;
use crate::format::prefilter::Prefilter;

/// Of up to 64 `candidates`, gives a bit for each that is unresolved, and writes the rules of the
/// others.
pub struct Filter<'a, 'b> {
    pub plan: &'b Plan<'a>,
    pub candidates: Range<usize>,
}

impl Task for Filter<'_, '_> {
    type Output = u64;

    #[inline(always)]
    fn run<V: Vector>(self, lanes: V, queue: &mut Queue, marks: &mut Marks) -> u64 {
        filter(lanes, *self.plan, queue, self.candidates, marks)
    }
}

#[inline(always)]
fn filter(
    lanes: impl Vector,
    plan: Plan<'_>,
    queue: &mut Queue,
    candidates: Range<usize>,
    marks: &Marks,
) -> u64 {
    let index = candidates.start % Queue::ROOM;
    let mut first = lanes.read(view(&marks[0], index));
    let second = lanes.read(view(&marks[1], index));
    let mut by_length = Prefilter::GROUPS_BY_LENGTH;
    let mut odd = lanes.matching(first, Prefilter::HIGH);
    if Plan::marks_points(plan.flags()) {
        odd = lanes.matching(lanes.at_most(first, Prefilter::HIGH), Prefilter::HIGH);
        first = lanes.or(first, second);
        by_length[2..].fill(!Prefilter::THREE_OR_MORE);
    }
    let tables = [
        plan.prefilter(Prefilter::Rule),
        plan.prefilter(Prefilter::Group),
        plan.prefilter(Prefilter::FirstByte),
    ];
    let [rules, groups, keyed] = lanes.look_up_128(tables, lanes.at_most(first, Prefilter::HIGH));
    lanes.widen(rules, Queue::cells_mut(&mut queue.rules, index));

    let next = lanes.at_most(lanes.read(view(&marks[3], index)), Prefilter::HIGH);
    let [overturned] = lanes.look_up_128([plan.prefilter(Prefilter::Follower)], next);
    let length = lanes.lengths(view(&queue.starts, index), view(&queue.ends, index));
    let groups = lanes.and(groups, lanes.look_up_8(by_length, length));
    odd = lanes.or(odd, lanes.and(groups, overturned));

    let last = lanes.read(view(&marks[2], index));
    let keyed = lanes.and(keyed, lanes.look_up_8(Prefilter::BIT_BY_LENGTH, length));
    let within = lanes.and(
        lanes.look_up_32(plan.prefilter(Prefilter::SecondByte), second),
        lanes.look_up_32(plan.prefilter(Prefilter::LastByte), last),
    );
    odd = lanes.or(odd, lanes.and(keyed, within));
    lanes.nonzero(odd) & !u64::MAX.unbounded_shl(candidates.len() as u32)
}
