//! What a new user gets wrong in a Lex file or on the command line, and the words that mend it.

use crate::support::Folder;

/// Each file, the status of `check`, and what it must say.
const IN_LEX_FILES: &[(&str, i32, &str)] = &[
    ("d = [0-9]\n%%\n{d}+ N\n", 1, "with no `=` or `:` between"),
    ("d: [0-9]\n%%\n{d}+ N\n", 1, "with no `=` or `:` between"),
    ("d=[0-9]\n%%\n{d}+ N\n", 0, "with no `=` or `:` between"),
    ("d [0-9]\n%%\nd+ N\n", 0, "a pattern uses it as `{d}`"),
    ("  d [0-9]\n%%\n{d}+ N\n", 1, "must start at the margin"),
    ("%%\nd [0-9]\n{d}+ N\n", 1, "above the first `%%`"),
    ("# numbers\n%%\na A\n", 1, "a comment is written `// ...`"),
    ("%%\n%option extended\na A\n", 0, "put directives above"),
    ("%%\n'+' Plus\n", 0, "write `\"+\"`"),
    ("%%\n“if” If\n", 0, "write `\"if\"`"),
    ("%%\n\"[0-9]+\" N\n", 0, "write it bare: `[0-9]+`"),
    ("%%\nr\"\\d+\" N\n", 0, "write it bare: `\\d+`"),
    ("%%\n[0-9]+Number\n", 0, "put a blank before the action"),
    ("%%\n[a-z] [a-z0-9]* Name\n", 0, "remove the blank"),
    ("%%\n\" \" skip\n", 0, "write `;` to pass over the match"),
    ("%%\na { Token::A; }\n", 0, "remove it to yield the token"),
    ("%%\na { lex.more(); A; }\n", 0, "remove it to yield"),
    ("%%\na A\n<EOF> End\n", 1, "is written `<<EOF>>`"),
    ("%%\na => A\n", 0, "only blanks stand between"),
    ("%%\na A,\n", 0, "remove the `,`"),
    ("%%\n# a letter\na A\n", 0, "a comment is written"),
    ("%%\nN [0-9]+\n", 0, "a pattern and then its action"),
    ("%token A B\n%%\na A\n", 0, "tokens need no declaring"),
];

/// Their near neighbours, which mean what they say.
const MEANT: &str = r##"eq ==
%%
{eq}        Equal
'[^']'      Char
''          Empty
"[]"        Brackets
".*"        Member
"%option"   Directive
"#"Region   Region
a           { return Token::A; }
b           { let _last = Token::A; }
c           Skip
d           [Token::A, Token::B][lex.span().start % 2]
"##;

#[test]
fn in_a_lex_file() {
    let folder = Folder::new("lex-mistakes");
    for &(file, status, said) in IN_LEX_FILES {
        let checked = folder.write("a.l", file).lexgen("check a.l", "");
        checked.expect(status, &[said]);
    }
    folder.write("a.l", MEANT).lexgen("check a.l", "").clean();
}

#[test]
fn on_the_command_line() {
    let folder = Folder::new("command-mistakes");
    folder.write("words.l", "%%\n[a-z]+ Word\n");
    folder.write("src/input.txt", "some words\n");
    for (arguments, status, said) in [
        ("words.l", 2, "`lexgen run words.l FILE`"),
        ("-o words.rs words.l", 2, "`lexgen generate SPEC -o FILE`"),
        ("build words.l", 2, "`lexgen generate SPEC -o FILE`"),
        ("tokenize words.l", 2, "`lexgen run SPEC FILE`"),
        ("version", 2, "`lexgen --version`"),
        ("generate words.l words.rs", 2, "put `-o words.rs`"),
        (
            "generate words.l -o out/a.rs",
            2,
            "make the folder out first",
        ),
        ("check words.l words.l", 2, "one file at a time"),
        (
            "check words.l --limit states=9",
            2,
            "`%option limit-states=N`",
        ),
        ("check src", 2, "name a file in that folder"),
        ("check words", 2, "did you mean `words.l`?"),
        ("check -", 2, "cannot come from standard input"),
        ("run words.l src/inptu.txt", 2, "did you mean `input.txt`?"),
        ("run src/input.txt words.l", 1, "the spec comes first"),
        ("run words.l --json", 2, "write `--format json`"),
        ("run words.l --input abc", 2, "pipe the text in"),
        ("explain a|b", 2, "`lexgen lang --help`"),
    ] {
        folder.lexgen(arguments, "").expect(status, &[said]);
    }
    let text = folder.run(crate::support::LEXGEN, &["run", "words.l", "some words"]);
    text.expect(2, &["pipe the text in"]);
}
