//! The Rust that is written for a lexer gives the general walk's steps.
//!
//! The other properties run the direct tier's graph as it is. This one checks the writing: a batch
//! of random lexers goes into one program, which is optimised so that every tier is in it.

use std::cell::RefCell;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lexgen_core::codegen;

use crate::generate::{any_lexer, crowded_lexer, glancing_lexer, realistic_lexer};
use crate::harness::{Built, Case, check};

const HARNESS: &str = r#"
use lexgen_runtime::__private as engine;
use engine::{Cursor, Extent, Memory, Step, Tables, Tiers};

/// The same tables, with no faster tier.
struct Walked<T>(T);

impl<T: Tiers> Tiers for Walked<T> {
    fn tables(&self) -> &Tables<'_> { self.0.tables() }
    fn scratch(&self) -> impl AsMut<[usize]> { self.0.scratch() }
}

/// Each step, and each that a clone takes from before it.
#[inline(never)]
fn steps<M: Memory>(tiers: &impl Tiers, text: &[u8], extent: Extent) -> Vec<(Step, usize, usize, u16)> {
    let (mut cursor, mut steps) = (Cursor::<M>::new(tiers.tables(), text), Vec::new());
    if extent != Extent::Whole {
        cursor.set_extent(extent);
    }
    loop {
        for cursor in [&mut cursor.clone(), &mut cursor] {
            steps.push((cursor.advance(tiers, text), cursor.span().start, cursor.span().end, cursor.mode()));
        }
        if steps[steps.len() - 1].0 == Step::End {
            return steps;
        }
    }
}

fn compare<M: Memory, T: Tiers + Copy>(name: &str, tiers: T, texts: &[&[u8]]) -> usize {
    let mut count = 0;
    let all = texts.concat();
    for text in texts.iter().copied().chain([&all[..]]) {
        for extent in [Extent::Whole, Extent::Prefix] {
            let expected = steps::<M>(&Walked(tiers), text, extent);
            assert!(steps::<M>(&tiers, text, extent) == expected, "{name} on {}", text.escape_ascii());
            count += expected.len();
        }
    }
    count
}
"#;

#[test]
#[ignore = "builds a package"]
fn compiled_lexers_agree_with_the_general_walk() {
    let (modules, calls) = (RefCell::new(String::new()), RefCell::new(String::new()));
    let generate = |rng: &mut Rng| {
        let lexer = match rng.u8(..20) {
            0 => crowded_lexer(rng),
            1..4 => realistic_lexer(rng),
            4..8 => glancing_lexer(rng),
            _ => any_lexer(rng, 0),
        };
        Case::sampled(rng, lexer, 12, 200)
    };
    let cases = check(40, generate, |case| {
        let Some(built) = Built::new(&case.lexer) else {
            return;
        };
        let (codegen::Emitted { items, memory }, seed) =
            (codegen::tiers(built.tables(), "engine", "_"), case.seed);
        let texts: Vec<_> = case
            .inputs
            .iter()
            .map(|input| format!("b\"{}\"", input.escape_ascii()))
            .collect();
        let (name, texts) = (case.lexer.to_string(), texts.join(", "));
        writeln!(
            modules.borrow_mut(),
            "mod m{seed} {{ use super::engine; {items} }}"
        )
        .unwrap();
        writeln!(
            calls.borrow_mut(),
            "count += compare::<{memory}, _>({name:?}, m{seed}::{}, &[{texts}]);",
            codegen::TIERS
        )
        .unwrap();
    });

    let main = format!(
        "fn main() {{ let mut count = 0; {} print!(\"{{count}}\") }}",
        calls.take()
    );
    let count = run("compiled", &[HARNESS, &modules.take(), &main].concat());
    assert!(count > 1000 * cases, "only {count} steps");
}

/// Builds a program on the runtime with optimisation, and gives the number that it prints.
pub fn run(name: &str, program: &str) -> u64 {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-runtime");
    let manifest = format!(
        "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[profile.release]\nopt-level = 1\n\
         overflow-checks = true\n[dependencies]\nlexgen-runtime = {{ path = {runtime:?}, features = [\"alloc\"] }}\n"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(runtime.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(
        folder.join("src/main.rs"),
        ["#![allow(warnings)]", program].concat(),
    )
    .unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--release", "--quiet", "--offline"])
        .env("CARGO_TARGET_DIR", folder.join("../compiled-target"));
    let output = cargo.current_dir(folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).parse().unwrap()
}
