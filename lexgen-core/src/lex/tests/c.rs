//! Files with C actions. Flex 2.6.4 finds the same rules in each.

use super::{diagnostics, read, tokens};
use crate::lex::Language;

#[test]
fn code_ends_where_flex_ends_it() {
    // Each of these stands between the rules for `a` and `c`, and holds a rule for `b`.
    let rules = [
        "b %{ count++;\n  return B; %}",
        "b %{ /* %} */\n  return B;\n  %} x",
        "b %{ return B; f(\"%}\");",
        "%{/* a note\n   on b */%}\nb return B;",
        "x return (X CLOSE;\nb return B;\ny return OPEN Y);",
        "x t[0 CLOSE;\nb return B;\ny OPEN 0];",
        "b { tag = 'ab{'; return B; }",
        "b { tag = '\\''; f('\"', \"'\\\n}\"); return B; }",
        "b { n = 1'000; /* ' */\n return B; }",
        "x {\n#if 0\n a 5\" nail\n#endif\n}\nb return B;\ny {\n#if 0\n 6\"\n#endif\n}",
        "x f(r\"\\\"\");\nb return B;",
        "x ; /* like /* in C */\n  b return B;\n  [ ][ ]*/y ;",
        "x ; // a brace {\nb return X; // }\nb return B;",
        "x ; // src/*\nb return X; // */\nb return B;",
        "x { // don't {\n}\nb return B; // }",
        "b | /* shared\nx return B; /* */",
        "\x0c return X;\n\x0cx return X;\nb return B;",
        "x\ra return X;\nb return B;",
        " %%\nb return B;",
        "<*> /* all */\n  /* of these */\n{ /* here */\n b return B;\n} /* end */",
    ];
    for rules in rules {
        let text = format!("%%\na return A;\n{rules}\nc %{{\n return C;\n%}}\n");
        assert_eq!(tokens(&text, b"abc"), "A(a) B(b) C(c)", "{text}");
    }
    // The same for what stands before the rules, which must leave `b` defined.
    let starts = [
        "%{ int n; %}\nb x\n  %}\nb y\n%} z\nb b\n%%",
        "%top{\nchar *s = \"{\";\n}\nb x\n// }\nb b\n%%",
        "  /* a note\nb b\n  %x is no directive here */\n%%",
        "  /* one\nb b\n  */\nx x\n  /* two\ny y\n  */\n%%",
        "x x /* a note\nb b\n%%",
        "/* like /* in C */\nb b\n  */\n%%",
        "b b\n%%\n%{\n%{\n%}\na return X;\n%%\n%}",
        "b b\n%%\n%{ int n; %}\na return X;\n%}",
        "b b\n%%\n\x0c return X;",
    ];
    for start in starts {
        let text = format!("{start}\na return A;\n{{b}} return B;\n");
        assert_eq!(tokens(&text, b"ab"), "A(a) B(b)", "{text}");
        assert_eq!(read(&text).language, Language::C, "{text}");
    }
    assert_eq!(tokens("%%\ra return A;\rb return B;\n", b"ab"), "A(a) B(b)");
    assert_eq!(tokens("%%\n\x0c return PAGE;\n", b"\x0c"), "PAGE(\x0c)");
}

#[test]
fn what_flex_takes_for_no_rule_is_pointed_out() {
    let cases = [
        ("  /* note */ b return B;", 1, "b: as in flex, this is code"),
        ("<*>{ b return B;\n}", 1, "b: as in flex, this is code"),
        (
            "<*> {\n b return B;\n}\nc ;",
            2,
            "{: as in flex, this is code",
        ),
        (
            "b\n{\n return B;\n}",
            3,
            "{: as in flex, this opens a scope",
        ),
    ];
    for (rules, count, expected) in cases {
        let text = format!("%%\na return A;\n{rules}\n");
        let found = diagnostics(&text);
        assert!(
            found.len() == 1 && found[0].starts_with(expected),
            "{found:?}"
        );
        assert_eq!(read(&text).spec.rules.len(), count, "{text}");
    }
    assert!(read("%%\n<*>{^a return A;\n}\n").has_errors());
}

#[test]
fn rust_keeps_its_own_rules() {
    let rules = [
        "b { f::<'static>(); Token::B }",
        "b { return Token::B; } // {\nx ; // }",
        "b Token::B(\n  1,\n)",
        "/* a /* b */\n  b X\n */\nb B",
        "x ;\n  /* note */ b { return Token::B; }",
        "<*> {\n b B\n}",
        "b\n{\n B\n}",
        "x ;\n\x0c\nb\x0cB",
    ];
    for rules in rules {
        let text = format!("%%\n{rules}\nc ;\n");
        assert_ne!(read(&text).language, Language::C, "{text}");
        assert_eq!(tokens(&text, b"bc\x0c"), "B(b) ?(\x0c)", "{text}");
    }
}

#[test]
fn code_that_shows_no_language_is_read_as_flex_reads_it() {
    let file = read("%%\na f(;\nb g();\nc h);\n");
    assert_eq!(
        (file.language, file.spec.rules.len()),
        (Language::Either, 3)
    );
}

#[test]
fn the_options_for_the_original_lex_are_obeyed() {
    let with = |option: &str, input: &[u8]| {
        let rules = "ab{2} return A;\nx{d} return D;";
        tokens(&format!("%option {option}\nd y|z\n%%\n{rules}\n"), input)
    };
    assert_eq!(with("lex-compat", b"ababxyz"), "A(abab) D(xy) D(z)");
    assert_eq!(with("posix-compat", b"ababxzz"), "A(abab) D(xz) ?(z)");
    assert_eq!(with("nolex-compat", b"abbxz"), "A(abb) D(xz)");
}

#[test]
fn a_mode_that_the_file_enters_is_not_called_unreachable() {
    let unreachable = |top: &str, rules: &str, end: &str| {
        let text = format!("%x A B\n{top}\n%%\n{rules}\n<A>a BEGIN(B);\n<B>b ;\n%%\n{end}\n");
        diagnostics(&text).len()
    };
    assert_eq!(unreachable("", "x return X;", ""), 2);
    assert_eq!(unreachable("", "x return X; /* BEGIN(A); */", ""), 2);
    assert_eq!(unreachable("", "", "void start() { BEGIN(A); }"), 0);
    assert_eq!(unreachable("", "  if (first) BEGIN(A);", ""), 0);
    assert_eq!(
        unreachable("%{\n#define YY_USER_INIT BEGIN A\n%}", "", ""),
        0
    );
    assert_eq!(unreachable("", "x BEGIN(1);", ""), 0);
    assert_eq!(unreachable("", "x BEGIN(YY_START + n);", ""), 0);
    assert_eq!(unreachable("", "x REJECT;\nx BEGIN(A);", ""), 0);
    assert_eq!(unreachable("", "x REJECT;\ny ;\ny ;", ""), 2);
    let rust = "%x A\n%%\n  if lex.span().end == 0 { lex.begin(Mode::A); }\n<A>a A\n";
    assert_eq!(diagnostics(rust), [""; 0]);
}

#[test]
fn every_mode_change_is_followed_or_warned_of() {
    let warned = |top: &str, rules: &str, end: &str| {
        let text = format!("%s A\n%{{\n{top}\n%}}\n%%\n{rules}\nb return B;\n%%\n{end}\n");
        let file = read(&text);
        assert!(file.spec.rules.iter().all(|rule| rule.changes.is_empty()));
        file.unfollowed()
            .map(|found| text[found.place.range].to_owned())
    };
    let go = "void go(void) { BEGIN(mode); }";
    let cases = [
        ("#define YY_USER_INIT BEGIN(A)", "", "", "YY_USER_INIT"),
        (
            "#define YY_USER_ACTION \\\n go();",
            "",
            go,
            "YY_USER_ACTION",
        ),
        ("#define YY_BREAK BEGIN(0); break;", "", "", "YY_BREAK"),
        ("", "  BEGIN(A);", "", "BEGIN"),
        ("", "%{\nif (first) go();\n%}", go, "go"),
        ("", "", "int main() { BEGIN(A); yylex(); }", "main"),
        ("", "", "int yywrap() { yy_push_state(A); }", "yywrap"),
        ("", "a {\n#if X\n f();\n BEGIN(A);\n#endif\n}", "", "BEGIN"),
        (
            "",
            "a {\n#if X\n f(); return X;\n#else\n BEGIN(A);\n#endif\n}",
            "",
            "BEGIN",
        ),
        (
            "",
            "a { if (x) goto l; return X; l: BEGIN(A); }",
            "",
            "BEGIN",
        ),
        ("#define GO BEGIN(A);", "a GO", "", "GO"),
        ("#define GO (BEGIN(A), 1)", "a return GO;", "", "GO"),
        (
            "",
            "a go();",
            "namespace n {\nvoid go() { BEGIN(s); }\n}",
            "go",
        ),
    ];
    for (top, rules, end, place) in cases {
        assert_eq!(
            warned(top, rules, end).as_deref(),
            Some(place),
            "{top}{rules}{end}"
        );
    }
    let quiet = "#define YY_USER_ACTION column += yyleng;\n#define UNUSED BEGIN(A)";
    assert_eq!(
        warned(quiet, "  int n;", "void reset() { BEGIN(INITIAL); }"),
        None
    );
    let after = read("%s A\n%%\na {\n#if X\n f();\n#endif\n g(); BEGIN(A); }\n");
    assert!(after.spec.rules[0].changes.len() == 1 && after.unfollowed().is_none());
    assert!(
        read("%s A\n%%\n  lex.begin(Mode::A);\na A\n")
            .unfollowed()
            .is_some()
    );
    assert!(
        read("%s A\n%option user-init=\"BEGIN(A)\"\n%%\n")
            .unfollowed()
            .is_some()
    );
}
