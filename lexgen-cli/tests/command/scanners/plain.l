%option forbid-unsafe backend=sparse
%x COMMENT
%%
"if"                          If
[a-z]+                        Name
[0-9]+                        { if lex.slice().len() > 1 { Token::Long } else { Token::Short } }
"+"                           |
"-"                           type
[ \t\r\n]+                    ;
"/*"                          { lex.push(Mode::COMMENT) }
<COMMENT>{
  "/*"                        { lex.push(Mode::COMMENT) }
  "*/"                        { lex.pop() }
  .|\n                        ;
  <<EOF>>                     Unclosed
}
