//! `lexgen check` compiles a spec only for its diagnostics.

use crate::load::load;
use crate::options::SpecArgs;
use crate::outcome::{Failure, Outcome};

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
    /// Also warn of input that takes quadratic time where there is no allocator
    #[arg(long)]
    no_alloc: bool,
}

pub fn run(args: &Args) -> Outcome {
    let mut loaded = load(&args.spec.spec, &args.spec.options)?;
    if args.no_alloc {
        loaded.warn_of_back_up();
    }
    let compiled = loaded.compile()?;
    if args.deny_warnings && !compiled.warnings.is_empty() {
        let message = "there are warnings, and `--deny-warnings` was given";
        return Err(Failure::finding(message, None));
    }
    Ok(())
}
