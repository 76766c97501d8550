//! Drawings of the DFA, for `export_dir`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::{fs, io};

use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::spec::Spec;

/// Writes the `.dot` or `.mmd` file at `path` or, if that is a folder, both under `name`.
pub(super) fn write(path: &Path, name: &str, spec: &Spec, dfa: &ByteDfa) -> io::Result<()> {
    let files = match path.extension() {
        None => ["dot", "mmd"]
            .map(|extension| path.join(format!("{}.{extension}", name.to_lowercase())))
            .to_vec(),
        Some(extension) if extension == "dot" || extension == "mmd" => vec![path.to_owned()],
        Some(_) => {
            return Err(io::Error::other(
                "name a folder, or a `.dot` or `.mmd` file",
            ));
        }
    };
    for file in files {
        let is_dot = file.extension().is_some_and(|extension| extension == "dot");
        file.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(file, draw(spec, dfa, is_dot))?;
    }
    Ok(())
}

fn draw(spec: &Spec, dfa: &ByteDfa, is_dot: bool) -> String {
    let mut text = String::from(if is_dot {
        "digraph {\n"
    } else {
        "flowchart LR\n"
    });
    for state in (1..dfa.state_count()).map(StateId::new) {
        let from = state.index();
        let label = match dfa.kinds[from] {
            StateKind::Accept(rule) => spec.rules[rule.index()].name.clone(),
            StateKind::Test { .. } => "assertion".to_owned(),
            _ if dfa.starts.contains(&state) => "start".to_owned(),
            _ => from.to_string(),
        };
        let _ = match is_dot {
            true => writeln!(text, "    s{from} [label=\"{label}\"]"),
            false => writeln!(text, "    s{from}(\"{label}\")"),
        };
        for (to, label) in edges(dfa, state) {
            let _ = match is_dot {
                true => writeln!(text, "    s{from} -> s{to} [label=\"{label}\"]"),
                false => writeln!(text, "    s{from} -->|\"{label}\"| s{to}"),
            };
        }
    }
    text + if is_dot { "}\n" } else { "" }
}

/// The label of the edge to each live target.
fn edges(dfa: &ByteDfa, state: StateId) -> BTreeMap<usize, String> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    if let StateKind::Test { yes, no, .. } = dfa.kinds[state.index()] {
        edges.entry(yes).or_default().push("holds".to_owned());
        edges.entry(no).or_default().push("fails".to_owned());
    }
    let bytes: Vec<_> = (0..=u8::MAX).collect();
    for run in bytes.chunk_by(|&a, &b| dfa.next(state, a) == dfa.next(state, b)) {
        let label = match *run {
            [first, .., last] => format!("{}..{}", show(first), show(last)),
            _ => show(run[0]),
        };
        edges
            .entry(dfa.next(state, run[0]))
            .or_default()
            .push(label);
    }
    edges.remove(&StateId::DEAD);
    let joined = |(to, labels): (StateId, Vec<_>)| (to.index(), labels.join(" "));
    edges.into_iter().map(joined).collect()
}

/// In hexadecimal, unless it means itself in both formats.
fn show(byte: u8) -> String {
    match byte.is_ascii_alphanumeric() || b"!%'()+,-./:=?@[]^{}".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("0x{byte:02X}"),
    }
}
