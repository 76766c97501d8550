//! A running program that holds an input and scans it on request. See `lexers/harness.rs`.

use crate::files;
use anyhow::{Context, Result, ensure};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::LazyLock;

/// The size of a token in the answer to `tokens`.
pub const TOKEN_BYTES: usize = 12;

/// The kind that stands for an error item.
pub const UNMATCHED: u32 = u32::MAX;

/// The processor that all workers share, where the system lets us choose: on a shared machine,
/// two processors can differ by more than two engines do.
static PROCESSOR: LazyLock<Option<String>> = LazyLock::new(|| {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let allowed = status
        .lines()
        .find_map(|line| line.strip_prefix("Cpus_allowed_list:"))?;
    let last = allowed.trim().rsplit([',', '-']).next()?;
    files::installed("taskset").then(|| last.to_owned())
});

pub struct Worker {
    child: Child,
    answers: BufReader<ChildStdout>,
}

pub struct Scan {
    pub seconds: f64,
    pub checksum: u64,
}

impl Worker {
    pub fn start(program: &Path, input: &Path) -> Result<Self> {
        ensure!(program.exists(), "{} has not been built", program.display());
        let mut command = Command::new(program);
        if let Some(processor) = &*PROCESSOR {
            command = Command::new("taskset");
            command.args(["-c", processor]).arg(program);
        }
        let mut child = command
            .arg(input)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = BufReader::new(child.stdout.take().expect("it is piped"));
        Ok(Self { child, answers })
    }

    pub fn time(&mut self) -> Result<Scan> {
        let answer = self.ask("time")?;
        let (nanoseconds, checksum) = answer.split_once(' ').context("a malformed answer")?;
        Ok(Scan {
            seconds: nanoseconds.parse::<f64>()?.max(1.0) / 1e9,
            checksum: checksum.parse()?,
        })
    }

    pub fn tokens(&mut self) -> Result<Vec<u8>> {
        let count: usize = self.ask("tokens")?.parse()?;
        let mut tokens = vec![0; count * TOKEN_BYTES];
        self.answers.read_exact(&mut tokens)?;
        Ok(tokens)
    }

    fn ask(&mut self, request: &str) -> Result<String> {
        let requests = self.child.stdin.as_mut().expect("it is piped");
        requests.write_all(format!("{request}\n").as_bytes())?;
        let mut answer = String::new();
        ensure!(
            self.answers.read_line(&mut answer)? > 0,
            "the scanner stopped"
        );
        Ok(answer.trim_end().to_owned())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either call fails only if the program has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
