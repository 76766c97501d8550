//! The program around each lexer. The benchmark starts it as `PROGRAM FILE` and sends a line
//! per request, so that programs built in different ways can take turns:
//!
//! - `time`: scans the file once and answers with a line, `NANOSECONDS CHECKSUM`;
//! - `tokens`: answers with a line that holds the number of tokens, then the kind, start and
//!   end of each as native 32-bit integers.
//!
//! `PROGRAM FILE N` scans the file N times and stops, for a profiler.
//! `peers/serve.c` is the same program in C.

use std::hint::black_box;
use std::io::{self, Write};
use std::ops::Range;
use std::time::Instant;

/// The kind that stands for an error item.
pub const UNMATCHED: u32 = u32::MAX;

/// Runs the lexer that `$lexer` opens on a text; `$kind` turns a token into a number.
macro_rules! serve {
    ($lexer:expr, $kind:expr) => {{
        #[inline(never)]
        fn scan(text: &str) -> u64 {
            let mut lex = $lexer(text);
            let mut sum = 0;
            while let Some(token) = lex.next() {
                sum = harness::mix(sum, token.map_or(harness::UNMATCHED, $kind), lex.span());
            }
            sum
        }

        fn tokens(text: &str) -> Vec<[u32; 3]> {
            let mut lex = $lexer(text);
            let mut tokens = Vec::new();
            while let Some(token) = lex.next() {
                let (kind, span) = (token.map_or(harness::UNMATCHED, $kind), lex.span());
                tokens.push([kind, span.start as u32, span.end as u32]);
            }
            tokens
        }

        harness::answer(scan, tokens).expect("the benchmark is listening")
    }};
}
pub(crate) use serve;

/// Folds a token into a checksum, so that the optimiser can drop no part of it.
#[inline(always)]
pub fn mix(sum: u64, kind: u32, span: Range<usize>) -> u64 {
    (sum.rotate_left(5) ^ span.start as u64).wrapping_add(u64::from(kind) + 2 * span.end as u64)
}

pub fn answer(scan: fn(&str) -> u64, tokens: fn(&str) -> Vec<[u32; 3]>) -> io::Result<()> {
    let mut args = std::env::args_os().skip(1);
    let text = std::fs::read_to_string(args.next().expect("a file to scan"))?;
    if let Some(times) = args.next() {
        for _ in 0..times.to_string_lossy().parse().expect("a number of scans") {
            black_box(scan(black_box(&text)));
        }
        return Ok(());
    }
    let mut out = io::BufWriter::new(io::stdout());
    for request in io::stdin().lines() {
        if request? == "time" {
            let start = Instant::now();
            let sum = black_box(scan(black_box(&text)));
            writeln!(out, "{} {sum}", start.elapsed().as_nanos())?;
        } else {
            let tokens = tokens(&text);
            writeln!(out, "{}", tokens.len())?;
            for field in tokens.as_flattened() {
                out.write_all(&field.to_ne_bytes())?;
            }
        }
        out.flush()?;
    }
    Ok(())
}
