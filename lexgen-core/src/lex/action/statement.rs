//! The shapes of statements, in Rust or C: where they end, and what they may return.
//!
//! Each function here looks at a slice of tokens alone, and knows nothing of the rest of the file.

use crate::lex::code::{Kind, Token};

/// The methods of `lex` that steer the scanner and give no value.
const STEERS: [&str; 7] = ["begin", "push", "pop", "less", "more", "bump", "seek"];

/// The first few tokens as text, for a slice pattern.
pub fn words<'t>(tokens: &[Token<'t>]) -> Vec<&'t str> {
    // More than any shape of interest has.
    const ENOUGH: usize = 12;
    tokens.iter().take(ENOUGH).map(|token| token.text).collect()
}

/// The statements that run in turn, each with whether a `;` ends it. None is empty.
/// A block that is a statement of its own is opened up.
pub fn split<'a, 't>(tokens: &'a [Token<'t>]) -> Vec<(&'a [Token<'t>], bool)> {
    // A statement that starts with one of these needs no `;` after its `}`.
    const BLOCKS: [&str; 7] = ["if", "else", "for", "while", "loop", "match", "switch"];
    let mut statements = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        let mut end = None;
        match (token.kind, token.text) {
            (Kind::Open, "{") if at == start => start += 1,
            (Kind::Open, _) => depth += 1,
            (_, "}" | ";") if depth == 0 => end = Some((at, token.text == ";")),
            (Kind::Close, closer) => {
                depth = depth.saturating_sub(1);
                let goes_on = |next: &Token| matches!(next.text, "else" | "." | "?" | ";");
                let is_block = closer == "}" && BLOCKS.contains(&tokens[start].text);
                if depth == 0 && is_block && !tokens.get(at + 1).is_some_and(goes_on) {
                    end = Some((at + 1, false));
                }
            }
            _ => {}
        }
        if let Some((end, terminated)) = end {
            statements.push((&tokens[start..end], terminated));
            start = at + 1;
        }
    }
    statements.push((&tokens[start..], false));
    statements.retain(|(tokens, _)| !tokens.is_empty());
    statements
}

/// How many more of the preprocessor's conditionals open than close among these tokens.
pub fn conditionals(tokens: &[Token]) -> isize {
    let change = |pair: &[Token]| match (pair[0].text, pair[1].text) {
        ("#", "if" | "ifdef" | "ifndef") => 1,
        ("#", "endif") => -1,
        _ => 0,
    };
    tokens.windows(2).map(change).sum()
}

/// Whether the statements after this one may not run.
pub fn may_leave(tokens: &[Token]) -> bool {
    // A `break` inside a loop or `switch` leaves only that.
    let catches_break = matches!(tokens[0].text, "for" | "while" | "loop" | "do" | "switch");
    tokens.iter().any(|token| match token.text {
        "return" | "goto" | "REJECT" | "yyterminate" | "YY_BREAK" => true,
        "break" | "continue" => !catches_break,
        _ => false,
    })
}

pub fn is_skip(value: &[Token]) -> bool {
    matches!(words(value)[..], [] | ["Skip"] | ["(", ")"])
}

/// Whether a Rust expression plainly has no token for its value.
pub fn is_unit(value: &[Token]) -> bool {
    let mut depth = 0_usize;
    let mut outer = Vec::new();
    for token in value {
        depth = depth.saturating_sub(usize::from(token.kind == Kind::Close));
        if depth == 0 {
            outer.push(token.text);
        }
        depth += usize::from(token.kind == Kind::Open);
    }
    match outer[..] {
        ["for" | "while", ..] | ["print" | "println" | "eprint" | "eprintln", "!", _, _] => true,
        ["lex", ".", method, "(", ")"] => STEERS.contains(&method),
        ["if", ..] if !outer.contains(&"else") => true,
        ["if" | "match", ..] => only_steers(value),
        _ => outer.windows(3).any(|three| {
            three[1] == "=" && !matches!(three[0], "=" | "!" | "<" | ">" | ".") && three[2] != "="
        }),
    }
}

/// Whether every branch ends in a `;` or in a call that steers the scanner.
fn only_steers(value: &[Token]) -> bool {
    let mut opened = Vec::new();
    let mut last_call_steers = false;
    for (at, token) in value.iter().enumerate() {
        match token.text {
            "(" => opened.push(at),
            ")" => {
                let open = opened.pop().unwrap_or_default();
                let callee = words(&value[open.saturating_sub(3)..open]);
                last_call_steers = matches!(callee[..], ["lex", ".", it] if STEERS.contains(&it));
            }
            "}" | "," if opened.is_empty() => match value[at - 1].text {
                ";" | "{" | "}" | "," => {}
                ")" if last_call_steers => {}
                _ => return false,
            },
            _ => {}
        }
    }
    true
}

/// The value of each C `return`.
pub fn returned<'a, 't>(tokens: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    tokens
        .split(|token| token.text == ";")
        .filter_map(|statement| {
            let at = statement.iter().position(|token| token.text == "return")?;
            Some(&statement[at + 1..])
        })
}

/// The name of a C constant: a literal, or the last part of a path that is not a variable's.
pub fn constant<'t>(mut value: &[Token<'t>]) -> Option<&'t str> {
    while let [open, inner @ .., close] = value {
        if (open.text, close.text) != ("(", ")") {
            break;
        }
        value = inner;
    }
    let (last, path) = value.split_last()?;
    let is_path = path
        .chunks(2)
        .all(|pair| matches!(words(pair)[..], [_, "::"]));
    let is_constant =
        last.kind == Kind::Literal || last.kind == Kind::Word && !last.text.starts_with("yy");
    (is_path && is_constant).then_some(last.text)
}

/// Whether C code calls something, which may be a macro that returns or a function that prints
/// the token. Flex's own calls do neither.
pub fn may_hide_return(tokens: &[Token]) -> bool {
    let is_own = |word: &str| {
        word.starts_with("yy")
            || matches!(word, "BEGIN" | "unput" | "if" | "while" | "for" | "switch")
    };
    tokens.iter().enumerate().any(|(at, token)| {
        let next = tokens.get(at + 1).map(|next| next.text);
        let stands_alone = matches!(next, None | Some(";" | "}"))
            && (at == 0 || matches!(tokens[at - 1].text, ";" | "{" | "}" | ")" | "else"));
        let is_macro = stands_alone && token.text.starts_with(char::is_uppercase);
        token.kind == Kind::Word && !is_own(token.text) && (next == Some("(") || is_macro)
    })
}
