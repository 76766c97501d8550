//! The second half of a fill: give each guess the rule of its first byte, and pick out the
//! suspects, for which the sieves do not prove it.

use ::core::ops::Range;

use super::plan::Plan;
use super::queue::Queue;
use super::sieve::Sieve;
use super::tables::view;

/// Each guess's first, second, last and next byte, with room to read 64 from any guess.
/// Only a vector that sifts many guesses at once gathers them. Without words there are no
/// second or last bytes, and the second's place may hold FF for a number with a point.
pub type Marks = [[u8; Queue::CELLS]; 4];

/// Work on 64 bytes, one for each guess.
pub trait Lanes: Copy {
    type Bytes: Copy;

    fn read(self, bytes: &[u8; 64]) -> Self::Bytes;

    fn and(self, one: Self::Bytes, other: Self::Bytes) -> Self::Bytes;

    fn or(self, one: Self::Bytes, other: Self::Bytes) -> Self::Bytes;

    /// Each byte, or `most` if that is less.
    fn at_most(self, bytes: Self::Bytes, most: u8) -> Self::Bytes;

    /// FF for each byte that is `byte`, and else 0.
    fn matching(self, bytes: Self::Bytes, byte: u8) -> Self::Bytes;

    /// A bit for each byte that is not 0.
    fn nonzero(self, bytes: Self::Bytes) -> u64;

    /// The entries of bytes below 8.
    fn look_up_8(self, table: [u8; 8], bytes: Self::Bytes) -> Self::Bytes;

    /// The entries of the bytes' low five bits.
    fn look_up_32(self, table: &[u8; 32], bytes: Self::Bytes) -> Self::Bytes;

    /// The entries of bytes below 128, in each table.
    fn look_up_128<const N: usize>(
        self,
        tables: [&[u8; 128]; N],
        bytes: Self::Bytes,
    ) -> [Self::Bytes; N];

    /// Each length less one, or 7 if that is less.
    fn lengths(self, starts: &[u16; 64], ends: &[u16; 64]) -> Self::Bytes;

    fn widen(self, bytes: Self::Bytes, cells: &mut [u16; 64]);
}

/// Of up to 64 `guesses`, gives a bit for each suspect, and writes the rules of the others.
#[inline(always)]
pub fn sift<L: Lanes>(
    lanes: L,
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
