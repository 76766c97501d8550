//! One plan as the bytes that the engine reads.

use lexgen_runtime::__private::{Plan, Sieve};

use super::super::bytes;
use super::followers::Followers;
use super::hash::{self, PerfectHash};
use super::roles::Roles;
use super::verdicts::Verdicts;

/// `tail` starts as the table of wide letters, if there is one.
pub fn write(roles: &Roles, verdicts: &Verdicts, mut tail: Vec<u8>) -> Vec<u8> {
    let mut plan = vec![0; Plan::HEADER];
    for (role, set) in roles.sets() {
        for byte in bytes::members(set) {
            plan[Plan::ROLES + byte as usize] |= 1 << role as u8;
            plan[Plan::NIBBLES + 16 * role as usize + (byte & 15) as usize] |= 1 << (byte >> 4);
        }
    }
    let followers = Followers::of(verdicts);
    write_sieves(&mut plan, roles, verdicts, &followers);

    let keys: Vec<u64> = verdicts.exact.keys().copied().collect();
    let hash = PerfectHash::of(&keys);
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
    let through = if roles.space_goes_on { roles.space } else { 0 };
    put(Plan::STICKY, &(roles.sticky | through).to_le_bytes());
    for (half, &verdict) in verdicts.two_numbers.iter().enumerate() {
        put(
            Plan::NUMBER_VERDICTS + 4 * half,
            &followers.encode(verdict).to_le_bytes(),
        );
    }
    put(Plan::MULTIPLIER, &hash.multiplier.to_le_bytes());
    put(Plan::BUCKET_BITS, &[hash.displacements.len().ilog2() as u8]);
    put(Plan::SLOT_BITS, &[hash.slots.len().ilog2() as u8]);
    for (byte, &verdict) in verdicts.by_first.iter().chain([&verdicts.wide]).enumerate() {
        put(
            Plan::VERDICTS + 4 * byte,
            &followers.encode(verdict).to_le_bytes(),
        );
    }
    for byte in 0..=255 {
        put(
            Plan::FOLLOWERS + 2 * byte as usize,
            &followers.overturned_by(byte).to_le_bytes(),
        );
    }

    plan.extend(hash.displacements.iter().flat_map(|by| by.to_le_bytes()));
    for key in &hash.slots {
        let guesses = verdicts.exact.get(key).map_or(&[][..], Vec::as_slice);
        let verdict = match guesses {
            [] => Plan::DOUBT,
            [(text, verdict), ..] if text.len() <= 8 => followers.encode(*verdict),
            _ => {
                let offset = tail.len() as u32;
                for (text, verdict) in guesses {
                    tail.extend(followers.encode(*verdict).to_le_bytes());
                    tail.extend(text);
                }
                tail.extend([0xFF; 4]);
                offset
            }
        };
        plan.extend(verdict.to_le_bytes());
    }
    plan.extend(hash.slots.iter().flat_map(|key| key.to_le_bytes()));
    plan.extend(tail);
    plan
}

fn write_sieves(plan: &mut [u8], roles: &Roles, verdicts: &Verdicts, followers: &Followers) {
    let marks_points = Plan::marks_points(roles.flags);
    let starts_number = |byte: u8| byte.is_ascii_digit() || roles.sign == Some(byte);
    let mut mark = |sieve: Sieve, byte: u8, bits: u8| {
        plan[Plan::SIEVES + 128 * sieve as usize + byte as usize] |= bits;
    };
    for byte in 0..128 {
        let mut verdict = verdicts.by_first[byte as usize];
        // An operator of one byte is too common to be a suspect, so here it has the verdict of
        // its first byte, and every longer guess that starts so is a suspect.
        if bytes::has(roles.unproved(), byte) {
            verdict = verdicts
                .exact
                .get(&hash::key(&[byte]))
                .and_then(|guesses| guesses[0].1);
            mark(Sieve::Unproved, byte, !1);
        }
        if roles.has(Plan::TWO_NUMBERS) && starts_number(byte) {
            // A point needs a digit on each side.
            verdict = verdicts.two_numbers[0];
            mark(Sieve::Unproved, byte, !0b11);
        } else if marks_points && byte == Plan::POINTED {
            verdict = verdicts.two_numbers[1];
        }
        // A guess of one byte has no second.
        mark(Sieve::SecondByte, byte, 1);

        // A lane has 8 bits for the rule.
        let verdict = followers.encode(verdict.filter(|verdict| verdict.rule < 256));
        let [group_low, group_high, rule, _] = verdict.to_le_bytes();
        let [follower_low, follower_high] = followers.overturned_by(byte).to_le_bytes();
        mark(Sieve::Rule, byte, rule);
        mark(Sieve::GroupLow, byte, group_low);
        mark(Sieve::GroupHigh, byte, group_high);
        mark(Sieve::FollowerLow, byte, follower_low);
        mark(Sieve::FollowerHigh, byte, follower_high);
    }
    for (text, _) in verdicts.exact.values().flatten() {
        if !bytes::has(roles.unproved(), text[0]) {
            let length = 1 << (text.len().min(8) - 1);
            mark(Sieve::FirstByte, text[0], length);
            mark(Sieve::SecondByte, text[1 % text.len()], length);
            mark(Sieve::LastByte, text[text.len() - 1], length);
        }
    }
    if verdicts.fold {
        // The sieves see the bytes as they are.
        for sieve in plan[Plan::SIEVES..Plan::FOLLOWERS].chunks_exact_mut(128) {
            sieve.copy_within(usize::from(b'a')..=usize::from(b'z'), usize::from(b'A'));
        }
    }
    if !roles.has(Plan::WORDS) {
        // The engine then keeps no second or last bytes.
        for sieve in [Sieve::SecondByte, Sieve::LastByte] {
            plan[Plan::SIEVES + 128 * sieve as usize..][..128].fill(0xFF);
        }
    }
    for byte in 0..=128 {
        let sieves = [
            Sieve::GroupLow,
            Sieve::GroupHigh,
            Sieve::FirstByte,
            Sieve::Unproved,
        ];
        let packed = match byte {
            0..128 if byte != usize::from(Plan::POINTED) => {
                sieves.map(|sieve| plan[Plan::SIEVES + 128 * sieve as usize + byte])
            }
            _ => Plan::DOUBT.to_le_bytes(),
        };
        plan[Plan::PACKED_SIEVES + 4 * byte..][..4].copy_from_slice(&packed);
    }
    if marks_points {
        // A vector that reads these sieves unpacked knows which numbers have a point.
        for byte in (0..128).filter(|&byte| starts_number(byte)) {
            plan[Plan::SIEVES + 128 * Sieve::Unproved as usize + usize::from(byte)] = 0;
        }
    }
}
