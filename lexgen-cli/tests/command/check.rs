//! `lexgen check`, `stats` and `completions`, and what all commands share.

use crate::support::{Folder, LEXGEN, finish};

const DERIVES: &str = r#"
mod inner {
    #[derive(lexgen::Lexer)]
    enum First { #[token("a")] A, #[regex("[b-z]+")] Word }
}
#[derive(Logos)]
enum Second { #[regex("(")] Bad }
"#;

#[test]
fn a_warning_shows_its_proof_and_can_be_denied() {
    let folder = Folder::new("deny");
    folder.write(
        "a.l",
        "%option nodefault\n%%\n[a-z]+   Name\n\"while\"  While\n",
    );
    let said = ["a.l:4:1", "can never match", "\"while\"", "unmatched_input"];
    folder.lexgen("check a.l", "").expect(0, &said);
    folder
        .lexgen("check a.l --deny-warnings", "")
        .expect(1, &said);
    folder.write("a.l", "%%\na A\nb { lex.pop( }\n");
    folder
        .lexgen("check a.l", "")
        .expect(0, &["not Rust", "invalid_rust"]);
}

#[test]
fn a_rust_file_is_a_spec() {
    let folder = Folder::new("rust-spec");
    folder.write("a.rs", DERIVES);
    folder.lexgen("check a.rs", "").expect(1, &["--enum"]);
    folder
        .lexgen("check a.rs --enum Second", "")
        .expect(1, &["a.rs:7:"]);
    let rows = folder
        .lexgen("run a.rs --enum First --format tsv", "abc")
        .clean();
    assert_eq!(rows, "0\t1\t1\tA\n1\t3\t2\tWord\n");
}

#[test]
fn stats_are_the_textbooks() {
    let folder = Folder::new("stats");
    let json = folder
        .write("a.l", "%%\n(a|b)*abb A\n")
        .lexgen("stats a.l --format json", "")
        .clean();
    assert!(
        json.starts_with(r#"{"rules":1,"positions":6,"states":4,"classes":3,"table_bytes":"#),
        "{json}"
    );
    assert!(json.contains(r#","sparse_bytes":"#) && json.ends_with("}\n"));
}

#[test]
fn files_that_cannot_be_used_are_named() {
    let folder = Folder::new("files");
    for command in ["check", "stats", "run", "generate"] {
        folder
            .lexgen(&format!("{command} missing.l"), "")
            .expect(2, &["cannot read missing.l: "]);
    }
    folder.lexgen("check .", "").expect(2, &["cannot read .: "]);
    folder
        .write("old.l", b"%%\ncaf\xe9 A\n")
        .lexgen("check old.l", "")
        .expect(1, &["old.l:2:4", "code page"]);
    folder.write("ä b/語.l", "%%\na A").write("ä b/in put", "a");
    let rows = folder
        .run(LEXGEN, &["run", "ä b/語.l", "ä b/in put", "--format=tsv"])
        .clean();
    assert_eq!(rows, "0\t1\t1\tA\n");
}

#[test]
fn a_byte_that_is_not_utf8_is_refused_only_where_it_matters() {
    let folder = Folder::new("latin1");
    let c = b"/* caf\xe9 */\nunused \xe9\n%%\na { puts(\"\xe9\"); return A; }\n%%\n// \xe9\n";
    let rust = b"%%\na A // caf\xe9\n";
    for text in [&c[..], rust] {
        let ran = folder
            .write("a.l", text)
            .lexgen("run a.l --format tsv", "a");
        assert_eq!(ran.expect(0, &[]).out, "0\t1\t1\tA\n");
    }
    let refused: [(&[u8], _); 3] = [
        (b"/* \xe9 */\nd [\xe9]\n%%\n{d} return A;\n", "a.l:2:4"),
        (b"%%\na { println!(\"\xe9\"); A }\n", "a.l:2:15"),
        (b"caf\xe9\n", "a.l:1:4"),
    ];
    for (text, place) in refused {
        let ran = folder.write("a.l", text).lexgen("check a.l", "");
        ran.expect(1, &[place, "code page"]);
    }
}

#[test]
fn a_diagnostic_is_short_and_safe_for_a_terminal() {
    let folder = Folder::new("terminal");
    folder.write(
        "a.l",
        format!("%%\n\x1bc{}[z-a] A\n\x1bc) B\n", "é".repeat(5000)),
    );
    let plain = folder
        .lexgen("check a.l", "")
        .expect(1, &["a.l:2:5004", "a.l:3:3"])
        .err;
    assert!(plain.len() < 1500 && !plain.contains('\x1b'), "{plain}");
    let with = |names: &[&str]| {
        let mut command = folder.command(LEXGEN, &["check", "a.l"]);
        finish(command.envs(names.iter().map(|name| (name, "1"))), b"").err
    };
    let coloured = with(&["CLICOLOR_FORCE"]);
    assert!(coloured.contains("\x1b[") && !coloured.contains("\x1bc"));
    assert_eq!(with(&["CLICOLOR_FORCE", "NO_COLOR"]), plain);
}

#[test]
fn help_and_completions_cover_the_commands() {
    let folder = Folder::new("help");
    for command in ["generate", "check", "run", "stats", "completions"] {
        let help = folder.lexgen(&format!("{command} --help"), "").clean();
        assert!(
            help.contains(&format!("Examples:\n  lexgen {command} ")),
            "{help}"
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            folder
                .lexgen(&format!("completions {shell}"), "")
                .clean()
                .contains("deny-warnings")
        );
    }
    folder
        .lexgen("generate a.l --check", "")
        .expect(2, &["--output"]);
}

#[test]
fn no_alloc_shows_the_input_that_needs_the_memo() {
    let folder = Folder::new("no-alloc");
    let spec = r#"#[derive(Lexer)] enum T { #[token("<")] Less, #[regex("<[^>]*>")] Tag }"#;
    folder.write("t.rs", spec);
    folder.lexgen("check t.rs --deny-warnings", "").clean();
    let ran = folder.lexgen("check t.rs --no-alloc --deny-warnings", "");
    ran.expect(1, &["quadratic_lookahead", "`morph`", r#""<" repeated"#]);
}
