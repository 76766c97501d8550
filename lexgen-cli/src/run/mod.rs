//! `lexgen run` scans a file or a stream with a spec's `dynamic::Lexer`, and prints each token.
//!
//! Bytes go through `input` (decoding), `scan` (the engine), `output` (threads) and `format`, while
//! `faults` shows what matched nothing. Memory depends on the longest match, not on the input, and
//! the output does not depend on how the input arrives or on the number of threads.

mod faults;
mod format;
mod input;
mod output;
mod progress;
mod scan;

use std::path::PathBuf;
use std::thread;

use clap::ValueHint;
use encoding_rs::Encoding;
use lexgen_core::dynamic::Lexer;
use lexgen_core::spec::{Action, Backend};

use self::faults::Faults;
use self::format::{Format, Formatter};
use self::input::Input;
use self::output::Output;
use self::scan::Scan;
use crate::load::load;
use crate::options::{BACKENDS, SpecArgs, one_of};
use crate::outcome::Outcome;

/// Spans in the buffer have 32 bits, and it may hold twice the longest match.
const LONGEST_MATCH: u32 = 1 << 30;

/// More threads than this would find no work.
const MOST_THREADS: usize = 64;

const EXAMPLES: &str = "\
Examples:
  lexgen run scanner.l input.txt
  echo 'let x = 1' | lexgen run src/token.rs --format json
  lexgen run scanner.l old.txt --encoding windows-1252 --format tsv --skipped

No action or callback is run. Offsets count the input's bytes from 0; for input that had to be
decoded, they count the bytes of its text in UTF-8.";

/// List the tokens of a file, with no Rust compiler
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,
    /// The input [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// How to print each token
    #[arg(long, value_enum, default_value = "pretty")]
    format: Format,
    /// List skipped matches too
    #[arg(long)]
    skipped: bool,
    /// The form of the tables [default: the spec's, or chosen by size]
    #[arg(long, value_parser = one_of(BACKENDS))]
    backend: Option<Backend>,
    /// The input's encoding, such as windows-1252, shift_jis or utf-16le [default: what a byte
    /// order mark says, or UTF-8]
    #[arg(long, value_parser = input::encoding)]
    encoding: Option<&'static Encoding>,
    /// How many threads scan and format a large input; 0 for one on each core
    #[arg(long, value_name = "N", default_value_t = 1)]
    threads: usize,
    /// The most bytes that one match and its look-ahead may take, which bounds memory
    #[arg(long, value_name = "BYTES", default_value_t = LONGEST_MATCH)]
    #[arg(value_parser = clap::value_parser!(u32).range(4..=i64::from(LONGEST_MATCH)))]
    max_match: u32,
}

pub fn run(args: &Args) -> Outcome {
    let mut loaded = load(&args.spec.spec, &args.spec.options)?;
    loaded.warn_of_unfollowed_actions();
    let spec = &mut loaded.spec;
    spec.options.backend = args.backend.or(spec.options.backend);
    if args.skipped {
        for action in spec.rules.iter_mut().map(|rule| &mut rule.action) {
            *action = match action {
                Action::Skip | Action::Token => Action::Token,
                Action::Code { .. } => Action::Code { yields: true },
            };
        }
    }
    let compiled = loaded.compile()?;
    let mut input = Input::open(args.file.as_deref(), args.encoding, &loaded.spec.options)?;

    let threads = MOST_THREADS.min(match args.threads {
        0 => thread::available_parallelism().map_or(1, usize::from),
        given => given,
    });
    // The input is checked as it is decoded, so the lexer may take it as bytes.
    let lexer = Lexer::of(&loaded.spec, compiled, Vec::new());
    let output = Output::new(
        Formatter::new(args.format, &loaded.spec, lexer.tiers()),
        threads,
    );
    let faults = Faults::new(input.name.clone(), &lexer);
    Scan::new(&lexer, args.max_match, output, faults).run(&mut input)
}
