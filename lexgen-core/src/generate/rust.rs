//! Parses a Lex file's code as Rust, and notes what copying it needs.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::thread;

use proc_macro2::Span;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::visit::Visit;

use super::exits::Exits;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lex::{self, Code, Effect, Kind, Language, LexFile, error};
use crate::report::SourceFile;

/// The parser recurses, so it gets a stack to suit the code, up to this depth.
const MAX_DEPTH: usize = 4000;
const STACK_PER_LEVEL: usize = 64 << 10;

/// The file's code, known to parse. Offsets are bytes of the file.
#[derive(Default)]
pub struct Rust {
    /// The user's items, each with the comments before it.
    pub items: Vec<Range<usize>>,
    /// The names that those declare or import.
    pub names: HashMap<String, Range<usize>>,
    /// The variants with no fields of each enum among them.
    pub enums: HashMap<String, HashSet<String>>,
    /// How each action, and last the prologue, can leave early.
    pub exits: Vec<Exits>,
}

pub fn read(source: &SourceFile, file: &LexFile) -> Result<Rust, Diagnostics> {
    let text = source.text();
    let user = &file.user;
    let types = [&user.token, &user.error, &user.extras]
        .into_iter()
        .flatten();
    let pieces = file
        .actions
        .iter()
        .map(|code| &code.range)
        .chain(&user.items)
        .chain(&user.prologue);
    let deepest = pieces
        .chain(types)
        .map(|range| depth(text, range.clone()))
        .max();
    let (depth, at) = deepest.unwrap_or_default();
    let too_deep = || {
        vec![error(
            at..at,
            format!("this code nests more than {MAX_DEPTH} deep"),
        )]
    };
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size((depth + 64) * STACK_PER_LEVEL);
        let parser = builder.spawn_scoped(scope, || read_all(text, file));
        let parser = parser.map_err(|cause| {
            vec![error(
                at..at,
                format!("cannot start a thread to parse this code: {cause}"),
            )]
        })?;
        parser
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// A bound on how deep the parser recurses in some code, and where it is reached: the number
/// of tokens in all the statements and list items that are open there.
fn depth(text: &str, range: Range<usize>) -> (usize, usize) {
    let mut outer = Vec::new();
    // A comma ends an item, unless it is within `<..>` or `|..|`.
    let (mut base, mut floor, mut depth) = (0, 0, 0);
    let mut deepest = (0, range.start);
    let mut after_block = false;
    for token in lex::tokens(text, range).filter(|token| !token.is_trivia()) {
        let starts_item = matches!(token.kind, Kind::Word | Kind::Literal)
            && !matches!(token.text, "else" | "as");
        if token.text == ";" || after_block && starts_item {
            (floor, depth) = (base, base);
        }
        after_block = token.text == "}";
        depth += 1;
        match (token.kind, token.text) {
            (Kind::Open, _) => {
                outer.push((base, floor, depth));
                (base, floor) = (depth, depth);
            }
            (Kind::Close, _) => (base, floor, depth) = outer.pop().unwrap_or_default(),
            (_, "<" | "|") => floor = depth,
            (_, ",") => depth = floor,
            (_, ">") if text[..token.start].ends_with('=') => floor = base,
            _ => {}
        }
        deepest = deepest.max((depth, token.start));
    }
    deepest
}

fn read_all(text: &str, file: &LexFile) -> Result<Rust, Diagnostics> {
    let mut rust = Rust::default();
    let mut errors = Vec::new();
    for code in &file.actions {
        match action(text, file, code) {
            Ok(exits) => rust.exits.push(exits),
            Err(error) => errors.push(error),
        }
    }
    let mut prologue = Exits::default();
    for range in &file.user.prologue {
        let last = lex::significant(text, range.clone()).pop();
        let parsed = match last.filter(|last| !matches!(last.text, ";" | "}")) {
            Some(last) => Err(error(
                last.range(),
                "this code is not Rust: a statement ends in `;`",
            )),
            None => statements(text, range.clone(), "code", &mut prologue),
        };
        errors.extend(parsed.err().map(|error| {
            error.with_help(
                "an indented line before the first rule is code: start a rule at the margin",
            )
        }));
    }
    rust.exits.push(prologue);
    for range in &file.user.items {
        errors.extend(items(text, range.clone(), &mut rust).err());
    }
    super::names::keep_tokens(text, file, &mut rust);
    let user = &file.user;
    for range in [&user.token, &user.error, &user.extras]
        .into_iter()
        .flatten()
    {
        let parsed = syn::parse_str::<syn::Type>(&text[range.clone()]);
        match parsed {
            Ok(parsed) => errors.extend(foreign_lifetime(&parsed, range.start)),
            Err(_) => errors.push(error(range.clone(), "expected one Rust type")),
        }
    }
    if file.language == Language::C && !errors.is_empty() {
        // One error says it all.
        errors.truncate(1);
        errors[0].help = Some(
            "this file's code is C: `check`, `run` and `stats` take it, but `generate` needs Rust"
                .into(),
        );
    } else {
        errors.extend(super::names::check(text, file, &rust));
    }
    if errors.is_empty() {
        Ok(rust)
    } else {
        Err(errors)
    }
}

/// Refuses a lifetime in a declared type that the generated code has no name for.
fn foreign_lifetime(declared: &syn::Type, base: usize) -> Option<Diagnostic> {
    struct First(Option<Span>);

    impl Visit<'_> for First {
        fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
            if lifetime.ident != "s" && lifetime.ident != "static" {
                self.0.get_or_insert(lifetime.ident.span());
            }
        }

        // These two may bind lifetimes of their own.
        fn visit_type_bare_fn(&mut self, _: &syn::TypeBareFn) {}
        fn visit_trait_bound(&mut self, _: &syn::TraitBound) {}
    }

    let mut first = First(None);
    first.visit_type(declared);
    let refusal = error(bytes(first.0?, base), "the scanner has no such lifetime");
    Some(refusal.with_help("write `'s`, the lifetime of the source"))
}

fn action(text: &str, file: &LexFile, code: &Code) -> Result<Exits, Diagnostic> {
    let tokens = lex::significant(text, code.range.clone());
    let refuse =
        |at: Range<usize>, why: &str| Err(error(at, format!("this action is not Rust: {why}")));
    if let Some(word) = lex::flex_word(&tokens).filter(|word| !is_declared(text, file, word.text)) {
        let refusal = refuse(
            word.range(),
            &format!("`{}` belongs to flex and C", word.text),
        );
        return refusal.map_err(|error| error.with_help(replacement(word.text)));
    }
    if file.user.token.is_none()
        && file.language != Language::Rust
        && let Some(word) = lex::c_return(&tokens)
    {
        let refusal = refuse(word.range(), "it returns a C value");
        return refusal
            .map_err(|error| error.with_help("write the token's bare name, such as `Number`"));
    }
    if let [name, semicolon] = tokens[..]
        && name.kind == Kind::Word
        && semicolon.text == ";"
        && name.text != "return"
    {
        let refusal = refuse(semicolon.range(), "a name is not a statement");
        return refusal
            .map_err(|error| error.with_help("drop the `;` to yield a token of that name"));
    }
    let mut exits = Exits::default();
    if matches!(code.effect, Effect::Code { .. }) {
        statements(text, code.range.clone(), "action", &mut exits)?;
        (exits.names).retain(|name| Some(name.start) != code.bare_name);
    }
    Ok(exits)
}

/// Whether the user's Rust has its own use for one of flex's names.
fn is_declared(text: &str, file: &LexFile, name: &str) -> bool {
    let mut pieces = file.user.items.iter().chain(&file.user.prologue);
    file.language == Language::Rust && pieces.any(|range| text[range.clone()].contains(name))
}

fn replacement(word: &str) -> &'static str {
    match word {
        "BEGIN" => "write `lex.begin(Mode::NAME)`",
        "yy_push_state" => "write `lex.push(Mode::NAME)`",
        "yy_pop_state" => "write `lex.pop()`",
        "yyless" => "write `lex.less(n)`",
        "yymore" => "write `lex.more()`",
        "yytext" => "write `lex.slice()`",
        "yyleng" => "write `lex.slice().len()`",
        "yylineno" => "write `lex.location().line`",
        "YY_START" => "write `lex.mode()`",
        "yylval" => "give the token a field, with `%token`",
        "ECHO" => "write `print!(\"{}\", lex.slice());`",
        "REJECT" | "unput" => "it has no equal here: use trailing context or `lex.less(n)`",
        _ => "an action is a token's name, `;`, or a Rust expression that may use `lex`",
    }
}

/// The bytes of the file that a span covers, in a piece that starts at `base`.
pub fn bytes(span: Span, base: usize) -> Range<usize> {
    let range = span.byte_range();
    base + range.start..base + range.end
}

fn not_rust(text: &str, range: Range<usize>, what: &str, cause: &syn::Error) -> Diagnostic {
    let mut at = bytes(cause.span(), range.start);
    if at.is_empty() {
        let start = lex::tokens(text, range).find(|token| !token.is_trivia());
        at = start.map_or(at, |token| token.range());
    }
    let cause = cause.to_string();
    // The parser may list every token that could come next.
    let cause = if cause.len() > 100 {
        "it does not parse here"
    } else {
        &cause
    };
    error(at, format!("this {what} is not Rust: {cause}"))
}

fn statements(
    text: &str,
    range: Range<usize>,
    what: &str,
    exits: &mut Exits,
) -> Result<(), Diagnostic> {
    let parsed = syn::Block::parse_within.parse_str(&text[range.clone()]);
    let statements = parsed.map_err(|cause| not_rust(text, range.clone(), what, &cause))?;
    exits.find(&statements, range.start);
    if let Some(stray) = exits.stray.take() {
        let message = format!("this {what} is not Rust: there is no loop to leave");
        return Err(error(stray, message).with_help("write `return` to go on scanning"));
    }
    Ok(())
}

fn items(text: &str, range: Range<usize>, rust: &mut Rust) -> Result<(), Diagnostic> {
    let parsed = syn::parse_str::<syn::File>(&text[range.clone()]);
    let parsed = parsed.map_err(|cause| not_rust(text, range.clone(), "code", &cause))?;
    if let Some(inner) = parsed.attrs.first() {
        return Err(error(
            bytes(inner.span(), range.start),
            "an inner attribute or `//!` comment cannot stand here",
        )
        .with_help("`include!` does not take one: put it on the `mod` that holds the scanner"));
    }
    let mut start = range.start;
    for item in &parsed.items {
        let mut end = bytes(item.span(), range.start).end;
        // A comment at the end of the item's last line belongs to it.
        let next = lex::tokens(text, end..range.end).next();
        end = next
            .filter(|next| next.text.starts_with("// "))
            .map_or(end, |comment| comment.range().end);
        rust.items.push(start..end);
        start = end;
        if let syn::Item::Enum(declared) = item {
            let plain = declared.variants.iter().filter(|v| v.fields.is_empty());
            let plain = plain.map(|variant| variant.ident.to_string());
            (rust.enums).insert(declared.ident.to_string(), plain.collect());
        }
        let names = declared_names(item).into_iter();
        rust.names
            .extend(names.map(|name| (name.to_string(), bytes(name.span(), range.start))));
    }
    if !text[start..range.end].trim().is_empty() {
        rust.items.push(start..range.end);
    }
    Ok(())
}

fn declared_names(item: &syn::Item) -> Vec<&syn::Ident> {
    let (mut names, mut trees) = (Vec::new(), Vec::new());
    match item {
        syn::Item::Enum(syn::ItemEnum { ident, .. })
        | syn::Item::Struct(syn::ItemStruct { ident, .. })
        | syn::Item::Trait(syn::ItemTrait { ident, .. })
        | syn::Item::Type(syn::ItemType { ident, .. })
        | syn::Item::Union(syn::ItemUnion { ident, .. }) => names.push(ident),
        syn::Item::Fn(function) => names.push(&function.sig.ident),
        syn::Item::Use(import) => trees.push(&import.tree),
        _ => {}
    }
    while let Some(tree) = trees.pop() {
        match tree {
            syn::UseTree::Path(path) => trees.push(&path.tree),
            syn::UseTree::Group(group) => trees.extend(&group.items),
            syn::UseTree::Name(name) => names.push(&name.ident),
            syn::UseTree::Rename(renamed) => names.push(&renamed.rename),
            syn::UseTree::Glob(_) => {}
        }
    }
    names
}
