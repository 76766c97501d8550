//! The operands of `lexgen lang`: a pattern, or `@` and the name of an automaton or grammar file.

use lexgen_core::theory::{Language, Settings};

use crate::load;
use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct One {
    /// A pattern, or @FILE
    #[arg(allow_hyphen_values = true)]
    a: String,
}

#[derive(clap::Args)]
pub struct Two {
    #[command(flatten)]
    a: One,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
}

impl One {
    pub fn read(&self, settings: &Settings) -> Outcome<Language> {
        read(&self.a, settings)
    }
}

impl Two {
    pub fn read(&self, settings: &Settings) -> Outcome<(Language, Language)> {
        Ok((self.a.read(settings)?, read(&self.b, settings)?))
    }
}

fn read(operand: &str, settings: &Settings) -> Outcome<Language> {
    let Some(path) = operand.strip_prefix('@') else {
        let source = [load::pattern(operand)];
        return Language::from_pattern(operand, settings).map_err(|e| Failure::theory(&source, e));
    };
    let help = r"@ starts a file's name; a pattern may start with \@";
    let source = load::read(path.as_ref()).map_err(|failure| match failure {
        Failure::Trouble(message, _) => Failure::trouble(message, help),
        other => other,
    })?;
    Language::from_file(source.text(), settings).map_err(|e| Failure::theory(&[source], e))
}
