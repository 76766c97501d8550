//! `<<FALLBACK>>` and named groups in Lex files.

use crate::support::Folder;

const TEMPLATE: &str = r#"%option extended nodefault
%x TAG
%%
"{{"                   { lex.begin(Mode::TAG); Open }
<<FALLBACK>>           Text
<TAG>{
  "}}"                 { lex.begin(Mode::INITIAL); Close }
  (?<name>[a-z]+)"!"?  Name
  <<FALLBACK>>         ;
}
"#;

#[test]
fn each_start_condition_may_have_a_fallback() {
    let folder = Folder::new("fallback");
    folder
        .write("t.l", TEMPLATE)
        .lexgen("check t.l --deny-warnings", "")
        .clean();
    for backend in ["table", "sparse"] {
        let arguments = format!("run t.l --format tsv --backend {backend}");
        let rows = folder.lexgen(&arguments, "a {b {{ c! ? }}é").clean();
        let names: Vec<_> = rows
            .lines()
            .flat_map(|row| row.split('\t').nth(3))
            .collect();
        assert_eq!(names, ["Text", "Open", "Name", "Close", "Text"]);
    }
}

#[test]
fn mistakes_are_named() {
    let folder = Folder::new("fallback-mistakes");
    for (rules, said) in [
        (
            "%%\n<<FALLBACK>> A\n<*><<FALLBACK>> B\n",
            ["t.l:3:1", "a fallback rule already"],
        ),
        (
            "%%\n<<FALLBACK>>a A\n",
            ["t.l:2:13", "nothing may follow `<<FALLBACK>>`"],
        ),
        ("%%\n(?<a>b) A\n", ["t.l:2:1", "add `%option extended`"]),
        (
            "%option extended\n%%\n(?<1>b) A\n",
            ["t.l:3:1", "expected a group's name"],
        ),
    ] {
        folder
            .write("t.l", rules)
            .lexgen("check t.l", "")
            .expect(1, &said);
    }
}
