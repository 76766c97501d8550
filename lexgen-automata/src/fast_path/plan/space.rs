//! The roles that concern blanks and the ends of lines.

use lexgen_runtime::__private::Plan;

use super::roles::{INERT, Roles};
use crate::dfa::StateId;
use crate::fast_path::bytes::{self, Ascii, DIGITS, LETTERS, only, set_of};
use crate::fast_path::view::{DfaView, MAX_BLANKS};
use crate::util::sets::IdSet;

impl Roles {
    /// Skipped space is a set from which any string is skipped whole, in one match or several.
    pub fn find_space(&mut self, dfa: &DfaView<'_>) {
        let mut space = 0;
        for &(state, on) in &dfa.edges(self.start).targets {
            if dfa.is_blank(state) && on.count_ones() < MAX_BLANKS {
                space |= on & !INERT;
            }
        }
        while space != 0 {
            match skipped_states(dfa, self.start, space) {
                Err(unfit) => space &= !unfit,
                Ok(states) => {
                    for &state in &states {
                        self.sticky |= dfa.edges(state).live & !space;
                        self.space_goes_on |= self.sticky != 0 || dfa.edges(state).high;
                    }
                    (self.space, self.space_states) = (space, states);
                    return self.flags |= Plan::SKIP_SPACE;
                }
            }
        }
        // Space that is a token is segmented as a word is.
        if let Some(state) = dfa.looping_token(dfa.next(self.start, b' '), b' ')
            && dfa.edges(state).loops & (LETTERS | DIGITS) == 0
        {
            self.space = dfa.edges(state).loops & !INERT;
        }
    }

    /// A line's end that is a token may take the indentation after it, or empty lines.
    pub fn find_indents(&mut self, dfa: &DfaView<'_>) {
        let state = dfa.next(self.start, b'\n');
        // A blank with a role of its own would be glued to more than the line's end.
        let plain = self.free() & !self.sticky | self.space & !only(b'\n');
        let blanks = set_of(b" \t\n") & dfa.edges(state).live & plain;
        if blanks != 0
            && bytes::has(plain, b'\n')
            && let Some((resolution, _)) = dfa.run_of(&[state], blanks)
        {
            self.proved.insert(&b'\n', Some(resolution));
            self.indents = blanks | only(b'\n');
            self.flag(Plan::INDENT_BLANKS, bytes::has(blanks, b' '));
            self.flag(Plan::INDENT_TABS, bytes::has(blanks, b'\t'));
            self.flag(Plan::EMPTY_LINES, bytes::has(blanks, b'\n'));
        }
    }
}

/// The states that strings of `space` lead to, or else some bytes to take out of `space` because
/// they lead to a state that is not a skip.
fn skipped_states(dfa: &DfaView<'_>, start: StateId, space: Ascii) -> Result<Vec<StateId>, Ascii> {
    // Each edge to follow, with the first bytes that lead to it.
    let edges = dfa.edges(start).targets.iter();
    let mut open: Vec<_> = edges.map(|&(to, on)| (to, on, on)).collect();
    let mut seen = IdSet::default();
    while let Some((state, on, first)) = open.pop() {
        if on & space == 0 || !seen.insert(state) {
            continue;
        }
        if !dfa.skips(state) {
            // The plain blank is the one most worth keeping.
            let others = space & !only(b' ');
            let mut choices = [on & others, first & others].into_iter();
            return Err(choices.find(|&unfit| unfit != 0).unwrap_or(space));
        }
        let edges = dfa.edges(state).targets.iter();
        open.extend(edges.map(|&(to, on)| (to, on, first)));
    }
    Ok(seen.iter().collect())
}
