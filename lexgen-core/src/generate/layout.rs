//! Lays out Rust for people to read, since a generated file is checked in and shown in errors.
//!
//! The user's code is text, whose layout is kept. What `codegen` writes is tokens, which have none.

use std::mem;

use proc_macro2::{Delimiter, Group, Literal, Spacing, TokenStream, TokenTree};

use crate::lex::{self, Kind};

/// One level of indentation.
pub const INDENT: &str = "    ";
/// A list goes on to another line after an item that ends past this column.
const WIDTH: usize = 80;

/// `text` with its lines moved to start at `indent`. `note` gives a comment for the end of the
/// line with that index. Where a literal or comment runs over the end of a line, nothing is added.
pub fn annotated(text: &str, indent: &str, note: impl Fn(usize) -> String) -> String {
    // Each line, and whether it starts and whether it ends outside any token.
    let (mut lines, mut start, mut is_free) = (Vec::new(), 0, true);
    for token in lex::tokens(text, 0..text.len()) {
        let ends_free = token.kind == Kind::Newline;
        for (at, _) in token.text.match_indices('\n') {
            lines.push((&text[start..token.start + at], is_free, ends_free));
            (start, is_free) = (token.start + at + 1, ends_free);
        }
    }
    lines.push((&text[start..], is_free, true));
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    // The first line starts where it was cut out, so it says nothing of the margin.
    let others = lines[1..].iter();
    let others = others.filter(|(line, is_free, _)| *is_free && !line.trim().is_empty());
    let least = others.map(|(line, ..)| margin(line)).min().unwrap_or(0);
    let (mut out, mut after_blank) = (String::new(), false);
    for (index, (mut line, is_free, ends_free)) in lines.into_iter().enumerate() {
        if is_free && line.trim().is_empty() {
            after_blank = !out.is_empty();
            continue;
        } else if is_free {
            out.extend(mem::take(&mut after_blank).then_some('\n'));
            out.push_str(indent);
            line = &line[if index == 0 { margin(line) } else { least }..];
        }
        match ends_free {
            true => out.extend([line.trim_end(), &note(index), "\n"]),
            false => out.extend([line, "\n"]),
        }
    }
    out
}

/// `text` with its lines moved to start at `indent`.
pub fn indented(text: &str, indent: &str) -> String {
    annotated(text, indent, |_| String::new())
}

/// A token that [`print`] replaces with `text`, comments and all.
pub fn verbatim(text: &str) -> TokenStream {
    let literal = TokenTree::from(Literal::string(text));
    TokenTree::from(Group::new(Delimiter::None, literal.into())).into()
}

/// The text of some items, with a line for each statement, arm and attribute.
pub fn print(tokens: TokenStream) -> String {
    let mut out = String::new();
    print_within(&mut out, tokens, "", true);
    out
}

/// This recurses only as deep as `codegen` nests its own code.
fn print_within(out: &mut String, tokens: TokenStream, indent: &str, is_block: bool) {
    let (mut tokens, mut angles) = (tokens.into_iter().peekable(), 0);
    // A word is a token, a run of joined punctuation, or a group's opening bracket.
    let (mut previous, mut word) = (String::new(), String::new());
    while let Some(token) = tokens.next() {
        word += &match &token {
            TokenTree::Group(group) => brackets(group.delimiter()).0.into(),
            other => other.to_string(),
        };
        if matches!(&token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint) {
            continue;
        }
        if out.ends_with('\n') {
            out.extend([indent, if is_block { "" } else { INDENT }]);
        } else if has_space_between(&previous, &word) {
            out.push(' ');
        }
        out.push_str(&word);
        if let TokenTree::Group(group) = &token {
            print_group(out, group, indent);
        }
        // A comma between generic arguments ends no line.
        angles += word.matches('<').count();
        angles = angles.saturating_sub(word.matches('>').count());
        let column = out.len() - out.rfind('\n').unwrap_or(0);
        let ends_line = match &*word {
            ";" => is_block,
            "," => angles == 0 && (is_block || column > WIDTH),
            "[" => previous == "#",
            "{" => is_block && !tokens.peek().is_some_and(continues_block),
            _ => false,
        };
        out.extend(ends_line.then_some('\n'));
        previous = mem::take(&mut word);
    }
}

/// Prints all of a group but its opening bracket.
fn print_group(out: &mut String, group: &Group, indent: &str) {
    let is_block = group.delimiter() == Delimiter::Brace;
    if let (Delimiter::None, Ok(text)) = (group.delimiter(), syn::parse2(group.stream())) {
        return out.push_str(indented(&syn::LitStr::value(&text), indent).trim());
    }
    out.extend(is_block.then_some('\n'));
    let inner = format!("{indent}{}", if is_block { INDENT } else { "" });
    print_within(out, group.stream(), &inner, is_block);
    out.truncate(out.trim_end().len());
    if is_block {
        out.extend(["\n", indent]);
    }
    out.push_str(brackets(group.delimiter()).1);
}

fn continues_block(next: &TokenTree) -> bool {
    matches!(next, TokenTree::Group(_)) || matches!(&*next.to_string(), "," | ";" | "else")
}

fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::None => ("", ""),
    }
}

/// A group counts as its opening bracket. A space is never wrong, only ugly.
fn has_space_between(left: &str, right: &str) -> bool {
    let is_keyword = matches!(left, "as" | "for" | "if" | "match" | "mut" | "return");
    let is_operand = left.ends_with(|c: char| c.is_alphanumeric() || "_([>".contains(c));
    let is_operand = is_operand && !matches!(left, "->" | "=>");
    match right {
        _ if matches!(left, "" | "::" | "." | "#" | "<" | "&") => false,
        "," | ";" | "." | ":" | "?" | ">" | ">>" | ">," | ">;" => false,
        "::" | "(" | "[" | "<" => is_keyword || !is_operand,
        _ => true,
    }
}
