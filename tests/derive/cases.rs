//! `tests/cases.toml`, through the derive and rustc, on both table forms.

use std::fmt::Write;

use crate::package::Package;

const BACKENDS: [&str; 2] = ["table", "sparse"];

fn cases(key: &str) -> Vec<toml::Value> {
    let file: toml::Table = include_str!("../cases.toml").parse().unwrap();
    let all = file["case"].as_array().unwrap().iter();
    let cases: Vec<_> = all
        .filter(|case| case.get(key).is_some())
        .cloned()
        .collect();
    assert!(!cases.is_empty());
    cases
}

fn text(value: &toml::Value) -> &str {
    value.as_str().unwrap()
}

fn declaration(case: &toml::Value, backend: &str) -> String {
    format!(
        "#[derive(Lexer, Debug)] #[lexer(backend = {backend})] {}",
        text(&case["lexer"])
    )
}

#[test]
fn tokens_and_spans_are_right() {
    let mut program = String::from(
        r#"use lexgen::Lexer;
        fn show<'s, T: Lexer<'s> + std::fmt::Debug>(lex: lexgen::Scanner<'s, T>) {
            let items = lex.spanned().map(|(item, span)| {
                format!("{} {span:?}", item.map_or("Err".into(), |token| format!("{token:?}")))
            });
            println!("{}", items.collect::<Vec<_>>().join(", "));
        }
        fn main() {"#,
    );
    let mut expected = Vec::new();
    for case in cases("runs") {
        for backend in BACKENDS {
            write!(program, "{{ {}", declaration(&case, backend)).unwrap();
            for run in case["runs"].as_array().unwrap() {
                writeln!(program, "show(Token::lexer({:?}));", text(&run[0])).unwrap();
                let label = format!("{}, {backend}, {:?}", text(&case["name"]), text(&run[0]));
                expected.push((label, text(&run[1]).to_owned()));
            }
            program.push('}');
        }
    }
    let package = Package::new("cases", "2024", "lexgen");
    package.write("src/main.rs", program + "}");
    let printed = package.run();
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (label, tokens)) in printed.lines().zip(expected) {
        assert_eq!(line, tokens, "{label}");
    }
}

#[test]
fn faulty_lexers_get_one_error_each() {
    let cases = cases("error");
    let mut program = String::from("use lexgen::Lexer; fn main() {");
    for case in &cases {
        let declaration = declaration(case, "table").replace('\n', " ");
        writeln!(program, "{{ {declaration} Token::lexer(\"\").next(); }}").unwrap();
    }
    let package = Package::new("faulty-cases", "2024", "lexgen");
    package.write("src/main.rs", program + "}");
    let messages = package.cargo("check").messages();
    assert_eq!(messages.len(), cases.len(), "{messages:#?}");
    for (index, (message, case)) in messages.iter().zip(&cases).enumerate() {
        assert_eq!(message.line, index + 1);
        assert!(
            message.text.starts_with("error") && message.text.contains(text(&case["error"])),
            "{message:?}"
        );
    }
}
