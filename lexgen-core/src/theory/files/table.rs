//! An automaton as a transition table: a column per symbol and a row per state.

use super::cursor::{ARROWS, Cursor};
use super::states::{Mention, States, mention, mentions};
use crate::theory::chars::CharSet;
use crate::theory::error::{Error, Result};
use crate::theory::page::count;

/// What may stand above the states' names.
const CORNERS: &[&str] = &["δ", "Δ", "delta", "state", "states"];
const SEPARATORS: [&str; 3] = ["|", ",", ";"];

struct Row<'a> {
    line: Cursor<'a>,
    start: bool,
    accepting: bool,
    name: Mention<'a>,
    cells: Vec<Vec<Mention<'a>>>,
}

/// Whether `body` is a table rather than a list of moves, which needs declarations.
pub fn is_table(body: &[Cursor<'_>], has_directives: bool) -> bool {
    let Some(mut header) = body.first().copied() else {
        return false;
    };
    let marked = |line: &Cursor<'_>| {
        let mut line = *line;
        line.eat(&["|", "\""]);
        marks(&mut line) != (false, false)
    };
    let words = |line: &Cursor<'_>| line.rest.split_whitespace().count();
    let arrows = |line: &Cursor<'_>| ARROWS.iter().any(|arrow| line.rest.contains(arrow));
    if body[1..].iter().any(marked) || header.peek(&SEPARATORS) {
        return true;
    }
    let moves = body.iter().any(arrows) || header.rest.contains('(');
    let narrower = body
        .get(1)
        .is_some_and(|row| words(&header) < words(row).min(3));
    !moves && (!has_directives || narrower || header.word(CORNERS))
}

pub fn read<'a>(body: &[Cursor<'a>], states: &mut States<'a>) -> Result<()> {
    let is_rule = |line: &Cursor<'_>| {
        line.rest.len() > 2 && line.rest.chars().all(|c| "-=+|:─┼ \t".contains(c))
    };
    let is_empty = |line: &Cursor<'_>| line.rest.chars().all(|c| ",;\t ".contains(c));
    let header = body[0];
    let lines: Vec<_> = body[1..]
        .iter()
        .filter(|l| !is_rule(l) && !is_empty(l))
        .collect();
    let (separator, symbols) = read_header(header)?;
    let rows = lines.iter().map(|&&line| read_row(line, separator));
    let rows = rows.collect::<Result<Vec<_>>>()?;
    if rows.is_empty() {
        return Err(Error::at(
            header.remainder(),
            "this is not a grammar, and as a table it has no rows",
        )
        .with_help(
            "write a production as `S -> aS | ε`, or put a row such as `->q0 q1` under the symbols",
        ));
    }

    for (at, row) in rows.iter().enumerate() {
        if states.number(row.name.clone())? != at {
            let message = format!("state `{}` has a row already", row.name.0);
            return Err(Error::at(row.name.1.clone(), message));
        }
    }
    states.closed = true;
    for (state, row) in rows.into_iter().enumerate() {
        let spare = row.cells.get(symbols.len()..);
        if !spare.is_some_and(|spare| {
            spare.is_empty() || (separator.is_some() && spare.iter().all(Vec::is_empty))
        }) {
            let (cells, symbols) = (
                count(row.cells.len(), "cell"),
                count(symbols.len(), "symbol"),
            );
            let message = format!("this row has {cells}, but the header has {symbols}");
            return Err(Error::at(row.line.remainder(), message).with_help(
                "write `-` where there is no move, and `{q0,q1}` where there are several",
            ));
        }
        states.starts.extend(row.start.then_some(state));
        if row.accepting {
            states.nfa.accept(state);
        }
        for (symbol, targets) in symbols.iter().zip(row.cells) {
            states.connect(state, std::slice::from_ref(symbol), targets)?;
        }
    }
    Ok(())
}

/// What parts the cells, if more than white space does, and the symbol of each column.
fn read_header(mut line: Cursor<'_>) -> Result<(Option<&'static str>, Vec<Option<CharSet>>)> {
    let (mut separator, mut symbols) = (None, Vec::new());
    let mut corner = false;
    while !line.is_done() {
        let start = line;
        if let Some(mark) = SEPARATORS.into_iter().find(|&mark| line.eat(&[mark])) {
            if *separator.get_or_insert(mark) != mark {
                return Err(
                    Error::at(line.since(start), "the header has two kinds of separator")
                        .with_help(format!("for the symbol, write `'{mark}'`")),
                );
            }
            continue;
        }
        if symbols.is_empty() && !corner {
            corner = true;
            let quoted = line.peek(&["\"\",", "\"\";"]) && line.eat(&["\"\""])
                || line.eat(&["\"state\"", "\"State\"", "\"δ\""]);
            if quoted || line.word(CORNERS) || line.eat(&["Q ", "Q\t"]) {
                continue;
            }
        }
        symbols.push(line.symbol()?);
    }
    Ok((separator, symbols))
}

/// `->` for the start and `*` for an accepting state, in either order.
fn marks(line: &mut Cursor<'_>) -> (bool, bool) {
    let accepting = line.eat(&["*", "∗"]);
    let start = line.eat(ARROWS) || line.eat(&[">"]);
    (start, line.eat(&["*", "∗"]) || accepting)
}

fn read_row<'a>(whole: Cursor<'a>, separator: Option<&str>) -> Result<Row<'a>> {
    let mut line = whole;
    line.eat(&["|"]);
    // A spreadsheet may quote every cell.
    let quoted = line.eat(&["\""]);
    let (start, accepting) = marks(&mut line);
    let name = mention(&mut line)?;
    let accepting = line.eat(&["*", "∗"]) || accepting;
    if quoted && !line.eat(&["\""]) {
        return Err(line.expected("`\"`"));
    }
    let parted = |line: &mut Cursor<'_>| separator.is_some_and(|mark| line.eat(&[mark]));
    let _ = parted(&mut line) || line.eat(&[":", "|"]);

    let mut cells = Vec::new();
    while !line.is_done() {
        if parted(&mut line) {
            cells.push(Vec::new());
        } else {
            cells.push(mentions(&mut line, separator != Some(","))?);
            parted(&mut line);
        }
    }
    // A separator at the very end leaves an empty cell after it, unless it closes the row.
    if separator.is_some_and(|mark| whole.rest.ends_with(mark)) && !whole.peek(&["|"]) {
        cells.push(Vec::new());
    }
    Ok(Row {
        line: whole,
        start,
        accepting,
        name,
        cells,
    })
}
