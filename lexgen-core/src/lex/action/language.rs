//! Tells a file with Rust actions from one with C actions.
//!
//! Syntax cannot do it: `{ return NUMBER; }` parses as both. The words used can.

use crate::lex::code::{Kind, Language, Token};
use crate::lex::file::LexFile;

/// Each piece of code, as read by the rules of `layout`, has one vote.
pub fn language(text: &str, file: &LexFile, layout: Language) -> Language {
    let user = &file.user;
    if user.token.is_some() || user.error.is_some() || user.extras.is_some() {
        return Language::Rust;
    }
    let (mut rust, mut c, mut values) = (0, 0, 0);
    let mut preprocessed = false;
    for range in file.all_code() {
        let tokens = layout.significant(text, range);
        preprocessed |= tokens.windows(2).any(is_directive);
        if looks_like_c(&tokens) {
            c += 1;
        } else if looks_like_rust(&tokens) {
            rust += 1;
        } else if ends_in_value(&tokens) {
            values += 1;
        }
    }
    // A C statement ends in `;`, unless a macro supplies that.
    if !preprocessed || rust > 0 {
        rust += values;
    }
    match (rust, c) {
        (0, 0) => Language::Either,
        _ if rust >= c => Language::Rust,
        _ => Language::C,
    }
}

/// The first name in `tokens` that only flex or C's library defines.
pub fn flex_word<'a, 't>(tokens: &'a [Token<'t>]) -> Option<&'a Token<'t>> {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let is_flex = |&at: &usize| match text(at) {
        _ if matches!(text(at.wrapping_sub(1)), "." | "::" | "fn" | "let") => false,
        // Alone, any word is a fine name for a token.
        _ if tokens.len() == 1 => false,
        "ECHO" | "REJECT" => text(at + 1) == ";",
        "BEGIN" => tokens
            .get(at + 1)
            .is_some_and(|t| t.text == "(" || t.kind != Kind::Close && t.kind != Kind::Punct),
        "unput" | "printf" | "fprintf" | "putchar" | "puts" => text(at + 1) == "(",
        word => {
            tokens[at].kind == Kind::Word
                && (word.starts_with("yy") && word.len() > 4 || word.starts_with("YY_"))
        }
    };
    (0..tokens.len()).find(is_flex).map(|at| &tokens[at])
}

/// The first `return` whose value could not be that of a Rust action, given no `%token`.
pub fn c_return<'a, 't>(tokens: &'a [Token<'t>]) -> Option<&'a Token<'t>> {
    let is_c = |three: &&[Token]| {
        let is_rust = match three[1].text {
            "Token" | "Err" | "Ok" | "Some" | "None" | "Skip" | "Filter" | "FilterResult" => true,
            word => matches!(word, ";" | "}") || three[2].text == ")",
        };
        three[0].text == "return" && !is_rust
    };
    tokens.windows(3).find(is_c).map(|three| &three[0])
}

fn is_directive(pair: &[Token]) -> bool {
    pair[0].text == "#" && ["include", "define", "if", "ifdef", "ifndef"].contains(&pair[1].text)
}

fn looks_like_c(tokens: &[Token]) -> bool {
    let is_sign = |pair: &[Token]| match (pair[0].text, pair[1].text) {
        ("+", "+") => true,
        ("int" | "void" | "char", _) => pair[1].kind == Kind::Word,
        _ => is_directive(pair),
    };
    flex_word(tokens).is_some()
        || !looks_like_rust(tokens)
            && (tokens.windows(2).any(is_sign) || c_return(tokens).is_some())
}

fn looks_like_rust(tokens: &[Token]) -> bool {
    let is_sign = |pair: &[Token]| match (pair[0].text, pair[1].text) {
        ("lex", "." | ")" | ",") => true,
        ("let" | "fn" | "use" | "impl", _) => pair[1].kind == Kind::Word,
        (name, "!") => name.ends_with("println"),
        _ => false,
    };
    tokens.windows(2).any(is_sign) && !tokens.windows(2).any(is_directive)
}

fn ends_in_value(tokens: &[Token]) -> bool {
    let last = tokens.iter().rfind(|token| token.text != "}");
    // Flex may leave either half of a comment as a piece of its own.
    last.is_some_and(|last| last.kind != Kind::Unclosed && !matches!(last.text, ";" | "{" | "/"))
}
