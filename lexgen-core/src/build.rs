//! The API for build scripts: what `lexgen generate` does, with cargo's conventions around it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs, io, process, slice};

use crate::codegen::Runtime;
use crate::diagnostic::Diagnostic;
use crate::generate::{self, save};
use crate::lex::{self, Overrides};
use crate::report::{self, SourceFile};
use crate::spec::Backend;
use crate::text::printable;

/// Generates a scanner from a Lex file.
///
/// ```no_run
/// // In `build.rs`. This writes `$OUT_DIR/scanner.rs`.
/// lexgen_core::Build::new("src/scanner.l").run();
/// ```
///
/// With options:
///
/// ```no_run
/// use lexgen_core::{Backend, Build};
///
/// Build::new("src/c/scanner.l")
///     .file_name("c.rs")
///     .backend(Backend::Sparse)
///     .bytes(true)
///     .deny_warnings(true)
///     .run();
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` or `write_to` is called"]
pub struct Build {
    spec: PathBuf,
    file_name: Option<PathBuf>,
    overrides: Overrides,
    runtime: Option<Runtime>,
    deny_warnings: bool,
}

impl Build {
    /// A build of the Lex file at `spec`. Cargo runs a build script in the package's root, so
    /// a relative path starts there.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        Self {
            spec: spec.as_ref().into(),
            file_name: None,
            overrides: Overrides::default(),
            runtime: None,
            deny_warnings: false,
        }
    }

    /// The name of the file that [`run`](Self::run) writes in `OUT_DIR`. By default it is the
    /// Lex file's, with the extension `rs`.
    pub fn file_name(mut self, name: impl AsRef<Path>) -> Self {
        self.file_name = Some(name.as_ref().into());
        self
    }

    /// The form of the tables, whatever `%option backend` says.
    ///
    /// ```no_run
    /// use lexgen_core::{Backend, Build};
    ///
    /// Build::new("src/scanner.l").backend(Backend::Sparse).run();
    /// ```
    pub fn backend(mut self, backend: Backend) -> Self {
        self.overrides.backend = Some(backend);
        self
    }

    /// Whether to scan `&[u8]` even without `%option bytes`.
    pub fn bytes(mut self, bytes: bool) -> Self {
        self.overrides.bytes = bytes;
        self
    }

    /// Where the scanner gets its engine, whatever `%option runtime` says.
    pub fn runtime(mut self, runtime: Runtime) -> Self {
        self.runtime = Some(runtime);
        self
    }

    /// Whether a warning fails the build.
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// Writes the scanner to `OUT_DIR`, shows warnings through cargo, and has cargo run the
    /// script again when the Lex file changes.
    ///
    /// On an error it prints the diagnostics and ends the process, which fails the build.
    pub fn run(self) {
        // Cargo refuses `cargo::` in a package whose `rust-version` is below 1.77.
        println!("cargo:rerun-if-changed={}", shown(&self.spec));
        let written = self.out_path().and_then(|path| self.write_to(path));
        let warnings = written.unwrap_or_else(|error| {
            eprintln!("{error}");
            process::exit(1)
        });
        // Cargo takes one line at a time, and says "warning" itself.
        for line in warnings.iter().flat_map(|warning| warning.lines()) {
            println!("cargo:warning={}", line.trim_start_matches("warning: "));
        }
    }

    /// Writes the scanner to `path`, and gives the text of each warning. It prints nothing.
    ///
    /// The file is replaced whole, and not touched if it is up to date or there is an error.
    ///
    /// ```
    /// # let folder = std::env::temp_dir().join(format!("lexgen-{}", std::process::id()));
    /// # std::fs::create_dir_all(&folder)?;
    /// let spec = folder.join("words.l");
    /// std::fs::write(&spec, "%%\n[a-z]+ Name\nwhile While\n")?;
    /// let warnings = lexgen_core::Build::new(spec).write_to(folder.join("words.rs"))?;
    /// assert!(warnings[0].contains("this rule can never match"));
    /// # std::fs::remove_dir_all(folder)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the Lex file has an error, or either file cannot be read or written.
    pub fn write_to(&self, path: impl AsRef<Path>) -> Result<Vec<String>, BuildError> {
        let path = path.as_ref();
        let (source, unreadable) = SourceFile::read(&self.spec)
            .map_err(|cause| BuildError::io("read", &self.spec, cause))?;
        let render = |found: &[Diagnostic]| report::render(slice::from_ref(&source), found, false);
        let refuse = |found: &[Diagnostic]| BuildError::new(render(found).trim_end());
        if let Some(error) = unreadable {
            return Err(refuse(&[error]));
        }
        let mut file = lex::parse(&source, self.overrides);
        file.output.runtime = self.runtime.unwrap_or(file.output.runtime);
        let generated = generate::generate(&source, &file).map_err(|found| refuse(&found))?;
        if self.deny_warnings && !generated.warnings.is_empty() {
            return Err(BuildError::new(
                render(&generated.warnings) + "error: warnings are denied",
            ));
        }
        save::save(path, &generated.text, &self.spec)
            .map_err(|cause| BuildError::io("write", path, cause))?;
        let warnings = report::render_each(slice::from_ref(&source), &generated.warnings, false);
        Ok(warnings.iter().map(|text| text.trim_end().into()).collect())
    }

    fn out_path(&self) -> Result<PathBuf, BuildError> {
        let unset = "error: OUT_DIR is not set: call `run` from a build script, or use `write_to`";
        let folder = env::var_os("OUT_DIR").ok_or_else(|| BuildError::new(unset))?;
        let own_name = || Path::new(self.spec.file_name().unwrap_or_default()).with_extension("rs");
        let path = Path::new(&folder).join(self.file_name.clone().unwrap_or_else(own_name));
        self.claim(&path)?;
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .map_err(|cause| BuildError::io("write", &path, cause))?;
        Ok(path)
    }

    /// Keeps one Lex file's scanner from silently replacing another's.
    fn claim(&self, path: &Path) -> Result<(), BuildError> {
        static OWNERS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
        let mut owners = OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
        let owner = owners.entry(path.into()).or_insert(self.spec.clone());
        if *owner == self.spec {
            return Ok(());
        }
        let [first, second, path] = [&**owner, &self.spec, path].map(shown);
        Err(BuildError::new(format!(
            "error: {first} and {second} would both be written to {path}\n  \
             = help: give one another name with `file_name`"
        )))
    }
}

fn shown(path: &Path) -> String {
    printable(&*path.to_string_lossy())
}

/// Why no scanner was written. It prints as the diagnostics do in a terminal, even by `unwrap`.
///
/// ```
/// let error = lexgen_core::Build::new("missing.l").write_to("scanner.rs").unwrap_err();
/// assert!(error.to_string().contains("cannot read missing.l"));
/// assert_eq!(error.io_error().unwrap().kind(), std::io::ErrorKind::NotFound);
/// ```
pub struct BuildError {
    text: String,
    cause: Option<io::Error>,
}

impl BuildError {
    fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            cause: None,
        }
    }

    fn io(verb: &str, path: &Path, cause: io::Error) -> Self {
        Self {
            text: format!("error: cannot {verb} {}: {cause}", shown(path)),
            cause: Some(cause),
        }
    }

    /// The failure to read or write a file, or `None` if the fault lies in the Lex file.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.cause.as_ref()
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", self.text)
    }
}

impl std::error::Error for BuildError {}
