/* Anchors, trailing context, look-ahead and nested modes. */
%option extended
%x COMMENT
%%
^#[a-z]*        Directive
"if"/"("        If
[0-9]+/".."     From
[0-9]+\.?       Number
x+/x*y          Xs
a(?=a*b)        BeforeB
[a-z]           Letter
".."|"("        Mark
")"             { lex.pop() }
[ \n]+          ;
<*>"/*"         { lex.push(Mode::COMMENT) }
<COMMENT>{
  "*/"          { lex.pop() }
  .|\n          ;
  <<EOF>>       Unclosed
}
