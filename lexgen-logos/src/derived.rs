//! How a derived lexer reaches the engine.
//!
//! Users may implement [`Logos`] by hand, so that trait can ask for neither tables nor memory.

use lexgen_runtime::__private::{Step, Tiers};

use crate::lexer::{Lexer, Logos};

/// A token type that has tables.
pub trait Derived<'source>: Logos<'source, Source: AsRef<[u8]>> {
    /// Its tables, and the code for them.
    type Tiers: Tiers + Default;
}

/// Finds the next match that is not skipped.
#[inline(always)]
pub fn advance<'source, Token: Derived<'source>>(lex: &mut Lexer<'source, Token>) -> Step {
    let source = lex.source().as_ref();
    lex.cursor.advance(&Token::Tiers::default(), source)
}
