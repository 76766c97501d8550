//! What the engine's two faster tiers need, read off the minimal DFA.
//!
//! In goes the DFA. Out come a graph for the direct tier (`direct/`) and a plan for each mode that
//! can gain from the block tier (`plan/`). Both ask their questions through one `DfaView`.
//!
//! Neither knows any language, and neither need be complete: what they leave out, the general walk
//! decides. But all that they do claim must be proved from the DFA. So a threshold that is badly
//! chosen here costs speed, and never a token.

mod bytes;
mod chars;
pub mod direct;
pub mod groups;
mod hash;
mod keywords;
mod lookahead;
mod plan;
mod starts;
mod view;

use self::view::DfaView;
pub(crate) use self::view::reach;
use crate::dfa::ByteDfa;
use crate::spec::{Engine, Spec};

/// A lexer's faster tiers, as far as its option `engine` allows them.
#[derive(Clone, Default)]
pub struct FastPaths {
    /// The direct tier's code.
    pub direct: Option<direct::Graph>,
    /// The block tier's plans, of which there may be none.
    pub plans: plan::Plans,
}

impl FastPaths {
    /// Reads them off `dfa`, which was compiled from `spec`.
    pub fn of(spec: &Spec, dfa: &ByteDfa) -> Self {
        let mut paths = Self::default();
        if spec.options.engine != Engine::Tables {
            let (mut dfa, doubts) = lookahead::answer_near_tests(dfa);
            let starts = starts::add_first_states(&mut dfa);
            let view = DfaView::new(spec, &dfa, &doubts);
            paths.direct = Some(direct::build(&view, &starts));
            if spec.options.engine == Engine::Auto {
                paths.plans = plan::Plans::of(&view, &starts);
            }
        }
        paths
    }
}
