use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(order = declared, define spare = "x", modes(Lost))]
//~ warning @spare@ no rule uses ... as `{spare}` ... allow(unused_definition)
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

#[derive(Lexer)]
enum Patterns {
    #[token("[0-9]+")]
    //~ warning @"@ looks like a pattern ... #[regex( ... allow(pattern_as_token)
    #[token("[a-z]")]
    //~ warning @"@ looks like a pattern
    #[token(r"\s+")]
    //~ warning @r"@ looks like a pattern
    #[token(r"\d{4}")]
    //~ warning @r"@ looks like a pattern
    #[token("[ \t]*")]
    //~ warning @"@ looks like a pattern
    #[token("'[^']'")]
    //~ warning @"@ looks like a pattern
    #[token("//.*")]
    //~ warning @"@ looks like a pattern
    #[token("true|false")]
    //~ warning @"@ looks like a pattern
    #[token(r"\p{L}")]
    //~ warning @r"@ looks like a pattern
    #[token("(?i)select")]
    //~ warning @"@ looks like a pattern
    Mistaken,
    #[token("[1-9]", allow(pattern_as_token))]
    #[token("[]")]
    #[token("[]?")]
    #[token("[*]")]
    #[token("[->]")]
    #[token("[^")]
    #[token("<![CDATA[")]
    #[token("[[:alpha:]]")]
    #[token(".*")]
    #[token(".*=")]
    #[token("..+")]
    #[token("|")]
    #[token("||")]
    #[token("|>")]
    #[token("c++")]
    #[token("(?:")]
    #[token(r"\d")]
    #[token(r"\(")]
    #[token(r"\section*")]
    Meant,
}

#[derive(Lexer)]
#[lexer(error = String, skip(" ", lexgen::skip))]
//~ warning @String@ an empty `String` ... error(String, |lex| ... allow(empty_error)
enum Silent {
    #[regex("[0-9]", |lex| lex.slice().parse().ok())]
    Digit(#[allow(dead_code)] u8),
}

#[derive(Lexer)]
#[lexer(error = &'static str)]
//~ warning @&@ an empty `&str`
enum Borrowed {}

#[derive(Lexer)]
#[lexer(error = std::string::String)]
//~ warning @std@ an empty `String`
enum Qualified {}

#[derive(Lexer)]
#[lexer(error(String, |lex| lex.slice().into()))]
enum Worded {}

#[derive(Lexer)]
#[lexer(error = String)]
enum WordedByRule {
    #[token("\t", |_| Err("a tab"))]
    Tab,
}

fn main() {
    let _ = (Patterns::lexer(""), Silent::lexer(""), Borrowed::lexer(""), Qualified::lexer(""));
    let _ = (Worded::lexer(""), WordedByRule::lexer(""));
    let _ = (Warned::lexer("").next(), Allowed::lexer("").next());
}
