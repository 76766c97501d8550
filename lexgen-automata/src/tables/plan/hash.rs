//! A perfect hash, made by hashing keys to buckets and displacing each bucket.

use lexgen_runtime::__private::Plan;

use crate::sets::order;

/// The key of a guess.
pub fn key(text: &[u8]) -> u64 {
    let mut word = [0; 8];
    let kept = text.len().min(8);
    word[..kept].copy_from_slice(&text[..kept]);
    Plan::key(u64::from_le_bytes(word), text.len())
}

/// Both lists have a power of two as their length.
pub struct PerfectHash {
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<u64>,
}

impl PerfectHash {
    /// `keys` are distinct, and few enough that a displacement can reach every slot.
    pub fn of(keys: &[u64]) -> Self {
        let slots = (keys.len() + keys.len() / 8).next_power_of_two();
        let mut buckets = (keys.len() / 2).next_power_of_two();
        // A fixed sequence of multipliers, so that the output is the same every time.
        let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
        loop {
            for _ in 0..64 {
                if let Some(hash) = Self::place(keys, multiplier, buckets, slots) {
                    return hash;
                }
                multiplier = multiplier
                    .wrapping_mul(0xD134_2543_DE82_EF95)
                    .wrapping_add(2);
            }
            buckets *= 2;
        }
    }

    /// Puts the fullest buckets first, each at the first displacement where all its keys fit.
    fn place(
        keys: &[u64],
        multiplier: u64,
        bucket_count: usize,
        slot_count: usize,
    ) -> Option<Self> {
        let mut buckets: Vec<Vec<(usize, u64)>> = vec![Vec::new(); bucket_count];
        for &key in keys {
            let (bucket, slot) = Plan::hash(key, multiplier);
            let (members, slot) = (&mut buckets[bucket % bucket_count], slot % slot_count);
            if members.iter().any(|member| member.0 == slot) {
                return None;
            }
            members.push((slot, key));
        }
        let size = |bucket: usize| buckets[bucket].len();
        let (mut displacements, mut slots) =
            (vec![0; bucket_count], vec![Plan::NO_KEY; slot_count]);
        for bucket in order(bucket_count, &|one, other| size(other).cmp(&size(one))) {
            let members = &buckets[bucket];
            let fits = |by: &usize| {
                members
                    .iter()
                    .all(|member| slots[member.0 ^ by] == Plan::NO_KEY)
            };
            let displacement = (0..slot_count).find(fits)?;
            for &(slot, key) in members {
                slots[slot ^ displacement] = key;
            }
            displacements[bucket] = displacement as u16;
        }
        Some(Self {
            multiplier,
            displacements,
            slots,
        })
    }
}
