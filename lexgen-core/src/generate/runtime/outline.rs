//! Divides the runtime's files into items, as finely as the copy can leave them out.

use std::borrow::Cow;

use super::lines::{extent, first_word, margin};

/// A module's place in the list of them all. The root is first.
pub type ModuleId = usize;

pub struct Module {
    /// As in `SOURCES`, without any `/mod`.
    pub path: String,
    /// Its opening comment, without the slashes.
    pub summary: Vec<String>,
    pub items: Vec<Item>,
}

pub struct Item {
    /// The comments and attributes before it.
    pub leading: Vec<String>,
    /// Its lines: for an impl, a trait or a module, only up to the opening brace.
    pub text: String,
    pub kind: Kind,
    /// What an impl or a trait holds.
    pub members: Vec<Item>,
    pub is_public: bool,
    pub is_used: bool,
}

pub enum Kind {
    Module(ModuleId),
    Use(Vec<Import>),
    /// A function, constant, type or macro.
    Named(String),
    Trait(String),
    /// The names of its type, and of any trait.
    Impl {
        of: String,
        with: Option<String>,
    },
    /// A macro's call, and for each impl that it writes, the names in that impl's head.
    Call(Vec<Vec<String>>),
    /// What is needed wherever it stands, such as an associated type.
    Other,
}

/// One of the paths in a `use`.
pub struct Import {
    /// With any `as`.
    pub path: String,
    pub target: String,
    /// What the target is called where it is imported.
    pub name: String,
}

/// Adds the module at `path`, which has these lines, and those within it. `read` gives a file's.
pub fn add_module<'a>(
    modules: &mut Vec<Module>,
    path: &str,
    lines: &[Cow<'a, str>],
    read: &dyn Fn(&str) -> Vec<Cow<'a, str>>,
) -> ModuleId {
    let id = modules.len();
    let summary = lines.iter().map_while(|line| line.strip_prefix("//!"));
    let summary: Vec<_> = summary.map(str::to_owned).collect();
    let lines = &lines[summary.len()..];
    modules.push(Module {
        path: path.into(),
        summary,
        items: Vec::new(),
    });
    let mut add_inner = |name: &str, body: Option<&[Cow<'a, str>]>| {
        let path = if id == 0 {
            name
        } else {
            &format!("{path}/{name}")
        };
        match body {
            Some(body) => add_module(modules, path, body, read),
            None => add_module(modules, path, &read(path), read),
        }
    };
    let items = items(lines, &mut add_inner);
    modules[id].items = items;
    id
}

type AddModule<'f, 'a> = dyn FnMut(&str, Option<&[Cow<'a, str>]>) -> ModuleId + 'f;

fn items<'a>(mut lines: &[Cow<'a, str>], add_module: &mut AddModule<'_, 'a>) -> Vec<Item> {
    let (mut found, mut leading): (Vec<Item>, _) = (Vec::new(), Vec::new());
    while let Some(first) = lines.first() {
        let code = &first[margin(first)..];
        let is_comment = code.is_empty() || code.starts_with("//");
        let own;
        (own, lines) = lines.split_at(if is_comment { 1 } else { extent(lines) });
        if is_comment || code.starts_with("#[") {
            leading.push(own.join("\n"));
            continue;
        }
        let (keyword, name) = declaration(code);
        // The lines within the braces, which for `{}` are none.
        let opening = own.iter().position(|line| line.ends_with('{'));
        let (head, body) = match (keyword, opening) {
            ("impl" | "trait" | "mod", Some(at)) => {
                (&own[..=at], Some(&own[at + 1..own.len() - 1]))
            }
            _ => (own, None),
        };
        let (text, mut members) = (head.join("\n"), Vec::new());
        if let ("impl" | "trait", Some(body)) = (keyword, body) {
            members = items(body, add_module);
            for member in members
                .iter_mut()
                .filter(|it| it.text.trim_start().starts_with("type "))
            {
                member.kind = Kind::Other;
            }
        }
        let kind = match keyword {
            "mod" => Kind::Module(add_module(name, body)),
            "use" => Kind::Use(imports(&text)),
            "trait" => Kind::Trait(name.into()),
            "impl" => {
                let mut names = impl_names(&text).into_iter().rev();
                let (of, with) = (names.next().unwrap_or_default(), names.next());
                Kind::Impl { of, with }
            }
            "fn" | "const" | "static" | "struct" | "enum" | "type" | "macro_rules"
                if name != "_" =>
            {
                Kind::Named(name.into())
            }
            called => {
                let is_it = |it: &&Item| matches!(&it.kind, Kind::Named(name) if name == called);
                let rules = found.iter().find(is_it).map_or("", |it| &it.text);
                let heads = rules
                    .lines()
                    .filter(|line| declaration(line.trim()).0 == "impl");
                let impls: Vec<_> = heads.map(impl_names).collect();
                if impls.is_empty() {
                    Kind::Other
                } else {
                    Kind::Call(impls)
                }
            }
        };
        found.push(Item {
            leading: std::mem::take(&mut leading),
            text,
            kind,
            members,
            is_public: code.starts_with("pub "),
            is_used: false,
        });
    }
    found
}

/// The keyword of an item, and the word after it.
fn declaration(code: &str) -> (&str, &str) {
    let is_qualifier = |word: &&str| word.starts_with("pub") || *word == "unsafe";
    let mut words = code.split(' ').skip_while(is_qualifier).map(first_word);
    match [(); 3].map(|()| words.next().unwrap_or_default()) {
        ["const", "fn", name] => ("fn", name),
        [keyword, name, _] => (keyword, name),
    }
}

/// The name of the trait in an impl's head, if it has one, and then that of the type.
fn impl_names(head: &str) -> Vec<String> {
    let (mut outside, mut depth) = (String::new(), 0);
    for c in head.replace("->", "").chars() {
        depth += usize::from(c == '<');
        outside.extend((depth == 0).then_some(c));
        depth -= usize::from(c == '>');
    }
    let words = outside
        .split_whitespace()
        .skip_while(|word| *word != "impl");
    let words = words.take_while(|word| !matches!(*word, "where" | "{" | "{}"));
    let words: Vec<_> = words.collect();
    let paths = words.split(|word| *word == "for").filter_map(<[_]>::last);
    paths
        .map(|path| path.rsplit(':').next().unwrap_or_default().into())
        .collect()
}

/// Each path of a `use`, out of its braces.
fn imports(text: &str) -> Vec<Import> {
    let tree = text.split_once("use ").map_or("", |(_, tree)| tree);
    let (mut found, mut prefixes) = (Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (leaf, end) = piece.trim().split_at(piece.trim().len().saturating_sub(1));
        let leaf = leaf.trim();
        if end == "{" {
            prefixes.push(leaf);
        } else if !leaf.is_empty() {
            let last = leaf.rsplit(':').next().unwrap_or_default();
            let (target, name) = last.split_once(" as ").unwrap_or((last, last));
            found.push(Import {
                path: prefixes.concat() + leaf,
                target: target.into(),
                name: name.into(),
            });
        }
        if end == "}" {
            prefixes.pop();
        }
    }
    found
}
