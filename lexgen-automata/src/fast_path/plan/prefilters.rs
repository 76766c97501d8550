//! The tables by which the engine resolves most candidates at once, and picks out the rest.

use lexgen_runtime::__private::{Plan, Prefilter};

use super::super::bytes;
use super::followers::Followers;
use super::mode::{Next, Resolution};
use super::resolutions::Resolutions;
use super::resolutions::key;
use super::roles::Roles;

/// What a first byte says of its candidates.
#[derive(Clone, Copy)]
struct First {
    resolution: Option<Resolution>,
    /// The lengths that the resolution is not proved for, as bits of `Prefilter::Group`.
    unproved: u8,
}

pub fn write(plan: &mut [u8], roles: &Roles, resolutions: &Resolutions) {
    let mut firsts = Vec::new();
    let mut sets: Vec<Next> = Vec::new();
    for byte in 0..128 {
        let first = first(byte, roles, resolutions);
        sets.extend(first.resolution.map(|resolution| resolution.followers));
        firsts.push(first);
    }
    let spare = Prefilter::LENGTH_GROUPS.count_ones();
    let followers = Followers::of(&sets, 8 - spare as usize, roles.has(Plan::FOLD));

    let mut mark = |prefilter: Prefilter, byte: u8, bits: u8| {
        plan[prefilter.offset() + usize::from(byte) % prefilter.size()] |= bits;
    };
    for (byte, first) in (0..).zip(firsts) {
        let (rule, group) = match first.resolution {
            Some(resolution) => (resolution.rule, followers.group(resolution) << spare),
            None => (0, Prefilter::ANY_LENGTH.into()),
        };
        mark(Prefilter::Rule, byte, rule as u8);
        mark(Prefilter::Group, byte, group as u8 | first.unproved);
        // A candidate of one byte has no second.
        mark(Prefilter::SecondByte, byte, 1);
    }
    for byte in 0..=128 {
        let groups = (followers.after(byte) << spare) as u8;
        let entry = byte.min(Prefilter::HIGH);
        mark(
            Prefilter::Follower,
            entry,
            groups | Prefilter::LENGTH_GROUPS,
        );
    }
    for candidates in resolutions.exact.values() {
        for (text, _) in candidates {
            if !bytes::has(roles.unproved(), text[0]) {
                let length = 1 << (text.len().min(8) - 1);
                mark(Prefilter::FirstByte, text[0], length);
                mark(Prefilter::SecondByte, text[1 % text.len()], length);
                mark(Prefilter::LastByte, text[text.len() - 1], length);
            }
        }
    }
    if roles.has(Plan::FOLD) {
        // The prefilters see the bytes as they are. The small ones do not see case.
        for &prefilter in &[Prefilter::Rule, Prefilter::Group, Prefilter::FirstByte] {
            let small = usize::from(b'a')..=usize::from(b'z');
            plan[prefilter.offset()..].copy_within(small, usize::from(b'A'));
        }
    }
    if !roles.has(Plan::WORDS) {
        // The engine then keeps no second or last bytes.
        for &prefilter in &[Prefilter::SecondByte, Prefilter::LastByte] {
            plan[prefilter.offset()..][..prefilter.size()].fill(0xFF);
        }
    }
}

fn first(byte: u8, roles: &Roles, resolutions: &Resolutions) -> First {
    let starts_number = byte.is_ascii_digit() || roles.sign == Some(byte);
    let (mut resolution, unproved) = if byte == Prefilter::HIGH && Plan::marks_points(roles.flags) {
        (roles.two_numbers[1], 0)
    } else if byte == Prefilter::HIGH {
        (resolutions.non_ascii, 0)
    } else if roles.has(Plan::TWO_NUMBERS) && starts_number {
        // A point needs a digit on each side.
        (roles.two_numbers[0], Prefilter::THREE_OR_MORE)
    } else if bytes::has(roles.unproved(), byte) {
        // An operator of one byte is too common to need a lookup.
        let alone = resolutions.exact.get(&key(&[byte]));
        (
            alone.and_then(|candidates| candidates[0].1),
            Prefilter::TWO_OR_MORE,
        )
    } else {
        (resolutions.by_first[usize::from(byte)], 0)
    };
    if let Some(resolution) = &mut resolution
        && bytes::has(roles.firsts, byte)
        && resolution.followers.ascii != 0
    {
        // These would be glued on, so they cost nothing, and most operators then share a group.
        resolution.followers.ascii |= roles.seconds;
    }
    // A lane has 8 bits for the rule.
    let resolution = resolution.filter(|resolution| resolution.rule < 256);
    First {
        resolution,
        unproved,
    }
}
