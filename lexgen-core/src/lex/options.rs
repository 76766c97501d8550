//! `%option` lines: lexgen's own options, and those of flex, most of which have no effect here.

use std::ops::Range;

use super::diagnose::{Parsed, error, refuse};
use super::reader::Reader;
use super::reading::Reading;
use crate::codegen::Runtime;
use crate::diagnostic::Lint;
use crate::spec::{Backend, Engine, Spec};
use crate::syntax::did_you_mean;

/// The options that have an effect, as they are usually written.
const OWN: &str = "allow backend batches bytes case-insensitive caseless engine extended \
    forbid-unsafe keep-bom limit-NAME nodefault nostd nowarn parallel relex runtime stream";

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

/// Flex's options that only a file with C actions may have, each with what to do instead.
const C_ONLY: [(&str, &str); 3] = [
    ("reject", "use trailing context or `lex.less(n)`"),
    ("lex-compat", "write out definitions, and `(ab){3}`"),
    ("posix-compat", "write `(ab){3}` to repeat both"),
];

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

fn takes_value(name: &str) -> bool {
    name.starts_with("limit-")
        || lists("allow backend engine runtime", name)
        || lists(IGNORED_VALUES, name)
}

/// Reads the options on the rest of the line.
pub fn read(reading: &mut Reading) -> Parsed {
    while !reading.reader.skip_comments() && !reading.reader.gave_up() {
        let reader = &mut reading.reader;
        let at = reader.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '+'));
        if at.is_empty() {
            let help = "separate options with blanks";
            return refuse(reader.here(), "expected the name of an option", help);
        }
        let outcome = option(reading, at);
        reading.reader.check(outcome);
    }
    Ok(())
}

/// Reads the value, if any, of the option whose name is at `at`, and sets the option.
fn option(reading: &mut Reading, at: Range<usize>) -> Parsed {
    let reader = &mut reading.reader;
    let name = reader.text[at.clone()].to_ascii_lowercase();
    reader.skip_blanks();
    let value = reader.eat("=").then(|| value(reader)).transpose()?;
    match (value, takes_value(&name)) {
        (None, false) => switch(reading, &name, at),
        (Some(value), true) if lists("user-init pre-action post-action", &name) => {
            reading.file.user.hooks.push(value);
            Ok(())
        }
        (Some(value), true) if name == "runtime" => {
            reading.file.output.runtime = match &reader.text[value.clone()] {
                "embedded" => Runtime::Embedded,
                "crate" => Runtime::Crate,
                _ => return Err(error(value, "expected `embedded` or `crate`")),
            };
            Ok(())
        }
        (Some(value), true) => assign(&mut reading.file.spec, &name, at, reader.text, value),
        (None, true) => {
            let help = format!("write `{name}=VALUE`");
            refuse(at, &format!("`{name}` needs a value"), &help)
        }
        (Some(_), false) => {
            switch(reading, &name, at.clone())?;
            Err(error(at, format!("`{name}` takes no value")))
        }
    }
}

fn value(reader: &mut Reader) -> Parsed<Range<usize>> {
    reader.skip_blanks();
    let quote = reader.here();
    if !reader.eat("\"") {
        let blanks = reader.layout.blanks();
        return Ok(reader.take_while(|c| !blanks.contains(&c) && c != '\n'));
    }
    let value = reader.take_while(|c| c != '"' && c != '\n');
    if !reader.eat("\"") {
        return Err(error(quote, "this quote is never closed"));
    }
    Ok(value)
}

fn switch(reading: &mut Reading, written: &str, at: Range<usize>) -> Parsed {
    // Each `no` turns the sense round.
    let name = written.trim_start_matches("no");
    let on = (written.len() - name.len()).is_multiple_of("nono".len());
    let (options, output) = (&mut reading.file.spec.options, &mut reading.file.output);
    let flags = &mut reading.patterns.flags;
    match name {
        "bytes" | "8bit" => options.bytes = on,
        "case-insensitive" | "caseless" => flags.caseless = on,
        "case-sensitive" | "caseful" => flags.caseless = !on,
        "default" => options.exhaustive = !on,
        "extended" => flags.extended = on,
        "forbid-unsafe" => output.forbid_unsafe = on,
        "stream" => output.stream = on,
        "batches" => output.batches = on,
        "parallel" => output.parallel = on,
        "relex" => output.relex = on,
        "std" => output.no_std = !on,
        "keep-bom" => options.keep_bom = on,
        "warn" if !on => options.allowed = Lint::ALL.to_vec(),
        "lex-compat" => flags.lex_compat = on,
        "posix-compat" => flags.posix_compat = on,
        "reject" | "warn" => {}
        _ if lists(IGNORED_SWITCHES, name) => {}
        _ => {
            let known = [OWN, IGNORED_SWITCHES, IGNORED_VALUES].map(|list| list.split(' '));
            let all = format!("the options with an effect are {}", OWN.replace(' ', ", "));
            let help = did_you_mean(written, known.into_iter().flatten()).unwrap_or(all);
            return refuse(at, &format!("unknown option `{written}`"), &help);
        }
    }
    if let Some((_, help)) = C_ONLY.iter().find(|(known, _)| *known == name) {
        let message = format!("`%option {name}` changes matching, and needs C actions");
        let refusal = on.then(|| error(at.clone(), message).with_help(*help));
        reading.c_only.insert(name.into(), refusal);
    }
    if output.parallel && output.no_std {
        output.no_std = false;
        let help = "remove `nostd`, or ask for `batches` alone";
        return refuse(at, "`parallel` needs the threads of `std`", help);
    }
    Ok(())
}

fn assign(spec: &mut Spec, name: &str, at: Range<usize>, text: &str, to: Range<usize>) -> Parsed {
    let value = &text[to.clone()];
    if let Some(limit) = name.strip_prefix("limit-") {
        let Some(slot) = spec.limits.named(&limit.replace('-', "_")) else {
            let help = "the limits are `spec-bytes`, `nesting`, `positions`, `set-size` \
                and `states`";
            return refuse(at, &format!("unknown limit `{limit}`"), help);
        };
        let number = value.replace('_', "").parse::<u32>();
        *slot = number.map_err(|_| error(to, "expected a whole number below 2^32"))? as usize;
    } else if name == "backend" {
        spec.options.backend = Some(match value {
            "table" => Backend::Table,
            "sparse" => Backend::Sparse,
            _ => return Err(error(to, "expected `table` or `sparse`")),
        });
    } else if name == "engine" {
        let named = Engine::NAMED.iter().find(|named| named.0 == value);
        let expected = || error(to, "expected `auto`, `direct` or `tables`");
        spec.options.engine = named.ok_or_else(expected)?.1;
    } else if name == "allow" {
        let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
        for name in value.split(',').map(str::trim) {
            let Some(index) = names.iter().position(|&it| it == name.replace('-', "_")) else {
                let help = format!("the lints are {}", names.join(", "));
                return refuse(to, &format!("unknown lint `{name}`"), &help);
            };
            if !spec.options.allowed.contains(&Lint::ALL[index]) {
                spec.options.allowed.push(Lint::ALL[index]);
            }
        }
    }
    Ok(())
}
