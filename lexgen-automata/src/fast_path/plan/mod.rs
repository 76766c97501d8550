//! The block tier's plans, one for each mode that can gain from it.
//!
//! In go the DFA and its starts. Out come the bytes that the runtime's `Plan` reads.
//!
//! 1. `space`, `words`, `strings`, `numbers` and `comments` give `roles` to sets of bytes. By those
//!    the engine segments its input into *candidates*, which are likely to be tokens.
//! 2. `candidates` and `name_chars` prove a `resolution` for every candidate that can arise.
//! 3. `layout`, `prefilters` and `followers` write both down.
//!
//! A poor choice of roles costs speed and never a token: a candidate whose resolution cannot be
//! proved is left in doubt, and the direct tier decides it.

mod candidates;
mod comments;
mod followers;
mod layout;
mod name_chars;
mod numbers;
mod prefilters;
mod resolution;
mod roles;
mod space;
mod strings;
mod words;

use lexgen_runtime::__private::Plan;

use self::candidates::Resolutions;
use self::resolution::ANY_TEXT;
use self::roles::Roles;
use super::bytes;
use super::starts::Start;
use super::view::DfaView;
use crate::dfa::StateId;
use crate::spec::Action;

/// A plan takes a few kilobytes, so a lexer with very many modes has one for the first few.
const MAX_PLANS: usize = 16;

/// All of a lexer's plans.
#[derive(Clone, Default)]
pub struct Plans {
    /// One plan after another.
    pub bytes: Vec<u8>,
    /// Each mode that has a plan, and where that starts.
    pub offsets: Vec<(u16, u32)>,
    /// The flags that all plans have, and those that some plan has, if there is any plan.
    pub flags: Option<(u32, u32)>,
    /// Whether some plan is likely to beat the direct tier by much.
    pub gains_much: bool,
}

impl Plans {
    pub(super) fn of(dfa: &DfaView<'_>, starts: &[Start]) -> Self {
        let mut plans = Self::default();
        let fit = starts.iter().filter(|start| !is_text(dfa, start.first));
        for start in fit.take(MAX_PLANS) {
            let Some((roles, plan)) = plan(dfa, start.first) else {
                continue;
            };
            for &mode in &start.modes {
                plans.offsets.push((mode, plans.bytes.len() as u32));
            }
            plans.bytes.extend(plan);
            let (all, any) = plans.flags.unwrap_or((u32::MAX, 0));
            plans.flags = Some((all & roles.flags, any | roles.flags));
            // The tier gains by sparing branches that are hard to predict, and data has few.
            plans.gains_much |= roles.has(Plan::WORDS) && !names_run_code(dfa, start.first);
        }
        plans
    }
}

/// The roles and the plan of the mode whose first byte is read in `start`, if a plan can pay.
fn plan(dfa: &DfaView<'_>, start: StateId) -> Option<(Roles, Vec<u8>)> {
    // Each step takes its bytes from those that the steps before have left free.
    let mut roles = Roles {
        start,
        ..Roles::default()
    };
    roles.find_space(dfa);
    roles.find_words(dfa);
    roles.find_strings(dfa);
    roles.find_numbers(dfa);
    // Most text is made of words, or of the strings and numbers of data.
    if !(roles.has(Plan::WORDS) || roles.has(Plan::QUOTE) && roles.has(Plan::NUMBERS)) {
        return None;
    }
    roles.find_operators(dfa);
    roles.find_sign(dfa);
    roles.find_indents(dfa);
    roles.find_line_comments(dfa);
    roles.find_sigils(dfa);
    roles.find_openers(dfa);

    let mut resolutions = Resolutions::of(dfa, &roles);
    let (table, resolution) = name_chars::find(dfa, &roles, &resolutions).unzip();
    roles.flag(Plan::NAME_CHARS, table.is_some());
    resolutions.non_ascii = resolution;
    let plan = layout::write(&roles, &resolutions, table.unwrap_or_default())?;
    Some((roles, plan))
}

/// Whether most bytes start a run of free text, blanks and all. Such a mode is the inside of a
/// string or a comment, and is so soon left that its candidates would be wasted.
fn is_text(dfa: &DfaView<'_>, start: StateId) -> bool {
    dfa.edges(start).targets.iter().any(|&(state, on)| {
        let live = dfa.edges(state).live;
        on.count_ones() > ANY_TEXT && live.count_ones() > ANY_TEXT && bytes::has(live, b' ')
    })
}

/// Whether a name runs code or has a value, so that the program branches on each token anyway.
fn names_run_code(dfa: &DfaView<'_>, start: StateId) -> bool {
    let name = dfa.looping_token(dfa.next(start, b'z'), b'z');
    let name = name.and_then(|name| dfa.plain_match(name));
    let sliced = &dfa.spec.options.sliced_rules;
    name.is_some_and(|(rule, action)| action != Action::Token || sliced.contains(&rule))
}
