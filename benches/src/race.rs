//! Has several engines scan one input in turns, once they agree on its tokens.

use crate::engine::Engine;
use crate::inputs::Input;
use crate::statistics::median;
use crate::worker::{TOKEN_BYTES, UNMATCHED, Worker};
use crate::{files, programs};
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;

pub struct Outcome {
    pub tokens: usize,
    /// Each engine's median.
    pub seconds: BTreeMap<Engine, f64>,
}

pub fn run(engines: &[Engine], input: &Input, rounds: u16) -> Result<Outcome> {
    let blame = |engine: Engine| move || format!("{} on {}", engine.name(), input.name);
    let mut lanes = Vec::new();
    let mut reference: Option<(Engine, Vec<u8>)> = None;
    for &engine in engines.iter().filter(|engine| engine.scans(input.language)) {
        let mut worker = Worker::start(&programs::path(engine, input.language), &input.path)?;
        let tokens = worker.tokens().with_context(blame(engine))?;
        match &reference {
            _ if engine == Engine::Bare => {}
            None => reference = Some((engine, tokens)),
            Some((first, expected)) if *expected != tokens => bail!(
                "{} and {} disagree on {}: {}",
                first.name(),
                engine.name(),
                input.name,
                difference(expected, &tokens, files::read(&input.path)?.as_bytes()),
            ),
            Some(_) => {}
        }
        lanes.push((engine, worker, Vec::new()));
    }

    let tokens = reference.map(|(_, tokens)| tokens).unwrap_or_default();
    let errors = tokens
        .chunks(TOKEN_BYTES)
        .filter(|token| token[..4] == UNMATCHED.to_ne_bytes())
        .count();
    if errors > 0 {
        eprintln!("note: error tokens in {}: {errors}", input.name);
    }

    // The order is fixed, so that no engine runs twice in a row and finds its branches learnt.
    // The timed loop is not the one that listed the tokens, so it is checked as well.
    let mut checksum = None;
    for _ in 0..rounds {
        for (engine, worker, seconds) in &mut lanes {
            let scan = worker.time().with_context(blame(*engine))?;
            ensure!(
                *engine == Engine::Bare || scan.checksum == *checksum.get_or_insert(scan.checksum),
                "{} gave another checksum",
                blame(*engine)()
            );
            seconds.push(scan.seconds);
        }
    }
    Ok(Outcome {
        tokens: tokens.len() / TOKEN_BYTES,
        seconds: lanes
            .into_iter()
            .map(|(engine, _, seconds)| (engine, median(seconds)))
            .collect(),
    })
}

/// Describes the first token at which two unequal lists part.
fn difference(left: &[u8], right: &[u8], text: &[u8]) -> String {
    let pairs = left.chunks(TOKEN_BYTES).zip(right.chunks(TOKEN_BYTES));
    let index = pairs.take_while(|(left, right)| left == right).count();
    let describe = |tokens: &[u8]| {
        let Some(token) = tokens.chunks(TOKEN_BYTES).nth(index) else {
            return "the end".to_owned();
        };
        let [kind, start, end] =
            [0, 4, 8].map(|at| u32::from_ne_bytes(std::array::from_fn(|i| token[at + i])));
        let kind = match kind {
            UNMATCHED => "an error".to_owned(),
            kind => format!("kind {kind}"),
        };
        let slice = text.get(start as usize..end as usize).unwrap_or_default();
        let excerpt = String::from_utf8_lossy(&slice[..slice.len().min(60)]);
        format!("{kind} at {start}..{end} {excerpt:?}")
    };
    format!(
        "token {index} is {} against {}",
        describe(left),
        describe(right)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn list(tokens: &[[u32; 3]]) -> Vec<u8> {
        tokens
            .as_flattened()
            .iter()
            .flat_map(|field| field.to_ne_bytes())
            .collect()
    }

    #[test]
    fn a_difference_shows_both_tokens() {
        let left = list(&[[1, 0, 2], [2, 3, 5]]);
        assert_eq!(
            difference(&left, &list(&[[1, 0, 2], [UNMATCHED, 3, 4]]), b"if xy"),
            r#"token 1 is kind 2 at 3..5 "xy" against an error at 3..4 "x""#
        );
        assert_eq!(
            difference(&left, &list(&[[1, 0, 2]]), b"if xy"),
            r#"token 1 is kind 2 at 3..5 "xy" against the end"#
        );
    }
}
