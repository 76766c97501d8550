//! The check on grammars and automaton files, which one function reads.

use lexgen_core::text;
use lexgen_core::theory::{Language, Notation, Settings};

use crate::{assert_within, low_limits};

/// Reads `data` as a file. What it holds must read back the same from each of `notations`.
pub fn reads_back(data: &[u8], notations: &[Notation]) {
    let limits = low_limits();
    let settings = Settings::new()
        .limit("states", limits.states)
        .and_then(|settings| settings.limit("set_size", limits.set_size))
        .unwrap();
    let text = text::decode(data).unwrap_or_else(|error| error.lossy);
    let language = match Language::from_file(&text, &settings) {
        Ok(language) => language,
        Err(error) => {
            let range = error.range().unwrap_or_default();
            return assert_within(&range, &text, &error.to_string());
        }
    };
    if let Some(word) = language.shortest() {
        assert!(language.contains(&word), "{word:?}");
    }
    for &notation in notations {
        let copy = language.convert(notation).and_then(|written| {
            let copy = match notation {
                Notation::Regex => {
                    Language::from_pattern(written.trim_end_matches('\n'), &settings)
                }
                _ => Language::from_file(&written, &settings),
            };
            copy.map(|copy| (copy, written))
        });
        match copy {
            Ok((copy, written)) => assert!(copy == language, "{notation:?} gives {written}"),
            Err(error) => assert!(error.to_string().contains("limit"), "{notation:?}: {error}"),
        }
    }
}
