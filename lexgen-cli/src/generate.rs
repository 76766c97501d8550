//! `lexgen generate` writes a Lex file's scanner, or checks that a saved one is up to date.

use std::io;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexgen_core::Backend;
use lexgen_core::codegen::Runtime;
use lexgen_core::generate::{generate, save};
use lexgen_core::lex::{self, Overrides};

use crate::options::{BACKENDS, Choices, one_of};
use crate::outcome::{Failure, Outcome, print};
use crate::{load, terminal};

const EXAMPLES: &str = "\
Examples:
  lexgen generate scanner.l -o src/scanner.rs
  lexgen generate scanner.l -o src/scanner.rs --check
  lexgen generate scanner.l -o src/scanner.rs --runtime crate";

const RUNTIMES: Choices<Runtime> = &[
    (
        "embedded",
        Runtime::Embedded,
        "Copy it into the file, which then needs no crate",
    ),
    (
        "crate",
        Runtime::Crate,
        "Use that of lexgen-rs, in this same version",
    ),
];

/// Write a Lex file's scanner as one Rust file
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
    #[arg(long, value_parser = one_of(BACKENDS))]
    backend: Option<Backend>,
    /// Where the scanner gets its engine [default: the spec's, or embedded]
    #[arg(long, value_parser = one_of(RUNTIMES))]
    runtime: Option<Runtime>,
    /// Write nothing, and exit with status 1 if FILE is not up to date
    #[arg(long, requires = "output")]
    check: bool,
    /// Scan bytes, not UTF-8 text, as `%option bytes` does
    #[arg(long)]
    bytes: bool,
}

pub fn run(args: &Args) -> Outcome {
    if load::is_rust(&args.spec) {
        let name = args.spec.display();
        let message = format!("`generate` takes a Lex file, and {name} is Rust");
        let help = "a derived lexer is generated as its crate compiles";
        return Err(Failure::trouble(message, help));
    }
    let (files, bytes, backend) = ([load::read(&args.spec)?], args.bytes, args.backend);
    let mut file = lex::parse(&files[0], Overrides { bytes, backend });
    file.output.runtime = args.runtime.unwrap_or(file.output.runtime);
    let generated = generate(&files[0], &file).map_err(|found| Failure::refuse(&files, &found))?;
    terminal::diagnostics(&files, &generated.warnings);
    match args.output.as_deref() {
        Some(path) if args.check => check(path, &generated.text),
        Some(path) if path != Path::new("-") => save::save(path, &generated.text, &args.spec)
            .map_err(|cause| Failure::file("write", path.display(), cause)),
        _ => print(generated.text),
    }
}

fn check(path: &Path, text: &str) -> Outcome {
    let state = match save::is_current(path, text) {
        Ok(true) => return Ok(()),
        Ok(false) => "is stale",
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => "does not exist",
        Err(cause) => return Err(Failure::file("read", path.display(), cause)),
    };
    let message = format!("{} {state}", path.display());
    let help = "run the same command without `--check`";
    Err(Failure::finding(&message, Some(help)))
}
