//! What the engine's two faster tiers need, read off the minimal DFA.
//!
//! In goes the DFA. Out come a graph for the direct tier (`direct/`) and a plan for each mode that
//! can gain from the block tier (`plan/`). Neither knows any language, and neither need be
//! complete: what they leave out, the general walk decides. So a poor choice here costs speed and
//! never a token.

mod bytes;
pub mod direct;
mod hash;
mod lookahead;
mod plan;
mod runs;
mod start;

use self::bytes::EdgeCache;
use self::direct::Graph;
use self::lookahead::Answered;
pub use self::plan::Plans;
use self::start::FirstRow;
use crate::dfa::ByteDfa;
use crate::spec::{Engine, Spec};

/// A lexer's faster tiers, as far as its option `engine` allows them.
#[derive(Clone, Default)]
pub struct FastPaths {
    pub direct: Option<Graph>,
    pub plans: Plans,
}

impl FastPaths {
    pub fn of(spec: &Spec, dfa: &ByteDfa) -> Self {
        if spec.options.engine == Engine::Tables {
            return Self::default();
        }
        let answered = Answered::of(dfa);
        let edges = EdgeCache::new(&answered.dfa);
        let first_rows = FirstRow::of_modes(&answered.dfa);
        Self {
            direct: Some(direct::build(spec, &answered, &edges, &first_rows)),
            plans: match spec.options.engine {
                Engine::Auto => Plans::of(spec, &answered, &edges, &first_rows),
                _ => Plans::default(),
            },
        }
    }
}
