//! The items of the crate, as programs use them.

twice! {
    use std::fmt::Debug;
    use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};

    use logos::source::Chunk;
    use logos::{Source, Span, SpannedIter};

    #[derive(Logos, Clone, Copy, Debug, PartialEq)]
    #[logos(crate = logos, extras = u8, skip " ", utf8 = true, export_dir = "target/graphs")]
    #[repr(u16)]
    pub enum Word {
        #[regex("[a-zé]+")] Word = 7,
        #[token(";")] End,
    }

    #[derive(Logos, Clone, Debug)]
    #[logos(extras = u32)]
    enum Letter {
        #[regex("(?s).")] Any,
    }

    #[derive(Logos, Debug)]
    enum NoRules {}

    /// Takes two bytes at a time.
    #[derive(Debug)]
    struct ByHand;

    impl<'s> Logos<'s> for ByHand {
        type Extras = ();
        type Source = Vec<u8>;
        type Error = ();

        fn lex(lex: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lex.remainder().get(1)?;
            lex.bump(2);
            Some(Ok(Self))
        }
    }

    /// Names that `lexgen::Scanner` has.
    trait Extension {
        fn peek(&mut self) -> u8 { 1 }
        fn mode(&self) -> u8 { 2 }
        fn push(&mut self, n: u8) -> u8 { n }
        fn location(&self) -> u8 { 4 }
        fn less(&self) -> u8 { 5 }
    }

    impl<'s, T: Logos<'s>> Extension for Lexer<'s, T> {}

    fn all<'s, T>(source: &'s T::Source) -> String
    where
        T: Logos<'s> + Debug,
        T::Extras: Default,
    {
        let (mut lex, error) = (T::lexer(source), T::Error::default());
        let mut text = format!("{:?} {}", error.clone() == error, source.len());
        while let Some(item) = lex.next() {
            let slice: <T::Source as Source>::Slice<'s> = lex.slice();
            text += &format!(" {item:?} {slice:?} {:?}", lex.span());
        }
        text
    }

    fn count<T: for<'s> Logos<'s, Source = str, Extras = u8>>(text: &str) -> usize {
        T::lexer(&text.repeat(2)).count()
    }

    pub fn generic_code() -> String {
        fn is_plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone>() {}
        is_plain::<Lexer<'_, Word>>();
        is_plain::<SpannedIter<'_, Word>>();
        let mut lex = Word::lexer("");
        let extended = [lex.peek(), lex.mode(), lex.push(3), lex.location(), lex.less()];
        let scans = [all::<Word>("ab ;?"), all::<NoRules>("aé"), all::<ByHand>(&b"abcde".to_vec())];
        format!("{extended:?} {scans:?} {} {:?}", count::<Word>("a;"), Word::lex(&mut Word::lexer("a")))
    }

    pub fn methods() -> String {
        let mut words = Word::lexer_with_extras("ab cd; é", 3).spanned();
        let first: Option<(Result<Word, ()>, Span)> = words.next();
        words.extras += 1;
        words.bump(2);
        let lex = Lexer::clone(&words);
        let morphed: [Lexer<'_, Letter>; 4] = [
            lex.clone().morph(),
            lex.clone().morph_with_extras(9),
            lex.clone().morph_map_extras(|n| u32::from(n) * 2),
            lex.clone().morph_default_extras(),
        ];
        let morphed = morphed.map(|mut lex| (lex.span(), lex.extras, lex.next(), lex.slice()));
        let partial = Lexer::<Letter>::partial_with_extras("ab; cd", 1).morph_default_extras::<Word>();
        let partial: Vec<_> = partial.spanned().collect();
        #[allow(deprecated)]
        let range = lex.range();
        let rest: Vec<_> = words.clone().collect();
        format!("{first:?} {lex:?} {range:?} {} {morphed:?} {partial:?} {rest:?}", words.source())
    }

    pub fn bad_bumps() -> [bool; 4] {
        [0, 1, 2, 3].map(|n| {
            let panic = catch_unwind(AssertUnwindSafe(|| Word::lexer("é").bump(n))).err();
            panic.is_some_and(|it| it.downcast_ref::<&str>().unwrap().contains("Invalid Lexer bump"))
        })
    }

    fn probe<S: Source + ?Sized>(source: &S) -> String {
        let at = |at| {
            let chunks = (source.read::<u8>(at), source.read::<&[u8; 2]>(at));
            let found = source.find_boundary(at.min(source.len()));
            format!("{chunks:?} {:?} {} {found}", source.slice(1..at), source.is_boundary(at))
        };
        format!("{:?} {}", [0, 1, 2, 3, 4, 5, usize::MAX].map(at), <&[u8; 3]>::SIZE)
    }

    pub fn sources() -> [String; 5] {
        let (text, bytes) = ("aéb", b"a\xFFb".as_slice());
        [probe(text), probe(bytes), probe(&text), probe(&text.to_owned()), probe(&Box::<[u8]>::from(bytes))]
    }
}

#[test]
fn generic_code() {
    assert_eq!(theirs::generic_code(), ours::generic_code());
}

/// The tokens would be the same on the general walk, so no other test would notice.
#[test]
fn a_derived_lexer_is_small_and_has_the_direct_tier() {
    use lexgen_logos::__private::{Derived, Tiers};

    const { assert!(<ours::Word as Derived>::Tiers::HAS_DIRECT) };
    assert!(size_of::<lexgen_logos::Lexer<ours::Word>>() <= 128);
}

#[test]
fn methods() {
    assert_eq!(theirs::methods(), ours::methods());
}

#[test]
fn bad_bumps() {
    assert_eq!(theirs::bad_bumps(), [false, true, false, true]);
    assert_eq!(ours::bad_bumps(), [false, true, false, true]);
}

#[test]
fn sources() {
    assert_eq!(theirs::sources(), ours::sources());
}
