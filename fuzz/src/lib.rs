//! What the fuzz targets share, which includes the parts of the property tests.
#![forbid(unsafe_code)]

#[path = "../../lexgen-core/tests/properties/generate/mod.rs"]
pub mod generate;
#[path = "../../lexgen-core/tests/properties/harness/mod.rs"]
pub mod harness;
#[path = "../../lexgen-core/tests/properties/model/mod.rs"]
pub mod model;
#[path = "../../lexgen-core/tests/properties/oracle/mod.rs"]
pub mod oracle;

mod language;

use std::ops::Range;

use lexgen_core::spec::Limits;
use lexgen_core::tables::{OwnedTables, Path};

pub use language::reads_back;

use harness::{Engine, assert_same};
use model::Item;

/// Limits low enough that a refusal comes quickly under the sanitiser.
pub fn low_limits() -> Limits {
    Limits {
        positions: 2_000,
        set_size: 100_000,
        states: 1_000,
        ..Limits::default()
    }
}

/// Asserts that a message points at whole characters of `text`.
pub fn assert_within(range: &Range<usize>, text: &str, message: &str) {
    assert!(text.get(range.clone()).is_some(), "{message}: at {range:?}");
}

/// The items of `input`, having checked that every path gives the same.
pub fn scan_on_all_paths(tables: &OwnedTables, input: &[u8]) -> Vec<Item> {
    let engine = |path: Path| Engine {
        name: format!("{path:?}"),
        lexer: tables.interpreter(path),
    };
    let expected: Vec<_> = engine(Path::PLAIN).scan(input).collect();
    for engine in Path::available().map(engine) {
        assert_same(engine.scan(input), &expected, &engine.name);
    }
    expected
}
