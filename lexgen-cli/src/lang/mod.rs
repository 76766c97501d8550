//! `lexgen lang`

mod question;

use std::path::Path;

use clap::{Subcommand, ValueEnum};
use lexgen_core::theory::{Error, Language, Method, Notation, Settings};

use crate::failure::{Failure, Outcome};
use crate::theory::{LimitArgs, pattern_source, refuse};
use crate::{load, terminal};

const EXAMPLES: &str = "\
A and B are patterns, or @FILE for a transition table, a list of moves or a regular grammar.

Examples:
  lexgen lang equal '(a*b)*a*' '(a|b)*'
  lexgen lang complement '.*aa.*' --alphabet ab
  lexgen lang show @automaton.txt --method rijk --steps
  lexgen lang show '(a|b)*abb' --to left-grammar";

/// Answer questions about regular languages, combine them and convert them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
    /// How to build the DFA, or to write the expression or grammar
    #[arg(long, value_enum, global = true)]
    method: Option<MethodArg>,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Question(question::Question),
    /// Write A in another notation
    Show(Unary),
    /// The strings in A or B
    Union(Binary),
    /// The strings in both A and B
    Intersect(Binary),
    /// The strings in A but not in B
    Minus(Binary),
    /// A string of A, then one of B
    Concat(Binary),
    /// The strings not in A
    Complement {
        #[command(flatten)]
        unary: Unary,
        /// Only strings of these characters [default: all of Unicode]
        #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
        alphabet: Option<String>,
    },
    /// Each string of A backward
    Reverse(Unary),
    /// Any number of strings of A in a row
    Star(Unary),
}

#[derive(clap::Args)]
struct One {
    /// A pattern, or @FILE
    #[arg(allow_hyphen_values = true)]
    a: String,
}

#[derive(clap::Args)]
struct Two {
    /// A pattern, or @FILE
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
}

#[derive(clap::Args)]
struct Unary {
    #[command(flatten)]
    operand: One,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
struct Binary {
    #[command(flatten)]
    operands: Two,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
struct Output {
    /// The notation of the result
    #[arg(long, value_enum, default_value = "regex")]
    to: To,
    /// Show the working first
    #[arg(long)]
    steps: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum To {
    /// One line, which reads back as an operand
    Regex,
    /// A right-linear grammar
    #[value(aliases = ["right-grammar", "right-linear"])]
    Grammar,
    /// A left-linear grammar
    #[value(alias = "left-linear")]
    LeftGrammar,
    /// The minimal DFA's transition table
    Table,
    /// The minimal DFA, for Graphviz
    Dot,
    /// The minimal DFA, for Mermaid
    Mermaid,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodArg {
    /// A pattern's DFA straight from its syntax tree
    Followpos,
    /// A pattern's DFA by Thompson's NFA and the subset construction
    Thompson,
    /// A pattern's DFA, or its grammar, by Brzozowski's derivatives
    Derivatives,
    /// The expression by characteristic equations and Arden's lemma
    Arden,
    /// The expression by the R(i,j,k) recurrence
    #[value(aliases = ["recurrence", "kleene"])]
    Rijk,
}

pub fn run(args: &Args) -> Outcome {
    let settings = args.limits.settings()?.method(match args.method {
        Some(MethodArg::Thompson) => Method::Thompson,
        Some(MethodArg::Derivatives) => Method::Derivatives,
        _ => Method::Followpos,
    });
    let unary = |unary: &Unary, operation: &dyn Fn(&Language) -> Result<Language, Error>| {
        let notation = notation(unary.output.to, args.method)?;
        write(
            operation(&unary.operand.read(&settings)?),
            notation,
            &unary.output,
        )
    };
    let binary = |binary: &Binary,
                  operation: fn(&Language, &Language) -> Result<Language, Error>| {
        let notation = notation(binary.output.to, args.method)?;
        let (a, b) = binary.operands.read(&settings)?;
        write(operation(&a, &b), notation, &binary.output)
    };
    match &args.command {
        Command::Question(question) => {
            notation(To::Table, args.method)?;
            question.ask(&settings)
        }
        Command::Show(operand) => unary(operand, &|a| Ok(a.clone())),
        Command::Union(operands) => binary(operands, Language::union),
        Command::Intersect(operands) => binary(operands, Language::intersect),
        Command::Minus(operands) => binary(operands, Language::minus),
        Command::Concat(operands) => binary(operands, Language::concat),
        Command::Complement {
            unary: operand,
            alphabet,
        } => unary(operand, &|a| a.complement(alphabet.as_deref())),
        Command::Reverse(operand) => unary(operand, &Language::reverse),
        Command::Star(operand) => unary(operand, &Language::star),
    }
}

fn notation(to: To, method: Option<MethodArg>) -> Outcome<Notation> {
    Ok(match (to, method) {
        (To::Regex, Some(MethodArg::Arden)) => Notation::RegexByArden,
        (To::Regex, Some(MethodArg::Rijk)) => Notation::RegexByRecurrence,
        (_, Some(MethodArg::Arden | MethodArg::Rijk)) => {
            let help = "use them with `--to regex`, or choose followpos, thompson or derivatives";
            return Err(Failure::trouble(
                "arden and rijk are ways to write an expression",
                help,
            ));
        }
        (To::Regex, _) => Notation::Regex,
        (To::Grammar, Some(MethodArg::Derivatives)) => Notation::GrammarByDerivatives,
        (To::Grammar, _) => Notation::RightGrammar,
        (To::LeftGrammar, _) => Notation::LeftGrammar,
        (To::Table, _) => Notation::Table,
        (To::Dot, _) => Notation::Dot,
        (To::Mermaid, _) => Notation::Mermaid,
    })
}

fn write(result: Result<Language, Error>, notation: Notation, output: &Output) -> Outcome {
    let convert = if output.steps {
        Language::convert_with_steps
    } else {
        Language::convert
    };
    terminal::print(plain(
        result.and_then(|language| convert(&language, notation)),
    )?)
}

/// A result whose error has no place in a text.
fn plain<T>(result: Result<T, Error>) -> Outcome<T> {
    result.map_err(|error| refuse(&[], &error))
}

impl One {
    fn read(&self, settings: &Settings) -> Outcome<Language> {
        read(&self.a, settings)
    }
}

impl Two {
    fn read(&self, settings: &Settings) -> Outcome<(Language, Language)> {
        Ok((read(&self.a, settings)?, read(&self.b, settings)?))
    }
}

fn read(operand: &str, settings: &Settings) -> Outcome<Language> {
    let Some(path) = operand.strip_prefix('@') else {
        let source = pattern_source(operand);
        return Language::from_pattern(operand, settings)
            .map_err(|error| refuse(&[source], &error));
    };
    let source = load::read(Path::new(path)).map_err(|failure| match failure {
        Failure::Trouble { message, .. } => Failure::trouble(
            message,
            r"@ starts a file's name; a pattern may start with \@",
        ),
        other => other,
    })?;
    Language::from_file(source.text(), settings).map_err(|error| refuse(&[source], &error))
}
