//! `lexgen run`

use std::io::Read;

use lexgen_core::dynamic::{LexBuilder, RuleId, Span};

use crate::support::{Folder, LEXGEN};

fn words(name: &str) -> Folder {
    let folder = Folder::new(name);
    folder.write(
        "a.l",
        "%%\n[ \\r\\n]+ ;\n[a-zé]+ Word\n<<EOF>> End\n\\\"[^\"]*\\\" { text() }\n",
    );
    folder
}

#[test]
fn each_format_lists_the_tokens() {
    let folder = words("formats");
    let input = "é\r\n \"\\\t\x1b\"";
    assert_eq!(
        folder.lexgen("run a.l", input).clean(),
        "1:1      Word    \"é\"\n2:2      line 5  \"\\\"\\\\\\t\\u{1b}\\\"\"\n2:7      End     \"\"\n"
    );
    assert_eq!(
        folder
            .lexgen("run a.l - --format tsv --skipped", input)
            .clean(),
        "0\t2\t2\tWord\n2\t5\t1\tline 2\n5\t10\t4\tline 5\n10\t10\t3\tEnd\n"
    );
    let json = folder.lexgen("run a.l --format json", input).clean();
    let expected = r#"{"start":5,"end":10,"rule":4,"name":"line 5","text":"\"\\\t\u001b\"","line":2,"column":2}"#;
    assert_eq!(json.lines().nth(1), Some(expected));
}

#[test]
fn unmatched_input_is_a_finding() {
    let folder = words("unmatched");
    let ran = folder
        .lexgen("run a.l --format tsv", "a\né@ß a")
        .expect(1, &["matches \"@ß\"", "<stdin>:2:2"]);
    assert!(
        ran.out
            .contains("4\t5\t0\tunmatched\n5\t7\t0\tunmatched\n8\t9\t2\tWord\n"),
        "{}",
        ran.out
    );
    let many = folder
        .lexgen("run a.l", "@a".repeat(10_000))
        .expect(1, &["9950 more"]);
    assert!(many.err.len() < 50_000 && many.out.lines().count() == 10_001);
}

#[test]
fn mode_changes_are_followed_and_the_rest_is_warned_of_once() {
    let folder = Folder::new("modes");
    let rules = "a { n++; BEGIN(A); }\n<A>b { if (n) BEGIN(0); return B; }\n<A>c yyless(1);\n<A>d yy_pop_state();";
    folder
        .write("a.l", format!("%x A\n%%\n{rules}"))
        .lexgen("check a.l", "")
        .clean();
    let ran = folder
        .lexgen("run a.l --format tsv", "abbd")
        .expect(1, &["a.l:4:15", "no mode to return to in mode A"]);
    assert_eq!(
        ran.out,
        "1\t2\t2\tB\n2\t3\t2\tB\n3\t4\t0\tstack underflow\n"
    );
    assert_eq!(ran.err.matches("warning").count(), 1);
}

#[test]
fn input_is_decoded_or_refused_but_never_garbled() {
    let folder = words("encodings");
    let run = |options: &str, input: &[u8]| {
        folder.lexgen(&format!("run a.l --format tsv{options}"), input)
    };
    let expected = run("", "a é".as_bytes()).clean();
    assert!(
        run("", "\u{feff}a".as_bytes())
            .clean()
            .starts_with("3\t4\t2\tWord\n")
    );
    for (options, input, name) in [
        ("", &b"\xFF\xFEa\0 \0\xE9\0"[..], "UTF-16LE"),
        ("", b"\xFE\xFF\0a\0 \0\xE9", "UTF-16BE"),
        (" --encoding utf16be", b"\0a\0 \0\xE9", "UTF-16BE"),
        (" --encoding latin-1", b"a \xE9", "windows-1252"),
        (" --encoding gbk", b"\xFF\xFEa\0 \0\xE9\0", "not GBK"),
    ] {
        assert_eq!(
            run(options, input).expect(0, &[name, "offsets count"]).out,
            expected
        );
    }
    for (options, input, said) in [
        (
            "",
            &b"a\na \xE9"[..],
            "<stdin>:2:3: the input is not UTF-8 at offset 4",
        ),
        (
            "",
            b"\xFF\xFEa\0\0\xD8a\0",
            "<stdin>:1:2: the input is not UTF-16LE at offset 4",
        ),
        (
            " --encoding shift_jis",
            b"a\x81",
            "not Shift_JIS at offset 1",
        ),
        ("", b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (" --encoding nope", b"", "windows-1252"),
    ] {
        let out = run(options, input).expect(2, &[said]).out;
        let words = if said.contains("offset") {
            1 + said.matches(">:2:").count()
        } else {
            0
        };
        assert_eq!(
            (out.matches("Word").count(), out.lines().count()),
            (words, words)
        );
    }
    run("", b"a\0b\0").expect(1, &["--encoding utf-16le"]);
    let bytes = folder
        .lexgen("run a.l --bytes --format json", b"\"\xFF\"")
        .expect(0, &[])
        .out;
    assert!(
        bytes.contains("\"text\":\"\\\"\u{fffd}\\\"\",\"bytes\":[34,255,34],"),
        "{bytes}"
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = words("pipe");
    folder.write("input", "a ".repeat(100_000));
    let mut child = folder
        .command(LEXGEN, &["run", "a.l", "input"])
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_lexer_from_lex_has_the_same_tokens_and_diagnostics() {
    let folder = Folder::new("from_lex");
    let files = [
        include_str!("../../../examples/c.l"),
        "%x A\n%%\n[a-z]+/[(] { return CALL; }\n[ \\n]+ { n++; }\n[(] { BEGIN(A); }\n<A>[^)] ;\n<A>[)] yy_pop_state();",
        "%option bytes\n%%\n[a-z]+ Name\n<<FALLBACK>> Text\n<<EOF>> End\n",
        "%%\n[a-z]+ Name\nwhile While\n[0-9 Broken\n<B>x X\n",
        "%option limit-states=9\n%%\n[ab]*a[ab]{4} { Token::A( }\n",
    ];
    let input = include_str!("../../../examples/sample.c").to_owned() + "é";
    for file in files {
        let checked = folder.write("a.l", file).lexgen("check a.l", "");
        let lexer = match LexBuilder::new("a.l", file).build() {
            Ok(lexer) => lexer,
            Err(error) => {
                assert_eq!(error.to_string(), checked.expect(1, &[]).err.trim_end());
                continue;
            }
        };
        let row = |(item, span): (Result<RuleId, _>, Span)| {
            let number = item.map_or(0, |rule| rule.index() + 1);
            format!("{}\t{}\t{number}", span.start, span.end)
        };
        let ran = folder.lexgen("run a.l --format tsv", &input).out;
        let ran: Vec<_> = ran
            .lines()
            .map(|row| row.rsplit_once('\t').unwrap().0)
            .collect();
        assert_eq!(
            lexer.scan(&input).spanned().map(row).collect::<Vec<_>>(),
            ran
        );
        assert!(ran.len() > 2, "{file}");
    }
}

#[test]
fn json_has_the_groups_that_took_part() {
    let folder = Folder::new("groups");
    let rules =
        "(?<n>[0-9]+)(?<unit>[a-z]+)? Measure\n(?<sign>-)?# Mark\n! Bang\n\" \" { n += 1; }";
    folder.write("a.l", format!("%option extended\n%%\n{rules}\n"));
    let json = folder
        .lexgen("run a.l --format json", "\u{feff}12em 7#!")
        .clean();
    let tails: Vec<_> = json
        .lines()
        .map(|row| row.split_once("\"column\":").unwrap().1)
        .collect();
    let expected = [
        r#"1,"groups":{"n":[3,5],"unit":[5,7]}}"#,
        r#"6,"groups":{"n":[8,9]}}"#,
        r#"7,"groups":{}}"#,
        "8}",
    ];
    assert_eq!(tails, expected);
}
