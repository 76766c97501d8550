//! Races the stand-in against logos on the ways in which programs use a lexer.

use crate::scratch::LOGOS_VERSION;
use crate::statistics::geometric_mean;
use crate::table::Table;
use crate::{files, use_texts};
use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use std::process::Command;

const WASM: &str = "wasm32-unknown-unknown";

/// A processor, or a kind of build.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Path {
    /// All that this processor has
    Best,
    Avx2,
    Sse2,
    /// `forbid_unsafe` on both sides
    Safe,
    /// Under Node. It needs that target, in the toolchain at $WASM_RUST if that is set
    Wasm,
    /// The same with `simd128`
    Simd128,
    Debug,
}

#[derive(Args)]
pub struct Options {
    /// The columns
    #[arg(short, long, value_delimiter = ',', default_value = "best")]
    pub path: Vec<Path>,
}

pub fn run(paths: &[Path]) -> Result<()> {
    let columns: Vec<String> = paths
        .iter()
        .map(|&path| race(path))
        .collect::<Result<_>>()?;
    let mut rows: Vec<(&str, &str, Vec<f64>)> = Vec::new();
    for column in &columns {
        for (row, line) in column.lines().enumerate() {
            let [group, ratio, name] = line
                .split('\t')
                .collect::<Vec<_>>()
                .try_into()
                .ok()
                .context("a bad line")?;
            if row == rows.len() {
                rows.push((group, name, Vec::new()));
            }
            rows[row].2.push(ratio.parse()?);
        }
    }
    let names: Vec<String> = paths
        .iter()
        .filter_map(|path| Some(path.to_possible_value()?.get_name().to_owned()))
        .collect();
    println!("The stand-in's speed in each use, as a multiple of logos's.\n");
    for group in rows.chunk_by(|one, other| one.0 == other.0) {
        let mut table = Table::new(&["Use"], names.iter().map(String::as_str));
        for (_, name, ratios) in group {
            table.row(&[name], ratios.iter().map(|ratio| format!("{ratio:.2}")));
        }
        let means = (0..paths.len())
            .filter_map(|column| geometric_mean(group.iter().map(|row| row.2[column])));
        table.row(
            &["**Geometric mean**"],
            means.map(|mean| format!("**{mean:.2}**")),
        );
        println!("{table}");
    }
    Ok(())
}

/// What the program prints.
fn race(path: Path) -> Result<String> {
    let root = files::work("uses");
    write_crates(&root, path)?;
    let mut cargo = files::cargo();
    if let (Path::Wasm | Path::Simd128, Some(toolchain)) = (path, std::env::var_os("WASM_RUST")) {
        let tool = |name: &str| std::path::Path::new(&toolchain).join("bin").join(name);
        cargo = Command::new(tool("cargo"));
        cargo.env("RUSTC", tool("rustc"));
    }
    // Unoptimised, logos takes a frame for each byte of a token.
    cargo
        .current_dir(&root)
        .env("CARGO_TARGET_DIR", root.join("target"))
        .env("RUST_MIN_STACK", "268435456");
    match path {
        Path::Debug => files::run(cargo.args(["run", "--quiet"])),
        Path::Wasm | Path::Simd128 => {
            if path == Path::Simd128 {
                cargo.env("RUSTFLAGS", "-Ctarget-feature=+simd128");
            }
            files::run(cargo.args(["build", "--quiet", "--release", "--target", WASM]))?;
            let module = root.join("target").join(WASM).join("release/uses.wasm");
            files::run(
                Command::new("node")
                    .arg("--no-liftoff")
                    .arg(files::source("uses/host.js"))
                    .arg(module),
            )
        }
        _ => files::run(cargo.args(["run", "--quiet", "--release"])),
    }
}

fn write_crates(root: &std::path::Path, path: Path) -> Result<()> {
    // A JSON string is also a TOML string, and a Rust one.
    let quoted = |path: std::path::PathBuf| serde_json::json!(path.to_string_lossy());
    let ours = |folder: &str| quoted(files::root().join(folder));
    let (feature, peer_feature) = match path {
        Path::Avx2 => ("\"_without_avx512\"", ""),
        Path::Sse2 => ("\"_without_avx\"", ""),
        Path::Safe => ("\"forbid_unsafe\"", "\"forbid_unsafe\""),
        _ => ("", ""),
    };
    let package = |name: &str| format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    let library = format!(
        "[lib]\npath = {}\n[features]\nnative = []\n[dependencies]\n",
        quoted(files::source("uses/lib.rs"))
    );
    let peer =
        format!("logos = {{ version = \"={LOGOS_VERSION}\", features = [{peer_feature}] }}\n");
    files::write(
        &root.join("peer/Cargo.toml"),
        package("peer") + &library + &peer,
    )?;
    let stand_in = format!(
        "logos = {{ package = \"lexgen-logos\", path = {} }}\nlexgen-rs.path = {}\n\
         lexgen-runtime = {{ path = {}, features = [{feature}] }}\n",
        ours("lexgen-logos"),
        ours(""),
        ours("lexgen-runtime"),
    );
    files::write(
        &root.join("ours/Cargo.toml"),
        package("ours") + &library + &stand_in,
    )?;
    let both = "[workspace]\n[dependencies]\nours = { path = \"ours\", features = [\"native\"] }\npeer.path = \"peer\"\n";
    files::write(&root.join("Cargo.toml"), package("uses") + both)?;

    let mut arms = String::new();
    for (name, text) in use_texts::all()? {
        files::write(&root.join(format!("src/{name}.txt")), text)?;
        arms += &format!("\"{name}\" => include_str!(\"{name}.txt\"),\n");
    }
    let texts = format!(
        "const ROUNDS: usize = if cfg!(debug_assertions) {{ 5 }} else {{ 31 }};\n\
         fn text(name: &str) -> &'static str {{ match name {{\n{arms}_ => unreachable!() }} }}\n"
    );
    files::write(&root.join("src/texts.rs"), texts)?;
    files::write(
        &root.join("src/main.rs"),
        files::read(&files::source("uses/main.rs"))?,
    )
}
