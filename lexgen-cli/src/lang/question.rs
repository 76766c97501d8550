//! The questions of `lexgen lang`. The first line of an answer stands alone, for scripts to read,
//! and a no is followed by a string that proves it.

use lexgen_core::theory::{Language, Pumping, Settings, quote};

use super::operand::{One, Two};
use crate::outcome::{Outcome, answer, print};

/// How many pumped words are shown: enough to see y vanish, stay and repeat.
const PUMPED: usize = 4;

#[derive(clap::Subcommand)]
pub enum Question {
    /// Is TEXT in A?
    Member {
        #[command(flatten)]
        operand: One,
        /// The string
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Has A no string at all?
    Empty(One),
    /// Has A finitely many strings, and how many?
    Finite(One),
    /// Is every string of A in B?
    Subset(Two),
    /// Have A and B the same strings?
    Equal(Two),
    /// The number of states of A's minimal DFA, the dead state not counted
    States(One),
    /// A's pumping length, and a word split into xyz and pumped
    Pump {
        #[command(flatten)]
        operand: One,
        /// The word to split [default: one as long as the pumping length]
        #[arg(allow_hyphen_values = true)]
        word: Option<String>,
    },
}

impl Question {
    pub fn ask(&self, settings: &Settings) -> Outcome {
        match self {
            Self::Member { operand, text } => match operand.read(settings)?.contains(text) {
                true => answer(true, "yes\n"),
                false => answer(false, "no\n"),
            },
            Self::Empty(operand) => {
                let member = operand.read(settings)?.shortest();
                yes_unless(member.map(|word| format!("{} is in the language", quote(&word))))
            }
            Self::Finite(operand) => finite(&operand.read(settings)?),
            Self::Subset(operands) | Self::Equal(operands) => {
                let (a, b) = operands.read(settings)?;
                let word = match self {
                    Self::Subset(_) => a.shortest_outside(&b)?,
                    _ => a.shortest_difference(&b)?,
                };
                yes_unless(word.map(|word| match a.contains(&word) {
                    true => quote(&word) + " is in the first language but not in the second",
                    false => quote(&word) + " is in the second language but not in the first",
                }))
            }
            Self::States(operand) => print(format!("{}\n", operand.read(settings)?.states())),
            Self::Pump { operand, word } => pump(&operand.read(settings)?, word.as_deref()),
        }
    }
}

fn yes_unless(witness: Option<String>) -> Outcome {
    match witness {
        None => answer(true, "yes\n"),
        Some(witness) => answer(false, &format!("no\n{witness}\n")),
    }
}

fn split(Pumping { x, y, z, .. }: &Pumping) -> String {
    format!("x = {}, y = {}, z = {}", quote(x), quote(y), quote(z))
}

fn finite(language: &Language) -> Outcome {
    if let Some(count) = language.count()? {
        let noun = if count == "1" { "string" } else { "strings" };
        return answer(true, &format!("yes\n{count} {noun}\n"));
    }
    let pumping = language.shortest_pumping();
    let pumping = pumping.expect("an infinite language has a loop");
    let (word, split) = (quote(&pumping.pumped(1)), split(&pumping));
    let witness = format!("{word} is xyz, where y may repeat any number of times: {split}");
    yes_unless(Some(witness))
}

fn pump(language: &Language, word: Option<&str>) -> Outcome {
    let length = language.states().max(1);
    print(format!("pumping length {length}\n"))?;
    let word = match (word, language.shortest_pumping()) {
        (Some(word), _) => word.to_owned(),
        (None, None) => return print("the language is finite: no word is that long\n"),
        (None, Some(Pumping { x, y, z, .. })) => {
            let [outer, round] = [x.chars().count() + z.chars().count(), y.chars().count()];
            let rounds = length.saturating_sub(outer).div_ceil(round).max(1);
            [x, y.repeat(rounds), z].concat()
        }
    };
    let pumping = language.pump(&word)?;
    let mut text = format!("{} is xyz: {}\n", quote(&word), split(&pumping));
    text += "x y^n z is in the language for every n:\n";
    text.extend((0..PUMPED).map(|n| format!("  n = {n}: {}\n", quote(&pumping.pumped(n)))));
    print(text)
}
