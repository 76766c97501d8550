//! The body of `Lexer::lex`: from the rule that matched to its token or its action.

use super::copy::{self, Copier};
use super::glue::RUNTIME;
use super::names;
use super::rust::Rust;
use crate::lex::{Effect, LexFile};

const SOME: &str = "::core::option::Option::Some";
const OK: &str = "::core::result::Result::Ok";

pub struct Dispatch<'a> {
    copier: &'a Copier<'a>,
    file: &'a LexFile,
    rust: &'a Rust,
    /// For each action, the pattern that its rules' numbers match.
    rules: Vec<String>,
}

impl<'a> Dispatch<'a> {
    pub fn new(copier: &'a Copier<'a>, file: &'a LexFile, rust: &'a Rust) -> Self {
        let mut rules = vec![String::new(); file.actions.len()];
        let mut first = 0;
        for sharing in file.action_of.chunk_by(|a, b| a == b) {
            let last = first + sharing.len() - 1;
            rules[sharing[0]] = if last == first {
                first.to_string()
            } else {
                format!("{first}..={last}")
            };
            first = last + 1;
        }
        Self {
            copier,
            file,
            rust,
            rules,
        }
    }

    fn actions(&self, wanted: fn(Effect) -> bool) -> Vec<usize> {
        (0..self.file.actions.len())
            .filter(|&index| wanted(self.file.actions[index].effect))
            .collect()
    }

    fn variant(&self, action: usize) -> String {
        let name = self.file.actions[action].name.as_deref();
        name.and_then(names::identifier).unwrap_or_default()
    }

    /// A table with an entry for each rule. Its length is a power of two, so that a mask stands
    /// in for the bounds check.
    fn table(&self, name: &str, element: &str, entry: impl Fn(usize) -> String) -> String {
        let rules = &self.file.action_of;
        let length = self.mask() + 1;
        let mut text = format!("\nstatic {name}: [{element}; {length}] = [");
        let mut width = usize::MAX;
        for &action in rules.iter().cycle().take(length) {
            let entry = entry(action);
            if width.saturating_add(entry.len()) > 88 {
                text += "\n   ";
                width = 0;
            }
            width += entry.len() + 2;
            text.extend([" ", &entry, ","]);
        }
        text + "\n];\n"
    }

    fn mask(&self) -> usize {
        self.file.action_of.len().next_power_of_two() - 1
    }

    /// The items that `body` uses.
    pub fn preamble(&self) -> String {
        let plain = self.actions(is_plain);
        let has_code = !self.actions(is_code).is_empty();
        let mut text = String::new();
        if has_code || !self.file.user.prologue.is_empty() {
            text += &format!(
                "
use {RUNTIME}::__private::OrError as _;

fn lexgen_refused<'s>() -> LexgenError<'s> {{
    lexgen_error({RUNTIME}::Error::Unmatched)
}}

macro_rules! yielded {{
    ($value:expr) => {{{{
        let value = $value;
        {RUNTIME}::__private::guess::<LexgenToken<'_>, LexgenError<'_>, _>(&value).settle();
        {RUNTIME}::__private::Value::<LexgenToken<'_>, LexgenError<'_>, _>::yielded(value, lexgen_refused)
    }}}};
}}
"
            );
        }
        let Some(&filler) = plain.first() else {
            return text;
        };
        let effect = |action: usize| self.file.actions[action].effect;
        if has_code {
            text += &self.table("LEXGEN_RUNS_CODE", "bool", |action| {
                is_code(effect(action)).to_string()
            });
        }
        if self.file.user.token.is_none() {
            text += &self.table("LEXGEN_TOKENS", "Token", |action| {
                format!(
                    "Token::{}",
                    self.variant(if is_plain(effect(action)) {
                        action
                    } else {
                        filler
                    })
                )
            });
        }
        text
    }

    /// The statements of `lex`, indented for a method.
    pub fn body(&self) -> String {
        let mut text = format!("loop {{\n    use {RUNTIME}::__private::Step as LexgenStep;\n");
        text += &format!("    let lexgen_cause = match {RUNTIME}::__private::advance(lex) {{\n");
        copy::indented(
            &mut text,
            &format!("\n{}{}", self.code_arm(), self.plain_arm()),
            8,
            |_| None,
        );
        text += &format!(
            "        LexgenStep::Unmatched => {RUNTIME}::Error::Unmatched,
        LexgenStep::Underflow => {RUNTIME}::Error::StackUnderflow,
        LexgenStep::Overflow => {RUNTIME}::Error::StackOverflow,
        LexgenStep::End => break ::core::option::Option::None,
    }};
    break {SOME}(::core::result::Result::Err(lexgen_error(lexgen_cause)));
}}"
        );
        let mut out = String::new();
        copy::indented(&mut out, &self.after_prologue(text), 8, |_| None);
        out
    }

    /// The prologue's variables are in scope in the actions, and it may return an item itself.
    fn after_prologue(&self, scan: String) -> String {
        if self.file.user.prologue.is_empty() {
            return scan;
        }
        let mut text = format!("let lexgen_scan = {} {{\n", closure_head());
        let exits = &self.rust.exits[self.file.actions.len()];
        for range in &self.file.user.prologue {
            self.copier
                .statements(&mut text, range.clone(), copy::exit_insertions(exits), 4);
        }
        copy::indented(&mut text, &(scan + ".transpose()"), 4, |_| None);
        text + "};\nlexgen_scan(lex).transpose()"
    }

    /// Tokens that need no code are looked up, since a branch on the rule is hard to predict.
    fn plain_arm(&self) -> String {
        let plain = self.actions(is_plain);
        // The optimiser's table has a range check, which a default arm at either end would fail.
        let Some(&default) = plain.get(plain.len() / 2) else {
            let has_code = !self.actions(is_code).is_empty();
            return if has_code {
                ""
            } else {
                "LexgenStep::Match(_) => continue,\n"
            }
            .into();
        };
        let mut text = format!("LexgenStep::Match(lexgen_rule) => break {SOME}({OK}(");
        if self.file.user.token.is_none() {
            return text
                + &format!(
                    "\n    LEXGEN_TOKENS[lexgen_rule as usize & {}],\n)),\n",
                    self.mask()
                );
        }
        text += "match lexgen_rule {\n";
        for action in plain
            .into_iter()
            .filter(|&action| action != default)
            .chain([default])
        {
            let rules = if action == default {
                "_"
            } else {
                &self.rules[action]
            };
            let origin = self.copier.origin(self.file.actions[action].range.start);
            text += &format!(
                "    {rules} => Self::{}, // {origin}\n",
                self.variant(action)
            );
        }
        text + "})),\n"
    }

    fn code_arm(&self) -> String {
        let code = self.actions(is_code);
        let Some(&last) = code.last() else {
            return String::new();
        };
        let mut text = String::from("LexgenStep::Match(lexgen_rule) ");
        if !self.actions(is_plain).is_empty() {
            text += &format!(
                "if LEXGEN_RUNS_CODE[lexgen_rule as usize & {}] ",
                self.mask()
            );
        }
        text += "=> {\n    let lexgen_yielded = match lexgen_rule {\n";
        for index in code {
            let action = &self.file.actions[index];
            let rules = if index == last {
                "_"
            } else {
                &self.rules[index]
            };
            let mut insertions = copy::exit_insertions(&self.rust.exits[index]);
            insertions.extend(action.bare_name.map(|at| (at, "Self::")));
            text += &format!(
                "        {rules} => ({} {{\n            let _ = &lex;\n",
                closure_head()
            );
            text += "            let _lexgen_value = {\n";
            self.copier
                .statements(&mut text, action.range.clone(), insertions, 16);
            let origin = self.copier.origin(action.range.start);
            text += &format!(
                "            }};\n            yielded!(_lexgen_value) // {origin}\n        }})(lex),\n"
            );
        }
        text + &format!(
            "    }};
    match lexgen_yielded.transpose() {{
        {SOME}(item) => break {SOME}(item),
        _ => continue,
    }}
}}
"
        )
    }
}

fn closure_head() -> String {
    format!("|lex: &mut Scanner<'s>| -> {RUNTIME}::__private::Yielded<Self, LexgenError<'s>>")
}

fn is_plain(effect: Effect) -> bool {
    effect == Effect::Token
}

fn is_code(effect: Effect) -> bool {
    matches!(effect, Effect::Code { .. })
}
