//! The functions, macros and constants that a file defines for its actions.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::lex::code::{Kind, Token, tokens};

/// The names by which C code moves flex's cursor or changes its state.
const STEERING: &str = "BEGIN REJECT YY_FLUSH_BUFFER input unput yy_flush_buffer yy_pop_state \
    yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_set_bol yy_switch_to_buffer \
    yybegin yyinput yyless yymore yypop_buffer_state yypush_buffer_state yyreject yyrestart yyunput";

/// What Rust code may ask of `lex` without steering it.
const READING: &str = "clone extras location mode remainder slice source span";

pub struct Helpers<'t> {
    /// Flex's steering names, and the C functions and macros that come to use one.
    steering: HashSet<&'t str>,
    /// Each with the first word of its type.
    constants: HashMap<&'t str, &'t str>,
}

impl<'t> Helpers<'t> {
    pub fn of(text: &'t str, blocks: &[Range<usize>]) -> Self {
        let mut constants = HashMap::new();
        let mut users = HashMap::new();
        for block in blocks {
            let all: Vec<_> = tokens(text, block.clone()).collect();
            let declared = all.windows(4).filter(|words| {
                matches!((words[0].text, words[2].text), ("const" | "static", ":"))
            });
            constants.extend(declared.map(|words| (words[1].text, words[3].text)));
            note_uses(&all, &mut users);
        }
        let mut pending: Vec<&str> = STEERING.split(' ').collect();
        let mut steering = HashSet::new();
        while let Some(name) = pending.pop() {
            if steering.insert(name) {
                pending.extend(users.remove(name).unwrap_or_default());
            }
        }
        Self {
            steering,
            constants,
        }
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

/// Notes, for each name, the C functions and macros whose bodies use it.
fn note_uses<'t>(tokens: &[Token<'t>], users: &mut HashMap<&'t str, Vec<&'t str>>) {
    let (mut function, mut defining) = (None, None);
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        let before = |back: usize| tokens.get(at.wrapping_sub(back)).map_or("", |t| t.text);
        let called = tokens.get(at + 1).is_some_and(|next| next.text == "(");
        match token.kind {
            Kind::Newline if before(1) != "\\" => defining = None,
            Kind::Word if (before(2), before(1)) == ("#", "define") => defining = Some(token.text),
            Kind::Word if token.text == "input" && !called => {}
            Kind::Word if defining.is_some() || depth > 0 => {
                users
                    .entry(token.text)
                    .or_default()
                    .extend(defining.or(function));
            }
            Kind::Word if called => function = Some(token.text),
            Kind::Open if defining.is_none() => depth += 1,
            Kind::Close if defining.is_none() => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
}
