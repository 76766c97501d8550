//! The build script of the C scanner that comes from a Lex file.

fn main() {
    lexgen_core::Build::new("c.l").run();
}
