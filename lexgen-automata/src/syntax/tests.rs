use std::ops::Range;

use super::*;
use crate::spec::{Class, Look, Node};

fn place() -> Place {
    Place::default()
}

fn source(name: &str, text: &str) -> Source {
    Source {
        name: name.into(),
        place: place(),
        expression: Pattern::regex(text, place()).into(),
        shared: false,
    }
}

fn resolve(sources: &[Source], text: &str) -> (Forest, Option<NodeId>, Diagnostics) {
    let (mut forest, limits) = (Forest::default(), Limits::default());
    let mut resolver = Resolver::new(sources, false, &limits);
    let node = resolver.add(
        &mut forest,
        &Pattern::regex(text, place()).into(),
        Flags::NONE,
    );
    (forest, node, resolver.finish())
}

fn show(forest: &Forest, id: NodeId) -> String {
    let class = |class: &Class| -> String {
        match class {
            Class::Chars(class) => class.iter().flat_map(|r| r.start()..=r.end()).collect(),
            Class::Bytes(class) => format!("{} byte ranges", class.ranges().len()),
        }
    };
    let all = |ids: &[NodeId]| ids.iter().map(|&id| show(forest, id)).collect::<Vec<_>>();
    match &forest[id] {
        Node::Class(c) => format!("[{}]", class(c)),
        Node::Concat(parts) => all(parts).concat(),
        Node::Alt(choices) => format!("({})", all(choices).join("|")),
        Node::Group { name, body } => format!("{name}:{}", show(forest, *body)),
        Node::Named { body, .. } => format!("<{}>", show(forest, *body)),
        Node::Not { body, .. } => format!("not({})", show(forest, *body)),
        Node::Repeat {
            body, min, lazy, ..
        } => format!("{}{{{min},{lazy}}}", show(forest, *body)),
        Node::Assert { assertion, holds } => match assertion {
            Look::After(c) => format!("after({},{holds})", class(c)),
            Look::Before(c) => format!("before({},{holds})", class(c)),
            Look::Ahead(body) => format!("ahead({},{holds})", show(forest, *body)),
            other => format!("{other:?}({holds})"),
        },
        other => format!("{other:?}"),
    }
}

#[test]
fn extensions_become_nodes() {
    let sources = [source("d", "a|b"), source("sp", " ")];
    for (text, tree) in [
        ("{d}(?&d){2}", "<([a]|[b])><([a]|[b])>{2,false}"),
        ("(?i:{d}){d}", "<([Aa]|[Bb])><([a]|[b])>"),
        ("(?x) {sp} # {no} [\n c", "<[ ]>[c]"),
        (r"[{d}]\x{61}\{d}", "[d{}][a][{][d][}]"),
        (r"[Z-[]{sp}[]]{sp}", "[Z[]<[ ]>[]]<[ ]>"),
        ("a(?=bc)(?!{d})", "[a]ahead([b][c],true)before(ab,false)"),
        (
            "(?<=a)(?<!^|b)c",
            "after(a,true)AtStart(false)after(b,false)[c]",
        ),
        (r"(*not:a)\Z", "not([a])AtEnd(true)"),
        ("(?U)a+b+?", "[a]{1,true}[b]{1,false}"),
        ("(?i)k", "[Kk\u{212A}]"),
    ] {
        let (forest, node, diagnostics) = resolve(&sources, text);
        let node = node.unwrap_or_else(|| panic!("{text}: {diagnostics:?}"));
        assert_eq!(show(&forest, node), tree, "{text}");
    }
}

#[test]
fn errors_point_into_the_pattern() {
    let sources = [source("digit", "[0-9]"), source("end", "x")];
    let cases: [(&str, Range<usize>, &str); 8] = [
        ("é{digti}", 2..9, "did you mean `digit`"),
        ("{digit}(a", 7..8, "unclosed group"),
        ("[^(?&digit)]", 2..11, "inside a class"),
        ("a(?<=bc)", 1..8, "one character"),
        (r"a[b\p{Nope}]", 3..11, "property"),
        (r"a(?-u:\xFF)", 6..10, "`bytes`"),
        (r"a\b{end}", 1..8, "(?&end)"),
        ("(*no:a)", 0..2, "(*not:"),
    ];
    for (text, range, words) in cases {
        let (_, node, diagnostics) = resolve(&sources, text);
        assert_eq!((node, diagnostics.len()), (None, 1), "{text}");
        assert_eq!(diagnostics[0].place.range, range, "{text}");
        assert!(
            format!("{diagnostics:?}").contains(words),
            "{diagnostics:?}"
        );
    }
}

#[test]
fn long_chains_and_doublings_stay_small() {
    let mut sources = vec![source("d0", "a")];
    sources.extend(
        (1..20_000).map(|n| source(&format!("d{n}"), &format!("{{d{0}}}|{{d{0}}}", n - 1))),
    );
    sources.reverse();
    let (forest, node, diagnostics) = resolve(&sources, "(?<={d19999})a");
    assert!(node.is_some() && diagnostics.is_empty());
    assert!(forest.nodes().len() < 41_000);
}

#[test]
fn cycles_unused_definitions_and_nesting_are_reported() {
    let message = |sources: &[Source], text: &str| resolve(sources, text).2.remove(0).message;
    let cycle = [source("a", "{b}"), source("b", "x{a}?")];
    assert!(message(&cycle, "{b}").ends_with("a -> b -> a"));
    assert!(message(&[source("a", "x")], "y").contains("no rule uses"));
    assert!(message(&[source("a", r"\p{Nope}")], "y").contains("property"));
    let nested = |depth| format!("{}a{}", "(b|c".repeat(depth), ")*".repeat(depth));
    assert!(resolve(&[], &nested(250)).1.is_some());
    assert!(message(&[], &nested(50_000)).contains("`nesting`"));
}

/// Without an extension in it, a text is a pattern exactly if the `regex` crate says so.
#[test]
fn random_texts_are_valid_as_in_the_regex_crate() {
    let pieces: Vec<_> =
        r"[ [ ] ] ^ - - && ( ) (?x) (?-u: a é \ \d \x{61} {2} * ? | # [:alpha:] \b $ ."
            .split(' ')
            .chain([" ", "\n"])
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text: String = (0..random.usize(1..9))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let valid = regex_syntax::parse(&text).is_ok();
        assert_eq!(resolve(&[], &text).1.is_some(), valid, "{text:?}");
        if valid && !text.contains("(?x)") {
            let (_, node, _) = resolve(&[source("d", "a")], &format!("{text}{{d}}(?=a)"));
            assert!(node.is_some(), "{text:?}");
        }
    }
}
