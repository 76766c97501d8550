//! The lexers in `lexers/`.

use crate::files;
use anyhow::Result;
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Language {
    C,
    Rust,
    /// Rust, with values in the tokens and callbacks to compute them
    Compiler,
    Python,
    Sql,
    Lisp,
    Css,
    Json,
    /// The rules `<` and `<[^>]*>`
    #[value(hide = true)]
    Angle,
}

impl Language {
    /// The name on the command line, which is also that of the lexer's file.
    pub fn name(self) -> String {
        let value = self.to_possible_value().expect("none is skipped");
        value.get_name().to_owned()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Rust => "Rust",
            Self::Compiler => "Rust with values",
            Self::Python => "Python",
            Self::Sql => "SQL",
            Self::Lisp => "Lisp",
            Self::Css => "CSS",
            Self::Json => "JSON",
            Self::Angle => "Angle brackets",
        }
    }

    pub fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "c" | "h" => Self::C,
            "rs" => Self::Rust,
            "py" => Self::Python,
            "sql" => Self::Sql,
            "isle" | "lisp" | "scm" | "wat" => Self::Lisp,
            "css" => Self::Css,
            "json" | "geojson" => Self::Json,
            _ => return None,
        })
    }

    pub fn path(self) -> PathBuf {
        files::source(&format!("lexers/{}.rs", self.name()))
    }

    /// The text of the lexer's program, as written for lexgen.
    pub fn program(self) -> Result<String> {
        files::read(&self.path())
    }
}
