//! Writes the direct tier's graph as a Rust function.
//!
//! Each node becomes a few statements that test the text at `at`. Every arm of a test jumps away,
//! and what follows the tests is the node's last edge. `structure.rs` says how each jump is spelt.
//!
//! In the text here, `$` starts the name of a variable, `%` that of a macro's parameter, and `@` a
//! path into the runtime.

use lexgen_runtime::__private::Ending;

use super::constants::{Constants, in_ranges};
use super::structure::Structure;
use crate::fast_path::direct::{
    Arm, Back, ByteSet, CharSet, Exit, Graph, Node, NodeId, Op, Search, Side,
};

/// A branch with more arms than this jumps through a table. A processor predicts that less well,
/// so the likeliest few are still tested for first.
const MAX_TESTS: usize = 5;
const LIKELIEST: usize = 3;
/// If rules start with no more ranges of bytes than this, a fallback token is taken to be long.
const FEW_STARTS: usize = 3;
/// A line is indented by a blank for each level, up to this many, so that blanks do not outweigh
/// the code.
const MAX_INDENT: usize = 24;

const PARAMETERS: &str = "(&self, $text: &[::core::primitive::u8], \
    $at: ::core::primitive::usize, $mode: ::core::primitive::u16)";

/// The direct tier's members of `Tiers`. The names of variables start with `prefix`.
pub fn members(graph: &Graph, constants: &mut Constants, prefix: &str) -> String {
    let mut text = "\n    const HAS_DIRECT: ::core::primitive::bool = true;\n\n".to_owned();
    text += "#[inline(never)]\n";
    text += &function(graph, &graph.nodes, constants, false);
    if let Some(hot) = &graph.hot {
        // Unoptimised, inlining gains nothing.
        text += "\n#[cfg(not(debug_assertions))]\n#[inline(always)]\n";
        text += &function(graph, hot, constants, true);
    }
    text += &search(graph, constants);
    text.replace('$', prefix).replace('%', "$")
}

/// The method that finds where a fallback token may end, or the word that the lexer has none.
fn search(graph: &Graph, constants: &mut Constants) -> String {
    if graph.searches.is_empty() {
        return "\n    const MAY_FALL_BACK: ::core::primitive::bool = false;\n".into();
    }
    let mut arms = String::new();
    for Search { modes, run, .. } in &graph.searches {
        let modes: Vec<String> = modes.iter().map(u16::to_string).collect();
        let end = match run.cost() <= FEW_STARTS {
            true => format!("{}.far_end($text, $at)", constants.run(run)),
            false => constants.end_of_run(run, false),
        };
        arms += &format!("            {} => {end},\n", modes.join(" | "));
    }
    format!(
        "\n    #[inline(always)]\n    fn search{PARAMETERS} -> ::core::primitive::usize {{
        match $mode {{\n{arms}            _ => $at,\n        }}\n    }}\n"
    )
}

fn function(graph: &Graph, nodes: &[Node], constants: &mut Constants, is_hot: bool) -> String {
    let mut writer = Writer {
        graph,
        nodes,
        structure: &Structure::of(nodes),
        constants,
        is_hot,
        out: String::new(),
        depth: 0,
    };
    let name = if is_hot { "hot" } else { "direct" };
    writer.open(&format!("fn {name}{PARAMETERS} -> @Found"));
    writer.line("let (mut $start, mut $at, $end) = ($at, $at, $text.len());");
    let marks = |node: &Node| matches!(node.op, Op::Mark(_) | Op::Word(_));
    if nodes.iter().any(marks) {
        writer.line("let (mut $mark, mut $marked) = ($at, @Ending::SKIP);");
    }
    if nodes.iter().any(|node| matches!(node.op, Op::Save)) {
        writer.line("let mut $saved = $at;");
    }
    // The commonest statement of all is kept short.
    let accepts = |node: &Node| matches!(node.op, Op::Exit(Exit::Here(it)) if it.is_plain());
    if nodes.iter().any(accepts) {
        writer.open("macro_rules! $accept");
        writer.line("(%rule:literal) => { return @Found::new(@Ending(%rule), $start, $at) };");
        writer.close();
    }
    // The entry is the last node.
    writer.node(NodeId::new(nodes.len() - 1));
    writer.close();
    writer.out
}

struct Writer<'a> {
    graph: &'a Graph,
    /// The whole graph's or, if `is_hot`, those of the part that is inlined into `next`.
    nodes: &'a [Node],
    structure: &'a Structure,
    constants: &'a mut Constants,
    is_hot: bool,
    out: String,
    depth: usize,
}

impl Writer<'_> {
    fn line(&mut self, text: &str) {
        let indent = " ".repeat(self.depth.min(MAX_INDENT));
        self.out.extend([&indent, text, "\n"]);
    }

    fn open(&mut self, text: &str) {
        self.line(&format!("{text} {{"));
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
        self.line("}");
    }

    /// Writes a node and all that it dominates. This recurses no deeper than the graph is built.
    fn node(&mut self, id: NodeId) {
        let is_loop = self.structure.is_loop[id.index()];
        let joins = &self.structure.joins[id.index()];
        if is_loop {
            self.open(&format!("'loop{}: loop", id.0));
        }
        // These blocks stand for `goto`, so they are not indented.
        let labels: Vec<_> = joins.iter().map(|it| format!("'to{}: {{", it.0)).collect();
        if !labels.is_empty() {
            self.line(&labels.join(" "));
        }
        self.step(id);
        for &join in joins.iter().rev() {
            // The last statement need not jump to where the block ends anyway.
            if let Some(before) = self.out.strip_suffix(&format!("break 'to{};\n", join.0)) {
                self.out.truncate(before.trim_end_matches(' ').len());
            }
            self.line("}");
            self.node(join);
        }
        if is_loop {
            self.close();
        }
    }

    /// Writes the way from a node along one of its arms.
    fn edge(&mut self, from: NodeId, arm: usize) {
        match self.jump(from, arm) {
            Some(jump) => self.line(&jump),
            None => self.node(self.nodes[from.index()].targets[arm]),
        }
    }

    /// That way, if it is one statement.
    fn jump(&self, from: NodeId, arm: usize) -> Option<String> {
        let to = self.nodes[from.index()].targets[arm];
        match self.nodes[to.index()].op {
            _ if to >= from => Some(format!("continue 'loop{};", to.0)),
            _ if self.structure.is_join[to.index()] => Some(format!("break 'to{};", to.0)),
            Op::Exit(exit) => Some(leave(exit, self.graph.utf8)),
            _ => None,
        }
    }

    /// Writes a block that moves on by a length, if one is given, and takes an arm.
    fn arm(&mut self, head: &str, length: Option<&str>, from: NodeId, arm: usize) {
        let advance = length.map(|length| format!("$at += {length};"));
        if let Some(jump) = self.jump(from, arm) {
            let advance = advance.map_or(String::new(), |advance| advance + " ");
            return self.line(&format!("{head} {{ {advance}{jump} }}"));
        }
        self.open(head);
        if let Some(advance) = advance {
            self.line(&advance);
        }
        self.edge(from, arm);
        self.close();
    }

    /// Writes a node's own step, and then the way on from it.
    fn step(&mut self, id: NodeId) {
        let (node, utf8) = (&self.nodes[id.index()], self.graph.utf8);
        match &node.op {
            Op::Mode(arms) => {
                self.open("match $mode");
                for (arm, modes) in arms.iter().enumerate() {
                    let modes: Vec<String> = modes.iter().map(u16::to_string).collect();
                    self.arm(&format!("{} =>", modes.join(" | ")), None, id, arm);
                }
                self.line("_ => {}");
                self.close();
            }
            Op::Begin => self.line("$start = $at;"),
            Op::Mark(None) => self.line("$mark = $at;"),
            Op::Mark(Some(it)) => self.line(&format!("$mark = $at; $marked = {};", ending(*it))),
            Op::Save => self.line("$saved = $at;"),
            Op::Rewind(back) => {
                let to = match back {
                    Back::ToSaved => "$saved".to_owned(),
                    Back::ToStartPlus(len) => format!("$start + {len}"),
                    Back::By(len) => format!("$at - {len}"),
                };
                let bail_out = "{ return @Found::bail_out($start); }";
                self.line(&format!("if !@can_rewind($text, {to}, $at) {bail_out}"));
                self.line(&format!("$at = {to};"));
            }
            Op::Run(run) => {
                let run = self.constants.run(run);
                self.line(&format!("$at = {run}.end($text, $at, {});", self.is_hot));
            }
            Op::Byte(side, arms) => self.branch_on_byte(id, *side, arms),
            Op::Char(side, arms) => self.branch_on_char(id, *side, arms),
            Op::Literal { text, exact } => {
                let test = format!("if @has_literal($text, $at, &{text:?})");
                self.arm(&test, Some(&text.len().to_string()), id, 0);
                if *exact {
                    self.line(&format!("$at += @common_prefix($text, $at, &{text:?});"));
                }
            }
            Op::Single { endings, groups } => {
                let endings = self.constants.bytes("endings", endings);
                let groups = match groups {
                    Some(groups) => format!("Some({})", self.constants.bytes("groups", groups)),
                    None => "None".into(),
                };
                let fields =
                    format!("endings: {endings}, groups: ::core::option::Option::{groups}");
                let singles = self.constants.value("Singles", &fields);
                let found = "::core::option::Option::Some($ending)";
                self.open(&format!("if let {found} = {singles}.find($text, $at)"));
                self.line("return @Found::new($ending, $start, $at + 1);");
                self.close();
            }
            Op::Word(words) => {
                let fields = format!(
                    "multiplier: {:#x}, wide: {}, fold: {}, displacements: {}, keys: {}, values: {}",
                    words.multiplier,
                    words.wide,
                    words.fold,
                    self.constants.bytes("displacements", &words.displacements),
                    self.constants.bytes("keys", &words.keys),
                    self.constants.bytes("values", &words.values),
                );
                let (table, usual) = (self.constants.value("Keywords", &fields), words.usual);
                let found = format!("{table}.find($text, $start, $at, {})", ending(usual));
                self.line(&format!("$marked = {found};"));
                // A value from `FAR` up is no ending, and numbers an arm.
                if let Some(last) = node.targets.len().checked_sub(2) {
                    self.open("if $marked.0 >= @Ending::FAR");
                    self.open("match $marked.0 - @Ending::FAR");
                    (1..=last).for_each(|arm| self.arm(&format!("{arm} =>"), None, id, arm));
                    self.arm("_ =>", None, id, 0);
                    self.close();
                    self.close();
                }
            }
            Op::Exit(exit) => return self.line(&leave(*exit, utf8)),
        }
        self.edge(id, node.targets.len() - 1);
    }

    fn branch_on_byte(&mut self, id: NodeId, side: Side, arms: &[Arm<ByteSet>]) {
        let (is_there, byte) = match side {
            Side::Next => ("if $at < $end", "$text[$at]"),
            Side::Previous => ("if $at > 0", "$text[$at - 1]"),
        };
        // `if let`, which tests a range with two bounds, can follow `&&` only from edition 2024.
        if let [arm] = arms
            && !matches!(arm.set.ranges()[..], [[first, last]] if first < last && last < u8::MAX)
        {
            let test = format!("{is_there} && {}", self.constants.in_set(byte, arm.set));
            return self.arm(&test, arm.consumes.then_some("1"), id, 0);
        }
        self.open(is_there);
        self.line(&format!("let $byte = {byte};"));
        // The table holds an arm's number in a byte.
        let has_table = (MAX_TESTS + 1..=u8::MAX.into()).contains(&arms.len());
        let tested = if has_table { LIKELIEST } else { arms.len() };
        for (number, arm) in arms.iter().enumerate().take(tested) {
            let test = format!("if {}", self.constants.in_set("$byte", arm.set));
            self.arm(&test, arm.consumes.then_some("1"), id, number);
        }
        if has_table {
            let mut table = [0; 256];
            for (number, arm) in arms.iter().enumerate() {
                for byte in arm.set.members() {
                    table[usize::from(byte)] = number as u8;
                }
            }
            let table = self.constants.bytes("arms", &table);
            self.open(&format!("match {table}[$byte as ::core::primitive::usize]"));
            for (number, arm) in arms.iter().enumerate().skip(tested) {
                let length = arm.consumes.then_some("1");
                self.arm(&format!("{number} =>"), length, id, number);
            }
            self.line("_ => {}");
            self.close();
        }
        self.close();
    }

    fn branch_on_char(&mut self, id: NodeId, side: Side, arms: &[Arm<CharSet>]) {
        let Graph { utf8, bitmaps, .. } = self.graph;
        self.line(&match side {
            Side::Next => format!("let ($char, $len) = @char_at($text, $at, {utf8});"),
            Side::Previous => format!("let $char = @char_before($text, $at, {utf8});"),
        });
        for (number, arm) in arms.iter().enumerate() {
            let test = match &arm.set {
                CharSet::Ranges(ranges) => format!("if {}", in_ranges("$char", ranges)),
                CharSet::Bitmap(bitmap) => {
                    let bitmap = self.constants.bytes("chars", &bitmaps[bitmap.index()]);
                    format!("if @has_char({bitmap}, $char)")
                }
            };
            self.arm(&test, arm.consumes.then_some("$len"), id, number);
        }
    }
}

/// The statement by which the function leaves.
fn leave(exit: Exit, utf8: bool) -> String {
    let found = match exit {
        Exit::Here(it) if it.is_plain() => return format!("$accept!({});", it.0),
        Exit::Here(it) => format!("@Found::new({}, $start, $at)", ending(it)),
        Exit::Marked => "@Found::new($marked, $start, $at)".into(),
        Exit::BackUp => "@back_up($text, $marked, $start, $mark, $at)".into(),
        Exit::Error => format!("@error($text, $start, $at, {utf8})"),
        Exit::ShortError => format!("@short_error($text, $start, $at, {utf8})"),
        Exit::Rest => "self.unskipped($text, $start, $mode)".into(),
        Exit::BailOut => "@Found::bail_out($start)".into(),
    };
    format!("return {found};")
}

fn ending(ending: Ending) -> String {
    match ending {
        Ending::SKIP => "@Ending::SKIP".into(),
        Ending::END => "@Ending::END".into(),
        Ending(number) => format!("@Ending({number})"),
    }
}
