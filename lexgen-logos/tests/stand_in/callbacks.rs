//! Callbacks, errors, extras and generics.

same!(returned_values, "1·2·99·a·b·c·d·e·f·g·h· ", {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum Fault {
        #[default]
        Other,
        Large,
        Odd(usize),
    }

    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::Large
        }
    }

    fn even<'s>(lex: &Lexer<'s, Token>) -> bool {
        lex.span().start.is_multiple_of(2)
    }

    fn filter(lex: &mut Lexer<Token>) -> FilterResult<usize, Fault> {
        match lex.span().start {
            start if start % 3 == 0 => FilterResult::Emit(start),
            start if start % 3 == 1 => FilterResult::Skip,
            start => FilterResult::Error(Fault::Odd(start)),
        }
    }

    #[derive(Logos, Debug)]
    #[logos(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[token("a", even)]
        Even,
        #[token("b", |lex| even(lex).then(|| lex.slice().to_owned()))]
        Maybe(String),
        #[token("c", callback = filter, priority = 4)]
        Filtered(usize),
        #[token("d", |lex| if even(lex) { Filter::Emit(()) } else { Filter::Skip })]
        Unit,
        #[token("e", |_| Token::Byte(0))]
        Whole,
        #[token("f", |lex| if even(lex) { Ok(Token::Even) } else { Err(Fault::Large) })]
        Either,
        #[token("g", |lex| if even(lex) { Ok(Skip) } else { Err(Fault::Large) })]
        Skipped,
        #[token("h", |_| ())]
        #[token(" ", logos::skip)]
        Nothing,
        NoRule(f32),
    }
});

same!(error_callback, "a·b·é·?·!·ab· ", {
    #[derive(Logos, Debug)]
    #[logos(error(String, |lex| lex.slice()) extras = usize)]
    #[logos(skip(" +", |lex| lex.extras += 1))]
    enum Token {
        #[regex("ab+", |lex| lex.slice().len().is_multiple_of(2))]
        Even,
        #[token("!", |_| None)]
        Never(u8),
    }
});

same!(skip_callbacks, "\n· ·\t·a·#", {
    fn line(lex: &mut Lexer<'_, Token>) -> Skip {
        lex.extras = (lex.extras.0 + 1, lex.span().end);
        Skip
    }

    fn fault(lex: &mut Lexer<'_, Token>) -> u8 {
        lex.span().len() as u8
    }

    #[derive(Logos, Debug)]
    #[logos(extras = (usize, usize), error(u32, callback = fault))]
    #[logos(skip("\n", line))]
    #[logos(skip("\t", callback = |lex| if lex.extras.0 > 1 { Err(7u8) } else { Ok(()) }))]
    #[logos(skip("[ a]", priority = 1))]
    enum Token {
        #[regex("a+", |lex| { let (line, start) = lex.extras; (line, lex.span().start - start) })]
        Word((usize, usize)),
    }
});

same!(bumps, "r\"·\"·a·é· ·/*·*/·#", {
    fn until(end: &'static str) -> impl Fn(&mut Lexer<'_, Token>) -> bool {
        move |lex| {
            let found = lex.remainder().find(end);
            lex.bump(found.map_or(lex.remainder().len(), |at| at + end.len()));
            found.is_some()
        }
    }

    #[derive(Logos, Debug)]
    #[logos(skip("#", |lex| lex.bump(lex.remainder().chars().next().map_or(0, char::len_utf8))))]
    enum Token {
        #[token("r\"", callback = until("\""))]
        Raw,
        #[token("/*", (until("*/")))]
        Comment,
        #[regex("[aé]+")]
        Word,
        #[token(" ")]
        Blank,
    }
});

same!(morphs, "\"·a·\\·b· ·{", {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(extras = u8)]
    enum Inner {
        #[regex(r#"[^"\\]+"#)]
        Text,
        #[regex(r"\\.", |lex| lex.extras = lex.extras.wrapping_add(1))]
        Escape,
        #[token("\"")]
        Close,
    }

    fn string(lex: &mut Lexer<'_, Token>) -> Option<usize> {
        let mut inner = lex.clone().morph::<Inner>();
        let parts = inner.position(|part| part == Ok(Inner::Close));
        *lex = inner.morph();
        parts
    }

    #[derive(Logos, Clone, Debug)]
    #[logos(extras = u8, skip " ")]
    enum Token {
        #[token("\"", string)]
        Text(usize),
        #[regex("[ab]", |lex| lex.clone().morph::<Inner>().next() == Some(Ok(Inner::Close)))]
        Peeked,
    }
});

same!(type_parameters, "a·1·b· ", {
    type Text<'a> = std::borrow::Cow<'a, str>;
    type Token<'a> = Generic<&'a str, Text<'a>, u64>;

    #[derive(Logos, Debug)]
    #[logos(type S = &str, type C = Text<'any>, type N = u64)]
    enum Generic<S, C, N: Copy> {
        #[regex("a+")]
        Name(S),
        #[regex("b+", |lex| std::borrow::Cow::Borrowed(lex.slice()))]
        Text(C),
        #[regex("1{1,5}", |lex| lex.slice().parse().ok())]
        Number(N),
    }
});

same!(source_lifetime_is_s, "a·b·?", {
    #[derive(Logos, Debug)]
    #[logos(extras = Option<&'s str>, error(Option<&'s str>, |lex| lex.extras))]
    enum Token<'input> {
        #[regex("a+", |lex| { let text: &'s str = lex.slice(); lex.extras = Some(text); text })]
        Name(&'input str),
    }
});

same!(named_lifetimes, "a·b·?", {
    type Token<'a> = Two<'static, 'a>;

    #[derive(Logos, Debug)]
    #[logos(lifetime = 'b, extras = &'a str)]
    enum Two<'a, 'b> {
        #[token("a", |lex| lex.extras)]
        Outer(&'a str),
        #[regex("b+")]
        Inner(&'b str),
    }
});

same!(unrelated_lifetime, "a·?", {
    type Token = Fixed<'static, &'static str>;

    #[derive(Logos, Debug)]
    #[logos(lifetime = none, type T = &'static str)]
    enum Fixed<'s, T> {
        #[token("a", |_| "one")]
        One(&'s str),
        #[token("aa", |_| "two")]
        Two(T),
    }
});
