//! `#[fallback]`.

use lexgen::{Batch, Document, Lexer, Stream};

use crate::show;

macro_rules! template {
    ($name:ident, $($option:tt)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(skip "~", modes(Tag), $($option)*)]
        enum $name {
            #[fallback]
            Text,
            #[token("{{", push = Tag)]
            Open,
            #[token("}}", mode = Tag, pop)]
            Close,
            #[token("name", mode = Tag)]
            Name,
            #[regex("<[^>\n]*>")]
            #[regex(r"\bé\b")]
            Markup,
        }
    };
}
template!(Auto, engine = auto);
template!(Sparse, engine = tables, backend = sparse);

#[test]
fn text_runs_up_to_the_next_match() {
    for (text, tokens) in [
        (
            "a {b {{name}}",
            "Text 0..5, Open 5..7, Name 7..11, Close 11..13",
        ),
        ("{<a<b>{", "Text 0..1, Markup 1..6, Text 6..7"),
        ("<a{{", "Text 0..2, Open 2..4"),
        ("a~b", "Text 0..1, Text 2..3"),
        ("aé é.", "Text 0..4, Markup 4..6, Text 6..7"),
        // A mode with no fallback has its errors.
        ("{{nam}}", "Open 0..2, Err 2..5, Close 5..7"),
        ("", ""),
    ] {
        assert_eq!(show(Auto::lexer(text)), tokens);
        assert_eq!(show(Sparse::lexer(text)), tokens);
    }
}

#[test]
fn streams_batches_and_documents_agree() {
    let mut random = fastrand::Rng::with_seed(3);
    let long = "x".repeat(300);
    let parts = [
        "{", "{{name}}", "<", ">", "\n", "é", " ", "~", "text", &long,
    ];
    for _ in 0..200 {
        let text: String = (0..40).map(|_| random.choice(parts).unwrap()).collect();
        let whole: Vec<_> = Auto::lexer(&text).spanned().collect();
        assert_eq!(show(Auto::lexer(&text)), show(Sparse::lexer(&text)));

        let mut batch = Batch::<Auto>::new();
        batch.fill(&text).unwrap();
        assert!(batch.iter().eq(whole.clone()));
        assert!(
            Document::<Auto>::new(&text)
                .unwrap()
                .tokens(..)
                .eq(whole.clone())
        );

        let (mut stream, mut spans) = (Stream::<Auto>::new(), Vec::new());
        for chunk in text.as_bytes().chunks(random.usize(1..40)).chain([&[][..]]) {
            match chunk {
                [] => stream.finish(),
                _ => stream.feed(chunk),
            }
            let mut tokens = stream.tokens();
            while tokens.next().is_some() {
                spans.push(tokens.span().start as usize..tokens.span().end as usize);
            }
        }
        assert!(whole.into_iter().map(|it| it.1).eq(spans));
    }
}

#[test]
fn a_stream_gives_the_text_as_soon_as_a_rule_matches() {
    let mut stream = Stream::<Auto>::new();
    for byte in b"a <b\n { {" {
        stream.feed([*byte]);
        assert_eq!(stream.tokens().count(), 0);
    }
    stream.feed("{");
    assert_eq!(stream.tokens().next().unwrap().unwrap(), Auto::Text);
    assert_eq!(stream.span(), 0..8);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes, modes(After, Last))]
enum Arguments<'s> {
    #[fallback(begin = After)]
    Bytes(&'s [u8]),
    #[fallback(|lex| lex.slice().len(), mode = After, begin = Last)]
    Length(usize),
    #[fallback(lexgen::skip, mode = Last)]
    #[token(",", mode = any)]
    Comma,
}

#[test]
fn it_takes_a_callback_and_the_mode_arguments() {
    assert_eq!(
        show(Arguments::lexer(b"\xff\x80,abc,de,f")),
        "Bytes([255, 128]) 0..2, Comma 2..3, Length(3) 3..6, Comma 6..7, Comma 9..10"
    );
}

#[derive(Lexer, Debug)]
enum Alone {
    #[fallback]
    All,
}

#[test]
fn with_no_other_rule_it_takes_everything() {
    assert_eq!(show(Alone::lexer("a é")), "All 0..4");
}
