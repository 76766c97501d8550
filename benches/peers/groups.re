// The rules of groups.rs for re2c, with tags. The text ends in a NUL, which no token may contain,
// so the scanners check no bounds. Each gives the digest of the bounds of all groups.
#include <stddef.h>
#include <stdint.h>

typedef const unsigned char *Place;

#define TAKE(start, end) digest = digest * 31 + (uint64_t)((start) - text) + 7 * (uint64_t)((end) - text)

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:sentinel = 0;
    re2c:tags = 1;
*/

uint64_t re2c_log(Place text) {
    uint64_t digest = 0;
    Place YYCURSOR = text, YYMARKER, a, b, c, d, e, f, g, h, i, j, k, l, m;
    /*!stags:re2c:log format = "Place @@;"; */
    for (;;) {
        Place start = YYCURSOR;
        /*!local:re2c:log
            [\x00] { return digest; }
            *      { digest += 1; continue; }
            [0-9]+ ("." [0-9]+){3} @a " - " @b [^ \n\x00]+ @c " [" @d [^\]\n\x00]+ @e "] \"" @f [A-Z]+ @g " "
            @h [^ \n\x00]+ @i " HTTP/1." [01] "\" " @j [0-9]{3} @k " " @l [0-9]+ @m "\n" {
                TAKE(start, a); TAKE(b, c); TAKE(d, e); TAKE(f, g); TAKE(h, i); TAKE(j, k); TAKE(l, m);
                continue;
            }
        */
    }
}

uint64_t re2c_units(Place text) {
    uint64_t digest = 0;
    Place YYCURSOR = text, YYMARKER, a, b, c;
    /*!stags:re2c:units format = "Place @@;"; */
    for (;;) {
        Place start = YYCURSOR;
        /*!local:re2c:units
            [\x00]  { return digest; }
            *       { digest += 1; continue; }
            [ \n]+  { continue; }
            [0-9]+ ("." [0-9]+)? @a (@b [a-z%]+ @c)? {
                TAKE(start, a);
                if (b) TAKE(b, c);
                continue;
            }
        */
    }
}
