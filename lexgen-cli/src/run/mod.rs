//! `lexgen run`: reads and decodes the input, scans it, and prints each token.

mod faults;
mod format;
mod input;
mod scan;

use std::io;
use std::path::PathBuf;

use clap::ValueHint;
use encoding_rs::Encoding;
use lexgen_core::spec::Action;

use self::faults::Faults;
use self::format::{Format, Printer};
use crate::failure::{Failure, Outcome};
use crate::load::{BackendArg, SpecArgs};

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
    #[arg(long, value_enum)]
    backend: Option<BackendArg>,
    /// The input's encoding, such as windows-1252, shift_jis or utf-16le [default: what a byte
    /// order mark says, or UTF-8]
    #[arg(long, value_parser = input::encoding)]
    encoding: Option<&'static Encoding>,
}

pub fn run(args: &Args) -> Outcome {
    let mut loaded = args.spec.load()?;
    loaded.warn_of_unfollowed_actions();
    let spec = &mut loaded.spec;
    spec.options.backend = args.backend.map(Into::into).or(spec.options.backend);
    if args.skipped {
        for action in spec.rules.iter_mut().map(|rule| &mut rule.action) {
            *action = match action {
                Action::Skip | Action::Token => Action::Token,
                Action::Code { .. } => Action::Code { yields: true },
            };
        }
    }
    let image = loaded.compile()?.image;
    let input = input::read(args.file.as_deref(), args.encoding, &loaded.spec.options)?;

    let mut printer = Printer::new(io::stdout().lock(), args.format, &loaded.spec);
    let mut faults = Faults::new(&input.name, &loaded.spec);
    scan::scan(&image, &input.text, &mut printer, &mut faults).map_err(Failure::output)?;
    faults.outcome()
}
