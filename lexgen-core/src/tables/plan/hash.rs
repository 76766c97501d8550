//! A perfect hash of each plan's keys, by hashing to buckets and displacing each bucket.

use std::cmp::Reverse;

use lexgen_runtime::__private::Plans;

/// Where one plan's keys are.
pub struct Placement {
    pub displacements: Vec<u16>,
    pub slots: Vec<u64>,
}

/// Up to this many keys, a multiplier that needs no displacements is quickly found.
const FEW_KEYS: usize = 20;

/// A hash function that serves every set of keys, and where it puts them.
pub fn find(key_sets: &[Vec<u64>]) -> (Plans<'static>, Vec<Placement>) {
    let most = key_sets.iter().map(Vec::len).max().unwrap_or(0);
    let bits = |count: usize| count.max(2).next_power_of_two().ilog2() as u8;
    let mut shape = Plans {
        bytes: &[],
        multiplier: 0x9E37_79B9_7F4A_7C15,
        slot_bits: bits(if most <= FEW_KEYS {
            3 * most
        } else {
            most + most / 8
        }),
        bucket_bits: if most <= FEW_KEYS { 0 } else { bits(most / 2) },
        long_keys: key_sets.iter().flatten().any(|key| key >> 63 != 0),
    };
    for attempt in 1_u32.. {
        if let Some(placements) = key_sets.iter().map(|keys| place(&shape, keys)).collect() {
            return (shape, placements);
        }
        // A fixed sequence of multipliers, so that the output is the same every time.
        shape.multiplier = shape
            .multiplier
            .wrapping_mul(0xD134_2543_DE82_EF95)
            .wrapping_add(2);
        if attempt % 64 == 0 {
            shape.bucket_bits += 1;
            shape.slot_bits = (shape.slot_bits + u8::from(attempt % 128 == 0)).min(16);
        }
    }
    unreachable!("with enough buckets each key has its own")
}

/// Puts the fullest buckets first, each at the first displacement where all its keys fit.
fn place(shape: &Plans<'_>, keys: &[u64]) -> Option<Placement> {
    let mut buckets: Vec<(usize, Vec<(usize, u64)>)> = (0..1 << shape.bucket_bits)
        .map(|index| (index, Vec::new()))
        .collect();
    for &key in keys {
        let (bucket, slot) = shape.hash(key);
        let members = &mut buckets[bucket].1;
        if members.iter().any(|member| member.0 == slot) {
            return None;
        }
        members.push((slot, key));
    }
    buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
    let mut placement = Placement {
        displacements: vec![0; buckets.len()],
        slots: vec![Plans::NO_KEY; 1 << shape.slot_bits],
    };
    for (bucket, members) in buckets {
        let slots = &mut placement.slots;
        let fits = |by: &usize| {
            members
                .iter()
                .all(|member| slots[member.0 ^ by] == Plans::NO_KEY)
        };
        let displacement = (0..slots.len()).find(fits)?;
        for (slot, key) in members {
            slots[slot ^ displacement] = key;
        }
        placement.displacements[bucket] = displacement as u16;
    }
    Some(placement)
}
