//! Lex files with their tokens, and with their diagnostics.

mod c;

use lexgen_runtime::__private::Step;

use super::{LexFile, Overrides, parse};
use crate::report::SourceFile;
use crate::spec::{Action, ModeChange, ModeId};

fn read(text: &str) -> LexFile {
    parse(&SourceFile::new("test.l", text), Overrides::default())
}

/// Each token as `Name(text)`, with `?` for a name where nothing matches.
fn tokens(text: &str, input: &[u8]) -> String {
    let file = read(text);
    let tables = file
        .compile()
        .unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"))
        .tables;
    let lexer = tables.interpreter(crate::tables::Path::best());
    let mut cursor = lexer.cursor(input);
    let steps = std::iter::from_fn(|| {
        let name = match cursor.advance(&lexer, input) {
            Step::End => return None,
            Step::Match(rule) => &file.spec.rules[rule as usize].name,
            _ => "?",
        };
        Some(format!(
            "{name}({})",
            String::from_utf8_lossy(&input[cursor.span()])
        ))
    });
    steps.collect::<Vec<_>>().join(" ")
}

/// Each diagnostic as `the text it points at: message`.
fn diagnostics(text: &str) -> Vec<String> {
    let found = read(text)
        .compile()
        .map_or_else(|all| all, |compiled| compiled.warnings);
    let show = |found: &crate::diagnostic::Diagnostic| {
        format!("{}: {}", &text[found.place.range.clone()], found.message)
    };
    found.iter().map(show).collect()
}

/// Checks what the pattern takes from the start of each input. `None` is no match.
#[track_caller]
fn takes(declarations: &str, cases: &[(&str, &str, Option<&str>)]) {
    for (pattern, input, taken) in cases {
        let got = tokens(
            &format!("{declarations}\n%%\n{pattern} T\n"),
            input.as_bytes(),
        );
        let expected = taken.map_or("?(".into(), |taken| format!("T({taken})"));
        assert!(
            got.starts_with(&expected),
            "{pattern} on {input:?} gave {got:?}"
        );
    }
}

#[test]
fn patterns_mean_what_they_do_to_flex() {
    takes(
        "ab a|b\nhy-phen x\nstart ^a\nend b$\ncommented c+  /* Not flex's. */",
        &[
            (r#""a+b"+"#, "a+ba+baab", Some("a+ba+b")),
            (r#""\t\"{ab}""#, "\t\"{ab}", Some("\t\"{ab}")),
            (r"\b\101\x4g\q\8", "\x08A\x04gq8", Some("\x08A\x04gq8")),
            ("ba+?", "baa", Some("baa")),
            ("[]a-]+", "]-ab", Some("]-a")),
            ("[^]a]+", "\nb]", Some("\nb")),
            ("[[a]+]", "[a]", Some("[a]")),
            ("[[:^alpha:][:upper:]]+", "1éAa", Some("1éA")),
            ("[a-z]{-}[b-y]{+}[m]+", "azmb", Some("azm")),
            ("[^a]{+}[b]", "c", Some("c")),
            (".+", "é\r\n", Some("é\r")),
            ("(?s:.)é+", "\néé", Some("\néé")),
            ("x{ab}+{hy-phen}", "xabx", Some("xabx")),
            ("(?i:{ab}(?-i:{ab}))+", "AbBB", Some("Ab")),
            ("(?i:ké)", "KÉ", Some("KÉ")),
            ("(?i:k)", "\u{212a}", None),
            ("(?x: a /* b */\n c )(?# d )", "ac", Some("ac")),
            ("{commented}", "cc ", Some("cc")),
            ("a^$b", "a^$b", Some("a^$b")),
            ("a|b$", "a", None),
            ("a$", "a\r\n", None),
            ("{start}{end}", "ab\n", Some("ab")),
            ("a|b/c|d", "ad", Some("a")),
            ("zx*/xy*", "zxxxy", Some("zxx")),
            ("a*", "b", None),
            ("ab{2,3}", "abbbb", Some("abbb")),
        ],
    );
    takes(
        "%option caseless",
        &[("[^a]", "A", None), ("[[:lower:]b-c]+", "aBC", Some("aBC"))],
    );
}

#[test]
fn extended_patterns_mean_what_they_do_to_the_derive() {
    takes(
        "%option extended\nword [a-z]+",
        &[
            (r"\d+\s[\w-]+", "1٣\u{a0}é-!", Some("1٣\u{a0}é-")),
            (
                r#"\p{Greek}\PL\u{e9}"\u00e9"[\x{100}-\u{200}]"#,
                "α1ééŐ",
                Some("α1ééŐ"),
            ),
            (r"if\b", "ifé", None),
            (r"a\B", "ab", Some("a")),
            (r"\Aa\z", "a", Some("a")),
            (r#""<"(?s:.)*?">""#, "<a>b>", Some("<a>")),
            (r"1\.(?!\.)", "1..2", None),
            (r"a+(?=ab)", "aaab", Some("aa")),
            (r"(?<!a)b", "b", Some("b")),
            (r#""/*"(*not:(?s:.*"*/".*))"*/""#, "/* */ */", Some("/* */")),
            ("{word}{-}(if|in)", "if", Some("i")),
            ("(?&word){&}(..)", "abc", Some("ab")),
        ],
    );
    takes(
        "%option extended bytes",
        &[(r"\w+", "aé", Some("a")), (r"[\p{L}_]+", "_é1", Some("_é"))],
    );
}

#[test]
fn start_conditions_nest_and_add_up() {
    let text = "%s S\n%x X Y\n%%\ns BEGIN(S);\nx { lex.push(Mode::X) }\n<X>y BEGIN Y;\na A\n\
        <X>{\n  b B\n  <Y>{\n    /* Both. */\n    c C\n  }\n}\n<*>p yy_pop_state();\n\
        <X><<EOF>> InX\n<<EOF>> End\n";
    assert_eq!(tokens(text, b"absa"), "A(a) ?(b) A(a) End()");
    assert_eq!(tokens(text, b"xabc"), "?(a) B(b) C(c) InX()");
    assert_eq!(tokens(text, b"xybcpap"), "?(b) C(c) A(a) ?(p) End()");
}

#[test]
fn a_source_is_characters_unless_it_is_bytes() {
    assert_eq!(
        tokens("%%\n^a A\n", "\u{feff}aéa\na".as_bytes()),
        "A(a) ?(é) ?(a) ?(\n) A(a)"
    );
    assert_eq!(
        tokens("%option keep-bom\n%%\na A\n", "\u{feff}a".as_bytes()),
        "?(\u{feff}) A(a)"
    );
    assert_eq!(
        tokens("%option 8bit\n%%\n\\303 Lead\n. Any\n", "é".as_bytes()),
        "Lead(\u{fffd}) Any(\u{fffd})"
    );
}

#[test]
fn actions_are_named_and_followed() {
    let (code, silent) = (
        Action::Code { yields: true },
        Action::Code { yields: false },
    );
    let begin = &[ModeChange::Begin(ModeId(1))][..];
    // The action, its kind, its name, its changes, and whether it may do more.
    let cases = [
        ("", Action::Skip, "", &[][..], false),
        ("{ /* } */ } // {", Action::Skip, "", &[], false),
        ("Skip", Action::Skip, "", &[], false),
        ("BEGIN", Action::Token, "BEGIN", &[], false),
        ("ECHO", Action::Token, "ECHO", &[], false),
        (
            "{ lex.begin(Mode::A); Token::B }",
            Action::Token,
            "B",
            begin,
            false,
        ),
        (
            "{ lex.extras += 1; lex.begin(Mode::A) }",
            silent,
            "",
            begin,
            false,
        ),
        ("{ let s: &'static str = \"}\"; B }", code, "B", &[], false),
        (
            "Token::B(\n lex.slice().parse()?,\n)",
            code,
            "B",
            &[],
            false,
        ),
        (
            "if lex.extras { Token::A } else { Token::B }",
            code,
            "",
            &[],
            false,
        ),
        (
            "{ if lex.extras { lex.pop() } else { lex.begin(Mode::A) } }",
            silent,
            "",
            &[],
            true,
        ),
        ("{ if lex.extras { return A; } B }", code, "", &[], false),
        ("{ if lex.extras { return A; } }", code, "A", &[], false),
        ("{ helper(lex) }", code, "", &[], true),
        ("{ lex.less(1); r#\"}\"#.into() }", code, "", &[], true),
        ("return '}';", Action::Token, "'}'", &[], false),
        (
            "{ BEGIN(A); return (ns::B); }",
            Action::Token,
            "B",
            begin,
            false,
        ),
        (
            "{ if (x) { n++; } BEGIN A; yylval = 1; return B; }",
            code,
            "B",
            begin,
            false,
        ),
        ("{ if (x) return B; BEGIN(A); }", code, "B", &[], true),
        ("if (x) BEGIN(A); else yyless(0);", silent, "", &[], true),
        ("return yytext[0];", code, "", &[], false),
        ("{ lines++; /* /* */ }", silent, "", &[], false),
        ("ECHO;", code, "", &[], false),
    ];
    for (action, kind, name, changes, unfollowed) in cases {
        let file = read(&format!("%x A\n%%\na {action}\n\"*/\" ;\n"));
        assert!(
            !file.has_errors() && file.spec.rules.len() == 2,
            "{action}: {:?}",
            file.diagnostics
        );
        let rule = &file.spec.rules[0];
        let name = if name.is_empty() { "line 3" } else { name };
        let got = (
            rule.action,
            rule.name.as_str(),
            &rule.changes[..],
            file.unfollowed().is_some(),
        );
        assert_eq!(got, (kind, name, changes, unfollowed), "{action}");
    }
}

#[test]
fn a_c_helper_that_steers_is_not_followed() {
    let file = |call: &str| {
        let helpers =
            "#define GO enter(1)\nvoid enter(int s) { BEGIN(s); }\nvoid count(char *input) {}";
        read(&format!("%%\na {call};\n%%\n{helpers}\n"))
    };
    assert!(file("GO").unfollowed().is_some());
    assert!(file("count(yytext)").unfollowed().is_none());
}

#[test]
fn flex_declarations_are_accepted() {
    let text = "%top{\n#include <a.h>\n}\n%{\nint n;\n%}\n%e 2000\n%array\n  int m;\n/* a\n%% b */\n\
        %option noyywrap prefix = \"a b\" never-interactive reject\n%Start A\n%%\n\tint local;\n\
        a |\n<A>b\t%{ BEGIN(A); return AB; %}\n%%\n\"";
    assert_eq!(tokens(text, b"ab"), "AB(a) AB(b)");
    assert_eq!(diagnostics(text), [""; 0]);
}

#[test]
fn a_macro_with_no_semicolon_is_still_c() {
    let text = "%{\n#define KEEP(t) { return t; }\n%}\n%%\na KEEP(A)\nb KEEP(B)\nc C\nd {\n  return D;\n  }\n";
    assert_eq!(read(text).language, super::Language::C);
    assert_eq!(tokens(text, b"acd"), "line 5(a) C(c) D(d)");
}

#[test]
fn a_constant_of_the_token_type_is_no_variant() {
    let file =
        read("%token Id\n%%\na NUM\nb EOF\n%%\nconst NUM: Id = Id(1);\nconst EOF: u8 = 0;\n");
    let actions: Vec<_> = file.spec.rules.iter().map(|rule| rule.action).collect();
    assert_eq!(actions, [Action::Code { yields: true }, Action::Token]);
}

#[test]
fn each_fault_has_one_diagnostic_at_its_place() {
    let rules = [
        ("a[b", "[: this class is never closed"),
        ("a\"b", "\": this quote is never closed"),
        ("(a b)", "(: this `(` is never closed"),
        ("a)", "): this `)` closes nothing"),
        ("a|", "|: an alternative is empty"),
        ("+a", "+: there is nothing here to repeat"),
        ("a{3,2}", "{3,2}: this repeat's least count"),
        ("a{99999999999}", "99999999999: this count is too large"),
        ("[z-a]", "z-a: this range runs backwards"),
        ("[[:word:]]", "[:word:]: unknown class name"),
        ("a{nope}", "{nope}: undefined definition"),
        ("a/b$", "$: a rule may have trailing context only once"),
        ("(a/b)", "/: trailing context cannot stand inside"),
        (r"é\xe9", r"\xe9: a byte above 127 needs `%option bytes`"),
        ("(?i)a", "): expected the flag"),
        ("a(?=b)", "(?=: `(?=` is not part of flex's patterns"),
        ("a{-}b", "{-}: this operator joins two bracket classes"),
        ("<B>a", "B: undeclared start condition"),
        ("<=", "<: this `<` starts a malformed list"),
        ("<*>{\na", "<*>{: this scope is never closed"),
        (
            "a { lex.begin(Mode::B) } //",
            "B: undeclared start condition",
        ),
        ("a { f(", "{: this `{` is never closed"),
        ("a | b", "b: nothing may follow the action `|`"),
        (r"a\d", r"\d: `\d` means the letter `d`"),
        ("a.*?b", "*?: `*?` means an optional greedy repeat"),
        (
            "(?i:[A-t])",
            "A-t: as in flex, this range does not ignore case",
        ),
        ("a\u{a0}b", "\u{a0}: U+00A0 is not a blank"),
        (
            "<<EOF>> A\n<*><<EOF>>",
            "<*><<EOF>>: this rule can never match",
        ),
    ];
    let files = [
        ("a b\n", ": this file has no rules section"),
        ("%{\n%%\n", "%{: this `%{` is never closed"),
        ("%tokens A\n%%\n", "%tokens: unknown directive"),
        (
            "%option lex-compat\n%%\n",
            "lex-compat: `%option lex-compat` changes matching",
        ),
        (
            "%option reject\n%%\na A\n",
            "reject: `%option reject` changes matching",
        ),
        ("%option casless\n%%\n", "casless: unknown option"),
        (
            "%option backend=fast\n%%\n",
            "fast: expected `table` or `sparse`",
        ),
        ("%option allow=nope\n%%\n", "nope: unknown lint"),
        ("d a\nd b\n%%\n{d} A\n", "d: `d` is defined twice"),
        (
            "a {b}\nb x{a}\n%%\n{a} A\n{b} B\n",
            "{a}: definitions form a cycle: a -> b -> a",
        ),
        ("d a b\n%%\n{d} A\n{d}+ B\n", " : a blank ends a pattern"),
        (
            "d ^a|b\n%%\n{d}c A\n",
            "{d}: as in flex, this definition is not put in parentheses",
        ),
        ("d a\n%%\na A\n", "d: no rule uses"),
        (
            "d a\n%%\n[{d}_] A\n#{d} B\n",
            "{d}: in a class, `{d}` is not",
        ),
        (
            "%%\n[:digit:]+ A\n",
            "[:digit:]: this is a class of letters",
        ),
        (
            "%x X\n%%\na { lex.begin(Mode::X) }\n",
            "X: the mode `X` is entered, but no rule",
        ),
        (
            "%x X\n%%\na BEGIN(X);\n<<EOF>> ;\n",
            "X: the mode `X` is entered, but no rule",
        ),
        (
            "%x X\n%%\n<*>a { f() }\n",
            "X: no rule that can match enters",
        ),
        (
            "%%\na |\n",
            "a: this rule's action is `|`, but no rule follows",
        ),
        (
            "%option limit-nesting=1\n%%\n((a)) A\n",
            "(: groups nest too deeply, past the limit `nesting`",
        ),
        (
            "%option limit-spec-bytes=9\n%%\na A\n",
            "%%: this file has too many bytes",
        ),
    ];
    let rules = rules.map(|(rule, expected)| (format!("%%\n{rule} T\n"), expected));
    for (text, expected) in rules
        .into_iter()
        .chain(files.map(|(text, expected)| (text.into(), expected)))
    {
        let found = diagnostics(&text);
        assert!(
            found.len() == 1 && found[0].starts_with(expected),
            "{text}\n{found:#?}"
        );
    }
}

#[test]
fn a_line_that_seems_to_go_on_with_an_action_is_pointed_out() {
    let warns = |rules: &str| {
        diagnostics(&format!("%%\n{rules}\n"))
            .concat()
            .contains("not the rest")
    };
    assert!(warns("a if x() { y(); }\n  else { z(); }"));
    assert!(warns("a lex.slice()\n  .parse::<u8>()"));
    assert!(!warns("<*>{\n  if If\n  else { Else }\n}"));
    assert!(!warns("if If\n<*>{\n  else { Else }\n}"));
}

#[test]
fn errors_and_lints_come_at_once_and_lints_can_be_allowed() {
    let rules = "%%\n[a-z]+ Name\n(a {\n  B\n}\nif If\n{c} C\n\\d D\n";
    assert_eq!(diagnostics(rules).len(), 5, "{:#?}", diagnostics(rules));
    let allowing = format!("%option allow=unreachable-rule,extended_syntax\n{rules}");
    assert_eq!(diagnostics(&allowing).len(), 2);
}

#[test]
fn deep_and_doubling_specs_need_no_stack_and_little_time() {
    let nested = format!("%%\n{}a{} A\n", "(".repeat(50_000), ")".repeat(50_000));
    assert!(diagnostics(&nested)[0].contains("`nesting`"));
    assert_eq!(
        tokens(&format!("%option limit-nesting=50000\n{nested}"), b"a"),
        "A(a)"
    );
    let chain = |length: usize, body: fn(usize) -> String| {
        let lines: String = (0..length)
            .map(|n| format!("d{} {}\n", n + 1, body(n)))
            .collect();
        format!("%option limit-spec-bytes=200000\nd0 a$\n{lines}%%\n{{d{length}}} A\n")
    };
    assert_eq!(
        tokens(&chain(5000, |n| format!("{{d{n}}}")), b"a$"),
        "A(a$)"
    );
    assert!(diagnostics(&chain(60, |n| format!("{{d{n}}}{{d{n}}}")))[0].contains("`positions`"));
    assert!(diagnostics(&chain(60, |n| format!("{{d{n}}}{{d{n}}}$")))[0].contains("`spec_bytes`"));
}
