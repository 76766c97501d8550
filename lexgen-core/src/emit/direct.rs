//! The direct tier's graph as a Rust function.
//!
//! In the text here, `$` starts the name of a variable and `@` a path into the runtime.

use lexgen_runtime::__private::Ending;

use super::statics::Writer;
use super::structure::Structure;
use crate::fast_path::direct::{Arm, Back, ByteSet, CharSet, Exit, Graph, Node, NodeId, Op, Side};

/// A branch with more arms than this jumps through a table. A processor predicts that less well,
/// so the likeliest few are still tested for first.
const MAX_TESTS: usize = 5;
const LIKELIEST: usize = 3;
/// Lines are indented no deeper than this.
const MAX_INDENT: usize = 24;

struct Emitter<'a, 'w> {
    graph: &'a Graph,
    nodes: &'a [Node],
    structure: &'a Structure,
    writer: &'a mut Writer<'w>,
    is_hot: bool,
    out: String,
    depth: usize,
}

/// The methods `Tiers::direct` and `Tiers::hot`, indented for an impl.
pub fn methods(graph: &Graph, writer: &mut Writer<'_>, prefix: &str) -> String {
    let mut text = function(graph, &graph.nodes, writer, false);
    if let Some(hot) = &graph.hot {
        // Unoptimised, inlining gains nothing.
        text += "\n    #[cfg(not(debug_assertions))]\n";
        text += &function(graph, hot, writer, true);
    }
    text.replace('$', prefix)
        .replace('@', &format!("{}::", writer.private))
}

fn function(graph: &Graph, nodes: &[Node], writer: &mut Writer<'_>, is_hot: bool) -> String {
    let (attribute, name) = match is_hot {
        true => ("#[inline(always)]", "hot"),
        false => ("#[inline(never)]", "direct"),
    };
    let structure = &Structure::of(nodes);
    let mut emitter = Emitter {
        graph,
        nodes,
        structure,
        writer,
        is_hot,
        out: String::new(),
        depth: 1,
    };
    let declare =
        |used: fn(&Op) -> bool, line| nodes.iter().any(|node| used(&node.op)).then_some(line);
    emitter.line(attribute);
    emitter.open(&format!(
        "fn {name}(&self, $text: &[::core::primitive::u8], mut $at: ::core::primitive::usize, \
         $mode: ::core::primitive::u16) -> @Found"
    ));
    let variables = [
        Some("let mut $start = $at;"),
        declare(
            |op| matches!(op, Op::Mark(_) | Op::Word(_)),
            "let (mut $mark, mut $marked) = ($at, @Ending::SKIP);",
        ),
        declare(|op| matches!(op, Op::Save), "let mut $saved = $at;"),
    ];
    variables
        .into_iter()
        .flatten()
        .for_each(|line| emitter.line(line));
    emitter.node(NodeId::new(nodes.len() - 1));
    emitter.close();
    emitter.out
}

impl Emitter<'_, '_> {
    fn line(&mut self, text: &str) {
        self.out
            .extend([&"    ".repeat(self.depth.min(MAX_INDENT)), text, "\n"]);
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
        let (is_loop, joins) = (
            self.structure.is_loop[id.index()],
            &self.structure.joins[id.index()],
        );
        if is_loop {
            self.open(&format!("'loop{}: loop", id.0));
        }
        for join in joins {
            self.open(&format!("'to{}:", join.0));
        }
        self.step(id);
        for &join in joins.iter().rev() {
            self.close();
            self.node(join);
        }
        if is_loop {
            self.close();
        }
    }

    /// Writes the way from a node along one of its arms.
    fn edge(&mut self, from: NodeId, arm: usize) {
        let to = self.nodes[from.index()].targets[arm];
        if to >= from {
            self.line(&format!("continue 'loop{};", to.0));
        } else if self.structure.is_join[to.index()] {
            self.line(&format!("break 'to{};", to.0));
        } else {
            self.node(to);
        }
    }

    /// Writes a block that runs `first`, if there is such a line, and takes an arm.
    fn arm(&mut self, head: &str, first: Option<&str>, from: NodeId, arm: usize) {
        self.open(head);
        first.into_iter().for_each(|line| self.line(line));
        self.edge(from, arm);
        self.close();
    }

    /// Writes a node's own step, in which every arm jumps away, and then the way on from it.
    fn step(&mut self, id: NodeId) {
        let (node, utf8) = (&self.nodes[id.index()], self.graph.utf8);
        match &node.op {
            Op::Mode(arms) => {
                self.open("match $mode");
                for (arm, modes) in arms.iter().enumerate() {
                    let modes: Vec<String> = modes.iter().map(u16::to_string).collect();
                    self.arm(&format!("{} =>", modes.join(" | ")), None, id, arm);
                }
                self.end_match();
            }
            Op::Begin => self.line("$start = $at;"),
            Op::Mark(None) => self.line("$mark = $at;"),
            Op::Mark(Some(ending)) => {
                self.line(&format!("$mark = $at; $marked = {};", name(*ending)))
            }
            Op::Save => self.line("$saved = $at;"),
            Op::Rewind(back) => {
                let to = match back {
                    Back::ToSaved => "$saved".to_owned(),
                    Back::ToStartPlus(len) => format!("$start + {len}"),
                    Back::By(len) => format!("$at - {len}"),
                };
                self.line(&format!(
                    "if !@can_rewind($text, {to}, $at) {{ return @Found::bail_out($start); }}"
                ));
                self.line(&format!("$at = {to};"));
            }
            Op::Run(run) => {
                let (table, bit) = self.writer.set(run.members);
                let fields = format!(
                    "ranges: &{:?}, letters: {}, are_stops: {}, pair: ::core::option::Option::{:?}, table: {table}, bit: {bit}",
                    run.ranges, run.letters, run.are_stops, run.pair,
                );
                let run = self.writer.constant("Run", &fields);
                self.line(&format!("$at = {run}.end($text, $at, {});", self.is_hot));
            }
            Op::Byte(side, arms) => self.byte(id, *side, arms),
            Op::Char(side, arms) => {
                self.line(&match side {
                    Side::Next => format!("let ($char, $len) = @char_at($text, $at, {utf8});"),
                    Side::Previous => format!("let $char = @char_before($text, $at, {utf8});"),
                });
                for (number, arm) in arms.iter().enumerate() {
                    let test = match &arm.set {
                        CharSet::Ranges(ranges) => in_ranges("$char", ranges),
                        CharSet::Bitmap(id) => {
                            let bitmap =
                                self.writer.bytes("chars", &self.graph.bitmaps[id.index()]);
                            format!("@has_char({bitmap}, $char)")
                        }
                    };
                    self.arm(
                        &format!("if {test}"),
                        arm.consumes.then_some("$at += $len;"),
                        id,
                        number,
                    );
                }
            }
            Op::Literal { text, exact } => {
                let (literal, len) = (format!("&{text:?}"), text.len());
                self.arm(
                    &format!("if @has_literal($text, $at, {literal})"),
                    Some(&format!("$at += {len};")),
                    id,
                    0,
                );
                if *exact {
                    self.line(&format!("$at += @common_prefix($text, $at, {literal});"));
                }
            }
            Op::Single { endings, groups } => {
                let endings = self.writer.bytes("endings", endings);
                let groups = groups
                    .as_ref()
                    .map(|groups| self.writer.bytes("groups", groups));
                let groups = groups.map_or("None".into(), |groups| format!("Some({groups})"));
                let fields =
                    format!("endings: {endings}, groups: ::core::option::Option::{groups}");
                let singles = self.writer.constant("Singles", &fields);
                self.open(&format!(
                    "if let ::core::option::Option::Some($ending) = {singles}.find($text, $at)"
                ));
                self.line("return @Found::new($ending, $start, $at + 1);");
                self.close();
            }
            Op::Word(words) => {
                let mut fields = format!(
                    "multiplier: {:#x}, wide: {}, fold: {}",
                    words.multiplier, words.wide, words.fold
                );
                for (name, bytes) in [
                    ("displacements", &words.displacements),
                    ("keys", &words.keys),
                    ("values", &words.values),
                ] {
                    fields += &format!(", {name}: {}", self.writer.bytes(name, bytes));
                }
                let keywords = self.writer.constant("Keywords", &fields);
                self.line(&format!(
                    "$marked = {keywords}.find($text, $start, $at, {});",
                    name(words.usual)
                ));
                if let Some(last) = node.targets.len().checked_sub(2) {
                    self.open("if $marked.0 >= @Ending::FAR");
                    self.open("match $marked.0 - @Ending::FAR");
                    (1..=last).for_each(|arm| self.arm(&format!("{arm} =>"), None, id, arm));
                    self.arm("_ =>", None, id, 0);
                    self.close();
                    self.close();
                }
            }
            Op::Exit(exit) => {
                return self.line(&match *exit {
                    Exit::Here(ending) => {
                        format!("return @Found::new({}, $start, $at);", name(ending))
                    }
                    Exit::Marked => "return @Found::new($marked, $start, $at);".into(),
                    Exit::BackUp => "return @back_up($text, $marked, $start, $mark, $at);".into(),
                    Exit::Error => format!("return @error($text, $start, $at, {utf8});"),
                    Exit::ShortError => format!("return @short_error($text, $start, $at, {utf8});"),
                    Exit::Rest => "return self.unskipped($text, $start, $mode);".into(),
                    Exit::BailOut => "return @Found::bail_out($start);".into(),
                });
            }
        }
        self.edge(id, node.targets.len() - 1);
    }

    fn byte(&mut self, id: NodeId, side: Side, arms: &[Arm<ByteSet>]) {
        let (is_there, place) = match side {
            Side::Next => ("if $at < $text.len()", "$at"),
            Side::Previous => ("if $at > 0", "$at - 1"),
        };
        let advance = |arm: &Arm<ByteSet>| arm.consumes.then_some("$at += 1;");
        self.open(is_there);
        self.line(&format!("let $byte = $text[{place}];"));
        let tested = match arms.len() {
            len @ (..=MAX_TESTS | 256..) => len,
            _ => LIKELIEST,
        };
        for (number, arm) in arms.iter().enumerate().take(tested) {
            let test = self.in_set(arm.set);
            self.arm(&format!("if {test}"), advance(arm), id, number);
        }
        if tested < arms.len() {
            let mut table = [0; 256];
            for (number, arm) in arms.iter().enumerate() {
                arm.set
                    .members()
                    .for_each(|byte| table[usize::from(byte)] = number as u8);
            }
            let table = self.writer.bytes("arms", &table);
            self.open(&format!("match {table}[$byte as ::core::primitive::usize]"));
            for (number, arm) in arms.iter().enumerate().skip(tested) {
                self.arm(&format!("{number} =>"), advance(arm), id, number);
            }
            self.end_match();
        }
        self.close();
    }

    fn end_match(&mut self) {
        self.line("_ => {}");
        self.close();
    }

    fn in_set(&mut self, set: ByteSet) -> String {
        if let [[first, last]] = set.ranges()[..] {
            return in_ranges("$byte", &[[first.into(), last.into()]]);
        }
        let (table, bit) = self.writer.set(set);
        format!("{table}[$byte as ::core::primitive::usize] & {bit} != 0")
    }
}

fn in_ranges(variable: &str, ranges: &[[u32; 2]]) -> String {
    let pattern = |&[first, last]: &[u32; 2]| match first == last {
        true => format!("{first:#x}"),
        false => format!("{first:#x}..={last:#x}"),
    };
    let patterns: Vec<String> = ranges.iter().map(pattern).collect();
    match patterns.is_empty() {
        true => "false".into(),
        false => format!("let {} = {variable}", patterns.join(" | ")),
    }
}

fn name(ending: Ending) -> String {
    match ending {
        Ending::SKIP => "@Ending::SKIP".into(),
        Ending::END => "@Ending::END".into(),
        Ending(number) => format!("@Ending({number})"),
    }
}
