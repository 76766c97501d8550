//! Trailing context with an empty head, by which a flex file changes mode without taking input.

use crate::support::Folder;

fn spec(rules: &str) -> String {
    format!("%x WORD\n%%\n{rules}\n<WORD>[a-z]+  {{ BEGIN(INITIAL); return NAME; }}\n")
}

#[test]
fn it_matches_where_the_action_changes_the_mode() {
    let folder = Folder::new("empty-head");
    for rule in ["\"\"/[a-z]", "[0-9]*/[a-z]", "[0-9]*/[a-z]+"] {
        folder.write("a.l", spec(&format!("{rule}  BEGIN(WORD);")));
        let tokens = folder.lexgen("run a.l --format tsv", "ab").clean();
        assert_eq!(tokens, "0\t2\t2\tNAME\n", "{rule}");
        let explained = folder.lexgen("explain a.l --input ab", "").clean();
        assert!(!explained.contains("error:"), "{explained}");
    }
}

#[test]
fn the_change_may_be_hidden_in_code_but_not_absent() {
    let folder = Folder::new("empty-hidden");
    folder.write("a.l", spec("\"\"/[a-z]  { start_word(yyscanner); }"));
    folder.lexgen("check a.l", "").expect(0, &[]);
    folder.write("a.l", spec("\"\"/[a-z]  ;"));
    folder
        .lexgen("check a.l", "")
        .expect(1, &["only the empty string"]);
}

#[test]
fn a_cycle_is_an_error_and_the_scan_goes_on() {
    let folder = Folder::new("empty-cycle");
    let rules = "\"\"/[0a-z]  BEGIN(WORD);\n<WORD>\"\"/0  BEGIN(INITIAL);";
    folder.write("a.l", spec(rules));
    let ran = folder.lexgen("run a.l --format tsv", "0ab");
    let ran = ran.expect(1, &["change the mode for ever", "<stdin>:1:1"]);
    assert_eq!(ran.out, "0\t1\t0\tmode cycle\n1\t3\t3\tNAME\n");
}

#[test]
fn diff_does_not_call_specs_equal_that_differ_behind_one() {
    let folder = Folder::new("empty-diff");
    let old = spec("\"\"/[a-z]  BEGIN(WORD);");
    folder.write("a.l", &old);
    folder.write("b.l", old.replace("NAME", "WORD"));
    folder.lexgen("diff a.l a.l", "").expect(0, &[]);
    folder.lexgen("diff a.l b.l", "").expect(1, &[]);
}

#[test]
fn a_generated_scanner_has_it_in_an_action_with_more_code() {
    let folder = Folder::new("empty-generated");
    let rules = "\"\"/[a-z]  { lex.begin(Mode::WORD); print!(\"<\"); }\n\
                 <WORD>[a-z]+  { lex.begin(Mode::INITIAL); print!(\"{}>\", lex.slice()); }";
    let main = "fn main() { print!(\"{}\", lexer(\"ab 1\").count()) }";
    folder.write(
        "a.l",
        format!("%x WORD\n%%\n{rules}\n[ 0-9]  Other\n%%\n{main}\n"),
    );
    folder.lexgen("generate a.l -o a.rs", "").clean();
    folder
        .run("rustc", &["--edition=2024", "a.rs"])
        .expect(0, &[]);
    assert_eq!(folder.run("./a", &[]).out, "<ab>2");
}
