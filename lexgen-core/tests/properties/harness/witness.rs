//! Reads the inputs that diagnostics show, as a user would.

/// A place in a text, in some mode.
pub struct Witness {
    pub text: Vec<u8>,
    pub start: usize,
    pub mode: usize,
}

impl Witness {
    /// From a message whose last strings are `"text"` or `"text" after "before"`.
    pub fn of(message: &str) -> Self {
        let mut strings = quoted(message);
        let before = message.contains("\" after \"").then(|| strings.pop());
        let before = before.flatten().unwrap_or_default();
        let text = strings
            .pop()
            .unwrap_or_else(|| panic!("no input in: {message}"));
        Self {
            start: before.len(),
            text: [before, text].concat(),
            mode: mode_in(message),
        }
    }
}

/// The mode that a message names, or else the initial one.
pub fn mode_in(message: &str) -> usize {
    let name = message
        .rsplit_once("mode `M")
        .and_then(|(_, rest)| rest.split_once('`'));
    name.map_or(0, |(number, _)| number.parse().unwrap())
}

/// The value of each Rust string literal in `message`, where `\xFF` is a byte.
pub fn quoted(message: &str) -> Vec<Vec<u8>> {
    let (mut strings, mut chars) = (Vec::new(), message.chars());
    while chars.any(|c| c == '"') {
        let mut bytes = Vec::new();
        while let Some(mut c) = chars.next().filter(|&c| c != '"') {
            if c == '\\' {
                let hex = |digits: String| u32::from_str_radix(&digits, 16).unwrap();
                c = match chars.next().unwrap() {
                    'x' => {
                        bytes.push(hex(chars.by_ref().take(2).collect()) as u8);
                        continue;
                    }
                    'u' => {
                        let digits = chars.by_ref().skip(1).take_while(|&c| c != '}');
                        char::from_u32(hex(digits.collect())).unwrap()
                    }
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    '0' => '\0',
                    other => other,
                };
            }
            bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
        }
        strings.push(bytes);
    }
    strings
}
