//! The functions, macros and constants that a file defines for its actions.
//!
//! An action *steers* the scanner if it changes the mode or moves the cursor. In C it may do so
//! through any chain of functions and macros, so this file follows who uses whom.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::lex::code::{Kind, Language, Token};

/// The names by which C code moves flex's cursor or changes its state.
const STEERING: &str = "BEGIN REJECT YY_FLUSH_BUFFER input unput yy_flush_buffer yy_pop_state \
    yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_set_bol yy_switch_to_buffer \
    yy_start yybegin yyinput yyless yymore yypop_buffer_state yypush_buffer_state yyreject yyrestart yyunput";

/// The macros that flex's own code runs, whatever the actions are.
const HOOKS: &str = "ECHO YY_BREAK YY_INPUT YY_RULE_SETUP YY_USER_ACTION YY_USER_INIT";

/// What Rust code may ask of `lex` without steering it.
const READING: &str = "clone extras location mode remainder slice source span";

#[derive(Default)]
pub struct Helpers<'t> {
    /// The C functions and macros, each with whether it is a function.
    defined: HashMap<&'t str, (Token<'t>, bool)>,
    /// For each name, those of them whose bodies use it.
    users: HashMap<&'t str, Vec<&'t str>>,
    /// Flex's steering names, and the functions and macros that come to use one.
    steering: HashSet<&'t str>,
    /// The same for `REJECT` alone.
    rejecting: HashSet<&'t str>,
    /// Rust's constants, each with the first word of its type.
    constants: HashMap<&'t str, &'t str>,
}

impl<'t> Helpers<'t> {
    pub fn of(text: &'t str, blocks: &[Range<usize>], language: Language) -> Self {
        let mut helpers = Self::default();
        for block in blocks {
            let all: Vec<_> = language.tokens(text, block.clone()).collect();
            for words in all.windows(4) {
                if let ("const" | "static", ":") = (words[0].text, words[2].text) {
                    helpers.constants.insert(words[1].text, words[3].text);
                }
            }
            helpers.note_uses(&all);
        }
        helpers.steering = helpers.with_users(STEERING.split(' ').collect());
        helpers.rejecting = helpers.with_users(vec!["REJECT", "yyreject"]);
        helpers
    }

    /// Notes the functions and macros among `tokens`, and the names that each uses.
    fn note_uses(&mut self, tokens: &[Token<'t>]) {
        let (mut function, mut defining) = (None, None);
        let mut depth = 0_usize;
        // Whether the next `{` holds more functions, and so does not count toward the depth.
        let mut holds_functions = false;
        for (at, &token) in tokens.iter().enumerate() {
            let before = |back: usize| tokens.get(at.wrapping_sub(back)).map_or("", |t| t.text);
            let called = tokens.get(at + 1).is_some_and(|next| next.text == "(");
            match (token.kind, token.text) {
                (Kind::Newline, _) if before(1) != "\\" => defining = None,
                (Kind::Word, name) if (before(2), before(1)) == ("#", "define") => {
                    self.defined.insert(name, (token, false));
                    defining = Some(name);
                }
                (_, "input") if !called => {}
                (Kind::Word, name) if defining.is_some() || depth > 0 => {
                    (self.users.entry(name).or_default()).extend(defining.or(function));
                }
                _ if defining.is_some() => {}
                (Kind::Word, name) if called => {
                    self.defined.insert(name, (token, true));
                    function = Some(name);
                }
                (_, "class" | "extern" | "namespace" | "struct") => holds_functions = true,
                (_, "{") if holds_functions => holds_functions = false,
                (_, ";") => holds_functions = false,
                (Kind::Open, _) => (depth, holds_functions) = (depth + 1, false),
                (Kind::Close, _) => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    /// These names, and the functions and macros that use one, directly or through others.
    fn with_users(&self, mut pending: Vec<&'t str>) -> HashSet<&'t str> {
        let mut found = HashSet::new();
        while let Some(name) = pending.pop() {
            if found.insert(name) {
                pending.extend(self.users.get(name).into_iter().flatten());
            }
        }
        found
    }

    /// What may steer the scanner though no action asks: one of flex's hooks, or a function that
    /// the scanner's caller can use to enter one of `modes`.
    pub fn steering_unasked(&self, modes: Vec<&'t str>) -> impl Iterator<Item = Range<usize>> {
        let names_mode = self.with_users(modes);
        let steering = self
            .steering
            .iter()
            .filter_map(|name| self.defined.get(name));
        let unasked = steering.filter(move |(name, is_function)| match is_function {
            true => names_mode.contains(name.text),
            false => HOOKS.split(' ').any(|hook| hook == name.text),
        });
        unasked.map(|(name, _)| name.range())
    }

    /// Whether the file defines a macro of this name that steers the scanner.
    pub fn is_steering_macro(&self, name: &str) -> bool {
        self.steering.contains(name) && matches!(self.defined.get(name), Some((_, false)))
    }

    pub fn rejects(&self, token: &Token) -> bool {
        self.rejecting.contains(token.text)
    }

    pub fn is_constant(&self, name: &str) -> bool {
        self.constants.contains_key(name)
    }

    pub fn constant_type(&self, name: &str) -> Option<&'t str> {
        self.constants.get(name).copied()
    }

    /// The first token of a statement that may move the cursor or change the mode.
    pub fn steering<'a>(&self, statement: &'a [Token<'t>]) -> Option<&'a Token<'t>> {
        let text = |at: usize| statement.get(at).map_or("", |token| token.text);
        let steers = |&at: &usize| match text(at) {
            _ if text(at.wrapping_sub(1)) == "." => false,
            "lex" => text(at + 1) != "." || !READING.split(' ').any(|it| it == text(at + 2)),
            // A variable may well be called `input`.
            "input" => text(at + 1) == "(",
            word => self.steering.contains(word),
        };
        (0..statement.len()).find(steers).map(|at| &statement[at])
    }
}
