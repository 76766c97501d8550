//! `%option` lines.

use std::ops::Range;

use super::reader::{Reader, is_blank};
use super::{LexFile, error};
use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::{Backend, Engine};
use crate::syntax::did_you_mean;

/// The options that decide how the rules are read.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub caseless: bool,
    pub extended: bool,
    /// Where `%option reject` stands. Only a file with C actions may have it.
    pub reject: Option<Range<usize>>,
}

/// The options that concern only the generated file.
#[derive(Clone, Debug, Default)]
pub struct Output {
    pub forbid_unsafe: bool,
    pub stream: bool,
    /// Flex has a `batch` of its own, about buffering.
    pub batches: bool,
    pub parallel: bool,
    pub relex: bool,
    pub no_std: bool,
}

impl Output {
    pub fn has_reader(&self) -> bool {
        self.stream && !self.no_std
    }

    pub fn has_batches(&self) -> bool {
        self.batches || self.parallel
    }
}

/// The options that have an effect, as they are usually written.
const OWN: &str = "allow backend batches bytes case-insensitive caseless engine extended \
    forbid-unsafe keep-bom limit-NAME nodefault nostd nowarn parallel relex stream";

/// Flex's switches about its C output, its tables and its own reports.
const IGNORED_SWITCHES: &str = "7bit align always-interactive ansi-definitions ansi-prototypes \
    array backup batch bison-bridge bison-locations c++ debug ecs fast full input interactive \
    line main meta-ecs never-interactive perf-report pointer read reentrant rewrite stack \
    stdinit stdout tables-verify unistd unput verbose yy_pop_state yy_push_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yy_top_state yyalloc yyfree yyget_column yyget_debug \
    yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text \
    yyinput yylineno yymore yypanic yyread yyrealloc yyset_column yyset_debug yyset_extra \
    yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yyunput yywrap";

/// The same, for those that take a value.
const IGNORED_VALUES: &str = "bufsize emit extra-type header header-file outfile post-action \
    pre-action prefix tables-file user-init yyclass yydecl yylmax yyterminate";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// Reads the options on the rest of the line.
pub fn read(reader: &mut Reader, file: &mut LexFile, settings: &mut Settings) {
    while !reader.skip_comments() && !reader.gave_up() {
        let at = reader.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '+'));
        if at.is_empty() {
            return reader.report(
                error(reader.here(), "expected the name of an option")
                    .with_help("separate options with blanks"),
            );
        }
        let name = reader.text[at.clone()].to_ascii_lowercase();
        reader.skip_blanks();
        let outcome = if reader.eat("=") {
            value(reader).and_then(|value| assign(file, &name, at, reader.text, value))
        } else {
            switch(file, settings, &name, at)
        };
        if let Err(diagnostic) = outcome {
            reader.report(diagnostic);
        }
    }
}

fn value(reader: &mut Reader) -> Result<Range<usize>, Diagnostic> {
    reader.skip_blanks();
    let quote = reader.here();
    if !reader.eat("\"") {
        return Ok(reader.take_while(|c| !is_blank(c) && c != '\n'));
    }
    let value = reader.take_while(|c| c != '"' && c != '\n');
    if !reader.eat("\"") {
        return Err(error(quote, "this quote is never closed"));
    }
    Ok(value)
}

fn switch(
    file: &mut LexFile,
    settings: &mut Settings,
    written: &str,
    at: Range<usize>,
) -> Result<(), Diagnostic> {
    // Each `no` turns the sense round.
    let name = written.trim_start_matches("no");
    let on = (written.len() - name.len()).is_multiple_of(4);
    let (options, here) = (&mut file.spec.options, at.clone());
    match name {
        "bytes" | "8bit" => options.bytes = on,
        "case-insensitive" | "caseless" => settings.caseless = on,
        "case-sensitive" | "caseful" => settings.caseless = !on,
        "default" => options.exhaustive = !on,
        "extended" => settings.extended = on,
        "forbid-unsafe" => file.output.forbid_unsafe = on,
        "stream" => file.output.stream = on,
        "batches" => file.output.batches = on,
        "parallel" => file.output.parallel = on,
        "relex" => file.output.relex = on,
        "std" => file.output.no_std = !on,
        "keep-bom" => options.keep_bom = on,
        "reject" => settings.reject = on.then_some(at),
        "warn" if !on => options.allowed = Lint::ALL.to_vec(),
        "lex-compat" | "posix-compat" if on => {
            return Err(error(
                at,
                format!("`%option {name}` changes matching and is not supported"),
            )
            .with_help("remove it, and write `(ab){3}` where `ab{3}` repeats both"));
        }
        "warn" | "lex-compat" | "posix-compat" => {}
        _ if lists(IGNORED_SWITCHES, name) => {}
        _ if matches!(name, "allow" | "backend" | "engine")
            || name.starts_with("limit-")
            || lists(IGNORED_VALUES, name) =>
        {
            return Err(error(at, format!("`{name}` needs a value"))
                .with_help(format!("write `{name}=VALUE`")));
        }
        _ => return Err(unknown(written, at)),
    }
    if file.output.parallel && file.output.no_std {
        file.output.no_std = false;
        return Err(error(here, "`parallel` needs the threads of `std`")
            .with_help("remove `nostd`, or ask for `batches` alone"));
    }
    Ok(())
}

fn assign(
    file: &mut LexFile,
    name: &str,
    at: Range<usize>,
    text: &str,
    value_at: Range<usize>,
) -> Result<(), Diagnostic> {
    let value = &text[value_at.clone()];
    let spec = &mut file.spec;
    if let Some(limit) = name.strip_prefix("limit-") {
        let slot = spec.limits.named(&limit.replace('-', "_")).ok_or_else(|| {
            error(at, format!("unknown limit `{limit}`")).with_help(
                "the limits are `spec-bytes`, `nesting`, `positions`, `set-size` and `states`",
            )
        })?;
        let number: u32 = (value.replace('_', "").parse())
            .map_err(|_| error(value_at, "expected a whole number below 2^32"))?;
        *slot = number as usize;
    } else if name == "backend" {
        spec.options.backend = Some(match value {
            "table" => Backend::Table,
            "sparse" => Backend::Sparse,
            _ => return Err(error(value_at, "expected `table` or `sparse`")),
        });
    } else if name == "engine" {
        let named = Engine::NAMED.iter().find(|named| named.0 == value);
        let expected = || error(value_at, "expected `auto`, `direct` or `tables`");
        spec.options.engine = named.ok_or_else(expected)?.1;
    } else if name == "allow" {
        for name in value.split(',') {
            let lint = lint(name.trim(), value_at.clone())?;
            if !spec.options.allowed.contains(&lint) {
                spec.options.allowed.push(lint);
            }
        }
    } else if !lists(IGNORED_VALUES, name) {
        switch(
            &mut LexFile::default(),
            &mut Settings::default(),
            name,
            at.clone(),
        )?;
        return Err(error(at, format!("`{name}` takes no value")));
    }
    Ok(())
}

fn lint(name: &str, at: Range<usize>) -> Result<Lint, Diagnostic> {
    let wanted = name.replace('-', "_");
    let found = Lint::ALL.iter().find(|lint| lint.name() == wanted);
    found.copied().ok_or_else(|| {
        let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
        error(at, format!("unknown lint `{name}`"))
            .with_help(format!("the lints are {}", names.join(", ")))
    })
}

fn unknown(name: &str, at: Range<usize>) -> Diagnostic {
    let known = [OWN, IGNORED_SWITCHES, IGNORED_VALUES].map(|list| list.split(' '));
    let help = did_you_mean(name, known.into_iter().flatten());
    error(at, format!("unknown option `{name}`")).with_help(
        help.unwrap_or_else(|| {
            format!("the options with an effect are {}", OWN.replace(' ', ", "))
        }),
    )
}
