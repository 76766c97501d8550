//! Parses a Lex file's code as Rust, and notes what copying it needs.
//!
//! An error found here points into the Lex file, where rustc's would point into the generated one.
//! That matters most for a file that still has some of flex's C in it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use proc_macro2::Span;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::visit::Visit;

use super::exits::{Exits, bytes};
use super::{names, stack};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lex::{self, Code, Effect, Kind, Language, LexFile, Token, error};

/// A message of syn's that is longer than this lists every token that could come next.
const LONGEST_CAUSE: usize = 100;

/// The file's code, known to parse. Offsets are bytes of the file.
#[derive(Default)]
pub struct Rust {
    /// The user's items, each with the comments before it.
    pub items: Vec<Range<usize>>,
    /// The names that those declare or import.
    pub names: HashMap<String, Range<usize>>,
    /// The variants with no fields of each enum among them.
    enums: HashMap<String, HashSet<String>>,
    /// Those of each action, and those of each piece of the prologue.
    pub action_exits: Vec<Exits>,
    pub prologue_exits: Vec<Exits>,
}

pub fn read(text: &str, file: &LexFile) -> Result<Rust, Diagnostics> {
    let pieces = code(file).chain(types(file));
    stack::with_room_for(text, pieces, || read_all(text, file)).map_err(|error| vec![error])?
}

fn code(file: &LexFile) -> impl Iterator<Item = &Range<usize>> {
    let actions = file.actions.iter().map(|code| &code.range);
    actions.chain(&file.user.items).chain(&file.user.prologue)
}

fn types(file: &LexFile) -> impl Iterator<Item = &Range<usize>> {
    let user = &file.user;
    user.token.iter().chain(&user.error).chain(&user.extras)
}

fn read_all(text: &str, file: &LexFile) -> Result<Rust, Diagnostics> {
    let (mut rust, mut errors) = (Rust::default(), Vec::new());
    for code in &file.actions {
        let read = action(text, file, code).map(|exits| rust.action_exits.push(exits));
        errors.extend(read.err().map(|mut error| {
            let help = || lex::help_for_action(text, code).map(str::to_owned);
            error.help = error.help.or_else(help);
            error
        }));
    }
    for range in &file.user.prologue {
        let help = "an indented line before the first rule is code: start a rule at the margin";
        let read = prologue(text, range).map(|exits| rust.prologue_exits.push(exits));
        errors.extend(read.err().map(|error| error.with_help(help)));
    }
    for range in &file.user.items {
        errors.extend(items(text, range, &mut rust).err());
    }
    errors.extend(types(file).filter_map(|range| check_type(text, range)));
    if let (Language::C, Some(first)) = (file.language, errors.first()) {
        // One error says it all.
        let help =
            "this file's code is C: `check`, `run` and `stats` take it, but `generate` needs Rust";
        return Err(vec![first.clone().with_help(help)]);
    }
    errors.extend(unrunnable(file));
    errors.extend(names::check(text, file, &rust.names));
    keep_tokens(text, file, &mut rust);
    if errors.is_empty() {
        Ok(rust)
    } else {
        Err(errors)
    }
}

/// Refuses code where an option asks for a form that runs none.
fn unrunnable(file: &LexFile) -> Diagnostics {
    let option = match &file.output {
        output if output.parallel => "parallel",
        output if output.batches => "batches",
        output if output.relex => "relex",
        _ => return Vec::new(),
    };
    let message = format!("`%option {option}` runs no code, so it cannot run this");
    let help = "an action may change the mode and name a token; make a token's value from its span";
    let actions = file.actions.iter().filter(|code| runs(code));
    let code = actions.map(|code| &code.range).chain(&file.user.prologue);
    (code.map(|range| error(range.clone(), &message).with_help(help))).collect()
}

/// Whether an action is code that must be run.
pub fn runs(action: &Code) -> bool {
    matches!(action.effect, Effect::Code { .. })
}

/// Of the names that stand where a token may, keeps those that can mean nothing else.
fn keep_tokens(text: &str, file: &LexFile, rust: &mut Rust) {
    let mut constants = HashSet::new();
    for range in code(file) {
        for pair in lex::significant(text, range.clone()).windows(2) {
            constants.extend(matches!(pair[0].text, "const" | "static").then_some(pair[1].text));
        }
    }
    let own = (file.user.token.clone()).map(|range| rust.enums.get(names::head(&text[range])));
    for exits in rust.action_exits.iter_mut().chain(&mut rust.prologue_exits) {
        exits.names.retain(|range| {
            let name = &text[range.clone()];
            let is_variant = match own {
                Some(variants) => variants.is_some_and(|variants| variants.contains(name)),
                None => !rust.names.contains_key(name),
            };
            is_variant && !constants.contains(name)
        });
    }
}

/// Refuses what is no type, or has a lifetime that the generated code has no name for.
fn check_type(text: &str, range: &Range<usize>) -> Option<Diagnostic> {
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

    let Ok(declared) = syn::parse_str(&text[range.clone()]) else {
        let help =
            "tokens need no declaring, as they do in yacc: `%token` names your own type for them";
        let is_list = text[range.clone()]
            .split_whitespace()
            .all(|word| word.chars().all(|c| c.is_alphanumeric() || c == '_'));
        let mut refusal = error(range.clone(), "expected one Rust type");
        refusal.help = is_list.then(|| help.into());
        return Some(refusal);
    };
    let mut first = First(None);
    first.visit_type(&declared);
    let at = bytes(first.0?, range.start);
    let help = "write `'s`, the lifetime of the source";
    Some(error(at, "the scanner has no such lifetime").with_help(help))
}

fn action(text: &str, file: &LexFile, code: &Code) -> Result<Exits, Diagnostic> {
    let tokens = lex::significant(text, code.range.clone());
    let refuse = |at: &Token, why: &str, help: &str| {
        Err(error(at.range(), format!("this action is not Rust: {why}")).with_help(help))
    };
    if let Some(word) = lex::flex_word(&tokens).filter(|word| !is_declared(text, file, word.text)) {
        let why = format!("`{}` belongs to flex and C", word.text);
        return refuse(word, &why, replacement(word.text));
    }
    let may_be_c = file.user.token.is_none() && file.language != Language::Rust;
    if may_be_c && let Some(word) = lex::c_return(&tokens) {
        let help = "write the token's bare name, such as `Number`";
        return refuse(word, "it returns a C value", help);
    }
    if let [name, semicolon] = tokens[..]
        && (name.kind, semicolon.text) == (Kind::Word, ";")
        && name.text != "return"
    {
        let help = "drop the `;` to yield a token of that name";
        return refuse(&semicolon, "a name is not a statement", help);
    }
    if !runs(code) {
        return Ok(Exits::default());
    }
    let mut exits = statements(text, &code.range, "action")?;
    // The front end has found that one, and knows it to be a token.
    exits.names.retain(|it| Some(it.start) != code.bare_name);
    exits.edits.extend(code.bare_name.map(|at| (at, "Self::")));
    Ok(exits)
}

/// Whether the user's Rust has its own use for one of flex's names.
fn is_declared(text: &str, file: &LexFile, name: &str) -> bool {
    let mut pieces = file.user.items.iter().chain(&file.user.prologue);
    file.language == Language::Rust && pieces.any(|range| text[range.clone()].contains(name))
}

/// What to write in place of one of flex's names.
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

fn prologue(text: &str, range: &Range<usize>) -> Result<Exits, Diagnostic> {
    match lex::significant(text, range.clone()).pop() {
        Some(last) if !matches!(last.text, ";" | "}") => {
            let message = "this code is not Rust: a statement ends in `;`";
            Err(error(last.range(), message))
        }
        _ => statements(text, range, "code"),
    }
}

/// Parses a piece of the file, which an error calls "this `what`".
fn parse<P: Parser>(
    parser: P,
    text: &str,
    range: &Range<usize>,
    what: &str,
) -> Result<P::Output, Diagnostic> {
    parser.parse_str(&text[range.clone()]).map_err(|cause| {
        let (mut at, mut cause) = (bytes(cause.span(), range.start), cause.to_string());
        if at.is_empty() {
            let first = lex::tokens(text, range.clone()).find(|token| !token.is_trivia());
            at = first.map_or(at, |token| token.range());
        }
        if cause.len() > LONGEST_CAUSE {
            cause = "it does not parse here".into();
        }
        error(at, format!("this {what} is not Rust: {cause}"))
    })
}

fn statements(text: &str, range: &Range<usize>, what: &str) -> Result<Exits, Diagnostic> {
    let statements = parse(syn::Block::parse_within, text, range, what)?;
    Exits::find(&statements, range.start).map_err(|stray| {
        let message = format!("this {what} is not Rust: there is no loop to leave");
        error(stray, message).with_help("write `return` to go on scanning")
    })
}

fn items(text: &str, range: &Range<usize>, rust: &mut Rust) -> Result<(), Diagnostic> {
    let parsed: syn::File = parse(syn::parse::Parse::parse, text, range, "code")?;
    if let Some(inner) = parsed.attrs.first() {
        let message = "an inner attribute or `//!` comment cannot stand here";
        let help = "`include!` does not take one: put it on the `mod` that holds the scanner";
        return Err(error(bytes(inner.span(), range.start), message).with_help(help));
    }
    let mut start = range.start;
    for item in &parsed.items {
        let end = bytes(item.span(), range.start).end;
        // A comment at the end of the item's last line belongs to it.
        let end = match lex::tokens(text, end..range.end).next() {
            Some(comment) if comment.text.starts_with("// ") => comment.range().end,
            _ => end,
        };
        rust.items.push(start..end);
        start = end;
        if let syn::Item::Enum(it) = item {
            let plain = it.variants.iter().filter(|it| it.fields.is_empty());
            let plain = plain.map(|variant| variant.ident.to_string());
            rust.enums.insert(it.ident.to_string(), plain.collect());
        }
        for name in declared_names(item) {
            let place = bytes(name.span(), range.start);
            rust.names.insert(name.to_string(), place);
        }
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
