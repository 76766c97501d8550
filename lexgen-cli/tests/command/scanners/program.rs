//! Checks the tokens of the scanners in `library.rs`.

use library::actions::{self, Fault, ScanError, State, Tok};
use library::plain::{self, Error, Lexer, Mode, Token};

fn main() {
    let mut lex: plain::Scanner<'_> = plain::lexer("if x /* /* */ */\n12 3-@/*");
    assert_eq!(lex.peek(), Some(Ok(Token::If)));
    let tokens: Vec<_> = lex.by_ref().take(3).flatten().collect();
    assert_eq!(tokens, [Token::If, Token::Name, Token::Long]);
    assert_eq!((lex.slice(), lex.span(), lex.location().line), ("12", 17..19, 2));
    assert_eq!(lex.mode(), Mode::INITIAL);
    let rest: Vec<_> = lex.collect();
    assert_eq!(rest, [Ok(Token::Short), Ok(Token::r#type), Err(Error::Unmatched), Ok(Token::Unclosed)]);
    let branches: Vec<_> = plain::lexer("#a#b#c").collect();
    assert_eq!(branches, [Ok(Token::Early), Ok(Token::Wrapped), Err(Error::Unmatched)]);
    let _: plain::Scanner<'_, Token> = Token::lexer("");

    let refused = Err(Fault::Scan(ScanError::Unmatched));
    for (input, expected) in [
        ("ab 7 300", vec![Ok(Tok::Name("ab")), Ok(Tok::Int(7)), Err(Fault::Int)]),
        ("+1+300#2#300", vec![Ok(Tok::Int(1)), Err(Fault::Int), Ok(Tok::Int(2)), refused.clone()]),
        ("?y?n!E", vec![Ok(Tok::Name("?")), refused.clone(), Err(Fault::Own), Ok(Tok::Error)]),
        ("FeFsGN@", vec![Ok(Tok::Open), refused.clone(), refused]),
        ("PE", vec![Ok(Tok::Open), Ok(Tok::Pending), Ok(Tok::Error)]),
        ("RtRsReRx", vec![Ok(Tok::Close), Err(Fault::Own), Ok(Tok::Text("}"))]),
        ("SL5Mab", vec![Ok(Tok::Text("two\n  lines")), Ok(Tok::Int(5)), Ok(Tok::Name("Mab"))]),
        // The `push` in the code must be made once.
        ("(xy))", vec![Ok(Tok::Open), Ok(Tok::Name("xy")), Ok(Tok::Close), Err(Fault::Scan(ScanError::StackUnderflow))]),
    ] {
        let state = State { lines: 0, pending: false };
        let mut items: Vec<_> = actions::lexer_with_extras(input, state).collect();
        assert_eq!(items.pop(), Some(Ok(Tok::End)), "{input}");
        assert_eq!(items, expected, "{input}");
    }
    // `<<EOF>>` takes the text that `more` has kept.
    let mut lex = actions::lexer_with_extras("a MM", State { lines: 0, pending: false });
    assert_eq!((lex.nth(1), lex.slice()), (Some(Ok(Tok::End)), "MM"));
    let mut lex = actions::lexer_with_extras("\n\n(", State { lines: 1, pending: false });
    assert_eq!((lex.next(), lex.extras.lines), (Some(Ok(Tok::Open)), 13));
}
