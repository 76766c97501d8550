use codespan_reporting::term::termcolor::NoColor;

/// What a program prints, and then its diagnostics.
fn run(name: &str, source: &str) -> String {
    let (mut out, mut err) = (Vec::new(), NoColor::new(Vec::new()));
    let clean = super::run(name, source, &mut out, &mut err).unwrap();
    assert_eq!(clean, err.get_ref().is_empty());
    out.extend(err.into_inner());
    String::from_utf8(out).unwrap()
}

/// The same, with one line for each diagnostic: `message @line:column`.
fn brief(source: &str) -> String {
    let text = run("", source);
    let lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.contains('│') && !line.contains(" = "));
    let lines = lines.map(|line| match line.split_once("┌─ :") {
        Some((_, place)) => format!(" @{place}"),
        None => format!("\n{}", line.trim_start_matches("error: ")),
    });
    lines.collect::<String>().trim().into()
}

#[test]
fn the_samples_give_their_output_however_they_are_saved() {
    for (name, source, expected) in [
        (
            "tour.tiny",
            include_str!("tour.tiny"),
            include_str!("tour.out"),
        ),
        (
            "mistakes.tiny",
            include_str!("mistakes.tiny"),
            include_str!("mistakes.out"),
        ),
    ] {
        let (source, expected) = (source.replace('\r', ""), expected.replace('\r', ""));
        for (bom, ending) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r")] {
            let saved = format!("{bom}{}", source.replace('\n', ending));
            assert_eq!(run(name, &saved).trim_end(), expected.trim_end());
        }
    }
}

#[test]
fn programs_compute() {
    for (source, expected) in [
        ("", ""),
        ("print 1 + 2 * 3 - -4 / 2 - 7 % 4;", "6"),
        ("print 1 < 2 == !false && (false || 2 >= 3);", "false"),
        ("print true || 1 / 0; print false && 1 / 0;", "true\nfalse"),
        (
            "let a = 1; if true { let a = a + 1; print a; } print a;",
            "2\n1",
        ),
        ("print f(); fn f() {}", "nothing"),
        (r#"print "a" + "${"${1}$"}" == "a1\u{24}";"#, "true"),
        ("print 1; return 0; print 2;", "1"),
    ] {
        assert_eq!(brief(source), expected, "{source}");
    }
}

#[test]
fn errors_name_their_cause_and_place() {
    for (source, expected) in [
        ("print 1;\nprint 1 / 0;", "1\ndivision by zero @2:9"),
        (
            "print 0x7FFF_FFFF_FFFF_FFFF + 1;",
            "the result is too large @1:29",
        ),
        (
            "print 1 + \"\";",
            "\"+\" cannot take a number and a string @1:9",
        ),
        ("while 1 {}", "expected a truth value, found a number @1:7"),
        (
            "fn f(a) {} f(); g();",
            "`f` takes 1 argument, not 0 @1:12\nthere is no function `g` @1:17",
        ),
        ("fn f() {} fn f() {}", "`f` is defined twice @1:14"),
        (
            "let a = 1; fn f() { a; }",
            "no variable `a` is in scope @1:21",
        ),
        (
            "print 1\n",
            "expected \";\", found the end of the file @1:8",
        ),
        (
            "} print 1 2;",
            "this brace closes nothing @1:1\nexpected \";\", found a number @1:11",
        ),
        ("print \"a", "the string is not closed @1:9"),
        (
            "print \"${1",
            "expected \"}\", found the end of the file @1:11",
        ),
        (
            "print \"${+}\"; x;",
            "expected an expression, found \"+\" @1:10\nno variable `x` is in scope @1:15",
        ),
        (
            "fn f() { f(); } f();",
            "calls are nested more than 10000 deep @1:10",
        ),
    ] {
        assert_eq!(brief(source), expected, "{source}");
    }
}

#[test]
fn long_programs_run_and_deep_ones_are_refused() {
    assert_eq!(
        brief(&format!("print 0{};", " + 1".repeat(20_000))),
        "20000"
    );
    for opener in ["(", "-", "\"${", "f(", "if true {", "1||1&&1==1<1+1*("] {
        let report = brief(&opener.repeat(200));
        assert!(
            report.contains("this is nested more than 100 deep"),
            "{opener}: {report}"
        );
    }
}

#[test]
fn every_cut_of_the_tour_runs_or_is_reported() {
    let tour = include_str!("tour.tiny");
    for (at, _) in tour.char_indices() {
        for source in [&tour[..at], &tour[at..]] {
            // `run` checks that the verdict agrees with the diagnostics.
            assert!(!run("", source).contains('\u{1B}'));
        }
    }
    assert!(!run("", "\u{1B}[2J").contains('\u{1B}'));
}
