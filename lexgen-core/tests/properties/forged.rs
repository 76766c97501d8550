//! Whatever the tables hold, a scan ends and reads nothing out of bounds.
//!
//! Safe code can make tables by hand, so wrong tokens and panics are allowed and nothing worse. A
//! scan fails if it calls its lexer too often; a loop within one step would hang the test. The text
//! and the plans, which vector code reads, lie against unmapped pages.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use lexgen_core::fast_path::direct::Op;
use lexgen_core::spec::MAX_LOOKAHEAD_NESTING;
use lexgen_core::tables::{Heap, Interpreter, OwnedTables, Path};
use lexgen_runtime::__private::{
    Feed, Found, Ints, Kernels, Locator, Plan, Role, Rows, STACK_LIMIT, Step, Tables, Tier, Tiers,
};

use crate::fenced::Fenced;
use crate::generate::{
    Choose, Features, add_fallbacks, arbitrary_lexer, data_lexer, glancing_lexer,
    small_realistic_lexer,
};
use crate::harness::{Built, Case, Tally, check};
use crate::model::{Action, Lexer, Pattern, Rule, Sign};

/// More calls of its lexer than a scan makes for a byte, even after the most empty matches in a
/// row.
const CALLS_PER_BYTE: usize = 16 * STACK_LIMIT;

/// A lexer that panics when its fuel is spent.
struct Metered<'a> {
    lexer: Interpreter<'a>,
    fuel: Cell<usize>,
}

impl Metered<'_> {
    fn spend(&self) {
        self.fuel.set(self.fuel.get() - 1);
        assert!(self.fuel.get() > 0);
    }
}

impl Tiers for Metered<'_> {
    const HAS_DIRECT: bool = true;
    const HAS_BLOCK: bool = true;

    fn tables(&self) -> &Tables<'_> {
        self.spend();
        &self.lexer.tables
    }

    fn scratch(&self) -> impl AsMut<[usize]> {
        self.lexer.scratch()
    }

    fn direct(&self, text: &[u8], at: usize, mode: u16) -> Found {
        self.spend();
        self.lexer.direct(text, at, mode)
    }

    fn search(&self, text: &[u8], at: usize, mode: u16) -> usize {
        self.spend();
        self.lexer.search(text, at, mode)
    }

    fn kernels(&self) -> Option<Kernels> {
        self.lexer.kernels()
    }

    fn stretch(&self, back_off: u8) -> usize {
        self.lexer.stretch(back_off)
    }

    fn count(&self, tier: Tier, steps: usize) {
        self.spend();
        self.lexer.count(tier, steps);
    }
}

/// Scans `text` whole, or as a stream in chunks of some length. Returns whether that panicked.
fn panics(lexer: Interpreter<'_>, text: &[u8], chunk: Option<usize>) -> bool {
    let fuel = Cell::new(CALLS_PER_BYTE * (text.len() + 1));
    let metered = &Metered { lexer, fuel };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| match chunk {
        None => {
            let mut cursor = metered.lexer.cursor(text);
            while cursor.advance(metered, text) != Step::End {}
        }
        Some(chunk) => {
            let (tables, mut locator) = (&metered.lexer.tables, Locator::new(0));
            let (mut feed, mut cursor) = Feed::new::<Heap>(tables);
            for chunk in text.chunks(chunk).map(Some).chain([None]) {
                match chunk {
                    Some(chunk) => feed.append(tables, &mut cursor, &mut locator, chunk),
                    None => feed.finish(),
                }
                while (feed.advance(metered, &mut cursor)).is_ok_and(|step| step != Step::End) {}
            }
        }
    }));
    assert!(metered.fuel.get() > 0, "the scan does not end");
    outcome.is_err()
}

/// Spoils a few bytes, a stretch of them or all, or cuts the array short.
fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    if bytes.is_empty() {
        return;
    }
    // A number that the array has elsewhere, or a small one, is the likeliest to close a loop.
    let value = |rng: &mut Rng, bytes: &[u8]| {
        let values = [rng.pick(bytes), rng.pick(bytes), rng.u8(..8), rng.u8(..)];
        rng.pick(&values)
    };
    let at = rng.usize(..bytes.len());
    match rng.u8(..12) {
        0 => bytes.truncate(at),
        1 => rng.fill(bytes),
        2..5 => {
            let (value, end) = (value(rng, bytes), rng.usize(at..=bytes.len()));
            bytes[at..end].fill(value);
        }
        _ => {
            for _ in 0..=bytes.len() / rng.pick(&[3, 20, 200]) {
                let (at, value) = (rng.usize(..bytes.len()), value(rng, bytes));
                bytes[at] = value;
            }
        }
    }
}

/// Spoils what the first plan's candidates are made by: its roles, its flags and its special bytes.
fn damage_roles(rng: &mut Rng, plans: &mut [u8], text: &[u8]) {
    if plans.len() < Plan::HEADER || text.is_empty() {
        return;
    }
    for _ in 0..rng.pick(&[0, 2, 20]) {
        let (byte, role) = (usize::from(rng.pick(text) % 128), rng.usize(..8));
        plans[Plan::ROLES + byte] ^= 1 << role;
        plans[Plan::NIBBLES + 16 * role + byte % 16] ^= 1 << (byte / 16);
    }
    for _ in 0..rng.pick(&[0, 2, 20]) {
        plans[Plan::FLAGS + rng.usize(..4)] ^= 1 << rng.u8(..8);
    }
    for _ in 0..rng.pick(&[0, 1, 6]) {
        plans[rng.usize(Plan::QUOTE_AT..Plan::BUCKET_BITS)] = rng.pick(text);
    }
    // With no followers and no doubt, whatever is segmented is taken for a token.
    if rng.bool() {
        plans[Plan::PREFILTERS..Plan::RESOLUTIONS].fill(0);
    }
}

/// The arrays of integers, and the arrays of bytes but for the classes and the plans.
fn arrays<'t, 'a>(tables: &'t mut Tables<'a>) -> (Vec<&'t mut Ints<'a>>, Vec<&'t mut &'a [u8]>) {
    let mut ints = vec![
        &mut tables.accepts,
        &mut tables.assertions,
        &mut tables.ranges,
        &mut tables.modes,
        &mut tables.fallbacks,
        &mut tables.actions,
        &mut tables.changes,
        &mut tables.heads,
    ];
    match &mut tables.rows {
        Rows::Dense { targets, .. } => {
            ints.push(targets);
            (ints, Vec::new())
        }
        Rows::Sparse {
            offsets,
            fallbacks,
            firsts,
            lasts,
            targets,
        } => {
            ints.extend([offsets, fallbacks, targets]);
            (ints, vec![firsts, lasts])
        }
    }
}

/// Each of those arrays, as bytes.
fn slices<'t, 'a>(tables: &'t mut Tables<'a>) -> Vec<&'t mut &'a [u8]> {
    let (ints, bytes) = arrays(tables);
    let ints = ints.into_iter().map(|ints| &mut ints.bytes);
    ints.chain(bytes).collect()
}

/// Spoils each number and flag of the tables so many times in a hundred.
fn damage_scalars(rng: &mut Rng, tables: &mut Tables<'_>, chance: u32) {
    for ints in arrays(tables).0 {
        if rng.percent(chance) {
            ints.width = rng.pick(&[0, 0, 1, 2, 3, 4, 8, 255]);
        }
    }
    let mut numbers = vec![
        &mut tables.first_far,
        &mut tables.first_accept,
        &mut tables.first_assertion,
        &mut tables.head_count,
        &mut tables.memo_len,
    ];
    if let Rows::Dense { width, .. } = &mut tables.rows {
        numbers.push(width);
    }
    for number in numbers {
        if rng.percent(chance) {
            let lower = rng.usize(..=*number);
            *number = rng.pick(&[0, 1, lower, lower, *number + 1, usize::MAX]);
        }
    }
    for flag in [
        &mut tables.has_assertions,
        &mut tables.has_changes,
        &mut tables.has_skipped_changes,
        &mut tables.has_end_rules,
        &mut tables.has_fallbacks,
        &mut tables.utf8,
        &mut tables.skip_bom,
        &mut tables.long_errors,
    ] {
        *flag ^= rng.percent(chance);
    }
}

/// Spoils the tables that the direct tier's code reads. The code itself is the user's to get right.
fn damage_direct(rng: &mut Rng, tables: &mut OwnedTables, chance: u32) {
    let Some(graph) = &mut tables.fast_paths.direct else {
        return;
    };
    let mut arrays: Vec<&mut Vec<u8>> = graph.bitmaps.iter_mut().collect();
    for node in &mut graph.nodes {
        match &mut node.op {
            Op::Single { endings, groups } => arrays.extend(groups.iter_mut().chain([endings])),
            Op::Word(words) => {
                arrays.extend([&mut words.displacements, &mut words.keys, &mut words.values]);
            }
            Op::Run(run) if rng.percent(chance) => rng.fill(run.ranges.as_flattened_mut()),
            _ => {}
        }
    }
    for array in arrays {
        if rng.percent(chance) {
            damage(rng, array);
        }
    }
}

/// How often each kind of table is spoilt, in a hundred.
#[derive(Clone, Copy)]
struct Chances {
    arrays: u32,
    scalars: u32,
    direct: u32,
    plans: u32,
}

/// Scans each input of each case several times, each with other damage and on another path.
fn scans_end(count: u64, generate: impl Fn(&mut Rng) -> Case, chances: Chances) {
    let ended = Tally::default();
    let paths: Vec<Path> = Path::available().collect();
    let blocks = paths.iter().filter(|path| path.block.is_some()).count();
    let cases = check(count, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let mut rng = Rng::with_seed(case.seed);
        let (mut text_page, mut plan_page) = (Fenced::new(), Fenced::new());
        for input in case.inputs.iter().flat_map(|input| [input; 8]) {
            let mut owned = rng.pick(&[built.tables(), built.sparse()]).clone();
            damage_direct(&mut rng, &mut owned, chances.direct);
            let mut tables = owned.tables();
            let mut spoilt = |bytes: &[u8], chance| {
                let mut copy = bytes.to_vec();
                if rng.percent(chance) {
                    damage(&mut rng, &mut copy);
                }
                copy
            };
            let classes = spoilt(tables.classes, chances.arrays);
            let mut plans = spoilt(tables.plans, chances.plans / 2);
            let copies = slices(&mut tables).into_iter();
            let copies: Vec<_> = copies.map(|bytes| spoilt(bytes, chances.arrays)).collect();
            for (slice, copy) in slices(&mut tables).into_iter().zip(&copies) {
                *slice = copy;
            }
            tables.classes = classes.first_chunk().unwrap_or(tables.classes);
            if rng.percent(chances.plans) {
                damage_roles(&mut rng, &mut plans, input);
            }
            tables.plans = plan_page.hold(&plans, rng.bool());
            damage_scalars(&mut rng, &mut tables, chances.scalars);

            // The general walk is what reads most of the arrays, and the block tier the plans.
            let path = if rng.percent(3 * chances.arrays) {
                Path::PLAIN
            } else if rng.percent(chances.plans) {
                rng.pick(&paths[..blocks.max(1)])
            } else {
                rng.pick(&paths)
            };
            let mut lexer = owned.interpreter(path);
            lexer.tables = tables;
            let chunk = rng.pick(&[None, None, Some(3), Some(200)]);
            let text = text_page.hold(input, rng.bool());
            ended.add(usize::from(!panics(lexer, text, chunk)));
        }
    });
    ended.assert_at_least(4 * cases, "scans that came to the end");
}

/// Assertions, trailing context and modes, with perhaps every other feature.
fn intricate_case(rng: &mut Rng) -> Case {
    let features = Features {
        assertions: rng.percent(70),
        lex_style: rng.bool(),
        modes: rng.bool(),
        ..Features::mixed(rng)
    };
    let mut lexer = arbitrary_lexer(rng, features);
    if rng.percent(30) {
        add_fallbacks(rng, &mut lexer);
    }
    Case::sampled(rng, lexer, 5, 40)
}

/// A lexer with plans, and inputs long enough for the block tier.
fn planned_case(rng: &mut Rng) -> Case {
    let mut lexer = match rng.u8(..3) {
        0 => small_realistic_lexer(rng),
        1 => glancing_lexer(rng),
        _ => data_lexer(rng),
    };
    if rng.percent(30) {
        add_fallbacks(rng, &mut lexer);
    }
    Case::sampled(rng, lexer, 4, 400)
}

#[test]
fn scans_end_with_a_damaged_dfa() {
    let chances = Chances {
        arrays: 20,
        scalars: 3,
        direct: 0,
        plans: 0,
    };
    scans_end(150, intricate_case, chances);
}

#[test]
fn scans_end_with_damaged_plans() {
    let chances = Chances {
        arrays: 0,
        scalars: 0,
        direct: 0,
        plans: 100,
    };
    scans_end(60, planned_case, chances);
}

#[test]
fn scans_end_with_damage_in_every_tier() {
    let chances = Chances {
        arrays: 10,
        scalars: 2,
        direct: 30,
        plans: 50,
    };
    scans_end(40, planned_case, chances);
}

#[test]
fn scans_end_with_nothing_left_whole() {
    let chances = Chances {
        arrays: 100,
        scalars: 10,
        direct: 100,
        plans: 100,
    };
    scans_end(60, intricate_case, chances);
}

/// A lexer of one rule.
fn lexer_of(rule: Rule) -> Built {
    let lexer = Lexer {
        lex_style: rule.tail.is_some(),
        rules: vec![rule],
        ..Lexer::default()
    };
    Built::new(&lexer).unwrap()
}

fn bytes_of(numbers: &[u8]) -> Ints<'_> {
    Ints {
        bytes: numbers,
        width: 1,
    }
}

#[test]
fn a_cycle_of_assertions_panics() {
    let ahead = Pattern::Ahead(Pattern::parse("b").into(), Sign::Negative);
    let built = lexer_of(Rule::new(Pattern::Concat(vec![
        Pattern::parse("xa"),
        ahead,
    ])));
    let own = built.tables().tables().first_assertion as u8;
    // The first test leads back to itself, or is the start of its own look-ahead.
    for test in [
        [Tables::AT_START as u8, 0, own, own],
        [Tables::AHEAD as u8, own, 0, 0],
    ] {
        let padded = [&test[..], &[0; Ints::PADDING]].concat();
        for chunk in [None, Some(1)] {
            let mut lexer = built.tables().interpreter(Path::PLAIN);
            lexer.tables.assertions = bytes_of(&padded);
            assert!(panics(lexer, b"xa", chunk));
        }
    }
}

#[test]
fn a_row_that_falls_back_on_itself_is_searched_once_more() {
    let built = lexer_of(Rule::new(Pattern::parse("ab")));
    let own: Vec<u8> = (0..20).collect();
    let mut lexer = built.sparse().interpreter(Path::PLAIN);
    let Rows::Sparse { fallbacks, .. } = &mut lexer.tables.rows else {
        panic!("the rows are dense");
    };
    *fallbacks = bytes_of(&own);
    assert!(!panics(lexer, b"aab?", None));
}

/// A blank that is both skipped and glued leaves candidates with no ends. A window that is too full
/// of them has the round start again from the first, which is where it began.
#[test]
fn a_fill_ends_though_its_rounds_get_nowhere() {
    let mut rules =
        Vec::from(["[ ]+", "[a-z]+", "[0-9]+", "[+]"].map(|p| Rule::new(Pattern::parse(p))));
    rules[0].action = Action::Skip;
    let built = Built::new(&Lexer {
        rules,
        ..Lexer::default()
    })
    .unwrap();
    let mut plans = built.tables().tables().plans.to_vec();
    plans[Plan::FLAGS..][..4].copy_from_slice(&(Plan::SKIP_SPACE | Plan::OPERATORS).to_le_bytes());
    for (byte, role) in [(b'+', Role::First), (b' ', Role::Second)] {
        let (byte, role) = (usize::from(byte), role as usize);
        plans[Plan::ROLES + byte] |= 1 << role;
        plans[Plan::NIBBLES + 16 * role + byte % 16] |= 1 << (byte / 16);
    }
    // A fill starts at a token's end, and the window is fullest if another token starts there.
    let text = format!("+{}", "+ ".repeat(100)).repeat(4);
    for path in Path::available() {
        let mut lexer = built.tables().interpreter(path);
        lexer.tables.plans = &plans;
        assert!(!panics(lexer, text.as_bytes(), None));
    }
}

#[test]
fn a_head_may_be_empty_but_no_shorter() {
    let built = lexer_of(Rule {
        tail: Some(Pattern::parse("b")),
        ..Rule::new(Pattern::parse("a"))
    });
    for (kind, len, is_refused) in [
        (Tables::HEAD_FIRST, 0, false),
        (Tables::HEAD_ALL_BUT, 2, false),
        (Tables::HEAD_ALL_BUT, 3, true),
    ] {
        let head = [kind as u8, len, 0, 0, 0, 0];
        let mut lexer = built.tables().interpreter(Path::PLAIN);
        lexer.tables.heads = bytes_of(&head);
        assert_eq!(panics(lexer, b"?ab", None), is_refused);
    }
}

#[test]
fn the_deepest_look_ahead_that_compiles_is_no_forgery() {
    let nest = |inner: Pattern, _| {
        let ahead = Pattern::Ahead(inner.into(), Sign::Negative);
        Pattern::Concat(vec![Pattern::parse("a"), ahead])
    };
    let pattern = (0..MAX_LOOKAHEAD_NESTING).fold(Pattern::parse("ab"), nest);
    let built = lexer_of(Rule::new(pattern));
    let lexer = built.tables().interpreter(Path::PLAIN);
    assert!(!panics(lexer, &[b'a'; 2 * MAX_LOOKAHEAD_NESTING], None));
}
