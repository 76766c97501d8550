//! A lexer from a Lex file, with the tokens that `lexgen run` gives and the diagnostics of
//! `lexgen check`.

use std::io;
use std::marker::PhantomData;
use std::path::Path;

use lexgen_runtime::Source;

use super::error::{self, BuildError, set_limit};
use super::lexer::Lexer;
use crate::diagnostic::{Diagnostics, OriginId, Place};
use crate::generate;
use crate::lex::{self, Overrides};
use crate::report::SourceFile;
use crate::spec::{LimitSpelling, Limits};

/// What diagnostics call a text that has no name.
const NO_NAME: &str = "<lex>";

impl Lexer {
    /// The lexer of a Lex file's text. [`LexBuilder`] says more, and has options.
    ///
    /// ```
    /// let lexer = lexgen_core::dynamic::Lexer::from_lex("%%\n[0-9]+  Int\n\" \"  ;\n")?;
    /// let names: Vec<_> = lexer.scan("1 23").flatten().map(|id| lexer.name(id)).collect();
    /// assert_eq!(names, ["Int", "Int"]);
    /// # Ok::<(), lexgen_core::dynamic::BuildError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file has an error, or compiling would pass a limit.
    pub fn from_lex(text: impl AsRef<str>) -> Result<Self, BuildError> {
        LexBuilder::new(NO_NAME, text).build()
    }
}

/// Makes a [`Lexer`] of a Lex file. Its tokens are those of `lexgen run`, so no action is run.
///
/// The file may not be trusted, so its own `%option limit-NAME` can lower a limit but not raise
/// one. That is for [`limit`](Self::limit).
///
/// ```
/// use lexgen_core::dynamic::LexBuilder;
///
/// let file = LexBuilder::new("marks.l", "%%\n\\xFF+  Marks\n");
/// let lexer = file.bytes().limit("states", 1000).build()?;
/// assert_eq!(lexer.scan(b"\xFF\xFF").next(), lexer.rule("Marks").map(Ok));
/// # Ok::<(), lexgen_core::dynamic::BuildError>(())
/// ```
#[derive(Debug)]
#[must_use = "each call gives the builder back, and `build` makes the lexer"]
pub struct LexBuilder<S: Source + ?Sized = str> {
    file: SourceFile,
    overrides: Overrides,
    limits: Limits,
    errors: Diagnostics,
    source: PhantomData<fn(&S)>,
}

impl LexBuilder {
    /// A builder for `text`, which diagnostics call `name`.
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        Self::of(SourceFile::new(name, text.as_ref()), Vec::new())
    }

    /// A builder for the file at `path`, which may be UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// If the file cannot be read.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let (file, unreadable) = SourceFile::read(path.as_ref())?;
        Ok(Self::of(file, unreadable.into_iter().collect()))
    }

    fn of(file: SourceFile, errors: Diagnostics) -> Self {
        Self {
            file,
            overrides: Overrides::default(),
            limits: Limits {
                spelling: LimitSpelling::LexOption,
                ..Limits::default()
            },
            errors,
            source: PhantomData,
        }
    }

    /// Makes the source `[u8]`, and reads the file as if it had `%option bytes`.
    pub fn bytes(mut self) -> LexBuilder<[u8]> {
        self.overrides.bytes = true;
        LexBuilder {
            file: self.file,
            overrides: self.overrides,
            limits: self.limits,
            errors: self.errors,
            source: PhantomData,
        }
    }
}

impl<S: Source + ?Sized> LexBuilder<S> {
    /// Sets a limit: `"spec_bytes"`, `"nesting"`, `"positions"`, `"set_size"` or `"states"`.
    pub fn limit(mut self, name: impl AsRef<str>, value: usize) -> Self {
        // The call is not in the file, which is the only origin.
        let nowhere = Place {
            origin: OriginId(1),
            range: 0..0,
        };
        (self.errors).extend(set_limit(&mut self.limits, name.as_ref(), value, nowhere));
        self.limits.spelling = LimitSpelling::Call;
        self
    }

    /// Compiles the file.
    ///
    /// # Errors
    ///
    /// If the file has an error, or compiling would pass a limit.
    pub fn build(self) -> Result<Lexer<S>, BuildError> {
        if !self.errors.is_empty() {
            return Err(BuildError::new(&self.file, &self.errors));
        }
        let file = lex::parse_within(&self.file, self.overrides, Some(&self.limits));
        match file.compile() {
            Ok(mut compiled) => {
                compiled.warnings.extend(file.unfollowed());
                (compiled.warnings).sort_by_key(|found| found.place.range.start);
                let warnings = error::warnings(&self.file, &compiled.warnings);
                Ok(Lexer::of(&file.spec, compiled, warnings))
            }
            Err(mut found) => {
                if !file.has_errors() {
                    found.extend(generate::invalid_rust(&self.file, &file));
                    found.sort_by_key(|found| found.place.range.start);
                }
                Err(BuildError::new(&self.file, &found))
            }
        }
    }
}
