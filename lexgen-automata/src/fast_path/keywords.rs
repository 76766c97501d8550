//! Lists the keywords that start with a byte.
//!
//! Keywords make a tree of states that hangs over the state in which names loop: after `i` and `if`
//! any other letter falls into that loop. Where the whole tree can be listed, both tiers scan a
//! word as one run of bytes, and then look it up in a perfect hash.

use super::bytes::{self, Ascii, only};
use super::view::DfaView;
use crate::dfa::StateId;

/// A plan's keys tell lengths apart up to here.
const MAX_LEN: usize = 62;

/// A prefix of a keyword.
pub struct Prefix {
    pub text: Vec<u8>,
    /// Where it leads. There are several only if case is folded, and the DFA tells cases apart.
    pub states: Vec<StateId>,
}

/// The state in which names loop, and how they are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Names {
    pub state: StateId,
    /// The bytes of a name after its first.
    pub bytes: Ascii,
    /// Whether a small letter stands for its capital too.
    pub fold: bool,
}

impl Names {
    /// The word `first`, and every longer one from it up to where it loops or joins the names.
    ///
    /// It gives `None` if some word can die, if `admits` refuses a state, or if the search uses up
    /// `visits_left`.
    pub fn prefixes(
        self,
        dfa: &DfaView<'_>,
        (start, first): (StateId, u8),
        visits_left: &mut usize,
        admits: &dyn Fn(StateId) -> bool,
    ) -> Option<Vec<Prefix>> {
        let longer = |text: &[u8], states: &[StateId], byte: u8| {
            let capital = if self.fold {
                byte.to_ascii_uppercase()
            } else {
                byte
            };
            Prefix {
                text: [text, &[byte]].concat(),
                states: dfa.step(states, only(byte) | only(capital)),
            }
        };
        let (mut open, mut prefixes) = (vec![longer(&[], &[start], first)], Vec::new());
        while let Some(prefix) = open.pop() {
            *visits_left = visits_left.checked_sub(1)?;
            let mut onward = 0;
            for &state in &prefix.states {
                let edges = dfa.edges(state);
                if self.bytes & !edges.live != 0 || prefix.text.len() > MAX_LEN || !admits(state) {
                    return None;
                }
                onward |= self.bytes & !(edges.to(self.state) | edges.loops);
            }
            if self.fold {
                onward = bytes::lowered(onward);
            }
            for byte in bytes::members(onward) {
                open.push(longer(&prefix.text, &prefix.states, byte));
            }
            prefixes.push(prefix);
        }
        Some(prefixes)
    }
}
