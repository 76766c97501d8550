//! Named groups: `lex.group` and `#[captures]`.

use std::num::ParseIntError;

use lexgen::{Batch, Lexer, Reader, Span, Stream};

use crate::show;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", kinds)]
enum Token<'s> {
    #[captures(r"(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Measure { value: u8, unit: Option<&'s str> },
    #[regex(r#""(?<body>[^"]*)""#, |lex| lex.group("body"))]
    Text(&'s str),
    #[captures(r"@(?P<type>\w+)(:(?<n>-?\d+))?(?<tail>!)?")]
    #[captures(r"#(?<n>\d+)(?<tail>\W)(?<type>\w*)")]
    Name {
        r#type: String,
        n: Option<i32>,
        tail: Option<Span>,
    },
}

#[test]
fn fields_are_slices_spans_and_parsed_values() {
    let name = |name: &str, n, tail| Token::Name {
        r#type: name.into(),
        n,
        tail,
    };
    let text = "12px 7 \"é\" @añ:-3 @b! #1€é";
    let tokens: Vec<_> = Token::lexer(text).map(Result::unwrap).collect();
    let measure = |value, unit| Token::Measure { value, unit };
    let expected = [
        measure(12, Some("px")),
        measure(7, None),
        Token::Text("é"),
        name("añ", Some(-3), None),
        name("b", None, Some(22..23)),
        name("é", Some(1), Some(26..29)),
    ];
    assert_eq!(tokens, expected);
    assert_eq!(show(Token::lexer("256px @a:٣")), "Err 0..5, Err 6..11");

    let mut batch = Batch::<Token>::new();
    batch.fill("1a").unwrap();
    assert_eq!(batch.kinds(), [Ok(TokenKind::Measure)]);
}

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Other,
    Number(ParseIntError),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes, error = Fault, engine = tables)]
enum Bytes<'s> {
    #[captures(br"(?<a>[^,]*),(?<b>[a-z]+)(?<c>[\x80-\xff]*);")]
    Row { a: u8, b: bool, c: &'s [u8] },
}

#[test]
fn a_failed_parse_gives_its_own_error_where_that_converts() {
    let first = |text| Bytes::lexer(text).next().unwrap();
    let (a, b, c) = (1, true, &b"\xff"[..]);
    assert_eq!(first(&b"1,true\xff;"[..]), Ok(Bytes::Row { a, b, c }));
    assert!(matches!(first(b"x,true;"), Err(Fault::Number(_))));
    assert_eq!(first(b"1,maybe;"), Err(Fault::Other));
    assert_eq!(first(b"\xff,true;"), Err(Fault::Other));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(
    define word = "(?<w>[a-z]+)",
    define name("(?<n>a|ab|abc)(?<w>b*)", except = "a")
)]
enum Asked {
    #[regex("{word}(-{word})*", |lex| lex.less(1))]
    Words,
    #[regex(r"\$", |lex| { lex.more(); lexgen::Skip })]
    Kept,
    #[regex("<{name}(?<rest>[a-z]*)>", |lex| lex.bump(lex.remainder().len()))]
    Filtered,
    #[regex("=(?=(?<w>x))(?<x>x(?<x>y)z)")]
    Nested,
}

#[test]
fn groups_describe_the_match_and_not_what_became_of_it() {
    let group = |text, name| {
        let mut lex = Asked::lexer(text);
        assert_eq!(lex.group(name), None);
        lex.next();
        assert_eq!(
            lex.group(name),
            lex.clone().group_span(name).map(|it| &text[it])
        );
        lex.group(name)
    };
    assert_eq!(group("ab-cd-ef", "w"), Some("ef"));
    assert_eq!(group("$ab", "w"), Some("ab"));
    assert_eq!(group("ab", "n"), None);
    assert_eq!(group("?", "w"), None);
    assert_eq!(group("<abb>...", "w"), Some("bb"));
    assert_eq!(group("<abc>...", "rest"), Some("c"));
    assert_eq!(group("=xyz", "w"), None);
    assert_eq!(group("=xyz", "x"), Some("xyz"));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Ahead {
    #[regex(r"(?<call>f)(?= *\()|(?<name>f)")]
    Name,
    #[captures(r"\((?<inside>[a-z]*)\)")]
    Arguments { inside: Span },
}

#[test]
fn a_stream_waits_for_the_text_that_decides_a_group() {
    let text = "f   (ab) f   f() ".repeat(5);
    let expected = (0..5).flat_map(|n| {
        [
            Some(17 * n..17 * n + 1),
            None,
            None,
            Some(17 * n + 13..17 * n + 14),
            None,
        ]
    });
    let (mut stream, mut calls, mut tokens) = (Stream::<Ahead>::new(), Vec::new(), Vec::new());
    for byte in text.bytes() {
        stream.feed([byte]);
        let mut ready = stream.tokens();
        while let Some(token) = ready.next() {
            calls.push(ready.group_span("call"));
            tokens.push(token.unwrap());
        }
    }
    assert_eq!(calls, expected.collect::<Vec<_>>());
    assert!(Ahead::lexer(&text).map(Result::unwrap).eq(tokens));

    let mut reader = Reader::<Ahead, _>::new(text.as_bytes());
    assert!(reader.nth(1).is_some());
    assert_eq!(
        (reader.group("inside"), reader.group_span("inside")),
        (Some("ab"), Some(5..7))
    );
}
