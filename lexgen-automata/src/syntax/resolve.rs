//! Regular definitions, resolved to shared subtrees.
//!
//! Definitions come in any order, and a chain of them may be as long as the spec. So all are
//! parsed first, cycles are cut, and each is then lowered on demand, with a stack and no recursion.

use std::ops::Range;

use super::flags::{FlagChanges, Flags};
use super::lower::Lowering;
use super::nearest::did_you_mean;
use super::parse::{Parsed, parse};
use super::pattern::{Expression, Pattern, Source, error_at};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::spec::{DefinitionId, Forest, Limits, Node, NodeId};
use crate::util::map::Map;

/// A search for the nearest name reads every name, so only the first faults get one.
const MOST_SUGGESTIONS: usize = 20;
/// The names shown of a long cycle.
const LONGEST_CYCLE: usize = 12;

/// Adds patterns to one forest, with the definitions that they use.
///
/// A definition's [`DefinitionId`] is its place among the sources.
pub struct Resolver<'a> {
    sources: &'a [Source],
    ids: Map<str, DefinitionId>,
    definitions: Vec<Operands<'a>>,
    /// The `Named` node of a definition under some flags, or `None` if it is faulty.
    nodes: Map<(DefinitionId, Flags), Option<NodeId>>,
    lowering: Lowering<'a>,
    bytes: bool,
    limits: &'a Limits,
    bytes_read: usize,
    diagnostics: Diagnostics,
}

/// An expression's patterns: the main one, those of `and`, then those of `except`.
#[derive(Default)]
struct Operands<'a> {
    patterns: Vec<Parsed<'a>>,
    and_count: usize,
    uses: Vec<Use<'a>>,
    faulty: bool,
    /// Whether it has been lowered.
    used: bool,
}

/// A place where a pattern uses a definition.
struct Use<'a> {
    definition: DefinitionId,
    flags: FlagChanges,
    pattern: &'a Pattern,
    range: Range<usize>,
}

impl<'a> Resolver<'a> {
    /// `bytes` says that the source is `&[u8]`.
    pub fn new(sources: &'a [Source], bytes: bool, limits: &'a Limits) -> Self {
        let mut resolver = Self {
            sources,
            ids: Map::default(),
            definitions: Vec::new(),
            nodes: Map::default(),
            lowering: Lowering::new(bytes, limits),
            bytes,
            limits,
            bytes_read: 0,
            diagnostics: Vec::new(),
        };
        for (index, source) in sources.iter().enumerate() {
            let id = DefinitionId::new(index);
            let first = *resolver.ids.get_or_insert_with(&source.name, || id);
            if first != id {
                let message = format!("`{}` is defined twice", source.name);
                let error = Diagnostic::error(source.place.clone(), message)
                    .with_related(sources[first.index()].place.clone(), "first defined here");
                resolver.diagnostics.push(error);
            }
        }
        let parsed = sources.iter().map(|it| resolver.parse(&it.expression));
        resolver.definitions = parsed.collect();
        resolver.break_cycles();
        resolver
    }

    /// The expression's node, or `None` if [`Self::finish`] has an error to give.
    pub fn add(
        &mut self,
        forest: &mut Forest,
        expression: &Expression,
        flags: Flags,
    ) -> Option<NodeId> {
        let operands = self.parse(expression);
        self.lower_definitions(forest, operands.needs(flags).collect());
        self.lower(forest, &operands, flags)
    }

    /// Every error, or if there is none, a warning for each unused definition.
    pub fn finish(mut self) -> Diagnostics {
        let (mut pending, mut warnings) = (Vec::new(), Vec::new());
        for (index, source) in self.sources.iter().enumerate() {
            if !source.shared && !self.definitions[index].used {
                pending.push((DefinitionId::new(index), Flags::NONE));
                let message = format!("no rule uses the definition `{}`", source.name);
                let place = source.place.clone();
                let unused = Diagnostic::warning(Lint::UnusedDefinition, place, message);
                warnings
                    .push(unused.with_help(format!("a pattern uses it as `{{{}}}`", source.name)));
            }
        }
        // Some faults show only when a pattern is lowered.
        self.nodes = Map::default();
        self.lowering = Lowering::new(self.bytes, self.limits);
        self.lower_definitions(&mut Forest::default(), pending);

        // A definition is lowered once for each set of flags, and fails each time.
        let mut seen = Map::default();
        let mut errors = self.diagnostics;
        errors.retain(|error| seen.insert(&(error.place.clone(), error.message.clone()), ()));
        if errors.is_empty() { warnings } else { errors }
    }

    fn parse<'e>(&mut self, expression: &'e Expression) -> Operands<'e> {
        let mut operands = Operands {
            and_count: expression.and.len(),
            ..Operands::default()
        };
        let filters = expression.and.iter().chain(&expression.except);
        for pattern in [&expression.pattern].into_iter().chain(filters) {
            let Some(parsed) = self.parse_one(pattern) else {
                operands.faulty = true;
                continue;
            };
            for (range, name) in &parsed.masked.uses {
                match self.ids.get(name) {
                    Some(&definition) => operands.uses.push(Use {
                        definition,
                        flags: parsed.masked.flags_at(range.start),
                        pattern,
                        range: range.clone(),
                    }),
                    // Lowering finds no node for it, so the expression has none.
                    None => self.report_unknown(name, pattern, range.clone()),
                }
            }
            operands.patterns.push(parsed);
        }
        operands
    }

    fn parse_one<'e>(&mut self, pattern: &'e Pattern) -> Option<Parsed<'e>> {
        let (before, limits, limit) = (self.bytes_read, self.limits, self.limits.spec_bytes);
        self.bytes_read += pattern.text.len();
        if self.bytes_read <= limit {
            let parsed = parse(pattern, self.bytes, limits, &|name| {
                self.ids.get(name).is_some()
            });
            let report = |error| self.diagnostics.push(pattern.locate(error));
            return parsed.map_err(report).ok();
        }
        if before <= limit {
            let message = format!("the patterns are longer than the limit `spec_bytes` ({limit})");
            let raise = limits.how_to_raise("spec_bytes", self.bytes_read.saturating_mul(2));
            let error = Diagnostic::error(pattern.place.clone(), message)
                .with_help(format!("share text through definitions, or {raise}"));
            self.diagnostics.push(error);
        }
        None
    }

    fn report_unknown(&mut self, name: &str, pattern: &Pattern, range: Range<usize>) {
        let mut error = error_at(range, format!("there is no definition `{name}`"));
        if self.diagnostics.len() < MOST_SUGGESTIONS {
            let names = self.sources.iter().map(|source| source.name.as_str());
            let general = r"define it, or write `\{` or `\(` for the character itself";
            error.help = did_you_mean(name, names).or(Some(general.into()));
        }
        self.diagnostics.push(pattern.locate(error));
    }

    /// Searches depth first. Reports each cycle, and cuts it at the definition that closes it.
    fn break_cycles(&mut self) {
        // For each definition, how many of its uses were followed, and its place on the path.
        let mut followed = vec![0; self.sources.len()];
        let mut depths = vec![None; self.sources.len()];
        for root in 0..self.sources.len() {
            let mut path = vec![root];
            while let Some(&current) = path.last() {
                let operands = &mut self.definitions[current];
                let Some(used) = operands.uses.get(followed[current]) else {
                    depths[current] = None;
                    path.pop();
                    continue;
                };
                followed[current] += 1;
                depths[current] = Some(path.len() - 1);
                let Some(start) = depths[used.definition.index()] else {
                    path.push(used.definition.index());
                    continue;
                };
                let shown = path[start..].iter().take(LONGEST_CYCLE);
                let mut names: Vec<&str> = shown.map(|&id| &*self.sources[id].name).collect();
                names.extend((path.len() - start > LONGEST_CYCLE).then_some("..."));
                names.push(names[0]);
                let message = format!("the definitions form a cycle: {}", names.join(" -> "));
                let help = "patterns cannot recurse: use a repeat, or modes for what nests";
                let error = error_at(used.range.clone(), message).with_help(help);
                self.diagnostics.push(used.pattern.locate(error));
                operands.uses.clear();
                operands.faulty = true;
            }
        }
    }

    /// Lowers these definitions, each after those that it uses.
    fn lower_definitions(&mut self, forest: &mut Forest, mut pending: Vec<(DefinitionId, Flags)>) {
        while let Some(&(definition, flags)) = pending.last() {
            if self.nodes.get(&(definition, flags)).is_some() {
                pending.pop();
                continue;
            }
            let mut operands = std::mem::take(&mut self.definitions[definition.index()]);
            let (waiting, needs) = (pending.len(), operands.needs(flags));
            pending.extend(needs.filter(|need| self.nodes.get(need).is_none()));
            if pending.len() == waiting {
                let body = self.lower(forest, &operands, flags);
                let node = body.map(|body| forest.add(Node::Named { definition, body }));
                self.nodes.insert(&(definition, flags), node);
                operands.used = true;
            }
            self.definitions[definition.index()] = operands;
        }
    }

    /// Lowers an expression, once the definitions that it needs have their nodes.
    fn lower(&mut self, forest: &mut Forest, operands: &Operands, flags: Flags) -> Option<NodeId> {
        let definition = |name: &str, flags| *self.nodes.get(&(*self.ids.get(name)?, flags))?;
        let mut nodes = Vec::new();
        for parsed in &operands.patterns {
            match self.lowering.run(forest, parsed, flags, &definition) {
                Ok(node) => nodes.extend(node),
                Err(error) => self.diagnostics.push(parsed.pattern.locate(error)),
            }
        }
        if operands.faulty || nodes.len() < operands.patterns.len() {
            return None;
        }
        let mut whole = nodes[0];
        for (index, &filter) in nodes[1..].iter().enumerate() {
            whole = forest.add(match index < operands.and_count {
                true => Node::And(whole, filter),
                false => Node::Except(whole, filter),
            });
        }
        Some(whole)
    }
}

impl Operands<'_> {
    /// The definitions that it uses, each with the flags that reach into it.
    fn needs(&self, outer: Flags) -> impl Iterator<Item = (DefinitionId, Flags)> {
        let need = move |it: &Use| (it.definition, it.flags.applied_to(outer).inherited());
        self.uses.iter().map(need)
    }
}
