//! Which file of a crate imports which, read from its tokens.
//!
//! An import is any path that leads into another file: in a `use` tree, in code or in a macro.
//! A `mod` line is not one. Items under `#[cfg(test)]` and code within `quote!` are passed over.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names of a path, such as `["dfa", "lower"]`. The crate's root is the empty path.
pub type Path = Vec<String>;

/// Gives the text of a file, named from the crate's `src/`.
pub type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(Default)]
pub struct Crate {
    /// The file of each module that has its own.
    pub files: BTreeMap<Path, String>,
    inline_modules: BTreeSet<Path>,
    /// Each path as written, with the module that it stands in.
    paths: Vec<(Path, Path)>,
    /// What each name that a module has by `use` stands for, as written there.
    aliases: BTreeMap<(Path, String), Path>,
}

impl Crate {
    pub fn read(files: Files) -> Self {
        let mut krate = Self::default();
        krate.read_module(&[], ["lib.rs".into(), "main.rs".into()], files);
        krate
    }

    /// The modules of each importing file and of the file that it imports.
    pub fn imports(&self) -> BTreeSet<(Path, Path)> {
        let edge = |(module, path): &(Path, Path)| {
            let target = self.resolve(module, path)?;
            Some((self.file_of(module), self.file_of(&target))).filter(|(from, to)| from != to)
        };
        self.paths.iter().filter_map(edge).collect()
    }

    fn file_of(&self, path: &[String]) -> Path {
        let mut prefixes = (0..=path.len()).rev().map(|length| path[..length].to_vec());
        let file = prefixes.find(|prefix| self.files.contains_key(prefix));
        file.expect("the root has a file")
    }

    fn is_module(&self, path: &Path) -> bool {
        self.files.contains_key(path) || self.inline_modules.contains(path)
    }

    /// A path from the crate's root, or `None` if it leads out of the crate.
    ///
    /// The root file re-exports from everywhere, so a name taken from it counts as what it stands
    /// for. A name taken from a `mod.rs` counts as an import of that `mod.rs`.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Path> {
        let mut at = module.to_vec();
        for (index, name) in path.iter().enumerate() {
            let inner = [&at[..], std::slice::from_ref(name)].concat();
            let alias = self.aliases.get(&(at.clone(), name.clone()));
            match (name.as_str(), alias) {
                ("crate", _) => at.clear(),
                ("super", _) => drop(at.pop()?),
                ("self", _) => {}
                _ if self.is_module(&inner) => at = inner,
                // Another crate, by its own name.
                (_, Some(alias)) if alias[0] == *name => return None,
                (_, Some(alias)) if index == 0 || self.file_of(&at).is_empty() => {
                    at = self.resolve(&at, alias)?;
                }
                _ if index == 0 => return None,
                _ => return Some(inner),
            }
        }
        Some(at)
    }

    fn read_module(&mut self, module: &[String], names: [String; 2], files: Files) {
        let found = names.iter().find_map(|name| Some((name, files(name)?)));
        let (name, text) = found.unwrap_or_else(|| panic!("there is no {}", names[0]));
        self.files.insert(module.to_vec(), name.clone());
        let tokens = text.parse().unwrap_or_else(|e| panic!("{name}: {e}"));
        self.read_tokens(module, tokens, files);
    }

    fn read_tokens(&mut self, module: &[String], tokens: TokenStream, files: Files) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [first, after @ ..] = rest {
            rest = match (first, after) {
                (_, [attribute, item @ ..]) if is(first, "#") && is_test_cfg(attribute) => {
                    let end = item.iter().position(|it| is(it, ";") || is_block(it));
                    end.map_or(&[], |end| &item[end + 1..])
                }
                (_, [TokenTree::Group(_), item @ ..]) if is(first, "pub") => item,
                (TokenTree::Ident(name), [bang, _, rest @ ..])
                    if is(bang, "!") && name.to_string().contains("quote") =>
                {
                    rest
                }
                (_, [TokenTree::Ident(name), body, rest @ ..]) if is(first, "mod") => {
                    let inner = [module, &[name.to_string()]].concat();
                    if let TokenTree::Group(body) = body {
                        self.inline_modules.insert(inner.clone());
                        self.read_tokens(&inner, body.stream(), files);
                    } else {
                        let names = [".rs", "/mod.rs"].map(|end| inner.join("/") + end);
                        self.read_module(&inner, names, files);
                    }
                    rest
                }
                (_, [keyword, name, rest @ ..]) if is(first, "extern") && is(keyword, "crate") => {
                    self.read_use(module, Path::new(), std::slice::from_ref(name));
                    rest
                }
                // `use<'a>` is a bound.
                (_, [next, ..]) if is(first, "use") && !is(next, "<") => {
                    let end = after.iter().position(|token| is(token, ";"));
                    let (tree, rest) = after.split_at(end.unwrap_or(after.len()));
                    self.read_use(module, Path::new(), tree);
                    rest
                }
                (TokenTree::Group(group), _) => {
                    self.read_tokens(module, group.stream(), files);
                    after
                }
                (TokenTree::Ident(name), _) => {
                    let (mut path, mut rest) = (vec![name.to_string()], after);
                    while let [a, b, TokenTree::Ident(name), after @ ..] = rest
                        && is(a, ":")
                        && is(b, ":")
                    {
                        path.push(name.to_string());
                        rest = after;
                    }
                    if path.len() > 1 {
                        self.paths.push((module.to_vec(), path));
                    }
                    rest
                }
                _ => after,
            };
        }
    }

    /// Reads what follows `path` in a `use` tree.
    fn read_use(&mut self, module: &[String], mut path: Path, tree: &[TokenTree]) {
        let mut renamed = None;
        for token in tree {
            match token {
                TokenTree::Group(group) => {
                    let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
                    let branches = tokens.split(|token| is(token, ","));
                    for branch in branches.filter(|branch| !branch.is_empty()) {
                        self.read_use(module, path.clone(), branch);
                    }
                    return;
                }
                _ if is(token, "as") => {
                    renamed = tree.last().map(TokenTree::to_string);
                    break;
                }
                _ if is(token, ":") || is(token, "$") || is(token, "self") && !path.is_empty() => {}
                _ => path.push(token.to_string()),
            }
        }
        if let Some(name) = renamed.or(path.last().cloned()) {
            self.aliases.insert((module.to_vec(), name), path.clone());
            self.paths.push((module.to_vec(), path));
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(name) => name == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_test_cfg(attribute: &TokenTree) -> bool {
    let text = attribute.to_string().replace(' ', "");
    text == "[cfg(test)]" || text.starts_with("[cfg(all(test,")
}
