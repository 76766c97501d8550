//! `Stream` and `Reader`.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, Location, Reader, Stream, StreamError};

#[derive(Lexer, Debug, PartialEq, Clone, Copy)]
#[lexer(skip r"[ \r\n]+")]
enum Plain {
    #[regex(r"\w+")]
    Word,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[regex(r"<(?=[a-z]*>)")]
    Open,
    #[eof]
    End,
}

use Plain::{Assign, End, Equal, Open, Word};

/// A reader that gives these results, and then panics.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().expect("no more reads")?.read(buffer)
    }
}

fn reader<const N: usize>(script: [Result<&'static [u8], ErrorKind>; N]) -> Reader<Plain, Script> {
    Reader::new(Script(script.into()))
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let mut stream = Stream::<Plain>::new();
    let mut after = |chunk: &[u8]| {
        stream.feed(chunk);
        stream.tokens().flatten().collect::<Vec<_>>()
    };
    assert_eq!(after(b"\xEF\xBB"), []);
    assert_eq!(after(b"\xBFa\xC3"), []);
    assert_eq!(after(b"\xA9="), [Word]);
    assert_eq!(after(b"="), [Equal]);
    assert_eq!(after(b"=<ab"), [Assign]);
    assert_eq!(after(b"c"), []);
    assert_eq!(after(b">"), [Open, Word]);
    stream.finish();
    assert_eq!(stream.tokens().next(), Some(Ok(End)));
    assert_eq!((stream.span(), stream.is_done()), (14..14, false));
    assert_eq!(stream.tokens().next(), None);
    assert!(stream.is_done());
}

#[test]
fn a_reader_reads_only_when_it_must() {
    let mut lex = reader([Ok(b"a"), Err(ErrorKind::Interrupted), Ok(b"b ==")]);
    assert_eq!((lex.next(), lex.slice()), (Some(Ok(Word)), "ab"));
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Equal)), 3..5));
}

#[test]
fn a_failure_comes_after_the_tokens_before_it() {
    let io = |offset, kind: ErrorKind| {
        let error = kind.into();
        Err(StreamError::Io { offset, error })
    };
    let (blocked, reset) = (ErrorKind::WouldBlock, ErrorKind::ConnectionReset);
    assert_eq!(
        reader([Ok(b"a ="), Err(blocked), Ok(b"= b"), Err(reset)]).collect::<Vec<_>>(),
        [Ok(Word), io(3, blocked), Ok(Equal), Ok(Word), io(6, reset)]
    );
    for text in [
        &b"a b\xFFc"[..],
        b"a b\xE2\x82",
        b"a b\xE2\x82c",
        b"a b\x80",
    ] {
        for cut in 0..=text.len() {
            let items: Vec<_> = Reader::new(text[..cut].chain(&text[cut..])).collect();
            let invalid = Err(StreamError::InvalidUtf8 { offset: 3 });
            assert_eq!(items, [Ok(Word), Ok(Word), invalid]);
        }
    }
}

#[test]
fn the_limit_holds_however_the_input_is_cut() {
    let text = b"abcdefg abcdefghi j";
    for cut in 0..=text.len() {
        let input = text[..cut].chain(&text[cut..]);
        let items: Vec<_> = Reader::with_stream(Stream::new().with_limit(8), input).collect();
        let (offset, limit) = (8, 8);
        assert_eq!(
            items,
            [Ok(Word), Err(StreamError::TooLong { offset, limit })]
        );
    }
}

type Seen = Vec<(std::ops::Range<usize>, Location)>;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Seen, modes(Quoted))]
#[lexer(skip(r"[ \r\n]", |lex| lex.extras.push((lex.span(), lex.location()))))]
#[lexer(skip("'", |lex| { lex.more(); lex.push(CodedMode::Quoted) }))]
#[lexer(skip("[^']", |lex| lex.more(), mode = Quoted))]
enum Coded<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex(r"#[0-9]+", |lex| { lex.less(1); lex.slice() })]
    Mark(&'s str),
    #[token("'", mode = Quoted, pop)]
    Quoted(&'s str),
}

#[test]
fn callbacks_run_once_and_see_what_they_would_in_a_whole_source() {
    let text = format!(
        "{}\r\n{}",
        "é 'a\nb' #12\r\n\r".repeat(30),
        "é".repeat(200) + " x"
    );
    let (mut whole, mut expected) = (Coded::lexer(&text), Vec::new());
    while let Some(token) = whole.next() {
        expected.push(format!("{token:?} {:?} {}", whole.span(), whole.location()));
    }
    for length in [1, 2, 7, 300, 1000] {
        let (mut stream, mut found) = (Stream::<Coded>::new(), Vec::new());
        for chunk in text.as_bytes().chunks(length).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.feed(chunk),
                None => stream.finish(),
            }
            let mut tokens = stream.tokens();
            while let Some(token) = tokens.next() {
                found.push(format!(
                    "{token:?} {:?} {}",
                    tokens.span(),
                    tokens.location()
                ));
            }
        }
        assert_eq!((&found, stream.extras()), (&expected, &whole.extras));
    }
}

#[test]
fn lines_are_counted_in_text_that_was_dropped_unasked() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let long = "é ".repeat(150);
        let parts = ["a", "é", " ", "\n", "\r", "\r\n", &long];
        let text: String = (0..40).map(|_| parts[rng.usize(..7)]).collect();
        let (mut whole, mut stream) = (Plain::lexer(&text), Stream::<Plain>::new());
        for chunk in text.as_bytes().chunks(rng.usize(1..900)) {
            stream.feed(chunk);
            stream.tokens().for_each(drop);
        }
        stream.finish();
        stream.tokens().for_each(drop);
        whole.by_ref().for_each(drop);
        assert_eq!(stream.location(), whole.location());
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes)]
enum Framed {
    #[regex("[0-9]", |lex| {
        lex.bump(usize::from(lex.slice()[0] - b'0'));
        lex.slice()[1..].to_vec()
    })]
    Frame(Vec<u8>),
    #[token("?", |lex| lex.source().len())]
    Total(usize),
}

#[test]
fn a_callback_that_looks_outside_its_match_is_exact_or_an_error() {
    let scan = |text: &[u8], lookahead| {
        let mut stream = Stream::<Framed>::new().with_lookahead(lookahead);
        let mut items = Vec::new();
        for byte in text.chunks(1) {
            stream.feed(byte);
            items.extend(stream.tokens());
        }
        stream.finish();
        items.extend(stream.tokens());
        items
    };
    let frame = |bytes: &[u8]| Ok(Framed::Frame(bytes.into()));
    let refused = |offset| Err(StreamError::OutOfReach { offset });
    let text = b"01\xFF3a1c1d";
    assert_eq!(
        scan(text, 3),
        [frame(b""), frame(b"\xFF"), frame(b"a1c"), frame(b"d")]
    );
    assert_eq!(scan(text, 2), [frame(b""), frame(b"\xFF"), refused(3)]);
    assert_eq!(scan(text, 0), [frame(b""), refused(1)]);
    assert_eq!(scan(b"0?0", 9), [frame(b""), refused(1)]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Text), skip " ")]
#[lexer(skip("'", |lex| lex.more(), begin = Text), skip("[^']", |lex| lex.more(), mode = Text))]
enum Kept<'s> {
    #[token("'", mode = Text, begin = Initial)]
    Text,
    #[eof(mode = Text)]
    Unclosed(&'s str),
    #[eof]
    End,
    #[token("@", |lex| lex.more())]
    At,
}

#[test]
fn the_end_of_input_takes_the_text_that_more_kept() {
    let long = "é".repeat(400);
    for (text, expected) in [
        ("'ab''cd", r#"Text 0..4, Unclosed("'cd") 4..7"#),
        ("'", r#"Unclosed("'") 0..1"#),
        ("'a'", "Text 0..3, End 3..3"),
        ("@", "At 0..1, End 0..1"),
        ("@ ", "At 0..1, End 2..2"),
        (
            &format!("'{long}''{long}"),
            &format!(r#"Text 0..802, Unclosed("'{long}") 802..1603"#),
        ),
    ] {
        assert_eq!(crate::show(Kept::lexer(text)), expected);
        for length in [1, 3, 2000] {
            let (mut stream, mut found) = (Stream::<Kept>::new(), Vec::new());
            for chunk in text.as_bytes().chunks(length).map(Some).chain([None]) {
                match chunk {
                    Some(chunk) => stream.feed(chunk),
                    None => stream.finish(),
                }
                let mut tokens = stream.tokens();
                while let Some(token) = tokens.next() {
                    found.push(format!("{:?} {:?}", token.unwrap(), tokens.span()));
                }
            }
            assert_eq!(found.join(", "), expected, "in chunks of {length}");
        }
    }
}
