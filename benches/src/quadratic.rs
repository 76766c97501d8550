//! A run of `<` under the rules `<` and `<[^>]*>`, at lengths that grow tenfold.

use crate::engine::Engine;
use crate::inputs::Input;
use crate::language::Language;
use crate::table::{Table, thousands};
use crate::{files, programs, race};
use anyhow::Result;
use clap::Args;

const ENGINES: [Engine; 4] = [
    Engine::Logos,
    Engine::LogosMachine,
    Engine::Lexgen,
    Engine::Sparse,
];

/// logos would take minutes on ten times this.
const LONGEST_FOR_LOGOS: usize = 100_000;

#[derive(Args)]
pub struct Options {
    /// Use the programs as they were last built
    #[arg(long)]
    no_build: bool,
    /// How many times each engine scans each input
    #[arg(short, long, default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

pub fn run(options: &Options) -> Result<()> {
    if !options.no_build {
        for engine in ENGINES {
            programs::build(engine, &[Language::Angle])?;
        }
    }
    let mut table = Table::new(&["Input"], ENGINES.map(Engine::title));
    for length in [10_000, 100_000, 1_000_000] {
        let input = Input {
            language: Language::Angle,
            name: format!("{} × `<`", thousands(length as u64)),
            path: files::work("inputs/angle"),
            synthetic: true,
        };
        files::write(&input.path, "<".repeat(length))?;
        let mut engines = ENGINES.to_vec();
        engines.retain(|engine| length <= LONGEST_FOR_LOGOS || !engine.is_logos());
        let outcome = race::run(&engines, &input, options.rounds)?;
        let cells = ENGINES.map(|engine| match outcome.seconds.get(&engine) {
            Some(seconds) => format!("{:.2} ms", seconds * 1e3),
            None => "not run".to_owned(),
        });
        table.row(&[&input.name], cells);
    }
    print!("{table}");
    Ok(())
}
