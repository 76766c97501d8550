//! A user's package, built by cargo. All share one target folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Package(PathBuf);

pub struct Output {
    pub success: bool,
    pub stdout: String,
    pub stderr: String,
}

/// A diagnostic in `src/main.rs`.
#[derive(Debug)]
pub struct Message {
    pub line: usize,
    pub column: usize,
    /// From `error` or `warning` on.
    pub text: String,
}

impl Package {
    /// A package that knows lexgen as `dependency`.
    ///
    /// It has no debug assertions, so it runs the code that the derive writes for release builds.
    pub fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let package = Self(scratch().join(name));
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = {edition:?}\n\
             [dependencies]\n{dependency} = {{ package = \"lexgen-rs\", path = {ROOT:?} }}\n\
             [profile.dev]\ndebug = false\nincremental = false\n\
             [profile.dev.package.{name}]\ndebug-assertions = false\n"
        );
        package.write("Cargo.toml", manifest);
        package.write(
            "Cargo.lock",
            fs::read(Path::new(ROOT).join("Cargo.lock")).unwrap(),
        );
        package
    }

    /// Adds the stand-in, as `logos`.
    pub fn add_stand_in(&self) {
        let manifest = fs::read_to_string(self.0.join("Cargo.toml")).unwrap();
        let path = Path::new(ROOT).join("lexgen-logos");
        let table = format!("[dependencies.logos]\npackage = \"lexgen-logos\"\npath = {path:?}\n");
        self.write("Cargo.toml", manifest + &table);
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn cargo(&self, subcommand: &str) -> Output {
        let output = Command::new(env!("CARGO"))
            .args([
                subcommand,
                "--quiet",
                "--offline",
                "--color=never",
                "--message-format=short",
            ])
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env_remove("RUSTFLAGS")
            .current_dir(&self.0)
            .output()
            .unwrap();
        Output {
            success: output.status.success(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// What the program prints.
    pub fn run(&self) -> String {
        let output = self.cargo("run");
        assert!(output.success, "{}", output.stderr);
        output.stdout
    }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("derive")
}

impl Output {
    pub fn messages(&self) -> Vec<Message> {
        let stderr = format!("\n{}", self.stderr.replace(r"src\main.rs", "src/main.rs"));
        let parse = |message: &str| {
            let [line, column, text] = message.splitn(3, ':').collect::<Vec<_>>()[..] else {
                panic!("no place in {message:?}");
            };
            Message {
                line: line.parse().unwrap(),
                column: column.parse().unwrap(),
                text: text.trim().to_owned(),
            }
        };
        stderr.split("\nsrc/main.rs:").skip(1).map(parse).collect()
    }
}
