//! Tables as Rust text.

use std::fmt::Write;

use lexgen_runtime::__private::{Ints, Rows, Tables};

use crate::tables::Image;

/// The parts of a `Lexer` impl that come from the tables.
#[derive(Clone, Debug)]
pub struct Emitted {
    /// Statics, to stand beside the impl. Their names start with `LEXGEN_`.
    pub items: String,
    /// The value of `TABLES`.
    pub tables: String,
    /// The value of `Memory`.
    pub memory: String,
}

/// Writes `image` for the runtime whose `__private` module is under the path `runtime`.
///
/// The bytes go in statics, so that a program has one copy however often `next` is inlined.
pub fn tables(image: &Image, runtime: &str) -> Emitted {
    let mut writer = Writer {
        private: format!("{runtime}::__private"),
        items: String::new(),
    };
    let tables = writer.tables(&image.tables());
    let (stack, scratch) = (image.stack_len(), image.tables().scratch_len);
    let (always, ever) = image.plan_flags();
    Emitted {
        memory: format!(
            "{}::Fixed<{stack}, {scratch}, {always:#x}, {ever:#x}>",
            writer.private
        ),
        items: writer.items,
        tables,
    }
}

struct Writer {
    private: String,
    items: String,
}

impl Writer {
    fn tables(&mut self, tables: &Tables<'_>) -> String {
        let private = self.private.clone();
        let Tables {
            first_far,
            first_accept,
            first_test,
            head_count,
            memo_len,
            scratch_len,
            utf8,
            skip_bom,
            long_errors,
            short,
            plans,
            ..
        } = *tables;
        let surroundings = match tables.surroundings {
            Some(_) => format!("::core::option::Option::Some(&{private}::SURROUNDINGS)"),
            None => "::core::option::Option::None".to_owned(),
        };
        let mut text = format!(
            "&{private}::Tables {{ classes: {}, rows: {}, first_far: {first_far}, \
             first_accept: {first_accept}, first_test: {first_test}, head_count: {head_count}, \
             memo_len: {memo_len}, scratch_len: {scratch_len}, utf8: {utf8}, \
             skip_bom: {skip_bom}, long_errors: {long_errors}, surroundings: {surroundings}, ",
            self.bytes("classes", tables.classes),
            self.rows(&tables.rows),
        );
        for (name, ints) in [
            ("accepts", tables.accepts),
            ("tests", tables.tests),
            ("ranges", tables.ranges),
            ("modes", tables.modes),
            ("actions", tables.actions),
            ("changes", tables.changes),
            ("heads", tables.heads),
        ] {
            let _ = write!(text, "{name}: {}, ", self.ints(name, ints));
        }
        let _ = write!(
            text,
            "short: {private}::Short {{ classes: {}, columns: {}, height: {}, \
             first_row: {}, endings: {}, starts: {}, first_ordinary: {}, runs: {} }}, \
             plans: {} }}",
            self.bytes("short_classes", short.classes),
            self.bytes("short_columns", short.columns),
            short.height,
            short.first_row,
            self.bytes("endings", short.endings),
            self.bytes("short_starts", short.starts),
            short.first_ordinary,
            self.bytes("runs", short.runs),
            self.bytes("plans", plans),
        );
        text
    }

    fn rows(&mut self, rows: &Rows<'_>) -> String {
        let form = match *rows {
            Rows::Dense { targets, width } => {
                let targets = self.ints("targets", targets);
                format!("Dense {{ targets: {targets}, width: {width} }}")
            }
            Rows::Sparse {
                offsets,
                fallbacks,
                firsts,
                lasts,
                targets,
            } => format!(
                "Sparse {{ offsets: {}, fallbacks: {}, firsts: {}, lasts: {}, targets: {} }}",
                self.ints("offsets", offsets),
                self.ints("fallbacks", fallbacks),
                self.bytes("firsts", firsts),
                self.bytes("lasts", lasts),
                self.ints("targets", targets),
            ),
        };
        format!("{}::Rows::{form}", self.private)
    }

    fn ints(&mut self, name: &str, ints: Ints<'_>) -> String {
        let bytes = self.bytes(name, ints.bytes);
        format!(
            "{}::Ints {{ bytes: {bytes}, width: {} }}",
            self.private, ints.width
        )
    }

    /// Declares a static, and gives a reference to it.
    fn bytes(&mut self, name: &str, bytes: &[u8]) -> String {
        let name = format!("LEXGEN_{}", name.to_uppercase());
        let _ = writeln!(
            self.items,
            "static {name}: [::core::primitive::u8; {}] = *{};",
            bytes.len(),
            byte_string(bytes)
        );
        format!("&{name}")
    }
}

/// A byte-string literal, which rustc reads far faster than an array, in lines that fit an editor.
fn byte_string(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    const BYTES_PER_LINE: usize = 24;
    let mut text = vec![0; 4 * bytes.len() + 2 * bytes.len().div_ceil(BYTES_PER_LINE)];
    // Plain indexing, since the derive runs this unoptimised on every byte of the tables.
    let (out, mut at, mut index) = (&mut text[..], 0, 0);
    while index < bytes.len() {
        if index % BYTES_PER_LINE == 0 {
            (out[at], out[at + 1]) = (b'\\', b'\n');
            at += 2;
        }
        let byte = bytes[index] as usize;
        (out[at], out[at + 1]) = (b'\\', b'x');
        (out[at + 2], out[at + 3]) = (HEX[byte >> 4], HEX[byte & 15]);
        at += 4;
        index += 1;
    }
    format!("b\"{}\"", String::from_utf8_lossy(&text))
}
