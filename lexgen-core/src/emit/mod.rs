//! A lexer's tables and its direct tier as Rust text, for the derive and for generated files.

mod direct;
mod statics;
mod structure;
mod tables;

use self::statics::Writer;
use crate::tables::OwnedTables;

/// The type that implements `Tiers`.
pub const TIERS: &str = "__LexgenTiers";

/// A list with room for this many items takes two words. A scanner with no modes then has 128 bytes.
const INLINE_LEN: usize = 7;
/// A list that can grow has a pointer in one of the memo's two words. A mode stack has three words.
const NEAR_TRACKS: usize = 3;
const NEAR_MODES: usize = 7;

/// The parts of a `Lexer` impl that come from the tables.
#[derive(Clone, Debug)]
pub struct Emitted {
    /// Items to stand beside the impl: `TIERS`, and others whose names start with `LEXGEN_`.
    pub items: String,
    /// The value of `Memory`.
    pub memory: String,
}

/// Writes `image` for the runtime whose `__private` module is at the path `private`.
/// The names of variables start with `prefix`, so that none is taken for a user's constant.
/// It should start with `_`, since not every lexer reads them all.
pub fn tiers(image: &OwnedTables, private: &str, prefix: &str) -> Emitted {
    let mut writer = Writer::new(private);
    let tables = writer.tables(&image.tables());
    let scratch_len = image.scratch_len();
    let mut members = format!(
        "    #[inline(always)]
    fn tables(&self) -> &{private}::Tables<'_> {{
        LEXGEN_TABLES
    }}

    #[inline(always)]
    fn scratch(&self) -> impl ::core::convert::AsMut<[::core::primitive::usize]> {{
        [0; {scratch_len}]
    }}
"
    );
    if let Some(graph) = &image.fast_paths.direct {
        members += "\n    const HAS_DIRECT: ::core::primitive::bool = true;\n\n";
        members += &direct::methods(graph, &mut writer, prefix);
    }
    if let Some((always, ever)) = image.plan_flags() {
        let narrow = !image.fast_paths.plans.gains_much;
        members += &format!(
            "
    const HAS_BLOCK: ::core::primitive::bool = {private}::Kernels::CAN_PAY;

    #[inline(always)]
    fn kernels(&self) -> ::core::option::Option<{private}::Kernels> {{
        {private}::Kernels::best::<{always:#x}, {ever:#x}>({narrow})
    }}
"
        );
    }
    let list = |len: usize, near: usize| match len {
        ..=INLINE_LEN => format!("{private}::Inline<{len}>"),
        _ => format!("{private}::Growing<{len}, {near}>"),
    };
    Emitted {
        memory: format!(
            "({}, {})",
            list(image.stack_len(), NEAR_MODES),
            list(image.tables().memo_len, NEAR_TRACKS)
        ),
        items: format!(
            "#[doc(hidden)]
#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
pub struct {TIERS};

#[automatically_derived]
impl {private}::Tiers for {TIERS} {{
{members}}}

const LEXGEN_TABLES: &{private}::Tables<'static> = &{tables};
{}",
            writer.finish()
        ),
    }
}
