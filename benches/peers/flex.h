// The loop that serve.c includes, over the scanner that flex makes of c.l.
YY_BUFFER_STATE buffer = yy_scan_buffer((char *)text, length + 2);
for (int kind; (kind = yylex()) != END;) {
    const unsigned char *start = (const unsigned char *)yytext;
    TAKE(kind, start, start + yyleng);
}
yy_delete_buffer(buffer);
