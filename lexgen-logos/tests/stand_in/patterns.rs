//! Patterns, priorities and error spans.

same!(keywords, "if·in·int·i·x·_·9· ·\n·é·?", {
    #[derive(Logos, Debug)]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex("[a-z_][a-z0-9_]*")]
        Name,
        #[token("if")]
        If,
        #[token("in")]
        #[token("int")]
        In,
        #[regex("[0-9]+")]
        Number,
    }
});

same!(backing_up, ".·..·1·e·E+·-·>·=·<·0x·f·_", {
    #[derive(Logos, Debug)]
    enum Token {
        #[token(".")]
        Dot,
        #[token("...")]
        Ellipsis,
        #[token("<")]
        Less,
        #[token("<=>")]
        Compare,
        #[token("->>")]
        Arrow,
        #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number,
        #[regex("0x[0-9a-f]{2,4}(_[0-9a-f]{2})*")]
        Hex,
    }
});

same!(
    long_errors,
    "\"·\\·a·é·€·😀·\n·/*·*/·*·/·//·'·aaaaaaaaaaaaaaaaaaaaaaaa",
    {
        #[derive(Logos, Debug)]
        #[logos(skip(r"//.*", allow_greedy = true))]
        enum Token<'a> {
            #[regex(r#""([^"\\\n]|\\["\\a])*""#)]
            Text(&'a str),
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[regex("'[^']'")]
            Character,
            #[token("/")]
            Slash,
        }
    }
);

same!(priorities, "é·a·b·c·ab·€·1", {
    #[derive(Logos, Debug)]
    enum Token {
        // A literal counts its bytes, and a regex its characters.
        #[token("é")]
        Literal,
        #[regex("[é€]", priority = 3)]
        Class,
        #[regex("€")]
        Euro,
        #[regex("a(b|cc)+")]
        Choice,
        #[regex("[abc]+")]
        Run,
        #[regex("(ab){2,}", priority = 1)]
        Low,
        #[token("c", priority = 9)]
        High,
        #[regex("(?s).", priority = 0)]
        Other,
    }
});

same!(
    cases,
    "k·K·\u{212A}·s·ſ·S·ß·É·é·σ·ς·Σ·.·x· ",
    {
        #[derive(Logos, Debug)]
        #[logos(skip " ")]
        enum Token {
            #[token("ks", ignore(case))]
            Word,
            #[token("é.", ignore(case) priority = 20)]
            Dotted,
            #[regex("[σß]+", ignore(case))]
            Greek,
            #[regex("(?i)x(?-i)k")]
            Mixed,
            #[token(b"s", ignore(case))]
            Ascii,
        }
    }
);

same!(
    unicode_classes,
    "a·α·Ж·٣·3·_· ·\u{A0}·\u{2028}·😀",
    {
        #[derive(Logos, Debug)]
        #[logos(skip r"\s")]
        enum Token {
            #[regex(r"[\p{Greek}&&\p{Ll}]+")]
            Greek,
            #[regex(r"\d")]
            Digit,
            #[regex(r"[[:alpha:]_]\u{416}?")]
            Letter,
        }
    }
);

same!(subpatterns, "0·7·a·F·_·x·X·.· ·#·(·u·?", {
    #[derive(Logos, Debug)]
    #[logos(subpattern digit = "[0-9]", subpattern hex = "(?&digit)|[a-f]")]
    #[logos(subpattern unused = "z*", subpattern blank = b" ", skip "(?&blank)")]
    enum Token {
        #[regex("(?&digit)+")]
        Number,
        #[regex("0x(?&hex)+", ignore(case))]
        Hex,
        #[regex(r"\.(?&hex){2}")]
        Pair,
    }
});

same!(pasted_subpatterns, "0·7·a·b· ·_·#·(·u·?·<·>", {
    #[derive(Logos, Debug)]
    #[logos(subpattern digit = "0-9", subpattern pair = "a b", subpattern pairs = "(?x)(?&pair)+")]
    enum Token {
        #[regex("[_(?&digit)]+")]
        InClass,
        #[regex("(?x) < (?&pair) > # a comment")]
        Verbose,
        #[regex("(?&pair)")]
        Plain,
        #[regex("#(?&pairs)")]
        Nested,
    }
});

same!(line_ends, "a·b·if·\n·\r\n· ·#·-", [false], {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a+$", priority = 9)]
        Last,
        #[regex("(?m)[ab]+$", priority = 5)]
        EndsLine,
        #[regex("[ab]")]
        Letter,
        #[regex(r"#[ab]*(\n|\z)")]
        Comment,
        #[regex(r"(?mR)-$")]
        Dash,
    }
});

same!(word_edges, "if·i·f·x·1·é· ·-·_", [false], {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"if(?-u:\b)")]
        If,
        #[regex(r"[0-9]+(?-u:\B)")]
        Prefix,
        #[regex(r"x(?-u:\b)[- ]")]
        Within,
        #[regex(r"_(?-u:\b{end})")]
        End,
        #[token("i")]
        I,
    }
});

same!(last_lazy_repeats, "//·#·a·b·\n· ·;", {
    #[derive(Logos, Debug)]
    #[logos(subpattern rest = r"[^\n]*?")]
    enum Token {
        #[regex("//.*?")]
        Comment,
        #[regex(r"#(?&rest)\n?")]
        Line,
        #[regex("a+?|;b??")]
        Run,
    }
});

same!(
    bytes,
    b"\xFF\xC2\xB7\x00\xC2\xB7a\xC2\xB7A\xC2\xB7\xC3\xC2\xB7\xA9\xC2\xB7\xC3\xA9\xC2\xB7<\xC2\xB7>",
    {
        #[derive(Logos, Debug)]
        #[logos(utf8 = false, subpattern high = b"[\x80-\xFF]")]
        enum Token<'a> {
            #[token(b"\xFF\0")]
            Magic,
            #[regex(b"<[^>]*>")]
            Tag(&'a [u8]),
            #[regex(b"a(?&high)", ignore(case))]
            High,
            // Bytes that spell one character have the priority of one.
            #[regex(b"\xC3\xA9")]
            Spelt,
            #[regex("[éa]", priority = 3)]
            Class,
            #[regex(r"(?-u)\x00[^\x00]")]
            Escape,
        }
    }
);

same!(bytes_in_text, "é·a·b·€· ", {
    #[derive(Logos, Debug)]
    enum Token {
        #[token(b"ab")]
        Pair,
        #[token(b"\xE2\x82\xAC")]
        Euro,
        #[regex(b"(\xC3\xA9)+[ab]")]
        Spelt,
        #[regex(r"(?-u) \xC3\xA9")]
        Escaped,
    }
});

same!(
    many_failed_walks_at_once,
    "a·aaaaaaaaaaaaaaaaaaaaaaa·aaaaaaa·b",
    {
        #[derive(Logos, Debug)]
        enum Token {
            #[token("a")]
            One,
            #[regex("(a{23})+b")]
            Many,
        }
    }
);
