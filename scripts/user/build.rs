fn main() {
    lexgen_core::Build::new("src/scanner.l").run();
}
