//! What a scanner costs, and the option `engine`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::{Lexer, Scanner};

use crate::show;

macro_rules! lexer {
    ($name:ident, $engine:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(engine = $engine, skip r"\s+", skip r"/\*(?s:.*?)\*/")]
        enum $name {
            #[token("let")]
            Let,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")]
            Number,
            #[regex(r#"b?"([^"\\]|\\.)*""#)]
            Text,
            #[regex(r"[-+*/=;.]")]
            Sign,
            #[token("#", |lex| lex.remainder().find('\n').map(|len| lex.bump(len)))]
            Line,
        }
    };
}

lexer!(Auto, auto);
lexer!(Direct, direct);
lexer!(Tables, tables);

/// Several walks of it can fail at once, so its memo is the largest kind.
#[derive(Lexer, Debug)]
enum Counting {
    #[regex("a|(a{11})+b")]
    Run,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Inner))]
enum Nested {
    #[token("(", mode = any, push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
}

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counted;

// SAFETY: it hands every call on to the system's allocator.
unsafe impl GlobalAlloc for Counted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counted = Counted;

fn allocated(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

/// Long enough for the block tier to be taken up, left at an error or a `bump`, and taken up again.
fn program() -> String {
    let plain = "let x = 1.5 + größe; /* a */ letter = b\"c\\\"\" 2.;\n".repeat(60);
    [&plain, "# \"\n", &plain, "? /* open ", &plain].concat()
}

#[test]
fn every_engine_gives_the_same_tokens() {
    let start = "Let 0..3, Name 4..5, Sign 6..7, Number 8..11, Sign 12..13, Name 14..21, Sign 21..22, Name 31..37";
    let (text, expected) = (program(), show(Tables::lexer(&program())));
    assert!(expected.starts_with(start), "{expected:.200}");
    assert_eq!(show(Direct::lexer(&text)), expected);
    assert_eq!(show(Auto::lexer(&text)), expected);
}

#[test]
fn a_clone_goes_on_from_any_token() {
    let text = program();
    let (mut lex, mut walked) = (Auto::lexer(&text), Tables::lexer(&text));
    while let (Some(_), Some(_)) = (lex.next(), walked.next()) {
        let ours = lex.clone().spanned().take(3).map(|item| item.1);
        assert!(ours.eq(walked.clone().spanned().take(3).map(|item| item.1)));
    }
    assert_eq!(lex.span(), text.len()..text.len());
}

/// More of them than there are queues to borrow.
#[test]
fn any_number_of_scanners_can_be_under_way() {
    let text = program();
    let mut scanners: Vec<_> = (0..200).map(|_| Auto::lexer(&text).spanned()).collect();
    for (_, span) in Tables::lexer(&text).spanned().take(600) {
        assert!(scanners.iter_mut().all(|lex| lex.next().unwrap().1 == span));
    }
}

#[test]
fn a_scanner_is_small() {
    assert!(size_of::<Scanner<Auto>>() <= 128);
    assert!(size_of::<Scanner<Counting>>() <= 128);
    assert!(size_of::<Scanner<Nested>>() <= 160);
}

#[test]
fn scanning_allocates_nothing() {
    let text = program();
    let scan = || {
        let mut lex = Auto::lexer(&text);
        assert!(lex.nth(500).is_some());
        assert!(lex.clone().morph::<Direct>().count() > 500);
        assert_eq!(Nested::lexer("((()))").count(), 6);
    };
    assert_eq!(allocated(scan), 0);
}

#[test]
fn a_mode_stack_costs_only_what_is_on_it() {
    let text = "(".repeat(100) + &")".repeat(100);
    let mut lex = Nested::lexer(&text);
    lex.nth(99);
    assert!((200..300).contains(&allocated(|| drop(lex.clone()))));
    assert!(lex.clone().all(|item| item == Ok(Nested::Close)));
    lex.nth(96);
    assert_eq!(allocated(|| drop(lex.clone())), 0);
}

#[test]
fn the_source_can_change_after_the_last_token() {
    let mut text = String::from("let");
    let mut lex = Auto::lexer(&text);
    assert_eq!(lex.next(), Some(Ok(Auto::Let)));
    text.push('s');
    assert_eq!(Auto::lexer(&text).next(), Some(Ok(Auto::Name)));
}
