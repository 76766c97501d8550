#![allow(dead_code)]
use lexgen::{Batch, Filter, Lexer, Scanner};

#[derive(Lexer, Clone, Copy)]
enum Unasked {
    #[token("a", |_| true)]
    A,
}

struct Holder(Batch<Unasked>);
//~ error @Batch@ a batch or document runs no callback

fn named(_: &mut Scanner<Steering>) {}

#[derive(Lexer)]
#[lexer(kinds)]
#[lexer(skip("s", |_| Err::<(), _>(())))]
//~ error @|_|@ the callback of a skip rule cannot return
enum Steering {
    #[token("a", |lex| lex.bump(1))]
    //~ error @bump@ KindsNeedsCallbacksThatOnlyRead
    A,
    #[token("b", |_| Filter::Emit(1_u8))]
    //~ error @|_|@ may skip the match or give another token
    B(u8),
    #[token("c", named)]
    //~ error @named@ cannot tell whether this function steers
    C,
}

fn main() {}
