//! The options of `#[lexer(...)]`.

use proc_macro2::{Delimiter, Ident};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::argument::Argument;
use super::model::SourceLifetime;
use super::read::{Reader, unknown};
use super::rule::{self, Kind};
use crate::diagnostic::Lint;
use crate::spec::{Backend, Engine, Order};
use crate::syntax::{Expression, Pattern, Source};

const LIMITS: &[&str] = &["nesting", "positions", "set_size", "spec_bytes", "states"];

/// Reads the option `name`, given what follows it.
pub(super) fn read(reader: &mut Reader, name: &Ident, rest: &Argument) -> Result<()> {
    match name.to_string().as_str() {
        "allow" => reader.model.options.allowed.extend(lints(rest)?),
        "define" => define(reader, name, rest)?,
        "definitions" => {
            let path = rest.assigned(r#"definitions = "path""#)?;
            reader
                .model
                .definition_files
                .push((path.string()?, path.span()));
        }
        "limit" => limit(reader, rest)?,
        "modes" => {
            for mode in rest.parenthesized("modes(A, B)")? {
                let result = declare_mode(reader, &mode);
                reader.report(result);
            }
        }
        "skip" => {
            let arguments = rest.list(Delimiter::Parenthesis);
            let arguments = arguments.unwrap_or_else(|| vec![rest.value().unwrap_or(rest.clone())]);
            rule::read(reader, Kind::Regex, None, name, &arguments)?;
        }
        "type" => {
            let (parameter, rest) = rest.word().ok_or_else(|| rest.expected("`type T = X`"))?;
            let value = rest.assigned("type T = X")?.type_tokens()?;
            reader.model.types.parameters.push((parameter, value));
        }
        _ => {
            reader.once(name)?;
            single(reader, name, rest)?;
        }
    }
    Ok(())
}

/// The options that may be given only once.
fn single(reader: &mut Reader, name: &Ident, rest: &Argument) -> Result<()> {
    let model = &mut reader.model;
    match name.to_string().as_str() {
        "backend" => {
            let choices = [("table", Backend::Table), ("sparse", Backend::Sparse)];
            model.options.backend = Some(choice(name, rest, &choices)?);
        }
        "engine" => model.options.engine = choice(name, rest, &Engine::NAMED)?,
        "order" => {
            let choices = [("declared", Order::Declared), ("priority", Order::Priority)];
            model.options.order = choice(name, rest, &choices)?;
        }
        "bytes" => model.options.bytes = rest.end().map(|()| true)?,
        "keep_bom" => model.options.keep_bom = rest.end().map(|()| true)?,
        "kinds" => model.kinds = rest.end().map(|()| true)?,
        "names" => model.names = rest.end().map(|()| true)?,
        "crate" => {
            let path = rest.assigned("crate = path")?;
            path.parse::<syn::Path>("a path, without quotes")?;
            model.types.runtime = Some(path.stream());
        }
        "extras" => model.types.extras = Some(rest.assigned("extras = T")?.type_tokens()?),
        "error" => error(reader, rest)?,
        "lifetime" => {
            let value = rest.assigned("lifetime = 'a")?;
            model.types.lifetime = match value.word() {
                Some((word, rest)) if word == "none" && rest.is_empty() => {
                    SourceLifetime::Unrelated
                }
                _ => SourceLifetime::Named(value.parse("a lifetime, or `none`")?),
            };
        }
        _ => return Err(unknown("option", name, reader.dialect.options)),
    }
    Ok(())
}

fn choice<T: Copy>(name: &Ident, rest: &Argument, choices: &[(&str, T)]) -> Result<T> {
    let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let value = rest.assigned(&format!("{name} = {}", words[0]))?;
    let word = value.ident(&format!("`{}`", words.join("` or `")))?;
    let chosen = choices.iter().find(|(known, _)| word == known);
    chosen
        .map(|&(_, value)| value)
        .ok_or_else(|| unknown(&name.to_string(), &word, &words))
}

/// The lints of `allow(...)`.
pub(super) fn lints(rest: &Argument) -> Result<Vec<Lint>> {
    let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
    let lint = |argument: &Argument| {
        let word = argument.ident("a lint's name")?;
        let lint = Lint::ALL.iter().find(|lint| word == lint.name());
        lint.copied().ok_or_else(|| unknown("lint", &word, &names))
    };
    rest.parenthesized("allow(lint)")?
        .iter()
        .map(lint)
        .collect()
}

fn limit(reader: &mut Reader, rest: &Argument) -> Result<()> {
    let (name, rest) = rest
        .word()
        .ok_or_else(|| rest.expected("`limit states = 200_000`"))?;
    let limit = reader.model.limits.named(&name.to_string());
    let limit = limit.ok_or_else(|| unknown("limit", &name, LIMITS))?;
    *limit = rest.assigned(&format!("limit {name} = N"))?.number()?;
    reader.once(&name)
}

fn declare_mode(reader: &mut Reader, argument: &Argument) -> Result<()> {
    let mode: Ident = argument.parse("a mode's name")?;
    let name = mode.unraw();
    let fault = if name == "Initial" {
        "the mode `Initial` needs no declaring".to_owned()
    } else if name == "any" {
        "no mode can be named `any`, which stands for all of them".to_owned()
    } else if reader
        .model
        .modes
        .iter()
        .any(|earlier| earlier.unraw() == name)
    {
        format!("the mode `{name}` is declared twice")
    } else {
        reader.model.modes.push(mode);
        return Ok(());
    };
    Err(Error::new(mode.span(), fault))
}

fn error(reader: &mut Reader, rest: &Argument) -> Result<()> {
    let types = &mut reader.model.types;
    let arguments = match rest.value() {
        Some(value) => vec![value],
        None => rest.parenthesized("error = T` or `error(T, callback)")?,
    };
    types.error = Some(arguments[0].type_tokens()?);
    if let Some(argument) = arguments.get(1) {
        let named = argument.word().filter(|(word, _)| word == "callback");
        let value = named.and_then(|(_, rest)| rest.value());
        types.error_callback = Some(value.as_ref().unwrap_or(argument).callback()?);
    }
    arguments
        .get(2)
        .map_or(Ok(()), |extra| Err(extra.expected("`)`")))
}

/// `keyword name = "re"`, or `keyword name("re", except = "re", and = "re")`.
pub(super) fn define(reader: &mut Reader, keyword: &Ident, rest: &Argument) -> Result<()> {
    let form = format!(r#"{keyword} name = "pattern""#);
    let (name, rest) = rest
        .word()
        .ok_or_else(|| rest.expected(&format!("`{form}`")))?;
    let place = reader.origins.at(name.span());
    let result = definition_body(reader, &rest, &form);
    // A faulty definition still has a name, or each use of it would be a second error. What
    // stands in for it is a private-use character, which ties with no likely rule.
    let stand_in = || Pattern::regex("\u{F8FF}", place.clone()).into();
    let expression = reader.report(result).unwrap_or_else(stand_in);
    reader.model.definitions.push(Source {
        name: name.unraw().to_string(),
        place,
        expression,
        shared: false,
    });
    Ok(())
}

fn definition_body(reader: &mut Reader, rest: &Argument, form: &str) -> Result<Expression> {
    let arguments = match rest.value() {
        Some(value) => vec![value],
        None => rest.parenthesized(form)?,
    };
    let mut expression = Expression::from(reader.pattern(&arguments[0], false)?);
    for argument in &arguments[1..] {
        let (name, rest) = argument
            .word()
            .ok_or_else(|| argument.expected("`except` or `and`"))?;
        if name != "and" && name != "except" {
            return Err(unknown("argument", &name, &["and", "except"]));
        }
        rule::operand(reader, &mut expression, &name, &rest)?;
    }
    Ok(expression)
}
