//! Reads the input, and decodes it to what the scanner takes.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use lexgen_core::spec::Options;
use lexgen_runtime::__private::Locator;

use crate::failure::{Failure, Outcome};
use crate::terminal;

const UTF_8_BOM: &[u8] = b"\xEF\xBB\xBF";

pub struct Input {
    pub name: String,
    /// UTF-8, unless the spec scans bytes and no encoding was given.
    pub text: Vec<u8>,
}

/// Parses `--encoding`.
pub fn encoding(label: &str) -> Result<&'static Encoding, String> {
    // The standard's labels lack some usual spellings, such as `latin-1` and `utf16le`.
    let bare = label.to_ascii_lowercase().replace(['-', '_'], "");
    let spellings = [
        label,
        &bare,
        &bare.replace("utf", "utf-"),
        &label.replace('_', "-"),
    ];
    let known = |label: &&str| Encoding::for_label_no_replacement(label.as_bytes());
    spellings.iter().find_map(known).ok_or_else(|| {
        "expected a label of the WHATWG Encoding Standard, such as utf-8, utf-16le, \
         windows-1252, iso-8859-2, shift_jis or gbk"
            .into()
    })
}

pub fn read(
    path: Option<&Path>,
    given: Option<&'static Encoding>,
    options: &Options,
) -> Outcome<Input> {
    let path = path.filter(|path| *path != Path::new("-"));
    let mut bytes = Vec::new();
    let read = match path {
        Some(path) => fs::read(path).map(|all| bytes = all),
        None => io::stdin().lock().read_to_end(&mut bytes).map(drop),
    };
    let path = path.unwrap_or(Path::new("<stdin>"));
    read.map_err(|cause| Failure::file("read", path, &cause))?;
    let name = path.display().to_string();
    let text = match choose(&name, &bytes, given, options)? {
        None => bytes,
        Some(encoding) if encoding == UTF_8 => match std::str::from_utf8(&bytes) {
            Ok(_) => bytes,
            Err(fault) => {
                let at = fault.valid_up_to();
                return Err(malformed(&name, encoding, &bytes[..at], at, &bytes));
            }
        },
        Some(encoding) => decode(&name, encoding, &bytes, options.keep_bom)?,
    };
    Ok(Input { name, text })
}

/// The encoding of an input that starts with `start`, or `None` to take its bytes as they are.
fn choose(
    name: &str,
    start: &[u8],
    given: Option<&'static Encoding>,
    options: &Options,
) -> Outcome<Option<&'static Encoding>> {
    let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
    if options.bytes && given.is_none() {
        if let Some(marked) = marked.filter(|&marked| marked != UTF_8) {
            terminal::note(&format!(
                "{name} starts like {0}, but the spec scans bytes; pass `--encoding {0}` to decode it",
                marked.name()
            ));
        }
        return Ok(None);
    }
    if matches!(start, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) {
        let message = format!("cannot read {name}: its byte order mark says UTF-32");
        return Err(Failure::trouble(message, "save it as UTF-8 or UTF-16"));
    }
    match (marked, given, start) {
        (Some(marked), Some(given), _) if marked != given => terminal::note(&format!(
            "{name} is read as {}, not {}, since its byte order mark says so",
            marked.name(),
            given.name()
        )),
        (None, None, [1..=255, 0, 1..=255, 0, ..]) => note_unmarked(name, "utf-16le"),
        (None, None, [0, 1..=255, 0, 1..=255, ..]) => note_unmarked(name, "utf-16be"),
        _ => {}
    }
    Ok(Some(marked.or(given).unwrap_or(UTF_8)))
}

fn note_unmarked(name: &str, label: &str) {
    terminal::note(&format!(
        "{name} is read as UTF-8, but looks like UTF-16; if it is, pass `--encoding {label}`"
    ));
}

fn decode(
    name: &str,
    encoding: &'static Encoding,
    bytes: &[u8],
    keep_bom: bool,
) -> Outcome<Vec<u8>> {
    let mut decoder = match keep_bom {
        true => encoding.new_decoder_without_bom_handling(),
        false => encoding.new_decoder_with_bom_removal(),
    };
    let (mut text, mut read) = (String::new(), 0);
    loop {
        text.reserve(bytes.len() - read + 16);
        let (result, more) =
            decoder.decode_to_string_without_replacement(&bytes[read..], &mut text, true);
        read += more;
        match result {
            DecoderResult::InputEmpty => break,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(length, after) => {
                let at = read - usize::from(length) - usize::from(after);
                return Err(malformed(name, encoding, text.as_bytes(), at, bytes));
            }
        }
    }
    let encoding = encoding.name();
    terminal::note(&format!(
        "{name} is read as {encoding}; offsets count the bytes of its text in UTF-8"
    ));
    Ok(text.into_bytes())
}

/// The failure for input that stops making sense at `bytes[at]`, after the text `before`.
fn malformed(
    name: &str,
    encoding: &'static Encoding,
    before: &[u8],
    at: usize,
    bytes: &[u8],
) -> Failure {
    let before = before.strip_prefix(UTF_8_BOM).unwrap_or(before);
    let location = Locator::new(0).locate(before, before.len());
    let (encoding, byte) = (encoding.name(), bytes[at]);
    Failure::trouble(
        format!(
            "{name}:{location}: the input is not {encoding} at offset {at}, where it has the byte 0x{byte:02X}"
        ),
        "name its encoding, as in `--encoding windows-1252`, or scan its bytes with `--bytes`",
    )
}
