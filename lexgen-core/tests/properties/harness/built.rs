//! A lexer compiled, with each way to run it.

use std::cell::OnceCell;

use lexgen_core::compile::{Compiled, compile};
use lexgen_core::dfa::ByteDfa;
use lexgen_core::diagnostic::{Diagnostic, Lint, Severity};
use lexgen_core::spec::{self, Backend, Spec};
use lexgen_core::tables::{OwnedTables, Path};

use super::spec::to_spec;
use super::{Engine, Walker};
use crate::model::Lexer;
use crate::oracle::{Attempt, Oracle, Reference, Scan};

pub struct Built {
    /// The lexer, less the rules that the compiler refused.
    pub lexer: Lexer,
    spec: Spec,
    dense: Compiled,
    sparse: OnceCell<OwnedTables>,
    /// The lints can take far longer than all else, and few properties read them.
    warnings: OnceCell<Vec<Diagnostic>>,
}

impl Built {
    /// `None` if the compiler refuses every rule.
    pub fn new(lexer: &Lexer) -> Option<Self> {
        Self::reporting(lexer, |_, _| {})
    }

    /// The same, showing `report` each error with the lexer that drew it.
    pub fn reporting(lexer: &Lexer, mut report: impl FnMut(&Lexer, &Diagnostic)) -> Option<Self> {
        let mut lexer = lexer.clone();
        while !lexer.rules.is_empty() {
            let mut spec = to_spec(&lexer);
            spec.options.backend = Some(Backend::Table);
            spec.options.allowed = Lint::ALL.into();
            let mut errors = match compile(&spec) {
                Ok(dense) => {
                    return Some(Self {
                        lexer,
                        spec,
                        dense,
                        sparse: OnceCell::new(),
                        warnings: OnceCell::new(),
                    });
                }
                Err(diagnostics) => diagnostics,
            };
            errors.retain(Diagnostic::is_error);
            errors.iter().for_each(|error| report(&lexer, error));
            let mut places = (0..).map(|index| errors.iter().any(|e| e.place.origin.0 == index));
            let count = lexer.rules.len();
            lexer.rules.retain(|_| places.next() == Some(false));
            assert!(lexer.rules.len() < count, "no rule is blamed: {errors:#?}");
        }
        None
    }

    pub fn dfa(&self) -> &ByteDfa {
        &self.dense.dfa
    }

    pub fn tables(&self) -> &OwnedTables {
        &self.dense.tables
    }

    pub fn warnings_of(&self, lint: Lint) -> impl Iterator<Item = &Diagnostic> {
        let with_all = || {
            let mut spec = self.spec.clone();
            spec.options.allowed.clear();
            spec.options.engine = spec::Engine::Tables;
            compile(&spec).unwrap().warnings
        };
        let warnings = self.warnings.get_or_init(with_all).iter();
        warnings.filter(move |warning| warning.severity == Severity::Warning(lint))
    }

    /// The same tables with sparse rows.
    pub fn sparse(&self) -> &OwnedTables {
        self.sparse.get_or_init(|| {
            let mut spec = self.spec.clone();
            spec.options.backend = Some(Backend::Sparse);
            OwnedTables::of(&spec, self.dfa())
        })
    }

    /// Every path on both forms of table.
    pub fn engines(&self) -> Vec<Engine<'_>> {
        let mut all = self.dense_engines();
        all.extend(engines("sparse", self.sparse()));
        all
    }

    /// Every path on the dense table: the fastest first, and the general walk last.
    pub fn dense_engines(&self) -> Vec<Engine<'_>> {
        engines("dense", &self.dense.tables).collect()
    }

    /// A scan that reads the DFA itself, with neither tables nor engine.
    pub fn by_dfa<'a>(&'a self, input: &'a [u8]) -> impl Scan {
        let dfa = self.dfa();
        Reference::new(&self.lexer, input, move |text: &[u8], start, mode| {
            Walker { dfa, text }.attempt(start, mode)
        })
    }

    pub fn by_oracle<'a>(&'a self, oracle: &'a Oracle, input: &'a [u8]) -> impl Scan {
        let dfa = self.dfa();
        Reference::new(&self.lexer, input, move |text: &[u8], start, mode| {
            oracle.attempt(text, start, mode, || {
                match (Walker { dfa, text }).attempt(start, mode) {
                    Attempt::Fail { read } => read,
                    Attempt::Match { .. } => start,
                }
            })
        })
    }
}

fn engines<'a>(form: &'a str, tables: &'a OwnedTables) -> impl Iterator<Item = Engine<'a>> {
    Path::available().map(move |path| Engine {
        name: format!("{form} {path:?}"),
        lexer: tables.interpreter(path),
    })
}
