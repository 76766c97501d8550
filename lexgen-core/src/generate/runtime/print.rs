//! Writes the items that are used, in one of two layouts.
//!
//! An engine with several tiers keeps its modules. The table engine is short enough to be read from
//! top to bottom, so it is one module, without imports and without most hints to the optimiser.

use std::collections::{BTreeMap, BTreeSet};

use super::lines::{margin, words};
use super::outline::{Import, Item, Kind, Module, ModuleId};
use super::reflow::reflow;

/// The files that a reader needs to follow the scan. They keep all their comments and hints.
const THE_LOOP: [&str; 3] = ["engine/dfa/longest", "engine/resume", "format/tables"];
/// The order of the folders in one module: from the loop outward.
const READING_ORDER: [&str; 7] = [
    "engine/dfa/longest",
    "engine/resume",
    "format",
    "engine",
    "api",
    "glue",
    "",
];

/// What opens that module.
const GUIDE: &str = "\
// `Scanner::next` calls `Cursor::advance`, which calls `Walker::longest` until a match is not skipped.
// That is the loop over the bytes, and `Tables::next` is its transition function. They come first.
";

/// The body of the module `id`, which `depth` others enclose.
pub fn nested(modules: &[Module], id: ModuleId, depth: usize) -> String {
    let (module, mut out) = (&modules[id], String::new());
    for item in &module.items {
        let text = match &item.kind {
            // The crate's own attributes are not for a module.
            _ if !item.is_used || id == 0 && item.text.starts_with("#![") => continue,
            Kind::Module(inner) => {
                let body = nested(modules, *inner, depth + 1);
                let head = item.text.trim().trim_end_matches([';', '{', ' ']);
                let (summary, path) = (summary(&modules[*inner]), &modules[*inner].path);
                // The files are not indented, which would make a third of the bytes.
                out += &format!(
                    "\n{summary}{}{head} {{\n{body}}} // {path}\n",
                    leading(item, module, true)
                );
                continue;
            }
            Kind::Use(imports) => {
                let head = item.text.split("use ").next().unwrap_or_default();
                let uses = grouped(
                    imports.iter(),
                    &format!("{}{head}", leading(item, module, true)),
                );
                out += &uses.replace("crate::", &"super::".repeat(depth));
                continue;
            }
            _ => self::item(item, module, true),
        };
        out.extend((!out.is_empty()).then_some('\n'));
        out += &text.replace("crate::", &"super::".repeat(depth));
    }
    out
}

/// All the modules as one, unless two of their items have one name.
pub fn flat(modules: &[Module]) -> Option<String> {
    let (mut names, mut external, mut aliases) = (BTreeSet::new(), Vec::new(), String::new());
    let (mut in_order, mut out): (Vec<_>, _) = (modules[1..].iter().collect(), String::new());
    in_order.sort_by_key(|it| {
        READING_ORDER
            .iter()
            .position(|start| it.path.starts_with(start))
    });
    for module in in_order {
        let (mut body, mut previous) = (String::new(), String::new());
        for item in module.items.iter().filter(|item| item.is_used) {
            match &item.kind {
                Kind::Named(name) | Kind::Trait(name) if !names.insert(name) => return None,
                Kind::Use(imports) => {
                    for Import { target, name, .. } in
                        imports.iter().filter(|it| it.name != it.target)
                    {
                        aliases += &format!("pub use self::{target} as {name};\n");
                    }
                }
                Kind::Module(_) => {}
                _ if item.text.starts_with("#![") => {}
                _ => {
                    let text = self::item(item, module, false);
                    body.extend(
                        (!body.is_empty() && needs_blank(&previous, &text)).then_some('\n'),
                    );
                    body += &text;
                    previous = text;
                }
            }
        }
        if !body.is_empty() {
            out += &format!("{}{body}\n", summary(module));
            for item in &module.items {
                if let Kind::Use(imports) = &item.kind {
                    external.extend(imports.iter().filter(|it| it.path.starts_with("::")));
                }
            }
        }
    }
    let out = without_paths(&out)
        .replace("pub(super) ", "")
        .replace("pub(crate) ", "");
    let external = grouped(external.into_iter().filter(|it| out.contains(&it.name)), "");
    Some(format!(
        "{GUIDE}{external}\n{out}{aliases}pub(super) use super::__lexgen as __private;\n"
    ))
}

/// The text with each path into the runtime cut to its last module's item.
fn without_paths(text: &str) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    words(text, |before, word, after| {
        let continues =
            copied > 0 && before.len() == copied && word.starts_with(char::is_lowercase);
        if after.starts_with("::")
            && !after.starts_with("::<")
            && (continues || matches!(word, "crate" | "super"))
        {
            out += &before[copied..];
            copied = before.len() + word.len() + "::".len();
        }
    });
    out + &text[copied..]
}

/// A `use` for each module that some paths are in. `head` stands before each.
fn grouped<'a>(imports: impl Iterator<Item = &'a Import>, head: &str) -> String {
    let mut groups = BTreeMap::<_, BTreeSet<_>>::new();
    for import in imports {
        let (parent, leaf) = import
            .path
            .rsplit_once("::")
            .unwrap_or(("self", &import.path));
        groups.entry(parent).or_default().insert(leaf);
    }
    let line = |(parent, leaves): (&str, BTreeSet<&str>)| match &Vec::from_iter(leaves)[..] {
        [leaf] if *leaf != "self" => format!("{head}use {parent}::{leaf};\n"),
        leaves => format!("{head}use {parent}::{{{}}};\n", leaves.join(", ")),
    };
    groups.into_iter().map(line).collect()
}

/// A comment that says what a file is for: all of its own in the loop, and elsewhere a paragraph.
fn summary(module: &Module) -> String {
    let is_whole = THE_LOOP.contains(&&*module.path);
    let lines = module
        .summary
        .iter()
        .take_while(|line| is_whole || !line.is_empty());
    lines.map(|line| format!("//{line}\n")).collect()
}

fn item(item: &Item, module: &Module, has_hints: bool) -> String {
    let text = kept_lines(item.text.lines(), module, has_hints);
    let mut out = leading(item, module, has_hints);
    if !item.text.ends_with('{') {
        return out + &if has_hints { text } else { reflow(&text) };
    }
    out += &text;
    let mut previous: Option<String> = None;
    for member in item.members.iter().filter(|member| member.is_used) {
        let text = self::item(member, module, has_hints);
        let is_apart = member.leading.iter().any(String::is_empty);
        out.extend(
            previous
                .as_ref()
                .is_some_and(|it| is_apart && needs_blank(it, &text))
                .then_some('\n'),
        );
        out += previous.insert(text);
    }
    out + &item.text[..margin(&item.text)] + "}\n"
}

/// Items of one line each are listed without a blank line between them.
fn needs_blank(before: &str, after: &str) -> bool {
    let is_long = |text: &str| text.lines().filter(|line| !line.ends_with(']')).count() > 1;
    is_long(before) || is_long(after)
}

fn leading(item: &Item, module: &Module, has_hints: bool) -> String {
    let lines = item.leading.iter().filter(|line| !line.is_empty());
    kept_lines(lines.map(String::as_str), module, has_hints)
}

/// The lines without the comments and the attributes that a copy does without.
fn kept_lines<'a>(
    lines: impl Iterator<Item = &'a str>,
    module: &Module,
    has_hints: bool,
) -> String {
    const HINTS: [&str; 4] = ["#[doc(hidden)]", "#[inline", "#[cold]", "#[allow("];
    let is_loop = THE_LOOP.contains(&&*module.path);
    let (mut out, mut is_reason) = (String::new(), false);
    for line in lines {
        let (indent, code) = line.split_at(margin(line));
        if let Some(comment) = code.strip_prefix("//") {
            is_reason |= comment.starts_with(" SAFETY") || comment.ends_with("# Safety");
            // As a doc comment, it would have links to what is not there.
            if is_reason || is_loop {
                out.extend([indent, "//", comment.trim_start_matches('/'), "\n"]);
            }
            continue;
        }
        is_reason = false;
        if has_hints || is_loop || !HINTS.iter().any(|hint| code.starts_with(hint)) {
            out.extend([line, "\n"]);
        }
    }
    out
}
