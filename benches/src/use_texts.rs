//! The texts that the uses scan: real files that come with npm and Rust, and some that are made up.

use crate::language::Language;
use crate::{files, inputs};
use anyhow::{Result, ensure};
use fastrand::Rng;
use std::path::PathBuf;
use std::process::Command;

/// Enough that a processor cannot learn its branches by heart.
const MADE_UP_LEN: usize = 1 << 20;

/// Each text, with the name that the uses know it by.
pub fn all() -> Result<Vec<(&'static str, String)>> {
    let folder = |tool: &str, arguments: [&str; 2]| {
        files::run(Command::new(tool).args(arguments)).map(|path| PathBuf::from(path.trim()))
    };
    let npm = folder("npm", ["root", "-g"])?.join("npm");
    let docs = folder("rustc", ["--print", "sysroot"])?.join("share/doc/rust/html");
    let markdown = inputs::joined(&npm.join("docs/content"), ".md")?;
    let css = inputs::joined(&docs.join("book"), ".css")?
        + &inputs::joined(&docs.join("static.files"), ".css")?;
    let words: Vec<&str> = markdown
        .split(|c: char| !c.is_ascii_lowercase())
        .filter(|word| word.len() > 1)
        .collect();
    Ok(vec![
        ("js", inputs::joined(&npm.join("lib"), ".js")?),
        ("html", inputs::joined(&npm.join("docs/output"), ".html")?),
        ("css", css),
        (
            "json",
            standard(Language::Json, "cargo metadata, indented")?,
        ),
        ("sql", standard(Language::Sql, "Squawk")?),
        ("sums", made_up(&words, sum)),
        ("log", made_up(&words, log_line)),
        ("template", made_up(&words, template)),
        ("scripts", in_other_scripts(&markdown)),
        ("markdown", markdown),
    ])
}

fn standard(language: Language, name: &str) -> Result<String> {
    let inputs =
        inputs::standard(|its_language, its_name| (its_language, its_name) == (language, name))?;
    ensure!(inputs.len() == 1, "there is no input called {name}");
    files::read(&inputs[0].path)
}

type Word<'a> = &'a mut dyn FnMut() -> String;

fn made_up(words: &[&str], piece: fn(&mut Rng, Word<'_>) -> String) -> String {
    let (mut rng, mut picks, mut text) = (Rng::with_seed(0), Rng::with_seed(1), String::new());
    while text.len() < MADE_UP_LEN {
        text += &piece(&mut rng, &mut || {
            words[picks.usize(..words.len())].to_owned()
        });
    }
    text
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn sum(rng: &mut Rng, word: Word<'_>) -> String {
    let operand = match rng.u8(..5) {
        0 => format!("{}.{}", rng.u8(..), rng.u8(..)),
        1 | 2 => rng.u16(..300).to_string(),
        _ => word(),
    };
    operand + pick(rng, &["+", " + ", " - ", "*", " * (", ") / ", "**"])
}

fn log_line(rng: &mut Rng, word: Word<'_>) -> String {
    let [month, day, hour, minute, second] = [12, 28, 23, 59, 59].map(|most| rng.u8(1..=most));
    let level = pick(rng, &["INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR"]);
    let mut line = format!(
        "2025-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{:03}Z {level} [{}] 10.{}.{}.{}",
        rng.u16(..1000),
        word(),
        rng.u8(..),
        rng.u8(..),
        rng.u8(..)
    );
    line += &format!(
        " {} /{}/{} ",
        pick(rng, &["GET", "GET", "POST", "PUT"]),
        word(),
        word()
    );
    line += &format!(
        "status={} took={}ms msg=\"",
        pick(rng, &["200", "404"]),
        rng.u16(..2000)
    );
    let message: Vec<String> = (0..rng.usize(1..9)).map(|_| word()).collect();
    line + &message.join(" ") + "\"\n"
}

fn template(rng: &mut Rng, word: Word<'_>) -> String {
    let text: Vec<String> = (0..rng.usize(1..7)).map(|_| word()).collect();
    let code = match rng.u8(..6) {
        0 => format!("if {}", word()),
        1 => pick(rng, &["else", "end"]).to_owned(),
        2 => format!("{} | {}: \"{}\"", word(), word(), word()),
        3 => format!("{}.{}", word(), word()),
        _ => word(),
    };
    format!(" {} {{{{ {code} }}}}", text.join(" "))
}

/// Respells the letters of each line in Cyrillic, Greek, Chinese characters or Devanagari.
fn in_other_scripts(text: &str) -> String {
    let firsts = ['а', 'α', 'а', '一', 'क'];
    let lines = text.split_inclusive('\n').enumerate();
    let letters = lines.flat_map(|(number, line)| {
        let first = firsts[number / 40 % firsts.len()] as u32;
        line.chars().map(move |c| {
            char::from_u32(first + c as u32 % 32 % 25)
                .filter(|_| c.is_ascii_alphabetic())
                .unwrap_or(c)
        })
    });
    letters.collect()
}
