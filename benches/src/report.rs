//! The tables of a throughput run.

use crate::engine::Engine;
use crate::language::Language;
use crate::results::Row;
use crate::statistics::geometric_mean;
use crate::table::{Table, thousands};

pub fn print(rows: &[Row]) {
    use Engine::{Bare, Flex, LexFile, Lexgen, Logos, LogosMachine, Re2c, Sparse, Table};

    println!("MB/s, and in brackets the ratio to the faster configuration of logos.\n");
    let all: Vec<_> = rows.iter().collect();
    print_comparison(&all, &[Lexgen, Table, Sparse]);

    let c_only = [LexFile, Re2c, Flex];
    let c: Vec<_> = rows
        .iter()
        .filter(|row| c_only.iter().any(|e| row.speeds.contains_key(e)))
        .collect();
    print_comparison(&c, &[Lexgen, LexFile, Re2c, Flex]);

    print_comparison(&all, &Engine::AT_RUN_TIME);

    let paths = [Engine::Avx2, Engine::Sse2, Engine::Portable];
    print_comparison(&all, &paths);

    print_inputs(&all, &[Logos, LogosMachine, Bare]);
}

/// Prints nothing if none of the engines ran.
fn print_comparison(rows: &[&Row], engines: &[Engine]) {
    let engines = measured(rows, engines);
    if engines.is_empty() {
        return;
    }
    let titles = engines.iter().map(|engine| engine.title());
    let mut table = Table::new(&["Lexer", "Input"], ["logos"].into_iter().chain(titles));
    for row in rows {
        let cells = engines.iter().map(|&engine| {
            match (speed(row.speeds.get(&engine)), row.ratio(engine)) {
                (speed, Some(ratio)) => format!("{speed} ({ratio:.2})"),
                (speed, None) => speed,
            }
        });
        let logos = speed(row.logos().as_ref());
        table.row(
            &[row.language.title(), &row.input],
            [logos].into_iter().chain(cells),
        );
    }
    for (group, json) in [("**Source code**", false), ("**JSON**", true)] {
        let real = rows
            .iter()
            .filter(|row| !row.synthetic && (row.language == Language::Json) == json);
        let mean = |&engine| geometric_mean(real.clone().filter_map(|row| row.ratio(engine)));
        if let Some(means) = engines.iter().map(mean).collect::<Option<Vec<_>>>() {
            let cells = means.iter().map(|mean| format!("**{mean:.2}**"));
            table.row(
                &[group, "geometric mean"],
                [String::new()].into_iter().chain(cells),
            );
        }
    }
    println!("{table}");
}

fn print_inputs(rows: &[&Row], engines: &[Engine]) {
    let engines = measured(rows, engines);
    let titles = engines.iter().map(|engine| engine.title());
    let mut table = Table::new(
        &["Lexer", "Input"],
        ["Bytes", "Tokens"].into_iter().chain(titles),
    );
    for row in rows {
        let counts = [row.bytes, row.tokens].map(thousands);
        let speeds = engines.iter().map(|engine| speed(row.speeds.get(engine)));
        table.row(
            &[row.language.title(), &row.input],
            counts.into_iter().chain(speeds),
        );
    }
    print!("{table}");
}

fn measured(rows: &[&Row], engines: &[Engine]) -> Vec<Engine> {
    let ran = |engine: &Engine| rows.iter().any(|row| row.speeds.contains_key(engine));
    engines.iter().copied().filter(ran).collect()
}

fn speed(speed: Option<&f64>) -> String {
    speed
        .map(|speed| thousands(speed.round() as u64))
        .unwrap_or_default()
}
