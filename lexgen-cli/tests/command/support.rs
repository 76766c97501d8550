//! Runs the command, and other programs, in a folder of a test's own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const LEXGEN: &str = env!("CARGO_BIN_EXE_lexgen");

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Checks the exit status, and that standard error holds each of `said`.
    #[track_caller]
    pub fn expect(self, status: i32, said: &[&str]) -> Self {
        assert_eq!(self.status, status, "{:.2000}\n{}", self.out, self.err);
        for text in said {
            assert!(self.err.contains(text), "no {text:?} in:\n{}", self.err);
        }
        self
    }

    /// The output of a run that succeeded and had nothing else to say.
    #[track_caller]
    pub fn clean(self) -> String {
        assert!(
            self.status == 0 && self.err.is_empty(),
            "{:.2000}\n{}",
            self.out,
            self.err
        );
        self.out
    }
}

pub struct Folder(pub PathBuf);

impl Folder {
    /// An empty folder.
    pub fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("command")
            .join(name);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    pub fn command(&self, program: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(args).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, program: impl AsRef<Path>, args: &[&str]) -> Ran {
        finish(&mut self.command(program, args), b"")
    }

    /// Runs `lexgen` with arguments that have no blanks in them.
    pub fn lexgen(&self, args: &str, input: impl AsRef<[u8]>) -> Ran {
        let args: Vec<_> = args.split(' ').collect();
        finish(&mut self.command(LEXGEN, &args), input.as_ref())
    }
}

pub fn finish(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that fails early reads none of it.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8_lossy(&output.stderr).into(),
    }
}
