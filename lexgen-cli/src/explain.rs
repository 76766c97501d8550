//! `lexgen explain`

use std::path::PathBuf;

use clap::{ArgGroup, ValueEnum, ValueHint};
use lexgen_core::theory::{Format, Rules, Stage};

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecOptions};
use crate::terminal;
use crate::theory::{LimitArgs, MethodArg, pattern_source, refuse};

const EXAMPLES: &str = "\
Examples:
  lexgen explain -e '(a|b)*abb' --method thompson
  lexgen explain scanner.l --input 'if x1'
  lexgen explain scanner.l --rule Number --format dot | dot -Tsvg > number.svg
  lexgen explain src/token.rs --format html > token.html";

/// Show how the automaton is built, step by step
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("subject").required(true).args(["spec", "pattern"]))]
pub struct Args {
    /// A Lex file, or a .rs file with a `Lexer` or `Logos` derive
    #[arg(value_hint = ValueHint::FilePath)]
    spec: Option<PathBuf>,
    /// Explain one pattern instead of a spec
    #[arg(short = 'e', long, allow_hyphen_values = true, conflicts_with_all = ["enum_name", "bytes", "mode", "rule"])]
    pattern: Option<String>,
    #[command(flatten)]
    options: SpecOptions,
    /// The construction
    #[arg(long, value_enum, default_value = "followpos")]
    method: MethodArg,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: FormatArg,
    /// Add the run on this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Keep only the rules of this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// Keep only the rules with this name, or the one with this number
    #[arg(long, value_name = "NAME|N")]
    rule: Option<String>,
    /// The automaton for dot and mermaid [default: nfa under thompson, else minimal]
    #[arg(long, value_enum)]
    stage: Option<StageArg>,
    /// Leave nothing out for its size
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatArg {
    /// Every step
    Text,
    /// One automaton, for Graphviz
    Dot,
    /// One automaton, for Mermaid
    Mermaid,
    /// Every step, with pictures and a box that steps through input
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
enum StageArg {
    /// Thompson's NFA
    Nfa,
    /// The DFA as it is built
    Dfa,
    /// The minimal DFA
    Minimal,
}

pub fn run(args: &Args) -> Outcome {
    let is_picture = matches!(args.format, FormatArg::Dot | FormatArg::Mermaid);
    if args.stage.is_some() && !is_picture {
        return Err(Failure::trouble(
            "text and html show every stage",
            "use --stage with --format dot or mermaid",
        ));
    }
    if args.input.is_some() && is_picture {
        return Err(Failure::trouble(
            "a picture cannot show a run",
            "use --input with --format text or html",
        ));
    }
    let (rules, files) = match &args.spec {
        Some(path) => {
            let mut loaded = load::load(path, &args.options)?;
            loaded.spec = args
                .limits
                .apply(Rules::from_spec(loaded.spec), Rules::limit)?
                .into_spec();
            if args.input.is_some() {
                loaded.warn_of_unfollowed_actions();
            }
            // A part of a spec can be explained even if the whole does not compile.
            if args.rule.is_none() && args.mode.is_none() {
                loaded.compile()?;
            }
            (Rules::from_spec(loaded.spec), loaded.files)
        }
        None => {
            let pattern = args.pattern.as_deref().unwrap_or_default();
            let files = vec![pattern_source(pattern)];
            let rules = Rules::from_pattern(pattern, &args.limits.settings()?);
            (rules.map_err(|error| refuse(&files, &error))?, files)
        }
    };

    let mut explanation = rules.explain().method(args.method.into()).full(args.full);
    let title = args
        .spec
        .as_ref()
        .and_then(|path| path.file_name())
        .map(|name| name.to_string_lossy());
    if let Some(title) = &title {
        explanation = explanation.title(title);
    }
    if let Some(input) = &args.input {
        explanation = explanation.input(input);
    }
    if let Some(mode) = &args.mode {
        explanation = explanation.mode(mode);
    }
    if let Some(rule) = &args.rule {
        explanation = explanation.rule(rule);
    }
    if let Some(stage) = args.stage {
        explanation = explanation.stage(match stage {
            StageArg::Nfa => Stage::Nfa,
            StageArg::Dfa => Stage::Dfa,
            StageArg::Minimal => Stage::Minimal,
        });
    }
    let text = explanation.render(match args.format {
        FormatArg::Text => Format::Text,
        FormatArg::Dot => Format::Dot,
        FormatArg::Mermaid => Format::Mermaid,
        FormatArg::Html => Format::Html,
    });
    terminal::print(text.map_err(|error| refuse(&files, &error))?)
}
