//! The syntax of one production. Textbooks write symbols with nothing between them, as in
//! `S -> abS`, so a nonterminal is known only by having a left side somewhere.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use super::cursor::{ARROWS, Cursor, is_name_char};
use crate::theory::chars::{CharSet, visible};
use crate::theory::error::{Error, Result};

/// A longer nonterminal must be set off by white space or angle brackets. The bound keeps the
/// search for one at each character linear.
const LONGEST_JOINED_NAME: usize = 32;

/// Each nonterminal's state.
pub type Names<'a> = HashMap<&'a str, usize>;

/// The end of a production at which its nonterminal stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Side::Left => "left-linear",
            Side::Right => "right-linear",
        })
    }
}

pub struct Production {
    pub left: usize,
    pub terminals: Vec<CharSet>,
    pub nonterminal: Option<usize>,
    /// Unset where it fits both kinds of grammar.
    pub side: Option<Side>,
    pub range: Range<usize>,
}

/// Whether the line starts with some names and an arrow.
pub fn has_left_side(mut line: Cursor) -> bool {
    std::iter::from_fn(|| name(&mut line)).count() > 0 && line.peek(ARROWS)
}

/// `Name` or `<name>`. `<S>` is `S`, but `<a>` keeps its brackets, as `a` is a terminal.
pub fn name<'a>(line: &mut Cursor<'a>) -> Option<&'a str> {
    let Some(inner) = line.rest.strip_prefix('<') else {
        return line.name();
    };
    let (name, after) = inner.split_at(inner.find(|c| !is_name_char(c) && c != '-' && c != ' ')?);
    let closed = after.starts_with('>') && name.starts_with(is_name_char);
    let whole = closed.then(|| line.take(name.len() + 2))?;
    let is_capital = name.starts_with(char::is_uppercase);
    Some(if is_capital { name } else { whole })
}

/// Reads a nonterminal and the arrow after it.
pub fn left_side<'a>(line: &mut Cursor<'a>) -> Result<&'a str> {
    let start = *line;
    let left = name(line).ok_or_else(|| line.expected("a nonterminal"))?;
    // In `aS -> b` the one name is really two symbols, though `qF` is a usual name for a state.
    let mut letters = left.chars();
    let two = letters.next().is_some_and(char::is_lowercase)
        && letters.next().is_some_and(char::is_uppercase)
        && !start.peek(&["<", "q"]);
    if !two && line.eat(ARROWS) {
        return Ok(left);
    } else if !has_left_side(start) {
        return Err(line.expected("`->`"));
    }
    while name(line).is_some() {}
    let message = "this production is not regular: its left side is more than one nonterminal";
    Err(Error::at(line.since(start), message))
}

impl Production {
    /// Reads a right side, up to the next `|`. `∅` stands for no production.
    pub fn read(left: usize, line: &mut Cursor, names: &Names) -> Result<Option<Self>> {
        let (start, is_over) = (*line, |line: &Cursor| line.is_done() || line.peek(&["|"]));
        if line.eat(&["∅"]) {
            let nothing = is_over(line).then_some(None);
            return nothing.ok_or_else(|| line.expected("`|`"));
        }
        // Each nonterminal comes with the number of terminals before it.
        let (mut terminals, mut nonterminals) = (Vec::new(), Vec::new());
        while !is_over(line) {
            if line.peek(ARROWS) {
                let help = "put each left side on a line of its own";
                return Err(line.expected("a symbol").with_help(help));
            } else if line.at > start.at {
                refuse_ambiguous(*line)?;
            }
            match nonterminal(line, names, line.at == start.at)? {
                Some(state) => nonterminals.push((terminals.len(), state)),
                None => terminals.extend(line.terminals()?),
            }
        }
        let mut comment = *line;
        if comment.eat(&["#"]) && names.contains_key(comment.rest) {
            let message = "this may be a comment, or the terminal `#` and a nonterminal";
            return Err(line.refuse(message, "for the terminal, write `'#'`"));
        } else if line.at == start.at {
            let help = "for the empty string, write `ε`";
            return Err(line.expected("a right side").with_help(help));
        }

        let range = line.since(start);
        let refuse = |why| {
            let text = visible(&start.rest[..range.len()]);
            Error::at(range.clone(), format!("`{text}` is not regular: {why}"))
                .with_help("a right side has at most one nonterminal, first or last")
        };
        let side = match nonterminals[..] {
            [_, _, ..] => return Err(refuse("it has more than one nonterminal")),
            [(0, _)] if !terminals.is_empty() => Some(Side::Left),
            [] | [(0, _)] => None,
            [(before, _)] if before == terminals.len() => Some(Side::Right),
            [_] => return Err(refuse("its nonterminal has terminals on both sides")),
        };
        Ok(Some(Self {
            left,
            terminals,
            nonterminal: nonterminals.pop().map(|found| found.1),
            side,
            range,
        }))
    }
}

/// After a symbol, these could be terminals, or could be meant to end the production.
fn refuse_ambiguous(line: Cursor) -> Result<()> {
    let (mut ending, mut comment) = (line, line);
    let is_word = |name: &str| name.len() > 1;
    let what = if ending.eat(&[";", ","]) && ending.is_done() {
        "the end of the line"
    } else if line.is_spaced() && comment.eat(&["#", "//"]) && comment.name().is_some_and(is_word) {
        "a comment"
    } else {
        return Ok(());
    };
    let mark = &line.rest[..1];
    let message = format!("this may be {what}, or the terminal `{mark}`");
    let help = format!("for the terminal, write `'{mark}'`; ")
        + "a comment starts with `# `, and a line needs no ending";
    Err(line.refuse(message, help))
}

/// The longest nonterminal that starts here. A capital that starts none is a slip.
fn nonterminal(line: &mut Cursor, names: &Names, is_first: bool) -> Result<Option<usize>> {
    let (start, is_bracketed) = (*line, line.peek(&["<"]));
    // Looking for a whole name only where a word starts keeps a long word linear.
    if (is_first || is_bracketed || line.is_spaced())
        && let Some(&state) = name(line).and_then(|name| names.get(name))
    {
        return Ok(Some(state));
    }
    *line = start;
    if !is_bracketed {
        let chars = line.rest.char_indices().take(LONGEST_JOINED_NAME);
        let ends = chars.map(|(at, c)| at + c.len_utf8());
        let known = ends.filter_map(|end| Some((end, *names.get(&line.rest[..end])?)));
        if let Some((end, state)) = known.last() {
            line.take(end);
            return Ok(Some(state));
        } else if !line.rest.starts_with(|c: char| c.is_ascii_uppercase()) {
            return Ok(None);
        }
    }
    let Some(unknown) = name(line) else {
        return Ok(None);
    };
    let help = format!("give it one, or write a terminal in quotes: `\"{unknown}\"`");
    Err(Error::at(line.since(start), format!("`{unknown}` has no productions")).with_help(help))
}
