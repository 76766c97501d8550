//! Compiles the same code against logos and against the stand-in, and compares what it does.

/// The items twice, in the modules `theirs` and `ours`, each with its own `logos`.
macro_rules! twice {
    ($($item:tt)*) => {
        #[allow(dead_code, unused_imports)]
        mod theirs {
            use logos::{Filter, FilterResult, Lexer, Logos, Skip};
            $($item)*
        }
        #[allow(dead_code, unused_imports)]
        mod ours {
            use lexgen_logos as logos;
            use logos::{Filter, FilterResult, Lexer, Logos, Skip};
            $($item)*
        }
    };
}

/// A test that the items' `Token` scans alike under both, on random joins of the pieces.
///
/// `$ways` lists how the source is given: `false` for whole, `true` for partial.
macro_rules! same {
    ($name:ident, $pieces:expr, { $($item:tt)* }) => {
        same!($name, $pieces, [false, true], { $($item)* });
    };
    ($name:ident, $pieces:expr, $ways:expr, { $($item:tt)* }) => {
        mod $name {
            twice! {
                $($item)*

                pub fn trace(input: &[u8], partial: bool) -> Vec<String> {
                    let source = $crate::compare::Input::of(input);
                    let mut lex: Lexer<'_, Token> =
                        if partial { Lexer::new_partial(source) } else { Lexer::new(source) };
                    let (mut lines, mut ends) = (Vec::new(), 0);
                    while ends < 2 {
                        let item = lex.next();
                        ends += usize::from(item.is_none());
                        let (span, rest) = (lex.span(), lex.remainder().len());
                        lines.push(format!("{item:?} {span:?} {:?} {rest} {:?}", lex.slice(), lex.extras));
                    }
                    lines
                }
            }

            #[test]
            fn scans_as_logos_does() {
                $crate::compare::check(&$pieces, &$ways, theirs::trace, ours::trace);
            }
        }
    };
}

/// A source, from bytes that are right for it.
pub trait Input {
    fn of(bytes: &[u8]) -> &Self;
}

impl Input for str {
    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl Input for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

type Trace = fn(&[u8], bool) -> Vec<String>;

/// `pieces` are parted by `·`.
pub fn check(pieces: &impl AsRef<[u8]>, ways: &[bool], theirs: Trace, ours: Trace) {
    let (mut rest, mut pieces) = (pieces.as_ref(), vec!["\u{FEFF}".as_bytes()]);
    while let Some(end) = rest.windows(2).position(|pair| pair == "·".as_bytes()) {
        pieces.push(&rest[..end]);
        rest = &rest[end + 2..];
    }
    pieces.push(rest);
    let mut rng = fastrand::Rng::with_seed(16);
    let mut tokens = 0;
    for round in 0..100 {
        // The long ones reach the engine's vector code.
        let length = rng.usize(..if round % 10 == 9 { 300 } else { 10 });
        let chosen = (0..length).map(|_| pieces[rng.usize(..pieces.len())]);
        let input = chosen.collect::<Vec<_>>().concat();
        for &partial in ways {
            let (wanted, found) = (theirs(&input, partial), ours(&input, partial));
            for (wanted, found) in wanted.iter().zip(&found) {
                let input = input.escape_ascii();
                assert_eq!(wanted, found, "on \"{input}\", partial: {partial}");
                tokens += usize::from(found.starts_with("Some(Ok"));
            }
            assert_eq!(wanted.len(), found.len());
        }
    }
    assert!(tokens > 0, "the pieces make no token");
}
