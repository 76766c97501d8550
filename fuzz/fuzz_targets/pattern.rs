//! A line as a derive's pattern, and the rest as input. Where the `regex` crate reads the pattern
//! too, the first token must be its match.
#![no_main]

use lexgen_core::compile::compile;
use lexgen_core::diagnostic::{Diagnostic, Place};
use lexgen_core::spec::{Action, Mode, ModeId, Node, Rule, Spec, Trigger};
use lexgen_core::syntax::{self, Flags};
use lexgen_fuzz::model::Kind;
use lexgen_fuzz::{assert_within, low_limits, scan_on_all_paths};
use libfuzzer_sys::fuzz_target;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};

fn one_rule(pattern: &str, bytes: bool) -> Result<Spec, Vec<Diagnostic>> {
    let place = Place {
        range: 0..pattern.len(),
        ..Place::default()
    };
    let mut spec = Spec {
        limits: low_limits(),
        ..Spec::default()
    };
    (spec.options.bytes, spec.options.keep_bom) = (bytes, true);
    let (forest, limits) = (&mut spec.forest, &spec.limits);
    let head = syntax::standalone(forest, pattern, place.clone(), Flags::NONE, bytes, limits)?;
    spec.modes.push(Mode {
        name: "Initial".to_owned(),
        place: Place::default(),
    });
    spec.rules.push(Rule {
        name: "Token".to_owned(),
        place,
        trigger: Trigger::Pattern { head, tail: None },
        modes: vec![ModeId(0)],
        priority: None,
        literal: false,
        action: Action::Token,
        changes: Vec::new(),
    });
    Ok(spec)
}

/// The end of regex-automata's match at the start of `input`, if it takes the pattern.
fn peer_match(pattern: &str, input: &str, kind: MatchKind) -> Option<Option<usize>> {
    let machine = PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .thompson(thompson::Config::new().nfa_size_limit(Some(1 << 18)))
        .build(pattern)
        .ok()?;
    let input = Input::new(input).anchored(Anchored::Yes);
    let found = machine.find(&mut machine.create_cache(), input);
    Some(found.map(|found| found.end()))
}

fuzz_target!(|data: &str| {
    let (pattern, input) = data.split_once('\n').unwrap_or((data, data));
    let bytes = input.len() % 2 == 1;
    let (compiled, spec) = match one_rule(pattern, bytes).and_then(|s| Ok((compile(&s)?, s))) {
        Ok(both) => both,
        Err(diagnostics) => {
            assert!(diagnostics.iter().any(Diagnostic::is_error));
            for diagnostic in diagnostics {
                assert_within(&diagnostic.place.range, pattern, &diagnostic.message);
            }
            return;
        }
    };
    let items = scan_on_all_paths(&compiled.tables, input.as_bytes());
    let first = items.first().filter(|item| item.kind == Kind::Rule(0));

    let is_lazy = |node: &Node| matches!(node, Node::Repeat { lazy: true, .. });
    let kind = match spec.forest.nodes().iter().any(is_lazy) {
        true => MatchKind::LeftmostFirst,
        false => MatchKind::All,
    };
    if let Some(expected) = peer_match(pattern, input, kind) {
        assert_eq!(
            first.map(|item| item.span.end),
            expected,
            "{pattern:?} on {input:?}"
        );
    }
});
