//! Reads the input a chunk at a time, and decodes it to what the scanner takes.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use lexgen_core::spec::Options;
use lexgen_runtime::Location;

use crate::failure::{Failure, Outcome};
use crate::terminal;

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
    Malformed {
        at: u64,
        byte: u8,
    },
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

impl Input {
    /// Opens the input, and reads enough of it to know its encoding.
    pub fn open(
        path: Option<&Path>,
        given: Option<&'static Encoding>,
        options: &Options,
    ) -> Outcome<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.unwrap_or(Path::new("<stdin>"));
        let failure = |cause| Failure::file("read", name, &cause);
        let file = path.map(File::open).transpose().map_err(failure)?;
        let metadata = file.as_ref().and_then(|file| file.metadata().ok());
        let mut input = Self {
            name: name.display().to_string(),
            len: metadata.filter(|it| it.is_file()).map(|it| it.len()),
            is_terminal: file
                .as_ref()
                .map_or_else(|| io::stdin().is_terminal(), File::is_terminal),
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
        let may_be_mark = |start: &[u8]| {
            MARKS
                .iter()
                .any(|mark| mark.len() > start.len() && mark.starts_with(start))
        };
        while !input.has_ended && may_be_mark(input.unread()) {
            input.fill().map_err(failure)?;
        }
        input.decoder = choose(&input.name, input.unread(), given, options)?.map(|encoding| {
            if encoding != UTF_8 {
                terminal::note(&format!(
                    "{} is read as {}; offsets count the bytes of its text in UTF-8",
                    input.name,
                    encoding.name()
                ));
            }
            match options.keep_bom || encoding == UTF_8 {
                true => encoding.new_decoder_without_bom_handling(),
                false => encoding.new_decoder_with_bom_removal(),
            }
        });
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
                return Read::Malformed {
                    at: self.offset + read as u64 - u64::from(back),
                    byte: self.bytes[CARRIED + read - usize::from(back)],
                };
            }
        } else {
            take(chunk);
        }
        self.offset += self.unread as u64;
        self.bytes
            .copy_within(self.unread..self.unread + CARRIED, 0);
        self.unread = 0;
        if self.has_ended {
            Read::End
        } else {
            Read::More
        }
    }

    /// The failure, if any, for the last read, whose text ends at `location`.
    pub fn outcome(&self, last: Read, location: Location) -> Outcome {
        let name = &self.name;
        match last {
            Read::More | Read::End => Ok(()),
            Read::Failed(cause) => {
                let place = format!("{name} at offset {}", self.offset);
                Err(Failure::file("read", Path::new(&place), &cause))
            }
            Read::Malformed { at, byte } => {
                let encoding = self
                    .decoder
                    .as_ref()
                    .map_or(UTF_8, Decoder::encoding)
                    .name();
                Err(Failure::trouble(
                    format!(
                        "{name}:{location}: the input is not {encoding} at offset {at}, where it has the byte 0x{byte:02X}"
                    ),
                    "name its encoding, as in `--encoding windows-1252`, or scan its bytes with `--bytes`",
                ))
            }
        }
    }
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
