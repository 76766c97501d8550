//! `Batch` and `Document`, and the kinds that they hold.

use std::cell::Cell;

use lexgen::{Batch, Document, EditError, Error, Lexer, Text};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kinds, extras = usize, modes(Comment), skip " +")]
#[lexer(skip("\n", |lex| lex.extras += 1))]
#[lexer(skip(r"/\*", mode = any, push = Comment), skip("(?s).", mode = Comment))]
#[lexer(skip(r"\*/", mode = any, pop))]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[token(";")]
    Semicolon,
    #[eof(mode = Comment)]
    Unclosed,
}

type Items = Vec<(Result<TokenKind, Error>, lexgen::Span)>;

fn plain(text: &str) -> Items {
    let items = Token::lexer(text).spanned();
    let kind = |token: Token| TokenKind::from(&token);
    items.map(|(item, span)| (item.map(kind), span)).collect()
}

const SAMPLE: &str = "é 12;\n/* a /* b */ ; */ x @ */ 7\n";

#[test]
fn a_batch_has_the_kinds_of_the_plain_loop() {
    let mut batch = Batch::<Token>::new();
    for text in [&SAMPLE.repeat(500), "", "\u{feff}a /*", SAMPLE] {
        batch.fill(text).unwrap();
        assert_eq!(batch.iter().collect::<Items>(), plain(text));
    }
    // No callback runs, so none refuses.
    batch.fill("256").unwrap();
    assert_eq!(batch.kinds(), [Ok(TokenKind::Number)]);
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_the_same_batch() {
    let text = SAMPLE.repeat(40_000);
    let (mut batch, expected) = (Batch::<Token>::new(), plain(&text));
    for threads in [0, 2, 9] {
        batch.fill_parallel(&text, threads).unwrap();
        assert!(batch.iter().eq(expected.iter().cloned()));
    }
}

/// A rope of short chunks that counts those read.
struct Counted<'a>(&'a str, Cell<usize>);

impl Text for Counted<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn bytes_at(&self, offset: usize) -> &[u8] {
        self.1.set(self.1.get() + 1);
        &self.0.as_bytes()[offset..self.0.len().min(offset + 16)]
    }
}

#[test]
fn an_edit_reads_little_even_in_a_long_comment() {
    let half = SAMPLE.repeat(1000);
    let mut text = format!("{half}/*{}*/{half}", " ;".repeat(20_000));
    let mut document = Document::<Token>::new(&text).unwrap();
    let last_half = text.len() - half.len();
    for (at, old, new) in [(last_half, 1, 1), (half.len() + 9000, 0, 0), (3, 0, 1)] {
        text.insert(at, 'z');
        let rope = Counted(&text, Cell::new(0));
        let change = document.edit(at..at, "z", &rope).unwrap();
        assert_eq!((change.old.len(), change.new.len()), (old, new));
        assert!(rope.1.get() < 60, "{} chunks", rope.1.get());
    }
    assert_eq!(document.tokens(..).collect::<Items>(), plain(&text));
    assert_eq!(
        document.tokens(1..=2).collect::<Items>(),
        plain(&text)[1..=2]
    );
    assert_eq!(document.tokens(usize::MAX..).count(), 0);
}

#[test]
fn a_wrong_edit_is_refused_and_changes_nothing() {
    let mut document = Document::<Token>::new("é b").unwrap();
    for (start, end, new, text, error) in [
        (4, 5, &b""[..], "é ", EditError::OutOfRange),
        (2, 1, b"", "é b", EditError::OutOfRange),
        (0, 0, b"x", "é b", EditError::Mismatch),
        (1, 1, b"x", "éx b", EditError::Mismatch),
        (1, 2, b"\xA8", "è b", EditError::InsideCharacter),
    ] {
        assert_eq!(document.edit(start..end, new, text), Err(error));
    }
    assert_eq!(document.tokens(..).collect::<Items>(), plain("é b"));
}

#[test]
fn a_text_of_four_gibibytes_is_refused_unread() {
    struct Huge;

    impl Text for Huge {
        fn byte_len(&self) -> usize {
            usize::MAX
        }

        fn bytes_at(&self, _: usize) -> &[u8] {
            panic!("it was read")
        }
    }

    if cfg!(target_pointer_width = "64") {
        let error = Document::<Token>::new(&Huge).unwrap_err();
        assert!(error.to_string().contains("4 GiB"));
    }
}
