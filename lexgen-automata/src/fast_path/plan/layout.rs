//! One plan as the bytes that the engine reads.

use lexgen_runtime::__private::Plan;

use super::super::bytes;
use super::super::hash::PerfectHash;
use super::followers::Followers;
use super::mode::Verdict;
use super::roles::Roles;
use super::sieves;
use super::verdicts::{Verdicts, key};

/// `tail` starts as the table of wide letters, if there is one.
pub fn write(roles: &Roles, verdicts: &Verdicts, mut tail: Vec<u8>) -> Option<Vec<u8>> {
    let mut plan = vec![0; Plan::HEADER];
    for (role, set) in roles.sets() {
        for byte in bytes::members(set) {
            plan[Plan::ROLES + byte as usize] |= 1 << role as u8;
        }
        plan[Plan::NIBBLES + 16 * role as usize..][..16].copy_from_slice(&bytes::nibbles(set));
    }
    sieves::write(&mut plan, roles, verdicts);
    // Of a verdict's 16 bits for groups, the first is for doubt.
    let followers = Followers::of(&verdicts.followers(roles), 15, roles.has(Plan::FOLD));
    let encode = |verdict: Option<Verdict>| match verdict {
        Some(verdict) => u32::from(verdict.rule) << 16 | u32::from(followers.group(verdict)) << 1,
        None => Plan::DOUBT,
    };

    let mut keys = Vec::new();
    for guesses in verdicts.exact.values() {
        keys.push(key(&guesses[0].0));
    }
    let hash = PerfectHash::of(keys.len(), &|key, multiplier, _| {
        Plan::hash(keys[key], multiplier).into()
    })?;
    let slots: Vec<u64> = hash
        .slots
        .iter()
        .map(|slot| slot.map_or(Plan::NO_KEY, |key| keys[key]))
        .collect();
    let mut put =
        |offset: usize, value: &[u8]| plan[offset..offset + value.len()].copy_from_slice(value);
    put(Plan::FLAGS, &roles.flags.to_le_bytes());
    put(Plan::QUOTE_AT, roles.quotes.get(..1).unwrap_or_default());
    put(
        Plan::OTHER_QUOTE_AT,
        roles.quotes.get(1..).unwrap_or_default(),
    );
    put(Plan::SIGN_AT, roles.sign.as_slice());
    put(Plan::LONE_OPENER_AT, roles.lone_opener.as_slice());
    put(Plan::REMARK_AT, &roles.remark);
    for &(byte, rule) in &roles.remark_rules {
        put(
            Plan::REMARK_RULES + 2 * byte as usize,
            &rule.wrapping_add(1).to_le_bytes(),
        );
    }
    put(Plan::ESCAPES, &roles.escapes.to_le_bytes());
    let through = if roles.space_goes_on { roles.space } else { 0 };
    put(Plan::STICKY, &(roles.sticky | through).to_le_bytes());
    for (half, &verdict) in roles.two_numbers.iter().enumerate() {
        put(
            Plan::NUMBER_VERDICTS + 4 * half,
            &encode(verdict).to_le_bytes(),
        );
    }
    put(Plan::MULTIPLIER, &hash.multiplier.to_le_bytes());
    put(Plan::BUCKET_BITS, &[hash.displacements.len().ilog2() as u8]);
    put(Plan::SLOT_BITS, &[hash.slots.len().ilog2() as u8]);
    for (byte, &verdict) in verdicts.by_first.iter().chain([&verdicts.wide]).enumerate() {
        put(Plan::VERDICTS + 4 * byte, &encode(verdict).to_le_bytes());
    }
    for byte in 0..=255 {
        put(
            Plan::FOLLOWERS + 2 * byte as usize,
            &(followers.after(byte) << 1 | Plan::DOUBT as u16).to_le_bytes(),
        );
    }

    plan.extend(hash.displacement_bytes());
    for key in &slots {
        let guesses = verdicts.exact.get(key).map_or(&[][..], Vec::as_slice);
        let verdict = match guesses {
            [] => Plan::DOUBT,
            [(text, verdict), ..] if text.len() <= 8 => encode(*verdict),
            _ => {
                let offset = tail.len() as u32;
                for (text, verdict) in guesses {
                    tail.extend_from_slice(&encode(*verdict).to_le_bytes());
                    tail.extend(text);
                }
                tail.extend_from_slice(&[0xFF; 4]);
                offset
            }
        };
        plan.extend_from_slice(&verdict.to_le_bytes());
    }
    for key in &slots {
        plan.extend_from_slice(&key.to_le_bytes());
    }
    plan.extend(tail);
    Some(plan)
}
