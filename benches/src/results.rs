//! The figures of a throughput run, and the file that carries them to the chart.

use crate::engine::Engine;
use crate::files;
use crate::language::Language;
use anyhow::{Context, Result};
use clap::ValueEnum;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Row {
    pub language: Language,
    pub input: String,
    pub synthetic: bool,
    pub bytes: u64,
    pub tokens: u64,
    /// In MB/s.
    pub speeds: BTreeMap<Engine, f64>,
}

impl Row {
    /// The speed to beat: that of the faster configuration of logos on this input.
    pub fn logos(&self) -> Option<f64> {
        let speeds = self.speeds.iter().filter(|(engine, _)| engine.is_logos());
        speeds.map(|(_, &speed)| speed).reduce(f64::max)
    }

    pub fn ratio(&self, engine: Engine) -> Option<f64> {
        Some(self.speeds.get(&engine)? / self.logos()?)
    }

    fn to_json(&self) -> Value {
        let speeds: Map<_, _> = self
            .speeds
            .iter()
            .map(|(engine, &speed)| (engine.name(), speed.into()))
            .collect();
        json!({
            "language": self.language.name(),
            "input": self.input,
            "synthetic": self.synthetic,
            "bytes": self.bytes,
            "tokens": self.tokens,
            "speeds": speeds,
        })
    }

    fn from_json(line: &str) -> Option<Self> {
        let row: Value = serde_json::from_str(line).ok()?;
        let speeds = row["speeds"].as_object()?.iter();
        Some(Self {
            language: Language::from_str(row["language"].as_str()?, false).ok()?,
            input: row["input"].as_str()?.to_owned(),
            synthetic: row["synthetic"].as_bool()?,
            bytes: row["bytes"].as_u64()?,
            tokens: row["tokens"].as_u64()?,
            speeds: speeds
                .map(|(engine, speed)| {
                    Some((Engine::from_str(engine, false).ok()?, speed.as_f64()?))
                })
                .collect::<Option<_>>()?,
        })
    }
}

pub fn last_run() -> PathBuf {
    files::work("results.jsonl")
}

pub fn save(path: &Path, rows: &[Row]) -> Result<()> {
    let lines: Vec<_> = rows.iter().map(|row| row.to_json().to_string()).collect();
    files::write(path, lines.join("\n") + "\n")
}

pub fn load(path: &Path) -> Result<Vec<Row>> {
    let parse = |(line, number)| {
        Row::from_json(line)
            .with_context(|| format!("{}:{number}: not a row of results", path.display()))
    };
    files::read(path)?.lines().zip(1..).map(parse).collect()
}
