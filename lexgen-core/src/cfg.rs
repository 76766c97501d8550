//! Evaluates the conditions of `#[cfg]` in Rust source that no compiler is at hand to configure.
//!
//! The caller knows only some options, so what is left of a condition may be another condition.

use proc_macro2::{Ident, TokenStream, TokenTree};

pub enum Condition {
    Known(bool),
    /// The text of the part that is still to be decided.
    Open(String),
}

/// The name and the arguments of `name(a, b)`.
pub fn call(tokens: TokenStream) -> Option<(Ident, Vec<TokenStream>)> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let [.., TokenTree::Ident(name), TokenTree::Group(group)] = &tokens[..] else {
        return None;
    };
    let inside: Vec<_> = group.stream().into_iter().collect();
    let arguments = inside
        .split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','))
        .filter(|argument| !argument.is_empty())
        .map(|argument| argument.iter().cloned().collect());
    Some((name.clone(), arguments.collect()))
}

/// Simplifies `condition`. `known` is given the text of each part, outermost first, and may say
/// whether it holds. This recurses as deep as the condition nests, which the caller must bound.
pub fn evaluate(condition: &TokenStream, known: &dyn Fn(&str) -> Option<bool>) -> Condition {
    let text = condition.to_string();
    if let Some(holds) = known(&text).or(text.parse().ok()) {
        return Condition::Known(holds);
    }
    let Some((name, operands)) = call(condition.clone()) else {
        return Condition::Open(text);
    };
    // One false operand decides `all`, and one true operand `any`. `not` is `any` turned round.
    let (decisive, negated) = (name != "all", name != "all" && name != "any");
    let mut open = Vec::new();
    for operand in &operands {
        match evaluate(operand, known) {
            Condition::Known(it) if it == decisive => return Condition::Known(it != negated),
            Condition::Known(_) => {}
            Condition::Open(text) => open.push(text),
        }
    }
    match open.len() {
        0 => Condition::Known(decisive == negated),
        1 if !negated => Condition::Open(open.remove(0)),
        _ => Condition::Open(format!("{name}({})", open.join(", "))),
    }
}
