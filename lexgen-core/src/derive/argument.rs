//! The arguments of an attribute, as runs of tokens.
//!
//! A callback is found by its commas and never parsed: rustc does that better, and knows
//! newer syntax.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Error, Lit, Result};

use super::depth;
use super::model::Callback;

/// Tokens between commas, or the part of them that is left to read.
#[derive(Clone)]
pub(super) struct Argument {
    tokens: Vec<TokenTree>,
    /// Where to report that tokens are missing.
    before: Span,
}

/// A `"..."` or a `b"..."`.
pub(super) struct Text {
    pub token: Literal,
    pub value: Vec<u8>,
    pub bytes: bool,
}

/// Splits at the commas that stand outside generics and a closure's head.
pub(super) fn split(tokens: TokenStream, before: Span) -> Vec<Argument> {
    let tokens = without_invisible_group(tokens.into_iter().collect());
    let mut arguments = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (argument, after) = rest.split_at(argument_length(rest));
        let before = after.first().map_or(before, TokenTree::span);
        arguments.push(Argument::new(argument.to_vec(), before));
        rest = after.get(1..).unwrap_or_default();
    }
    arguments
}

fn argument_length(tokens: &[TokenTree]) -> usize {
    #[derive(PartialEq)]
    enum Within {
        /// A type or a path, where every `<` opens generics.
        Path,
        Parameters,
        ReturnType,
        /// Where a `<` after an operand compares.
        Body,
    }
    let (mut within, mut angles) = (Within::Path, 0);
    for (index, token) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).and_then(|index| punct(&tokens[index]));
        match punct(token) {
            Some(',') if angles == 0 && within != Within::Parameters => return index,
            Some('|') if within == Within::Path => within = Within::Parameters,
            Some('|') if within == Within::Parameters => within = Within::Body,
            Some('>') if previous == Some('-') && angles == 0 && within == Within::Body => {
                within = Within::ReturnType;
            }
            Some('>') if previous == Some('-') => {}
            Some('>') if angles > 0 => angles -= 1,
            Some('<') if within != Within::Body || angles > 0 => angles += 1,
            Some('<') if previous.is_some_and(|c| c != '<' && c != '?' && c != '>') => angles += 1,
            None if within == Within::ReturnType && angles == 0 => {
                if matches!(token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace) {
                    within = Within::Body;
                }
            }
            _ => {}
        }
    }
    tokens.len()
}

pub(super) fn punct(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// `macro_rules!` wraps each fragment that it passes on.
fn without_invisible_group(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    while let [TokenTree::Group(group)] = &tokens[..] {
        if group.delimiter() != Delimiter::None {
            break;
        }
        tokens = group.stream().into_iter().collect();
    }
    tokens
}

impl Argument {
    fn new(tokens: Vec<TokenTree>, before: Span) -> Self {
        let tokens = without_invisible_group(tokens);
        Self { tokens, before }
    }

    fn after(&self, count: usize) -> Self {
        Self::new(self.tokens[count..].to_vec(), self.tokens[count - 1].span())
    }

    pub fn span(&self) -> Span {
        self.tokens.first().map_or(self.before, TokenTree::span)
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn expected(&self, what: &str) -> Error {
        Error::new(self.span(), format!("expected {what}"))
    }

    /// The first token if it is a word, and the rest.
    pub fn word(&self) -> Option<(Ident, Self)> {
        match &without_invisible_group(vec![self.tokens.first()?.clone()])[..] {
            [TokenTree::Ident(word)] => Some((word.clone(), self.after(1))),
            _ => None,
        }
    }

    /// What follows a leading `=`.
    pub fn value(&self) -> Option<Self> {
        (punct(self.tokens.first()?) == Some('=')).then(|| self.after(1))
    }

    /// What follows a leading `=`, or an error that shows the right form.
    pub fn assigned(&self, form: &str) -> Result<Self> {
        let value = self.value().filter(|value| !value.is_empty());
        value.ok_or_else(|| self.expected(&format!("`{form}`")))
    }

    /// The arguments within, if this is one group with the delimiter.
    pub fn list(&self, delimiter: Delimiter) -> Option<Vec<Self>> {
        match &self.tokens[..] {
            [TokenTree::Group(group)] if group.delimiter() == delimiter => {
                Some(split(group.stream(), group.span()))
            }
            _ => None,
        }
    }

    /// The arguments within parentheses, or an error that shows the right form.
    pub fn parenthesized(&self, form: &str) -> Result<Vec<Self>> {
        let list = self
            .list(Delimiter::Parenthesis)
            .filter(|list| !list.is_empty());
        list.ok_or_else(|| self.expected(&format!("`{form}`")))
    }

    /// Its parts, if a word follows each `word(...)` but the last.
    pub fn after_each_list(&self) -> Vec<Self> {
        use TokenTree::{Group, Ident};

        let (mut parts, mut rest) = (Vec::new(), &self.tokens[..]);
        while let [Ident(_), Group(_), Ident(next), ..] = rest {
            parts.push(Self::new(rest[..2].to_vec(), next.span()));
            rest = &rest[2..];
        }
        parts.push(Self::new(rest.to_vec(), self.before));
        parts
    }

    pub fn end(&self) -> Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected("`,`"))
        }
    }

    pub fn ident(&self, what: &str) -> Result<Ident> {
        let (word, rest) = self.word().ok_or_else(|| self.expected(what))?;
        rest.end().map(|()| word)
    }

    pub fn parse<T: Parse>(&self, what: &str) -> Result<T> {
        depth::check(self.stream())?;
        syn::parse2(self.stream()).map_err(|_| self.expected(what))
    }

    pub fn number(&self) -> Result<usize> {
        let number = self.parse::<syn::LitInt>("a whole number")?.base10_parse();
        number.map_err(|_| self.expected(&format!("a whole number from 0 to {}", usize::MAX)))
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    /// Its tokens, if they are a type.
    pub fn type_tokens(&self) -> Result<TokenStream> {
        self.parse::<syn::Type>("a type").map(|_| self.stream())
    }

    pub fn text(&self) -> Result<Text> {
        let expected = || self.expected("a string literal");
        let Some(TokenTree::Literal(token)) = self.tokens.first() else {
            return Err(expected());
        };
        let (value, bytes) = match Lit::new(token.clone()) {
            Lit::Str(text) if text.suffix().is_empty() => (text.value().into_bytes(), false),
            Lit::ByteStr(text) if text.suffix().is_empty() => (text.value(), true),
            Lit::Char(_) | Lit::Byte(_) => {
                return Err(self.expected("a string literal, in double quotes"));
            }
            _ => return Err(expected()),
        };
        self.after(1).end()?;
        let token = token.clone();
        Ok(Text {
            token,
            value,
            bytes,
        })
    }

    pub fn string(&self) -> Result<String> {
        String::from_utf8(self.text()?.value).map_err(|_| self.expected("a string literal"))
    }

    pub fn callback(&self) -> Result<Callback> {
        let head = match self.word() {
            Some((word, rest)) if word == "move" => rest,
            _ => self.clone(),
        };
        let is_closure = head.tokens.first().and_then(punct) == Some('|');
        if is_closure {
            head.check_closure()?;
        } else if !self.is_other_operand() {
            self.parse::<syn::ExprPath>("a closure or the path of a function")?;
        }
        let last = self.tokens.last().map_or(self.before, TokenTree::span);
        Ok(Callback {
            tokens: self.stream(),
            is_closure,
            spans: (self.span(), last),
        })
    }

    /// Such as `radix(16)`, `(|lex| ...)` or `PARSER.number`, which can be called too.
    fn is_other_operand(&self) -> bool {
        match &self.tokens[..] {
            [TokenTree::Group(group)] => group.delimiter() == Delimiter::Parenthesis,
            [.., TokenTree::Group(_)] => self.word().is_some(),
            [_, .., dot, TokenTree::Ident(_)] => punct(dot) == Some('.'),
            _ => false,
        }
    }

    fn check_closure(&self) -> Result<()> {
        let close = self.tokens[1..]
            .iter()
            .position(|token| punct(token) == Some('|'));
        let parameters = &self.tokens[1..=close.unwrap_or(0)];
        if parameters.is_empty() || argument_length(parameters) + 1 < parameters.len() {
            return Err(self.expected("a closure with one parameter, the scanner: `|lex| ...`"));
        }
        let body = &self.tokens[parameters.len() + 2..];
        let dangles = match body.last() {
            Some(TokenTree::Punct(last)) => !matches!(last.as_char(), '?' | '>' | '.'),
            Some(_) => false,
            None => true,
        };
        if dangles {
            return Err(self
                .after(self.tokens.len())
                .expected("the rest of the closure"));
        }
        Ok(())
    }
}
