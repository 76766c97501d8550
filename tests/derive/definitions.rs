//! Definitions, inline and from files.

use lexgen::Lexer;

use crate::package::Package;
use crate::show;

#[test]
fn definitions_come_in_any_order_and_take_the_flags_in_force() {
    #[derive(Lexer, Debug)]
    #[lexer(define word = "{consonant}{vowel}", skip " ")]
    #[lexer(define consonant("[a-z]", except = "{vowel}"), define vowel = "a|e")]
    enum Token {
        #[regex("{word}!", ignore(case))]
        Shout,
        #[regex("(?&word)")]
        Word,
    }
    assert_eq!(
        show(Token::lexer("BA! be Be ae")),
        "Shout 0..3, Word 4..6, Err 7..9, Err 10..11, Err 11..12"
    );
}

#[test]
fn a_file_is_read_however_it_was_saved_and_again_when_edited() {
    let package = Package::new("definition-files", "2021", "lexgen");
    package.write(
        "src/main.rs",
        r#"#![deny(warnings)]
        use lexgen::Lexer;
        #[derive(Lexer)]
        #[lexer(definitions = "sub dir/é.defs")]
        enum Token { #[regex("{pair}")] Pair }
        fn main() {
            print!("{:?}", Token::lexer("1 é22").spanned().map(|(t, s)| (t.is_ok(), s)).collect::<Vec<_>>());
        }"#,
    );
    package.write("sub dir/é.defs", "pair {digit}\\ é\ndigit [0-9]\n");
    let first = package.run();
    assert_eq!(first, "[(true, 0..4), (false, 4..5), (false, 5..6)]");

    let messy = "\u{FEFF}# Numbers\r\n\r\n  pair\t{digit}{gap}é|22 \t\r\nunused x\r\ngap \\  \r\ndigit   [0-9]";
    package.write(
        "sub dir/é.defs",
        messy
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    assert_eq!(package.run(), "[(true, 0..4), (true, 4..6)]");
}
