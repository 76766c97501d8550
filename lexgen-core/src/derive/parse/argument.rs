//! The arguments of an attribute, as runs of tokens.
//!
//! An argument may be a callback, which is found by the commas around it and never parsed. rustc
//! does that better and knows newer syntax, and syn's parser of expressions is slow to compile.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Error, Lit, Result};

use super::depth;
use crate::derive::origins::{Origin, Origins};
use crate::derive::tokens::punct;
use crate::syntax::{Pattern, did_you_mean};

/// The help for a second text.
pub const ONE_PATTERN: &str =
    "a rule has one pattern: give each its own attribute or `skip`, or write `a|b` within a regex";

/// Tokens between commas, or the part of them that is left to read.
#[derive(Clone)]
pub struct Argument {
    pub tokens: Vec<TokenTree>,
    /// Where to report that tokens are missing.
    before: Span,
}

/// Splits at the commas that stand outside generics and a closure's head.
pub fn split(tokens: TokenStream, before: Span) -> Vec<Argument> {
    let tokens = without_invisible_group(tokens.into_iter().collect());
    let (mut arguments, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let (argument, after) = rest.split_at(argument_length(rest));
        let before = after.first().map_or(before, TokenTree::span);
        arguments.push(Argument::new(argument, before));
        rest = after.get(1..).unwrap_or_default();
    }
    arguments
}

/// The number of tokens before the first such comma.
pub fn argument_length(tokens: &[TokenTree]) -> usize {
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

/// `macro_rules!` wraps each fragment that it passes on.
fn without_invisible_group(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    while let [TokenTree::Group(group)] = &tokens[..]
        && group.delimiter() == Delimiter::None
    {
        tokens = group.stream().into_iter().collect();
    }
    tokens
}

/// Refuses a name. The second line of the message, if it has one, is the help.
pub fn refuse<T>(name: &Ident, message: &str) -> Result<T> {
    Err(Error::new(name.span(), message))
}

/// Refuses a name that was given before, if it was.
pub fn once(name: &Ident, was_given: bool) -> Result<()> {
    match was_given {
        true => refuse(name, &format!("`{name}` is given twice")),
        false => Ok(()),
    }
}

/// Refuses a word that is none of `known`.
pub fn unknown<T>(what: &str, word: &Ident, known: &[&str]) -> Result<T> {
    let help = did_you_mean(&word.to_string(), known.iter().copied())
        .unwrap_or_else(|| format!("expected one of `{}`", known.join("`, `")));
    refuse(word, &format!("unknown {what} `{word}`\n{help}"))
}

impl Argument {
    fn new(tokens: &[TokenTree], before: Span) -> Self {
        let tokens = without_invisible_group(tokens.to_vec());
        Self { tokens, before }
    }

    /// What is left after the first `count` tokens, which must be at least one.
    pub fn after(&self, count: usize) -> Self {
        Self::new(&self.tokens[count..], self.tokens[count - 1].span())
    }

    pub fn span(&self) -> Span {
        self.tokens.first().map_or(self.before, TokenTree::span)
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        Err(Error::new(self.span(), format!("expected {what}")))
    }

    /// Checks that nothing is left.
    pub fn end(&self) -> Result<()> {
        match self.tokens.is_empty() {
            true => Ok(()),
            false => self.expected("`,`"),
        }
    }

    /// The first token, which must be a word, and the rest.
    pub fn word(&self, what: &str) -> Result<(Ident, Self)> {
        let first = self.tokens.iter().take(1).cloned().collect();
        match &without_invisible_group(first)[..] {
            [TokenTree::Ident(word)] => Ok((word.clone(), self.after(1))),
            _ => self.expected(what),
        }
    }

    /// The one word that it is.
    pub fn ident(&self, what: &str) -> Result<Ident> {
        let (word, rest) = self.word(what)?;
        rest.end().map(|()| word)
    }

    pub fn is(&self, word: &str) -> bool {
        matches!(&self.tokens[..], [TokenTree::Ident(only)] if only == word)
    }

    /// What follows a leading `=`.
    pub fn value(&self) -> Option<Self> {
        (punct(self.tokens.first()?) == Some('=')).then(|| self.after(1))
    }

    /// What follows a leading `=`, or an error that shows the right form.
    pub fn assigned(&self, form: &str) -> Result<Self> {
        match self.value() {
            Some(value) if !value.tokens.is_empty() => Ok(value),
            _ => self.expected(&format!("`{form}`")),
        }
    }

    /// The arguments within, if this is one group with the delimiter.
    pub fn list(&self, delimiter: Delimiter) -> Option<Vec<Self>> {
        let [TokenTree::Group(group)] = &self.tokens[..] else {
            return None;
        };
        (group.delimiter() == delimiter).then(|| split(group.stream(), group.span()))
    }

    /// One or more arguments within parentheses, or an error that shows the right form.
    pub fn parenthesized(&self, form: &str) -> Result<Vec<Self>> {
        match self.list(Delimiter::Parenthesis) {
            Some(list) if !list.is_empty() => Ok(list),
            _ => self.expected(&format!("`{form}`")),
        }
    }

    /// The one argument of `= a`, or the several of `(a, b)`.
    pub fn value_or_list(&self, form: &str) -> Result<Vec<Self>> {
        (self.value()).map_or_else(|| self.parenthesized(form), |value| Ok(vec![value]))
    }

    /// Its parts. logos lets the comma after `word(...)` be left out.
    pub fn parts(&self, is_logos: bool) -> Vec<Self> {
        use TokenTree::{Group, Ident};

        let (mut parts, mut rest) = (Vec::new(), &self.tokens[..]);
        while is_logos && let [Ident(_), Group(_), Ident(next), ..] = rest {
            parts.push(Self::new(&rest[..2], next.span()));
            rest = &rest[2..];
        }
        parts.push(Self::new(rest, self.before));
        parts
    }

    pub fn parse<T: Parse>(&self, what: &str) -> Result<T> {
        depth::check(self.stream())?;
        syn::parse2(self.stream()).or_else(|_| self.expected(what))
    }

    pub fn number(&self) -> Result<usize> {
        let number = self.parse::<syn::LitInt>("a whole number")?.base10_parse();
        number.or_else(|_| self.expected(&format!("a whole number from 0 to {}", usize::MAX)))
    }

    pub fn boolean(&self) -> Result<bool> {
        Ok(self.parse::<syn::LitBool>("`true` or `false`")?.value)
    }

    /// Its tokens, if they are a type.
    pub fn type_tokens(&self) -> Result<TokenStream> {
        let what = match self.string() {
            Ok(_) => "a type, without quotes",
            Err(_) => "a type",
        };
        self.parse::<syn::Type>(what).map(|_| self.stream())
    }

    /// A `"..."` or a `b"..."` as a regular expression. The literal becomes an origin.
    pub fn pattern(&self, origins: &mut Origins) -> Result<Pattern> {
        let Some(TokenTree::Literal(token)) = self.tokens.first() else {
            return self.expected(match self.word("") {
                Ok(_) => {
                    "a string literal\na derive cannot read constants or run macros: \
                     to share a pattern, name it in the enum's options and write `(?&name)`"
                }
                Err(_) => "a string literal",
            });
        };
        let (text, bytes) = match Lit::new(token.clone()) {
            Lit::Str(text) if text.suffix().is_empty() => (text.value().into_bytes(), false),
            Lit::ByteStr(text) if text.suffix().is_empty() => (text.value(), true),
            Lit::Char(_) | Lit::Byte(_) => self.expected("a string literal, in double quotes")?,
            _ => self.expected("a string literal")?,
        };
        let rest = self.after(1);
        if let [.., TokenTree::Literal(_)] = &rest.tokens[..] {
            return rest.expected(&format!("`,`\n{ONE_PATTERN}"));
        }
        rest.end()?;
        let (token, value) = (token.clone(), text.clone());
        Ok(Pattern {
            text,
            bytes,
            literal: false,
            rewritten: false,
            place: origins.add(Origin::Literal { token, value }),
        })
    }

    /// The text of a string literal, and its span.
    pub fn string(&self) -> Result<(String, Span)> {
        let text = String::from_utf8(self.pattern(&mut Origins::default())?.text);
        Ok((text.or(self.expected("a string literal"))?, self.span()))
    }
}
