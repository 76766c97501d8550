//! The memo holds every failed walk, of every lexer that has scanned a source.

use lexgen_core::tables::Heap;
use lexgen_runtime::__private::{Cursor, Inline, Memory, Step, Tier};

use crate::harness::Built;
use crate::model::{Lexer, Pattern, Rule};

fn built(patterns: &[&str]) -> Built {
    let rule = |pattern: &&str| Rule::new(Pattern::parse(pattern));
    let lexer = Lexer {
        declared: true,
        rules: patterns.iter().map(rule).collect(),
        ..Lexer::default()
    };
    Built::new(&lexer).unwrap()
}

/// The steps that the lexers take over a run of `a`, each in turn taking one token.
fn steps<M: Memory>(lexers: &[Built], len: usize) -> usize {
    let engines: Vec<_> = (lexers.iter())
        .map(|built| built.dense_engines().remove(0))
        .collect();
    let (input, mut cursor) = (vec![b'a'; len], Cursor::<M>::at(0..0));
    for (start, engine) in (0..len).zip(engines.iter().cycle()) {
        let step = cursor.advance(&engine.lexer, &input);
        assert_eq!((step, cursor.span()), (Step::Match(0), start..start + 1));
        cursor = cursor.morph();
    }
    engines.iter().map(|engine| engine.take_steps()).sum()
}

fn assert_linear<M: Memory>(lexers: &[Built]) {
    let (short, long) = (steps::<M>(lexers, 1500), steps::<M>(lexers, 6000));
    assert!(long < 5 * short, "{short} steps, and then {long}");
}

#[test]
fn a_lexer_that_is_morphed_back_to_remembers_where_it_failed() {
    let lexers = [&["a", "a+b"][..], &["a"], &["a", "(aa)+c"]];
    assert_linear::<Heap>(&lexers.map(built));
}

#[test]
fn the_memo_outgrows_the_room_that_it_has_with_no_allocator() {
    assert_linear::<(Inline<0>, Inline<2>)>(&[built(&["a", "(aaaaaaa)+b"])]);
}

#[test]
fn a_seek_keeps_scanning_linear() {
    let built = built(&["a", "a+b"]);
    for engine in built.dense_engines() {
        let steps = |len| {
            let input = vec![b'a'; len];
            let mut cursor = engine.lexer.cursor(&input);
            // Each token is taken twice, and then all of them once more.
            for start in (0..len).flat_map(|start| [start; 2]).chain(0..len) {
                cursor.seek(start);
                let step = cursor.advance(&engine.lexer, &input);
                assert_eq!((step, cursor.span()), (Step::Match(0), start..start + 1));
            }
            engine.take_steps()
        };
        let (short, long) = (steps(1500), steps(6000));
        assert!(
            long < 5 * short,
            "{}: {short} steps, and then {long}",
            engine.name
        );
    }
}

#[test]
fn one_lexer_s_failure_is_not_another_s() {
    let input = [&[b'a'; 1000][..], b"c"].concat();
    let (fails, matches) = (built(&["a", "a+b"]), built(&["a", "a+c"]));
    for (fails, matches) in fails.engines().iter().zip(&matches.engines()) {
        let mut cursor = fails.lexer.cursor(&input);
        assert_eq!(cursor.advance(&fails.lexer, &input), Step::Match(0));
        let mut cursor = cursor.morph::<Heap>();
        assert_eq!(cursor.advance(&matches.lexer, &input), Step::Match(1));
        assert_eq!(cursor.span(), 1..input.len());
    }
}

#[test]
fn one_unclosed_comment_leaves_the_rest_to_the_faster_tiers() {
    let built = built(&["[/*]", "[a-z]+", " ", r"/\*[^*]*\*/"]);
    let (engine, input) = (&built.dense_engines()[0], "some text ".repeat(1000));
    let input = format!("/* {input}");
    assert_eq!(engine.scan(input.as_bytes()).count(), 4003);
    let walked = engine.lexer.take_steps(Tier::Dfa);
    assert!(walked < input.len() + 100, "{walked} steps");
}

#[test]
fn text_before_a_scan_s_start_does_not_put_off_the_memo() {
    let built = built(&["a", "a+b"]);
    let (engine, input) = (&built.dense_engines()[0], vec![b'a'; 1_000_000]);
    let steps = |len: usize| {
        let mut cursor = engine.lexer.cursor(&input[..len]);
        cursor.seek(len - 2000);
        while cursor.advance(&engine.lexer, &input[..len]) != Step::End {}
        engine.lexer.take_steps(Tier::Dfa)
    };
    assert_eq!(steps(2000), steps(input.len()));
}
