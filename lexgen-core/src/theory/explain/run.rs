//! Runs a construction's DFA on some text, by making tables of it for the engine.
//!
//! So the tokens, errors and modes that `explain` shows are the engine's own. The HTML page has
//! no engine, and `scan.js` stands in for it there.

use std::ops::Range;

use lexgen_runtime::__private::Step;

use crate::budget::Budget;
use crate::dfa::{link_rules, to_bytes};
use crate::minimize::minimize;
use crate::spec::{Action, Backend, Engine, ModeId};
use crate::tables::{OwnedTables, Path};
use crate::theory::construct::{Prepared, Work};
use crate::theory::error::Result;

/// One match or error, skipped or not.
pub struct Lexeme {
    pub step: Step,
    /// In bytes.
    pub span: Range<usize>,
    pub mode: ModeId,
    pub next_mode: ModeId,
}

pub struct Runner(OwnedTables);

impl Runner {
    /// One for texts of the characters in `text`. All of Unicode could pass the limit on states.
    pub fn new(prepared: &Prepared, work: &Work, text: &str) -> Result<Self> {
        let Prepared {
            rules, patterns, ..
        } = prepared;
        let minimal = minimize(&work.automaton().export(&patterns.alphabet));
        let dfa = link_rules(minimal, &[], patterns, &mut Budget::new(prepared.limits()))
            .and_then(|(linked, heads)| to_bytes(&linked, heads, patterns, Some(text.as_bytes())))
            .map_err(|exceeded| rules.refuse(exceeded))?;
        let mut spec = rules.spec.clone();
        spec.rules
            .iter_mut()
            .for_each(|rule| rule.action = Action::Token);
        spec.options.keep_bom |= rules.pattern.is_some();
        (spec.options.engine, spec.options.backend) = (Engine::Tables, Some(Backend::Table));
        Ok(Self(OwnedTables::of(&spec, &dfa)))
    }

    /// Every lexeme of `text`, and last any rule for the end of input. Each ends at one of
    /// `offsets`, which ascend: a DFA that is shown with characters cannot stop within one.
    pub fn run(&self, text: &str, offsets: &[usize]) -> impl Iterator<Item = Lexeme> {
        let lexer = self.0.interpreter(Path::PLAIN);
        let mut cursor = lexer.cursor(text.as_bytes());
        std::iter::from_fn(move || {
            let mode = ModeId(cursor.mode().into());
            let step = cursor.advance(&lexer, text.as_bytes());
            if let Err(next) = offsets.binary_search(&cursor.span().end) {
                let is_first = offsets[next - 1] == cursor.span().start;
                cursor.set_end(offsets[next - usize::from(!is_first)]);
            }
            (step != Step::End).then(|| Lexeme {
                step,
                span: cursor.span(),
                mode,
                next_mode: ModeId(cursor.mode().into()),
            })
        })
    }
}
