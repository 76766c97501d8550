//! Random heaps of whatever can open or close a piece of code. Few are valid C, so flex is asked
//! only how many rules it finds. Where it accepts a file, we must find as many or refuse it.

use fastrand::Rng;
use lexgen_core::lex::{self, Overrides};
use lexgen_core::report::SourceFile;

use crate::seeds;
use crate::support::Folder;

const FILES_PER_SEED: usize = 10;

/// Pieces of code, and pairs of them that belong together for flex, for C or for Rust.
const PIECES: [&str; 30] = [
    "é",
    ";",
    " ",
    " ",
    "\t",
    "\n",
    "\n",
    "\n  ",
    "\nq x;\n",
    "\n q x;\n",
    "{",
    "}",
    "(",
    ")",
    "[",
    "\"",
    "'",
    "\\",
    "\\\n",
    "/*",
    "*/",
    "//",
    "%{",
    "%}",
    "\n%}",
    "\n%{",
    "\n%%",
    "\x0c",
    "|",
    "\rx",
];
const PAIRS: [(&str, &str); 12] = [
    ("{", "}"),
    ("{", "}"),
    ("/*", "*/"),
    ("/*", "*/"),
    ("(", ")"),
    ("\"", "\""),
    ("'", "'"),
    ("r#\"", "\"#"),
    ("//", "\n"),
    ("%{", "%}"),
    ("\n%{", "\n%}"),
    ("\n#if 0\n", "\n#endif\n"),
];

/// The lines of each section. Each `@` stands for some code.
const DECLARATIONS: [&str; 9] = [
    "%{@\n%}@",
    "%{@%}",
    "%top{\n@}",
    "/*@*/",
    " @",
    " /*@*/",
    "E e /*@*/",
    "#line 1 @",
    "",
];
const RULES: [&str; 22] = [
    "a @",
    "b\t@",
    "c {@}",
    "c {@}@",
    " d @",
    "\x0c @",
    "{D} @",
    "<A>e @",
    "<A,\n INITIAL>e @",
    "f %{@%}@",
    "g | @\nh ;",
    "i",
    "%{@%}@",
    "%{@\n%}",
    " /*@*/",
    " /*@*/@",
    "<A>{@\n j @\n}@",
    "<*> @\n{\n k @\n}",
    "<A>\n l @",
    "m\n{\n n @\n}",
    " %%",
    "",
];

fn code(rng: &mut Rng, depth: u8) -> String {
    let piece = |rng: &mut Rng| match rng.bool() && depth > 0 {
        true => {
            let (open, close) = PAIRS[rng.usize(..PAIRS.len())];
            format!("{open}{}{close}", code(rng, depth - 1))
        }
        false => PIECES[rng.usize(..PIECES.len())].to_owned(),
    };
    (0..rng.u8(..3)).map(|_| piece(rng)).collect()
}

fn lines(rng: &mut Rng, from: &[&str], most: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..=most) {
        let mut parts = from[rng.usize(..from.len())].split('@');
        text.extend(parts.next());
        text.extend(parts.map(|part| code(rng, 2) + part));
        text += "\n";
    }
    text
}

#[test]
fn random_layouts_hold_the_rules_that_flex_finds() {
    let folder = Folder::new("flex-layout");
    let (mut accepted, mut compared) = (0, 0);
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..FILES_PER_SEED {
            let text = format!(
                "%{{\n#include <a.h>\n%}}\n{}%x A\nD d\n%%\n{}y return Y;\n{}z return Z;\n",
                lines(rng, &DECLARATIONS, 1),
                lines(rng, &RULES, 1),
                lines(rng, &RULES, 3),
            );
            let flex = folder.write("spec.l", &text);
            let flex = flex.run("flex", &["-v", "-o", "spec.c", "spec.l"]);
            let file = lex::parse(&SourceFile::new("spec.l", &text), Overrides::default());
            accepted += usize::from(flex.status == 0);
            if flex.status == 0 && !file.has_errors() {
                let rules = format!("  {} rules\n", file.spec.rules.len());
                assert!(
                    flex.err.contains(&rules),
                    "seed {seed}: not{rules}{text:?}\n{}",
                    flex.err
                );
                compared += 1;
            }
        }
    }
    println!("flex accepted {accepted} layouts, of which {compared} were compared");
    assert!(compared > 0 && compared * 10 >= accepted * 8);
}
