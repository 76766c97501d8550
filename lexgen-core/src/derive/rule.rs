//! The arguments of `#[token]`, `#[regex]`, `#[eof]` and `skip`.

use proc_macro2::{Delimiter, Ident};
use syn::{Error, Result};

use super::argument::Argument;
use super::model::{Callback, Change, ModeSet, Rule};
use super::options;
use super::read::{Reader, unknown};
use crate::syntax::{Expression, Flags};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Token,
    Regex,
    End,
}

/// Adds the rule that `keyword` introduces.
pub(super) fn read(
    reader: &mut Reader,
    kind: Kind,
    variant: Option<usize>,
    keyword: &Ident,
    mut arguments: &[Argument],
) -> Result<()> {
    let mut expression = None;
    let place = if kind == Kind::End {
        reader.origins.at(keyword.span())
    } else {
        let missing = || Error::new(keyword.span(), format!(r#"expected `{keyword}("...")`"#));
        let (first, rest) = arguments.split_first().ok_or_else(missing)?;
        arguments = rest;
        let pattern = reader.pattern(first, kind == Kind::Token)?;
        expression
            .insert(Expression::from(pattern))
            .pattern
            .place
            .clone()
    };
    let mut rule = Rule {
        variant,
        expression,
        place,
        flags: Flags::NONE,
        priority: None,
        callback: None,
        skips: false,
        modes: ModeSet::Initial,
        changes: Vec::new(),
        allowed: Vec::new(),
        faulty: false,
    };
    for argument in &reader.parted(arguments) {
        let result = read_argument(reader, &mut rule, argument);
        rule.faulty |= reader.report(result).is_none();
    }
    rule.skips = kind != Kind::End
        && rule
            .callback
            .as_ref()
            .is_some_and(|callback| only_skips(reader, callback));
    reader.model.rules.push(rule);
    Ok(())
}

fn read_argument(reader: &mut Reader, rule: &mut Rule, argument: &Argument) -> Result<()> {
    let known = reader.dialect.rule_arguments;
    let Some((name, rest)) = argument.word() else {
        return set_callback(rule, argument);
    };
    let listed = rest.list(Delimiter::Parenthesis);
    if known.iter().any(|known| name == known) {
        // A function may share its name with an argument that cannot stand alone.
        if rest.value().is_some() || listed.is_some() || name == "pop" && rest.is_empty() {
            return named(reader, rule, &name, &rest);
        }
    } else if rest.value().is_some() || listed.is_some_and(|list| is_just_case(&list)) {
        return Err(unknown("argument", &name, known));
    }
    set_callback(rule, argument)
}

fn is_just_case(list: &[Argument]) -> bool {
    matches!(list, [only] if only.ident("").is_ok_and(|word| word == "case"))
}

fn set_callback(rule: &mut Rule, argument: &Argument) -> Result<()> {
    match rule.callback.replace(argument.callback()?) {
        None => Ok(()),
        Some(_) => Err(Error::new(
            argument.span(),
            "this rule has a callback already",
        )),
    }
}

fn named(reader: &mut Reader, rule: &mut Rule, name: &Ident, rest: &Argument) -> Result<()> {
    let twice = || Error::new(name.span(), format!("`{name}` is given twice"));
    let target = || mode_name(&rest.assigned(&format!("{name} = Mode"))?, "a mode's name");
    match (name.to_string().as_str(), &mut rule.expression) {
        ("allow", _) => rule.allowed.extend(options::lints(rest)?),
        ("allow_greedy", _) => {
            rest.assigned("allow_greedy = true")?
                .parse::<syn::LitBool>("`true` or `false`")?;
        }
        ("callback", _) => set_callback(rule, &rest.assigned("callback = function")?)?,
        ("begin", _) => rule.changes.push(Change::Begin(target()?)),
        ("push", _) => rule.changes.push(Change::Push(target()?)),
        ("pop", _) => rule.changes.push(rest.end().map(|()| Change::Pop)?),
        ("mode", _) if matches!(rule.modes, ModeSet::Initial) => rule.modes = modes(rest)?,
        ("mode", _) => return Err(twice()),
        (_, None) => {
            let message = format!("`{name}` needs a pattern, and `#[eof]` has none");
            return Err(Error::new(name.span(), message));
        }
        ("priority", _) => {
            if rule
                .priority
                .replace(rest.assigned("priority = 3")?.number()?)
                .is_some()
            {
                return Err(twice());
            }
        }
        ("ignore", _) => {
            for argument in rest.parenthesized("ignore(case)")? {
                let is_named = |name| argument.ident("").is_ok_and(|word| word == name);
                let folding = reader.dialect.foldings.iter().find(|it| is_named(it.0));
                rule.flags = rule.flags | folding.ok_or_else(|| rest.expected("`ignore(case)`"))?.1;
            }
        }
        (_, Some(expression)) => operand(reader, expression, name, rest)?,
    }
    Ok(())
}

/// `and = "re"` or `except = "re"`.
pub(super) fn operand(
    reader: &mut Reader,
    expression: &mut Expression,
    name: &Ident,
    rest: &Argument,
) -> Result<()> {
    let pattern = reader.pattern(&rest.assigned(&format!(r#"{name} = "pattern""#))?, false)?;
    let operands = if name == "and" {
        &mut expression.and
    } else {
        &mut expression.except
    };
    operands.push(pattern);
    Ok(())
}

/// Callbacks write `TokenMode::A`, so users try that here too.
fn mode_name(argument: &Argument, what: &str) -> Result<Ident> {
    let path = argument.parse::<syn::Path>(what).ok();
    match path
        .as_ref()
        .and_then(|path| path.segments.iter().skip(1).last())
    {
        Some(last) => Err(argument.expected(&format!("the mode's name alone: `{}`", last.ident))),
        None => argument.ident(what),
    }
}

fn modes(rest: &Argument) -> Result<ModeSet> {
    let value = rest.assigned("mode = A")?;
    let list = value
        .list(Delimiter::Bracket)
        .filter(|list| !list.is_empty());
    let list = list.unwrap_or_else(|| vec![value]);
    let names = list
        .iter()
        .map(|mode| mode_name(mode, "a mode, `[A, B]` or `any`"));
    let names = names.collect::<Result<Vec<_>>>()?;
    Ok(match &names[..] {
        [only] if only == "any" => ModeSet::Any,
        _ => ModeSet::Listed(names),
    })
}

/// Whether a callback is `lexgen::skip` or `|_| lexgen::Skip`. Without the crate's name it
/// could be the user's own.
fn only_skips(reader: &Reader, callback: &Callback) -> bool {
    let longest = "| _ | : : lexgen : : Skip".split(' ').count();
    let tokens = callback.tokens.clone().into_iter().take(longest + 1);
    let text: String = tokens.map(|token| token.to_string()).collect();
    let (path, item) = text
        .strip_prefix("|_|")
        .map_or((&*text, "skip"), |path| (path, "Skip"));
    path.trim_start_matches("::") == format!("{}::{item}", reader.dialect.runtime)
}
