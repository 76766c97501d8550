//! A generated scanner has the adaptors for parsers.

use crate::support::Folder;

const SPEC: &str = r"%%
[a-z]+  Name
\n      Newline
[ ]+    ;
%%
#[derive(Debug)]
pub enum Token { Name, Newline, Indent, Dedent }

impl Offside for Token {
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const NEWLINE: Self = Self::Newline;

    fn layout(&self) -> Layout {
        if let Self::Newline = self { Layout::Newline } else { Layout::Other }
    }
}
";

const PROGRAM: &str = r#"
mod scanner;
use scanner::{IndentError, SpannedError, lexer};

fn main() {
    let (tokens, errors): (Vec<_>, Vec<SpannedError<IndentError<_>>>) =
        lexer("a\n  b\n c").indented().tokens_and_errors();
    println!("{:?}", Vec::from_iter(tokens.iter().map(|(token, _)| token)));
    println!("{}\n{:?}", errors[0], lexer(" ab").triples().next());
}
"#;

#[test]
fn a_generated_scanner_has_the_adaptors() {
    let folder = Folder::new("adaptors");
    folder.write("a.l", format!("%token Token\n{SPEC}"));
    folder.write("program.rs", PROGRAM);
    folder.lexgen("generate a.l -o scanner.rs", "").clean();
    folder
        .run("rustc", &["--edition=2021", "program.rs"])
        .clean();
    let expected = "\
[Name, Newline, Indent, Name, Newline, Name, Newline, Dedent]
the indentation matches no enclosing block at 6..7
Some(Ok((1, Name, 3)))
";
    assert_eq!(folder.run(folder.0.join("program"), &[]).clean(), expected);
}
