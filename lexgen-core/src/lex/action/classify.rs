//! Works out an action's effect from the shapes of its statements.
//!
//! An action that is only mode changes and a constant token needs no code: the engine does it all.
//! Of any other, this finds the mode changes that always happen and the token's name if it has
//! just one, which is all that `lexgen run` has to go by.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::helpers::Helpers;
use super::statement;
use crate::lex::code::{Kind, Language, Token, significant};
use crate::lex::file::{Code, Effect, LexFile, UserCode};
use crate::lex::reading::INITIAL;
use crate::spec::{ModeChange, ModeId};

/// What the rest of the file says about its actions.
pub struct Context<'a, 't> {
    text: &'t str,
    language: Language,
    modes: &'a HashMap<&'t str, ModeId>,
    /// What a variant's path starts with.
    token_type: &'t str,
    helpers: Helpers<'t>,
}

impl<'a, 't> Context<'a, 't> {
    pub fn new(text: &'t str, file: &LexFile, modes: &'a HashMap<&'t str, ModeId>) -> Self {
        let path = (file.user.token.clone()).map(|range| significant(text, range));
        let last_segment = path.and_then(|path| {
            let before_arguments = path.into_iter().take_while(|token| token.text != "<");
            Some(before_arguments.last()?.text)
        });
        Self {
            text,
            language: file.language,
            modes,
            token_type: last_segment.unwrap_or("Token"),
            helpers: Helpers::of(text, &file.user.items, file.language),
        }
    }

    /// Where the code outside the actions may steer the scanner, in the file's order.
    pub fn steering_outside(&self, user: &UserCode) -> Vec<Range<usize>> {
        let modes = self.modes.iter().filter(|(_, mode)| **mode != INITIAL);
        let modes = modes.map(|(name, _)| *name).collect();
        let mut places: Vec<_> = self.helpers.steering_unasked(modes).collect();
        for range in user.prologue.iter().chain(&user.hooks) {
            let tokens = self.language.significant(self.text, range.clone());
            places.extend(self.helpers.steering(&tokens).map(Token::range));
        }
        places.sort_by_key(|place| place.start);
        places
    }

    /// Fills in the rest of an action that has only its range.
    pub fn classify(&self, code: &mut Code) {
        let tokens = self.language.significant(self.text, code.range.clone());
        code.variants = self.variants(&tokens);
        let (value, mut plain) = self.follow(&tokens, code);
        let (mut token, mut yields) = (None, false);
        if !statement::is_skip(value) {
            token = self.constant(value, tokens.len() == 1, code);
            token.take_if(|name| self.helpers.is_steering_macro(name));
            plain &= token.is_some();
            yields = token.is_some() || !statement::is_unit(value);
        }
        code.effect = match (plain, token) {
            (true, Some(_)) => Effect::Token,
            (true, None) => Effect::Skip,
            (false, _) => Effect::Code {
                yields: yields || self.may_return(&tokens),
            },
        };
        // A token may well be called `BEGIN`.
        code.unfollowed.take_if(|_| plain);
        code.rejects =
            code.unfollowed.is_some() && tokens.iter().any(|it| self.helpers.rejects(it));
        code.name = self.name(&tokens, token, code).map(str::to_owned);
    }

    /// Gathers the mode changes. Gives the action's value, which may be empty, and whether there
    /// is nothing but those two.
    fn follow<'b>(&self, tokens: &'b [Token<'t>], code: &mut Code) -> (&'b [Token<'t>], bool) {
        let mut plain = true;
        let mut may_have_left = false;
        let mut open_conditionals = 0;
        let statements = statement::split(tokens);
        for (index, &(words, terminated)) in statements.iter().enumerate() {
            open_conditionals += statement::conditionals(words);
            let is_certain = !may_have_left && open_conditionals <= 0;
            if is_certain && let Some(change) = self.change(words, code) {
                code.changes.push(change);
                continue;
            }
            if code.unfollowed.is_none() {
                code.unfollowed = self.helpers.steering(words).map(Token::range);
            }
            if words[0].text == "return" {
                // The other side of an `#if`, or the label of a `goto`, may come after it.
                let mut later = statements[index + 1..].iter().filter(|_| !is_certain);
                let steering = later.find_map(|(words, _)| self.helpers.steering(words));
                code.unfollowed = code.unfollowed.take().or(steering.map(Token::range));
                return (&words[1..], plain && index + 1 == statements.len());
            }
            // In C, only the macro `REJECT` needs no `;`.
            let is_value =
                self.language != Language::C || tokens.len() == 1 && words[0].text != "REJECT";
            if !terminated && index + 1 == statements.len() && is_value {
                return (words, plain);
            }
            plain = false;
            may_have_left |= statement::may_leave(words);
        }
        (&[], plain)
    }

    /// The change of mode that a statement is, if it is one and names a mode.
    fn change(&self, tokens: &[Token<'t>], code: &mut Code) -> Option<ModeChange> {
        let (change, name): (fn(_) -> _, _) = match statement::words(tokens)[..] {
            ["lex", ".", "begin", "(", "Mode", "::", name, ")"] => (ModeChange::Begin, name),
            ["lex", ".", "push", "(", "Mode", "::", name, ")"] => (ModeChange::Push, name),
            ["lex", ".", "pop", "(", ")"] => return Some(ModeChange::Pop),
            ["BEGIN", name] | ["BEGIN" | "yybegin", "(", name, ")"] => (ModeChange::Begin, name),
            // A reentrant scanner passes itself as the last argument.
            ["yy_push_state", "(", name, ")"] => (ModeChange::Push, name),
            ["yy_push_state", "(", name, ",", _, ")"] => (ModeChange::Push, name),
            ["yy_pop_state", "(", ")"] => return Some(ModeChange::Pop),
            ["yy_pop_state", "(", _, ")"] => return Some(ModeChange::Pop),
            _ => return None,
        };
        let declared = self.modes.get(name.trim_start_matches("r#")).copied();
        let mode = declared.or((name == "0").then_some(INITIAL));
        if mode.is_none() && tokens[0].text == "lex" && !self.helpers.is_constant(name) {
            code.undeclared = Some(tokens[tokens.len() - 2].range());
        }
        mode.map(change)
    }

    /// The token that `value` is, if it needs no code to make.
    fn constant(&self, value: &[Token<'t>], alone: bool, code: &mut Code) -> Option<&'t str> {
        if self.language == Language::C && !alone {
            return statement::constant(value);
        }
        match value {
            [path, colons, name] if path.text == self.token_type && colons.text == "::" => {
                self.is_variant(name).then_some(name.text)
            }
            [name] if self.helpers.constant_type(name.text) == Some(self.token_type) => None,
            [name] if name.kind == Kind::Word => {
                (alone || self.may_be_bare_name(name)).then(|| {
                    code.variants.push(name.range());
                    code.bare_name = Some(name.start);
                    name.text
                })
            }
            _ => None,
        }
    }

    /// Inside a block, a name may be Rust's own or the user's.
    fn may_be_bare_name(&self, name: &Token) -> bool {
        self.is_variant(name)
            && name.text.starts_with(char::is_uppercase)
            && !matches!(name.text, "None" | "Skip")
    }

    fn is_variant(&self, name: &Token) -> bool {
        name.kind == Kind::Word && !self.helpers.is_constant(name.text)
    }

    /// Each `Name` of a `Token::Name` that is not a call of a function.
    fn variants(&self, tokens: &[Token<'t>]) -> Vec<Range<usize>> {
        let is_path = |at: &usize| {
            let name = &tokens[*at];
            let called = tokens
                .get(at + 1)
                .is_some_and(|t| matches!(t.text, "(" | "::"));
            tokens[at - 2].text == self.token_type
                && tokens[at - 1].text == "::"
                && self.is_variant(name)
                && (name.text.starts_with(char::is_uppercase) || !called)
        };
        (2..tokens.len())
            .filter(is_path)
            .map(|at| tokens[at].range())
            .collect()
    }

    /// Whether a token or an error may come from anywhere but the action's last expression.
    fn may_return(&self, tokens: &[Token<'t>]) -> bool {
        tokens.iter().any(|token| token.text == "return")
            || self.language != Language::Rust && statement::may_hide_return(tokens)
    }

    /// The one token that the action can yield.
    fn name(&self, tokens: &[Token<'t>], last: Option<&'t str>, code: &Code) -> Option<&'t str> {
        let names: HashSet<Option<&str>> = if self.language == Language::C {
            statement::returned(tokens)
                .map(statement::constant)
                .chain(last.map(Some))
                .collect()
        } else {
            let variants = code.variants.iter().map(|range| &self.text[range.clone()]);
            let bare = tokens.windows(3).filter(|three| {
                matches!(three[0].text, "return" | "{" | ">" | ";")
                    && self.may_be_bare_name(&three[1])
                    && matches!(three[2].text, ";" | "}" | ",")
            });
            let bare = bare.map(|three| three[1].text);
            variants.chain(bare).chain(last).map(Some).collect()
        };
        names.iter().next().copied().filter(|_| names.len() == 1)?
    }
}
