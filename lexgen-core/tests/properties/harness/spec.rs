//! The tests' lexers as the compiler's specs, by way of pattern text.

use lexgen_core::diagnostic::{OriginId, Place};
use lexgen_core::spec::{self, Limits, ModeChange, ModeId, Order, Spec, Trigger, Unmatched};
use lexgen_core::syntax::{Expression, Flags, Pattern, Resolver, Source};

use crate::model::{Action, Change, Lexer, Printer, Rule, Written};

/// The origin of all that is not a rule. A rule's origin is its index.
const ELSEWHERE: usize = 1 << 20;

pub fn to_spec(lexer: &Lexer) -> Spec {
    let mut printer = Printer::default();
    let mut print = |rule: &Rule| rule.patterns().map(|p| printer.written(p)).collect();
    let texts: Vec<Vec<Written>> = lexer.rules.iter().map(&mut print).collect();
    let source = |(index, written)| Source {
        name: format!("d{index}"),
        place: place(ELSEWHERE),
        expression: expression(written, ELSEWHERE),
        shared: false,
    };
    let sources: Vec<_> = printer.definitions.iter().enumerate().map(source).collect();

    let mut spec = options(lexer);
    let limits = Limits::default();
    let mut resolver = Resolver::new(&sources, lexer.bytes, &limits);
    for (index, (rule, texts)) in lexer.rules.iter().zip(&texts).enumerate() {
        let add = |text| resolver.add(&mut spec.forest, &expression(text, index), Flags::NONE);
        let trigger = match texts.iter().filter_map(add).collect::<Vec<_>>()[..] {
            [] if rule.is_fallback => Trigger::Fallback,
            [] => Trigger::End,
            [head, ref tail @ ..] => Trigger::Pattern {
                head,
                tail: tail.first().copied(),
            },
        };
        spec.rules.push(to_rule(index, rule, trigger));
    }
    let faults = resolver.finish();
    assert!(faults.is_empty(), "a pattern was not read: {faults:#?}");
    let definition = |Source { name, place, .. }| spec::Definition { name, place };
    spec.definitions = sources.into_iter().map(definition).collect();
    spec
}

fn options(lexer: &Lexer) -> Spec {
    let mode = |index| spec::Mode {
        name: format!("M{index}"),
        place: place(ELSEWHERE),
    };
    let mut spec = Spec {
        modes: (0..=lexer.extra_modes).map(mode).collect(),
        place: place(ELSEWHERE),
        ..Spec::default()
    };
    spec.options.exhaustive = lexer.lex_style;
    spec.options.bytes = lexer.bytes;
    spec.options.keep_bom = lexer.keep_bom;
    if lexer.declared {
        spec.options.order = Order::Declared;
    }
    if lexer.lex_style {
        spec.options.unmatched = Unmatched::OneCharacter;
        spec.options.nullable_rules = true;
    }
    spec
}

fn to_rule(index: usize, rule: &Rule, trigger: Trigger) -> spec::Rule {
    let change = |change: &Change| match *change {
        Change::Begin(mode) => ModeChange::Begin(ModeId::new(mode)),
        Change::Push(mode) => ModeChange::Push(ModeId::new(mode)),
        Change::Pop => ModeChange::Pop,
    };
    spec::Rule {
        name: format!("R{index}"),
        place: place(index),
        trigger,
        modes: rule.modes.iter().copied().map(ModeId::new).collect(),
        priority: rule.priority,
        literal: rule.literal,
        action: match rule.action {
            Action::Token => spec::Action::Token,
            Action::Skip => spec::Action::Skip,
            Action::Code => spec::Action::Code { yields: true },
        },
        changes: rule.changes.iter().map(change).collect(),
    }
}

fn expression(written: &Written, origin: usize) -> Expression {
    let pattern = |text: &String| Pattern::regex(text, place(origin));
    Expression {
        pattern: pattern(&written.pattern),
        and: written.and.iter().map(pattern).collect(),
        except: written.except.iter().map(pattern).collect(),
    }
}

fn place(origin: usize) -> Place {
    Place {
        origin: OriginId::new(origin),
        range: 0..0,
    }
}
