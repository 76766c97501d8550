//! A lexer's attributes as data, for the engines that are given their rules at run time.
//!
//! It reads the attributes that `lexers/c.rs` has: one on a line, with no arguments.

use crate::language::Language;
use anyhow::Result;

/// Rust for the constants `DEFINITIONS` and `RULES`. A rule is its attribute's name, its token's
/// place in the enum, and its pattern.
pub fn of(language: Language) -> Result<String> {
    Ok(constants(&language.program()?))
}

fn constants(program: &str) -> String {
    let (mut definitions, mut rules, mut kind) = (String::new(), String::new(), 0);
    for line in program.lines().map(str::trim) {
        let (attribute, variant) = line.rsplit_once(")]").unwrap_or(("", line));
        if let Some(definition) = attribute.strip_prefix("#[lexer(define ") {
            definitions += &format!("    (\"{}),\n", definition.replacen(" = ", "\", ", 1));
        }
        for (name, start) in [
            ("skip", "#[lexer(skip "),
            ("token", "#[token("),
            ("regex", "#[regex("),
        ] {
            if let Some(pattern) = attribute.strip_prefix(start) {
                rules += &format!("    ({name:?}, {kind}, {pattern}),\n");
            }
        }
        let name = variant.trim().strip_suffix(',');
        kind += usize::from(name.is_some_and(|name| name.chars().all(char::is_alphanumeric)));
    }
    format!(
        "\nconst DEFINITIONS: &[(&str, &str)] = &[\n{definitions}];\n\
         const RULES: &[(&str, u32, &str)] = &[\n{rules}];\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_has_the_place_of_its_variant() {
        let program = r#"//! One, two,
#[lexer(define d = "[0-9]")]
#[lexer(skip " ")]
enum Token {
    #[token(")")] Close,
    #[regex("{d}")]
    #[regex(r"\.")]
    Number,
    #[token(",")] Comma,
}"#;
        let expected = r#"
const DEFINITIONS: &[(&str, &str)] = &[
    ("d", "[0-9]"),
];
const RULES: &[(&str, u32, &str)] = &[
    ("skip", 0, " "),
    ("token", 0, ")"),
    ("regex", 1, "{d}"),
    ("regex", 1, r"\."),
    ("token", 2, ","),
];
"#;
        assert_eq!(constants(program), expected);
    }
}
