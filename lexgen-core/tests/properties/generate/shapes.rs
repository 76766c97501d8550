//! The rules that real languages have, each with near misses: shapes that an analysis of
//! the DFA might take for the common one.

pub const SPACES: &[&str] = &[
    r"[ \t\r\n]+",
    r"[ \t\r\n]+",
    r"[ \t\r\n\x0B\x0C]+",
    r"[ \t\n]",
    r"[ \t]+",
    r"[ \t]+",
    r" +",
    r" ",
    r"\s+",
    r"[\x00- ]+",
    r"[ \t\n,]+",
    r"[ \n\x{a0}\x{feff}]+",
    r"([ \t\n]|\\\n)+",
    r"([ \t]|\\\r?\n)+",
    r"([ \t\n]|\r\n)+",
    r"([ \t\n]|#[^\n]*)+",
    r"([ \n]|/\*([^*]|\*+[^*/])*\*+/)+",
    r"[ \n]{1,3}",
    r"[ \n]{2,}",
    r"(  )+",
    r" [ \t]*",
    r"[ \n][ ]*",
    r" +\n?",
    r" +é?",
    r"[ \n]+[A-M]?",
    r" +([0-4\x00]|\.\.)?",
];

/// Rules that start with white space or end in it.
pub const LINES: &[&str] = &[
    r"\n",
    r"\n",
    r"\r?\n",
    r"\r\n|\r|\n",
    r"\n+",
    r"\n[ \t]*",
    r"(\r?\n[ \t]*)+",
    r"[ \t]*\n",
    r"\n\n",
    r"\n[ \t]*#[a-z]+",
    r"\\\r?\n",
    r" +\(",
    r"\t",
    r"    ",
];

/// The space and the line ends of a language in which indentation counts.
pub const BLANKS: &[&str] = &[r"[ \t]+", r"[ \t]+", " +", r"[ \t\r]+", r"([ \t]|\\\n)+"];
pub const INDENTS: &[&str] = &[
    r"\n[ \t]*",
    r"\n[ \t]*",
    r"\n *",
    r"\n\t*",
    r"\n+",
    r"\n[ \t\n]*",
    r"\r?\n[ \t]*",
    r"(\n *)+",
    r"\n[ \t]*(#[^\n]*)?",
];

/// Operators that a program may make up, as in Haskell and OCaml.
pub const OPERATOR_RUNS: &[&str] = &[
    r"[+*/<>=!&|-]+",
    r"[!#$%&*+./<=>?@\\^|~:-]+",
    r"[+*/<>=!&|.:?]+",
    r"[+*<>=&|][+*/<>=!&|.:?-]*",
    r"[+*/<>=!&|→-]+",
];

pub const NAMES: &[&str] = &[
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_$][a-zA-Z0-9_$]*",
    r"[a-zA-Z_][a-zA-Z0-9_$]*",
    r"[a-zA-Z_][a-zA-Z0-9_-]*",
    r"-?[a-zA-Z_][a-zA-Z0-9_-]*",
    r"[a-zA-Z]+(-[a-zA-Z0-9]+)*",
    r"[a-zA-Z_][a-zA-Z0-9_]*[!?]?",
    r"[a-zA-Z_][a-zA-Z0-9_']*",
    r"[a-zA-Z_][a-zA-Z0-9_]*(\.[a-z]+)*",
    r"[a-z]+",
    r"[a-z.]+",
    r"[a-zA-Z_À-ÖØ-öа-я一-鿿𝒜][a-zA-Z0-9_À-ÖØ-öа-я一-鿿𝒜·]*",
    r"[a-zA-Z_ſ\x{7ff}-\x{800}\x{212a}\x{d7ff}-\x{e000}][a-zA-Z0-9_ſé\x{7ff}-\x{800}\x{212a}]*",
    r"[a-zA-Z_][a-zA-Z0-4_]*",
    r"[a-zA-Y_][a-zA-Y0-9_]*",
    r"[a-z][a-z0-9]*",
    r"[a-z_][a-zA-Z0-9_]*",
    r"[a-zA-Z0-9_]+",
    r"[a-zA-Z_][a-zA-Z0-9_]+",
    r"[a-zA-Z_][a-zA-Z0-9_]{0,9}",
    r"[a-zA-Z_]([a-zA-Z0-9_]*[a-zA-Z0-9])?",
    r"([a-zA-Z_]|\\u[0-9a-f]{2})([a-zA-Z0-9_]|\\u[0-9a-f]{2})*",
    r"[a-zA-Z_\x{80}-\x{10FFFF}][a-zA-Z0-9_\x{80}-\x{10FFFF}]*",
    r"[a-zA-Z_é-ÿα-ω][a-zA-Z0-9_é-ÿα-ω\x{301}]*",
    r"[a-zA-Z_\x00][a-zA-Z0-9_\x00]*",
    r"[a-zA-Z@\[\]`{}_][a-zA-Z0-9@\[\]`{}_\x10-\x19\x7f]*",
    r#"[^ \t\r\n()";]+"#,
    r"[a-zA-Z+*/<=>!?-][a-zA-Z0-9+*/<=>!?.-]*",
];

/// Apart from the others because they are slow to compile.
pub const UNICODE_NAMES: &[&str] = &[
    r"[\p{XID_Start}_]\p{XID_Continue}*",
    r"\p{XID_Start}\p{XID_Continue}*|_\p{XID_Continue}+",
    r"[a-zA-Z_]\w*",
];

/// Rules that share bytes with names.
pub const OTHER_WORDS: &[&str] = &[
    r"[A-Z][a-zA-Z0-9_]*",
    r"[A-Z][A-Z0-9_]+",
    r"[A-ZÀ-Ö][a-zA-Z0-9_À-ÖØ-ö]*",
    r"λ|[0-9]+[µé]",
    r"[$@%][a-zA-Z_][a-zA-Z0-9_]*",
    r"\$[0-9]+",
    r"'[a-z_][a-z0-9_]*",
    r"#[ \t]*[a-z]+",
    r"r#[a-z]+",
    r":[a-z]+",
    r"[a-z_]+!",
    r"[a-zA-Z_][a-zA-Z0-9_]*:",
    r"[a-z]+\(",
    r"[a-z]+ *=",
    r"[a-z]+://[a-z./]+",
    r"[iu](8|16|32|64)",
    r"[rx][0-9]+",
    r"__[a-z]+__",
    r"[a-z]+_t",
    r"[a-z]{17}",
    r"is +not|else if",
    r"_",
];

/// What may stand before a name in one token.
pub const MARKS: &[&str] = &[
    r"\$",
    r"[@.]",
    r"\$+",
    r"\$[0-9]*",
    r"@[0-9_]*",
    r":[0-9]?",
    r"[0-9]+",
    r"_[0-9]*",
];

pub const INTEGERS: &[&str] = &[
    "[0-9]+",
    "[0-9]+",
    "(0|[1-9][0-9]*)",
    "[0-9][0-9_]*",
    "[0-9]+(_[0-9]+)*",
    "[0-9]{1,4}",
];
pub const SIGNS: &[&str] = &["", "", "", "-?", "[+-]?"];
pub const FRACTIONS: &[&str] = &[r"\.[0-9]+", r"\.[0-9]+", r"\.[0-9]*", r"[.,][0-9][0-9_]*"];
pub const EXPONENTS: &[&str] = &["", "([eE][+-]?[0-9]+)?", "([eE][+-]?[0-9]+)?", "(e[0-9])?"];
pub const SUFFIXES: &[&str] = &["", "", "", "[uUlL]*", "(f32|f64|u8)?", "[a-z]*", "%?"];
pub const OTHER_NUMBERS: &[&str] = &[
    "0[xX][0-9a-fA-F]+",
    "0[0-7]+",
    "0b[01_]+",
    "[0-9][0-9a-f]*h",
    r"\.[0-9]+",
    r"\.?[0-9]([0-9a-zA-Z_.]|[eE][+-])*",
    "[0-9]{4}-[0-9]{2}",
    "[0-9]+'[bh][0-9a-f]+",
    "0",
    "42",
];

pub const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\n]|\\(?s:.))*""#,
    r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
    r#""[^"]*""#,
    r#""[^"]+""#,
    r#""([ !#-~][^"]*)?""#,
    r#""[^"\\\t\n\ré]*""#,
    r#""[^"\n]*"?"#,
    r#""[^"\n]*"[a-z]*"#,
    r#""[^"\n]*":"#,
    r#""[ !#-~]*""#,
    r#""[^"\x{2028}é]*""#,
    r#""[^"]{0,20}""#,
    r#"".*""#,
    r#""""([^"]|"[^"]|""[^"])*""""#,
    r#"(b|r|br|u8)?"([^"\\]|\\.)*""#,
    r#"[bB]"[^"]*""#,
    r##"r#"([^"]|"+[^"#])*"+#"##,
    r#"[a-z]+"[^"]*""#,
    r"'([^']|'')*'",
    r"'([^'\\\n]|\\.)'",
    r"[LuxX]?'([^'\\]|\\.)+'",
    r"`[^`$]*(`|\$\{)",
    r"\[[^\]]*\]",
    r"<[^>]*>",
    r"/([^/\\\n*]|\\.)+/[gim]*",
];

pub const COMMENTS: &[&str] = &[
    r"//[^\n]*",
    r"//.*",
    r"//[^\r\n]*",
    r"//[^\n]*\n",
    r"//([^\n\\]|\\(?s:.))*",
    r"///[^\n]*",
    r"#[^\n]*",
    r"#[^\n\x00]*\n?",
    r"--[^\n]*",
    r";[^\n\x{2028}]*",
    r"%[ -~]*",
    r"(?i:rem) [^\n]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
    r"/\*(?s:.)*?\*/",
    r"/\*\*([^*]|\*+[^*/])*\*+/",
    r"<!--(?s:.)*?-->",
    r"--\[\[(?s:.)*?\]\]",
    r"\(\*([^*]|\*+[^*)])*\*+\)",
    r"\{[^}]*\}",
    r"#([^*\n]|\*+[^*/\n])*(\*+/)?",
];

/// The three parts of a line comment.
pub const OPENERS: &[&str] = &[
    "//", "//", "#", "#", "--", ";", "%", "<!", "'", r"\\", "//?",
];
pub const BODIES: &[&str] = &[
    r"[^\n]*",
    r"[^\n]*",
    r"[^\n]*",
    r"[^\r\n]*",
    r"[^\r\n]*",
    r"[^\n]+",
    r"([^/!\n][^\n]*)?",
    r"[^\né]*",
];
pub const LINE_ENDS: &[&str] = &[
    "",
    "",
    "",
    "",
    r"\n",
    r"\n?",
    r"(\r?\n)?",
    r"[\r\n]*",
    r"(\n *)?",
];

/// Rules for a byte source.
pub const BINARY: &[&str] = &[
    r#""(?-u:[^"\\])*""#,
    r"#(?-u:[^\n])*",
    r"(?-u:[a-zA-Z_\x80-\xFF])(?-u:[a-zA-Z0-9_\x80-\xFF])*",
    r"(?-u:[\x80-\xBF])+",
    r"(?-u:[ \xA0])+",
    r"(?-u:\xFF)(?s-u:.)",
    r"'(?-u:[^'\xFE])*'",
];

/// Rules that take what the others leave.
pub const LEFTOVERS: &[&str] = &[
    "(?s:.)",
    ".",
    r"[^\x00-\x7f]+",
    r"\x00",
    "[→≤×]",
    r"[+*/<>=!&|-]+",
];

pub const PUNCTUATION: &[u8] = b"(){}[];,.:+-*/%<>=!&|^~?@#$\\";
pub const OPERATOR_BYTES: &[u8] = b"<>=<>=.:+-*/!&|?";
