//! Puts on one line what rustfmt's defaults spread over several though it would fit.
//!
//! The result is rustfmt's with `use_small_heuristics = "Max"` and `fn_single_line`, and with a
//! lone bound beside its signature. Each statement keeps its own line, and each branch its block.

use super::lines::margin;

/// rustfmt's `max_width`.
const WIDTH: usize = 100;

/// Reflows one item that has no members.
pub fn reflow(text: &str) -> String {
    let mut out: Vec<String> = Vec::new();
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        out.push(line.into());
        let code = line.trim_start();
        let ends_chain = code.starts_with('.') && !lines.peek().is_some_and(|next| is_link(next));
        if let ("{", [.., head, keyword, bound, _]) = (code, &out[..])
            && keyword.trim() == "where"
        {
            let joined = format!("{head} where {} {{", bound.trim().trim_end_matches(','));
            if joined.len() <= WIDTH {
                out.splice(out.len() - 4.., [joined]);
            }
            continue;
        }
        let start = match code.starts_with([')', '}']) {
            true => out[..out.len() - 1]
                .iter()
                .rposition(|it| margin(it) <= margin(line)),
            false => out
                .iter()
                .rposition(|it| !is_link(it))
                .filter(|_| ends_chain),
        };
        if let Some(start) = start
            && let Some(joined) = joined(&out[start..]).filter(|it| it.len() <= WIDTH)
        {
            out.splice(start.., [joined]);
        }
    }
    out.join("\n") + "\n"
}

fn is_link(line: &str) -> bool {
    line.trim_start().starts_with('.')
}

/// The lines as one, if they are a chain of calls, a list, or a function of one expression.
fn joined(lines: &[String]) -> Option<String> {
    let (first, rest) = lines.split_first()?;
    let rest: Vec<_> = rest.iter().map(|line| line.trim()).collect();
    let (last, inside) = rest.split_last()?;
    if rest
        .iter()
        .any(|line| line.is_empty() || line.starts_with(['#', '/']))
        || first.contains("//")
    {
        return None;
    }
    let has_word = |words: &[&str]| first.split([' ', '(']).any(|word| words.contains(&word));
    let is_list = inside.iter().all(|line| line.ends_with(','));
    let items = inside.join(" ");
    if is_link(last) {
        (!last.ends_with(['{', '('])).then(|| first.clone() + &rest.concat())
    } else if first.ends_with('(') && is_list && inside.len() > 1 {
        Some(format!("{first}{}{last}", items.trim_end_matches(',')))
    } else if first.ends_with('{') && is_list && !has_word(&["match", "struct", "enum"]) {
        Some(format!("{first} {} {last}", items.trim_end_matches(',')))
    } else {
        (has_word(&["fn"]) && inside.len() == 1).then(|| format!("{first} {items} {last}"))
    }
}

#[cfg(test)]
mod tests {
    use super::reflow;

    #[test]
    fn only_expressions_that_fit_are_joined() {
        for (text, expected) in [
            (
                "fn a() -> A {\n    A {\n        b,\n        c: 1,\n    }\n}\n",
                "fn a() -> A { A { b, c: 1 } }\n",
            ),
            (
                "a\n    .b()\n    .c();\nd(\n    e,\n    f,\n);\n",
                "a.b().c();\nd(e, f);\n",
            ),
            (
                "fn a()\nwhere\n    B: C,\n{\n    d;\n    e\n}\n",
                "fn a() where B: C {\n    d;\n    e\n}\n",
            ),
        ] {
            assert_eq!(reflow(text), expected);
        }
        let long = format!("fn a() {{\n    {}\n}}\n", "b".repeat(95));
        for text in [
            "fn a() {\n    b();\n    c()\n}\n",
            "if a {\n    return;\n}\n",
            "match a {\n    _ => b,\n}\n",
            "A {\n    #[cfg(b)]\n    c,\n}\n",
            "(\n    a,\n)\n",
            &long,
        ] {
            assert_eq!(reflow(text), text);
        }
    }
}
