//! Explains `Lexer<Token>`, which is what logos calls a `Scanner<Token>`.
//!
//! Here `Lexer` is a trait. rustc says so, but goes on to suggest `dyn` and `impl`, and a library
//! cannot add to that message. The mistake is outside the enum, so the derive looks for it in the
//! enum's file. It speaks only where rustc is sure to refuse the code: the trait takes no type, so
//! `Lexer<Token>` is wrong in any scope that imports it.

use std::fs;

use proc_macro::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};

/// An error at the name of the enum `item`, if its file makes the mistake.
pub fn check(item: TokenStream) -> Option<TokenStream> {
    let mut tokens = item.into_iter().skip_while(|it| !is(it, "enum"));
    let name = tokens.nth(1)?;
    let (span, name) = (name.span(), name.to_string());
    let text = fs::read_to_string(span.local_file()?).ok()?;
    // Nearly every file ends here, and is not split into tokens.
    let names_it = |rest: &str| rest.split('>').next().is_some_and(|it| it.contains(&name));
    if !text.split("Lexer<").skip(1).any(names_it) || !is_made(text.parse().ok()?, &name) {
        return None;
    }
    let message = format!(
        "`Lexer<{name}>` is no type: write `Scanner<{name}>`, and import `lexgen::Scanner`\n\
         note: `Lexer` is the trait that `{name}` implements, and `Scanner` is what a callback gets"
    );
    let message = TokenTree::Literal(proc_macro::Literal::string(&message));
    let error: [TokenTree; 3] = [
        Ident::new("compile_error", span).into(),
        Punct::new('!', Spacing::Alone).into(),
        Group::new(Delimiter::Brace, message.into()).into(),
    ];
    let placed = error.map(|mut token| {
        token.set_span(span);
        token
    });
    Some(placed.into_iter().collect())
}

/// Whether `Lexer<name>` stands where `Lexer` is known to be the trait.
fn is_made(file: TokenStream, name: &str) -> bool {
    let mut pending = vec![(file, false)];
    while let Some((group, mut is_trait)) = pending.pop() {
        let tokens = Vec::from_iter(group);
        let items = tokens.split_inclusive(|it| is(it, ";") || is_group(it, Delimiter::Brace));
        // What a `cfg` may leave out, or a macro may rewrite, proves nothing.
        let items: Vec<_> = items.filter(|item| !item.iter().any(is_cfg)).collect();
        is_trait = imported(&tokens).unwrap_or(is_trait);
        for item in items {
            let is_module = item.iter().any(|it| is(it, "mod"));
            for (index, token) in item.iter().enumerate() {
                let before = &item[..index];
                let follows =
                    |text, back| before.iter().rev().nth(back).is_some_and(|it| is(it, text));
                if let TokenTree::Group(group) = token {
                    let is_macro = follows("!", 0) || follows("!", 1);
                    pending.extend((!is_macro).then(|| (group.stream(), is_trait && !is_module)));
                } else if is_applied(&item[index..], name) {
                    let has_path = follows(":", 0) && follows(":", 1);
                    if has_path && follows("lexgen", 2) || !has_path && is_trait {
                        return true;
                    }
                }
            }
        }
    }
    false
}

/// Whether the scope with these tokens imports the trait, or `None` if it leaves `Lexer` alone.
fn imported(scope: &[TokenTree]) -> Option<bool> {
    let declares = |pair: &[TokenTree]| {
        let keywords = ["as", "enum", "struct", "trait", "type", "union"];
        is(&pair[1], "Lexer") && keywords.iter().any(|keyword| is(&pair[0], keyword))
    };
    let (mut by_name, mut has_other_glob, mut has_our_glob) = (None, false, false);
    for rest in scope.split(|it| is(it, "use")).skip(1) {
        let import = rest.iter().take_while(|it| !is(it, ";"));
        let text = import.cloned().collect::<TokenStream>().to_string();
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '*');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let is_ours = words.first() == Some(&"lexgen");
        if let Some(at) = words.iter().position(|&word| word == "Lexer") {
            let is_renamed = words[at.saturating_sub(1)..]
                .iter()
                .take(3)
                .any(|&it| it == "as");
            by_name = Some(by_name.unwrap_or(true) && is_ours && !is_renamed);
        } else if words.contains(&"*") {
            has_our_glob |= is_ours;
            has_other_glob |= !is_ours;
        }
    }
    match scope.windows(2).any(declares) {
        true => Some(false),
        false => by_name.or((has_our_glob || has_other_glob).then_some(!has_other_glob)),
    }
}

/// Whether the tokens start with `Lexer<name` or `Lexer<'s, name`.
fn is_applied(tokens: &[TokenTree], name: &str) -> bool {
    match tokens {
        [lexer, open, quote, _, _, token, ..] if is(quote, "'") => {
            is(lexer, "Lexer") && is(open, "<") && is(token, name)
        }
        [lexer, open, token, ..] => is(lexer, "Lexer") && is(open, "<") && is(token, name),
        _ => false,
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

fn is_cfg(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else {
        return false;
    };
    let first = group.stream().into_iter().next();
    group.delimiter() == Delimiter::Bracket && first.is_some_and(|it| is(&it, "cfg"))
}
