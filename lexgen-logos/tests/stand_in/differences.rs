//! Each difference that the manual lists, and what logos 0.15 allowed.

use lexgen_core::derive::{LOGOS, LOGOS_EXPORTING, expand};
use lexgen_logos::{Lexer, Logos};

twice! {
    #[derive(Logos)]
    pub enum Lazy {
        #[regex(r"/\*.*?\*/")] Comment,
    }

    #[derive(Logos)]
    #[logos(skip("a", ignore(case)))]
    pub enum CaselessSkip {}

    #[derive(Logos)]
    pub enum Anchored {
        #[regex("a$")] Last,
    }

    #[derive(Logos)]
    pub enum Bracketed {
        #[token("a", |_| (1) + 1)] Sum(u8),
    }

    pub fn found() -> (usize, usize, bool, u8) {
        let Some(Ok(Bracketed::Sum(sum))) = Bracketed::lexer("a").next() else { panic!() };
        let last = Lexer::<Anchored>::new_partial("a").next();
        (Lazy::lexer("/*a*//*b*/").count(), CaselessSkip::lexer("aA").count(), last.is_some(), sum)
    }
}

#[test]
fn where_logos_is_wrong() {
    assert_eq!(theirs::found(), (1, 1, true, 1));
    assert_eq!(ours::found(), (2, 0, false, 2));
}

#[test]
fn idioms_of_logos_15() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ ]*", source = str)]
    enum Text {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("[s-t]*", ignore(ascii_case))]
        Run,
        #[regex("#.*")]
        Comment,
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse().ok()?;
            if number == 0 { return None }
            Some(number)
        })]
        Number(u8),
    }
    let found: Vec<_> = Text::lexer("Ké sT  7 0 #x").map(Result::ok).collect();
    let wanted = [Text::Word, Text::Run, Text::Number(7)].map(Some);
    assert_eq!(found[..3], wanted);
    assert_eq!(found[3..], [None, Some(Text::Comment)]);
    for text in ["KÉ", "\u{212A}é", "ſ"] {
        assert_eq!(Text::lexer(text).next(), Some(Err(())), "{text}");
    }

    #[derive(Logos, Debug, PartialEq)]
    enum Implied {
        #[regex(b"[^a]")]
        Other,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Given {
        #[token("a")]
        A,
    }
    assert_eq!(Implied::lexer(b"\xFF").next(), Some(Ok(Implied::Other)));
    assert_eq!(Lexer::new(&b"a"[..]).next(), Some(Ok(Given::A)));
}

#[test]
fn errors_speak_of_logos() {
    for (item, wanted) in [
        (
            r#"enum T { #[token("a")] A, #[regex("[ab]")] B }"#,
            "`priority = 3`\"",
        ),
        (
            r#"enum T { #[regex(r"(?-u)\xFF")] A }"#,
            "#[logos(utf8 = false)]",
        ),
        (
            r#"#[logos(utf8 = true)] enum T { #[token(b"\xFF")] A }"#,
            "not UTF-8",
        ),
        (
            r#"#[logos(limit states = 3)] enum T { #[token("abcd")] A }"#,
            "#[logos(limit states",
        ),
        (r#"#[logos(source = Rope)] enum T {}"#, "`str` or `[u8]`"),
        (r#"enum T { #[regex("(?x)(?&a)")] A }"#, "no definition `a`"),
    ] {
        let code = expand(item.parse().unwrap(), &LOGOS).to_string();
        assert!(code.contains(wanted) && !code.contains("#[lexer"), "{code}");
    }
}

#[test]
fn export_dir_draws_the_dfa() {
    let folder = format!("{}/export", env!("CARGO_TARGET_TMPDIR"));
    let _ = std::fs::remove_dir_all(&folder);
    let item = format!(r#"#[logos(export_dir = {folder:?})] enum T {{ #[regex("[\"a-c]")] A }}"#);
    expand(item.parse().unwrap(), &LOGOS);
    assert!(!std::fs::exists(&folder).unwrap());
    expand(item.parse().unwrap(), &LOGOS_EXPORTING);
    let read = |name| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    assert!(read("t.dot").contains(r#"s1 -> s2 [label="0x22 a..c"]"#));
    assert!(read("t.mmd").contains(r#"s2("A")"#));
}

#[test]
fn where_older_versions_gave_other_tokens() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex("[0-9]+ *px")]
        Pixels,
        #[regex("[A-C]+B+")]
        First,
        #[regex("[BC]+A+[BC]+", priority = 9)]
        Second,
        #[token("<!--")]
        Opener,
        #[regex("ab[a-z]*")]
        Literals,
        #[regex("[a-z][a-z][a-z]")]
        Classes,
    }
    let first = |text| Token::lexer(text).spanned().next().unwrap();
    assert_eq!(first("1 x"), (Ok(Token::Int), 0..1));
    assert_eq!(first("BBA"), (Ok(Token::First), 0..2));
    assert_eq!(first("<!-"), (Err(()), 0..3));
    assert_eq!(first("abc"), (Ok(Token::Classes), 0..3));
}

#[test]
fn callbacks_that_logos_would_have_annotated() {
    use lexgen_logos::{Filter, FilterResult};

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(String, |lex| lex.slice().into()))]
    #[logos(skip(" ", |_| Filter::Skip), skip("\t", |_| Err("tab")))]
    enum Token {
        #[token("a", |_| Err("a".into()))]
        #[token("b", |_| FilterResult::Skip)]
        Unit,
        #[token("c", |_| Err("c"))]
        #[token("d", |_| Filter::Skip)]
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse().map_err(|_| "large")?))]
        Byte(u8),
    }
    let items =
        Token::lexer("7 \tabcd256?").map(|item| item.map_or_else(|it| it, |it| format!("{it:?}")));
    assert!(items.eq(["Byte(7)", "tab", "a", "c", "large", "?"]));
}
