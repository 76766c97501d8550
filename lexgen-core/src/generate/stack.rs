//! Gives syn a stack that suits the code it is to parse.
//!
//! syn recurses on what nests, and on long chains of operators. A bound on that is counted from the
//! tokens first, so that no Lex file can overflow the stack.

use std::ops::Range;
use std::{panic, thread};

use crate::diagnostic::Diagnostic;
use crate::lex::{self, Kind, error};

/// Code that nests deeper is refused. Its stack would take 256 MB of address space.
const MAX_DEPTH: usize = 4000;
/// An unoptimised syn takes about 50 KB for its costliest level, which is one of generics.
const STACK_PER_LEVEL: usize = 64 << 10;
/// Room for the callers of syn, which is 4 MB.
const SPARE_LEVELS: usize = 64;

/// Runs `parse` on a thread whose stack is deep enough for each of the `pieces` of `text`.
pub fn with_room_for<'a, T: Send>(
    text: &str,
    pieces: impl Iterator<Item = &'a Range<usize>>,
    parse: impl FnOnce() -> T + Send,
) -> Result<T, Diagnostic> {
    let deepest = pieces.map(|range| depth(text, range.clone())).max();
    let (depth, at) = deepest.unwrap_or_default();
    if depth > MAX_DEPTH {
        let message = format!("this code nests more than {MAX_DEPTH} deep");
        return Err(error(at..at, message));
    }
    let builder = thread::Builder::new().stack_size((depth + SPARE_LEVELS) * STACK_PER_LEVEL);
    thread::scope(|scope| match builder.spawn_scoped(scope, parse) {
        Ok(parser) => Ok(parser.join().unwrap_or_else(|it| panic::resume_unwind(it))),
        Err(cause) => {
            let message = format!("cannot start a thread to parse this code: {cause}");
            Err(error(at..at, message))
        }
    })
}

/// A bound on how deep the parser recurses in some code, and where it is reached: the number
/// of tokens in all the statements and list items that are open there.
fn depth(text: &str, range: Range<usize>) -> (usize, usize) {
    let mut outer = Vec::new();
    // A `;` brings the depth back to `base`, and a `,` to `floor`, which is higher within `<..>`
    // or `|..|`.
    let (mut base, mut floor, mut depth) = (0, 0, 0);
    let mut deepest = (0, range.start);
    let mut after_block = false;
    for token in lex::tokens(text, range).filter(|token| !token.is_trivia()) {
        let starts_item = matches!(token.kind, Kind::Word | Kind::Literal)
            && !matches!(token.text, "else" | "as");
        if token.text == ";" || after_block && starts_item {
            (floor, depth) = (base, base);
        }
        after_block = token.text == "}";
        depth += 1;
        match (token.kind, token.text) {
            (Kind::Open, _) => {
                outer.push((base, floor, depth));
                (base, floor) = (depth, depth);
            }
            (Kind::Close, _) => (base, floor, depth) = outer.pop().unwrap_or_default(),
            (_, "<" | "|") => floor = depth,
            (_, ",") => depth = floor,
            (_, ">") if text[..token.start].ends_with('=') => floor = base,
            _ => {}
        }
        deepest = deepest.max((depth, token.start));
    }
    deepest
}
