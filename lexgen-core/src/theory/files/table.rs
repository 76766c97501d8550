//! An automaton as a transition table: a column for each symbol and a row for each state.
//!
//! White space parts the cells, unless the header uses `|`, `,` or `;`, as Markdown and
//! spreadsheets do. Only then can a cell be blank.

use itertools::Itertools;

use super::cursor::{ARROWS, Cursor, Symbol};
use super::states::{Mention, States, mention, mentions};
use crate::theory::chars::count;
use crate::theory::error::{Error, Result};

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
    let is_marked = |mut line: Cursor| {
        line.eat(&["|", "\""]);
        marks(&mut line) != (false, false)
    };
    if body[1..].iter().copied().any(is_marked) || header.peek(&SEPARATORS) {
        return true;
    }
    // A move has at least three words, and a header without a corner has fewer than a row.
    let words = |line: &Cursor| line.rest.split_whitespace().count();
    let is_narrower = words(&header) < body.get(1).map_or(0, words).min(3);
    let has_moves = body.iter().any(Cursor::has_arrow) || header.rest.contains('(');
    !has_moves && (!has_directives || is_narrower || header.word(CORNERS))
}

pub fn read<'a>(body: &[Cursor<'a>], states: &mut States<'a>) -> Result<()> {
    let only = |line: &Cursor, marks: &str| line.rest.chars().all(|c| marks.contains(c));
    let is_ruling = |line: &Cursor| line.rest.len() > 2 && only(line, "-=+|:─┼ \t");
    let is_row = |line: &&Cursor| !is_ruling(line) && !only(line, ",;\t ");
    let (separator, symbols) = read_header(body[0])?;
    let lines = body[1..].iter().filter(is_row);
    let rows: Vec<_> = lines.map(|&line| read_row(line, separator)).try_collect()?;
    if rows.is_empty() {
        let help = "write a production as `S -> aS | ε`, \
            or put a row such as `->q0 q1` under the symbols";
        return Err(body[0].refuse("this is not a grammar, and as a table it has no rows", help));
    }

    for (at, row) in rows.iter().enumerate() {
        if states.number(row.name.clone())? != at {
            let message = format!("state `{}` has a row already", row.name.0);
            return Err(Error::at(row.name.1.clone(), message));
        }
    }
    states.closed = true;
    for (state, row) in rows.into_iter().enumerate() {
        // A spreadsheet may pad its rows with blank cells.
        let is_padding = |cell: &Vec<_>| separator.is_some() && cell.is_empty();
        let spare = row.cells.get(symbols.len()..);
        if !spare.is_some_and(|spare| spare.iter().all(is_padding)) {
            let has = count(row.cells.len(), "cell");
            let needs = count(symbols.len(), "symbol");
            let message = format!("this row has {has}, but the header has {needs}");
            let help = "write `-` where there is no move, and `{q0,q1}` where there are several";
            return Err(row.line.refuse(message, help));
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
fn read_header(mut line: Cursor) -> Result<(Option<&'static str>, Vec<Symbol>)> {
    let (mut separator, mut symbols, mut is_first) = (None, Vec::new(), true);
    while !line.is_done() {
        let start = line;
        if let Some(mark) = SEPARATORS.into_iter().find(|&mark| line.eat(&[mark])) {
            if *separator.get_or_insert(mark) != mark {
                let error = Error::at(line.since(start), "the header has two kinds of separator");
                return Err(error.with_help(format!("for the symbol, write `'{mark}'`")));
            }
        } else if !(std::mem::take(&mut is_first) && eat_corner(&mut line)) {
            symbols.push(line.symbol()?);
        }
    }
    Ok((separator, symbols))
}

/// Reads the heading of the column of names, if there is one. Only there is `""` not ε.
fn eat_corner(line: &mut Cursor) -> bool {
    (line.peek(&["\"\",", "\"\";"]) && line.eat(&["\"\""]))
        || line.eat(&["\"state\"", "\"State\"", "\"δ\"", "Q ", "Q\t"])
        || line.word(CORNERS)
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
    if quoted {
        line.expect("\"")?;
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
