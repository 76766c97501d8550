//! Races captures against logos with `regex` and against re2c's tags, and the fallback token
//! against logos. It is given the number of rounds, and prints a line of seconds for each race.

use std::ffi::{CString, c_char};
use std::hint::black_box;
use std::ops::Range;
use std::sync::LazyLock;
use std::time::Instant;

use fastrand::Rng;
use lexgen::Lexer;
use logos::Logos;
use regex::Regex;

const LENGTH: usize = 1 << 20;

type Span = Range<usize>;

unsafe extern "C" {
    fn re2c_log(text: *const c_char) -> u64;
    fn re2c_units(text: *const c_char) -> u64;
}

#[inline(always)]
fn take(digest: u64, span: Span) -> u64 {
    (digest.wrapping_mul(31)).wrapping_add((span.start + 7 * span.end) as u64)
}

/// Declares a lexer of one rule with groups, for lexgen and for logos with `regex`.
macro_rules! with_groups {
    ($module:ident, $pattern:literal, $($field:ident: $type:ty),*) => {
        mod $module {
            use super::*;

            #[derive(Lexer)]
            #[lexer(skip "[ \n]+")]
            enum Ours {
                #[captures($pattern)]
                Token { $($field: $type),* },
            }

            #[derive(Logos)]
            #[logos(skip "[ \n]+")]
            enum Theirs {
                #[regex($pattern, groups)]
                Token([Option<Span>; COUNT]),
            }

            const COUNT: usize = [$(stringify!($field)),*].len();
            static REGEX: LazyLock<Regex> =
                LazyLock::new(|| Regex::new(concat!("^", $pattern, "$")).unwrap());

            fn groups(lex: &mut logos::Lexer<'_, Theirs>) -> Option<[Option<Span>; COUNT]> {
                let (found, base) = (REGEX.captures(lex.slice())?, lex.span().start);
                let span = |index| found.get(index + 1).map(|it| base + it.start()..base + it.end());
                Some(std::array::from_fn(span))
            }

            #[inline(never)]
            pub fn lexgen(text: &str) -> u64 {
                Ours::lexer(text).fold(0, |mut digest, token| {
                    let Ok(Ours::Token { $($field),* }) = token else { return digest + 1 };
                    $(digest = Option::from($field).into_iter().fold(digest, take);)*
                    digest
                })
            }

            #[inline(never)]
            pub fn logos(text: &str) -> u64 {
                Theirs::lexer(text).fold(0, |digest, token| match token {
                    Ok(Theirs::Token(groups)) => groups.into_iter().flatten().fold(digest, take),
                    Err(()) => digest + 1,
                })
            }
        }
    };
}

with_groups!(
    log,
    r#"(?<host>[0-9]+(?:\.[0-9]+){3}) - (?<user>[^ \n]+) \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<size>[0-9]+)\n"#,
    host: Span, user: Span, time: Span, method: Span, path: Span, status: Span, size: Span
);
with_groups!(
    units,
    r"(?<value>[0-9]+(?:\.[0-9]+)?)(?<unit>[a-z%]+)?",
    value: Span, unit: Option<Span>
);

#[derive(Lexer)]
enum Template {
    #[fallback]
    Text,
    #[regex(r"\{\{ *[a-z_.]+ *\}\}")]
    Value,
    #[regex(r"\{%[^%]*%\}")]
    Statement,
}

/// Logos has no look-ahead. On text with no stray brace, this pattern is its fastest.
#[derive(Logos)]
enum LogosTemplate {
    #[regex("[^{]+")]
    Text,
    #[regex(r"\{\{ *[a-z_.]+ *\}\}")]
    Value,
    #[regex(r"\{%[^%]*%\}")]
    Statement,
}

macro_rules! digest_of_tokens {
    ($token:ty) => {
        |text: &str| {
            let (mut lex, mut digest) = (<$token>::lexer(text), 0);
            while let Some(token) = lex.next() {
                digest = take(digest, lex.span()) ^ token.map_or(9, |token| token as u64);
            }
            digest
        }
    };
}

fn word(rng: &mut Rng) -> String {
    (0..rng.u8(2..10)).map(|_| rng.lowercase()).collect()
}

fn log_line(rng: &mut Rng) -> String {
    let host = [0; 4].map(|_| rng.u8(..).to_string()).join(".");
    let user = if rng.u8(..4) == 0 {
        word(rng)
    } else {
        "-".into()
    };
    let [day, hour, minute] = [28, 23, 59].map(|most| rng.u8(1..=most));
    let method = rng.choice(["GET", "GET", "GET", "POST", "DELETE"]).unwrap();
    let path: String = (0..rng.u8(1..6))
        .map(|_| format!("/{}", word(rng)))
        .collect();
    let (status, digits) = (rng.choice([200, 200, 304, 404]).unwrap(), rng.u32(1..7));
    let size = rng.u32(..10_u32.pow(digits));
    format!(
        "{host} - {user} [{day:02}/Mar/2025:{hour:02}:{minute:02}:07 +0000] \
         \"{method} {path} HTTP/1.1\" {status} {size}\n"
    )
}

fn measure(rng: &mut Rng) -> String {
    let digits = rng.u32(1..5);
    let fraction = if rng.u8(..4) == 0 {
        format!(".{}", rng.u8(..100))
    } else {
        String::new()
    };
    let unit = rng
        .choice(["px", "px", "em", "rem", "%", "ms", "s", "vmin", "", ""])
        .unwrap();
    format!("{}{fraction}{unit} ", rng.u32(..10_u32.pow(digits)))
}

/// Text and a tag, of a hundred bytes together on average.
fn template_part(rng: &mut Rng) -> String {
    let text: String = (0..rng.u8(2..26)).map(|_| word(rng) + " ").collect();
    match rng.u8(..4) {
        0 => format!("{text}{{% if {} %}}", word(rng)),
        _ => format!("{text}{{{{ {} }}}}", word(rng)),
    }
}

/// Prints the name, the bytes, and the median seconds of each engine, which take turns.
fn race(name: &str, part: fn(&mut Rng) -> String, engines: &[&dyn Fn(&str) -> u64], rounds: usize) {
    let (mut text, rng) = (String::new(), &mut Rng::with_seed(1));
    while text.len() < LENGTH {
        text += &part(rng);
    }
    // The NUL that re2c needs stands after the text.
    let text = CString::new(text).unwrap();
    let text = text.to_str().unwrap();
    let (expected, mut times) = (engines[0](text), vec![Vec::new(); engines.len()]);
    for _ in 0..rounds {
        for (engine, times) in engines.iter().zip(&mut times) {
            let start = Instant::now();
            assert_eq!(
                engine(black_box(text)),
                expected,
                "the engines differ on {name}"
            );
            times.push(start.elapsed().as_secs_f64());
        }
    }
    print!("{name}\t{}", text.len());
    for mut times in times {
        times.sort_by(f64::total_cmp);
        print!("\t{}", times[times.len() / 2]);
    }
    println!();
}

fn main() {
    let rounds = std::env::args().nth(1).unwrap().parse().unwrap();
    // SAFETY: `race` puts a NUL after each text, at which the scanners stop.
    let by_re2c = |scan: unsafe extern "C" fn(_) -> u64| {
        move |text: &str| unsafe { scan(text.as_ptr().cast()) }
    };
    race(
        "Log lines, 7 groups",
        log_line,
        &[&log::lexgen, &log::logos, &by_re2c(re2c_log)],
        rounds,
    );
    race(
        "Numbers with units",
        measure,
        &[&units::lexgen, &units::logos, &by_re2c(re2c_units)],
        rounds,
    );
    race(
        "Template, by a fallback",
        template_part,
        &[
            &digest_of_tokens!(Template),
            &digest_of_tokens!(LogosTemplate),
        ],
        rounds,
    );
}
