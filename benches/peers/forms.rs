//! Times each form of the C lexer against another, in turns, once their tokens are seen to agree.
//! It is started as `PROGRAM FILE ROUNDS`, and prints a row of tab-separated cells for each.

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use lexgen::{Batch, Document, Error, Lexer, Reader};

use super::Token;

const LARGE: usize = 100_000_000;

/// How many characters are typed in a round, each at a place of its own.
const KEYS: usize = 200;

fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    black_box(work());
    start.elapsed()
}

/// Prints the median of each side's times, and how many times as fast the first is.
fn race(
    names: [&str; 2],
    rounds: usize,
    mut one: impl FnMut() -> Duration,
    mut other: impl FnMut() -> Duration,
) {
    let (ones, others): (Vec<_>, Vec<_>) = (0..rounds).map(|_| (one(), other())).unzip();
    let [one, other] = [ones, others].map(|mut times| {
        times.sort();
        times[times.len() / 2]
    });
    let ratio = other.as_secs_f64() / one.as_secs_f64();
    let digits = if ratio < 100.0 { 2 } else { 0 };
    println!(
        "{}\t{}\t{one:.1?}\t{other:.1?}\t{ratio:.digits$}",
        names[0], names[1]
    );
}

fn mix(sum: u64, kind: Option<Token>, end: u64) -> u64 {
    (sum.rotate_left(5) ^ end).wrapping_add(kind.map_or(255, |kind| kind as u64))
}

#[inline(never)]
fn plain(text: &str) -> u64 {
    let tokens = Token::lexer(text).spanned();
    tokens.fold(0, |sum, (kind, span)| mix(sum, kind.ok(), span.end as u64))
}

#[inline(never)]
fn by_loans(text: &str) -> u64 {
    let (mut reader, mut sum) = (Reader::<Token, _>::new(text.as_bytes()), 0);
    while let Some(mut tokens) = reader.read_tokens() {
        while let Some(kind) = tokens.next() {
            sum = mix(sum, kind.ok(), tokens.span().end);
        }
    }
    sum
}

#[inline(never)]
fn by_items(text: &str) -> u64 {
    let (mut reader, mut sum) = (Reader::<Token, _>::new(text.as_bytes()), 0);
    while let Some(kind) = reader.next() {
        sum = mix(sum, kind.ok(), reader.span().end);
    }
    sum
}

fn streams(text: &str, rounds: usize) {
    let forms: [(_, fn(&str) -> u64); 2] = [
        ("`Reader::read_tokens`", by_loans),
        ("`Reader::next`", by_items),
    ];
    for (name, form) in forms {
        assert_eq!(form(text), plain(text));
        let names = [name, "the `next()` loop"];
        race(
            names,
            rounds,
            || time(|| form(text)),
            || time(|| plain(text)),
        );
    }
}

#[inline(never)]
fn collect(text: &str, kinds: &mut Vec<Result<Token, Error>>, spans: &mut Vec<Range<u32>>) {
    kinds.clear();
    spans.clear();
    for (kind, span) in Token::lexer(text).spanned() {
        kinds.push(kind);
        spans.push(span.start as u32..span.end as u32);
    }
}

fn batches(text: &str, rounds: usize) {
    let (mut batch, mut kinds, mut spans) = (Batch::<Token>::new(), Vec::new(), Vec::new());
    batch.fill(text).unwrap();
    collect(text, &mut kinds, &mut spans);
    assert!(batch.kinds() == kinds && batch.spans() == spans);
    race(
        ["`Batch::fill`", "`next()` into the same arrays"],
        rounds,
        || time(|| batch.fill(text)),
        || time(|| collect(text, &mut kinds, &mut spans)),
    );
}

fn threads(name: &str, text: &str, rounds: usize) {
    let (mut two, mut one) = (Batch::<Token>::new(), Batch::<Token>::new());
    two.fill_parallel(text, 2).unwrap();
    one.fill(text).unwrap();
    assert!(two.kinds() == one.kinds() && two.spans() == one.spans());
    race(
        [&format!("Two threads, 100 MB of {name}"), "one thread"],
        rounds,
        || time(|| two.fill_parallel(text, 2)),
        || time(|| one.fill(text)),
    );
}

/// What the machine gives two threads that share nothing.
fn halves(text: &str, rounds: usize) {
    let (front, back) = text.split_at(text.len() / 2);
    let [mut first, mut second, mut whole] = [(); 3].map(|()| Batch::<Token>::new());
    let mut both = || {
        std::thread::scope(|scope| {
            scope.spawn(|| first.fill(front));
            second.fill(back)
        })
    };
    let names = ["Two unrelated scans, 50 MB of C each", "one thread"];
    race(
        names,
        rounds,
        || time(&mut both),
        || time(|| whole.fill(text)),
    );
}

/// Types a letter at places spread evenly over the text, comments included, and deletes it again.
/// A round gives the mean time of the typing.
fn typing(name: &str, original: &str, rounds: usize) {
    let (mut text, mut document) = (
        original.to_owned(),
        Document::<Token>::new(original).unwrap(),
    );
    let mut place = 0;
    let mut round = || {
        let mut total = Duration::ZERO;
        for _ in 0..KEYS {
            place = (place + original.len() / 1000 * 618 + 1) % original.len();
            let at = (0..=place)
                .rfind(|&at| original.is_char_boundary(at))
                .unwrap();
            let typed = Typed { original, at };
            total += time(|| document.edit(at..at, "x", &typed).unwrap());
            document.edit(at..at + 1, "", original).unwrap();
        }
        total / KEYS as u32
    };
    let names = [
        &format!("One character typed in {name}"),
        "a `next()` loop over it",
    ];
    race(names, rounds, &mut round, || time(|| plain(original)));
    let at = text.find("int ").expect("the text is C");
    text.insert(at, '"');
    document.edit(at..at, "\"", &text).unwrap();
    assert!(document.tokens(..).eq(Token::lexer(&text).spanned()));
}

/// A text with an `x` put in, as a rope of three chunks.
struct Typed<'a> {
    original: &'a str,
    at: usize,
}

impl lexgen::Text for Typed<'_> {
    fn byte_len(&self) -> usize {
        self.original.len() + 1
    }

    fn bytes_at(&self, offset: usize) -> &[u8] {
        match offset.cmp(&self.at) {
            std::cmp::Ordering::Less => &self.original.as_bytes()[offset..self.at],
            std::cmp::Ordering::Equal => b"x",
            std::cmp::Ordering::Greater => &self.original.as_bytes()[offset - 1..],
        }
    }
}

pub fn main() {
    let arguments: Vec<_> = std::env::args().collect();
    let text = std::fs::read_to_string(&arguments[1]).expect("a file to scan");
    let rounds = arguments[2].parse().expect("a number of rounds");
    let large = |unit: &str| unit.repeat(LARGE.div_ceil(unit.len()));
    streams(&text, rounds);
    batches(&text, rounds);
    threads("C", &large(&text), rounds);
    halves(&large(&text), rounds);
    // Every chunk starts at a closing quote, and reads on with no error to warn it.
    threads(
        "strings cut wrongly",
        &format!("abc {}", large("\"abc\"abc")),
        rounds,
    );
    // The guess finds a token in every byte of what the true scan skips at full speed.
    threads(
        "code in comments",
        &large(&format!("/*{}*/;", "a,b;\n".repeat(20_000))),
        rounds,
    );
    typing("`sqlite3.c`", &text, rounds);
    typing("ten times that", &text.repeat(10), rounds);
}
