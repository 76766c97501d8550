//! `lexgen diff` compiles two specs and prints the library's comparison of them.

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::theory::Comparison;

use crate::load::load;
use crate::options::{LimitArgs, SpecOptions};
use crate::outcome::{Failure, Outcome, answer};

const EXAMPLES: &str = "\
Examples:
  lexgen diff old.l new.l
  lexgen diff scanner.l src/token.rs
  lexgen diff token.rs token.rs --enum Old --new-enum New";

/// Find a shortest input that two specs tokenise differently, or prove that there is none
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A Lex file, or a .rs file with a `Lexer` or `Logos` derive
    #[arg(value_hint = ValueHint::FilePath)]
    old: PathBuf,
    /// Another, of either kind
    #[arg(value_hint = ValueHint::FilePath)]
    new: PathBuf,
    #[command(flatten)]
    options: SpecOptions,
    /// The enum to use in NEW, if it is not that of --enum
    #[arg(long, value_name = "NAME")]
    new_enum: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args) -> Outcome {
    let compile = |path, options| -> Outcome<_> {
        let mut loaded = load(path, options)?.limit(&args.limits)?;
        loaded.warn_of_unfollowed_actions();
        Ok((loaded.compile()?, loaded.spec))
    };
    let mut options = args.options.clone();
    options.enum_name = args.new_enum.clone().or(options.enum_name);
    // Both are compiled, so that the faults of both are shown.
    let old = compile(&args.old, &args.options);
    let (old, new) = match (old, compile(&args.new, &options)) {
        (Err(Failure::Finding), Err(failure)) => return Err(failure),
        (old, new) => (old?, new?),
    };
    let comparison = Comparison::of([(&old.1, &old.0), (&new.1, &new.0)])?;
    answer(comparison.input().is_none(), &comparison.to_string())
}
