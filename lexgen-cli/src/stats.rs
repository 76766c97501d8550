//! `lexgen stats`

use clap::ValueEnum;
use lexgen_core::stats;

use crate::failure::Outcome;
use crate::load::SpecArgs;
use crate::terminal;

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

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A line for each
    #[value(alias = "pretty")]
    Text,
    /// One object
    Json,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.spec.load()?;
    let figures = stats::figures(&loaded.spec, &loaded.compile()?.dfa);
    terminal::print(match args.format {
        Format::Text => figures
            .map(|(key, value)| format!("{key:<13} {value}\n"))
            .concat(),
        Format::Json => {
            let members = figures.map(|(key, value)| format!("\"{key}\":{value}"));
            format!("{{{}}}\n", members.join(","))
        }
    })
}
