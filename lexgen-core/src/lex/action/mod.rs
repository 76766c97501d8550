//! What can be told of an action without running it.

mod helpers;
mod language;
mod statement;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

pub use language::{Language, language};
pub(crate) use language::{c_return, flex_word};

use super::UserCode;
use super::code::{Kind, Token, significant};
use crate::spec::{ModeChange, ModeId};
use statement::Change;

/// An action.
#[derive(Clone, Debug, Default)]
pub struct Code {
    pub range: Range<usize>,
    pub effect: Effect,
    /// The token that it yields, where that is always the same one.
    pub name: Option<String>,
    /// The mode changes that it always makes.
    pub changes: Vec<ModeChange>,
    /// The variants of the token type that it names.
    pub variants: Vec<Range<usize>>,
    /// Where the variant that it ends with stands without `Token::`.
    pub bare_name: Option<usize>,
    /// Where it may steer the scanner in a way that `changes` does not tell.
    pub unfollowed: Option<Range<usize>>,
    /// A `Mode::NAME` that is not declared.
    pub undeclared: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effect {
    /// Nothing but its mode changes.
    #[default]
    Skip,
    /// Its mode changes, and then the token `name`.
    Token,
    /// It must be run. `yields` is false where it plainly gives no token.
    Code { yields: bool },
}

/// What the rest of the file says about its actions.
pub struct Context<'a, 't> {
    text: &'t str,
    language: Language,
    modes: &'a HashMap<&'t str, ModeId>,
    /// What a variant's path starts with.
    token_type: &'t str,
    helpers: helpers::Helpers<'t>,
}

/// How an action's statements end.
enum Ending<'a, 't> {
    Unit,
    Value(&'a [Token<'t>]),
}

impl<'a, 't> Context<'a, 't> {
    pub fn new(
        text: &'t str,
        user: &UserCode,
        language: Language,
        modes: &'a HashMap<&'t str, ModeId>,
    ) -> Self {
        let path = user.token.clone().map(|range| significant(text, range));
        let last_segment = path.and_then(|path| {
            let before_arguments = path.into_iter().take_while(|token| token.text != "<");
            Some(before_arguments.last()?.text)
        });
        Self {
            text,
            language,
            modes,
            token_type: last_segment.unwrap_or("Token"),
            helpers: helpers::Helpers::of(text, &user.items),
        }
    }

    pub fn classify(&self, range: Range<usize>) -> Code {
        let tokens = significant(self.text, range.clone());
        let mut code = Code {
            range,
            variants: self.variants(&tokens),
            ..Code::default()
        };
        let (ending, mut plain) = self.follow(&tokens, &mut code);
        let mut token = None;
        let mut yields = false;
        match ending {
            Ending::Unit => {}
            Ending::Value(value) if statement::is_skip(value) => {}
            Ending::Value(value) => {
                token = self.constant(value, tokens.len() == 1, &mut code);
                plain &= token.is_some();
                yields = token.is_some() || !statement::is_unit(value);
            }
        }
        code.effect = match (plain, token) {
            (true, Some(_)) => Effect::Token,
            (true, None) => Effect::Skip,
            (false, _) => Effect::Code {
                yields: yields || self.may_return(&tokens),
            },
        };
        code.unfollowed.take_if(|_| plain);
        code.name = self.name(&tokens, token, &code).map(str::to_owned);
        code
    }

    /// Gathers the mode changes, and tells whether the other statements are only the ending.
    fn follow<'b>(&self, tokens: &'b [Token<'t>], code: &mut Code) -> (Ending<'b, 't>, bool) {
        let mut plain = true;
        let mut may_have_left = false;
        let statements = statement::split(tokens);
        for (index, &(words, terminated)) in statements.iter().enumerate() {
            let change = statement::change(words).filter(|_| !may_have_left);
            if let Some(change) = change.and_then(|change| self.resolve(change, code)) {
                code.changes.push(change);
                continue;
            }
            if code.unfollowed.is_none() {
                code.unfollowed = self.helpers.steering(words).map(Token::range);
            }
            if words[0].text == "return" {
                let ending = if words.len() == 1 {
                    Ending::Unit
                } else {
                    Ending::Value(&words[1..])
                };
                return (ending, plain && index + 1 == statements.len());
            }
            // In C, only the macro `REJECT` needs no `;`.
            let is_value =
                self.language != Language::C || tokens.len() == 1 && words[0].text != "REJECT";
            if !terminated && index + 1 == statements.len() && is_value {
                return (Ending::Value(words), plain);
            }
            plain = false;
            may_have_left |= statement::may_leave(words);
        }
        (Ending::Unit, plain)
    }

    fn resolve(&self, change: Change<'t>, code: &mut Code) -> Option<ModeChange> {
        let mut mode = |name: Token<'t>, qualified: bool| {
            let found = match name.text {
                "0" => Some(ModeId(0)),
                name => self.modes.get(name.trim_start_matches("r#")).copied(),
            };
            if found.is_none() && qualified && !self.helpers.is_constant(name.text) {
                code.undeclared = Some(name.range());
            }
            found
        };
        Some(match change {
            Change::Begin(name, qualified) => ModeChange::Begin(mode(name, qualified)?),
            Change::Push(name, qualified) => ModeChange::Push(mode(name, qualified)?),
            Change::Pop => ModeChange::Pop,
        })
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
