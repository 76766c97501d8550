//! Perfect hashes for keywords, by hashing and displacing.
//!
//! A key is hashed to a bucket and a slot. Each bucket has a displacement, which is XORed into the
//! slots of its keys, and which is chosen so that no two keys end in the same slot.

use crate::util::sets::order;

/// The most keys that a hash with one bucket is sought for, in three slots for each. With more,
/// few multipliers put all the keys apart.
const MAX_FLAT_KEYS: usize = 36;
/// The multipliers tried for such a hash.
const FLAT_ATTEMPTS: usize = 512;
/// Those tried for each number of buckets, and the most times that this number is then doubled.
const ATTEMPTS: u32 = 64;
const DOUBLINGS: u32 = 3;

/// Both lists have a power of two as their length.
pub struct PerfectHash {
    pub multiplier: u64,
    /// Two bytes for each bucket, as the engine reads them.
    pub displacements: Vec<u8>,
    /// The number of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

/// Gives the key of some number a bucket and a slot, for a multiplier and the logarithms of how
/// many there are of each.
pub type Hash<'a> = &'a dyn Fn(usize, u64, [u32; 2]) -> [usize; 2];

impl PerfectHash {
    /// A hash of `count` keys, few enough that a displacement can reach every slot. It starts from
    /// two keys a bucket and a ninth of the slots free, and gives `None` if no multiplier serves.
    pub fn of(count: usize, hash: Hash<'_>) -> Option<Self> {
        let slot_bits = (count + count / 8).next_power_of_two().ilog2();
        let bucket_bits = (count / 2).next_power_of_two().ilog2();
        let mut attempts = multipliers().zip(0..ATTEMPTS * (1 + DOUBLINGS));
        attempts.find_map(|(multiplier, attempt)| {
            let bits = [bucket_bits + attempt / ATTEMPTS, slot_bits];
            Self::place(count, hash, multiplier, bits)
        })
    }

    /// A hash with one bucket, which spares each look-up a load, if the keys are few.
    pub fn flat(count: usize, hash: Hash<'_>) -> Option<Self> {
        let bits = [0, (3 * count).next_power_of_two().ilog2()];
        let mut attempts = (count <= MAX_FLAT_KEYS).then(|| multipliers().take(FLAT_ATTEMPTS))?;
        attempts.find_map(|multiplier| Self::place(count, hash, multiplier, bits))
    }

    /// Puts the fullest buckets first, each at the first displacement where all its keys fit.
    fn place(count: usize, hash: Hash<'_>, multiplier: u64, bits: [u32; 2]) -> Option<Self> {
        let (bucket_count, slot_count) = (1 << bits[0], 1 << bits[1]);
        let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); bucket_count];
        for key in 0..count {
            let [bucket, slot] = hash(key, multiplier, bits);
            let (members, slot) = (&mut buckets[bucket % bucket_count], slot % slot_count);
            if members.iter().any(|member| member.0 == slot) {
                return None;
            }
            members.push((slot, key));
        }
        let size = |bucket: usize| buckets[bucket].len();
        let (mut displacements, mut slots) = (vec![0; 2 * bucket_count], vec![None; slot_count]);
        for bucket in order(bucket_count, &|one, other| size(other).cmp(&size(one))) {
            let members = &buckets[bucket];
            let fits = |by: &usize| members.iter().all(|member| slots[member.0 ^ by].is_none());
            let by = (0..slot_count).find(fits)?;
            for &(slot, key) in members {
                slots[slot ^ by] = Some(key);
            }
            [displacements[2 * bucket], displacements[2 * bucket + 1]] = (by as u16).to_le_bytes();
        }
        Some(Self {
            multiplier,
            displacements,
            slots,
        })
    }
}

/// Odd numbers with well-mixed bits. The sequence is fixed, so that the output is always the same.
fn multipliers() -> impl Iterator<Item = u64> {
    let next = |last: &u64| Some(last.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(2));
    std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next)
}
