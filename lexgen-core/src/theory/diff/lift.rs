//! Two compiled lexers, recast over one alphabet.
//!
//! Two lexers of text are compared character by character. If either reads bytes, both do.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::dfa::{ByteDfa, Head, StateId, StateKind};
use crate::spec::{Action, Class, Look, ModeId, Node, RuleId, Spec, Trigger};
use crate::theory::automaton::{Automaton, Guarded, Table, class_automaton, coarsen};
use crate::theory::chars::{Alphabet, CharSet};
use crate::theory::error::Result;
use crate::theory::intern::Interner;

const BOM: char = '\u{FEFF}';

/// What a match or an error puts in the stream of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Skip,
    /// Both lexers number the names alike.
    Token(usize),
    Unmatched,
    Underflow,
    Overflow,
}

pub struct Lexer<'a> {
    pub spec: &'a Spec,
    pub dfa: &'a ByteDfa,
    pub guarded: Guarded,
    /// For each rule.
    pub items: Vec<Item>,
    /// Where a walk finds a BOM, if the lexer skips one.
    pub bom: Option<StateId>,
    /// The bytes of a member of each class.
    pub spellings: Vec<Vec<u8>>,
    /// For each rule with trailing context, the states from which it can still be accepted.
    pub trailing: Vec<(RuleId, Vec<bool>)>,
}

pub struct Pair<'a> {
    pub lexers: [Lexer<'a>; 2],
    /// The inputs that both can be given.
    pub inputs: Automaton,
}

/// Whether the rule goes by its line, for want of a name. Lines move, so these all count as one.
pub fn is_unnamed(name: &str) -> bool {
    name.strip_prefix("line ")
        .is_some_and(|line| line.parse::<usize>().is_ok())
}

impl<'a> Pair<'a> {
    pub fn new(sides: [(&'a Spec, &'a ByteDfa); 2]) -> Result<Self> {
        let bytes = sides.iter().any(|side| side.0.options.bytes);
        let mixed = bytes && !sides.iter().all(|side| side.0.options.bytes);
        let alphabet = fine_alphabet(sides.map(|side| side.0), bytes)?;
        let mut names = Interner::default();
        let [old, new] =
            sides.map(|(spec, dfa)| Lexer::new(spec, dfa, &alphabet, bytes, &mut names));
        let mut lexers = [old?, new?];

        let any = match bytes && !mixed {
            true => Class::Bytes(regex_syntax::hir::ClassBytes::new([
                regex_syntax::hir::ClassBytesRange::new(0, 255),
            ])),
            false => chars('\0', char::MAX),
        };
        let inputs = repeated(class_automaton(&any, bytes)?).over(&alphabet);
        let coarse = coarsen(&alphabet, |class| {
            let spelling = &lexers[0].spellings[class];
            let firsts = lexers
                .each_ref()
                .map(|lexer| lexer.long_errors().then(|| lexer.first_byte_column(class)));
            let columns = lexers
                .each_ref()
                .map(|lexer| lexer.guarded.automaton.column(class));
            let counts_bytes = lexers.iter().any(|lexer| !lexer.trailing.is_empty());
            (
                columns,
                firsts,
                inputs.column(class),
                counts_bytes.then_some(spelling.len()),
            )
        });
        for lexer in &mut lexers {
            lexer.guarded.automaton = lexer.guarded.automaton.over(&coarse);
            lexer.spellings = spellings(&coarse, bytes);
        }
        let inputs = inputs.over(&coarse);
        Ok(Self { lexers, inputs })
    }
}

fn chars(first: char, last: char) -> Class {
    Class::Chars(ClassUnicode::new([ClassUnicodeRange::new(first, last)]))
}

/// The star of the DFA for one character.
fn repeated(mut one: Automaton) -> Automaton {
    let (start, kinds) = (one.starts[0], one.kinds.clone());
    for target in &mut one.table.transitions {
        if kinds[target.index()].is_final() {
            *target = start;
        }
    }
    one.table.kinds[start.index()] = StateKind::Found;
    one
}

/// Classes whose members no lexer can tell apart, even by their first bytes.
fn fine_alphabet(specs: [&Spec; 2], bytes: bool) -> Result<Alphabet> {
    if bytes {
        return Ok(Alphabet::of_few(&Vec::from_iter(
            ('\0'..='\u{FF}').map(CharSet::single),
        )));
    }
    let mut sets = vec![CharSet::single(BOM), CharSet::new([('\0', '\x7F')])];
    let leads = (0x80..0x800)
        .step_by(0x40)
        .chain((0x800..=char::MAX as u32).step_by(0x800));
    sets.extend(
        leads
            .filter_map(char::from_u32)
            .map(CharSet::sharing_first_byte),
    );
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
    Alphabet::of(&sets, &specs[1].limits)
}

/// Among bytes, the class of all the other characters is spelt as nothing.
fn spellings(alphabet: &Alphabet, bytes: bool) -> Vec<Vec<u8>> {
    let spell = |c: char| match bytes {
        true => Vec::from_iter(u8::try_from(c).ok()),
        false => c.to_string().into_bytes(),
    };
    alphabet.members().into_iter().map(spell).collect()
}

impl<'a> Lexer<'a> {
    fn new(
        spec: &'a Spec,
        dfa: &'a ByteDfa,
        alphabet: &Alphabet,
        bytes: bool,
        names: &mut Interner<&'a str>,
    ) -> Result<Self> {
        let spellings = spellings(alphabet, bytes);
        let read = |state, spelling: &Vec<u8>| match spelling[..] {
            [] => StateId::DEAD,
            _ => spelling
                .iter()
                .fold(state, |state, &byte| dfa.next(state, byte)),
        };
        // States keep their numbers. Those within a character are never reached.
        let states = (0..dfa.state_count()).map(StateId::new);
        let table = Table {
            width: alphabet.len(),
            transitions: states
                .flat_map(|state| spellings.iter().map(move |s| read(state, s)))
                .collect(),
            kinds: dfa.kinds.clone(),
            starts: dfa.starts.clone(),
        };
        let automaton = Automaton {
            alphabet: alphabet.clone(),
            table,
        };
        let mut guarded = Guarded {
            automaton,
            questions: Vec::new(),
        };
        for assertion in &dfa.assertions {
            guarded.add(assertion, bytes)?;
        }
        let bom = class_automaton(&chars(BOM, BOM), bytes)?;
        let skips_bom = spec.options.skips_bom();
        let bom = skips_bom.then(|| guarded.automaton.append(&bom));

        let item = |rule: &'a crate::spec::Rule| match rule.action {
            Action::Skip | Action::Code { yields: false } => Item::Skip,
            _ => Item::Token(names.intern(if is_unnamed(&rule.name) {
                ""
            } else {
                &rule.name
            })),
        };
        let items = spec.rules.iter().map(item).collect();
        let trailing = trailing(dfa, &guarded.automaton);
        Ok(Self {
            spec,
            dfa,
            guarded,
            items,
            bom,
            spellings,
            trailing,
        })
    }

    pub fn long_errors(&self) -> bool {
        self.spec.options.unmatched == crate::spec::Unmatched::AllRead
    }

    /// Whether the engine reads any of a character before it dies. An error then takes it all.
    pub fn starts_to_read(&self, state: StateId, class: usize) -> bool {
        let first = self.spellings[class].first();
        first.is_some_and(|&byte| self.dfa.next(state, byte) != StateId::DEAD)
    }

    fn first_byte_column(&self, class: usize) -> Vec<bool> {
        let states = (0..self.dfa.state_count()).map(StateId::new);
        states
            .map(|state| self.starts_to_read(state, class))
            .collect()
    }

    /// The rule for the end of the input in `mode`.
    pub fn end_rule(&self, mode: ModeId) -> Option<RuleId> {
        let mut rules = self.spec.rules.iter();
        let found =
            rules.position(|rule| rule.trigger == Trigger::End && rule.modes.contains(&mode));
        found.map(RuleId::new)
    }
}

fn trailing(dfa: &ByteDfa, automaton: &Automaton) -> Vec<(RuleId, Vec<bool>)> {
    let rules = (0..dfa.heads.len()).filter(|&rule| dfa.heads[rule] != Head::Whole);
    let rules: Vec<_> = rules.map(RuleId::new).collect();
    let mut sources = vec![Vec::new(); automaton.state_count()];
    for state in automaton.live_states().filter(|_| !rules.is_empty()) {
        let live = automaton
            .successors(state)
            .filter(|&to| to != StateId::DEAD);
        live.for_each(|to| sources[to.index()].push(state));
    }
    let hopeful = |rule| {
        let mut reaches = vec![false; automaton.state_count()];
        let accepting = automaton
            .states()
            .filter(|&s| automaton.kind(s) == StateKind::Accept(rule));
        let mut pending: Vec<_> = accepting.collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reaches[state.index()], true) {
                pending.extend(&sources[state.index()]);
            }
        }
        (rule, reaches)
    };
    rules.into_iter().map(hopeful).collect()
}
