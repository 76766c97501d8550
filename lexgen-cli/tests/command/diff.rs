//! `lexgen diff`

use crate::support::Folder;

const LEX: &str = "%%\nif  If\n[a-z]+  Name\n[ ]  ;\n.|\\n  Other\n";
const RUST: &str = r#"
#[derive(Lexer)]
#[lexer(skip " +")]
enum Same {
    #[regex("[a-z]+")] Name,
    #[token("if")] If,
    #[regex("[^a-z ]")] Other,
}

#[derive(Lexer)]
#[lexer(skip " +")]
enum Digits {
    #[regex("[a-z][a-z0-9]*")] Name,
    #[token("if")] If,
    #[regex("[^a-z ]")] Other,
}"#;

#[test]
fn specs_of_either_kind_are_compared_by_token_name() {
    let folder = Folder::new("diff");
    folder.write("old.l", LEX).write("new.rs", RUST);
    let same = folder.lexgen("diff old.l new.rs --enum Same", "").clean();
    assert!(
        same.starts_with("no difference") && same.contains("cannot compare action code"),
        "{same}"
    );
    for args in [
        "old.l new.rs --enum Digits",
        "new.rs new.rs --enum Same --new-enum Digits",
    ] {
        let ran = folder.lexgen(&format!("diff {args}"), "").expect(1, &[]);
        assert!(
            ran.out.starts_with("the two differ on \"a0\"\n"),
            "{}",
            ran.out
        );
    }
}

#[test]
fn a_comparison_that_cannot_be_made_says_why() {
    let folder = Folder::new("diff-refused");
    folder.write("old.l", LEX).write("bad.l", "%%\n[a  A\n");
    folder
        .lexgen("diff old.l bad.l", "")
        .expect(1, &["bad.l:2"]);
    folder
        .lexgen("diff bad.l missing.l", "")
        .expect(2, &["missing.l"]);

    let pushes = "%x A\n%%\n<*>a  { lex.push(Mode::A) }\n<*>b  { lex.push(Mode::INITIAL) }\n";
    folder
        .write("pushes.l", pushes)
        .write("skips.l", "%%\n[ab]  ;\n");
    let ran = folder.lexgen("diff pushes.l skips.l --limit set_size=20000", "");
    assert_eq!(
        ran.expect(1, &["undecided", "`set_size` limit of 20000"])
            .out,
        ""
    );
}
