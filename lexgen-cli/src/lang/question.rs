//! The questions of `lexgen lang`: each answer's first line stands alone.

use lexgen_core::theory::{Language, Pumping, Settings, quote};

use super::{One, Two, plain};
use crate::failure::Outcome;
use crate::terminal;
use crate::theory::answer;

#[derive(clap::Subcommand)]
pub(super) enum Question {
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
    pub(super) fn ask(&self, settings: &Settings) -> Outcome {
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
            Self::Subset(operands) => {
                let (a, b) = operands.read(settings)?;
                yes_unless(plain(a.shortest_outside(&b))?.map(|word| only_in(&a, &word)))
            }
            Self::Equal(operands) => {
                let (a, b) = operands.read(settings)?;
                yes_unless(plain(a.shortest_difference(&b))?.map(|word| only_in(&a, &word)))
            }
            Self::States(operand) => {
                terminal::print(format!("{}\n", operand.read(settings)?.states()))
            }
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

fn only_in(first: &Language, word: &str) -> String {
    let (has, lacks) = if first.contains(word) {
        ("first", "second")
    } else {
        ("second", "first")
    };
    format!(
        "{} is in the {has} language but not in the {lacks}",
        quote(word)
    )
}

fn split(Pumping { x, y, z, .. }: &Pumping) -> String {
    format!("x = {}, y = {}, z = {}", quote(x), quote(y), quote(z))
}

fn finite(language: &Language) -> Outcome {
    if let Some(count) = plain(language.count())? {
        let noun = if count == "1" { "string" } else { "strings" };
        return answer(true, &format!("yes\n{count} {noun}\n"));
    }
    let pumping = language
        .shortest_pumping()
        .expect("an infinite language has a loop");
    let word = quote(&pumping.pumped(1));
    yes_unless(Some(format!(
        "{word} is xyz, where y may repeat any number of times: {}",
        split(&pumping)
    )))
}

fn pump(language: &Language, word: Option<&str>) -> Outcome {
    let length = language.states().max(1);
    terminal::print(format!("pumping length {length}\n"))?;
    let word = match (word, language.shortest_pumping()) {
        (Some(word), _) => word.to_owned(),
        (None, None) => return terminal::print("the language is finite: no word is that long\n"),
        (None, Some(Pumping { x, y, z, .. })) => {
            let [outer, round] = [x.chars().count() + z.chars().count(), y.chars().count()];
            let rounds = length.saturating_sub(outer).div_ceil(round).max(1);
            [x, y.repeat(rounds), z].concat()
        }
    };
    let pumping = plain(language.pump(&word))?;
    let pumped = (0..4).map(|times| format!("  n = {times}: {}\n", quote(&pumping.pumped(times))));
    terminal::print(format!(
        "{} is xyz: {}\nx y^n z is in the language for every n:\n{}",
        quote(&word),
        split(&pumping),
        pumped.collect::<String>()
    ))
}
