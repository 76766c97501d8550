//! The texts to scan. They come from the packages that `inputs/Cargo.toml` names.

use crate::files;
use crate::language::Language;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::{Path, PathBuf};

pub struct Input {
    pub language: Language,
    pub name: String,
    pub path: PathBuf,
    /// Made up from real text, and so left out of the means.
    pub synthetic: bool,
}

enum Origin {
    /// A package, a folder in it, and how the names end of the files to join from there.
    Files(&'static str, &'static str, &'static str),
    Metadata,
    IndentedMetadata,
    /// Another text, with the letters of most words changed to non-ASCII ones.
    Transliterated(&'static Origin),
}

const SYN: Origin = Origin::Files("syn", "src", ".rs");
const RUST: &[Language] = &[Language::Rust, Language::Compiler];

#[rustfmt::skip]
const CATALOGUE: &[(&[Language], &str, Origin)] = &[
    (&[Language::C], "SQLite", Origin::Files("libsqlite3-sys", "sqlite3", "sqlite3.c")),
    (&[Language::C], "Lua", Origin::Files("lua-src", "lua-5.4.9", ".c")),
    (RUST, "syn", SYN),
    (RUST, "regex-automata", Origin::Files("regex-automata", "src", ".rs")),
    (&[Language::Python], "asyncio", Origin::Files("rustpython-pylib", "Lib/asyncio", ".py")),
    (&[Language::Python], "IDLE", Origin::Files("rustpython-pylib", "Lib/idlelib", ".py")),
    (&[Language::Sql], "Squawk", Origin::Files("squawk-parser", "tests/data/ok", ".sql")),
    (&[Language::Lisp], "Cranelift", Origin::Files("cranelift-codegen", "src/isa/x64", ".isle")),
    (&[Language::Css], "Bootstrap, minified", Origin::Files("yew-bootstrap", "src/util", ".css")),
    (&[Language::Json], "GeoJSON countries", Origin::Files("geojson", "tests/fixtures", "countries.geojson")),
    (&[Language::Json], "cargo metadata", Origin::Metadata),
    (&[Language::Json], "cargo metadata, indented", Origin::IndentedMetadata),
    (&[Language::Rust], "non-ASCII names (synthetic)", Origin::Transliterated(&SYN)),
];

/// The standard inputs that `wanted` picks by language and name, each written to one file.
pub fn standard(wanted: impl Fn(Language, &str) -> bool) -> Result<Vec<Input>> {
    let folder = files::work("inputs");
    // The texts depend on these two files alone.
    let recipe =
        include_str!("inputs.rs").to_owned() + &files::read(&files::source("inputs/Cargo.lock"))?;
    let path = |name: &str| folder.join(name.replace(|c: char| !c.is_alphanumeric(), "-"));
    if !files::holds(&folder.join("recipe"), &recipe) {
        let mut cargo = files::cargo();
        cargo.args(["metadata", "--format-version", "1", "--locked"]);
        let metadata = files::run(cargo.current_dir(files::source("inputs")))?;
        for (_, name, origin) in CATALOGUE {
            files::write(&path(name), origin.text(&metadata)?)?;
        }
        files::write(&folder.join("recipe"), recipe)?;
    }

    let mut inputs = Vec::new();
    for &(languages, name, ref origin) in CATALOGUE {
        inputs.extend(
            languages
                .iter()
                .filter(|&&l| wanted(l, name))
                .map(|&language| Input {
                    language,
                    name: name.to_owned(),
                    path: path(name),
                    synthetic: matches!(origin, Origin::Transliterated(_)),
                }),
        );
    }
    Ok(inputs)
}

/// One of the user's files. Its extension tells its language; failing that, `fallback` does.
pub fn extra(index: usize, path: &Path, fallback: Option<Language>) -> Result<Input> {
    // The engines scan a copy, since lexgen alone would pass over a byte order mark.
    let text = files::read(path)?;
    let text = text.trim_start_matches('\u{feff}');
    ensure!(!text.is_empty(), "{} is empty", path.display());
    let copy = files::work("inputs").join(format!("extra-{index}"));
    files::write(&copy, text)?;
    let language = path
        .extension()
        .and_then(|extension| Language::of_extension(extension.to_str()?));
    Ok(Input {
        language: language.or(fallback).with_context(|| {
            format!(
                "cannot tell the language of {}: give one --language",
                path.display()
            )
        })?,
        name: path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        path: copy,
        synthetic: false,
    })
}

impl Origin {
    fn text(&self, metadata: &str) -> Result<String> {
        let parsed: Value = serde_json::from_str(metadata)?;
        match *self {
            Self::Metadata => Ok(metadata.to_owned()),
            Self::IndentedMetadata => Ok(serde_json::to_string_pretty(&parsed)?),
            Self::Transliterated(origin) => Ok(transliterate(&origin.text(metadata)?)),
            Self::Files(package, folder, ending) => {
                joined(&package_root(&parsed, package)?.join(folder), ending)
            }
        }
    }
}

/// The folder of one of the manifest's own dependencies, of which other versions may be present.
fn package_root<'a>(metadata: &'a Value, name: &str) -> Result<&'a Path> {
    let find = |list: &'a Value, key: &str, value: &Value| {
        let item = list
            .as_array()
            .and_then(|list| list.iter().find(|item| item[key] == *value));
        item.with_context(|| format!("cargo metadata does not list {name}"))
    };
    let resolve = &metadata["resolve"];
    let root = find(&resolve["nodes"], "id", &resolve["root"])?;
    let dependency = find(&root["deps"], "name", &name.replace('-', "_").into())?;
    let manifest = find(&metadata["packages"], "id", &dependency["pkg"])?["manifest_path"].as_str();
    manifest
        .and_then(|path| Path::new(path).parent())
        .context("a package has no manifest")
}

/// The files under a folder whose names have this ending, as one text.
pub fn joined(folder: &Path, ending: &str) -> Result<String> {
    let paths = files_under(folder, ending)?;
    ensure!(
        !paths.is_empty(),
        "no {ending} file in {}",
        folder.display()
    );
    paths
        .iter()
        .map(|path| Ok(files::read(path)? + "\n"))
        .collect()
}

fn files_under(folder: &Path, ending: &str) -> Result<Vec<PathBuf>> {
    let (mut folders, mut paths) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in folder
            .read_dir()
            .with_context(|| format!("cannot list {}", folder.display()))?
        {
            let path = entry?.path();
            if path.is_dir() {
                folders.push(path);
            } else if path.to_string_lossy().ends_with(ending) {
                paths.push(path);
            }
        }
    }
    paths.sort();
    Ok(paths)
}

/// Respells each word of five or more letters in Cyrillic, in Chinese characters or with accents.
/// Shorter words, which include most keywords, stay; so do numbers and escapes.
fn transliterate(text: &str) -> String {
    let mut out = String::new();
    let mut escaped = false;
    for piece in text.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
        let letters = piece.bytes().filter(u8::is_ascii_alphabetic).count();
        let stays = escaped || letters < 5 || piece.starts_with(|c: char| c.is_ascii_digit());
        out.extend(piece.chars().map(|c| {
            let from = |first: char| char::from_u32(first as u32 + c as u32 % 32).unwrap_or(c);
            match (letters % 3, c) {
                _ if stays || !c.is_ascii_alphabetic() => c,
                (0, _) => from('а'),
                (1, _) => from('一'),
                (_, 'a' | 'e' | 'i' | 'o' | 'u') => from('à'),
                _ => c,
            }
        }));
        escaped = piece.ends_with('\\');
    }
    out
}
