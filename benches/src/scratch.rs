//! A crate such as a user would write: outside the workspace, with cargo's default profiles.

use crate::engine::Engine;
use crate::files;
use anyhow::{Context, Result};
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

pub const LOGOS_VERSION: &str = "0.16.2";

pub struct Scratch {
    folder: PathBuf,
    target: PathBuf,
}

impl Scratch {
    /// Writes the manifest of a crate that depends on `engine`.
    /// The crates of a `group` share their compiled dependencies.
    pub fn new(group: &str, engine: Engine) -> Result<Self> {
        Self::with(group, engine, "")
    }

    /// The same, with lines for more dependencies.
    pub fn with(group: &str, engine: Engine, more: &str) -> Result<Self> {
        let name = format!("{group}-{}", engine.name());
        let scratch = Self {
            folder: files::work("crates").join(&name),
            target: files::work(group),
        };
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n{}\n{more}",
            dependencies(engine)
        );
        scratch.write("Cargo.toml", &manifest)?;

        // Cargo prunes the lock file, so a second copy tells when the workspace's has changed.
        let lock = files::read(&files::root().join("Cargo.lock"))?;
        if !files::holds(&scratch.folder.join("workspace.lock"), &lock) {
            scratch.write("Cargo.lock", &lock)?;
            scratch.write("workspace.lock", &lock)?;
        }
        Ok(scratch)
    }

    pub fn write(&self, path: &str, text: &str) -> Result<()> {
        files::write(&self.folder.join(path), text)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = files::cargo();
        cargo.args(arguments).current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target);
        cargo
    }

    /// The wall-clock seconds that a cargo command takes.
    pub fn time(&self, arguments: &[&str]) -> Result<f64> {
        let start = Instant::now();
        files::run(self.cargo(arguments).arg("--quiet"))?;
        Ok(start.elapsed().as_secs_f64())
    }
}

/// Where a release build in a group leaves a binary.
pub fn binary(group: &str, name: &str) -> PathBuf {
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    files::work(group).join("release").join(file)
}

/// A `main` that scans its standard input in one loop, if `SCAN` is replaced by that loop.
const MAIN: &str = "
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    SCAN
    std::hint::black_box(&text);
}
";

/// A program that reads its input and has no lexer.
pub fn empty_program() -> String {
    MAIN.replace("SCAN", "")
}

/// A lexer's program with one loop in place of the harness, so that little else adds to its cost.
pub fn least_program(engine: Engine, program: &str) -> Result<String> {
    let (lexer, _) = program
        .split_once("\nfn main()")
        .context("the lexer has no main")?;
    let scan = "let mut lex = Token::lexer(&text);
    while let Some(token) = lex.next() {
        std::hint::black_box((token.ok(), lex.span()));
    }";
    let lexer = engine.respell(&lexer.replace("mod harness;", "#![allow(dead_code)]"));
    Ok(lexer + &MAIN.replace("SCAN", scan))
}

fn dependencies(engine: Engine) -> String {
    // A JSON string is also a TOML string.
    let path = |folder| serde_json::json!(files::root().join(folder).to_string_lossy());
    let logos = |features| {
        format!(
            "[dependencies]\nlogos = {{ version = \"={LOGOS_VERSION}\", features = [{features}] }}"
        )
    };
    let held_to = |engine, feature| {
        let runtime = format!(
            "{{ path = {}, features = [\"{feature}\"] }}",
            path("lexgen-runtime")
        );
        format!("{}\nlexgen-runtime = {runtime}", dependencies(engine))
    };
    match engine {
        Engine::Avx2 => held_to(Engine::Lexgen, "_without_avx512"),
        Engine::Sse2 => held_to(Engine::Lexgen, "_without_avx"),
        Engine::Portable => held_to(Engine::Lexgen, "forbid_unsafe"),
        Engine::DynamicSse2 => held_to(Engine::Dynamic, "_without_avx"),
        Engine::DynamicPortable => held_to(Engine::Dynamic, "forbid_unsafe"),
        Engine::Dynamic => format!(
            "[dependencies]\nlexgen-core = {{ path = {} }}",
            path("lexgen-core")
        ),
        Engine::RegexAutomata => "[dependencies]\nregex-automata = \"0.4\"".into(),
        Engine::Logos => logos(""),
        Engine::LogosMachine => logos("\"state_machine_codegen\""),
        Engine::Lexgen | Engine::Table | Engine::Sparse => {
            format!("[dependencies]\nlexgen-rs = {{ path = {} }}", path(""))
        }
        Engine::LexFile => {
            format!(
                "[build-dependencies]\nlexgen-core = {{ path = {} }}",
                path("lexgen-core")
            )
        }
        Engine::Re2c | Engine::Flex | Engine::Bare => String::new(),
    }
}
