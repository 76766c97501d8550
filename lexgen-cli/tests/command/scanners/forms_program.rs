//! Each form of a generated scanner gives the plain loop's tokens.

use library::forms::{self, Batch, Document, Error, Reader, Span, Token};

/// Tokens of two lifetimes cannot be compared as they are.
fn flat<'s>((item, span): (Result<Token<'s>, Error>, Span)) -> (Result<bool, Error>, Span) {
    (item.map(|token| token == Token::Name), span)
}

fn main() {
    let mut text = "a; /* b /* c */\n; */ d @\n".repeat(50_000);
    let plain: Vec<_> = forms::lexer(&text).spanned().map(flat).collect();
    assert_eq!(plain.len(), 200_000);
    let mut batch = Batch::new();
    batch.fill_parallel(&text, 3).unwrap();
    assert!(batch.iter().map(flat).eq(plain));

    text.truncate(2500);
    let (mut reader, mut kinds) = (Reader::new(text.as_bytes()), batch.kinds().iter());
    while let Some(tokens) = reader.read_tokens() {
        tokens.for_each(|token| {
            assert_eq!(
                format!("{:?}", token.ok()),
                format!("{:?}", kinds.next().unwrap().ok())
            )
        });
    }
    assert_eq!(kinds.len(), 200_000 - 400);

    let mut items = library::owned::Reader::new(text.as_bytes());
    assert!(library::owned::lexer(&text).all(|token| token.ok() == items.next().unwrap().ok()));
    assert!(items.next().is_none());

    let mut document = Document::new(&text).unwrap();
    text.replace_range(3..5, "");
    assert_eq!(document.edit(3..5, "", &text).unwrap().new, 2..6);
    assert!(document
        .tokens(..)
        .map(flat)
        .eq(forms::lexer(&text).spanned().map(flat)));
}
