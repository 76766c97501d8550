//! A DFA that remembers as much of the input so far as look-behinds can ask about.
//!
//! That is the last symbol. Where symbols are bytes, it is also how far the last character
//! has come in each class that a look-behind names, and in UTF-8 if the source is a `&str`.

use crate::alphabet::Symbol;
use crate::determinize::alike_behind;
use crate::dfa::AssertionId;
use crate::prepare::{EmbeddedDfa, Label, Patterns};
use crate::util::id::define_id;
use crate::util::intern::Interner;

define_id! {
    /// A state of [`Behind`]. The start of the input is 0.
    Context
}

pub struct Behind<'a> {
    patterns: &'a Patterns<'a>,
    /// The classes followed, each with its assertion. UTF-8 itself has none, and comes first.
    classes: Vec<(Option<AssertionId>, &'a EmbeddedDfa)>,
    /// A context is the last symbol, and then a class and its state for each class that
    /// the last character may be in. The first context is empty.
    contexts: Interner,
    /// The next context for each context and symbol, unless that is not UTF-8 in a `&str`.
    rows: Vec<Vec<Option<Context>>>,
    /// The context and symbol that first led to each context.
    parents: Vec<Option<(Context, Symbol)>>,
}

impl<'a> Behind<'a> {
    /// `assertions` is ascending. Paths take the first of `symbols` that will do.
    pub fn new(patterns: &'a Patterns<'a>, assertions: &[AssertionId], symbols: &[Symbol]) -> Self {
        let utf8 = patterns.valid_character().map(|graft| (None, graft));
        let mut classes = Vec::new();
        classes.extend(utf8);
        for &assertion in assertions {
            if let Some(graft) = patterns.assertions[assertion.index()].spelt {
                classes.push((Some(assertion), patterns.graft(graft)));
            }
        }
        let mut behind = Self {
            patterns,
            classes,
            contexts: Interner::default(),
            rows: Vec::new(),
            parents: vec![None],
        };
        behind.contexts.intern(&[]);

        let alike = alike_behind(patterns, assertions);
        let mut starts = Vec::new();
        for (number, class) in behind.classes.iter().enumerate() {
            starts.extend_from_slice(&[number as u32, class.1.start as u32]);
        }
        let begun = behind.advance(&starts);
        while behind.rows.len() < behind.contexts.count() {
            let from = Context::new(behind.rows.len());
            let continued = behind.advance(behind.progress(from));
            let within = !behind.is_boundary(from);
            let mut row = vec![None; alike.len()];
            for &symbol in symbols {
                // No byte both starts a character and continues one.
                let (begins, continues) = (&begun[symbol.index()], &continued[symbol.index()]);
                if utf8.is_some() && if within { continues } else { begins }.is_empty() {
                    continue;
                }
                let progress = if begins.is_empty() { continues } else { begins };
                let key = [&[alike[symbol.index()]], &progress[..]].concat();
                let (number, new) = behind.contexts.intern(&key);
                if new {
                    behind.parents.push(Some((from, symbol)));
                }
                row[symbol.index()] = Some(Context::new(number));
            }
            behind.rows.push(row);
        }
        behind
    }

    /// Each class that the last character may be in, and its state there.
    fn progress(&self, context: Context) -> &[u32] {
        self.contexts.get(context.index()).get(1..).unwrap_or(&[])
    }

    /// The progress after each symbol.
    fn advance(&self, progress: &[u32]) -> Vec<Vec<u32>> {
        let mut after = vec![Vec::new(); self.patterns.alphabet.count()];
        for pair in progress.chunks(2) {
            let graft = self.classes[pair[0] as usize].1;
            for &(label, target) in &graft.states[pair[1] as usize].edges {
                let Label::Set(set) = label else { continue };
                for &symbol in self.patterns.set(set) {
                    after[symbol as usize].extend_from_slice(&[pair[0], target as u32]);
                }
            }
        }
        after
    }

    /// Whether the last character is whole and in the class of this assertion.
    fn completes(&self, context: Context, assertion: Option<AssertionId>) -> bool {
        self.progress(context).chunks(2).any(|pair| {
            let (owner, graft) = self.classes[pair[0] as usize];
            owner == assertion && graft.states[pair[1] as usize].is_final
        })
    }

    pub fn contexts(&self) -> impl Iterator<Item = Context> + use<> {
        (0..self.rows.len()).map(Context::new)
    }

    pub fn next(&self, context: Context, symbol: Symbol) -> Option<Context> {
        self.rows[context.index()][symbol.index()]
    }

    /// Whether a token can start, or the input end, here.
    pub fn is_boundary(&self, context: Context) -> bool {
        let any_byte = self.patterns.valid_character().is_none();
        any_byte || context == Context(0) || self.completes(context, None)
    }

    /// The answer of an assertion that looks behind.
    pub fn holds(&self, assertion: AssertionId, context: Context) -> bool {
        let info = &self.patterns.assertions[assertion.index()];
        let last = self.contexts.get(context.index()).first();
        let last = last.map_or(self.patterns.alphabet.count(), |&s| s as usize);
        let answer = info.answer_beside(last);
        answer.unwrap_or_else(|| self.completes(context, Some(assertion)))
    }

    /// A shortest input that leads to a context.
    pub fn path(&self, mut context: Context) -> Vec<Symbol> {
        let mut path = Vec::new();
        while let Some((parent, symbol)) = self.parents[context.index()] {
            path.insert(0, symbol);
            context = parent;
        }
        path
    }
}
