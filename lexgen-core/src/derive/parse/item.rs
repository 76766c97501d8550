//! Walks an enum and its variants, and finds the attributes that are ours.

use proc_macro2::Ident;
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Result};

use super::argument::{Argument, once, refuse, split};
use super::{options, rule};
use crate::derive::dialect::Dialect;
use crate::derive::model::{Model, SourceLifetime, Variant};
use crate::spec::Mode;

const LOGOS_12: &str = "`#[error]` is from logos 0.12, and lexgen-logos stands in for logos 0.16
take these steps, which lexgen's `docs/from-logos.md` explains:
1. remove `#[error]`, and keep its variant, called `Error` here
2. the lexer now yields `Result<Token, ()>`: get the old item with `item.unwrap_or(Token::Error)`
3. end each callback that returns a `Result` with `.ok()`
4. a class such as `[a-z]` now has 2 points of priority, not 1: where rules tie, give one its old `priority`";

/// The model of an enum. Whatever is wrong with it is in the model's `errors`.
pub fn read<'a>(input: &'a DeriveInput, dialect: &'static Dialect) -> Model<'a> {
    let mut model = Model {
        input,
        dialect,
        spec: Default::default(),
        options: Default::default(),
        variants: Vec::new(),
        rules: Vec::new(),
        origins: Default::default(),
        errors: Vec::new(),
    };
    let (name, place) = ("Initial".into(), model.origins.at(input.ident.span()));
    model.spec.place = place.clone();
    model.spec.modes.push(Mode { name, place });
    read_options(&mut model);
    if let Data::Enum(data) = &input.data {
        (data.variants.iter()).for_each(|variant| read_variant(&mut model, variant));
    } else {
        let message = format!("`{}` can only be derived for an enum", dialect.derive);
        model.error(input.ident.span(), &message);
    }
    rule::resolve_pops(&mut model);
    check_lifetime(&mut model);
    refuse_logos_12(&mut model);
    model
}

/// The attribute's name, if it is one of the dialect's.
fn own_name<'a>(attribute: &'a Attribute, dialect: &Dialect) -> Option<&'a Ident> {
    let name = attribute.path().get_ident()?;
    let is_own = match name.to_string().as_str() {
        "token" | "regex" => true,
        "captures" | "eof" | "fallback" => !dialect.is_logos,
        other => other == dialect.attribute,
    };
    is_own.then_some(name)
}

fn arguments(attribute: &Attribute, name: &Ident) -> Result<Vec<Argument>> {
    match &attribute.meta {
        Meta::Path(_) => Ok(Vec::new()),
        Meta::List(list) => Ok(split(list.tokens.clone(), name.span())),
        Meta::NameValue(_) => refuse(name, &format!("expected `#[{name}(...)]`")),
    }
}

fn read_options(model: &mut Model) {
    let (dialect, mut all) = (model.dialect, Vec::new());
    for attribute in &model.input.attrs {
        let listed = model.attempt(|_| match own_name(attribute, dialect) {
            Some(name) if name == dialect.attribute => arguments(attribute, name),
            Some(name) => refuse(name, &format!("`#[{name}]` belongs on a variant")),
            None => Ok(Vec::new()),
        });
        for argument in listed.unwrap_or_default() {
            all.extend(argument.parts(dialect.is_logos));
        }
    }
    // A skip rule may name a mode that is declared after it.
    let is_skip = |option: &Argument| option.word("").is_ok_and(|(name, _)| name == "skip");
    let (skips, others): (Vec<_>, Vec<_>) = all.into_iter().partition(is_skip);
    for option in others.iter().chain(&skips) {
        model.attempt(|model| options::read(model, option));
    }
}

fn read_variant<'a>(model: &mut Model<'a>, variant: &'a syn::Variant) {
    let (dialect, first_rule, mut given) = (model.dialect, model.rules.len(), None);
    for attribute in &variant.attrs {
        let Some(name) = own_name(attribute, dialect) else {
            continue;
        };
        let arguments = || arguments(attribute, name);
        if name != dialect.attribute {
            model.attempt(|_| check_fields(variant, name, dialect));
            model.attempt(|model| rule::read(model, Some(variant), name, &arguments()?));
        } else if !dialect.is_logos {
            model.attempt(|_| (arguments()?.iter()).try_for_each(|it| read_name(it, &mut given)));
        }
    }
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
        if let Some(name) = own_name(attribute, dialect) {
            let message = format!("`#[{name}]` belongs on the variant, not on its field");
            model.error(name.span(), &message);
        }
    }
    model.options.names |= given.is_some();
    model.variants.push(Variant {
        syntax: variant,
        name: given,
        rules: first_rule..model.rules.len(),
    });
}

/// Checks that the rule which `keyword` introduces can fill the variant's fields.
fn check_fields(variant: &syn::Variant, keyword: &Ident, dialect: &Dialect) -> Result<()> {
    let message = match &variant.fields {
        Fields::Named(_) if keyword == "captures" => return Ok(()),
        _ if keyword == "captures" => {
            "`#[captures]` fills named fields, and this variant has none\n\
             write `Variant { name: Type }`, with a field for each group `(?<name>...)` to keep"
        }
        fields if fields.len() < 2 => return Ok(()),
        _ if dialect.is_logos => {
            "a variant with a rule can have at most one field\nput the fields in a tuple or a struct"
        }
        _ => {
            "a variant with a rule can have at most one field\n\
             to fill named fields from groups, write `#[captures(\"(?<name>...)\")]`; \
             or put the fields in a tuple or a struct"
        }
    };
    refuse(keyword, message)
}

/// Reads `name = "..."`, the one option of a variant.
fn read_name(argument: &Argument, given: &mut Option<String>) -> Result<()> {
    match argument.word("") {
        Ok((name, rest)) if name == "name" => {
            let (text, _) = rest.assigned(r#"name = "...""#)?.string()?;
            once(&name, given.replace(text).is_some())
        }
        Ok((name, _)) if name == "skip" => argument.expected(
            "`name = \"...\"`\nput `#[lexer(skip \"pattern\")]` on the enum, \
             or give this variant's rule the callback `lexgen::skip`",
        ),
        _ => argument.expected("`name = \"...\"`\nother options belong on the enum"),
    }
}

/// Makes the `#[error]` of logos 0.12 the only error, since its steps may mend the others.
///
/// With arguments the attribute is another derive's, such as thiserror's.
fn refuse_logos_12(model: &mut Model) {
    let mut attributes = model.variants.iter().flat_map(|it| &it.syntax.attrs);
    let found = attributes.find_map(|attribute| match &attribute.meta {
        Meta::Path(path) => path.get_ident().filter(|&name| name == "error"),
        _ => None,
    });
    if let (Some(name), true) = (found, model.dialect.is_logos) {
        model.errors.clear();
        model.rules.clear();
        model.options.definitions.clear();
        model.options.is_logos_12 = true;
        model.error(name.span(), LOGOS_12);
    }
}

/// Checks that it is clear which lifetime is the source's.
fn check_lifetime(model: &mut Model) {
    let declared = model.input.generics.lifetimes();
    let declared: Vec<_> = declared.map(|parameter| &parameter.lifetime).collect();
    match (&model.options.lifetime, &declared[..]) {
        (SourceLifetime::Named(it), _) if !declared.contains(&it) => {
            model.error(it.span(), &format!("the enum has no lifetime `{it}`"));
            // Or the impl would draw a second error.
            model.options.lifetime = SourceLifetime::Implied;
        }
        (SourceLifetime::Implied, [first, second, ..]) => {
            let attribute = model.dialect.attribute;
            let help = format!("name the source's with `#[{attribute}(lifetime = {first})]`");
            let message = format!("the enum has several lifetimes\n{help}");
            model.error(second.span(), &message);
        }
        _ => {}
    }
}
