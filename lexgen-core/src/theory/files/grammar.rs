//! Right-linear and left-linear grammars, read into an NFA.

use std::collections::HashMap;
use std::ops::Range;

use super::Side;
use super::cursor::{ARROWS, Cursor, is_name_char};
use super::states::{Directive, Kind};
use crate::spec::Limits;
use crate::theory::automaton::{Label, Nfa};
use crate::theory::budget::Budget;
use crate::theory::chars::{CharSet, visible};
use crate::theory::error::{Error, Result};

/// A longer nonterminal must be set off by white space or angle brackets.
const LONGEST_JOINED_NAME: usize = 32;

enum Symbol {
    Terminal(CharSet),
    Nonterminal(usize),
}

struct Production {
    left: usize,
    terminals: Vec<CharSet>,
    nonterminal: Option<usize>,
    /// Unset where it fits both kinds of grammar.
    side: Option<Side>,
    range: Range<usize>,
}

/// Each nonterminal's state.
type Names<'a> = HashMap<&'a str, usize>;

pub fn starts_production(mut line: Cursor<'_>) -> bool {
    let start = line;
    while name(&mut line).is_some() {}
    line.at > start.at && line.peek(ARROWS)
}

/// `Name` or `<name>`. `<S>` is `S`, but `<a>` keeps its brackets, as `a` is a terminal.
fn name<'a>(line: &mut Cursor<'a>) -> Option<&'a str> {
    let Some(inner) = line.rest.strip_prefix('<') else {
        return line.name();
    };
    let len = inner.find(|c| !(is_name_char(c) || c == '-' || c == ' '))?;
    let name = &inner[..len];
    let closed = inner[len..].starts_with('>') && name.starts_with(is_name_char);
    let whole = closed.then(|| line.take(len + 2))?;
    Some(if name.starts_with(char::is_uppercase) {
        name
    } else {
        whole
    })
}

pub fn read<'a>(
    body: &[Cursor<'a>],
    directives: &[Directive<'a>],
    limits: &Limits,
) -> Result<(Nfa, Side)> {
    let (mut nfa, mut names, mut rights) = (Nfa::default(), Names::new(), Vec::new());
    let mut left = 0;
    for mut line in body.iter().copied() {
        if !line.eat(&["|"]) {
            let name = left_side(&mut line)?;
            left = *names
                .entry(name)
                .or_insert_with(|| nfa.add_named(name.trim_matches(['<', '>']).into()));
        }
        rights.push((left, line));
    }
    let mut start = 0;
    for mut line in directives
        .iter()
        .filter(|d| d.kind == Kind::Start)
        .map(|d| d.list)
    {
        let unknown = line.expected("a nonterminal that has productions");
        start = *name(&mut line)
            .and_then(|name| names.get(name))
            .ok_or(unknown)?;
    }

    let mut productions = Vec::new();
    for (left, mut line) in rights {
        loop {
            productions.extend(production(left, &mut line, &names)?);
            if !line.eat(&["|"]) {
                break;
            }
        }
    }
    let side = common_side(&productions)?;

    // Read from its right end, a left-linear grammar is a right-linear one.
    let budget = Budget::new(limits, "the grammar");
    let end = nfa.add_unique(if side == Side::Right { "F" } else { "I" });
    let mut parts = vec![0; nfa.len()];
    for production in productions {
        let other = production.nonterminal.unwrap_or(end);
        let (mut from, to) = match side {
            Side::Right => (production.left, other),
            Side::Left => (other, production.left),
        };
        let mut labels: Vec<_> = production
            .terminals
            .into_iter()
            .map(|s| nfa.label(s))
            .collect();
        let last = labels.pop().unwrap_or(Label::Empty);
        for label in labels {
            parts[production.left] += 1;
            let mut name = format!("{}-{}", nfa.name(production.left), parts[production.left]);
            while names.contains_key(&*name) || names.contains_key(&*format!("<{name}>")) {
                name.push('\'');
            }
            let between = nfa.add_named(name);
            nfa.link(from, label, between);
            from = between;
        }
        nfa.link(from, last, to);
        budget.allow_positions(nfa.len())?;
    }
    let (first, last) = if side == Side::Right {
        (start, end)
    } else {
        (end, start)
    };
    nfa.starts = vec![first];
    nfa.accept(last);
    Ok((nfa, side))
}

fn left_side<'a>(line: &mut Cursor<'a>) -> Result<&'a str> {
    let start = *line;
    let left = name(line).ok_or_else(|| line.expected("a nonterminal"))?;
    // In `aS -> b` the one name is really two symbols.
    let mut letters = left.chars();
    let two = letters.next().is_some_and(char::is_lowercase)
        && letters.next().is_some_and(char::is_uppercase)
        && !start.peek(&["<"])
        && !left.starts_with('q');
    if !two && line.eat(ARROWS) {
        return Ok(left);
    }
    if !starts_production(start) {
        return Err(line.expected("`->`"));
    }
    while name(line).is_some() {}
    let message = "this production is not regular: its left side is more than one nonterminal";
    Err(Error::at(line.since(start), message))
}

/// Reads up to the next `|`. `∅` stands for no production.
fn production(left: usize, line: &mut Cursor<'_>, names: &Names<'_>) -> Result<Option<Production>> {
    let start = *line;
    if line.eat(&["∅"]) {
        return if line.is_done() || line.peek(&["|"]) {
            Ok(None)
        } else {
            Err(line.expected("`|`"))
        };
    }
    let mut symbols = Vec::new();
    while !line.is_done() && !line.peek(&["|"]) {
        if line.peek(ARROWS) {
            return Err(line
                .expected("a symbol")
                .with_help("put each left side on a line of its own"));
        }
        if line.at > start.at {
            refuse_ambiguous(*line)?;
        }
        match nonterminal(line, names, line.at == start.at)? {
            Some(number) => symbols.push(Symbol::Nonterminal(number)),
            None => symbols.extend(line.terminals()?.into_iter().map(Symbol::Terminal)),
        }
    }
    let mut comment = *line;
    if comment.eat(&["#"]) && names.contains_key(comment.rest) {
        let message = "this may be a comment, or the terminal `#` and a nonterminal";
        return Err(Error::at(line.remainder(), message).with_help("for the terminal, write `'#'`"));
    }
    if line.at == start.at {
        return Err(line
            .expected("a right side")
            .with_help("for the empty string, write `ε`"));
    }

    let range = line.since(start);
    let (mut terminals, mut nonterminals) = (Vec::new(), Vec::new());
    for symbol in symbols {
        match symbol {
            Symbol::Terminal(set) => terminals.push(set),
            Symbol::Nonterminal(number) => nonterminals.push((terminals.len(), number)),
        }
    }
    let refuse = |why| {
        let text = visible(&start.rest[..range.len()]);
        Error::at(range.clone(), format!("`{text}` is not regular: {why}"))
            .with_help("a right side has at most one nonterminal, first or last")
    };
    let side = match nonterminals[..] {
        [_, _, ..] => return Err(refuse("it has more than one nonterminal")),
        [_] if terminals.is_empty() => None,
        [(0, _)] => Some(Side::Left),
        [(before, _)] if before == terminals.len() => Some(Side::Right),
        [_] => return Err(refuse("its nonterminal has terminals on both sides")),
        [] => None,
    };
    let nonterminal = nonterminals.pop().map(|found| found.1);
    Ok(Some(Production {
        left,
        terminals,
        nonterminal,
        side,
        range,
    }))
}

/// After a symbol, these could be terminals, or could be meant to end the production.
fn refuse_ambiguous(line: Cursor<'_>) -> Result<()> {
    let mut ahead = line;
    let comment = line.is_spaced()
        && ahead.eat(&["#", "//"])
        && ahead.name().is_some_and(|word| word.len() > 1);
    ahead = line;
    let what = match ahead.eat(&[";", ","]) && ahead.is_done() {
        true => "the end of the line",
        false if comment => "a comment",
        false => return Ok(()),
    };
    let mark = &line.rest[..1];
    Err(Error::at(
        line.remainder(),
        format!("this may be {what}, or the terminal `{mark}`"),
    )
    .with_help(format!(
        "for the terminal, write `'{mark}'`; a comment starts with `# `, and a line needs no ending"
    )))
}

/// The longest nonterminal that starts here. A capital that starts none is a slip.
fn nonterminal(line: &mut Cursor<'_>, names: &Names<'_>, first: bool) -> Result<Option<usize>> {
    let (start, mut ahead) = (*line, *line);
    // Looking for a whole name only where a word starts keeps a long word linear.
    let whole = if first || line.peek(&["<"]) || line.is_spaced() {
        name(&mut ahead)
    } else {
        None
    };
    if let Some(&number) = whole.and_then(|name| names.get(name)) {
        *line = ahead;
        return Ok(Some(number));
    }
    if !line.peek(&["<"]) {
        let ends = line
            .rest
            .char_indices()
            .take(LONGEST_JOINED_NAME)
            .map(|(at, c)| at + c.len_utf8());
        let known = ends.filter_map(|end| Some((end, *names.get(&line.rest[..end])?)));
        if let Some((end, number)) = known.last() {
            line.take(end);
            return Ok(Some(number));
        }
        if !line.rest.starts_with(|c: char| c.is_ascii_uppercase()) {
            return Ok(None);
        }
    }
    ahead = start;
    let Some(unknown) = name(&mut ahead) else {
        return Ok(None);
    };
    Err(Error::at(
        ahead.since(start),
        format!("`{unknown}` has no productions"),
    )
    .with_help(format!(
        "give it one, or write a terminal in quotes: `\"{unknown}\"`"
    )))
}

fn common_side(productions: &[Production]) -> Result<Side> {
    let mut sided = productions
        .iter()
        .filter_map(|p| Some((p.side?, p.range.clone())));
    let Some((side, first)) = sided.next() else {
        return Ok(Side::Right);
    };
    let Some((other, range)) = sided.find(|found| found.0 != side) else {
        return Ok(side);
    };
    let message = format!("this production is {other}, but an earlier one is {side}");
    Err(Error::at(range, message)
        .with_related(first, format!("this one is {side}"))
        .with_help("a grammar that mixes the two need not be regular: keep to one"))
}
