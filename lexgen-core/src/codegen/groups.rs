//! Writes the functions that find a token's groups.
//!
//! Each rule with groups gets `groups_N`, which gives the bounds of them all. Those that are not at
//! a fixed distance from the token's come from `tags_N`: the rule's tagged DFA as code, or as tables.
//!
//! In the text here, `$` starts the name of a variable and `@` a path into the runtime.

use std::fmt::Write;

use lexgen_runtime::__private::Tagged;

use super::constants::Constants;
use crate::fast_path::groups::{Copies, OVERRUN, Step};
use crate::groups::{Bound, Register};
use crate::tables::OwnedGroups;

const USIZE: &str = "::core::primitive::usize";

/// The members of `Tiers`, and then those of an impl of the lexer's own.
pub fn members(all: &[OwnedGroups], constants: &mut Constants) -> [String; 2] {
    let (mut arms, mut ahead, mut own) = (String::new(), String::new(), String::new());
    for groups in all {
        let (rule, mut listed) = (groups.rule.0, Vec::new());
        for (index, (name, bounds)) in groups.names.iter().zip(groups.bounds.chunks(2)).enumerate()
        {
            listed.push(format!("[{}, {}]", bound(bounds[0]), bound(bounds[1])));
            let value = match bounds.iter().any(Bound::is_in_register) {
                true => &format!("Self::groups_{rule}($subject)[{index}]"),
                false => &listed[index],
            };
            // A generated file drops the prefix of our constants, wherever it stands.
            let name = format!("{name:?}").replace("LEXGEN_", "\\x4cEXGEN_");
            let _ = writeln!(arms, "            ({rule}, {name}) => {value},");
        }
        let mut tags = String::new();
        if groups.results > 0 {
            let tagged = tagged(groups.tagged(), constants);
            if groups.looks_ahead {
                let _ = writeln!(
                    ahead,
                    "            {rule} => ::core::option::Option::Some(*{tagged}),"
                );
            }
            tags = format!("let $tags = Self::tags_{rule}($subject);\n        ");
            own += &automaton(groups, &tagged, constants);
        }
        let (count, listed) = (listed.len(), listed.join(", "));
        own += &format!(
            "
    #[inline(always)]
    fn groups_{rule}($subject: @Subject<'_>) -> [[{USIZE}; 2]; {count}] {{
        {tags}[{listed}]
    }}
"
        );
    }
    let mut members = format!(
        "
    #[inline(always)]
    fn group(&self, $subject: @Subject<'_>, $name: &::core::primitive::str) -> [{USIZE}; 2] {{
        match ($subject.matched.rule, $name) {{
{arms}            _ => [@Tagged::UNSET; 2],
        }}
    }}
"
    );
    if !ahead.is_empty() {
        members += &format!(
            "
    #[inline(always)]
    fn groups_look_ahead(&self) -> ::core::primitive::bool {{
        true
    }}

    fn looking_ahead(&self, $rule: {USIZE}) -> ::core::option::Option<@Tagged<'_>> {{
        match $rule {{
{ahead}            _ => ::core::option::Option::None,
        }}
    }}
"
        );
    }
    [members, own]
}

/// The name of a reference to the automaton's tables.
fn tagged(tagged: Tagged<'_>, constants: &mut Constants) -> String {
    let Tagged { width, utf8, .. } = tagged;
    let arrays = [tagged.bounds, tagged.columns, tagged.rows, tagged.copies];
    let [bounds, columns, rows, copies] = arrays.map(|ints| constants.ints("tags", ints));
    let fields = format!(
        "bounds: {bounds}, columns: {columns}, rows: {rows}, copies: {copies}, \
         width: {width}, utf8: {utf8}"
    );
    constants.value("Tagged", &fields)
}

fn bound(bound: Bound) -> String {
    match bound {
        Bound::AfterStart(length) => format!("$subject.matched.start + {length}"),
        Bound::BeforeEnd(length) => format!("$subject.matched.end - {length}"),
        Bound::In(register) => format!("$tags[{}]", register.0),
    }
}

/// The function `tags_N`.
fn automaton(groups: &OwnedGroups, tagged: &str, constants: &mut Constants) -> String {
    let (rule, count) = (groups.rule.0, groups.registers);
    let walk = format!(
        "{{
            let mut $tags = [@Tagged::UNSET; {count}];
            let mut $walker = @Walker::new(LEXGEN_TABLES, $subject.text, $subject.origin);
            $walker.tag({tagged}, $subject.matched.start..$subject.matched.end, &mut $tags);
            $tags
        }}"
    );
    let mut body = walk.clone();
    if !groups.code.is_empty() {
        let steps = steps(&groups.code, constants);
        let walk = if groups.code.iter().any(|step| step.bails_out) {
            &walk
        } else {
            ""
        };
        body = format!(
            "let (mut $at, $end) = ($subject.matched.start, $subject.matched.end);
        let $text = &$subject.text[..$subject.text.len().min($end + {OVERRUN})];
        let mut $tags = [@Tagged::UNSET; {count}];
{steps}        {walk}"
        );
    }
    format!(
        "
    #[inline]
    fn tags_{rule}($subject: @Subject<'_>) -> [{USIZE}; {count}] {{
        {body}
    }}
"
    )
}

/// Each step follows a labelled block, which an edge from an earlier step breaks out of. An edge
/// back goes round the loop that holds them all, and breaks from its head.
fn steps(steps: &[Step], constants: &mut Constants) -> String {
    let (mut text, mut heads) = (String::new(), String::new());
    let mut is_head = vec![false; steps.len()];
    for (index, step) in steps.iter().enumerate() {
        let mut line = |line: &str| _ = writeln!(text, "            {line}");
        if let Some(run) = &step.run {
            line(&format!("$at = {};", constants.end_of_run(run, true)));
        }
        match &step.last {
            Some(last) if step.arms.is_empty() && !step.bails_out => {
                line(&format!("{}return $tags;", copies(last, "$end")))
            }
            Some(last) => line(&format!(
                "if $at >= $end {{ {}return $tags; }}",
                copies(last, "$end")
            )),
            None if step.arms.is_empty() && !step.bails_out => line("return $tags;"),
            None => {}
        }
        match (step.bails_out, step.arms.len()) {
            (true, 0) => line("break 'steps;"),
            (true, _) => line("if $text[$at] > 0x7f { break 'steps; }"),
            _ => {}
        }
        if step.arms.len() > 1 {
            line("let $byte = $text[$at];");
        }
        for (number, arm) in step.arms.iter().enumerate() {
            let target = arm.target;
            let pass = if arm.is_wide {
                "$at = @boundary($text, $at + 1, true);"
            } else {
                "$at += 1;"
            };
            is_head[target] |= target <= index;
            let jump = match target > index {
                true => format!("break 'to{target};"),
                false => format!("$step = {target}; continue 'steps;"),
            };
            let taken = format!("{}{pass} {jump}", copies(&arm.copies, "$at"));
            match number + 1 < step.arms.len() {
                true => line(&format!(
                    "if {} {{ {taken} }}",
                    constants.in_set("$byte", arm.set)
                )),
                false => line(&taken),
            }
        }
        text += "        }\n";
    }
    let mut opening = String::new();
    if is_head.contains(&true) {
        opening += "        let mut $step = 0;\n";
    }
    opening += "        'steps: loop {";
    for index in (1..steps.len()).rev() {
        let _ = write!(opening, " 'to{index}: {{");
        if is_head[index] {
            let _ = writeln!(
                heads,
                "            if $step == {index} {{ break 'to{index}; }}"
            );
        }
    }
    format!("{opening}\n{heads}{text}")
}

/// Statements, in which `here` is the offset reached.
fn copies(copies: &Copies, here: &str) -> String {
    let mut text = String::new();
    for &(target, source) in copies {
        let _ = match source {
            Register::HERE => write!(text, "$tags[{}] = {here}; ", target.0),
            _ => write!(text, "$tags[{}] = $tags[{}]; ", target.0, source.0),
        };
    }
    text
}
