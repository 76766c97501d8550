//! `lexgen explain` turns its options into the library's `Explanation`, and prints that.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueHint};
use lexgen_core::theory::{Format, Method, Rules, Settings, Stage};

use crate::load::{self, load};
use crate::options::{Choices, LimitArgs, SpecOptions, one_of};
use crate::outcome::{Failure, Outcome, print};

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
    #[arg(long, value_parser = one_of(METHODS), default_value = "followpos")]
    method: Method,
    /// What to write
    #[arg(long, value_parser = one_of(FORMATS), default_value = "text")]
    format: Format,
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
    #[arg(long, value_parser = one_of(STAGES))]
    stage: Option<Stage>,
    /// Leave nothing out for its size
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

const METHODS: Choices<Method> = &[
    (
        "followpos",
        Method::Followpos,
        "Straight from the syntax tree, as lexgen builds its scanners",
    ),
    (
        "thompson",
        Method::Thompson,
        "Thompson's NFA, then the subset construction",
    ),
    (
        "derivatives",
        Method::Derivatives,
        "Brzozowski's derivatives",
    ),
];
const FORMATS: Choices<Format> = &[
    ("text", Format::Text, "Every step"),
    ("dot", Format::Dot, "One automaton, for Graphviz"),
    ("mermaid", Format::Mermaid, "One automaton, for Mermaid"),
    (
        "html",
        Format::Html,
        "Every step, with pictures and a box that steps through input",
    ),
];
const STAGES: Choices<Stage> = &[
    ("nfa", Stage::Nfa, "Thompson's NFA"),
    ("dfa", Stage::Dfa, "The DFA as it is built"),
    ("minimal", Stage::Minimal, "The minimal DFA"),
];

pub fn run(args: &Args) -> Outcome {
    let is_picture = matches!(args.format, Format::Dot | Format::Mermaid);
    if args.stage.is_some() && !is_picture {
        let help = "use --stage with --format dot or mermaid";
        return Err(Failure::trouble("text and html show every stage", help));
    } else if args.input.is_some() && is_picture {
        let help = "use --input with --format text or html";
        return Err(Failure::trouble("a picture cannot show a run", help));
    }
    let (rules, files) = if let Some(path) = &args.spec {
        let mut loaded = load(path, &args.options)?.limit(&args.limits)?;
        if args.input.is_some() {
            loaded.warn_of_unfollowed_actions();
        }
        // A part of a spec can be explained even if the whole does not compile.
        if args.rule.is_none() && args.mode.is_none() {
            loaded.compile()?;
        }
        (Ok(Rules::from_spec(loaded.spec)), loaded.files)
    } else {
        let pattern = args.pattern.as_deref().unwrap_or_default();
        let files = vec![load::pattern(pattern)];
        let settings = args.limits.apply(Settings::new(), Settings::limit)?;
        (Rules::from_pattern(pattern, &settings), files)
    };
    let rules = rules.map_err(|error| Failure::theory(&files, error))?;

    let mut explanation = rules.explain().method(args.method).full(args.full);
    let name = args.spec.as_deref().and_then(Path::file_name);
    let title = name.map(|name| name.to_string_lossy());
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
        explanation = explanation.stage(stage);
    }
    let text = explanation.render(args.format);
    print(text.map_err(|error| Failure::theory(&files, error))?)
}
