//! Lists the engine's code that a lexer has no use for, as that code is spelt.
//!
//! In a derived lexer the optimiser finds the same, from the constants in its tables.

use lexgen_runtime::__private::{Rows, Tables};

use super::configure::Facts;
use crate::tables::OwnedTables;

pub fn facts<'a>(
    owned: &OwnedTables,
    is_on: &'a dyn Fn(&str) -> bool,
    has_offside: bool,
) -> Facts<'a> {
    let (tables, has_direct) = (owned.tables(), is_on("direct"));
    let is_dense = matches!(tables.rows, Rows::Dense { .. });
    // Streams, batches and documents scan a source in parts, and track how far each walk has looked.
    let has_parts = is_on("alloc");
    let groups_wait = has_parts && owned.groups.iter().any(|groups| groups.looks_ahead);
    let has_empty_heads = (0..tables.head_count).any(|rule| may_be_empty(&tables, rule));
    let conditions = [
        (has_direct, "T::HAS_DIRECT"),
        (has_parts, "self.extent() == Extent::Prefix"),
        (has_parts, "self.extent() != Extent::Whole"),
        (tables.has_assertions, "tables.has_assertions"),
        (
            tables.has_assertions,
            "state >= self.tables.first_assertion",
        ),
        (tables.has_assertions, "*state >= tables.first_assertion"),
        (groups_wait, "tiers.groups_look_ahead()"),
        (tables.has_changes, "tables.has_changes"),
        (tables.has_end_rules, "tables.has_end_rules"),
        (tables.has_fallbacks, "tables.has_fallbacks"),
        (tables.head_count > 0, "rule < tables.head_count"),
        (
            has_empty_heads,
            "self.tables.head_count > 0 && end == start",
        ),
        (tables.memo_len > 0, "tables.memo_len > 0"),
    ];
    let statements = [
        // These count steps for the tests.
        (false, "tiers.count("),
        (false, "self.steps += "),
        (has_parts || has_direct, "fn count(&self, _tier"),
        (has_parts, "self.saw("),
        (is_on("block"), "self.drop_queued();"),
        (has_direct, "self.interrupt();"),
        (has_direct, "self.restart();"),
        (is_dense, "Dense {"),
        (is_dense, "Rows::Dense {"),
        (!is_dense, "Sparse {"),
        (!is_dense, "Rows::Sparse {"),
        (owned.scratch_len() > 0, "Tables::HEAD_SPLIT =>"),
        (has_empty_heads, "const MOST_EMPTIES"),
        (has_empty_heads, "let before = ::core::mem::take(empties);"),
        (has_offside, "impl<'s, T: Lexer<'s> + Offside> Scanner"),
        // A file has one lexer, which has an enum for its modes.
        (false, "impl LexerMode for ()"),
        (has_parts || tables.utf8, "impl Source for str"),
        (has_parts || !tables.utf8, "impl Source for [u8]"),
    ];
    let unused = |parts: &[(bool, &'a str)]| {
        let unused = parts.iter().filter(|(is_used, _)| !is_used);
        unused.map(|(_, code)| *code).collect()
    };
    Facts {
        is_on,
        never: unused(&conditions),
        idle: unused(&statements),
    }
}

/// Whether the rule may leave all of its match to its trailing context.
fn may_be_empty(tables: &Tables<'_>, rule: usize) -> bool {
    let operand = tables.heads.get(3 * rule + 1);
    match tables.heads.get(3 * rule) {
        Tables::HEAD_FIRST => operand == 0,
        Tables::HEAD_ALL_BUT => true,
        // The operand is the state in which the head starts.
        Tables::HEAD_SPLIT => operand >= tables.first_accept,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::__private::SOURCES;

    use super::{Facts, facts};
    use crate::lex::{self, Overrides};
    use crate::report::SourceFile;

    /// Were the engine reworded, a copy would silently be longer.
    #[test]
    fn the_facts_are_spelt_as_the_engine_is() {
        for options in ["backend=table", "backend=sparse bytes"] {
            let text = format!("%option {options}\n%%\na A\n");
            let file = lex::parse(&SourceFile::new("a.l", &text), Overrides::default());
            let tables = file.compile().unwrap().tables;
            let Facts { never, idle, .. } = facts(&tables, &|_| false, false);
            let lines = || {
                SOURCES
                    .iter()
                    .flat_map(|(_, text)| text.lines().map(str::trim))
            };
            for condition in never {
                let starts = [format!("if {condition} "), format!("while {condition} ")];
                let is_tested = |line: &str| starts.iter().any(|start| line.contains(start));
                assert!(lines().any(is_tested), "{condition}");
            }
            for start in idle {
                assert!(lines().any(|line| line.starts_with(start)), "{start}");
            }
        }
    }
}
