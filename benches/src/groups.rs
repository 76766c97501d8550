//! Captures and the fallback token, against what users of logos and re2c write in their place.

use crate::engine::Engine;
use crate::files;
use crate::scratch::{self, LOGOS_VERSION, Scratch};
use crate::table::{Table, thousands};
use anyhow::{Context, Result};
use clap::Args;
use std::process::Command;

const NAME: &str = "groups";

#[derive(Args)]
pub struct Options {
    /// Use the program as it was last built
    #[arg(long)]
    no_build: bool,
    /// How many times each engine takes its turn
    #[arg(short, long, default_value_t = 41, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

fn build() -> Result<()> {
    let (source, object) = (
        files::work(NAME).join("tags.c"),
        files::work(NAME).join("tags.o"),
    );
    let mut re2c = Command::new("re2c");
    files::write(
        &source,
        files::run(re2c.arg("-g").arg(files::source("peers/groups.re")))?,
    )?;
    files::run(
        Command::new("gcc")
            .args(["-O3", "-c"])
            .arg(source)
            .arg("-o")
            .arg(&object),
    )?;

    let peers = format!("logos = \"={LOGOS_VERSION}\"\nregex = \"1\"\nfastrand = \"2\"\n");
    let scratch = Scratch::with(NAME, Engine::Lexgen, &peers)?;
    scratch.write(
        "src/bin/groups.rs",
        &files::read(&files::source("peers/groups.rs"))?,
    )?;
    let mut cargo = scratch.cargo(&["rustc", "--release", "--quiet", "--bin", NAME, "--"]);
    files::run(cargo.arg(format!("-Clink-arg={}", object.display()))).map(drop)
}

pub fn run(options: &Options) -> Result<()> {
    if !options.no_build {
        build()?;
    }
    let mut program = Command::new(scratch::binary(NAME, NAME));
    let mut table = Table::new(&["Input"], ["lexgen, MB/s", "× logos", "× re2c"]);
    for line in files::run(program.arg(options.rounds.to_string()))?.lines() {
        let (name, figures) = line.split_once('\t').context("a line has no figures")?;
        let figures: Vec<f64> = figures
            .split('\t')
            .map(str::parse)
            .collect::<Result<_, _>>()?;
        let (bytes, ours) = (figures[0], figures[1]);
        let ratio = |index| {
            figures
                .get(index)
                .map_or(String::new(), |it: &f64| format!("{:.2}", it / ours))
        };
        table.row(
            &[name],
            [thousands((bytes / ours / 1e6) as u64), ratio(2), ratio(3)],
        );
    }
    print!("{table}");
    Ok(())
}
