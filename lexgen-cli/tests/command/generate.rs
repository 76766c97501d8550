//! `lexgen generate` and `Build`, and the files that they write.

use std::fs;

use lexgen_core::{Backend, Build};

use crate::support::{Folder, LEXGEN};

mod parts;
mod with_crate;

const PLAIN: &str = include_str!("scanners/plain.l");

/// A folder with `library.rs` and the scanners that it holds.
fn library(name: &str) -> Folder {
    let folder = Folder::new(name);
    folder.write("library.rs", include_str!("scanners/library.rs"));
    for (name, text) in [
        ("actions", include_str!("scanners/actions.l")),
        ("plain", PLAIN),
        ("c", include_str!("../../../examples/c.l")),
        ("skips", "%%\n.|\\n ;"),
    ] {
        folder.write(&format!("{name}.l"), text);
        folder
            .lexgen(&format!("generate {name}.l -o {name}.rs"), "")
            .clean();
    }
    folder
}

fn tool(folder: &Folder, line: &str) -> crate::support::Ran {
    let words: Vec<_> = line.split(' ').collect();
    folder.run(words[0], &words[1..])
}

#[test]
fn scanners_compile_with_no_crate_and_give_their_tokens() {
    let folder = library("compile");
    folder.write("program.rs", include_str!("scanners/program.rs"));
    tool(&folder, "rustc --edition 2021 --crate-type lib library.rs").clean();
    tool(
        &folder,
        "rustc --edition 2021 --extern library=liblibrary.rlib program.rs",
    )
    .clean();
    folder.run(folder.0.join("program"), &[]).clean();
    tool(
        &folder,
        "rustc --edition 2024 --crate-type lib --emit metadata library.rs",
    )
    .clean();
}

#[test]
fn the_option_engine_bounds_what_a_file_holds() {
    let folder = Folder::new("engines");
    let mut main = String::new();
    for (engine, has_direct, has_block) in [
        ("tables", false, false),
        ("direct", true, false),
        ("auto", true, true),
    ] {
        let spec = format!(
            "%option engine={engine}\n{}",
            include_str!("../../../examples/c.l")
        );
        folder
            .write("c.l", spec)
            .lexgen(&format!("generate c.l -o {engine}.rs"), "")
            .clean();
        let text = folder.read(&format!("{engine}.rs"));
        assert_eq!(text.contains("mod direct"), has_direct, "{engine}");
        assert_eq!(text.contains("unsafe {"), has_direct, "{engine}");
        assert_eq!(text.contains("mod block"), has_block, "{engine}");
        main += &format!("mod {engine};\n");
    }
    main += &format!(
        "macro_rules! items {{ ($file:ident, $text:expr) => {{ format!(\"{{:?}}\", $file::lexer($text).spanned().collect::<Vec<_>>()) }} }}
        fn main() {{
            let text = &{:?}.as_bytes().repeat(100);
            assert!(items!(tables, text) == items!(direct, text) && items!(tables, text) == items!(auto, text));
            assert!(auto::lexer(text).flatten().count() > 1000);
        }}",
        include_str!("../../../examples/sample.c")
    );
    folder.write("main.rs", main);
    tool(&folder, "rustc --edition 2021 -Copt-level=1 main.rs").clean();
    folder.run(folder.0.join("main"), &[]).clean();

    folder.write("bad.l", "%option engine=fast\n%%\na A\n");
    folder
        .lexgen("check bad.l", "")
        .expect(1, &["expected `auto`, `direct` or `tables`"]);
}

#[test]
#[ignore = "needs clippy and rustfmt, so `.ci/generated` runs it"]
fn scanners_satisfy_clippy_and_rustfmt() {
    let folder = library("lint");
    for edition in [2021, 2024] {
        tool(
            &folder,
            &format!(
                "clippy-driver --edition {edition} --crate-type lib --emit metadata library.rs"
            ),
        )
        .clean();
        tool(
            &folder,
            &format!("rustfmt --check --edition {edition} actions.rs plain.rs c.rs skips.rs"),
        )
        .clean();
    }
}

#[test]
fn rustc_shows_the_lex_line_of_an_error_in_an_action() {
    let folder = Folder::new("trace");
    folder.write(
        "in/bad.l",
        "%%\na A\nb {\n  let n: u8 = lex.slice();\n  Token::B\n}\nc { 1.5 }\n",
    );
    folder.lexgen("generate in/bad.l -o bad.rs", "").clean();
    tool(
        &folder,
        "rustc --edition 2024 --crate-type lib --emit metadata bad.rs",
    )
    .expect(
        1,
        &[
            "lex.slice(); // bad.l:4",
            "an action cannot give `{float}`",
            "// bad.l:7",
        ],
    );
}

#[test]
fn the_output_depends_only_on_the_spec() {
    let folder = Folder::new("stable");
    let text = include_str!("scanners/actions.l");
    let utf16: Vec<u8> = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    folder.write("a.l", text).write("other/a.l", utf16);
    let printed = folder.lexgen("generate a.l", "").clean();
    assert!(printed == folder.lexgen("generate other/a.l", "").clean());
    let built = folder.0.join("built.rs");
    assert_eq!(
        Build::new(folder.0.join("a.l")).write_to(&built).unwrap(),
        [""; 0]
    );
    assert!(printed == folder.read("built.rs"));
    Build::new(folder.0.join("a.l"))
        .backend(Backend::Table)
        .write_to(&built)
        .unwrap();
    folder
        .lexgen("generate a.l --backend table -o built.rs --check", "")
        .clean();
    folder
        .lexgen("generate a.l --backend sparse -o built.rs --check", "")
        .expect(1, &["built.rs is stale"]);
}

#[test]
fn the_header_says_how_to_make_the_file_again() {
    let folder = Folder::new("header");
    for (name, options) in [
        ("a.l", ""),
        ("-it's $(a) *.l", "--bytes --backend=table --runtime=crate"),
    ] {
        folder.write(name, "%%\na A\n");
        let path = folder.0.join(name);
        let mut arguments = vec!["generate", path.to_str().unwrap()];
        arguments.extend(options.split_terminator(' '));
        let text = folder.run(LEXGEN, &arguments).clean();
        let header = text.split("\n\n").next().unwrap();
        let first = format!(
            "// @generated by lexgen {} from {name}.",
            env!("CARGO_PKG_VERSION")
        );
        assert!(header.starts_with(&first), "{header}");
        assert!(header.contains("MIT OR Apache-2.0") && header.contains("is yours"));
        assert!(!text.contains(folder.0.to_str().unwrap()));
        if cfg!(unix) {
            let command = header
                .lines()
                .find_map(|it| it.strip_prefix("//     lexgen"));
            let script = format!("\"$0\"{}", command.unwrap());
            assert!(folder.run("sh", &["-c", &script, LEXGEN]).clean() == text);
        }
    }
    let copyright = include_str!("../../../LICENSE-MIT").lines().nth(2).unwrap();
    assert!(
        folder
            .lexgen("generate a.l", "")
            .clean()
            .contains(copyright)
    );
}

#[test]
fn a_file_is_replaced_only_by_a_whole_and_different_one() {
    let folder = Folder::new("replace");
    folder.write("a.l", PLAIN);
    folder
        .lexgen("generate a.l -o a.rs --check", "")
        .expect(1, &["a.rs does not exist"]);
    folder.lexgen("generate a.l -o a.rs", "").clean();
    let checked_out = folder.read("a.rs").replace('\n', "\r\n");
    folder
        .write("a.rs", &checked_out)
        .lexgen("generate a.l -o a.rs --check", "")
        .clean();
    folder.lexgen("generate a.l -o a.rs", "").clean();
    folder
        .write("bad.l", "%%\n[a A\n")
        .lexgen("generate bad.l -o a.rs", "")
        .expect(1, &["bad.l:2:1"]);
    let error = Build::new(folder.0.join("bad.l"))
        .write_to(folder.0.join("a.rs"))
        .unwrap_err();
    assert!(error.to_string().contains("bad.l:2:1") && error.io_error().is_none());
    assert!(folder.read("a.rs") == checked_out);
    folder
        .lexgen("generate a.l -o a.l", "")
        .expect(2, &["the Lex file itself"]);
    folder
        .lexgen("generate a.l -o missing/a.rs", "")
        .expect(2, &["cannot write missing/a.rs"]);
    folder
        .lexgen("generate a.rs", "")
        .expect(2, &["takes a Lex file"]);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 3);
}

#[test]
fn a_build_gives_its_warnings_or_fails_on_them() {
    let folder = Folder::new("warnings");
    folder.write("a.l", "%%\n[a-z] A\nb B\n");
    let (build, out) = (Build::new(folder.0.join("a.l")), folder.0.join("a.rs"));
    assert!(build.clone().deny_warnings(true).write_to(&out).is_err() && !out.exists());
    let warnings = build.write_to(&out).unwrap();
    assert!(warnings.len() == 1 && warnings[0].contains("a.l:3:1") && out.exists());
}

#[test]
fn code_that_is_not_rust_is_refused_at_its_place() {
    let folder = Folder::new("not-rust");
    let deep = format!("%%\na {}1{}\n", "(".repeat(50_000), ")".repeat(50_000));
    for (text, said) in [
        (
            "%{\n#include <a.h>\n%}\n%%\n\" \" ;\na return A;\nb ECHO;\n",
            "a.l:6:3",
        ),
        ("%%\na { n++; }\n", "a.l:2:"),
        ("%%\na A\nb BEGIN(INITIAL);\n", "lex.begin(Mode::NAME)"),
        ("%%\na A\nb { let = 1; }\n", "a.l:3:9"),
        ("%%\na A\nb B;\n", "drop the `;`"),
        ("%%\n  [a-z]+ Name\n", "start a rule at the margin"),
        ("%%\na Token::A(1)\n", "%token"),
        ("%%\na A\n%%\nenum Token { A }\n", "add `%token Token`"),
        ("%x a-b\n%%\na A\n", "cannot name a variant"),
        (
            "%%\na { for _ in 0..1 { break; } continue; }\n",
            "write `return`",
        ),
        ("%token &'a str\n%%\na lex.slice()\n", "write `'s`"),
        (
            "%option runtime=crate\n%token u8\n%%\na 1\n",
            "one of your own",
        ),
        (
            "%option runtime=crate\n%token &'s str\n%%\na lex.slice()\n",
            "one of your own",
        ),
        ("%token A B\n%%\na A\n", "expected one Rust type"),
        (&deep, "nests more than"),
    ] {
        folder
            .write("a.l", text)
            .lexgen("check a.l", "")
            .expect(0, &[]);
        let refused = folder.lexgen("generate a.l", "").expect(1, &[said]);
        assert_eq!(
            (refused.out.len(), refused.err.matches("error:").count()),
            (0, 1),
            "{}",
            refused.err
        );
    }
    let nearly = format!("%%\na {}1{}\n", "[".repeat(3900), "]".repeat(3900));
    folder
        .write("a.l", nearly)
        .lexgen("generate a.l", "")
        .clean();
}
