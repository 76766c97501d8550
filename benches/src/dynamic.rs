//! Rules that are given at run time: how fast they scan C, and how long they take to build.

use crate::engine::Engine;
use crate::language::Language;
use crate::statistics::median;
use crate::table::{Table, thousands};
use crate::{files, inputs, programs, race};
use anyhow::Result;
use clap::Args;
use std::process::Command;

#[derive(Args)]
pub struct Options {
    /// Use the programs as they were last built
    #[arg(long)]
    no_build: bool,
    /// How many times each engine scans each input, and builds its lexer
    #[arg(short, long, default_value_t = 31, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
}

pub fn run(options: &Options) -> Result<()> {
    let logos = [Engine::Logos, Engine::LogosMachine];
    let engines = [&logos[..], &Engine::AT_RUN_TIME].concat();
    for &engine in engines.iter().filter(|_| !options.no_build) {
        programs::build(engine, &[Language::C])?;
    }
    let figures = ["MB/s", "Times logos", "Times regex-automata"];
    let mut speeds = Table::new(&["Input", "Engine"], figures);
    for input in inputs::standard(|language, _| language == Language::C)? {
        let seconds = race::run(&engines, &input, options.rounds)?.seconds;
        let megabytes = input.path.metadata()?.len() as f64 / 1e6;
        let logos = seconds[&logos[0]].min(seconds[&logos[1]]);
        let others = Engine::AT_RUN_TIME.map(|engine| (engine.title(), seconds[&engine]));
        for (title, own) in [("logos", logos)].into_iter().chain(others) {
            let times = |other: f64| format!("{:.2}", other / own);
            let speed = thousands((megabytes / own).round() as u64);
            let cells = [speed, times(logos), times(seconds[&Engine::RegexAutomata])];
            speeds.row(&[&input.name, title], cells);
        }
    }
    let mut builds = Table::new(&["Engine"], ["Time to build the C lexer"]);
    for engine in [Engine::Dynamic, Engine::RegexAutomata] {
        let time = median(
            (0..options.rounds)
                .map(|_| build(engine))
                .collect::<Result<_>>()?,
        );
        builds.row(&[engine.title()], [format!("{:.1} ms", time * 1e3)]);
    }
    print!("{speeds}\n{builds}");
    Ok(())
}

/// The seconds that an engine takes to build its lexer, in a process that has just started.
fn build(engine: Engine) -> Result<f64> {
    let answer = files::run(&mut Command::new(programs::path(engine, Language::C)))?;
    Ok(answer.trim().parse()?)
}
