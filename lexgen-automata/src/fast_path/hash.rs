//! A perfect hash, made by hashing keys to buckets and displacing each bucket.

use crate::util::sets::order;

/// Both lists have a power of two as their length.
pub struct PerfectHash {
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    /// The number of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

/// Gives the key of some number a bucket and a slot, for a multiplier and the logarithms of how
/// many there are of each.
pub type Hash<'a> = &'a dyn Fn(usize, u64, [u32; 2]) -> [usize; 2];

impl PerfectHash {
    /// There are `count` keys, few enough that a displacement can reach every slot.
    /// It gives `None` if no multiplier tells two of them apart.
    pub fn of(count: usize, hash: Hash<'_>) -> Option<Self> {
        let slot_bits = (count + count / 8).next_power_of_two().ilog2();
        let least_bucket_bits = (count / 2).next_power_of_two().ilog2();
        let mut attempts = multipliers().zip(0..256);
        attempts.find_map(|(multiplier, attempt)| {
            Self::place(
                count,
                hash,
                multiplier,
                [least_bucket_bits + attempt / 64, slot_bits],
            )
        })
    }

    /// A hash with one bucket, which spares each look-up a load, if the keys are so few that
    /// it is small and soon found.
    pub fn flat(count: usize, hash: Hash<'_>) -> Option<Self> {
        const MAX_KEYS: usize = 36;
        let bits = [0, (3 * count).next_power_of_two().ilog2()];
        let mut attempts = multipliers().take(if count <= MAX_KEYS { 512 } else { 0 });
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
        let (mut displacements, mut slots) = (vec![0; bucket_count], vec![None; slot_count]);
        for bucket in order(bucket_count, &|one, other| size(other).cmp(&size(one))) {
            let members = &buckets[bucket];
            let fits = |by: &usize| members.iter().all(|member| slots[member.0 ^ by].is_none());
            let displacement = (0..slot_count).find(fits)?;
            for &(slot, key) in members {
                slots[slot ^ displacement] = Some(key);
            }
            displacements[bucket] = displacement as u16;
        }
        Some(Self {
            multiplier,
            displacements,
            slots,
        })
    }

    /// The displacements as the engine reads them.
    pub fn displacement_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for by in &self.displacements {
            bytes.extend_from_slice(&by.to_le_bytes());
        }
        bytes
    }
}

/// A fixed sequence of odd numbers, so that the output is the same every time.
fn multipliers() -> impl Iterator<Item = u64> {
    let next = |last: &u64| Some(last.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(2));
    std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next)
}
