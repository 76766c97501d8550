//! `seek`, `location_at`, `morph_with_extras`, and sharing between threads.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Batch, Document, Lexer, Location, Reader, Scanner, Stream, StreamError};

use crate::show;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = u32, modes(Inner))]
enum Token {
    #[regex(r"\p{Alphabetic}+")]
    Word,
    #[regex(r"\A#")]
    First,
    #[regex(r"(?m)^-")]
    Item,
    #[token("(", push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
}

/// The location of `offset`, counted from the start.
fn counted(text: &str, offset: usize) -> Location {
    let offset = (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let cut_pair = text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
    let before = text[..offset - usize::from(cut_pair)].trim_start_matches('\u{feff}');
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    Location {
        line: 1 + before.matches('\n').count(),
        column: 1 + usize::from(cut_pair) + before.rsplit('\n').next().unwrap().chars().count(),
    }
}

#[test]
fn seek_goes_both_ways_and_after_the_end() {
    let mut lex = Token::lexer("\u{feff}#a -\n-é");
    let all = "First 3..4, Word 4..5, Err 6..7, Item 8..9, Word 9..11";
    assert_eq!(lex.by_ref().count(), 5);
    for (offset, rest) in [
        (8, &all[33..]),
        (0, all),
        (3, all),
        (5, &all[23..]),
        (11, ""),
    ] {
        lex.seek(offset);
        assert_eq!(lex.span(), offset..offset);
        assert_eq!(show(lex.clone()), rest);
    }
}

#[test]
fn seek_keeps_the_modes_and_extras_and_cancels_more() {
    let mut lex = Token::lexer_with_extras("(a)b", 7);
    lex.next();
    lex.more();
    lex.seek(2);
    assert_eq!((lex.mode(), lex.extras), (TokenMode::Inner, 7));
    assert_eq!(show(lex), "Close 2..3, Word 3..4");
}

#[test]
fn seek_drops_what_was_found_ahead() {
    let text = "one two three ".repeat(500);
    let spans: Vec<_> = Token::lexer(&text).spanned().map(|it| it.1).collect();
    let (mut lex, mut random) = (Token::lexer(&text), fastrand::Rng::with_seed(1));
    for _ in 0..50 {
        let first = random.usize(..spans.len());
        lex.seek(spans[first].start);
        for span in spans[first..].iter().take(random.usize(..400)) {
            assert_eq!((lex.next(), &lex.span()), (Some(Ok(Token::Word)), span));
        }
    }
}

#[test]
fn a_refused_offset_changes_nothing() {
    let mut lex = Token::lexer("a é");
    lex.next();
    for offset in [3, 5, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| lex.seek(offset))).is_err());
    }
    assert!(catch_unwind(AssertUnwindSafe(|| lex.location_at(5))).is_err());
    assert_eq!((lex.span(), show(lex)), (0..1, "Word 2..4".into()));
}

#[test]
fn threads_locate_any_offset_in_any_order() {
    let text = format!("\u{feff}{}", "aé\r\n\n€ b\rc".repeat(20));
    let (text, lex) = (&text, &Token::lexer(&text));
    std::thread::scope(|scope| {
        for mut random in (0..3).map(fastrand::Rng::with_seed) {
            scope.spawn(move || {
                for offset in (0..2000).map(|_| random.usize(..=text.len())) {
                    assert_eq!(lex.location_at(offset), counted(text, offset), "{offset}");
                }
            });
        }
    });
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s")]
enum Quoted {
    #[regex("'[^']*'", |lex| (lex.location_at(lex.span().end - 1), lex.location()))]
    Text((Location, Location)),
    #[token("ab", |lex| lex.seek(lex.span().start + 1))]
    Half,
    #[token("b")]
    Rest,
    #[token("<", |lex| lex.seek(0))]
    Back,
}

#[test]
fn a_stream_reaches_within_the_token_and_no_further_back() {
    let text = " 'a\nb' ab 'c\r\n\nd'  'e'".repeat(9);
    for size in 1..9 {
        let (mut stream, mut items) = (Stream::<Quoted>::new(), Vec::new());
        for chunk in text.as_bytes().chunks(size) {
            stream.feed(chunk);
            items.extend(stream.tokens().map(Result::unwrap));
        }
        assert!(Quoted::lexer(&text).map(Result::unwrap).eq(items));
        stream.feed("<");
        let last = stream.tokens().next();
        assert!(matches!(last, Some(Err(StreamError::OutOfReach { .. }))));
    }
}

#[test]
fn morph_with_extras_needs_no_conversion() {
    let mut lex = Quoted::lexer("b c");
    lex.next();
    let lex = lex.morph_with_extras::<Token>(9);
    assert_eq!((lex.extras, lex.span()), (9, 0..1));
    assert_eq!(show(lex), "Word 2..3");
}

#[test]
fn all_that_holds_tokens_is_send_and_sync() {
    fn is_shared<T: Send + Sync>(value: T) -> T {
        value
    }
    // Generic code may rely on it too.
    fn scanner<'s, T: Lexer<'s, Extras: Send + Sync>>(lex: Scanner<'s, T>) -> Scanner<'s, T> {
        is_shared(lex)
    }
    assert_eq!(scanner(Token::lexer("a")).count(), 1);
    is_shared(Stream::<Token>::new());
    is_shared(Reader::<Token, _>::new(&b""[..]));
    is_shared(Batch::<Token>::new());
    is_shared(Document::<Token>::new("").unwrap());
}
