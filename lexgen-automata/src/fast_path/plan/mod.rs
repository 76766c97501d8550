//! Plans for segmenting input, read off the DFA.
//!
//! `roles` picks the sets of bytes by which the engine segments its input. `resolutions` then
//! proves what each candidate is. A poor choice of roles costs speed and never a token: whatever
//! cannot be proved is left in doubt, and the direct tier decides it.

mod comments;
mod followers;
mod layout;
mod letters;
mod mode;
mod numbers;
mod prefilters;
mod resolutions;
mod roles;
mod strings;

use lexgen_runtime::__private::Plan;

use self::letters::Letters;
use self::mode::Mode;
use self::resolutions::Resolutions;
use self::roles::Roles;
use super::bytes::EdgeCache;
use super::lookahead::Answered;
use super::start::FirstRows;
use crate::spec::{Action, RuleId, Spec};

/// A plan takes a few kilobytes, so a lexer with very many modes has one for the first few.
const MAX_PLANS: usize = 16;

#[derive(Clone, Default)]
pub struct Plans {
    pub bytes: Vec<u8>,
    /// Each plan's flags.
    pub flags: Vec<u32>,
    /// For each mode, where its plan starts.
    pub offsets: Vec<Option<u32>>,
    /// Whether some plan is likely to beat the direct tier by much.
    pub gains_much: bool,
}

impl Plans {
    pub fn of(
        spec: &Spec,
        answered: &Answered<'_>,
        edges: &EdgeCache<'_>,
        first_rows: &FirstRows,
    ) -> Self {
        let (mut plans, firsts) = (Self::default(), &first_rows.rows);
        let mut offsets = vec![None; firsts.len()];
        let modes = firsts
            .iter()
            .map(|first| Mode::new(spec, answered, edges, first))
            .enumerate();
        // A mode for the inside of a string or comment is soon left, so its candidates would be
        // wasted.
        for (row, mode) in modes
            .filter(|(_, mode)| !mode.is_mostly_text())
            .take(MAX_PLANS)
        {
            let mut roles = Roles::of(&mode);
            let mut resolutions = Resolutions::of(&mode, &roles);
            let letters = Letters::of(&mode, &roles, &resolutions);
            if let Some(letters) = &letters {
                roles.flags |= Plan::LETTERS;
                resolutions.non_ascii = Some(letters.resolution);
            }
            let letters = letters.map(|letters| letters.table).unwrap_or_default();
            if let (true, Some(plan)) = (
                can_pay(&roles),
                layout::write(&roles, &resolutions, letters),
            ) {
                offsets[row] = Some(plans.bytes.len() as u32);
                plans.gains_much |= gains_much(&mode, &roles);
                plans.flags.push(roles.flags);
                plans.bytes.extend(plan);
            }
        }
        plans.offsets = first_rows.of_mode.iter().map(|&row| offsets[row]).collect();
        plans
    }
}

/// Whether the masks can find the tokens that most text is made of: words, or the strings and
/// numbers of data.
fn can_pay(roles: &Roles) -> bool {
    roles.has(Plan::WORDS) || roles.has(Plan::QUOTE) && roles.has(Plan::NUMBERS)
}

/// The block tier gains by sparing branches that are hard to predict. Data has few of those. And
/// where a name runs code, or has a value, the program will branch on the kind of token anyway.
fn gains_much(mode: &Mode<'_>, roles: &Roles) -> bool {
    let name = mode
        .fixed_point(mode.first.on(b'z'), b'z')
        .and_then(|state| mode.resolution(state));
    let runs_code = name
        .map(|name| RuleId(name.rule.into()))
        .is_some_and(|rule| {
            mode.spec.rules[rule.index()].action != Action::Token
                || mode.spec.options.sliced_rules.contains(&rule)
        });
    roles.has(Plan::WORDS) && !runs_code
}
