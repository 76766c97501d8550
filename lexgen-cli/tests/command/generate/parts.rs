//! A file holds the parts of the engine that its lexer can use, and no others.

use std::fmt::Write;

use crate::support::Folder;

const C: &str = include_str!("../../../../examples/c.l");

/// Each optional part: a function of it, a lexer that needs it, an input, and the items with their
/// texts. An action that sets `extras` adds that to its item.
pub const PARTS: [(&str, &str, &str, &str); 10] = [
    (
        "fn longest",
        "%%\n[a-z]+ Name\n\" \" ;",
        "ab c?",
        "Name(ab) Name(c) Unmatched(?)",
    ),
    (
        "fn looks_ahead",
        "%%\n^a First\na(?!b) Lone\n[ab] Other",
        "aaab",
        "First(a) Lone(a) Other(a) Other(b)",
    ),
    (
        "fn head_end",
        "%%\na/b Head\n[ab] Other",
        "aab",
        "Other(a) Head(a) Other(b)",
    ),
    (
        "MOST_EMPTIES",
        "%x B\n%%\n\"\"/a { lex.begin(Mode::B) }\n<B>\"\"/a { lex.begin(Mode::INITIAL) }",
        "a",
        "ModeCycle(a)",
    ),
    (
        "fn split(",
        "%%\na+/b+c Head\n[bc]+ Rest",
        "aabbc",
        "Head(aa) Rest(bbc)",
    ),
    (
        "fn copy_at",
        "%%\na[bc]*d Long\na A\nb+ B",
        "abbbbbbbbbbbbbbbbbbbbad",
        "A(a) B(bbbbbbbbbbbbbbbbbbbb) Long(ad)",
    ),
    (
        "fn end_rule",
        "%x IN\n%%\na { lex.push(Mode::IN) }\n<IN>b B\n<IN><<EOF>> Open",
        "ab",
        "B(b) Open()",
    ),
    (
        "fn next_match",
        "%%\n\"{{\" Open\n\"}}\" Close\n<<FALLBACK>> Text",
        "a {b {{c}}",
        "Text(a {b ) Open({{) Text(c) Close(}})",
    ),
    (
        "fn tag",
        "%%\n[a-z]*(?<n>[0-9]+)[a-zé]* { lex.extras = lex.group(\"n\")?.into(); Word }\n\" \" ;",
        "ab12é 3",
        "Word(ab12é)12 Word(3)3",
    ),
    ("fn guess", "%%\na+ { lex.less(1); A }", "aa", "A(a) A(a)"),
];

pub fn spec(options: &str, rules: &str) -> String {
    format!("%option extended {options}\n%extras String\n{rules}\n")
}

/// Statements that check the scanner in `module`.
pub fn check(module: &str, input: &str, expected: &str) -> String {
    format!(
        "let (mut lex, mut items) = ({module}::lexer({input:?}), Vec::new());
        while let Some(item) = lex.next() {{
            let name = item.map_or_else(|it| format!(\"{{it:?}}\"), |it| format!(\"{{it:?}}\"));
            items.push(format!(\"{{name}}({{}}){{}}\", lex.slice(), lex.extras));
        }}
        assert_eq!(items.join(\" \"), {expected:?}, {module:?});\n"
    )
}

#[test]
fn each_part_is_there_only_if_it_is_needed_and_works_on_each_engine() {
    let (folder, mut modules, mut checks) = (Folder::new("parts"), String::new(), String::new());
    let mut plainest = Vec::new();
    let forms = [
        "engine=tables",
        "engine=tables backend=sparse stream batches relex",
        "engine=direct",
        "",
    ];
    for (part, (function, rules, input, expected)) in PARTS.into_iter().enumerate() {
        for (form, options) in forms.into_iter().enumerate() {
            let module = format!("m{part}_{form}");
            // Only streams run code.
            let options = match rules.contains("lex.less") || rules.contains("lex.group") {
                true => options.replace("batches relex", ""),
                false => options.into(),
            };
            let text = folder
                .write("a.l", spec(&options, rules))
                .lexgen("generate a.l", "")
                .clean();
            assert!(text.contains(function), "{module}");
            match part {
                0 => plainest.push(text.clone()),
                // A stream keeps a memo for any lexer.
                _ if form == 1 && function == "fn copy_at" => {}
                _ => assert!(!plainest[form].contains(function), "{module}"),
            }
            // To save time, the parts that only the general walk has each run on the table engine and on one other form.
            let is_walk_only = !matches!(function, "fn next_match" | "fn tag");
            if is_walk_only && form != 0 && form != 1 + part % 3 {
                continue;
            }
            folder.write(&format!("{module}.rs"), text);
            writeln!(modules, "mod {module};").unwrap();
            checks += &check(&module, input, expected);
        }
    }
    folder.write(
        "main.rs",
        format!("#![deny(warnings)]\n{modules}fn main() {{\n{checks}}}"),
    );
    folder.run("rustc", &["--edition=2021", "main.rs"]).clean();
    folder.run(folder.0.join("main"), &[]).clean();
}

#[test]
fn each_unsafe_block_keeps_its_reason() {
    let folder = Folder::new("reasons");
    let text = folder.write("c.l", C).lexgen("generate c.l", "").clean();
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let is_unsafe =
        |at: &usize| lines[*at].contains("unsafe {") || lines[*at].starts_with("unsafe impl");
    let blocks: Vec<_> = (0..lines.len()).filter(is_unsafe).collect();
    assert!(blocks.len() > 20);
    for at in blocks {
        // The reason stands before the statement, which may take a few lines to come to the block.
        let has_reason = lines[at - 4..at]
            .iter()
            .any(|line| line.starts_with("// SAFETY: "));
        assert!(has_reason, "line {}: {}", at + 1, lines[at]);
    }
}

/// Every method that the manual lists, on a scanner with only the table engine.
const METHODS: &str = r##"
#![forbid(unsafe_code)]
#![deny(warnings)]
mod c;
mod lines;
use c::{Lexer, Location, Mode, ScanError, Span, Spanned, SpannedError, Token, Triples};

impl lines::Offside for lines::Token {
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const NEWLINE: Self = Self::Newline;

    fn layout(&self) -> lines::Layout {
        if *self == Self::Newline { lines::Layout::Newline } else { lines::Layout::Other }
    }
}

fn main() {
    let mut lex = Token::lexer(b"int\n  ab + cd");
    fn is_shared(_: &(impl Send + Sync + std::fmt::Debug)) {}
    is_shared(&lex);
    assert_eq!((lex.next(), lex.peek()), (Some(Ok(Token::Keyword)), Some(Ok(Token::Name))));
    lex.next();
    assert_eq!((lex.slice(), lex.remainder(), lex.source().len()), (&b"ab"[..], &b" + cd"[..], 13));
    assert_eq!((lex.location(), lex.location_at(1).column), (Location { line: 2, column: 3 }, 2));
    lex.bump(2);
    lex.less(1);
    lex.more();
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Name)), Span { start: 6, end: 8 }));
    lex.push(Mode::HEADER);
    lex.begin(Mode::COMMENT);
    assert_eq!(lex.clone().last(), Some(Ok(Token::UnclosedComment)));
    lex.pop();
    lex.pop();
    assert_eq!((lex.mode(), lex.next()), (Mode::INITIAL, Some(Err(ScanError::StackUnderflow))));
    lex.seek(9);
    let spanned: Spanned<'_, Token> = lex.clone().morph::<Token>().morph_with_extras(()).spanned();
    assert_eq!(spanned.last(), Some((Ok(Token::Name), 11..13)));
    let mut triples: Triples<_> = lex.clone().triples();
    assert_eq!(triples.next(), Some(Ok((9, Token::Punctuator, 10))));
    let (tokens, errors): (Vec<_>, Vec<SpannedError<_>>) = c::lexer(b"a@").tokens_and_errors();
    assert_eq!((tokens.len(), &*errors[0].to_string()), (1, "unexpected input at 1..2"));
    let _ = (c::Skip, c::Filter::Emit(()), c::FilterResult::<(), ()>::Skip);
    assert_eq!(lines::lexer("a\n a").indented().nth(2), Some((Ok(lines::Token::Indent), 2..3)));
}
"##;

#[test]
fn the_table_engine_is_short_and_has_the_whole_scanner() {
    let folder = Folder::new("short");
    folder.write("c.l", format!("%option engine=tables\n{C}"));
    folder.write(
        "lines.l",
        "%option engine=tables\n%%\na A\n\" \" ;\n\\n Newline\n\\1 Indent\n\\2 Dedent\n",
    );
    for name in ["c", "lines"] {
        folder
            .lexgen(&format!("generate {name}.l -o {name}.rs"), "")
            .clean();
    }
    let text = folder.read("c.rs");
    assert!(text.lines().count() < 1500, "{}", text.lines().count());
    assert!(text.contains("// The last accept") && !text.contains("unsafe"));
    folder
        .write("main.rs", METHODS)
        .run("rustc", &["--edition=2024", "main.rs"])
        .clean();
    folder.run(folder.0.join("main"), &[]).clean();
}
