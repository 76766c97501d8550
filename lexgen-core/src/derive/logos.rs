//! The attributes of logos 0.16, and its defaults.

use proc_macro2::Ident;
use quote::quote;
use syn::{LitBool, Result};

use super::argument::Argument;
use super::dialect::Dialect;
use super::model::Model;
use super::options;
use super::read::Reader;
use crate::diagnostic::Lint;

/// `#[derive(Logos)]`.
pub const LOGOS: Dialect = Dialect {
    derive: "Logos",
    attribute: "logos",
    runtime: "logos",
    variant_attributes: &["token", "regex"],
    options: &[
        "crate",
        "error",
        "export_dir",
        "extras",
        "lifetime",
        "skip",
        "subpattern",
        "type",
        "utf8",
    ],
    option,
    rule_arguments: &["allow_greedy", "callback", "ignore", "priority"],
    finish,
};

fn option(reader: &mut Reader, name: &Ident, rest: &Argument) -> Result<()> {
    match name.to_string().as_str() {
        "subpattern" => options::define(reader, name, rest),
        "export_dir" => rest.assigned(r#"export_dir = "path""#)?.string().map(drop),
        "utf8" => {
            reader.once(name)?;
            let utf8: LitBool = rest.assigned("utf8 = false")?.parse("`true` or `false`")?;
            reader.model.options.bytes = !utf8.value;
            Ok(())
        }
        _ => options::read(reader, name, rest),
    }
}

fn finish(model: &mut Model) {
    model.options.keep_bom = true;
    model.options.allowed = Lint::ALL.to_vec();
    model.types.error.get_or_insert_with(|| quote!(()));
    model.types.default_errors = true;
    for rule in &mut model.rules {
        // logos counts a literal's bytes, not its characters.
        if let Some(expression) = rule.expression.as_ref().filter(|e| e.pattern.literal) {
            rule.priority
                .get_or_insert(2 * expression.pattern.text.len());
        }
    }
}
