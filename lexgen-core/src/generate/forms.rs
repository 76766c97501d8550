//! What `%option stream`, `batches`, `parallel` and `relex` add to a generated file.

use super::glue::RUNTIME;
use super::names;
use crate::diagnostic::Diagnostics;
use crate::lex::{self, Effect, LexFile, Output, error};

/// A type that a generated file offers under the runtime's name, for its own token.
pub struct Alias {
    pub name: &'static str,
    pub doc: &'static str,
    pub declaration: String,
}

/// The token type with the lifetime that stands for all others.
fn unborrowed(token: &str) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for word in lex::tokens(token, 0..token.len()) {
        if word.text == "s" && token[..word.start].ends_with('\'') {
            text.extend([&token[copied..word.start], "static"]);
            copied = word.range().end;
        }
    }
    text + &token[copied..]
}

pub fn aliases(output: &Output, token: &str) -> Vec<Alias> {
    let token = unborrowed(token);
    let offered = [
        (
            output.stream,
            "Stream",
            "A scanner that is fed its input in chunks.",
        ),
        (output.has_reader(), "Reader", "A scanner over any `Read`."),
        (
            output.has_batches(),
            "Batch",
            "The kinds and spans of all the tokens of a source.",
        ),
        (
            output.relex,
            "Document",
            "The tokens of a text that is being edited.",
        ),
    ];
    let offered = offered.into_iter().filter(|(is_on, ..)| *is_on);
    let alias = |(_, name, doc)| {
        let (own, passed) = if name == "Reader" {
            ("<LexgenRead>", ", LexgenRead")
        } else {
            ("", "")
        };
        let declaration = format!("pub type {name}{own} = {RUNTIME}::{name}<{token}{passed}>;");
        Alias {
            name,
            doc,
            declaration,
        }
    };
    offered.map(alias).collect()
}

/// The names that are offered as they are.
pub fn exports(output: &Output) -> Vec<&'static str> {
    let offered: [(bool, &[&str]); 3] = [
        (output.stream, &["Ready", "StreamError"]),
        (output.has_batches() || output.relex, &["TooLarge"]),
        (output.relex, &["Change", "EditError", "Text"]),
    ];
    let offered = offered.into_iter().filter(|(is_on, _)| *is_on);
    offered.flat_map(|(_, names)| names).copied().collect()
}

/// The impls that those types ask of the token.
pub fn impls(file: &LexFile, token: &str) -> String {
    let (output, mut text) = (&file.output, String::new());
    if output.stream {
        text += &format!(
            "\nimpl<'s> {RUNTIME}::__private::Lend<'s> for {} {{\n    type Token = {token};\n}}\n",
            unborrowed(token)
        );
    }
    if output.has_batches() || output.relex {
        let body = token_of_rule(file);
        text += &format!(
            "
impl<'s> {RUNTIME}::Kinds<'s> for {token} {{
    type Kind = Self;

    #[inline(always)]
    fn kind_of_rule(rule: u32) -> ::core::option::Option<Self> {{
        {body}
    }}
}}
"
        );
    }
    text
}

/// The method of `Lexer` that lets a `Reader` pass by `lex`, unless `lex` has a prologue to run.
pub fn token_without_code(file: &LexFile) -> String {
    if !file.output.has_reader() || !file.user.prologue.is_empty() {
        return String::new();
    }
    format!(
        "
    #[inline]
    fn token_without_code(rule: u32) -> ::core::option::Option<Self> {{
        {}
    }}
",
        token_of_rule(file)
    )
}

/// An expression for the token of `rule`, or `None` if the rule has code.
fn token_of_rule(file: &LexFile) -> String {
    const NONE: &str = "return ::core::option::Option::None";
    let actions = file.action_of.iter().map(|&action| &file.actions[action]);
    let arms = actions
        .enumerate()
        .filter_map(|(rule, code)| match code.effect {
            Effect::Skip => None,
            Effect::Token => Some((
                rule,
                format!("Self::{}", names::identifier(code.name.as_ref()?)?),
            )),
            Effect::Code { .. } => Some((rule, NONE.into())),
        });
    let mut arms: Vec<_> = arms.collect();
    // The engine yields no other rule. With no arm that fails, a batch has no test to make.
    let default = (!arms.is_empty()).then(|| arms.remove(arms.len() / 2).1);
    let mut text = "::core::option::Option::Some(match rule {\n".to_owned();
    for (rule, token) in arms {
        text += &format!("            {rule} => {token},\n");
    }
    text + &format!(
        "            _ => {},\n        }})",
        default.as_deref().unwrap_or(NONE)
    )
}

/// Refuses code where an option asks for a form that runs none.
pub fn check(file: &LexFile) -> Diagnostics {
    let output = &file.output;
    let asked = [
        (output.parallel, "parallel"),
        (output.batches, "batches"),
        (output.relex, "relex"),
    ];
    let Some((_, option)) = asked.into_iter().find(|(is_on, _)| *is_on) else {
        return Vec::new();
    };
    let actions = file
        .actions
        .iter()
        .filter(|code| matches!(code.effect, Effect::Code { .. }));
    let code = file
        .user
        .prologue
        .iter()
        .chain(actions.map(|code| &code.range));
    let refuse = |range: &std::ops::Range<usize>| {
        error(
            range.clone(),
            format!("`%option {option}` runs no code, so it cannot run this"),
        )
        .with_help(
            "an action may change the mode and name a token; make a token's value from its span",
        )
    };
    code.map(refuse).collect()
}
