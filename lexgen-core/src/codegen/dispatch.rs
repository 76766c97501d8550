//! Writes the dispatcher, which goes from the number of the rule that matched to an item.
//!
//! It is inlined into the user's loop, so its shape is tuned. Rules that need code are kept out of
//! the match over the others, whose arms are then all constants. That becomes a look-up in a table
//! of tokens, where one mixed match would be a jump table and a mispredicted branch on each token.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A table of tokens is no shorter than this. One that fitted a register would be stored again
/// for each token.
const SHORTEST_TABLE: usize = 16;

/// Some rules that follow each other in the spec, and the expression that they share.
pub struct Arm {
    pub rules: Range<usize>,
    pub value: TokenStream,
}

/// What each rule gives, in the spec's order. One that the engine passes over needs no arm.
#[derive(Default)]
pub struct Dispatcher {
    pub rule_count: usize,
    /// The rules that need no code. Each value is a constant token.
    pub plain: Vec<Arm>,
    /// The others. Each value is an `Outcome`, and may use `__lexgen_scanner`.
    pub coded: Vec<Arm>,
    /// Whether to write a plain match, for a reader, in place of the table of tokens.
    pub is_untuned: bool,
}

impl Dispatcher {
    /// The body of `lex`. `error` makes the lexer's error from the cause, `__lexgen_error`.
    pub fn lex(&self, error: &TokenStream) -> TokenStream {
        let plain = self.look_up().map(
            |token| quote!(return ::core::option::Option::Some(::core::result::Result::Ok(#token))),
        );
        let on_match = match (plain, select(&self.coded).map(act_on)) {
            (None, None) => quote!(continue),
            (Some(only), None) | (None, Some(only)) => only,
            (Some(plain), Some(coded)) => {
                let is_coded = self.is_coded();
                quote!(if #is_coded { #coded } else { #plain; })
            }
        };
        quote! {
            let __lexgen_error = loop {
                break match __lexgen::advance(__lexgen_scanner) {
                    __lexgen::Step::Match(__lexgen_rule) => #on_match,
                    __lexgen_step => __lexgen::fault(__lexgen_step)?,
                };
            };
            ::core::option::Option::Some(::core::result::Result::Err(#error))
        }
    }

    /// The token of `__lexgen_rule` as an `Option`, for a rule that is known to need no code.
    pub fn token(&self) -> TokenStream {
        match self.look_up() {
            Some(token) => quote!(::core::option::Option::Some(#token)),
            None => quote!(::core::option::Option::None),
        }
    }

    /// The token of `__lexgen_rule`, or `None` if the rule needs code.
    pub fn token_without_code(&self) -> TokenStream {
        let (is_coded, token) = (self.is_coded(), self.token());
        match self.plain.is_empty() {
            true => token,
            false => quote!(if #is_coded { ::core::option::Option::None } else { #token }),
        }
    }

    /// Whether the rule needs code, in one test.
    fn is_coded(&self) -> TokenStream {
        let rules = self.coded.iter().flat_map(|arm| arm.rules.clone());
        if self.rule_count <= u64::BITS as usize {
            let mask = rules.fold(0u64, |mask, rule| mask | 1 << rule);
            return quote!(#mask.wrapping_shr(__lexgen_rule) & 1 != 0);
        }
        // With a power of two, a mask takes the place of the bounds check.
        let mut members = vec![0; self.rule_count.next_power_of_two()];
        rules.for_each(|rule| members[rule] = 1);
        let (mask, members) = (members.len() - 1, Literal::byte_string(&members));
        quote!(#members[__lexgen_rule as ::core::primitive::usize & #mask] != 0)
    }

    /// Takes each rule's token from a table.
    ///
    /// The optimiser may lose sight of the constants in a match once that is inlined into a loop,
    /// and make it a jump table. Safe code can move a token only out of a table that it
    /// owns. An optimised build reads the constant in place, but any other would copy it for each
    /// token, and so keeps the match.
    fn look_up(&self) -> Option<TokenStream> {
        let Arm { rules, value } = self.plain.last()?;
        if self.is_untuned {
            return select(&self.plain);
        }
        let mut tokens = vec![value; rules.end.next_power_of_two().max(SHORTEST_TABLE)];
        for arm in &self.plain {
            tokens[arm.rules.clone()].fill(&arm.value);
        }
        let (matched, mask) = (select(&self.plain), tokens.len() - 1);
        Some(quote!({
            #[cfg(debug_assertions)]
            { #matched }
            #[cfg(not(debug_assertions))]
            {
                ::core::mem::replace(
                    &mut ::core::mem::ManuallyDrop::new(const { [#(#tokens),*] })
                        [__lexgen_rule as ::core::primitive::usize & #mask],
                    #value,
                )
            }
        }))
    }
}

/// A match that gives each rule its value.
fn select(arms: &[Arm]) -> Option<TokenStream> {
    // The optimiser's table of values has a range check, which a default at either end would fail.
    let (before, after) = arms.split_at(arms.len() / 2);
    let (Arm { value: default, .. }, after) = after.split_first()?;
    let arms = before.iter().chain(after).map(|Arm { rules, value }| {
        let rules = rules.clone().map(Literal::usize_unsuffixed);
        quote!(#(#rules)|* => #value,)
    });
    Some(quote!(match __lexgen_rule { #(#arms)* _ => #default }))
}

/// Returns an outcome's item, scans on, or gives the cause of an error.
fn act_on(outcome: TokenStream) -> TokenStream {
    quote! {
        match #outcome {
            __lexgen::Outcome::Emit(__lexgen_token) => {
                return ::core::option::Option::Some(::core::result::Result::Ok(__lexgen_token));
            }
            __lexgen::Outcome::Skip => continue,
            __lexgen::Outcome::Error(__lexgen_error) => {
                __lexgen::cold();
                return ::core::option::Option::Some(::core::result::Result::Err(__lexgen_error));
            }
            __lexgen::Outcome::Rejected => ::core::default::Default::default(),
        }
    }
}
