//! The attributes of logos 0.16 and its defaults, with what 0.15 allowed where the two agree.

mod callbacks;
mod export;
mod glue;
mod lazy;
mod patterns;

use proc_macro2::Ident;
use quote::quote;
use syn::{DeriveInput, LitBool, Result};

use super::argument::Argument;
use super::dialect::Dialect;
use super::options;
use super::read::Reader;
use crate::diagnostic::Lint;
use crate::spec::Spec;
use crate::syntax::Flags;

/// `#[derive(Logos)]`.
pub const LOGOS: Dialect = Dialect {
    derive: "Logos",
    attribute: "logos",
    runtime: "logos",
    library: "lexgen_logos",
    variant_attributes: &["token", "regex"],
    options: &[
        "crate",
        "engine",
        "error",
        "export_dir",
        "extras",
        "lifetime",
        "limit",
        "skip",
        "source",
        "subpattern",
        "type",
        "utf8",
    ],
    option,
    rule_arguments: &["allow_greedy", "callback", "ignore", "priority"],
    foldings: &[
        ("case", Flags::CASELESS),
        ("ascii_case", Flags::ASCII_CASELESS),
    ],
    optional_commas: true,
    finish,
    adjust,
    reword,
    export: None,
    implement: glue::implement,
};

/// `#[derive(Logos)]` under the feature `debug`, which heeds `export_dir`.
pub const LOGOS_EXPORTING: Dialect = Dialect {
    export: Some(export::write),
    ..LOGOS
};

fn option(reader: &mut Reader, name: &Ident, rest: &Argument) -> Result<()> {
    match name.to_string().as_str() {
        "subpattern" => return options::define(reader, name, rest),
        "export_dir" => {
            let path = rest.assigned(r#"export_dir = "path""#)?;
            reader.model.export = Some((path.string()?, path.span()));
        }
        "utf8" => {
            let utf8: LitBool = rest.assigned("utf8 = false")?.parse("`true` or `false`")?;
            reader.model.options.bytes = !utf8.value;
        }
        "source" => {
            let source = rest.assigned("source = [u8]")?;
            reader.model.options.bytes = match &*source.stream().to_string().replace(' ', "") {
                "str" => false,
                "[u8]" => true,
                _ => return Err(source.expected("`str` or `[u8]`\nlex a slice of other sources")),
            };
        }
        _ => return options::read(reader, name, rest),
    }
    reader.once(name)
}

fn finish(reader: &mut Reader, input: &DeriveInput) {
    let source_is_given = reader.is_given("utf8") || reader.is_given("source");
    let model = &mut reader.model;
    model.options.keep_bom = true;
    model.options.nullable_rules = true;
    model.options.allowed = Lint::ALL.to_vec();
    model.types.error.get_or_insert_with(|| quote!(()));
    model.types.logos = true;
    patterns::adapt(model, source_is_given);
    callbacks::adapt(model, input);
}

fn adjust(spec: &mut Spec) {
    // A tie of priorities is an error, even between a literal and a regex.
    for rule in &mut spec.rules {
        rule.literal = false;
    }
    lazy::make_last_repeats_greedy(spec);
}

/// Puts the compiler's advice in terms of the options that there are here.
fn reword(help: &str) -> String {
    let advice = help.split(", or let the earlier rule win").next();
    let advice = advice.unwrap_or(help).replace("#[lexer(", "#[logos(");
    advice.replace("the option `bytes`", "`#[logos(utf8 = false)]`")
}
