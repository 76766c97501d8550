//! Builds the programs that take turns: one for each engine and language.

use crate::engine::Engine;
use crate::language::Language;
use crate::scratch::{self, Scratch};
use crate::{files, peers, rules};
use anyhow::Result;
use std::path::PathBuf;

const GROUP: &str = "scan";

pub fn path(engine: Engine, language: Language) -> PathBuf {
    scratch::binary(GROUP, &name(engine, language))
}

fn name(engine: Engine, language: Language) -> String {
    match engine {
        Engine::Bare => engine.name(),
        _ => format!("{}-{}", language.name(), engine.name()),
    }
}

/// Builds an engine's programs for those of the languages that it scans.
pub fn build(engine: Engine, languages: &[Language]) -> Result<()> {
    let languages: Vec<_> = languages.iter().filter(|&&l| engine.scans(l)).collect();
    if languages.is_empty() {
        return Ok(());
    }
    eprintln!("building {}", engine.name());
    match engine {
        Engine::Re2c => return peers::build_re2c(&path(engine, Language::C)),
        Engine::Flex => return peers::build_flex(&path(engine, Language::C)),
        _ => {}
    }
    let source = |path| files::read(&files::source(path));
    let scratch = Scratch::new(GROUP, engine)?;
    if engine == Engine::LexFile {
        scratch.write("c.l", &source("peers/c.l")?)?;
        scratch.write("build.rs", &source("peers/lex_file_build.rs")?)?;
    }
    let mut cargo = scratch.cargo(&["build", "--release", "--quiet"]);
    for &language in languages {
        let program = match engine {
            Engine::Bare => source("lexers/bare.rs")?,
            Engine::LexFile => source("peers/lex_file_main.rs")?,
            Engine::RegexAutomata => source("peers/regex_automata.rs")? + &rules::of(language)?,
            _ if !engine.has_derive() => source("peers/dynamic.rs")? + &rules::of(language)?,
            _ => engine.respell(&language.program()?),
        };
        let name = name(engine, language);
        scratch.write(&format!("src/bin/{name}/main.rs"), &program)?;
        scratch.write(
            &format!("src/bin/{name}/harness.rs"),
            &source("lexers/harness.rs")?,
        )?;
        cargo.args(["--bin", &name]);
    }
    files::run(&mut cargo).map(drop)
}
