//! `lexgen lang`

use crate::support::{Folder, LEXGEN};

#[test]
fn an_answer_is_the_first_line_and_the_exit_status() {
    let folder = Folder::new("lang-questions");
    for (question, status, answer) in [
        ("member -?[0-9]+ -5", 0, "yes\n"),
        ("member a+ ", 1, "no\n"),
        (r"empty [^\s\S]", 0, "yes\n"),
        ("empty a{2,}", 1, "no\n\"aa\" is in the language\n"),
        ("finite [ab]{0,2}", 0, "yes\n7 strings\n"),
        ("subset ab a.", 0, "yes\n"),
        (
            "subset a* a+",
            1,
            "no\n\"\" is in the first language but not in the second\n",
        ),
        (
            "equal a+ a*",
            1,
            "no\n\"\" is in the second language but not in the first\n",
        ),
        ("states (a|b)*abb --method thompson", 0, "4\n"),
        (
            "pump ab",
            0,
            "pumping length 3\nthe language is finite: no word is that long\n",
        ),
    ] {
        let ran = folder
            .lexgen(&format!("lang {question}"), "")
            .expect(status, &[]);
        assert_eq!((&*ran.out, &*ran.err), (answer, ""), "{question}");
    }
    assert!(
        folder
            .lexgen("lang finite ab*", "")
            .expect(1, &[])
            .out
            .starts_with("no\n\"ab\" ")
    );
    folder
        .lexgen("lang pump ab* ba", "")
        .expect(1, &["not in the language"]);
    folder
        .lexgen("lang pump abc|d* abc", "")
        .expect(1, &["shorter than the pumping length, 5"]);
}

#[test]
fn each_result_reads_back_as_an_operand() {
    let folder = Folder::new("lang-operations");
    for (operation, expected) in [
        (r"show \@a", "[@]a"),
        ("union -a -b", "[-][ab]"),
        ("intersect a.* .*b", "a.*b"),
        ("minus a* aa", "a?|aaa+"),
        ("concat a|b c", "[ab]c"),
        ("complement a* --alphabet ab", "a*b[ab]*"),
        ("complement (?s).+", "()"),
        ("reverse ab+", "b+a"),
        ("star ab|c", "(ab|c)*"),
    ] {
        let to = |to| {
            folder
                .lexgen(&format!("lang {operation} --to {to}"), "")
                .clean()
        };
        let equal = |operand: &str| {
            folder
                .run(LEXGEN, &["lang", "equal", operand, expected])
                .clean()
        };
        assert_eq!(equal(to("regex").trim_end()), "yes\n");
        for notation in ["grammar", "left-grammar", "table"] {
            folder.write("a file é.txt", to(notation));
            assert_eq!(equal("@a file é.txt"), "yes\n");
        }
        assert!(to("dot").starts_with("digraph"));
    }
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let folder = Folder::new("lang-files");
    let text = "\u{FEFF}S → éS | ε\r\n";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(
            folder.write("g", bytes).lexgen("lang show @g", "").clean(),
            "é*\n"
        );
    }
    folder
        .write("g", b"S -> a\nS -> \xE9S")
        .lexgen("lang show @g", "")
        .expect(1, &["g:2:6", "code page"]);
    folder
        .write("g", "S -> a\nS -> aSb")
        .lexgen("lang show @g", "")
        .expect(1, &["g:2:6", "not regular"]);
}

#[test]
fn wrong_usage_and_limits_are_told_apart() {
    let folder = Folder::new("lang-refused");
    folder
        .lexgen("lang show @missing", "")
        .expect(2, &["cannot read missing", r"\@"]);
    folder
        .lexgen("lang states a --method arden", "")
        .expect(2, &["--to regex"]);
    folder
        .lexgen("lang states a --limit size=1", "")
        .expect(2, &["no limit `size`"]);
    folder
        .lexgen("lang states a{9} --limit states=5", "")
        .expect(1, &["`states` limit of 5", "--limit states=20"]);
    folder
        .lexgen("lang member a|ε ", "")
        .expect(1, &["write `()`"]);
}
