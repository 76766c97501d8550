%option forbid-unsafe backend=sparse
%x COMMENT
%%
"if"                          If
[a-z]+                        Name
[0-9]+                        { if lex.slice().len() > 1 { Token::Long } else { Short } }
"#".                          { match lex.slice() { "#a" => return Early, "#b" => Some(Wrapped), _ => None } }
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
