//! Writes the impl of `Tiers`, through which the engine reaches a lexer's tables and fast paths.
//!
//! In the text here, `@` starts a path into the runtime and `$` the name of a variable.

use std::fmt::{Display, Write};

use lexgen_runtime::__private::{Rows, Tables};

use super::constants::{Constants, Spelling};
use super::{direct, groups};
use crate::tables::OwnedTables;

/// The type that implements `Tiers`.
pub const TIERS: &str = "__LexgenTiers";

/// A list with room for this many items takes two words. A scanner with no modes then has 128 bytes.
const INLINE_LEN: usize = 7;
/// A list that can grow has a pointer in one of the memo's two words. A mode stack has three words.
const NEAR_TRACKS: usize = 3;
const NEAR_MODES: usize = 7;
/// A plain memo is copied for each lexeme, so it must fit a cache line.
const PLAIN_TRACKS: usize = 24;

/// The parts of a `Lexer` impl that come from the tables.
#[derive(Clone, Debug)]
pub struct Emitted {
    /// Items to stand beside the impl: `TIERS`, and others whose names start with `LEXGEN_`.
    pub items: String,
    /// The value of `Memory`.
    pub memory: String,
}

/// Writes `owned` for the runtime whose `__private` module is at the path `private`.
///
/// The names of variables start with `prefix`, so that none is taken for a user's constant.
/// It should start with `_`, since not every lexer reads them all.
pub fn tiers(owned: &OwnedTables, private: &str, prefix: &str) -> Emitted {
    let Emitted { items, memory } = write(owned, Spelling::Hex, prefix);
    let [items, memory] = [items, memory].map(|text| text.replace('@', &format!("{private}::")));
    Emitted { items, memory }
}

/// The same for a generated file, whose runtime is `self::__lexgen`, and which people read.
///
/// No name of the user's is in scope in a module of its own, so there every name can be short.
pub fn tiers_in_module(owned: &OwnedTables, packed: bool) -> Emitted {
    let spelling = if packed {
        Spelling::PACKED
    } else {
        Spelling::Brief
    };
    let Emitted { mut items, memory } = write(owned, spelling, "");
    let modules = "clone convert default fmt marker option::Option option primitive".split(' ');
    for module in modules {
        items = items.replace(&format!("::core::{module}::"), "");
    }
    for needless in [
        "@",
        "LEXGEN_",
        "#[doc(hidden)]\n",
        "#[automatically_derived]\n",
    ] {
        items = items.replace(needless, "");
    }
    Emitted {
        items: format!(
            "use lexgen_tables::{TIERS};

#[allow(warnings, unused)]
mod lexgen_tables {{
use super::__lexgen::__private::*;

{items}}}
"
        ),
        memory: memory.replace('@', "__lexgen::"),
    }
}

fn write(owned: &OwnedTables, spelling: Spelling, prefix: &str) -> Emitted {
    let mut constants = Constants::new(spelling);
    let (fields, scratch_len) = (fields(&owned.tables(), &mut constants), owned.scratch_len());
    let mut fast_paths = String::new();
    if let Some(graph) = &owned.fast_paths.direct {
        fast_paths = direct::members(graph, &mut constants, prefix);
    }
    if let Some((always, ever)) = owned.plan_flags() {
        let narrow = !owned.fast_paths.plans.gains_much;
        fast_paths += &format!(
            "
    const HAS_BLOCK: ::core::primitive::bool = @Kernels::CAN_PAY;

    #[inline(always)]
    fn kernels(&self) -> ::core::option::Option<@Kernels> {{
        @Kernels::best::<{always:#x}, {ever:#x}>({narrow})
    }}
"
        );
    }
    let (mut own, mut matched) = (String::new(), "");
    if !owned.groups.is_empty() {
        let [members, functions] = groups::members(&owned.groups, &mut constants);
        fast_paths += &members.replace('$', prefix);
        own = format!("\nimpl {TIERS} {{{}}}\n", functions.replace('$', prefix));
        matched = ", @Matched";
    }
    let items = format!(
        "#[doc(hidden)]
#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
pub struct {TIERS};

#[automatically_derived]
impl @Tiers for {TIERS} {{
    #[inline(always)]
    fn tables(&self) -> &@Tables<'_> {{
        LEXGEN_TABLES
    }}

    #[inline(always)]
    fn scratch(&self) -> impl ::core::convert::AsMut<[::core::primitive::usize]> {{
        [0; {scratch_len}]
    }}
{fast_paths}}}
{own}
const LEXGEN_TABLES: &@Tables<'static> = &@Tables {{
{fields}}};
"
    );
    // A file with only the table engine is to be read, and the plain list is half the code.
    let is_plain = matches!(spelling, Spelling::Brief)
        && owned.fast_paths.direct.is_none()
        && owned.tables().memo_len <= PLAIN_TRACKS;
    let list = |len: usize, near: usize| match len <= INLINE_LEN || is_plain {
        true => format!("@Inline<{len}>"),
        false => format!("@Growing<{len}, {near}>"),
    };
    let stack = list(owned.stack_len(), NEAR_MODES);
    let tables = owned.tables();
    // A track is a far state, counted from the first.
    let memo = match u16::try_from(tables.first_accept - tables.first_far) {
        Ok(_) => list(tables.memo_len, NEAR_TRACKS),
        Err(_) => format!("@Growing<{}, 1, ::core::primitive::u32>", tables.memo_len),
    };
    Emitted {
        items: items + &constants.finish(),
        memory: format!("({stack}, {memo}{matched})"),
    }
}

/// The fields of `Tables`, one on each line.
fn fields(tables: &Tables<'_>, constants: &mut Constants) -> String {
    let mut text = String::new();
    for (name, value) in [
        (
            "classes",
            &constants.bytes("classes", tables.classes) as &dyn Display,
        ),
        ("rows", &rows(&tables.rows, constants)),
        ("plans", &constants.bytes("plans", tables.plans)),
        ("accepts", &constants.ints("accepts", tables.accepts)),
        (
            "assertions",
            &constants.ints("assertions", tables.assertions),
        ),
        ("ranges", &constants.ints("ranges", tables.ranges)),
        ("modes", &constants.ints("modes", tables.modes)),
        ("fallbacks", &constants.ints("fallbacks", tables.fallbacks)),
        ("actions", &constants.ints("actions", tables.actions)),
        ("changes", &constants.ints("changes", tables.changes)),
        ("heads", &constants.ints("heads", tables.heads)),
        ("first_far", &tables.first_far),
        ("first_accept", &tables.first_accept),
        ("first_assertion", &tables.first_assertion),
        ("head_count", &tables.head_count),
        ("has_assertions", &tables.has_assertions),
        ("has_changes", &tables.has_changes),
        ("has_skipped_changes", &tables.has_skipped_changes),
        ("has_end_rules", &tables.has_end_rules),
        ("has_fallbacks", &tables.has_fallbacks),
        ("memo_len", &tables.memo_len),
        ("utf8", &tables.utf8),
        ("skip_bom", &tables.skip_bom),
        ("long_errors", &tables.long_errors),
    ] {
        let _ = writeln!(text, "    {name}: {value},");
    }
    text
}

fn rows(rows: &Rows<'_>, constants: &mut Constants) -> String {
    match *rows {
        Rows::Dense { targets, width } => {
            let targets = constants.ints("targets", targets);
            format!("@Rows::Dense {{ targets: {targets}, width: {width} }}")
        }
        Rows::Sparse {
            offsets,
            fallbacks,
            firsts,
            lasts,
            targets,
        } => format!(
            "@Rows::Sparse {{
        offsets: {}, fallbacks: {},
        firsts: {}, lasts: {}, targets: {},
    }}",
            constants.ints("offsets", offsets),
            constants.ints("fallbacks", fallbacks),
            constants.bytes("firsts", firsts),
            constants.bytes("lasts", lasts),
            constants.ints("targets", targets),
        ),
    }
}
