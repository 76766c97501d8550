//! The contestants, and how one program's text serves all those that have a derive.

use crate::language::Language;
use clap::ValueEnum;

/// In the order of the report's columns. Those with a derive come first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd, ValueEnum)]
pub enum Engine {
    /// logos with its default features
    Logos,
    /// logos with `state_machine_codegen`
    LogosMachine,
    /// The derive, with the table form left to lexgen
    Lexgen,
    /// The derive, with `backend = table`
    Table,
    /// The derive, with `backend = sparse`
    Sparse,
    /// The derive, held to AVX2
    Avx2,
    /// The derive, held to SSE2
    Sse2,
    /// The derive, with `forbid_unsafe`
    Portable,
    /// A Lex file through `lexgen_core::Build` (C only)
    LexFile,
    /// `re2c -g` with a sentinel, and `gcc -O3` (C only)
    Re2c,
    /// `flex -Cfa` and `gcc -O3` (C only)
    Flex,
    /// `lexgen_core::dynamic` (C only)
    Dynamic,
    /// The same, held to SSE2, with which it has no block tier
    DynamicSse2,
    /// The same, with `forbid_unsafe`
    DynamicPortable,
    /// An anchored multi-pattern dense DFA of regex-automata (C only)
    RegexAutomata,
    /// A sum of the bytes, with no lexer
    Bare,
}

impl Engine {
    /// Those that are given their rules at run time.
    pub const AT_RUN_TIME: [Self; 4] = [
        Self::Dynamic,
        Self::DynamicSse2,
        Self::DynamicPortable,
        Self::RegexAutomata,
    ];

    pub fn name(self) -> String {
        let value = self.to_possible_value().expect("none is skipped");
        value.get_name().to_owned()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Logos => "logos, tail calls",
            Self::LogosMachine => "logos, state machine",
            Self::Lexgen => "lexgen",
            Self::Table => "`table`",
            Self::Sparse => "`sparse`",
            Self::Avx2 => "AVX2",
            Self::Sse2 => "SSE2",
            Self::Portable => "safe",
            Self::LexFile => "lexgen, Lex file",
            Self::Re2c => "re2c",
            Self::Flex => "flex",
            Self::Dynamic => "`dynamic`",
            Self::DynamicSse2 => "`dynamic`, SSE2",
            Self::DynamicPortable => "`dynamic`, safe",
            Self::RegexAutomata => "regex-automata",
            Self::Bare => "bare pass",
        }
    }

    pub fn is_logos(self) -> bool {
        matches!(self, Self::Logos | Self::LogosMachine)
    }

    pub fn has_derive(self) -> bool {
        self < Self::LexFile
    }

    pub fn scans(self, language: Language) -> bool {
        language == Language::C || self.has_derive() || self == Self::Bare
    }

    /// The programs that it needs besides cargo.
    pub fn tools(self) -> &'static [&'static str] {
        match self {
            Self::Re2c => &["re2c", "gcc"],
            Self::Flex => &["flex", "gcc"],
            _ => &[],
        }
    }

    /// Respells a program that was written for lexgen's derive. No pattern or callback changes.
    pub fn respell(self, program: &str) -> String {
        match self {
            Self::Logos | Self::LogosMachine => program.lines().map(line_for_logos).collect(),
            Self::Table | Self::Sparse => {
                with_option(program, &format!("backend = {}", self.name()))
            }
            _ => program.to_owned(),
        }
    }
}

/// Gives each lexer of a program one more option.
pub fn with_option(program: &str, option: &str) -> String {
    const DERIVE: &str = "#[derive(Lexer)]";
    program.replace(DERIVE, &format!("{DERIVE} #[lexer({option})]"))
}

fn line_for_logos(line: &str) -> String {
    // logos refuses a repeat such as `[^\n]*` unless told that it is meant.
    let line = match (line.strip_suffix(")]"), line.trim_start()) {
        (Some(open), text) if text.starts_with("#[lexer(skip ") => {
            open.replacen("skip ", "skip(", 1) + ", allow_greedy = true))]"
        }
        (Some(open), text) if text.starts_with("#[regex(") => {
            format!("{open}, allow_greedy = true)]")
        }
        _ => line.to_owned(),
    };
    line.replace("#[lexer(define ", "#[lexer(subpattern ")
        .replace("#[lexer(", "#[logos(")
        .replace("lexgen::", "logos::")
        .replace("Lexer", "Logos")
        .replace("Scanner", "Lexer")
        + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logos_gets_the_same_rules_in_its_own_words() {
        let lexgen = r#"use lexgen::{Lexer, Scanner};
#[derive(Lexer)]
#[lexer(define d = "[0-9]")]
#[lexer(skip r"//[^\n]*")]
    #[regex("(?&d)+", number)]
"#;
        let logos = r#"use logos::{Logos, Lexer};
#[derive(Logos)]
#[logos(subpattern d = "[0-9]")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[regex("(?&d)+", number, allow_greedy = true)]
"#;
        assert_eq!(Engine::Logos.respell(lexgen), logos);
    }

    /// Otherwise the `sparse` column would measure the default form, and nothing would show it.
    #[test]
    fn every_lexer_takes_a_table_form() {
        for language in Language::value_variants() {
            let program = Engine::Sparse.respell(&language.program().unwrap());
            assert!(program.contains("backend = sparse"), "{language:?}");
        }
    }
}
