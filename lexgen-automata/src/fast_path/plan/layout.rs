//! One plan as the bytes that the engine reads.

use lexgen_runtime::__private::Plan;

use super::super::bytes;
use super::super::hash::PerfectHash;
use super::followers::Followers;
use super::mode::Resolution;
use super::prefilters;
use super::resolutions::{Resolutions, key};
use super::roles::Roles;

/// `tail` starts as the table of non-ASCII name characters, if there is one.
pub fn write(roles: &Roles, resolutions: &Resolutions, mut tail: Vec<u8>) -> Option<Vec<u8>> {
    let mut plan = vec![0; Plan::HEADER];
    for (role, set) in roles.sets() {
        for byte in bytes::members(set) {
            plan[Plan::ROLES + byte as usize] |= 1 << role as u8;
        }
        plan[Plan::NIBBLES + 16 * role as usize..][..16].copy_from_slice(&bytes::nibbles(set));
    }
    prefilters::write(&mut plan, roles, resolutions);
    // Of a resolution's 16 bits for groups, the first is for doubt.
    let followers = Followers::of(&resolutions.followers(roles), 15, roles.has(Plan::FOLD));
    let encode = |resolution: Option<Resolution>| match resolution {
        Some(resolution) => {
            u32::from(resolution.rule) << 16 | u32::from(followers.group(resolution)) << 1
        }
        None => Plan::DOUBT,
    };

    let mut keys = Vec::new();
    for candidates in resolutions.exact.values() {
        keys.push(key(&candidates[0].0));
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
    put(Plan::COMMENT_AT, &roles.comment);
    for &(byte, rule) in &roles.comment_rules {
        put(
            Plan::COMMENT_RULES + 2 * byte as usize,
            &rule.wrapping_add(1).to_le_bytes(),
        );
    }
    put(Plan::ESCAPES, &roles.escapes.to_le_bytes());
    let through = if roles.space_goes_on { roles.space } else { 0 };
    put(Plan::STICKY, &(roles.sticky | through).to_le_bytes());
    for (half, &resolution) in roles.two_numbers.iter().enumerate() {
        put(
            Plan::NUMBER_RESOLUTIONS + 4 * half,
            &encode(resolution).to_le_bytes(),
        );
    }
    put(Plan::MULTIPLIER, &hash.multiplier.to_le_bytes());
    put(Plan::BUCKET_BITS, &[hash.displacements.len().ilog2() as u8]);
    put(Plan::SLOT_BITS, &[hash.slots.len().ilog2() as u8]);
    for (byte, &resolution) in resolutions
        .by_first
        .iter()
        .chain([&resolutions.non_ascii])
        .enumerate()
    {
        put(
            Plan::RESOLUTIONS + 4 * byte,
            &encode(resolution).to_le_bytes(),
        );
    }
    for byte in 0..=255 {
        put(
            Plan::FOLLOWERS + 2 * byte as usize,
            &(followers.after(byte) << 1 | Plan::DOUBT as u16).to_le_bytes(),
        );
    }

    plan.extend(hash.displacement_bytes());
    for key in &slots {
        let candidates = resolutions.exact.get(key).map_or(&[][..], Vec::as_slice);
        let resolution = match candidates {
            [] => Plan::DOUBT,
            [(text, resolution), ..] if text.len() <= 8 => encode(*resolution),
            _ => {
                let offset = tail.len() as u32;
                for (text, resolution) in candidates {
                    tail.extend_from_slice(&encode(*resolution).to_le_bytes());
                    tail.extend(text);
                }
                tail.extend_from_slice(&[0xFF; 4]);
                offset
            }
        };
        plan.extend_from_slice(&resolution.to_le_bytes());
    }
    for key in &slots {
        plan.extend_from_slice(&key.to_le_bytes());
    }
    plan.extend(tail);
    Some(plan)
}
