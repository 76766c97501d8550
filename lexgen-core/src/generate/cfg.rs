//! Strips comments from Rust text, and settles its `cfg`s on features and tests.

use crate::lex::{self, Kind, Token};

/// A `cfg` predicate, as far as it can be settled before the target is known.
enum Predicate {
    Known(bool),
    Open(String),
}

impl Predicate {
    fn text(self) -> String {
        match self {
            Self::Known(true) => "all()".into(),
            Self::Known(false) => "any()".into(),
            Self::Open(text) => text,
        }
    }
}

/// The text without its comments, or the lines that held nothing else.
pub fn without_comments(text: &str) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for comment in lex::tokens(text, 0..text.len()).filter(|token| token.kind == Kind::Comment) {
        remove(
            text,
            &mut out,
            &mut copied,
            comment.start,
            comment.range().end,
        );
    }
    out + &text[copied..]
}

/// Copies up to `start` and passes over the text up to `end`, and the line if that was all of it.
fn remove(text: &str, out: &mut String, copied: &mut usize, start: usize, end: usize) {
    out.push_str(&text[*copied..start]);
    *copied = end;
    if text[end..].starts_with('\n') {
        out.truncate(out.trim_end_matches(' ').len());
        *copied += usize::from(out.is_empty() || out.ends_with('\n'));
    }
}

/// The text as it is with `features` on and no others, outside tests.
pub fn resolve(text: &str, features: &[&str]) -> String {
    let tokens = lex::significant(text, 0..text.len());
    let word = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let (mut out, mut copied, mut at) = (String::new(), 0, 0);
    while at < tokens.len() {
        let open = at + 1 + usize::from(word(at + 1) == "!");
        if !matches!(word(at), "cfg" | "cfg_attr") || word(open) != "(" {
            at += 1;
            continue;
        }
        let mut next = open + 1;
        let predicate = predicate(&tokens, &mut next, features);
        let is_outer_cfg = word(at) == "cfg" && word(at.wrapping_sub(2)) == "#";
        if let (Predicate::Known(holds), true) = (&predicate, is_outer_cfg) {
            let attribute_end = group_end(&tokens, at - 1);
            let (first, last) = match holds {
                true => (at - 2, attribute_end),
                false => (
                    first_attribute(&tokens, at - 2),
                    item_end(&tokens, attribute_end + 1),
                ),
            };
            let start = tokens[first].start.max(copied);
            remove(text, &mut out, &mut copied, start, tokens[last].range().end);
            at = last + 1;
        } else {
            out.push_str(&text[copied..tokens[open].range().end]);
            out.push_str(&predicate.text());
            (copied, at) = (tokens[next].start, next);
        }
    }
    out + &text[copied..]
}

/// Reads the predicate at `at`. It recurses only as deep as the runtime's own `cfg`s.
fn predicate(tokens: &[Token], at: &mut usize, features: &[&str]) -> Predicate {
    let name = tokens[*at].text;
    *at += 1;
    match tokens[*at].text {
        "=" => {
            let value = tokens[*at + 1].text;
            *at += 2;
            return match name {
                "feature" => Predicate::Known(features.contains(&value.trim_matches('"'))),
                _ => Predicate::Open(format!("{name} = {value}")),
            };
        }
        "(" => *at += 1,
        _ if matches!(name, "test" | "doctest") => return Predicate::Known(false),
        _ => return Predicate::Open(name.into()),
    }
    // `not` is `any` turned round.
    let decisive = name != "all";
    let (mut decided, mut open) = (false, Vec::new());
    while tokens[*at].text != ")" {
        match predicate(tokens, at, features) {
            Predicate::Known(holds) => decided |= holds == decisive,
            Predicate::Open(text) => open.push(text),
        }
        *at += usize::from(tokens[*at].text == ",");
    }
    *at += 1;
    if decided || open.is_empty() {
        Predicate::Known((decided == decisive) != (name == "not"))
    } else if open.len() == 1 && name != "not" {
        Predicate::Open(open.remove(0))
    } else {
        Predicate::Open(format!("{name}({})", open.join(", ")))
    }
}

/// The closer of the bracket at `open`.
fn group_end(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let length = tokens[open..].iter().position(|token| {
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        depth == 0
    });
    open + length.unwrap_or(0)
}

/// The `#` of the first of the attributes that stand together with the one at `hash`.
fn first_attribute(tokens: &[Token], mut hash: usize) -> usize {
    let ends_at = |start: usize, end: usize| {
        (tokens[start].text, tokens[start + 1].text) == ("#", "[")
            && group_end(tokens, start + 1) + 1 == end
    };
    while let Some(earlier) = (0..hash).rfind(|&start| ends_at(start, hash)) {
        hash = earlier;
    }
    hash
}

/// The last token of the item, statement, field or arm that starts at `at`.
fn item_end(tokens: &[Token], mut at: usize) -> usize {
    // A comma ends a field or an arm, but in an item it is part of the generics.
    let mut is_item = false;
    loop {
        match tokens[at].text {
            "const" | "enum" | "fn" | "impl" | "let" | "static" | "struct" | "trait" | "type" => {
                is_item = true
            }
            ";" => return at,
            "," if !is_item => return at,
            "(" | "[" => at = group_end(tokens, at),
            "{" => {
                at = group_end(tokens, at);
                let next = tokens.get(at + 1).map_or("", |token| token.text);
                if !matches!(next, ";" | "," | "." | "=" | "else") {
                    return at;
                }
            }
            ")" | "]" | "}" => return at - 1,
            _ => {}
        }
        at += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::{resolve, without_comments};

    #[test]
    fn comments_go_and_strings_stay() {
        let text = "//! a\n\n    /// b\nlet x = \"// c\"; // d\n";
        assert_eq!(without_comments(text), "\nlet x = \"// c\";\n");
    }

    #[test]
    fn features_are_settled_and_targets_are_not() {
        let cases = [
            ("#[cfg(feature = \"on\")]\nmod a;\n", "mod a;\n"),
            ("#[a]\n#[cfg(test)]\n#[b]\nimpl<A, B> C {}\nd\n", "d\n"),
            ("#[cfg(not(feature = \"on\"))]\nuse a::{b, c};\nd", "d"),
            (
                "#[cfg(all(unix, not(feature = \"off\")))]\na",
                "#[cfg(unix)]\na",
            ),
            (
                "#[cfg(not(any(a, b = \"c\", test)))]",
                "#[cfg(not(any(a, b = \"c\")))]",
            ),
            ("{\n#[cfg(feature = \"off\")]\na: B,\nc: D }", "{\nc: D }"),
            ("cfg!(feature = \"on\")", "cfg!(all())"),
            ("#[cfg_attr(feature = \"off\", a)]", "#[cfg_attr(any(), a)]"),
        ];
        for (text, expected) in cases {
            assert_eq!(resolve(text, &["on"]), expected);
        }
    }
}
