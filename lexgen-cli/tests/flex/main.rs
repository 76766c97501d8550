//! Random Lex files must hold the rules that flex finds, and split random input as it does.
//! `.ci/flex` runs this.
//!
//! `SEEDS=first..end` picks the files.

mod file;
mod layout;
mod pattern;
#[allow(dead_code)]
#[path = "../command/support.rs"]
mod support;

use std::ops::Range;
use std::{env, thread};

use fastrand::Rng;
use support::{Folder, finish};

const INPUTS_PER_FILE: usize = 3;
const THREADS: u64 = 2;
const TIMED_OUT: i32 = 124;

fn seeds() -> Range<u64> {
    let seeds = env::var("SEEDS").unwrap_or("0..120".into());
    let (first, end) = seeds.split_once("..").expect("SEEDS=first..end");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn random_files_split_input_as_flex_does() {
    let share = |thread: u64| {
        let folder = Folder::new(&format!("flex-{thread}"));
        let seeds = seeds().filter(|seed| seed % THREADS == thread);
        seeds.map(|seed| compare(&folder, seed)).collect::<Vec<_>>()
    };
    let counts: Vec<_> = thread::scope(|scope| {
        let threads: Vec<_> = (0..THREADS)
            .map(|thread| scope.spawn(move || share(thread)))
            .collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    let compared = counts.iter().flatten().count();
    let matches: usize = counts.iter().flatten().sum();
    println!(
        "{compared} of {} files compared, on {matches} matches of their rules",
        counts.len()
    );
    assert!(compared * 10 >= counts.len() * 7 && matches > 50 * compared);
}

/// Gives the number of rule matches compared, or `None` if the file is no fair test.
fn compare(folder: &Folder, seed: u64) -> Option<usize> {
    let rng = &mut Rng::with_seed(seed);
    let file = file::file(rng);
    let context = format!("seed {seed}:\n{}", file.text);
    folder.write("spec.l", &file.text);
    folder.write(
        "small.l",
        format!("%option limit-states=2000\n{}", file.text),
    );
    let stats = folder.lexgen("stats small.l --format json", "");
    // Flex only warns of a rule that matches nothing, and has no limit to stop a blow-up.
    let is_unfair = |line: &str| {
        ["matches nothing", "only the empty string", "limit"]
            .iter()
            .any(|text| line.contains(text))
    };
    let errors: Vec<_> = stats
        .err
        .lines()
        .filter(|line| line.starts_with("error"))
        .collect();
    if !errors.is_empty() && errors.into_iter().all(is_unfair) {
        return None;
    }
    let flex = folder.run("timeout", &["10", "flex", "-v", "-o", "spec.c", "spec.l"]);
    if flex.status == TIMED_OUT || flex.err.contains("dangerous trailing context") {
        return None;
    }
    assert_eq!(flex.status, 0, "{}{context}", flex.err);
    assert_eq!(stats.status, 0, "{}{context}", stats.err);
    assert!(
        flex.err.contains(&format!("  {} rules\n", file.rules)),
        "{}{context}",
        flex.err
    );
    assert!(
        stats.out.contains(&format!("\"rules\":{},", file.rules)),
        "{context}"
    );
    let cc = folder.run("cc", &["-w", "-o", "spec", "spec.c"]);
    assert_eq!(cc.status, 0, "{}{context}", cc.err);

    let mut matches = 0;
    for backend in ["table", "sparse"].iter().cycle().take(INPUTS_PER_FILE) {
        let input: Vec<u8> = (0..rng.usize(..600))
            .map(|_| pattern::byte(rng, file.bytes))
            .collect();
        let theirs = finish(&mut folder.command(folder.0.join("spec"), &[]), &input).clean();
        let ours = folder.lexgen(
            &format!("run spec.l --format tsv --skipped --backend {backend}"),
            &input,
        );
        let (theirs, ours) = (rows_of_flex(&theirs, &file), rows_of_lexgen(&ours.out));
        if let Some(at) =
            (0..theirs.len().max(ours.len())).find(|&at| theirs.get(at) != ours.get(at))
        {
            let input = input.escape_ascii();
            panic!(
                "flex has {:?} and we have {:?} in \"{input}\", {context}",
                theirs.get(at),
                ours.get(at)
            );
        }
        matches += ours.iter().filter(|row| !row.ends_with(" 0")).count();
    }
    Some(matches)
}

/// Each match as `start end rule`. Flex stops where it pops an empty stack.
fn rows_of_flex(output: &str, file: &file::File) -> Vec<String> {
    let mut rows = Vec::new();
    for line in output.lines() {
        let row = match line.split(' ').collect::<Vec<_>>()[..] {
            [start, end, "end", rule] => format!("{start} {end} {rule}"),
            [start, end, rule] => {
                let rule = file.numbered.get(rule.parse::<usize>().unwrap() - 1);
                format!("{start} {end} {}", rule.unwrap_or(&0))
            }
            _ => rows
                .pop()
                .map(|last: String| format!("{} underflow", last.rsplit_once(' ').unwrap().0))
                .unwrap(),
        };
        rows.push(row);
    }
    rows
}

fn rows_of_lexgen(output: &str) -> Vec<String> {
    let mut rows = Vec::new();
    for line in output.lines() {
        let fields: Vec<_> = line.split('\t').collect();
        if fields[3] == "stack underflow" {
            rows.push(format!("{} {} underflow", fields[0], fields[1]));
            break;
        }
        rows.push(fields[..3].join(" "));
    }
    rows
}
