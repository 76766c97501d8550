%{
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Plus,
    Minus,
    Times,
    Over,
}
%}
%token Token
digits    [0-9]+
exponent  [eE][+-]?{digits}
%%
{digits}("."{digits})?{exponent}?   lex.slice().parse().ok().map(Token::Number)
"+"                                 Plus
"-"                                 Minus
"*"                                 Times
"/"                                 Over
[[:space:]]+                        ;
