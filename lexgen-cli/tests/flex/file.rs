//! Random Lex files with C actions, which flex and lexgen both read as they are.

use fastrand::Rng;

use crate::pattern::{Draw, Pattern};

/// Makes flex's scanner print each match as `start end rule`, with rules as flex numbers them.
const DRIVER: &str = r#"%{
#include <stdio.h>
static int offset;
#define YY_USER_ACTION printf("%d %d %d\n", offset, offset + (int) yyleng, yy_act); offset += yyleng;
#define ECHO
#define OPEN (
#define CLOSE )
#define YY_FATAL_ERROR(message) (puts("fatal"), exit(0))
#define AT_END(rule) printf("%d %d end %d\n", offset, offset, rule)
%}
%option noyywrap stack
"#;

/// Valid C that does nothing, and that only flex's own rules end in the right place.
const ODD_CODE: [&str; 12] = [
    "(void) 'a{';",
    "(void) '\\'', (void) \"\\\"}\";",
    "(void) \"a\\\n}\";",
    "(void) (0 CLOSE;",
    "(void) OPEN 0);",
    "/* /* } */",
    "/* \"\n' { */",
    "{ // {\n// }\n}",
    "{ // don't {\n}",
    "{\n#if 0\n5\" }\n#endif\n}",
    "{\n#if 0\n%%\n'}\n#endif\n}",
    "\x0c",
];

/// What may stand between two rules.
const BETWEEN: [&str; 8] = [
    "\n  /* A comment. */",
    "\t/* /* Two\nlines. */ /* { */",
    " \t",
    "%{ %}",
    "%{/* a note %}\n on b */%}",
    "  %{\n#define X {\n  %} ignored",
    "%{\n/* \" */\n%}",
    " /* a */ // {\n // }",
];

/// What may stand among the declarations.
const DECLARED: [&str; 9] = [
    "%option caseless\n",
    "/* A /* comment.\n%%\n*/\n",
    "  /* Another.\n  %x A */\n",
    "%{ ignored %}\n/*\n %}\n%%\n*/\n%} ignored\n",
    "%top{\n/* { */\n#define Y '}'\n}\n",
    "unused a /* b\n",
    "#line 7\n",
    "\n",
    "",
];

pub struct File {
    pub text: String,
    pub bytes: bool,
    /// The place in the file, from 1, of each rule that is not an `<<EOF>>` rule.
    pub numbered: Vec<usize>,
    pub rules: usize,
}

struct Writer<'a> {
    draw: Draw<'a>,
    file: File,
    modes: Vec<&'static str>,
    anchored: Vec<&'static str>,
    /// The modes that have an `<<EOF>>` rule.
    ended: Vec<&'static str>,
}

pub fn file(rng: &mut Rng) -> File {
    let bytes = rng.bool();
    let mut text = String::from(DRIVER);
    text += if bytes { "%option 8bit\n" } else { "" };
    text += DECLARED[rng.usize(..DECLARED.len())];
    let modes = ["INITIAL", "A", "B_2", "third"][..rng.usize(1..=4)].to_vec();
    for mode in &modes[1..] {
        text += &format!("%{} {mode}\n", if rng.bool() { 's' } else { 'x' });
    }
    let (mut definitions, mut anchored) = (Vec::new(), Vec::new());
    for name in &["D", "two-words", "_d3"][..rng.usize(..=3)] {
        let body = Draw {
            rng,
            bytes,
            definitions: &definitions,
        }
        .alternatives(1, false);
        // Flex trims an escaped blank from the end of a definition.
        let end = if body.text.ends_with(' ') { "{1}" } else { "" };
        text += &format!("{name}\t{}{end}\n", body.text);
        definitions.push(Pattern {
            text: format!("{{{name}}}"),
            ..body
        });
    }
    let mut draw = Draw {
        rng,
        bytes,
        definitions: &definitions,
    };
    if draw.rng.u8(..3) == 0 {
        text += &format!(
            "first ^{}|b\nlast {}$\n",
            draw.not_nullable(0),
            draw.not_nullable(0)
        );
        anchored = vec!["{first}", "{first}a", "{last}", "a{last}"];
    }
    text += "%%\n";
    text += ["", "\n  int n;\n", "%{\n%{\n%}\nint n;\n%}\n"][draw.rng.usize(..3)];
    let file = File {
        text,
        bytes,
        numbered: Vec::new(),
        rules: 0,
    };
    let mut writer = Writer {
        draw,
        file,
        modes,
        anchored,
        ended: Vec::new(),
    };
    writer.rules(0, "");
    writer.file.text += "%%\nint main(void) { while (yylex()) {} return 0; }\n";
    writer.file
}

impl Writer<'_> {
    fn chance(&mut self, one_in: u8) -> bool {
        self.draw.rng.u8(..one_in) == 0
    }

    fn pick(&mut self, from: &[&'static str]) -> &'static str {
        from[self.draw.rng.usize(..from.len())]
    }

    fn mode(&mut self) -> &'static str {
        self.modes[self.draw.rng.usize(..self.modes.len())]
    }

    fn prefix(&mut self) -> String {
        match self.draw.rng.u8(..5) {
            0 => "<*>".into(),
            1 => {
                let comma = self.pick(&[",", ",\n  "]);
                format!("<{}{comma}{}>", self.mode(), self.mode())
            }
            _ => format!("<{}>", self.mode()),
        }
    }

    /// Whether an `<<EOF>>` rule may stand under these prefixes. Flex writes broken C for one
    /// that is left with no mode.
    fn takes_end(&mut self, prefixes: &str) -> bool {
        let mut modes = self.modes.clone();
        modes.retain(|&mode| match prefixes {
            "" => !self.ended.contains(&mode),
            _ => prefixes
                .split(['<', ',', '>', '\n', ' '])
                .any(|name| name == mode || name == "*"),
        });
        let free = !modes.is_empty() && !modes.iter().any(|mode| self.ended.contains(mode));
        self.ended.extend(modes.into_iter().filter(|_| free));
        free
    }

    fn rules(&mut self, depth: usize, scopes: &str) {
        let indent = "  ".repeat(depth);
        for _ in 0..self.draw.rng.usize(1..10 - 3 * depth) {
            if depth < 2 && self.chance(8) {
                let prefix = self.prefix();
                let opener = self.pick(&["{", "{", "\n{", " /* a */\n {", "{ /* b\n} */"]);
                self.file.text += &format!("{indent}{prefix}{opener}\n");
                self.rules(depth + 1, &format!("{scopes}{prefix}"));
                let closer = self.pick(&["}", "} ", "} /* { */"]);
                self.file.text += &format!("{indent}{closer}\n");
                continue;
            }
            let prefix = if self.chance(3) {
                self.prefix()
            } else {
                String::new()
            };
            self.file.text += &format!("{indent}{prefix}");
            if self.chance(8) && self.takes_end(&format!("{scopes}{prefix}")) {
                self.file.rules += 1;
                self.file.text +=
                    &format!("<<EOF>> {{ AT_END({}); return 0; }}\n", self.file.rules);
                continue;
            }
            // Beside `|`, flex can get trailing context wrong, and runs the driver twice.
            let shared = self.chance(8);
            if shared {
                let pattern = self.pattern(false);
                let bar = self.pick(&["|", "| /* {", "|\t// \""]);
                self.rule(&pattern, bar);
                self.file.text += &indent;
            }
            let (pattern, action) = (self.pattern(!shared), self.action(shared));
            self.rule(&pattern, &action);
            if self.chance(4) {
                let between = self.pick(&BETWEEN);
                self.file.text += &format!("{between}\n");
            }
        }
    }

    fn rule(&mut self, pattern: &str, action: &str) {
        self.file.rules += 1;
        self.file.numbered.push(self.file.rules);
        let blank = self.pick(&["\t", " ", " \t "]);
        self.file.text += &format!("{pattern}{blank}{action}\n");
    }

    /// Flex is sure of a trailing context only where it or the head has a fixed length, or the
    /// two share no character. It loops on an empty head.
    fn pattern(&mut self, may_trail: bool) -> String {
        let start = if self.chance(8) { "^" } else { "" };
        let draw = &mut self.draw;
        let pattern = match draw.rng.u8(..24) {
            0 | 1 if may_trail => format!("{}$", draw.not_nullable(1)),
            2 | 3 if may_trail => format!(
                "{}/{}{}",
                draw.not_nullable(1),
                draw.single(),
                draw.single()
            ),
            4 | 5 if may_trail => format!("{}/{}", draw.single(), draw.alternatives(1, false).text),
            6 if may_trail => {
                ["[ab]+/[c0]+x?", "a|bb/c*[01]", "(a|b)+c?/[ \\n]+"][draw.rng.usize(..3)].into()
            }
            7..10 if may_trail && !self.anchored.is_empty() => {
                return self.anchored[draw.rng.usize(..self.anchored.len())].into();
            }
            10 => format!("(?x: {}\n  {} )", draw.single(), draw.single()),
            _ => draw.alternatives(2, false).text,
        };
        format!("{start}{pattern}")
    }

    fn action(&mut self, shared: bool) -> String {
        let mode = self.mode();
        match self.draw.rng.u8(..20) {
            0 | 1 => format!("BEGIN({mode});"),
            2 => format!("{{ BEGIN {mode}; return 1; }}"),
            3 => format!("{{\n    yy_push_state({mode}); /* }} */\n    return '}}';\n  }}"),
            4 => format!("{{ yy_push_state({mode}); BEGIN(0); yy_pop_state(); }}"),
            5 if self.file.text.contains("yy_push_state") => "yy_pop_state();".into(),
            // After `|`, flex would leave out the driver's `YY_USER_ACTION`.
            6 if !shared => format!("%{{\n  BEGIN({mode});\n%}}"),
            10 if !shared => format!("%{{ /* %}} */ (void) '{{';\n  BEGIN({mode}); %}} ignored"),
            11..15 => {
                let [before, after] = [(); 2].map(|()| self.pick(&ODD_CODE));
                format!("{before} {after} return 2;")
            }
            7 => String::new(),
            8 => ";".into(),
            9 => "{ (void) \"{ BEGIN(A);\"; }".into(),
            _ => "return 2;".into(),
        }
    }
}
