//! `lexgen generate`

use std::io;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexgen_core::generate::{self, save};
use lexgen_core::lex::{self, Overrides};

use crate::failure::{Failure, Outcome};
use crate::load::{self, BackendArg};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen generate scanner.l -o src/scanner.rs
  lexgen generate scanner.l -o src/scanner.rs --check";

/// Write a Lex file's scanner as one Rust file that needs no crate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A Lex file with Rust actions
    #[arg(value_hint = ValueHint::FilePath)]
    spec: PathBuf,
    /// Where to write the scanner [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// The form of the tables [default: the spec's, or chosen by size]
    #[arg(long, value_enum)]
    backend: Option<BackendArg>,
    /// Write nothing, and exit with status 1 if FILE is not up to date
    #[arg(long, requires = "output")]
    check: bool,
    /// Scan bytes, not UTF-8 text, as `%option bytes` does
    #[arg(long)]
    bytes: bool,
}

pub fn run(args: &Args) -> Outcome {
    if load::is_rust(&args.spec) {
        return Err(Failure::trouble(
            format!(
                "`generate` takes a Lex file, and {} is Rust",
                args.spec.display()
            ),
            "a derived lexer is generated as its crate compiles",
        ));
    }
    let files = [load::read(&args.spec)?];
    let overrides = Overrides {
        bytes: args.bytes,
        backend: args.backend.map(Into::into),
    };
    let file = lex::parse(&files[0], overrides);
    let generated =
        generate::generate(&files[0], &file).map_err(|found| load::refuse(&files, &found))?;
    terminal::diagnostics(&files, &generated.warnings);
    match args.output.as_deref() {
        Some(path) if args.check => check(path, &generated.text),
        Some(path) if path != Path::new("-") => save::save(path, &generated.text, &args.spec)
            .map_err(|cause| Failure::file("write", path, &cause)),
        _ => terminal::print(generated.text),
    }
}

fn check(path: &Path, text: &str) -> Outcome {
    let state = match save::is_current(path, text) {
        Ok(true) => return Ok(()),
        Ok(false) => "is stale",
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => "does not exist",
        Err(cause) => return Err(Failure::file("read", path, &cause)),
    };
    let help = "run the same command without `--check`";
    terminal::error(&format!("{} {state}", path.display()), Some(help));
    Err(Failure::Finding)
}
