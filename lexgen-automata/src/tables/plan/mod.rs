//! Plans for guessing tokens, read off the DFA.
//!
//! `roles` picks the sets of bytes by which the engine cuts its input. `verdicts` then proves
//! what each guess is. A poor choice of roles costs speed and never a token: whatever cannot be
//! proved is left in doubt, and the engine walks it.

mod comments;
mod followers;
mod hash;
mod layout;
mod letters;
mod mode;
mod numbers;
mod roles;
mod sieves;
mod strings;
mod verdicts;

use lexgen_runtime::__private::Plan;

use self::letters::Letters;
use self::mode::Mode;
use self::roles::Roles;
use self::verdicts::Verdicts;
use super::bytes::{Ascii, EdgeCache};
use super::start::FirstRow;
use crate::dfa::Dfa;
use crate::spec::Spec;

/// A plan takes a few kilobytes, so a lexer with very many modes has one for the first few.
const MAX_PLANS: usize = 16;

#[derive(Clone)]
pub struct PlansBuf {
    pub bytes: Vec<u8>,
    /// Each plan's flags.
    pub flags: Vec<u32>,
    /// For each first row, where its plan starts.
    pub offsets: Vec<Option<u32>>,
    /// For each first row, the bytes of the words that its plan guesses.
    pub words: Vec<Ascii>,
}

impl PlansBuf {
    pub fn of(spec: &Spec, dfa: &Dfa, edges: &EdgeCache<'_>, firsts: &[FirstRow]) -> Self {
        let mut plans = Self {
            bytes: Vec::new(),
            flags: Vec::new(),
            offsets: vec![None; firsts.len()],
            words: vec![0; firsts.len()],
        };
        let modes = firsts
            .iter()
            .map(|first| Mode::new(spec, dfa, edges, first))
            .enumerate();
        // A mode for the inside of a string or comment is soon left, so its guesses would be wasted.
        for (row, mode) in modes
            .filter(|(row, mode)| *row == 0 || !mode.is_mostly_text())
            .take(MAX_PLANS)
        {
            let mut roles = Roles::of(&mode);
            let mut verdicts = Verdicts::of(&mode, &roles);
            let letters = Letters::of(&mode, &roles, &verdicts);
            if let Some(letters) = &letters {
                roles.flags |= Plan::LETTERS;
                verdicts.wide = Some(letters.verdict);
            }
            if !verdicts.followers(&roles).is_empty() || roles.has(Plan::SKIP_SPACE) {
                plans.offsets[row] = Some(plans.bytes.len() as u32);
                plans.words[row] = roles.word;
                plans.flags.push(roles.flags);
                let letters = letters.map(|letters| letters.table).unwrap_or_default();
                plans
                    .bytes
                    .extend(layout::write(&roles, &verdicts, letters));
            }
        }
        plans
    }
}
