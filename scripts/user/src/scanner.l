%{
#[derive(Debug)]
pub enum Token { Let, Name, Int(u32) }
%}
%token Token
%%
"let"    Let
[a-z]+   Name
[0-9]+   lex.slice().parse().ok().map(Token::Int)
" "+     ;
