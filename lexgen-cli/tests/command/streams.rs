//! `lexgen run` on input that arrives slowly, or is large.

use std::io::{BufRead, BufReader, Write};

use crate::support::{Folder, LEXGEN};

fn folder(name: &str) -> Folder {
    let folder = Folder::new(name);
    let rules = "[ \\r\\n]+ ;\n[a-zé]+ Word\n; Semicolon\n\\\" BEGIN(S);\n<S>[^\"]+ Text\n<S>\\\" BEGIN(0);";
    folder.write("a.l", format!("%x S\n%%\n{rules}"));
    folder
}

#[test]
fn a_row_is_printed_before_the_input_ends() {
    let mut command = folder("eager").command(LEXGEN, &["run", "a.l", "--format", "tsv"]);
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
    for (chunk, row) in [
        (&b";"[..], "0\t1\t3\tSemicolon"),
        (b"a b\xC3", "1\t2\t2\tWord"),
        (b"\xA9\n", "3\t6\t2\tWord"),
    ] {
        input.write_all(chunk).unwrap();
        assert_eq!(rows.next().unwrap().unwrap(), row);
    }
    drop(input);
    assert!(rows.next().is_none() && child.wait().unwrap().success());
}

#[test]
fn threads_change_nothing() {
    let folder = folder("threads");
    let line = format!("é; \"{}\" abc @@\r\n", "a;\n".repeat(30));
    folder.write("input", line.repeat(21_000));
    let run = |threads| {
        let ran = folder.lexgen(
            &format!("run a.l input --format json --threads {threads}"),
            "",
        );
        ran.expect(1, &["input:1550:7", "20950 more"])
    };
    let (one, two) = (run(1), run(2));
    assert!(one.out == two.out && one.err == two.err);
    let last = one.out.lines().last().unwrap();
    assert!(last.ends_with("\"line\":651000,\"column\":8}"), "{last}");
}

#[test]
fn what_lies_across_chunks_is_reported_whole() {
    let folder = folder("across");
    let long = " ".repeat((64 << 10) - 3);
    folder.write("unmatched", format!("{long}x@@@@y"));
    let ran = folder.lexgen("run a.l unmatched", "");
    ran.expect(1, &["matches \"@@@@\"", ":1:65535", "x@@@@y"]);
    folder.write("cut", [long.as_bytes(), b"x\xE2\x82y"].concat());
    let ran = folder.lexgen("run a.l cut --format tsv", "");
    let said = "cut:1:65535: the input is not UTF-8 at offset 65534, where it has the byte 0xE2";
    assert_eq!(ran.expect(2, &[said]).out, "65533\t65534\t2\tWord\n");
}

#[test]
fn a_match_past_the_limit_is_refused_at_its_place() {
    let ran = folder("limit").lexgen("run a.l --format tsv --max-match 8", "a\n\"never closed");
    let said = ["<stdin>:2:2", "offset 3", "limit of 8 bytes", "--max-match"];
    assert_eq!(ran.expect(2, &said).out, "0\t1\t2\tWord\n");
}

/// Linux tells a process's peak memory while it waits for more input.
#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_the_input() {
    let mut child = folder("memory")
        .command(LEXGEN, &["run", "a.l"])
        .spawn()
        .unwrap();
    let (mut input, status) = (
        child.stdin.take().unwrap(),
        format!("/proc/{}/status", child.id()),
    );
    let mut peak_after = |kilobytes: usize| {
        let unit = format!("{}\"\"", " ".repeat(1022));
        input.write_all(unit.repeat(kilobytes).as_bytes()).unwrap();
        let status = std::fs::read_to_string(&status).unwrap();
        let (_, peak) = status.split_once("VmHWM:").unwrap();
        peak.split_whitespace()
            .next()
            .unwrap()
            .parse::<usize>()
            .unwrap()
    };
    let (before, after) = (peak_after(500), peak_after(4000));
    assert!(after < before + 1500, "from {before} kB to {after} kB");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn generated_forms_need_no_crate_and_agree_with_the_plain_loop() {
    let folder = Folder::new("forms");
    let (forms, small) = (include_str!("scanners/forms.l"), "%%\na A\n");
    let mut library =
        "#![no_std]\n#![deny(warnings, unreachable_pub, rust_2018_idioms)]\n".to_owned();
    for (name, text) in [
        ("forms", forms.to_owned()),
        (
            "stream",
            format!("%option stream nostd\n{small}b {{ lex.more() }}"),
        ),
        (
            "owned",
            format!("%option stream\n{small}; {{ lex.more() }}\n[b-z] B\n\" \" ;"),
        ),
        (
            "t",
            format!("%option stream\n%token T\n%{{\npub enum T {{ A }}\n%}}\n{small}"),
        ),
        (
            "r",
            format!("%option stream\n%token R\n%{{\npub enum R {{ A }}\n%}}\n{small}"),
        ),
        ("batches", format!("%option batches\n{small}")),
        ("relex", "%option relex bytes\n%%\na ;".to_owned()),
    ] {
        folder.write(&format!("{name}.l"), text);
        folder
            .lexgen(&format!("generate {name}.l -o {name}.rs"), "")
            .clean();
        assert_eq!(
            folder
                .read(&format!("{name}.rs"))
                .contains("extern crate std"),
            matches!(name, "forms" | "owned" | "t" | "r")
        );
        library += &format!("pub mod {name};\n");
    }
    folder.write("library.rs", library);
    folder.write("program.rs", include_str!("scanners/forms_program.rs"));
    for line in [
        "--crate-type lib library.rs",
        "--extern library=liblibrary.rlib program.rs",
    ] {
        let words: Vec<_> = ["--edition", "2021"]
            .into_iter()
            .chain(line.split(' '))
            .collect();
        folder.run("rustc", &words).clean();
    }
    folder.run(folder.0.join("program"), &[]).clean();
}

#[test]
fn a_form_that_runs_no_code_refuses_some() {
    let folder = Folder::new("forms-refused");
    for (text, said) in [
        (
            "%option relex\n%%\na A\nb { lex.less(0) }",
            ["`%option relex` runs no code", "a.l:4:3"],
        ),
        (
            "%option nostd parallel\n%%\na A",
            ["threads of `std`", "a.l:1:15"],
        ),
    ] {
        folder
            .write("a.l", text)
            .lexgen("generate a.l", "")
            .expect(1, &said);
    }
}

#[test]
fn a_spec_over_bytes_takes_a_mark_for_one_only_if_told_the_encoding() {
    let folder = Folder::new("marks");
    folder.write("a.l", "%%\nb ;\na Word\n");
    let ran = folder.lexgen("run a.l --bytes --encoding utf-8 --format tsv", "\u{feff}a");
    assert_eq!(ran.clean(), "3\t4\t2\tWord\n");
    let ran = folder.lexgen("run a.l --bytes", b"\xFF\xFEa\0");
    ran.expect(1, &["starts like UTF-16LE", "--encoding"]);
}

#[test]
fn groups_see_the_text_around_their_token_in_any_chunk() {
    let folder = Folder::new("groups_across");
    let rule = r"((?<=b)(?<behind>a)|(?<ahead>a)(?=;;;;;;b)|a) A";
    folder.write("a.l", format!("%option extended\n%%\n{rule}\n[b;] ;\n"));
    // The length is odd, so each byte comes to be the last of a chunk.
    let (part, count) = ("a;;;;;;ba;a;;", 1 << 16);
    folder.write("input", part.repeat(count));
    for threads in [1, 2] {
        let args = format!("run a.l input --format json --threads {threads}");
        let json = folder.lexgen(&args, "").clean();
        let found = json
            .lines()
            .map(|row| row.split_once("\"groups\":").unwrap().1);
        let group = |name, at: usize| format!("{{\"{name}\":[{at},{}]}}}}", at + 1);
        let starts = (0..count).map(|index| index * part.len());
        let expected = |at| [group("ahead", at), group("behind", at + 8), "{}}".into()];
        assert!(found.eq(starts.flat_map(expected)));
    }
}
