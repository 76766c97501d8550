#![allow(dead_code)]
use lexgen::Lexer;

#[derive(Lexer)]
struct NoEnum;
//~ error @NoEnum@ only be derived for an enum

#[derive(Lexer)]
#[lexer(extra = u8, wibble, "a")]
//~ error @extra@ unknown option `extra` ... did you mean `extras`
//~ error @wibble@ expected one of `allow`, `backend`
//~ error @"a"@ expected an option's name
#[lexer(backend = spares, order, bytes = false)]
//~ error @spares@ did you mean `sparse`
//~ error @order@ expected `order = declared`
//~ error @= false@ expected `,`
#[lexer(keep_bom, keep_bom,)]
//~ error @keep_bom,)@ given twice
#[lexer(allow(unreachable_rul), limit state = 3, limit states = many, limit)]
//~ error @unreachable_rul@ did you mean `unreachable_rule`
//~ error @state @ did you mean `states`
//~ error @many@ a whole number
//~ error @limit)@ `limit states = 200_000`
#[lexer(modes(Initial, any, A, A,), crate = "lexgen", skip)]
//~ error @Initial@ needs no declaring
//~ error @any@ stands for all
//~ error @A,)@ declared twice
//~ error @"lexgen"@ without quotes
//~ error @skip@ a string literal
#[lexer(define a = 5, define b("b", but = "c"), define "d", extras = 1)]
//~ error @5@ a string literal
//~ error @but@ unknown argument `but`
//~ error @"d"@ `define name = "pattern"`
//~ error @1@ expected a type
#[lexer(error((), |_| (), third))]
//~ error @third@ expected `)`
#[lexer = "a"]
//~ error @lexer@ expected `#[lexer(...)]`
#[token("a")]
//~ error @token@ belongs on a variant
enum Options {
    #[regex("{a}{b}", mode = any)]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Inner))]
enum Rules {
    #[token]
    //~ error @token@ expected `token("...")`
    #[token('a')]
    //~ error @'a'@ a string literal
    #[token("a" "b")]
    //~ error @"b"@ expected `,`
    #[token("c", priorty = 1, ignroe(case))]
    //~ error @priorty@ did you mean `priority`
    //~ error @ignroe@ did you mean `ignore`
    #[token("c", priority = -1, ignore(space))]
    //~ error @-1@ a whole number
    //~ error @(space)@ `ignore(case)`
    #[token("c", priority = 1, priority = 2, mode = any, mode = Inner)]
    //~ error @priority = 2@ given twice
    //~ error @mode = Inner@ given twice
    #[token("d", |_| (), callback = other)]
    //~ error @other@ has a callback already
    #[token("e", || (), |a, b| (), |lex|, 3)]
    //~ error @||@ one parameter
    //~ error @|a@ one parameter
    //~ error @|, 3@ the rest of the closure
    //~ error @3@ a closure or the path
    #[token("f", push = Iner, mode = [Inner, Outer])]
    //~ error @Iner@ did you mean `Inner`
    //~ error @Outer@ expected one of `Initial`, `Inner`
    #[token("g", begin = "Inner", pop = 2, except = g)]
    //~ error @"Inner"@ a mode's name
    //~ error @= 2@ expected `,`
    //~ error @g)@ a string literal
    #[eof(ignore(case))]
    //~ error @ignore@ needs a pattern
    #[lexer(skip " ")]
    //~ error @skip@ on the enum ... `lexgen::skip`
    #[lexer(name = "a", name = "b")]
    //~ error @name = "b"@ given twice
    A,
    #[token("h")]
    //~ error @token@ at most one field
    Two(u8, u8),
    Field(#[token("i")] u8),
    //~ error @token@ not on its field
}

#[derive(Lexer)]
#[lexer(type U = u8, type T = u8, type T = i8)]
//~ error @U@ no type parameter `U`
//~ error @T = i8@ given twice
enum Generic<'a, 'b, T> {
    //~ error @'b@ several lifetimes ... lifetime = 'a
    #[token("a", push = Text)]
    //~ error @Text@ declare it with `#[lexer(modes(Text))]`
    A(&'a &'b T),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b)]
//~ error @'b@ no lifetime `'b`
enum Lifetime<'a> {
    #[token("a")]
    A(&'a str),
}

#[derive(Lexer)]
#[lexer(definitions = "missing.defs", definitions = "legacy.defs")]
//~ error @"missing@ cannot read ... missing.defs
//~ error @"legacy@ 0xE9 ... code page ... legacy.defs:2:9
#[lexer(definitions = "bad.defs")]
//~ error @"bad@ expected a definition's name ... bad.defs:1:1
//~ error @"bad@ `lonely` has no pattern ... bad.defs:2:1
//~ error @"bad@ no `=` stands ... bad.defs:3:7
enum Files {
    #[regex("{digit}")]
    A,
}

// Each of them is still a lexer, so that its uses draw no errors.
#[derive(Lexer)]
#[lexer(crate = ::lexgen<T>)]
//~ error @::lexgen@ no generic arguments
enum GenericCrate {
    #[token("a")]
    A,
}

fn main() {
    let _ = NoEnum::lexer("").next();
    let _ = Options::lexer("").next();
    Rules::lexer("").push(RulesMode::Inner);
    let _ = Generic::lexer("").next();
    let _ = Lifetime::lexer("").next();
    let _ = Files::lexer("").next();
}

#[derive(Lexer)]
#[lexer(modes(Inner))]
enum Guesses {
    #[token("a", push = GuessesMode::Inner)]
    //~ error @GuessesMode@ the mode's name alone: `Inner`
    A,
    #[token('b')]
    //~ error @'b'@ in double quotes
    B,
    #[regex("(?>c)")]
    //~ error @"(?>@ atomic groups are not supported
    C,
}
