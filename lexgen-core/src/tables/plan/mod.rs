//! Plans for guessing tokens, read off the DFA.
//!
//! `roles` picks the sets of bytes by which the engine cuts its input. `verdicts` then proves
//! what each guess is. A poor choice of roles costs speed and never a token: whatever cannot be
//! proved is left in doubt, and the engine walks it.

mod followers;
mod hash;
mod mode;
mod roles;
mod verdicts;

use lexgen_runtime::__private::{Plan, Plans};

use self::followers::Followers;
use self::hash::Placement;
use self::mode::Mode;
use self::roles::Roles;
use self::verdicts::Verdicts;
use super::bytes::{self, Ascii, EdgeCache};
use super::start::FirstRow;
use crate::dfa::Dfa;
use crate::spec::Spec;

/// A plan takes a few kilobytes, so a lexer with very many modes has one for the first few.
const MAX_PLANS: usize = 16;

#[derive(Clone, Debug)]
pub struct PlansBuf {
    bytes: Vec<u8>,
    shape: Plans<'static>,
    /// For each first row, its plan.
    pub indices: Vec<Option<u32>>,
    /// For each first row, the bytes of the words that its plan guesses.
    pub words: Vec<Ascii>,
}

impl PlansBuf {
    pub fn of(spec: &Spec, dfa: &Dfa, edges: &EdgeCache<'_>, firsts: &[FirstRow]) -> Self {
        let mut plans: Vec<(Roles, Verdicts)> = Vec::new();
        let (mut indices, mut words) = (vec![None; firsts.len()], vec![0; firsts.len()]);
        for (row, first) in firsts.iter().enumerate().take(4 * MAX_PLANS) {
            let mode = Mode::new(spec, dfa, edges, first);
            if plans.len() == MAX_PLANS || mode.is_mostly_text() {
                continue;
            }
            let roles = Roles::of(&mode);
            let verdicts = Verdicts::of(&mode, &roles);
            if verdicts.settles_any() || roles.flags & Plan::SKIP_SPACE != 0 {
                (indices[row], words[row]) = (Some(plans.len() as u32), roles.word);
                plans.push((roles, verdicts));
            }
        }

        let keys: Vec<Vec<u64>> = plans
            .iter()
            .map(|plan| plan.1.exact.keys().copied().collect())
            .collect();
        let (shape, placements) = hash::find(&keys);
        let mut bytes = Vec::new();
        for ((roles, verdicts), placement) in plans.iter().zip(&placements) {
            bytes.extend(write(&shape, roles, verdicts, placement));
        }
        Self {
            bytes,
            shape,
            indices,
            words,
        }
    }

    pub fn view(&self) -> Plans<'_> {
        Plans {
            bytes: &self.bytes,
            ..self.shape
        }
    }
}

/// One plan in the engine's layout.
fn write(shape: &Plans<'_>, roles: &Roles, verdicts: &Verdicts, placement: &Placement) -> Vec<u8> {
    let mut plan = vec![0; shape.stride()];
    for (role, set) in roles.sets() {
        for byte in bytes::members(set) {
            plan[Plan::ROLES + byte as usize] |= 1 << role as u8;
            plan[Plan::NIBBLES + 16 * role as usize + (byte & 15) as usize] |= 1 << (byte >> 4);
        }
    }
    let mut put =
        |offset: usize, value: &[u8]| plan[offset..offset + value.len()].copy_from_slice(value);
    put(Plan::FLAGS, &roles.flags.to_le_bytes());
    put(Plan::QUOTE_AT, roles.quotes.get(..1).unwrap_or_default());
    put(
        Plan::OTHER_QUOTE_AT,
        roles.quotes.get(1..).unwrap_or_default(),
    );
    put(Plan::SIGN_AT, roles.sign.as_slice());

    let followers = Followers::of(verdicts);
    for byte in 0..=255 {
        put(
            Plan::FOLLOWERS + 2 * byte as usize,
            &followers.overturned_by(byte).to_le_bytes(),
        );
    }
    for (bucket, displacement) in placement.displacements.iter().enumerate() {
        put(Plan::HEADER + 2 * bucket, &displacement.to_le_bytes());
    }
    for byte in 0..256 {
        let verdict = verdicts.by_first.get(byte).copied().flatten();
        put(
            shape.verdicts_at() + 4 * byte,
            &followers.encode(verdict).to_le_bytes(),
        );
    }
    for (slot, &key) in placement.slots.iter().enumerate() {
        let verdict = verdicts.exact.get(&key).copied().flatten();
        put(
            shape.verdicts_at() + 4 * (256 + slot),
            &followers.encode(verdict).to_le_bytes(),
        );
        put(shape.keys_at() + 8 * slot, &key.to_le_bytes());
    }
    plan
}
