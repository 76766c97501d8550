//! Reads the input a chunk at a time, and decodes it to what the scanner takes.
//!
//! Malformed input is never patched: the text stops there, and the error says at which byte.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use lexgen_core::spec::Options;
use lexgen_runtime::Location;

use crate::outcome::{Failure, Outcome};
use crate::terminal;

/// The most that is read at once: what a pipe holds on Linux.
const CHUNK: usize = 64 << 10;

/// How many bytes of the last chunk are kept, since a malformed sequence may start in them.
const CARRIED: usize = 8;

/// The byte order marks of UTF-8, UTF-16 and UTF-32.
const MARKS: [&[u8]; 4] = [
    b"\xEF\xBB\xBF",
    b"\xFE\xFF",
    b"\xFF\xFE\0\0",
    b"\0\0\xFE\xFF",
];

/// The encoding that `--encoding` names, if any.
type Given = Option<&'static Encoding>;

pub struct Input {
    pub name: String,
    /// The length of a regular file.
    pub len: Option<u64>,
    pub is_terminal: bool,
    /// Whether the text may start with a UTF-8 byte order mark that is no part of it.
    pub skips_bom: bool,
    /// How many bytes have been passed on.
    pub offset: u64,
    reader: Box<dyn io::Read>,
    /// `CARRIED` bytes that have been passed on, then `unread` that have not, then room.
    bytes: Vec<u8>,
    unread: usize,
    has_ended: bool,
    /// There is none if the spec scans bytes and no encoding was given.
    decoder: Option<Decoder>,
    text: Vec<u8>,
}

/// How a read ended.
pub enum Read {
    More,
    End,
    Failed(io::Error),
    /// The input stops making sense at this offset, where it has this byte.
    Malformed(u64, u8),
}

/// Parses `--encoding`.
pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    // The standard's labels lack some usual spellings, such as `latin-1` and `utf16le`.
    let bare = label.to_ascii_lowercase().replace(['-', '_'], "");
    let (dashed, underscored) = (bare.replace("utf", "utf-"), label.replace('_', "-"));
    let known = |label: &&str| Encoding::for_label_no_replacement(label.as_bytes());
    let found = [label, &bare, &dashed, &underscored].iter().find_map(known);
    found.ok_or(
        "expected a label of the WHATWG Encoding Standard, such as utf-8, utf-16le, windows-1252, \
         iso-8859-2, shift_jis or gbk",
    )
}

impl Input {
    /// Opens the input, and reads enough of it to know its encoding.
    pub fn open(path: Option<&Path>, given: Given, options: &Options) -> Outcome<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or("<stdin>".into(), Path::to_string_lossy);
        let failure = |cause| Failure::file("read", &name, cause);
        let file = path.map(File::open).transpose().map_err(failure)?;
        let metadata = file.as_ref().and_then(|file| file.metadata().ok());
        let mut input = Self {
            name: name.to_string(),
            len: metadata.filter(|it| it.is_file()).map(|it| it.len()),
            is_terminal: (file.as_ref()).map_or(io::stdin().is_terminal(), File::is_terminal),
            skips_bom: !options.keep_bom && (!options.bytes || given.is_some()),
            offset: 0,
            reader: match file {
                Some(file) => Box::new(file),
                None => Box::new(io::stdin().lock()),
            },
            bytes: vec![0; CARRIED + CHUNK],
            unread: 0,
            has_ended: false,
            decoder: None,
            text: Vec::new(),
        };
        let is_partial = |mark: &[u8], start: &[u8]| mark != start && mark.starts_with(start);
        while !input.has_ended && MARKS.iter().any(|mark| is_partial(mark, input.unread())) {
            input.fill().map_err(failure)?;
        }
        input.decoder = decoder(&name, input.unread(), given, options)?;
        Ok(input)
    }

    fn unread(&self) -> &[u8] {
        &self.bytes[CARRIED..][..self.unread]
    }

    fn fill(&mut self) -> io::Result<()> {
        let count = loop {
            match self.reader.read(&mut self.bytes[CARRIED + self.unread..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.unread += count;
        self.has_ended = count == 0;
        Ok(())
    }

    /// Reads at most once, and passes on the text: UTF-8, or the bytes if there is no decoder.
    pub fn read(&mut self, take: impl FnOnce(&[u8])) -> Read {
        if self.unread == 0
            && !self.has_ended
            && let Err(error) = self.fill()
        {
            return Read::Failed(error);
        }
        let chunk = &self.bytes[CARRIED..][..self.unread];
        if let Some(decoder) = &mut self.decoder {
            let room = decoder.max_utf8_buffer_length_without_replacement(CHUNK);
            self.text.resize(room.expect("a chunk is small"), 0);
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(chunk, &mut self.text, self.has_ended);
            take(&self.text[..written]);
            if let DecoderResult::Malformed(length, after) = result {
                let back = length + after;
                let at = self.offset + read as u64 - u64::from(back);
                return Read::Malformed(at, self.bytes[CARRIED + read - usize::from(back)]);
            }
        } else {
            take(chunk);
        }
        let passed = std::mem::take(&mut self.unread);
        self.offset += passed as u64;
        self.bytes.copy_within(passed..passed + CARRIED, 0);
        match self.has_ended {
            true => Read::End,
            false => Read::More,
        }
    }

    /// The failure, if any, for the last read, whose text ends at `location`.
    pub fn outcome(&self, last: Read, location: Location) -> Outcome {
        let name = &self.name;
        match last {
            Read::More | Read::End => Ok(()),
            Read::Failed(cause) => {
                let place = format!("{name} at offset {}", self.offset);
                Err(Failure::file("read", place, cause))
            }
            Read::Malformed(at, byte) => {
                let encoding = self.decoder.as_ref().map_or(UTF_8, Decoder::encoding);
                let fault = format!("the input is not {} at offset {at}", encoding.name());
                let message =
                    format!("{name}:{location}: {fault}, where it has the byte 0x{byte:02X}");
                let help = "name its encoding, as in `--encoding windows-1252`, \
                    or scan its bytes with `--bytes`";
                Err(Failure::trouble(message, help))
            }
        }
    }
}

/// The decoder for an input that starts with `start`, or `None` to take its bytes as they are.
/// The user is told of any choice that they might not expect.
fn decoder(name: &str, start: &[u8], given: Given, options: &Options) -> Outcome<Option<Decoder>> {
    let note = |text: &str| terminal::note(&format!("{name} {text}"));
    let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
    if options.bytes && given.is_none() {
        if let Some(marked) = marked.filter(|&it| it != UTF_8).map(Encoding::name) {
            let help = format!("pass `--encoding {marked}` to decode it");
            note(&format!(
                "starts like {marked}, but the spec scans bytes; {help}"
            ));
        }
        return Ok(None);
    } else if matches!(start, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) {
        let message = format!("cannot read {name}: its byte order mark says UTF-32");
        return Err(Failure::trouble(message, "save it as UTF-8 or UTF-16"));
    }
    let encoding = marked.or(given).unwrap_or(UTF_8);
    let read_as = format!("is read as {}", encoding.name());
    let unmarked =
        |label| format!("{read_as}, but looks like UTF-16; if it is, pass `--encoding {label}`");
    match (given, start) {
        (Some(given), _) if given != encoding => {
            note(&format!(
                "{read_as}, not {}, since its byte order mark says so",
                given.name()
            ));
        }
        // In UTF-16, every other byte of ASCII text is zero.
        (None, [1..=255, 0, 1..=255, 0, ..]) => note(&unmarked("utf-16le")),
        (None, [0, 1..=255, 0, 1..=255, ..]) => note(&unmarked("utf-16be")),
        _ => {}
    }
    if encoding != UTF_8 {
        note(&format!(
            "{read_as}; offsets count the bytes of its text in UTF-8"
        ));
    }
    // A UTF-8 mark is left for the scanner to pass over, so that offsets stay the file's.
    Ok(Some(match options.keep_bom || encoding == UTF_8 {
        true => encoding.new_decoder_without_bom_handling(),
        false => encoding.new_decoder_with_bom_removal(),
    }))
}
