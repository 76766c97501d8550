//! An enum's attributes as a [`Model`].

use std::collections::HashSet;

use proc_macro2::{Ident, Span};
use syn::{Attribute, Data, DeriveInput, Error, Meta, Result};

use super::argument::{Argument, split};
use super::dialect::Dialect;
use super::model::{self, Model, SourceLifetime};
use super::origins::{Origin, Origins};
use super::rule::{self, Kind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Pattern, did_you_mean};

/// Reads on after a fault, so that all are reported at once.
pub(super) struct Reader {
    pub dialect: &'static Dialect,
    pub model: Model,
    pub origins: Origins,
    pub errors: Diagnostics,
    given: HashSet<String>,
}

pub(super) fn read(input: &DeriveInput, dialect: &'static Dialect) -> Reader {
    let mut reader = Reader {
        dialect,
        model: Model::default(),
        origins: Origins::default(),
        errors: Vec::new(),
        given: HashSet::new(),
    };
    if !matches!(input.data, Data::Enum(_)) {
        let message = format!("`{}` can only be derived for an enum", dialect.derive);
        reader.error(input.ident.span(), message);
    }
    for attribute in &input.attrs {
        let result = reader.enum_attribute(attribute);
        reader.report(result);
    }
    for (index, variant) in model::variants(input).into_iter().enumerate() {
        reader.model.given_names.push(None);
        for attribute in &variant.attrs {
            let result = reader.variant_attribute(index, variant, attribute);
            reader.report(result);
        }
        for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
            if let Some(name) = reader.own_name(attribute) {
                reader.error(
                    name.span(),
                    format!("`#[{name}]` belongs on the variant, not on its field"),
                );
            }
        }
    }
    reader.check_generics(&input.generics);
    (dialect.finish)(&mut reader, input);
    reader
}

/// An error for a word that is none of `known`.
pub(super) fn unknown(what: &str, word: &Ident, known: &[&str]) -> Error {
    let help = did_you_mean(&word.to_string(), known.iter().copied())
        .unwrap_or_else(|| format!("expected one of `{}`", known.join("`, `")));
    Error::new(word.span(), format!("unknown {what} `{word}`\n{help}"))
}

fn arguments(attribute: &Attribute, name: &Ident) -> Result<Vec<Argument>> {
    match &attribute.meta {
        Meta::Path(_) => Ok(Vec::new()),
        Meta::List(list) => Ok(split(list.tokens.clone(), name.span())),
        Meta::NameValue(_) => Err(Error::new(
            name.span(),
            format!("expected `#[{name}(...)]`"),
        )),
    }
}

impl Reader {
    pub fn error(&mut self, span: Span, message: String) {
        self.report::<()>(Err(Error::new(span, message)));
    }

    /// Keeps an error. The second line of its message, if it has one, is the help.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        let error = match result {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        let (place, text) = (self.origins.at(error.span()), error.to_string());
        self.errors.push(match text.split_once('\n') {
            Some((message, help)) => Diagnostic::error(place, message).with_help(help),
            None => Diagnostic::error(place, text),
        });
        None
    }

    /// Refuses an option that was given before.
    pub fn once(&mut self, name: &Ident) -> Result<()> {
        match self.given.insert(name.to_string()) {
            true => Ok(()),
            false => Err(Error::new(name.span(), format!("`{name}` is given twice"))),
        }
    }

    /// Whether an option that may be given once has been.
    #[cfg(feature = "logos")]
    pub fn is_given(&self, name: &str) -> bool {
        self.given.contains(name)
    }

    /// The arguments, with those parted that the dialect lets stand without a comma between.
    pub fn parted(&self, arguments: &[Argument]) -> Vec<Argument> {
        match self.dialect.optional_commas {
            true => arguments
                .iter()
                .flat_map(Argument::after_each_list)
                .collect(),
            false => arguments.to_vec(),
        }
    }

    pub fn pattern(&mut self, argument: &Argument, literal: bool) -> Result<Pattern> {
        let text = argument.text()?;
        let place = self.origins.add(Origin::Literal {
            token: text.token,
            value: text.value.clone(),
        });
        Ok(Pattern {
            text: text.value,
            bytes: text.bytes,
            literal,
            rewritten: false,
            place,
        })
    }

    fn own_name<'a>(&self, attribute: &'a Attribute) -> Option<&'a Ident> {
        let name = attribute.path().get_ident()?;
        let text = name.to_string();
        let is_own =
            text == self.dialect.attribute || self.dialect.variant_attributes.contains(&&*text);
        is_own.then_some(name)
    }

    fn enum_attribute(&mut self, attribute: &Attribute) -> Result<()> {
        let Some(name) = self.own_name(attribute) else {
            return Ok(());
        };
        if name != self.dialect.attribute {
            return Err(Error::new(
                name.span(),
                format!("`#[{name}]` belongs on a variant"),
            ));
        }
        for argument in self.parted(&arguments(attribute, name)?) {
            let result = self.option(&argument);
            self.report(result);
        }
        Ok(())
    }

    fn option(&mut self, argument: &Argument) -> Result<()> {
        let (name, rest) = argument
            .word()
            .ok_or_else(|| argument.expected("an option's name"))?;
        if !self.dialect.options.iter().any(|option| name == option) {
            return Err(unknown("option", &name, self.dialect.options));
        }
        (self.dialect.option)(self, &name, &rest)
    }

    fn variant_attribute(
        &mut self,
        index: usize,
        variant: &syn::Variant,
        attribute: &Attribute,
    ) -> Result<()> {
        let Some(name) = self.own_name(attribute) else {
            return Ok(());
        };
        let kind = match name.to_string().as_str() {
            "token" => Kind::Token,
            "regex" => Kind::Regex,
            "eof" => Kind::End,
            other if self.dialect.variant_attributes.contains(&other) => {
                return self.variant_options(index, arguments(attribute, name)?);
            }
            _ => return Ok(()),
        };
        if variant.fields.len() > 1 {
            let message = "a variant with a rule can have at most one field\nput the fields in a tuple or a struct";
            self.error(name.span(), message.into());
        }
        rule::read(self, kind, Some(index), name, &arguments(attribute, name)?)
    }

    fn variant_options(&mut self, index: usize, arguments: Vec<Argument>) -> Result<()> {
        for argument in arguments {
            let Some((name, rest)) = argument.word().filter(|(name, _)| name == "name") else {
                return Err(argument.expected("`name = \"...\"`\nother options belong on the enum"));
            };
            let given = rest.assigned(r#"name = "...""#)?.string()?;
            self.model.names = true;
            if self.model.given_names[index].replace(given).is_some() {
                return Err(Error::new(name.span(), "`name` is given twice"));
            }
        }
        Ok(())
    }

    /// Drops what would not compile, so that the impl draws no second error.
    fn check_generics(&mut self, generics: &syn::Generics) {
        let lifetimes: Vec<_> = generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime)
            .collect();
        match &self.model.types.lifetime {
            SourceLifetime::Named(lifetime) if !lifetimes.contains(&lifetime) => {
                self.error(
                    lifetime.span(),
                    format!("the enum has no lifetime `{lifetime}`"),
                );
                self.model.types.lifetime = SourceLifetime::Implied;
            }
            SourceLifetime::Implied if lifetimes.len() > 1 => {
                let (attribute, first) = (self.dialect.attribute, lifetimes[0]);
                let help = format!("name the source's with `#[{attribute}(lifetime = {first})]`");
                self.error(
                    lifetimes[1].span(),
                    format!("the enum has several lifetimes\n{help}"),
                );
            }
            _ => {}
        }
        for (name, value) in std::mem::take(&mut self.model.types.parameters) {
            if generics
                .type_params()
                .all(|parameter| parameter.ident != name)
            {
                self.error(
                    name.span(),
                    format!("the enum has no type parameter `{name}`"),
                );
            } else if self
                .model
                .types
                .parameters
                .iter()
                .any(|(earlier, _)| *earlier == name)
            {
                self.error(name.span(), format!("`type {name}` is given twice"));
            } else {
                self.model.types.parameters.push((name, value));
            }
        }
    }
}
