//! `lexgen check`

use crate::failure::{Failure, Outcome};
use crate::load::SpecArgs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen check scanner.l
  lexgen check src/token.rs --enum Token --deny-warnings";

/// Show a spec's errors and warnings, all at once
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    spec: SpecArgs,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
}

pub fn run(args: &Args) -> Outcome {
    let compiled = args.spec.load()?.compile()?;
    if args.deny_warnings && !compiled.warnings.is_empty() {
        terminal::error("there are warnings, and `--deny-warnings` was given", None);
        return Err(Failure::Finding);
    }
    Ok(())
}
