//! Draws the DFA for Graphviz and for Mermaid, as logos does where `export_dir` is given.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use syn::ext::IdentExt;

use crate::derive::model::Model;
use crate::dfa::{ByteDfa, StateId, StateKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::Spec;

/// Writes the drawings, if they are asked for.
pub fn export(model: &mut Model, dfa: &ByteDfa) -> Result<(), Diagnostics> {
    let (Some((path, span)), true) = (&model.options.export, model.dialect.exports) else {
        return Ok(());
    };
    let name = model.input.ident.unraw().to_string().to_lowercase();
    write(path.as_ref(), &name, &model.spec, dfa).map_err(|cause| {
        let message = format!("cannot export to {path:?}: {cause}");
        vec![Diagnostic::error(model.origins.at(*span), message)]
    })
}

/// Writes the `.dot` or `.mmd` file at `path` or, if that is a folder, both under `name`.
fn write(path: &Path, name: &str, spec: &Spec, dfa: &ByteDfa) -> io::Result<()> {
    let text = match path.extension() {
        Some(kind) if kind == "dot" => format!("digraph {{\n{}}}\n", draw(spec, dfa, true)),
        Some(kind) if kind == "mmd" => format!("flowchart LR\n{}", draw(spec, dfa, false)),
        Some(_) => {
            let message = "name a folder, or a `.dot` or `.mmd` file";
            return Err(io::Error::other(message));
        }
        None => {
            write(&path.join(format!("{name}.dot")), name, spec, dfa)?;
            return write(&path.join(format!("{name}.mmd")), name, spec, dfa);
        }
    };
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}

/// A line for each state but the dead one, and for each edge between them.
fn draw(spec: &Spec, dfa: &ByteDfa, is_dot: bool) -> String {
    let mut text = String::new();
    for from in 1..dfa.state_count() {
        let state = StateId::new(from);
        let label = match dfa.kinds[from] {
            StateKind::Accept(rule) => spec.rules[rule.index()].name.clone(),
            StateKind::Test { .. } => "assertion".to_owned(),
            _ if dfa.starts.contains(&state) => "start".to_owned(),
            _ => from.to_string(),
        };
        text += &match is_dot {
            true => format!("    s{from} [label=\"{label}\"]\n"),
            false => format!("    s{from}(\"{label}\")\n"),
        };
        for (to, labels) in edges(dfa, state) {
            let (to, label) = (to.index(), labels.join(" "));
            text += &match is_dot {
                true => format!("    s{from} -> s{to} [label=\"{label}\"]\n"),
                false => format!("    s{from} -->|\"{label}\"| s{to}\n"),
            };
        }
    }
    text
}

/// The labels of the edge to each live target.
fn edges(dfa: &ByteDfa, state: StateId) -> BTreeMap<StateId, Vec<String>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    let mut add = |target, label| edges.entry(target).or_default().push(label);
    if let StateKind::Test { yes, no, .. } = dfa.kinds[state.index()] {
        add(yes, "holds".to_owned());
        add(no, "fails".to_owned());
    }
    let bytes: Vec<_> = (0..=u8::MAX).collect();
    for run in bytes.chunk_by(|&a, &b| dfa.next(state, a) == dfa.next(state, b)) {
        let label = match *run {
            [first, .., last] => format!("{}..{}", show(first), show(last)),
            _ => show(run[0]),
        };
        add(dfa.next(state, run[0]), label);
    }
    edges.remove(&StateId::DEAD);
    edges
}

/// In hexadecimal, unless it means itself in both formats.
fn show(byte: u8) -> String {
    match byte.is_ascii_alphanumeric() || b"!%'()+,-./:=?@[]^{}".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("0x{byte:02X}"),
    }
}
