//! `lexgen diff`

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexgen_core::compile::Compiled;
use lexgen_core::spec::Spec;
use lexgen_core::theory::{Comparison, Rules};

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecOptions};
use crate::theory::{LimitArgs, answer, refuse};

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
    let new_options = SpecOptions {
        enum_name: args.new_enum.clone().or(args.options.enum_name.clone()),
        ..args.options.clone()
    };
    let old = compile(&args.old, &args.options, &args.limits);
    let new = compile(&args.new, &new_options, &args.limits);
    let (old, new) = match (old, new) {
        (Err(Failure::Finding), Err(failure)) | (Err(failure), _) | (_, Err(failure)) => {
            return Err(failure);
        }
        (Ok(old), Ok(new)) => (old, new),
    };
    let comparison = Comparison::of([(&old.0, &old.1), (&new.0, &new.1)]);
    let comparison = comparison.map_err(|error| refuse(&[], &error))?;
    answer(comparison.input().is_none(), &comparison.to_string())
}

fn compile(path: &Path, options: &SpecOptions, limits: &LimitArgs) -> Outcome<(Spec, Compiled)> {
    let mut loaded = load::load(path, options)?;
    loaded.spec = limits
        .apply(Rules::from_spec(loaded.spec), Rules::limit)?
        .into_spec();
    loaded.warn_of_unfollowed_actions();
    let compiled = loaded.compile()?;
    Ok((loaded.spec, compiled))
}
