//! The adaptors for parsers, and the offside rule.

use lexgen::{Error, IndentError, Layout, Lexer, Offside, SpannedError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\\r?\n", skip r"/\*(?s:.*?)\*/")]
enum Token {
    #[regex("[a-z]+|'[^']*'")]
    Word,
    #[regex("<[^>]*>")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\r\n?|\n|;|,\n *")]
    Newline,
    Indent,
    Dedent,
    #[eof]
    End,
}

impl Offside for Token {
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const NEWLINE: Self = Self::Newline;

    fn layout(&self) -> Layout {
        match self {
            Self::Newline => Layout::Newline,
            Self::Open => Layout::Open,
            Self::Close => Layout::Close,
            Self::Comment => Layout::Comment,
            _ => Layout::Other,
        }
    }
}

/// The items before `End`, with `;` for a newline and braces for blocks.
fn blocks(source: &str) -> String {
    let items = Token::lexer(source)
        .indented()
        .map(|(item, span)| match item {
            Ok(Token::Newline) => ";".into(),
            Ok(Token::Indent) => "{".into(),
            Ok(Token::Dedent) => "}".into(),
            Ok(Token::End) => "$".into(),
            Ok(_) => source[span].into(),
            Err(error) => format!("[{error:?} {span:?}]"),
        });
    let all: String = items.collect();
    all.strip_suffix('$').expect("`End` comes last").into()
}

#[test]
fn triples_and_collections_keep_the_spans_of_errors() {
    let error = SpannedError {
        error: Error::Unmatched,
        span: 3..5,
    };
    assert_eq!(error.to_string(), "unexpected input at 3..5");
    let triples: Vec<_> = Token::lexer("ab é(").triples().collect();
    let expected = [
        Ok((0, Token::Word, 2)),
        Err(error.clone()),
        Ok((5, Token::Open, 6)),
        Ok((6, Token::End, 6)),
    ];
    assert_eq!(triples, expected);

    let (tokens, errors): (Vec<_>, Vec<_>) = Token::lexer("ab é(").tokens_and_errors();
    assert_eq!(
        tokens,
        [(Token::Word, 0..2), (Token::Open, 5..6), (Token::End, 6..6)]
    );
    assert_eq!(errors, [error]);
}

#[test]
fn blocks_are_the_same_however_the_file_was_saved() {
    for (source, expected) in [
        ("", ""),
        ("\n  \n\t# c", ""),
        ("a", "a;"),
        ("  a\nb", "{a;}b;"),
        ("a\n b\n   c\n   d\ne", "a;{b;{c;d;}}e;"),
        ("a\n b\n  c\n d\n  e", "a;{b;{c;}d;{e;}}"),
        ("a\n\tb\n\t  c\n\td", "a;{b;{c;}d;}"),
        ("a\n\tb\nc\n  d", "a;{b;}c;{d;}"),
        ("a\n  b\n\n# c\n\t\n      # d\n  e # f", "a;{b;e;}"),
        ("a\n  b\n<c>\n     <d>\n  <e> f", "a;{b;<c><d><e>f;}"),
        ("a\n  (b\nc (\n\td)\n      e)\n  f", "a;{(bc(d)e);f;}"),
        ("a\n  (b\nc", "a;{(bc;}"),
        ("a)\n  b", "a);{b;}"),
        (
            "a\n  b /*\n*/ c\n  /*\n     */ d\n/* */\n  e",
            "a;{bc;d;e;}",
        ),
        ("a\n  b\n\x0C\n\x0C  c", "a;{b;c;}"),
        ("a\n  b;   c\n  d", "a;{b;c;d;}"),
    ] {
        for ending in ["\n", "\r\n", "\r", " \t\n"] {
            for (bom, tail) in [("", ""), ("\u{FEFF}", "\n"), ("", "\n\n   ")] {
                let saved = format!("{bom}{source}{tail}").replace('\n', ending);
                assert_eq!(blocks(&saved), expected, "{saved:?}");
            }
        }
    }
}

#[test]
fn only_a_newline_token_ends_a_line() {
    assert_eq!(blocks("a \\\n    b\nc"), "ab;c;");
    assert_eq!(blocks("a 'x\n  y' b\nc"), "a'x\n  y'b;c;");
    assert_eq!(blocks("a,\n  b,\n  /**/ c,\nd"), "a;{b;c;}d;");
}

#[test]
fn scanning_goes_on_after_bad_indentation() {
    for (source, expected) in [
        (
            "a\n    b\n  c\n  d\ne",
            "a;{b;[InconsistentDedent 8..10]c;d;}e;",
        ),
        (
            "a\n  b\n    c\n d",
            "a;{b;{c;[InconsistentDedent 12..13]}d;}",
        ),
        (
            "a\n\tb\n        c\n\td",
            "a;{b;[InconsistentTabs 5..13]c;d;}",
        ),
        ("a\n  b\n\tc", "a;{b;[InconsistentTabs 6..7]c;}"),
        ("a\n  ?\nb", "a;{[Scan(Unmatched) 4..5];}b;"),
    ] {
        assert_eq!(blocks(source), expected, "{source:?}");
    }
}

#[test]
fn added_tokens_have_spans() {
    use Token::*;
    let (tokens, errors): (Vec<_>, Vec<_>) = Token::lexer("a\n  b\r\nc\n d")
        .indented()
        .tokens_and_errors();
    assert_eq!(errors, []);
    let added: Vec<_> = tokens
        .into_iter()
        .filter(|(token, _)| *token != Word)
        .collect();
    let expected = [
        (Newline, 1..2),
        (Indent, 2..4),
        (Newline, 5..7),
        (Dedent, 7..7),
        (Newline, 8..9),
        (Indent, 9..10),
        (Newline, 11..11),
        (Dedent, 11..11),
        (End, 11..11),
    ];
    assert_eq!(added, expected);
}

#[test]
fn blocks_nest_256_deep() {
    let stairs = |depth| String::from_iter((0..=depth).map(|width| " ".repeat(width) + "a\n"));
    let expected = format!("a;{}{}", "{a;".repeat(256), "}".repeat(256));
    assert_eq!(blocks(&stairs(256)), expected);

    let source = stairs(257);
    let errors = Token::lexer(&source).indented().triples();
    let errors: Vec<_> = errors.filter_map(Result::err).collect();
    let span = source.len() - 259..source.len() - 2;
    assert_eq!(
        errors,
        [SpannedError {
            error: IndentError::TooDeep,
            span
        }]
    );
    assert_eq!(
        errors[0].error.to_string(),
        "blocks are nested more than 256 deep"
    );
}

#[test]
fn any_input_gives_balanced_blocks_and_ordered_spans() {
    let pieces = [
        "a", "\n", "\n ", "\n  ", "\r\n", " ", "\t", "(", ")", "<c>", "#", "?", ";", ",\n ",
        "/*\n*/", "\\\n",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let source: String = (0..rng.usize(..24))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let mut lex = Token::lexer(&source).indented();
        let (mut depth, mut end, mut in_line) = (0, 0, false);
        for (item, span) in lex.by_ref() {
            let Ok(token) = item else {
                in_line |= matches!(item, Err(IndentError::Scan(_)));
                continue;
            };
            assert!(end <= span.start && span.start <= span.end, "{source:?}");
            end = span.end;
            match token {
                Token::Indent | Token::Dedent | Token::End => assert!(!in_line, "{source:?}"),
                Token::Newline => assert!(std::mem::take(&mut in_line), "{source:?}"),
                Token::Comment => {}
                _ => in_line = true,
            }
            depth += i32::from(token == Token::Indent) - i32::from(token == Token::Dedent);
            assert!(depth >= 0, "{source:?}");
        }
        assert_eq!((depth, lex.next()), (0, None), "{source:?}");
    }
}

#[test]
fn a_clone_goes_on_from_the_same_item() {
    let mut lex = Token::lexer("a\n b\n  c\nd").indented();
    assert_eq!(lex.nth(2), Some((Ok(Token::Indent), 2..3)));
    assert_eq!(lex.scanner().location().to_string(), "2:2");
    assert_eq!(Vec::from_iter(lex.clone()), Vec::from_iter(lex));
}
