//! How the derive's time grows with the spec. Cargo builds a macro unoptimised, and so do we.

use crate::build_time::edited;
use crate::engine::Engine;
use crate::scratch::{Scratch, least_program};
use crate::table::{Table, thousands};
use anyhow::Result;
use clap::{Args, ValueEnum};
use std::collections::BTreeSet;

#[derive(Clone, Copy, ValueEnum)]
enum Shape {
    /// Caseless keywords beside a Unicode name rule
    Keywords,
    /// Keywords, operators, prefixed strings and suffixed numbers beside an ASCII name rule
    Mixed,
}

#[derive(Args)]
pub struct Options {
    /// The kinds of spec
    #[arg(short, long, value_delimiter = ',', default_value = "keywords,mixed")]
    shape: Vec<Shape>,
    /// The numbers of rules [default: 50,500,5000 keywords; 100,1000 mixed rules]
    #[arg(short = 'n', long, value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..))]
    rules: Vec<u16>,
}

pub fn run(options: &Options) -> Result<()> {
    let scratch = Scratch::new("rebuild", Engine::Lexgen)?;
    let time = |spec: &str, command: &[&str]| {
        scratch.write(
            "src/bin/large.rs",
            &least_program(Engine::Lexgen, &edited(spec)?)?,
        )?;
        scratch.time(&[command, &["--bin", "large"]].concat())
    };
    let commands = [&["check"][..], &["build", "--release"]];
    for command in commands {
        time(&spec(Shape::Mixed, 1), command)?;
    }

    let mut table = Table::new(
        &["Spec"],
        ["Rules", "`cargo check`", "`cargo build --release`"],
    );
    for &shape in &options.shape {
        let (title, usual) = match shape {
            Shape::Keywords => ("Caseless keywords and Unicode names", &[50, 500, 5000][..]),
            Shape::Mixed => ("Keywords, operators, strings and numbers", &[100, 1000][..]),
        };
        for &rules in if options.rules.is_empty() {
            usual
        } else {
            &options.rules
        } {
            let mut cells = vec![thousands(rules.into())];
            for command in commands {
                cells.push(format!(
                    "{:.2} s",
                    time(&spec(shape, rules.into()), command)?
                ));
            }
            table.row(&[title], cells);
        }
    }
    print!("{table}");
    Ok(())
}

fn spec(shape: Shape, rules: usize) -> String {
    let name = match shape {
        Shape::Keywords => r"[\p{XID_Start}_]\p{XID_Continue}*",
        Shape::Mixed => "[a-zA-Z_][a-zA-Z0-9_]*",
    };
    let variants = words(rules).into_iter().enumerate().map(|(index, word)| {
        let rule = match (shape, index % 10) {
            (Shape::Keywords, _) => format!(r#"token("{word}", ignore(case))"#),
            (Shape::Mixed, 0..5) => format!(r#"token("{word}")"#),
            (Shape::Mixed, 5..8) => format!(r#"token("{}")"#, operator(index)),
            (Shape::Mixed, 8) => format!(r#"regex(r"{word}'([^'\\\n]|\\.)*'")"#),
            (Shape::Mixed, _) => format!(r#"regex(r"[0-9]+(\.[0-9]+)?{word}")"#),
        };
        format!("    #[{rule}]\n    Rule{index},\n")
    });
    format!(
        "use lexgen::Lexer;\n\n#[derive(Lexer)]\n#[lexer(skip \" +\")]\nenum Token {{\n{}    \
         #[regex(r\"{name}\")]\n    Name,\n}}\n\nfn main() {{}}\n",
        variants.collect::<String>()
    )
}

/// Distinct words of 3 to 12 random letters, which share fewer prefixes than real keywords do.
fn words(count: usize) -> BTreeSet<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.u8(3..=12)).map(|_| random.lowercase()).collect());
    }
    words
}

/// A number's decimal digits, written in punctuation.
fn operator(number: usize) -> String {
    let sign = |digit: u8| char::from(b"+-*/<>=&|!"[usize::from(digit - b'0')]);
    number.to_string().bytes().map(sign).collect()
}
