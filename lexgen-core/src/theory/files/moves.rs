//! An automaton as a list of moves, one a line, in any of the forms that textbooks use:
//! `q0 a -> q1`, `q0 a q1`, `q0 -a-> q1`, `q0 -> q1 : a` or `δ(q0, a) = q1`.

use super::cursor::{ARROWS, Cursor, Symbol};
use super::states::{States, all_mentions, mention};
use crate::theory::error::Result;

const HELP: &str = "write a move as `q0 a -> q1`; a table needs `->` before its start state's row";

pub fn read<'a>(body: &[Cursor<'a>], states: &mut States<'a>) -> Result<()> {
    let result = body.iter().try_for_each(|&line| read_move(line, states));
    result.map_err(|error| match (error.range(), error.help()) {
        (Some(_), None) => error.with_help(HELP),
        _ => error,
    })
}

fn read_move<'a>(mut line: Cursor<'a>, states: &mut States<'a>) -> Result<()> {
    let function = line.eat(&["δ(", "δ (", "Δ(", "delta(", "d(", "("]);
    let from = states.number(mention(&mut line)?)?;
    if line.eat(ARROWS) {
        let target = mention(&mut line)?;
        if !(line.eat(&[":"]) || line.word(&["on"]) || line.is_spaced()) {
            return Err(line.expected("`:` and a symbol"));
        }
        let symbols = symbols(&mut line, false)?;
        if !line.is_done() {
            return Err(line.expected("the end of the line"));
        }
        return states.connect(from, &symbols, vec![target]);
    }
    line.eat(&[","]);
    // A dash is the shaft of an arrow only where the symbol follows at once.
    let mut shaft = line;
    if shaft.eat(&["--", "-"]) && !shaft.is_spaced() && !shaft.peek(&[",", ")", "->"]) {
        line = shaft;
    }
    let symbols = symbols(&mut line, true)?;
    if function {
        line.expect(")")?;
    }
    let _ = line.eat(ARROWS) || line.eat(&["=", ",", ":"]);
    if line.is_done() {
        return Err(line.expected("the state that the move leads to"));
    }
    states.connect(from, &symbols, all_mentions(line)?)
}

/// Symbols joined by commas. In `q0, a, q1` no arrow follows, and the second comma ends the list.
fn symbols(line: &mut Cursor, target_follows: bool) -> Result<Vec<Symbol>> {
    let mut found = vec![line.symbol()?];
    let is_plain = !target_follows || line.has_arrow() || line.rest.contains('=');
    let mut ahead = *line;
    while ahead.eat(&[","]) {
        match ahead.symbol() {
            symbol if is_plain => found.push(symbol?),
            Ok(symbol) if ahead.is_spaced() && !ahead.is_done() => found.push(symbol),
            _ => break,
        }
        *line = ahead;
    }
    Ok(found)
}
