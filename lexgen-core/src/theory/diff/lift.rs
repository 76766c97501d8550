//! Two compiled lexers, recast over one alphabet so that a search can run them side by side.
//!
//! Two lexers of text are compared character by character. If either reads bytes, both do. Either
//! way a symbol is known by one member, and the symbols are in order of readability.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::Utf8Sequences;

use super::tokens::is_unnamed;
use crate::alphabet::Symbol;
use crate::compile::Compiled;
use crate::dfa::{Assertion, ByteDfa, StateId, StateKind};
use crate::minimize::minimize;
use crate::search::{Question, Scanner, Search, add_trailing, distinct_symbols};
use crate::spec::{Action, Class, Look, Node, Rule, Spec, Unmatched};
use crate::symbol_dfa::SymbolDfa;
use crate::theory::chars::{Alphabet, CharSet};
use crate::theory::error::Result;
use crate::theory::intern::Interner;

const BOM: char = '\u{FEFF}';

/// What a match or an error puts in the stream of tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Item {
    Skip,
    /// Both lexers number the names alike.
    Token(usize),
    Unmatched,
    Underflow,
    Overflow,
    Cycle,
}

pub struct Lexer<'a> {
    pub spec: &'a Spec,
    pub compiled: &'a Compiled,
    /// The states of the compiled DFA keep their numbers in it. Both lexers try the same symbols.
    pub scanner: Scanner<'a>,
    /// For each rule.
    pub items: Vec<Item>,
    /// Where a walk finds a BOM, if the lexer skips one. Otherwise it is dead.
    pub bom: StateId,
    /// The bytes of a member of each symbol.
    pub spellings: Vec<Vec<u8>>,
}

pub fn lift<'a>(sides: [(&'a Spec, &'a Compiled); 2]) -> Result<[Lexer<'a>; 2]> {
    let specs = sides.map(|side| side.0);
    let units = Units::new(specs)?;
    let is_mixed = specs[0].options.bytes != specs[1].options.bytes;
    let widths = Vec::from_iter(units.spellings.iter().map(Vec::len));
    let lifted = sides.map(|(spec, Compiled { dfa: compiled, .. })| {
        let mut dfa = units.lift(compiled, spec.options.unmatched);
        let trailing = add_trailing(&mut dfa, &compiled.heads, &widths);
        let mut add = |class: &Class| units.add_class(&mut dfa, class);
        let question = |assertion: &Assertion| match assertion {
            Assertion::AtStart => Question::AtStart,
            Assertion::AtEnd => Question::AtEnd,
            Assertion::After(class) => Question::Behind(add(class)),
            Assertion::Before(class) => Question::Ahead(add(class)),
            Assertion::Ahead(state) => Question::Ahead(*state),
        };
        let questions = Vec::from_iter(compiled.assertions.iter().map(question));
        let bom = spec.options.skips_bom().then(|| add(&chars(BOM, BOM)));
        let utf8 = is_mixed.then(|| add(&chars('\0', char::MAX)));
        (dfa, questions, trailing, bom, utf8)
    });
    let all = Vec::from_iter((0..widths.len()).map(Symbol::new));
    let symbols = distinct_symbols(&all, &[&lifted[0].0, &lifted[1].0]);

    let (mut names, mut sides) = (Interner::default(), sides.into_iter());
    let mut item = |rule: &'a Rule| match rule.action {
        Action::Skip | Action::Code { yields: false } => Item::Skip,
        _ => Item::Token(names.intern(Some(&rule.name).filter(|name| !is_unnamed(name)))),
    };
    Ok(lifted.map(|(dfa, questions, trailing, bom, utf8)| {
        let (spec, compiled) = sides.next().expect("there are two sides");
        let search = Search::new(dfa, questions, utf8, symbols.clone());
        Lexer {
            spec,
            compiled,
            scanner: Scanner::new(search, trailing, spec),
            items: spec.rules.iter().map(&mut item).collect(),
            bom: bom.unwrap_or(StateId::DEAD),
            spellings: units.spellings.clone(),
        }
    }))
}

fn chars(first: char, last: char) -> Class {
    Class::Chars(ClassUnicode::new([ClassUnicodeRange::new(first, last)]))
}

/// The common alphabet.
struct Units {
    bytes: bool,
    /// A member of each symbol. Byte `b` is the character U+00`b`.
    members: Vec<char>,
    spellings: Vec<Vec<u8>>,
}

impl Units {
    /// Makes symbols whose members no lexer can tell apart, even by their first bytes.
    fn new(specs: [&Spec; 2]) -> Result<Self> {
        let bytes = specs.iter().any(|spec| spec.options.bytes);
        let mut members = Vec::from_iter('\0'..='\u{FF}');
        if !bytes {
            let mut sets = vec![CharSet::single(BOM), CharSet::new([('\0', '\x7F')])];
            // The characters with one first byte come in runs of 0x40, and then of at least 0x800.
            let leads = (0x80..0x800).step_by(0x40);
            let leads = leads.chain((0x800..=char::MAX as u32).step_by(0x800));
            let leads = leads.filter_map(char::from_u32);
            sets.extend(leads.map(CharSet::sharing_first_byte));
            for node in specs.iter().flat_map(|spec| spec.forest.nodes()) {
                if let Node::Class(class)
                | Node::Assert {
                    assertion: Look::After(class) | Look::Before(class),
                    ..
                } = node
                {
                    sets.push(CharSet::of_class(class));
                }
            }
            members = Alphabet::of(&sets, &specs[1].limits)?.members();
        }
        members.sort_by_cached_key(|&c| CharSet::single(c).example());
        let spell = |&c: &char| match bytes {
            true => vec![c as u8],
            false => c.to_string().into_bytes(),
        };
        Ok(Self {
            bytes,
            spellings: members.iter().map(spell).collect(),
            members,
        })
    }

    /// The DFA over these symbols. The states within a character may be left out of reach.
    fn lift(&self, compiled: &ByteDfa, unmatched: Unmatched) -> SymbolDfa {
        let mut dfa = SymbolDfa::new(self.members.len());
        dfa.starts = compiled.starts.clone();
        for &kind in &compiled.kinds[1..] {
            dfa.add_state(kind);
        }
        // An error that covers all that was read takes the whole of a character that the engine
        // has begun. So such a character leads to a state that lives, but reads nothing more.
        let stuck = dfa.add_state(StateKind::Plain);
        for state in (0..compiled.state_count()).map(StateId::new) {
            for (target, spelling) in dfa.row_mut(state).iter_mut().zip(&self.spellings) {
                *target = spelling.iter().fold(state, |at, &b| compiled.next(at, b));
                let is_begun = compiled.next(state, spelling[0]) != StateId::DEAD;
                if *target == StateId::DEAD && is_begun && unmatched == Unmatched::AllRead {
                    *target = stuck;
                }
            }
        }
        dfa
    }

    /// Adds the states for one member of `class`, and returns their start.
    fn add_class(&self, dfa: &mut SymbolDfa, class: &Class) -> StateId {
        let mut sequences = Vec::new();
        for (first, last) in CharSet::of_class(class).ranges() {
            if !self.bytes || matches!(class, Class::Bytes(_)) {
                sequences.push(vec![first..=last]);
                continue;
            }
            for sequence in Utf8Sequences::new(first, last) {
                let ranges = sequence.into_iter().map(|r| r.start.into()..=r.end.into());
                sequences.push(ranges.collect());
            }
        }
        // Where two sequences share a start, their next ranges are equal or disjoint: it is a trie.
        let mut trie = SymbolDfa::new(dfa.width);
        let [start, end] = [StateKind::Plain, StateKind::Found].map(|kind| trie.add_state(kind));
        trie.starts.push(start);
        for sequence in sequences {
            let mut from = start;
            for (at, range) in sequence.iter().enumerate() {
                let symbols =
                    (0..dfa.width).filter(|&symbol| range.contains(&self.members[symbol]));
                let symbols = Vec::from_iter(symbols);
                let to = match symbols.first().map(|&symbol| trie.row(from)[symbol]) {
                    _ if at + 1 == sequence.len() => end,
                    None | Some(StateId::DEAD) => trie.add_state(StateKind::Plain),
                    Some(known) => known,
                };
                symbols
                    .into_iter()
                    .for_each(|symbol| trie.row_mut(from)[symbol] = to);
                from = to;
            }
        }
        dfa.append(&minimize(&trie));
        dfa.starts.pop().expect("the trie has a start")
    }
}
