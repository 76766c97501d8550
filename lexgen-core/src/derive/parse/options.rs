//! Reads the options on the enum, in `#[lexer(...)]` or `#[logos(...)]`.

use proc_macro2::{Delimiter, Ident};
use syn::Result;
use syn::ext::IdentExt;

use super::argument::{Argument, once, refuse, unknown};
use super::{advice, callback, rule};
use crate::derive::model::{Model, Options, SourceLifetime};
use crate::spec::{Backend, Engine, Mode, Order};
use crate::syntax::{Expression, Pattern, Source};

const LIMITS: &[&str] = &["nesting", "positions", "set_size", "spec_bytes", "states"];

/// Reads one option.
pub fn read(model: &mut Model, argument: &Argument) -> Result<()> {
    let (name, rest) = argument.word(match argument.string() {
        Ok(_) => "an option's name\neach pattern to pass over needs its own `skip`",
        Err(_) => "an option's name",
    })?;
    let (word, mut known) = (name.to_string(), model.dialect.options());
    if !known.contains(&&*word) {
        known.sort_unstable();
        return advice::unknown_name("option", &name, &known, model.dialect);
    }
    match &*word {
        "allow" => model.spec.options.allowed.extend(rule::lints(&rest)?),
        "define" | "subpattern" => define(model, &name, &rest)?,
        "definitions" => {
            let path = rest.assigned(r#"definitions = "path""#)?.string()?;
            model.options.definition_files.push(path);
        }
        "limit" => {
            let (name, rest) = rest.word("`limit states = 200_000`")?;
            match model.spec.limits.named(&name.to_string()) {
                Some(limit) => *limit = rest.assigned(&format!("limit {name} = N"))?.number()?,
                None => return unknown("limit", &name, LIMITS),
            }
            note_given(model, &name)?;
        }
        "modes" => {
            for mode in rest.parenthesized("modes(A, B)")? {
                model.attempt(|model| declare_mode(model, mode.parse("a mode's name")?));
            }
        }
        "skip" => {
            let list = rest.list(Delimiter::Parenthesis);
            let list = list.unwrap_or_else(|| vec![rest.value().unwrap_or(rest)]);
            rule::read(model, None, &name, &list)?;
        }
        "type" => parameter(model, &rest)?,
        _ => note_given(model, &name).and_then(|()| single(model, &word, &rest))?,
    }
    Ok(())
}

/// Refuses an option that was given before.
fn note_given(model: &mut Model, name: &Ident) -> Result<()> {
    once(name, model.options.given.iter().any(|given| name == given))?;
    model.options.given.push(name.to_string());
    Ok(())
}

/// Reads one of the options that may be given only once.
fn single(model: &mut Model, name: &str, rest: &Argument) -> Result<()> {
    let (options, spec) = (&mut model.options, &mut model.spec.options);
    let flag = || rest.end().map(|()| true);
    match name {
        "backend" => {
            let choices = [("table", Backend::Table), ("sparse", Backend::Sparse)];
            spec.backend = Some(choice(name, rest, &choices)?);
        }
        "bytes" => spec.bytes = flag()?,
        "crate" => {
            let path = rest.assigned("crate = path")?;
            let parsed = path.parse::<syn::Path>("a path, without quotes")?;
            if parsed.segments.iter().any(|it| !it.arguments.is_none()) {
                return path.expected("the path of a crate or a module, with no generic arguments");
            }
            options.runtime = Some(path.stream());
        }
        "engine" => spec.engine = choice(name, rest, &Engine::NAMED)?,
        "error" => error(options, rest)?,
        "export_dir" => options.export = Some(rest.assigned(r#"export_dir = "path""#)?.string()?),
        "extras" => options.extras = Some(rest.assigned("extras = T")?.type_tokens()?),
        "keep_bom" => spec.keep_bom = flag()?,
        "kinds" => options.kinds = flag()?,
        "lifetime" => {
            options.lifetime = match rest.assigned("lifetime = 'a")? {
                value if value.is("none") => SourceLifetime::Unrelated,
                value => SourceLifetime::Named(value.parse("a lifetime, or `none`")?),
            };
        }
        "names" => options.names = flag()?,
        "order" => {
            let choices = [("declared", Order::Declared), ("priority", Order::Priority)];
            spec.order = choice(name, rest, &choices)?;
        }
        "source" => {
            let source = rest.assigned("source = [u8]")?;
            spec.bytes = match &*source.stream().to_string().replace(' ', "") {
                "str" => false,
                "[u8]" => true,
                _ => source.expected("`str` or `[u8]`\nlex a slice of other sources")?,
            };
        }
        "utf8" => spec.bytes = !rest.assigned("utf8 = false")?.boolean()?,
        _ => unreachable!("each option of a dialect is read here"),
    }
    Ok(())
}

fn choice<T: Copy>(name: &str, rest: &Argument, choices: &[(&str, T)]) -> Result<T> {
    let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let value = rest.assigned(&format!("{name} = {}", words[0]))?;
    let word = value.ident(&format!("`{}`", words.join("` or `")))?;
    match words.iter().position(|known| word == known) {
        Some(index) => Ok(choices[index].1),
        None => unknown(name, &word, &words),
    }
}

fn declare_mode(model: &mut Model, mode: Ident) -> Result<()> {
    let (name, place) = (mode.unraw().to_string(), model.origins.at(mode.span()));
    if name == "Initial" {
        return refuse(&mode, "the mode `Initial` needs no declaring");
    } else if name == "any" {
        let message = "no mode can be named `any`, which stands for all of them";
        return refuse(&mode, message);
    } else if model.spec.modes.iter().any(|earlier| earlier.name == name) {
        return refuse(&mode, &format!("the mode `{name}` is declared twice"));
    }
    model.spec.modes.push(Mode { name, place });
    model.options.modes.push(mode);
    Ok(())
}

/// Reads `type T = X`. One that would not compile is dropped, so that it draws no second error.
fn parameter(model: &mut Model, rest: &Argument) -> Result<()> {
    let (name, rest) = rest.word("`type T = X`")?;
    let value = rest.assigned("type T = X")?.type_tokens()?;
    let (generics, given) = (&model.input.generics, &mut model.options.parameters);
    if generics.type_params().all(|it| it.ident != name) {
        return refuse(&name, &format!("the enum has no type parameter `{name}`"));
    } else if given.iter().any(|(earlier, _)| *earlier == name) {
        return refuse(&name, &format!("`type {name}` is given twice"));
    }
    given.push((name, value));
    Ok(())
}

fn error(options: &mut Options, rest: &Argument) -> Result<()> {
    let arguments = rest.value_or_list("error = T` or `error(T, callback)")?;
    options.error = Some(arguments[0].type_tokens()?);
    if let Some(argument) = arguments.get(1) {
        let value = match argument.word("") {
            Ok((word, rest)) if word == "callback" => rest.value(),
            _ => None,
        };
        options.error_callback = Some(callback::read(value.as_ref().unwrap_or(argument))?);
    }
    (arguments.get(2)).map_or(Ok(()), |extra| extra.expected("`)`"))
}

/// Reads `keyword name = "re"`, or `keyword name("re", except = "re", and = "re")`.
fn define(model: &mut Model, keyword: &Ident, rest: &Argument) -> Result<()> {
    let form = format!(r#"{keyword} name = "pattern""#);
    let (name, rest) = rest.word(&format!("`{form}`"))?;
    let place = model.origins.at(name.span());
    let expression = model.attempt(|model| {
        let arguments = rest.value_or_list(&form)?;
        let mut expression = Expression::from(arguments[0].pattern(&mut model.origins)?);
        for argument in &arguments[1..] {
            let (name, rest) = argument.word("`except` or `and`")?;
            rule::operand(model, &mut expression, &name, &rest)?;
        }
        Ok(expression)
    });
    // A faulty definition still has a name, or each use of it would be a second error. What
    // stands in for it is a private-use character, which ties with no likely rule.
    let stand_in = || Pattern::regex("\u{F8FF}", place.clone()).into();
    model.options.definitions.push(Source {
        name: name.unraw().to_string(),
        expression: expression.unwrap_or_else(stand_in),
        place,
        shared: false,
    });
    Ok(())
}
