//! Writes one plan as the bytes that the engine reads. The runtime's `Plan` describes each part.

use lexgen_runtime::__private::{Plan, Role};

use super::candidates::{Resolutions, key};
use super::followers::Followers;
use super::numbers::{EXPONENT_MARKS, EXPONENT_SIGNS};
use super::prefilters;
use super::resolution::{MAX_LITERAL, Resolution};
use super::roles::Roles;
use crate::fast_path::bytes;
use crate::fast_path::hash::PerfectHash;

/// `tail` starts as the table of non-ASCII name characters, if there is one.
pub fn write(roles: &Roles, all: &Resolutions, mut tail: Vec<u8>) -> Option<Vec<u8>> {
    let lists = all.by_key.values();
    let keys: Vec<u64> = lists.iter().map(|list| key(&list[0].0)).collect();
    let hash = |index: usize, multiplier, _| Plan::hash(keys[index], multiplier).into();
    let hash = PerfectHash::of(keys.len(), &hash)?;

    let mut used = all.usual.to_vec();
    used.extend(lists.iter().flatten().map(|exception| exception.1));
    used.extend([all.non_ascii, roles.two_numbers[0], roles.two_numbers[1]]);
    // Of a resolution's 16 bits for groups, the first is for doubt.
    let followers = Followers::of(&used, u16::BITS - 1, roles.has(Plan::FOLD));
    let encode = |resolution: &Option<Resolution>| {
        let bits =
            |own: Resolution| u32::from(own.rule) << 16 | u32::from(followers.group(own)) << 1;
        resolution.map_or(Plan::DOUBT, bits).to_le_bytes()
    };

    let mut plan = vec![0; Plan::HEADER];
    write_roles(&mut plan, roles);
    prefilters::write(&mut plan, roles, all);
    let mut put = |at: usize, value: &[u8]| plan[at..at + value.len()].copy_from_slice(value);
    for (byte, groups) in followers.by_byte().iter().enumerate() {
        let groups = groups << 1 | Plan::DOUBT as u16;
        put(Plan::FOLLOWERS + 2 * byte, &groups.to_le_bytes());
    }
    for (byte, resolution) in all.usual.iter().chain([&all.non_ascii]).enumerate() {
        put(Plan::RESOLUTIONS + 4 * byte, &encode(resolution));
    }
    for (half, resolution) in roles.two_numbers.iter().enumerate() {
        put(Plan::NUMBER_RESOLUTIONS + 4 * half, &encode(resolution));
    }
    put(Plan::MULTIPLIER, &hash.multiplier.to_le_bytes());
    plan[Plan::BUCKET_BITS] = (hash.displacements.len() / 2).ilog2() as u8;
    plan[Plan::SLOT_BITS] = hash.slots.len().ilog2() as u8;

    plan.extend(hash.displacements);
    for slot in &hash.slots {
        match slot.map_or(&[][..], |index| &lists[index]) {
            [] => plan.extend_from_slice(&encode(&None)),
            [(text, own), ..] if text.len() <= MAX_LITERAL => plan.extend_from_slice(&encode(own)),
            long => {
                plan.extend_from_slice(&(tail.len() as u32).to_le_bytes());
                for (text, resolution) in long {
                    tail.extend_from_slice(&encode(resolution));
                    tail.extend(text);
                }
                tail.extend_from_slice(&Plan::END_OF_LIST);
            }
        }
    }
    for slot in &hash.slots {
        plan.extend_from_slice(&slot.map_or(Plan::NO_KEY, |index| keys[index]).to_le_bytes());
    }
    plan.extend(tail);
    Some(plan)
}

/// Fills in all that segmenting reads.
fn write_roles(header: &mut [u8], roles: &Roles) {
    let (word, sigils) = match roles.has(Plan::EXPONENT) {
        true => (EXPONENT_MARKS, EXPONENT_SIGNS),
        false => (roles.word, roles.sigils),
    };
    for &(role, set) in &[
        (Role::Space, roles.space),
        (Role::Word, word),
        (Role::Sigil, sigils),
        (Role::First, roles.firsts),
        (Role::Second, roles.seconds),
        (Role::Stop, roles.stops),
        (Role::Opener, roles.openers),
        (Role::Opened, roles.opened),
    ] {
        for byte in bytes::members(set).map(usize::from) {
            header[Plan::ROLES + byte] |= 1 << role as u8;
            header[Plan::NIBBLES + 16 * role as usize + byte % 16] |= 1 << (byte / 16);
        }
    }
    let mut put = |at: usize, value: &[u8]| header[at..at + value.len()].copy_from_slice(value);
    put(Plan::FLAGS, &roles.flags.to_le_bytes());
    // The other quote, and a line comment's second byte, have the places after these.
    put(Plan::QUOTE_AT, &roles.quotes);
    put(Plan::COMMENT_AT, &roles.comment);
    put(Plan::SIGN_AT, roles.sign.as_slice());
    put(Plan::LONE_OPENER_AT, roles.lone_opener.as_slice());
    put(Plan::ESCAPES, &roles.escapes.to_le_bytes());
    let through = if roles.space_goes_on { roles.space } else { 0 };
    put(Plan::STICKY, &(roles.sticky | through).to_le_bytes());
    for &(byte, rule) in &roles.comment_rules {
        let at = Plan::COMMENT_RULES + 2 * usize::from(byte);
        put(at, &rule.wrapping_add(1).to_le_bytes());
    }
}
