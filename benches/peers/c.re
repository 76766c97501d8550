// The rules of lexers/c.rs for re2c, as a loop that serve.c includes. The text ends in a NUL,
// which no token may contain, so the scanner checks no bounds. Each action consumes its token
// in place, which is faster than returning it.
#define YIELD(kind) TAKE(kind, start, YYCURSOR); continue

for (const unsigned char *YYCURSOR = text, *YYMARKER;;) {
    const unsigned char *start = YYCURSOR;
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        exponent = [eE] [+-]? [0-9]+;
        hex      = [0-9a-fA-F];
        escape   = "\\" [^\n\x00];

        "\x00"            { break; }
        *                 { YIELD(UNMATCHED); }

        [ \t\r\n\v\f]+                                        { continue; }
        "\\" "\r"? "\n"                                       { continue; }
        "//" [^\n\x00]*                                       { continue; }
        "/*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/"   { continue; }

        "auto"            { YIELD(Auto); }
        "break"           { YIELD(Break); }
        "case"            { YIELD(Case); }
        "char"            { YIELD(Char); }
        "const"           { YIELD(Const); }
        "continue"        { YIELD(Continue); }
        "default"         { YIELD(Default); }
        "do"              { YIELD(Do); }
        "double"          { YIELD(Double); }
        "else"            { YIELD(Else); }
        "enum"            { YIELD(Enum); }
        "extern"          { YIELD(Extern); }
        "float"           { YIELD(Float); }
        "for"             { YIELD(For); }
        "goto"            { YIELD(Goto); }
        "if"              { YIELD(If); }
        "inline"          { YIELD(Inline); }
        "int"             { YIELD(Int); }
        "long"            { YIELD(Long); }
        "register"        { YIELD(Register); }
        "restrict"        { YIELD(Restrict); }
        "return"          { YIELD(Return); }
        "short"           { YIELD(Short); }
        "signed"          { YIELD(Signed); }
        "sizeof"          { YIELD(Sizeof); }
        "static"          { YIELD(Static); }
        "struct"          { YIELD(Struct); }
        "switch"          { YIELD(Switch); }
        "typedef"         { YIELD(Typedef); }
        "union"           { YIELD(Union); }
        "unsigned"        { YIELD(Unsigned); }
        "void"            { YIELD(Void); }
        "volatile"        { YIELD(Volatile); }
        "while"           { YIELD(While); }
        "_Alignas"        { YIELD(Alignas); }
        "_Alignof"        { YIELD(Alignof); }
        "_Atomic"         { YIELD(Atomic); }
        "_Bool"           { YIELD(Bool); }
        "_Complex"        { YIELD(Complex); }
        "_Generic"        { YIELD(Generic); }
        "_Imaginary"      { YIELD(Imaginary); }
        "_Noreturn"       { YIELD(Noreturn); }
        "_Static_assert"  { YIELD(StaticAssert); }
        "_Thread_local"   { YIELD(ThreadLocal); }

        [a-zA-Z_$] [a-zA-Z0-9_$]*                             { YIELD(Name); }
        ([0-9]+ | "0" [xX] hex+) [uUlL]*                      { YIELD(IntLiteral); }
        (([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]?
                                                              { YIELD(FloatLiteral); }
        "0" [xX] hex* "."? hex* [pP] [+-]? [0-9]+ [fFlL]?     { YIELD(FloatLiteral); }
        [LuU]? "'" ([^'\\\n\x00] | escape)+ "'"               { YIELD(CharLiteral); }
        ([LuU] | "u8")? ["] ([^"\\\n\x00] | escape | "\\\n")* ["]
                                                              { YIELD(StringLiteral); }

        "("               { YIELD(LParen); }
        ")"               { YIELD(RParen); }
        "["               { YIELD(LBracket); }
        "]"               { YIELD(RBracket); }
        "{"               { YIELD(LBrace); }
        "}"               { YIELD(RBrace); }
        "."               { YIELD(Dot); }
        "..."             { YIELD(Ellipsis); }
        "->"              { YIELD(Arrow); }
        "++"              { YIELD(PlusPlus); }
        "--"              { YIELD(MinusMinus); }
        "&"               { YIELD(Amp); }
        "*"               { YIELD(Star); }
        "+"               { YIELD(Plus); }
        "-"               { YIELD(Minus); }
        "~"               { YIELD(Tilde); }
        "!"               { YIELD(Bang); }
        "/"               { YIELD(Slash); }
        "%"               { YIELD(Percent); }
        "<<"              { YIELD(Shl); }
        ">>"              { YIELD(Shr); }
        "<"               { YIELD(Lt); }
        ">"               { YIELD(Gt); }
        "<="              { YIELD(Le); }
        ">="              { YIELD(Ge); }
        "=="              { YIELD(EqEq); }
        "!="              { YIELD(Ne); }
        "^"               { YIELD(Caret); }
        "|"               { YIELD(Pipe); }
        "&&"              { YIELD(AmpAmp); }
        "||"              { YIELD(PipePipe); }
        "?"               { YIELD(Question); }
        ":"               { YIELD(Colon); }
        ";"               { YIELD(Semi); }
        "="               { YIELD(Eq); }
        "*="              { YIELD(StarEq); }
        "/="              { YIELD(SlashEq); }
        "%="              { YIELD(PercentEq); }
        "+="              { YIELD(PlusEq); }
        "-="              { YIELD(MinusEq); }
        "<<="             { YIELD(ShlEq); }
        ">>="             { YIELD(ShrEq); }
        "&="              { YIELD(AmpEq); }
        "^="              { YIELD(CaretEq); }
        "|="              { YIELD(PipeEq); }
        ","               { YIELD(Comma); }
        "#"               { YIELD(Hash); }
        "##"              { YIELD(HashHash); }
    */
}
