//! `lexgen stats` prints the compiler's figures for a spec.

use lexgen_core::stats;

use crate::load::load;
use crate::options::SpecArgs;
use crate::outcome::{Outcome, print};

const EXAMPLES: &str = "\
Examples:
  lexgen stats scanner.l
  lexgen stats src/token.rs --format json";

/// Print the number of a spec's rules, positions, states and classes, and its tables' sizes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,
    /// How to print the figures
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A line for each
    #[value(alias = "pretty")]
    Text,
    /// One object
    Json,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = load(&args.spec.spec, &args.spec.options)?;
    let figures = stats::figures(&loaded.spec, &loaded.compile()?.dfa);
    let lines = figures.map(|(key, value)| format!("{key:<13} {value}\n"));
    let members = figures.map(|(key, value)| format!("\"{key}\":{value}"));
    match args.format {
        Format::Text => print(lines.concat()),
        Format::Json => print(format!("{{{}}}\n", members.join(","))),
    }
}
