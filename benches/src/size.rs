//! The bytes that a lexer adds to a program, and those of its two table forms.

use crate::engine::{Engine, with_option};
use crate::files;
use crate::language::Language;
use crate::scratch::{self, Scratch};
use crate::table::{Table, thousands};
use anyhow::{Context, Result};
use clap::Args;
use serde_json::Value;

const GROUP: &str = "size";
const ENGINES: [Engine; 5] = [
    Engine::Logos,
    Engine::LogosMachine,
    Engine::Lexgen,
    Engine::Table,
    Engine::Sparse,
];

#[derive(Args)]
pub struct Options {
    /// The lexers to measure
    #[arg(short, long, value_delimiter = ',', default_value = "json,c,rust")]
    language: Vec<Language>,
}

pub fn run(options: &Options) -> Result<()> {
    let empty = stripped_size(Engine::Bare, "empty", &scratch::empty_program())?;
    let smaller = ["engine = direct", "engine = tables"];
    let titles = smaller.map(|option| format!("`{option}`"));
    let titles = ENGINES
        .map(Engine::title)
        .into_iter()
        .chain(titles.iter().map(String::as_str));
    let mut added = Table::new(&["Lexer"], titles);
    for &language in &options.language {
        let mut cells = Vec::new();
        for engine in ENGINES {
            let program = scratch::least_program(engine, &language.program()?)?;
            let size = stripped_size(engine, &language.name(), &program)?;
            cells.push(thousands(size.saturating_sub(empty)));
        }
        for option in smaller {
            let program = with_option(&language.program()?, option);
            let program = scratch::least_program(Engine::Lexgen, &program)?;
            let size = stripped_size(Engine::Lexgen, &language.name(), &program)?;
            cells.push(thousands(size.saturating_sub(empty)));
        }
        added.row(&[language.title()], cells);
    }
    println!("Bytes added to a stripped release binary.\n\n{added}");

    let mut forms = Table::new(
        &["Lexer"],
        ["States", "Classes", "Dense", "Sparse", "Ratio"],
    );
    for &language in &options.language {
        forms.row(&[language.title()], table_sizes(language)?);
    }
    print!("Bytes of the tables.\n\n{forms}");
    Ok(())
}

fn stripped_size(engine: Engine, name: &str, program: &str) -> Result<u64> {
    let name = format!("{name}-{}", engine.name());
    let scratch = Scratch::new(GROUP, engine)?;
    scratch.write(&format!("src/bin/{name}.rs"), program)?;
    let mut cargo = scratch.cargo(&["rustc", "--quiet", "--release", "--bin", &name]);
    files::run(cargo.args(["--", "-Cstrip=symbols"]))?;
    Ok(scratch::binary(GROUP, &name).metadata()?.len())
}

/// What `lexgen stats` reports.
fn table_sizes(language: Language) -> Result<Vec<String>> {
    let mut cargo = files::cargo();
    cargo.current_dir(files::root());
    cargo.args([
        "run",
        "--quiet",
        "-p",
        "lexgen-cli",
        "--",
        "stats",
        "--format",
        "json",
    ]);
    let stats: Value = serde_json::from_str(&files::run(cargo.arg(language.path()))?)?;
    let get = |key| {
        stats[key]
            .as_u64()
            .with_context(|| format!("`lexgen stats` gave no {key}"))
    };
    let (dense, sparse) = (get("table_bytes")?, get("sparse_bytes")?);
    let mut cells = [get("states")?, get("classes")?, dense, sparse]
        .map(thousands)
        .to_vec();
    cells.push(format!("{:.2}", sparse as f64 / dense as f64));
    Ok(cells)
}
