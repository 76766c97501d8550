//! Reads a rule: the arguments of `#[token]`, `#[regex]`, `#[captures]`, `#[eof]`, `#[fallback]` or `skip`.

use lexgen_automata::util::sets::ascending;
use proc_macro2::{Delimiter, Ident};
use syn::ext::IdentExt;
use syn::{Result, Variant};

use super::argument::{Argument, once, refuse, unknown};
use super::{advice, callback};
use crate::derive::model::{Callback, Model, Rule};
use crate::diagnostic::Lint;
use crate::spec::{self, Action, ModeChange, ModeId, Trigger};
use crate::syntax::{Expression, Flags};

/// Adds the rule that `keyword` introduces. The modes must have been declared.
pub fn read<'a>(
    model: &mut Model<'a>,
    variant: Option<&'a Variant>,
    keyword: &Ident,
    mut arguments: &[Argument],
) -> Result<()> {
    let (mut expression, is_literal) = (None, keyword == "token");
    let place = if keyword == "eof" || keyword == "fallback" {
        if let Some(first) = arguments.first().filter(|it| it.string().is_ok()) {
            let message = format!("`#[{keyword}]` takes no pattern\nwrite `#[regex]` to match one");
            return Err(syn::Error::new(first.span(), message));
        }
        model.origins.at(keyword.span())
    } else if let Some(first) = arguments.split_off_first() {
        let pattern = first.pattern(&mut model.origins)?;
        let pattern = &mut expression.insert(Expression::from(pattern)).pattern;
        pattern.literal = is_literal;
        pattern.place.clone()
    } else {
        return refuse(keyword, &format!(r#"expected `{keyword}("...")`"#));
    };
    let mut rule = Rule {
        spec: spec::Rule {
            name: variant.map_or("skip".into(), |variant| variant.ident.unraw().to_string()),
            place,
            trigger: if keyword == "fallback" {
                Trigger::Fallback
            } else {
                Trigger::End
            },
            modes: Vec::new(),
            priority: None,
            literal: is_literal,
            action: Action::Skip,
            changes: Vec::new(),
        },
        variant,
        expression,
        flags: Flags::NONE,
        captures: keyword == "captures",
        callback: None,
        pop: None,
        allowed: Vec::new(),
        faulty: false,
    };
    let (errors, dialect) = (model.errors.len(), model.dialect);
    for argument in arguments.iter().flat_map(|it| it.parts(dialect.is_logos)) {
        model.attempt(|model| read_argument(model, &mut rule, &argument));
    }
    if let (true, Some(callback)) = (rule.captures, &rule.callback) {
        let message = "`#[captures]` fills the fields itself, and takes no callback\n\
                       write `#[regex]`, and call `lex.group(\"name\")` in the callback";
        model.error(callback.spans.0, message);
    }
    advice::check_code(model, &rule);
    rule.faulty = model.errors.len() > errors;
    if rule.spec.modes.is_empty() {
        rule.spec.modes.push(ModeId::default());
    }
    let yields = variant.is_some();
    rule.spec.action = match &rule.callback {
        Some(it) if keyword != "eof" && callback::only_skips(it, dialect.runtime) => Action::Skip,
        Some(_) => Action::Code { yields },
        None if yields => Action::Token,
        None => Action::Skip,
    };
    model.rules.push(rule);
    Ok(())
}

/// Makes a lone `pop` a callback, if no rule can save a mode. Under `kinds` no function can be one.
pub fn resolve_pops(model: &mut Model) {
    let mut changes = model.rules.iter().flat_map(|rule| &rule.spec.changes);
    let pushes = changes.any(|it| matches!(it, ModeChange::Push(_)));
    if model.spec.modes.len() > 1 || pushes || model.options.kinds {
        return;
    }
    for rule in &mut model.rules {
        if rule.callback.is_none() && !rule.captures && rule.spec.changes == [ModeChange::Pop] {
            let yields = rule.variant.is_some();
            (rule.callback, rule.spec.action) = (rule.pop.take(), Action::Code { yields });
            rule.spec.changes.clear();
        }
    }
}

/// Reads a named argument, or else a callback, which may be a function of the same name.
fn read_argument(model: &mut Model, rule: &mut Rule, argument: &Argument) -> Result<()> {
    if let Ok((name, rest)) = argument.word("") {
        let known = model.dialect.rule_arguments;
        let (has_value, list) = (rest.value().is_some(), rest.list(Delimiter::Parenthesis));
        if known.iter().any(|known| name == known) {
            if argument.is("pop") {
                let pop = rule.pop.insert(callback::read(argument)?);
                pop.is_lone_pop = true;
            }
            if has_value || list.is_some() || argument.is("pop") {
                return named(model, rule, &name, &rest);
            }
        } else if has_value || matches!(list.as_deref(), Some([only]) if only.is("case")) {
            return advice::unknown_name("argument", &name, known, model.dialect);
        }
    }
    let mut callback = callback::read(argument)?;
    callback.if_missing = advice::if_missing(model, argument);
    set_callback(rule, callback)
}

fn set_callback(rule: &mut Rule, callback: Callback) -> Result<()> {
    let twice = syn::Error::new(callback.spans.0, "this rule has a callback already");
    rule.callback
        .replace(callback)
        .map_or(Ok(()), |_| Err(twice))
}

fn named(model: &mut Model, rule: &mut Rule, name: &Ident, rest: &Argument) -> Result<()> {
    let (spec, form) = (&mut rule.spec, format!("{name} = Mode"));
    let target = || mode(model, &rest.assigned(&form)?, "a mode's name");
    match (name.to_string().as_str(), &mut rule.expression) {
        ("allow", _) => rule.allowed.extend(lints(rest)?),
        ("allow_greedy", _) => _ = rest.assigned("allow_greedy = true")?.boolean()?,
        ("callback", _) => set_callback(
            rule,
            callback::read_named(&rest.assigned("callback = function")?)?,
        )?,
        ("begin", _) => spec.changes.push(ModeChange::Begin(target()?)),
        ("push", _) => spec.changes.push(ModeChange::Push(target()?)),
        ("pop", _) => spec.changes.push(rest.end().map(|()| ModeChange::Pop)?),
        ("mode", _) => {
            once(name, !spec.modes.is_empty())?;
            spec.modes = modes(model, &rest.assigned("mode = A")?);
        }
        (_, None) => {
            let rule = if spec.trigger == Trigger::End {
                "eof"
            } else {
                "fallback"
            };
            let message = format!("`{name}` needs a pattern, and `#[{rule}]` has none");
            return refuse(name, &message);
        }
        ("priority", _) => {
            let priority = rest.assigned("priority = 3")?.number()?;
            once(name, spec.priority.replace(priority).is_some())?;
        }
        ("ignore", _) => {
            for word in rest.parenthesized("ignore(case)")? {
                if word.is("case") {
                    rule.flags = rule.flags | Flags::CASELESS;
                } else if word.is("ascii_case") && model.dialect.is_logos {
                    rule.flags = rule.flags | Flags::ASCII_CASELESS;
                } else {
                    return rest.expected("`ignore(case)`");
                }
            }
        }
        (_, Some(expression)) => operand(model, expression, name, rest)?,
    }
    Ok(())
}

/// Reads `and = "re"` or `except = "re"`.
pub fn operand(
    model: &mut Model,
    of: &mut Expression,
    name: &Ident,
    rest: &Argument,
) -> Result<()> {
    let operands = match name.to_string().as_str() {
        "and" => &mut of.and,
        "except" => &mut of.except,
        _ => return unknown("argument", name, &["and", "except"]),
    };
    let value = rest.assigned(&format!(r#"{name} = "pattern""#))?;
    operands.push(value.pattern(&mut model.origins)?);
    Ok(())
}

/// The lints of `allow(...)`.
pub fn lints(rest: &Argument) -> Result<Vec<Lint>> {
    let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
    let mut lints = Vec::new();
    for argument in rest.parenthesized("allow(lint)")? {
        let word = argument.ident("a lint's name")?;
        match names.iter().position(|name| word == name) {
            Some(index) => lints.push(Lint::ALL[index]),
            None => return unknown("lint", &word, &names),
        }
    }
    Ok(lints)
}

/// The modes of `A`, `[A, B]` or `any`, in ascending order.
fn modes(model: &mut Model, value: &Argument) -> Vec<ModeId> {
    let list = value.list(Delimiter::Bracket).filter(|it| !it.is_empty());
    let list = list.unwrap_or_else(|| vec![value.clone()]);
    if list.len() == 1 && list[0].is("any") {
        return (0..model.spec.modes.len()).map(ModeId::new).collect();
    }
    let read = |name| model.attempt(|model| mode(model, name, "a mode, `[A, B]` or `any`"));
    ascending(&list.iter().filter_map(read).collect::<Vec<_>>())
}

fn mode(model: &Model, argument: &Argument, what: &str) -> Result<ModeId> {
    // Callbacks write `TokenMode::A`, so users try that here too.
    if let Ok(path) = argument.parse::<syn::Path>(what)
        && let Some(last) = path.segments.iter().skip(1).last()
    {
        return argument.expected(&format!("the mode's name alone: `{}`", last.ident));
    }
    let name = argument.ident(what)?;
    let bare = name.unraw().to_string();
    let known: Vec<_> = model.spec.modes.iter().map(|mode| &*mode.name).collect();
    match known.iter().position(|known| bare == *known) {
        Some(index) => Ok(ModeId::new(index)),
        None if known.len() > 1 => unknown("mode", &name, &known),
        None => {
            let help = format!("declare it with `#[lexer(modes({name}))]`");
            refuse(&name, &format!("unknown mode `{name}`\n{help}"))
        }
    }
}
