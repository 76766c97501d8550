//! How a derived lexer reaches the engine.
//!
//! Users may implement [`Logos`] by hand, so that trait can ask for neither tables nor memory.

use lexgen_runtime::__private::{Cursor, Memory, Path, Step, Tables};

use crate::{Lexer, Logos, Span};

/// The failed walks that a lexer remembers at once, to stay linear where it backs up far.
const MEMO_LEN: usize = 16;

/// A token type that has tables.
pub trait Derived<'source>: Logos<'source, Source: AsRef<[u8]>> {
    /// Tables that [`fit`] gave.
    const TABLES: &'static Tables<'static>;
}

/// The memory of every lexer. None has modes or trailing context, so the memo and its copy are all.
#[derive(Clone, Default)]
pub struct Room([usize; 2 * MEMO_LEN]);

impl Memory for Room {
    fn new(_: &Tables<'_>) -> Self {
        Self::default()
    }

    /// Each lexer brings its own, so this one keeps the loops for any lexer out of the program.
    #[inline]
    fn path() -> Path {
        Path::PLAIN
    }

    #[inline]
    fn stack(&self) -> &[u16] {
        &[]
    }

    #[inline]
    fn parts(&mut self) -> (&mut [u16], &mut [usize]) {
        (&mut [], &mut self.0)
    }
}

/// A cursor for `Token` that has just yielded `span`.
#[inline]
pub fn cursor<'source, Token: Logos<'source>>(span: Span) -> Cursor<Room> {
    Cursor::with_memory(Room::default(), 0, span).with_path(Token::__path())
}

/// The same tables, asking for no more memory than a lexer has. They give the same tokens.
pub const fn fit(tables: &Tables<'static>) -> Tables<'static> {
    let mut tables = *tables;
    if tables.memo_len > MEMO_LEN {
        (tables.memo_len, tables.scratch_len) = (MEMO_LEN, 2 * MEMO_LEN);
    }
    tables
}

/// Finds the next match that is not skipped.
#[inline(always)]
pub fn advance<'source, Token: Derived<'source>>(lex: &mut Lexer<'source, Token>) -> Step {
    let source = lex.source().as_ref();
    lex.cursor.advance(Token::TABLES, source)
}
