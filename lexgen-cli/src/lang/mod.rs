//! `lexgen lang` reads one or two languages, and prints an answer about them or a new language.

mod operand;
mod question;

use clap::{Subcommand, ValueEnum};
use lexgen_core::theory::{Error, Language, Method, Notation, Settings};

use self::operand::{One, Two};
use crate::options::LimitArgs;
use crate::outcome::{Failure, Outcome, print};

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
        args: Unary,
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
    use Command::*;

    let settings = args.limits.apply(Settings::new(), Settings::limit)?;
    let settings = &settings.method(match args.method {
        Some(MethodArg::Thompson) => Method::Thompson,
        Some(MethodArg::Derivatives) => Method::Derivatives,
        _ => Method::Followpos,
    });
    let write = |output: &Output, language: &dyn Fn() -> Outcome<Language>| {
        let notation = notation(output.to, args.method)?;
        match output.steps {
            true => print(language()?.convert_with_steps(notation)?),
            false => print(language()?.convert(notation)?),
        }
    };
    let unary = |args: &Unary, operation: &dyn Fn(Language) -> Result<_, Error>| {
        write(&args.output, &|| {
            Ok(operation(args.operand.read(settings)?)?)
        })
    };
    let binary = |args: &Binary, operation: fn(&Language, &Language) -> Result<_, Error>| {
        write(&args.output, &|| {
            let (a, b) = args.operands.read(settings)?;
            Ok(operation(&a, &b)?)
        })
    };
    match &args.command {
        // A question writes no expression, so it takes only the methods that a table does.
        Question(question) => notation(To::Table, args.method).and_then(|_| question.ask(settings)),
        Show(args) => unary(args, &Ok),
        Union(args) => binary(args, Language::union),
        Intersect(args) => binary(args, Language::intersect),
        Minus(args) => binary(args, Language::minus),
        Concat(args) => binary(args, Language::concat),
        Complement { args, alphabet } => unary(args, &|a| a.complement(alphabet.as_deref())),
        Reverse(args) => unary(args, &|a| a.reverse()),
        Star(args) => unary(args, &|a| a.star()),
    }
}

fn notation(to: To, method: Option<MethodArg>) -> Outcome<Notation> {
    Ok(match (to, method) {
        (To::Regex, Some(MethodArg::Arden)) => Notation::RegexByArden,
        (To::Regex, Some(MethodArg::Rijk)) => Notation::RegexByRecurrence,
        (_, Some(MethodArg::Arden | MethodArg::Rijk)) => {
            let message = "arden and rijk are ways to write an expression";
            let help = "use them with `--to regex`, or choose followpos, thompson or derivatives";
            return Err(Failure::trouble(message, help));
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
