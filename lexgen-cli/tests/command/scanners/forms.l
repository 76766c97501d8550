%option stream parallel relex
%token Token<'s>
%x COMMENT
%{
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Name,
    Semicolon,
    Unused(&'s str),
}
%}
%%
[a-z]+          Name
;               Semicolon
[ \n]+          ;
<*>"/*"         { lex.push(Mode::COMMENT) }
<COMMENT>"*/"   { lex.pop() }
<COMMENT>.|\n   ;
