use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", |lex| lex.slice() lex.span())]
    //~ error @lex.span@ no rules expected
    A,
    #[token("b", |lex| { let = 3; })]
    //~ error @= 3@ expected pattern
    B,
    #[token("c", |lex| lex.slice() + * / 2)]
    //~ error @/ 2@ expected expression
    C,
    #[token("d", radix(16 10))]
    //~ error @10@ expected one of
    D,
}

fn radix(_: u32, _: u32) -> fn(&mut lexgen::Scanner<'_, Token>) {
    |_| ()
}

fn main() {
    Token::lexer("a").count();
}
