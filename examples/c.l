/* C's preprocessing tokens, with keywords apart. Try it:
     lexgen run examples/c.l examples/sample.c

   It scans bytes, since C files come in any encoding. */
%option bytes extended
%x COMMENT HEADER

splice     \\\r?\n
escape     {splice}|\\[^\r\n]
prefix     u8|[uUL]
letter     [a-zA-Z_$\x80-\xff]
digit      [0-9]
name       {letter}({letter}|{digit})*
bom        \xef\xbb\xbf
%%
([ \t\r\n\v\f]|{splice})+|{bom}       ;
"//"({splice}|.)*                     ;

"/*"                                  { lex.begin(Mode::COMMENT) }
<COMMENT>{
  [^*]+|"*"                           ;
  "*/"                                { lex.begin(Mode::INITIAL) }
  <<EOF>>                             UnclosedComment
}

  /* Only after `#include` is `<stdio.h>` one token. */
"#"[ \t]*include/[ \t]*"<"            { lex.begin(Mode::HEADER); Include }
<HEADER>{
  [ \t]+                              ;
  "<"[^>\n]*">"?                      { lex.begin(Mode::INITIAL); Header }
}

auto|break|case|char|const|continue   |
default|do|double|else|enum|extern    |
float|for|goto|if|inline|int|long     |
register|restrict|return|short        |
signed|sizeof|static|struct|switch    |
typedef|union|unsigned|void|volatile  |
while|_Alignas|_Alignof|_Atomic|_Bool |
_Complex|_Generic|_Noreturn           |
_Static_assert|_Thread_local          Keyword

{name}{-}({bom}.*)                    Name
"."?{digit}([0-9a-zA-Z_.]|[eEpP][+-])*  Number
{prefix}?'([^'\\\n]|{escape})+'       Character
{prefix}?\"([^"\\\n]|{escape})*\"     String

[][(){}.,;:?~#]|"..."|"##"|"->"       |
"++"|"--"|"&&"|"||"                   |
([-+*/%&|^!=<>]|"<<"|">>")=?          Punctuator
