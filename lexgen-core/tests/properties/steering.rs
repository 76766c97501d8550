//! `bump`, `less`, `more`, `seek` and mode changes between tokens, and the mode stack's limit.

use fastrand::Rng;

use crate::generate::{Choose, any_lexer};
use crate::harness::{Built, Case, Tally, assert_same, check};
use crate::linear::{pumps, tempting_lexer};
use crate::model::{Action, Change, Item, Kind, Lexer, Pattern, Rule};
use crate::oracle::{Oracle, STACK_LIMIT, Scan, Steer};

/// Runs a scan with steering that depends only on the seed and on the items so far.
fn steered(mut scan: impl Scan, lexer: &Lexer, input: &[u8], seed: u64) -> Vec<Item> {
    let mut rng = Rng::with_seed(seed);
    let chance = rng.pick(&[5, 20, 50]);
    let mut items = Vec::new();
    // Giving text back can go on for ever.
    while items.len() < 300 {
        let item = scan.next();
        if rng.percent(if item.is_some() { chance / 4 } else { 50 }) {
            let offset = rng.usize(lexer.skipped_bom(input)..=input.len());
            if lexer.is_boundary(input, offset) {
                items.extend(item);
                scan.steer(Steer::Seek(offset));
                continue;
            }
        }
        let Some(item) = item else { break };
        let mut span = item.span.clone();
        items.push(item);
        while rng.percent(chance) {
            let mode = rng.usize(..=lexer.extra_modes);
            let changes = [Change::Begin(mode), Change::Push(mode), Change::Pop];
            let reach = span.end + rng.pick(&[1, 3, 8, 70]);
            let end = match rng.u32(..7) {
                0 | 1 => rng.usize(span.start..=span.end),
                2 | 3 => rng.usize(span.end..=reach.min(input.len())),
                choice => {
                    let change = Steer::Change(rng.pick(&changes));
                    scan.steer(if choice == 4 { Steer::More } else { change });
                    continue;
                }
            };
            if lexer.is_boundary(input, end) {
                let less = Steer::Less(end - span.start);
                scan.steer(end.checked_sub(span.end).map_or(less, Steer::Bump));
                span.end = end;
            }
        }
    }
    items
}

#[test]
fn engines_follow_steering() {
    let items = Tally::default();
    let generate = |rng: &mut Rng| {
        let lexer = any_lexer(rng, 15);
        Case::sampled(rng, lexer, 4, 120)
    };
    let cases = check(150, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (lexer, engines) = (&built.lexer, built.engines());
        for input in &case.inputs {
            let seed = case.seed ^ u64::from(*input.first().unwrap_or(&0));
            let expected = steered(built.by_dfa(input), lexer, input, seed);
            for engine in &engines {
                let found = steered(engine.scan(input), lexer, input, seed);
                assert_same(found, &expected, &engine.name);
            }
            items.add(expected.len());
        }
    });
    items.assert_at_least(20 * cases, "items");
}

/// This needs no oracle. Where the modes cannot differ, each lexeme's end is a place to seek to.
#[test]
fn a_seek_goes_on_as_the_scan_from_the_start_did() {
    let items = Tally::default();
    let generate = |rng: &mut Rng| {
        let mut lexer = tempting_lexer(rng);
        lexer.rules.iter_mut().for_each(|rule| rule.changes.clear());
        // Repeated text makes walks fail far ahead, so that there is a memo to go back over.
        let runs = pumps(rng, &lexer).into_iter().map(|pump| pump.repeat(40));
        let mut case = Case::sampled(rng, lexer, 2, 600);
        case.inputs.push(runs.flatten().collect());
        case
    };
    let cases = check(60, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let mut rng = Rng::with_seed(case.seed);
        for input in &case.inputs {
            let whole: Vec<_> = built.by_dfa(input).collect();
            for engine in built.dense_engines() {
                let mut scan = engine.scan(input);
                for _ in 0..6 {
                    let (first, count) = (rng.usize(..=whole.len()), rng.pick(&[1, 9, 999]));
                    let before = first.checked_sub(1).map(|last| &whole[last].span);
                    // The only empty token is that of the end of input, which a seek brings back.
                    if before.is_none_or(|span| !span.is_empty()) {
                        scan.steer(Steer::Seek(before.map_or(0, |span| span.end)));
                        let expected = &whole[first..whole.len().min(first + count)];
                        assert_same(scan.by_ref().take(count), expected, &engine.name);
                        items.add(expected.len());
                    }
                }
            }
        }
    });
    items.assert_at_least(200 * cases, "items");
}

#[test]
fn the_stack_overflows_at_its_limit_and_keeps_what_it_holds() {
    let rule = |text, action, change| Rule {
        modes: vec![0, 1, 2],
        action,
        changes: vec![change],
        ..Rule::new(Pattern::parse(text))
    };
    let lexer = Lexer {
        rules: vec![
            rule("a", Action::Token, Change::Push(1)),
            rule("b", Action::Skip, Change::Push(2)),
            rule("c", Action::Token, Change::Pop),
        ],
        extra_modes: 2,
        ..Lexer::default()
    };
    let input = "ab".repeat(STACK_LIMIT / 2 + 1) + &"c".repeat(STACK_LIMIT + 1);
    let built = Built::new(&lexer).unwrap();
    let expected: Vec<_> = built
        .by_oracle(&Oracle::new(&lexer), input.as_bytes())
        .collect();
    let count = |kind| expected.iter().filter(|item| item.kind == kind).count();
    assert_eq!((count(Kind::Overflow), count(Kind::Underflow)), (2, 1));
    for engine in built.engines() {
        assert_same(engine.scan(input.as_bytes()), &expected, &engine.name);
    }
}
