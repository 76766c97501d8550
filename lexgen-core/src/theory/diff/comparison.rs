//! The result of comparing two lexers, and the report that shows it.

use std::fmt;

use super::tokens::Token;
use crate::theory::chars::{count, quote_bytes, visible};
use crate::theory::page::Page;

/// The tokens that are listed before the first that differs.
const CONTEXT: usize = 5;

/// What [`Rules::diff`](crate::theory::Rules::diff) found. It displays as a report.
///
/// ```
/// # #[cfg(feature = "lex")] {
/// use lexgen_core::theory::Rules;
///
/// let old = Rules::from_lex("%%\n[0-9]+  Int\n[ ]+  ;\n")?;
/// let same = Rules::from_lex("%%\n[ ]  ;\n[0-9][0-9]*  Int\n")?;
/// let other = Rules::from_lex("%%\n0|[1-9][0-9]*  Int\n[ ]+  ;\n")?;
/// assert_eq!(old.diff(&same)?.input(), None);
///
/// let comparison = old.diff(&other)?;
/// assert_eq!(comparison.input(), Some(&b"00"[..]));
/// assert_eq!(comparison.mode(), None);
/// # }
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) difference: Option<Difference>,
    /// What the comparison does not cover.
    pub(super) notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Difference {
    pub input: Vec<u8>,
    /// The old and the new name of the mode to start in, unless it is the initial one.
    pub modes: Option<[String; 2]>,
    pub pushed: bool,
    pub tokens: [Vec<Token>; 2],
}

impl Difference {
    pub fn length(&self) -> usize {
        String::from_utf8_lossy(&self.input).chars().count()
    }
}

impl Comparison {
    /// A shortest input that the two tokenise differently, or none if they never do.
    pub fn input(&self) -> Option<&[u8]> {
        Some(&self.difference.as_ref()?.input)
    }

    /// The old lexer's name for the mode in which to scan that input. It is none for the
    /// initial mode, which is tried first.
    pub fn mode(&self) -> Option<&str> {
        Some(&self.difference.as_ref()?.modes.as_ref()?[0])
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.difference {
            None => f.write_str("no difference: the two give the same tokens for every input\n")?,
            Some(difference) => difference.fmt(f)?,
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the two differ on {}", quote_bytes(&self.input))?;
        if let Some([old, new]) = &self.modes {
            let how = if self.pushed { "after a push of" } else { "in" };
            write!(f, " {how} mode {}", visible(old))?;
            if old != new {
                write!(f, " (now {})", visible(new))?;
            }
        }
        writeln!(f)?;
        let pairs = self.tokens[0].iter().zip(&self.tokens[1]);
        let alike = pairs.take_while(|(a, b)| a == b).count();
        let skipped = alike.saturating_sub(CONTEXT);
        if skipped > 0 {
            writeln!(f, "  after {} alike:", count(skipped, "token"))?;
        }
        for (tokens, side) in self.tokens.iter().zip(["old", "new"]) {
            let mut table = Page::new(false).lines();
            let mut heading = format!("{side}:");
            for Token { name, span } in &tokens[skipped..] {
                let (side, text) = (std::mem::take(&mut heading), &self.input[span.clone()]);
                table.push(|| vec![side, format!("{span:?}"), quote_bytes(text), visible(name)]);
            }
            if tokens.len() == skipped {
                table.push(|| vec![heading, "no tokens".into()]);
            }
            f.write_str(&table.to_text("  "))?;
        }
        Ok(())
    }
}
