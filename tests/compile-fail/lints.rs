use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(order = declared, define spare = "x", modes(Lost))]
//~ warning @spare@ no rule uses ... allow(unused_definition)
//~ warning @Lost@ allow(unreachable_mode)
enum Warned {
    #[regex("[a-z]+", mode = any)]
    Name,
    #[token("while")]
    //~ warning @"while"@ never match ... "[a-z]+" ... allow(unreachable_rule)
    While,
    #[token("if", allow(unreachable_rule))]
    If,
    #[regex("-(?=-*>)")]
    //~ warning @"-@ allow(quadratic_lookahead)
    Dash,
}

#[derive(Lexer)]
#[lexer(order = declared, define spare = "x", modes(Lost))]
#[lexer(allow(unused_definition, unreachable_mode), allow(unreachable_rule, quadratic_lookahead))]
enum Allowed {
    #[regex("[a-z]+", mode = any)]
    Name,
    #[token("while")]
    While,
    #[regex("-(?=-*>)")]
    Dash,
}

fn main() {
    let _ = (Warned::lexer("").next(), Allowed::lexer("").next());
}
