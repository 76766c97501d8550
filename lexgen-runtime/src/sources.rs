//! This crate's source, for the generator to copy into scanners.

macro_rules! sources {
    ($($path:literal)*) => { &[$(($path, include_str!(concat!($path, ".rs")))),*] };
}

/// The path of each file, without `.rs`, and its text.
pub const SOURCES: &[(&str, &str)] = sources! {
    "lib"
    "adapt/indented" "adapt/mod" "adapt/offside" "adapt/parsers"
    "api/buffer" "api/groups" "engine/dfa/groups" "engine/matched" "format/tagged" "glue/captures" "api/kinds" "api/lexer" "api/location" "api/mod" "api/name" "api/request"
    "api/scanner" "api/shared_locator" "api/source" "api/too_large"
    "arch/aarch64/baseline" "arch/aarch64/mod" "arch/aarch64/neon" "arch/aarch64/neon_lanes"
    "arch/aarch64/neon_list" "arch/chunk" "arch/mod" "arch/nibbles" "arch/pool" "arch/portable"
    "arch/queue" "arch/vector" "arch/wasm32/mod" "arch/x86_64/avx2" "arch/x86_64/avx2_lanes"
    "arch/x86_64/avx2_list" "arch/x86_64/avx512" "arch/x86_64/cpu" "arch/x86_64/hints"
    "arch/x86_64/mod" "arch/x86_64/sse2"
    "batch/columns" "batch/fill" "batch/mod" "batch/parallel" "batch/scheduler" "batch/speculate"
    "engine/block/candidates" "engine/block/fill" "engine/block/lookup" "engine/block/mod"
    "engine/block/prefilter" "engine/block/repair" "engine/block/segment" "engine/throttle"
    "engine/cursor" "engine/dfa/assertion" "engine/dfa/certain" "engine/dfa/fallback" "engine/direct/fallback" "engine/dfa/longest" "engine/dfa/memo" "engine/dfa/mod"
    "engine/dfa/trailing" "engine/dfa/walk" "engine/direct/chars" "engine/direct/exit" "engine/direct/mod" "engine/direct/single"
    "engine/direct/run" "engine/flags" "engine/list" "engine/memory" "engine/memos/in_place" "engine/memos/mod" "engine/memos/on_heap" "engine/mod" "engine/modes" "engine/resume"
    "engine/step" "engine/tiers"
    "format/bounds" "format/ending" "format/keywords" "format/mod" "format/packed" "format/plan"
    "format/prefilter" "format/resolution" "format/role" "format/tables"
    "glue/action" "glue/callback" "glue/error" "glue/lend" "glue/mod" "glue/returned"
    "relex/document" "relex/edit" "relex/mod" "relex/piece" "relex/relexer" "relex/rescan"
    "relex/stacks" "relex/text" "relex/tree"
    "stream/error" "stream/feed" "stream/lend" "stream/mod" "stream/probe" "stream/push" "stream/reader"
    "stream/ready" "stream/window"
};
