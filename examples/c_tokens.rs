//! Prints the tokens of a C file, or of a small sample if none is named.
//!
//! ```text
//! cargo run --example c_tokens -- FILE
//! ```

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::Lexer;

const SAMPLE: &[u8] = br#"#include <stdio.h>
int main(void) { /* Greet. */ return printf("%g\n", 1e+3) < 0; }
"#;

/// C's preprocessing tokens, with keywords apart. The source is bytes, since C files come in
/// any encoding.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(bytes, define splice = r"\\\r?\n", define prefix = "u8|[uUL]")]
#[lexer(define escape = br"{splice}|\\[^\r\n]")]
#[lexer(skip r"([ \t\r\n\v\f]|{splice})+", skip r"\A\u{FEFF}")]
#[lexer(skip br"//({splice}|.)*", skip br"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[regex("auto|break|case|char|const|continue|default|do|double|else|enum|extern")]
    #[regex("float|for|goto|if|inline|int|long|register|restrict|return|short|signed")]
    #[regex("sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while")]
    #[regex("_(Alignas|Alignof|Atomic|Bool|Complex|Generic|Noreturn|Static_assert|Thread_local)")]
    Keyword,
    #[regex(r"[\p{XID_Start}_$][\p{XID_Continue}$]*")]
    Name,
    #[regex(r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*")]
    Number,
    #[regex(br"{prefix}?'([^'\\\n]|{escape})+'")]
    Character,
    #[regex(br#"{prefix}?"([^"\\\n]|{escape})*""#)]
    String,
    #[regex(r"[\[\](){}.,;:?~#]|\.\.\.|##|->|\+\+|--|&&|\|\||([-+*/%&|^!=<>]|<<|>>)=?")]
    Punctuator,
}

/// Prints a line for each token, and tells whether all the input was tokens.
fn print(source: &[u8], out: &mut impl Write) -> io::Result<bool> {
    let mut lex = Token::lexer(source);
    let mut clean = true;
    while let Some(item) = lex.next() {
        let (place, text) = (lex.location(), String::from_utf8_lossy(lex.slice()));
        write!(out, "{}:{}\t", place.line, place.column)?;
        match item {
            Ok(token) => writeln!(out, "{token:?}\t{text:?}")?,
            Err(error) => writeln!(out, "{error}\t{text:?}")?,
        }
        clean &= item.is_ok();
    }
    out.flush()?;
    Ok(clean)
}

fn main() -> ExitCode {
    let source = match env::args_os().nth(1) {
        None => SAMPLE.to_vec(),
        Some(path) => match fs::read(&path) {
            Ok(source) => source,
            Err(error) => {
                eprintln!("cannot read {path:?}: {error}");
                return ExitCode::from(2);
            }
        },
    };
    match print(&source, &mut BufWriter::new(io::stdout().lock())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("cannot write: {error}");
            ExitCode::from(2)
        }
    }
}

#[test]
fn prints_each_token_with_its_place() {
    let mut out = Vec::new();
    assert!(!print(b"/* \xE9 */ if // a\\\nb\n x>>=L'\\''@", &mut out).unwrap());
    let out = String::from_utf8(out).unwrap();
    let kinds: Vec<_> = out
        .lines()
        .filter_map(|line| line.split('\t').nth(1))
        .collect();
    assert_eq!(
        kinds,
        [
            "Keyword",
            "Name",
            "Punctuator",
            "Character",
            "unexpected input"
        ]
    );
    assert!(out.contains("3:3\tPunctuator\t\">>=\"\n"));
    assert!(print(SAMPLE, &mut Vec::new()).unwrap());
}
