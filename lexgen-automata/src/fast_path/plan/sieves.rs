//! The tables by which the engine settles most guesses at once, and picks out the suspects.

use lexgen_runtime::__private::{Plan, Sieve};

use super::super::bytes;
use super::followers::Followers;
use super::mode::{Next, Verdict};
use super::roles::Roles;
use super::verdicts::Verdicts;
use super::verdicts::key;

/// What a first byte says of its guesses.
#[derive(Clone, Copy)]
struct First {
    verdict: Option<Verdict>,
    /// The lengths that the verdict is not proved for, as bits of `Sieve::Group`.
    unproved: u8,
}

pub fn write(plan: &mut [u8], roles: &Roles, verdicts: &Verdicts) {
    let mut firsts = Vec::new();
    let mut sets: Vec<Next> = Vec::new();
    for byte in 0..128 {
        let first = first(byte, roles, verdicts);
        sets.extend(first.verdict.map(|verdict| verdict.followers));
        firsts.push(first);
    }
    let spare = Sieve::LENGTH_GROUPS.count_ones();
    let followers = Followers::of(&sets, 8 - spare as usize, roles.has(Plan::FOLD));

    let mut mark = |sieve: Sieve, byte: u8, bits: u8| {
        plan[sieve.offset() + usize::from(byte) % sieve.size()] |= bits;
    };
    for (byte, first) in (0..).zip(firsts) {
        let (rule, group) = match first.verdict {
            Some(verdict) => (verdict.rule, followers.group(verdict) << spare),
            None => (0, Sieve::ANY_LENGTH.into()),
        };
        mark(Sieve::Rule, byte, rule as u8);
        mark(Sieve::Group, byte, group as u8 | first.unproved);
        // A guess of one byte has no second.
        mark(Sieve::SecondByte, byte, 1);
    }
    for byte in 0..=128 {
        let groups = (followers.after(byte) << spare) as u8;
        let entry = byte.min(Sieve::HIGH);
        mark(Sieve::Follower, entry, groups | Sieve::LENGTH_GROUPS);
    }
    for guesses in verdicts.exact.values() {
        for (text, _) in guesses {
            if !bytes::has(roles.unproved(), text[0]) {
                let length = 1 << (text.len().min(8) - 1);
                mark(Sieve::FirstByte, text[0], length);
                mark(Sieve::SecondByte, text[1 % text.len()], length);
                mark(Sieve::LastByte, text[text.len() - 1], length);
            }
        }
    }
    if roles.has(Plan::FOLD) {
        // The sieves see the bytes as they are. The small ones do not see case.
        for &sieve in &[Sieve::Rule, Sieve::Group, Sieve::FirstByte] {
            let small = usize::from(b'a')..=usize::from(b'z');
            plan[sieve.offset()..].copy_within(small, usize::from(b'A'));
        }
    }
    if !roles.has(Plan::WORDS) {
        // The engine then keeps no second or last bytes.
        for &sieve in &[Sieve::SecondByte, Sieve::LastByte] {
            plan[sieve.offset()..][..sieve.size()].fill(0xFF);
        }
    }
}

fn first(byte: u8, roles: &Roles, verdicts: &Verdicts) -> First {
    let starts_number = byte.is_ascii_digit() || roles.sign == Some(byte);
    let (mut verdict, unproved) = if byte == Sieve::HIGH && Plan::marks_points(roles.flags) {
        (roles.two_numbers[1], 0)
    } else if byte == Sieve::HIGH {
        (verdicts.wide, 0)
    } else if roles.has(Plan::TWO_NUMBERS) && starts_number {
        // A point needs a digit on each side.
        (roles.two_numbers[0], Sieve::THREE_OR_MORE)
    } else if bytes::has(roles.unproved(), byte) {
        // An operator of one byte is too common to be a suspect.
        let alone = verdicts.exact.get(&key(&[byte]));
        (alone.and_then(|guesses| guesses[0].1), Sieve::TWO_OR_MORE)
    } else {
        (verdicts.by_first[usize::from(byte)], 0)
    };
    if let Some(verdict) = &mut verdict
        && bytes::has(roles.firsts, byte)
        && verdict.followers.ascii != 0
    {
        // These would be glued on, so they cost nothing, and most operators then share a group.
        verdict.followers.ascii |= roles.seconds;
    }
    // A lane has 8 bits for the rule.
    let verdict = verdict.filter(|verdict| verdict.rule < 256);
    First { verdict, unproved }
}
