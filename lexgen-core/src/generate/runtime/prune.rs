//! Finds the items that a scanner can reach, from its own code and through the public API.
//!
//! It goes by names, with no types. A method is kept if its type is and if any method of that name
//! is called. So it may keep too much, but never too little.

use std::collections::BTreeSet;

use super::lines::words;
use super::outline::{Import, Item, Kind, Module, ModuleId};
use super::word_map::WordMap;

/// Marks each item that is used. `code` is the rest of the generated file.
pub fn mark(modules: &mut [Module], code: &str) {
    let mut uses = Uses::new(modules);
    // Attributes name nothing, and nor do the lines of a table.
    let is_data = |line: &str| line.ends_with('\\') && !line.contains(' ');
    for line in code
        .lines()
        .filter(|line| !line.starts_with('#') && !is_data(line))
    {
        uses.read(line, None);
    }
    // Each round finds more, and a few reach the end of the longest chain of calls.
    let mut goes_on = true;
    while std::mem::take(&mut goes_on) {
        for (id, module) in modules.iter_mut().enumerate() {
            // No compiler here checks the code for other processors, so it stays whole.
            let is_whole = module.path.starts_with("arch");
            for item in &mut module.items {
                goes_on |= uses.visit(item, id, is_whole);
            }
        }
    }
    for item in modules.iter_mut().flat_map(|module| &mut module.items) {
        if let Kind::Use(imports) = &mut item.kind {
            imports.retain(|it| {
                uses.names
                    .get(&it.target)
                    .is_none_or(|it| it.is_used_anywhere)
            });
            item.is_used = !imports.is_empty();
        }
    }
    mark_modules(modules);
}

/// Marks each module that holds or offers anything, or that is itself imported.
fn mark_modules(modules: &mut [Module]) {
    let mut imported = BTreeSet::new();
    for item in modules.iter().flat_map(|module| &module.items) {
        if let Kind::Use(imports) = &item.kind {
            for import in imports {
                let mut names = import.path.rsplit("::");
                imported.extend(
                    names
                        .find(|name| !matches!(*name, "self" | "*"))
                        .map(str::to_owned),
                );
            }
        }
    }
    // A module comes before those within it.
    let mut is_used = vec![false; modules.len()];
    for (id, module) in modules.iter_mut().enumerate().rev() {
        for item in &mut module.items {
            if let Kind::Module(inner) = item.kind {
                item.is_used = is_used[inner];
            }
            let is_content = !matches!(item.kind, Kind::Use(_)) && !item.text.starts_with("#![");
            is_used[id] |= item.is_used && (is_content || item.is_public);
        }
        is_used[id] |= imported.contains(module.path.rsplit('/').next().unwrap_or_default());
    }
}

/// What is known of the items outside impls that have one name.
#[derive(Default)]
struct Name {
    /// Whether the crate exports it, so that users may call its public methods.
    is_exported: bool,
    is_used_anywhere: bool,
    /// The modules that use the word without importing it.
    used_in: Vec<ModuleId>,
}

struct Uses {
    names: WordMap<Name>,
    /// For each name that some module imports: the modules, with what it stands for in each.
    imports: WordMap<Vec<(ModuleId, String)>>,
    /// The modules that import all of another.
    globs: Vec<ModuleId>,
    /// The methods and associated constants that are used.
    members: WordMap<()>,
}

impl Uses {
    fn new(modules: &[Module]) -> Self {
        let mut uses = Self {
            names: WordMap::new(),
            imports: WordMap::new(),
            globs: Vec::new(),
            members: WordMap::new(),
        };
        // The root comes last, when all that it may export is known.
        for (id, module) in modules.iter().enumerate().rev() {
            for item in &module.items {
                match &item.kind {
                    Kind::Named(name) | Kind::Trait(name) => _ = uses.names.entry(name),
                    Kind::Use(imports) => imports.iter().for_each(|it| uses.add_import(it, id)),
                    _ => {}
                }
            }
        }
        uses
    }

    fn add_import(&mut self, import: &Import, module: ModuleId) {
        let Import { path, target, name } = import;
        self.imports.entry(name).push((module, target.clone()));
        self.globs
            .extend((name == "*" && !path.starts_with("::")).then_some(module));
        if let (0, Some(exported)) = (module, self.names.get_mut(target)) {
            exported.is_exported = true;
        }
    }

    /// Notes all that some code uses. Outside the runtime, it has no module.
    fn read(&mut self, code: &str, module: Option<ModuleId>) {
        let module = module.filter(|module| !self.globs.contains(module));
        words(code, |before, word, after| {
            let (is_method, is_in_path) = match before.as_bytes() {
                [.., b'.', b'.'] => (false, false),
                [.., b'.'] if matches!(after.as_bytes(), [b'(', ..] | [b':', b':', ..]) => {
                    (true, false)
                }
                [.., b'.'] => return,
                [.., b':', b':'] => (false, true),
                // An impl in a macro or in the scanner's code needs what it defines to be declared.
                [.., b'f', b'n', b' '] | [.., b'c', b'o', b'n', b's', b't', b' '] => (true, false),
                _ => (false, false),
            };
            if is_method || is_in_path {
                self.members.entry(word);
            }
            // After a type's name comes a member or a variant, and after a module's an item.
            let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
            let parent = || before.trim_end_matches(':').rsplit(|c| !is_word(c)).next();
            let is_in_type = is_in_path
                && (before.ends_with(">::")
                    || parent().is_some_and(|it| it.starts_with(char::is_uppercase)));
            if !is_method && !is_in_type {
                self.note(word, module.filter(|_| !is_in_path));
            }
        });
    }

    /// Notes that a module, or any, uses a word.
    fn note(&mut self, word: &str, module: Option<ModuleId>) {
        for (importer, target) in self.imports.get(word).map_or(&[][..], Vec::as_slice) {
            if module.is_none_or(|module| module == *importer)
                && let Some(name) = self.names.get_mut(target)
            {
                name.is_used_anywhere = true;
            }
        }
        match (self.names.get_mut(word), module) {
            (Some(name), None) => name.is_used_anywhere = true,
            (Some(name), Some(id)) if !name.used_in.contains(&id) => name.used_in.push(id),
            _ => {}
        }
    }

    /// Whether the item of this name is used, or is none of the runtime's.
    fn has(&self, name: &str, module: Option<ModuleId>) -> bool {
        let is_local = |it: &Name| {
            it.used_in
                .iter()
                .any(|&id| module.is_none_or(|it| it == id))
        };
        (self.names.get(name)).is_none_or(|it| it.is_used_anywhere || is_local(it))
    }

    fn calls(&self, member: &Item) -> bool {
        matches!(&member.kind, Kind::Named(name) if self.members.get(name).is_some())
    }

    /// Marks the item and its members, as far as they are known to be used. Tells if any is new.
    fn visit(&mut self, item: &mut Item, module: ModuleId, is_whole: bool) -> bool {
        let is_exported = |name: &str| self.names.get(name).is_some_and(|it| it.is_exported);
        // Whether the members that are public, or all, are used for the item's sake alone.
        let (is_reached, offers_public, offers_all) = match &item.kind {
            Kind::Module(_) | Kind::Use(_) => return false,
            Kind::Named(name) => (self.has(name, Some(module)), false, false),
            Kind::Trait(name) => {
                let (is_exported, mut is_new) = (is_exported(name), false);
                // A trait must be imported where its methods are called, though it is not named there.
                if item
                    .members
                    .iter()
                    .any(|it| self.calls(it) && it.text.contains("self"))
                {
                    is_new = self.names.get(name).is_some_and(|it| !it.is_used_anywhere);
                    self.note(name, None);
                }
                (is_new || self.has(name, Some(module)), false, is_exported)
            }
            Kind::Impl { of, with: None } => (self.has(of, None), is_exported(of), false),
            Kind::Impl {
                of,
                with: Some(with),
            } => {
                let is_foreign = self.names.get(with).is_none();
                (
                    self.has(of, None) && self.has(with, None),
                    false,
                    is_foreign,
                )
            }
            Kind::Call(impls) => {
                let is_used = |names: &Vec<String>| names.iter().all(|name| self.has(name, None));
                (impls.iter().any(is_used), false, false)
            }
            Kind::Other => (true, false, false),
        };
        if !is_reached && !is_whole {
            return false;
        }
        let mut is_new = false;
        for member in item.members.iter_mut().filter(|member| !member.is_used) {
            let is_hidden = member
                .leading
                .iter()
                .any(|line| line.ends_with("#[doc(hidden)]"));
            let is_offered = (offers_all || offers_public && member.is_public) && !is_hidden;
            if is_whole
                || is_offered
                || self.calls(member)
                || !matches!(member.kind, Kind::Named(_))
            {
                self.read(&member.text, Some(module));
                (member.is_used, is_new) = (true, true);
            }
        }
        let is_empty = matches!(item.kind, Kind::Impl { with: None, .. }) && !is_new;
        if !item.is_used && !is_empty {
            self.read(&item.text, Some(module));
            (item.is_used, is_new) = (true, true);
        }
        is_new
    }
}
