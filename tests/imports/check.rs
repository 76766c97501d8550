//! The faults in a crate's imports: cycles, and imports against the order of its folders.
//!
//! Each folder is checked by itself, as a graph whose nodes are its files and its subfolders. A
//! cycle among files anywhere shows in the innermost folder that holds them all.

use std::collections::{BTreeMap, VecDeque};

use crate::read::{Crate, Path};

/// Modules from the top down. Each may import only those after it, and those not listed.
pub type Order<'a> = &'a [&'a str];

/// For each node, the nodes that it imports, each with one import that shows it.
type Graph = BTreeMap<Path, BTreeMap<Path, String>>;

pub fn faults(krate: &Crate, orders: &[Order]) -> Vec<String> {
    let mut graphs: BTreeMap<Path, Graph> = BTreeMap::new();
    for (from, to) in krate.imports() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let node = |path: &Path| path[..path.len().min(shared + 1)].to_vec();
        let import = format!("{} imports {}", krate.files[&from], krate.files[&to]);
        let graph = graphs.entry(from[..shared].to_vec()).or_default();
        let edges = graph.entry(node(&from)).or_default();
        edges.entry(node(&to)).or_insert(import);
    }

    let mut faults = Vec::new();
    for graph in graphs.values() {
        for start in graph.keys() {
            faults.extend(cycle(graph, start).map(|it| format!("a cycle: {}", it.join("; "))));
        }
    }
    for order in orders {
        let paths = order.iter().map(|name| name.split('/').map(String::from));
        let paths: Vec<Path> = paths.map(Iterator::collect).collect();
        for (name, path) in order.iter().zip(&paths) {
            if !krate.files.contains_key(path) {
                faults.push(format!("the order names `{name}`, which is no module"));
            }
        }
        let rank = |file: &Path| paths.iter().position(|path| file.starts_with(path));
        for (from, to) in krate.imports() {
            if rank(&from).zip(rank(&to)).is_some_and(|(a, b)| a > b) {
                let (from, to) = (&krate.files[&from], &krate.files[&to]);
                faults.push(format!("{from} imports {to}, which is above it"));
            }
        }
    }
    faults
}

/// The imports along a shortest cycle whose least node is `start`, so that each is found once.
fn cycle<'g>(graph: &'g Graph, start: &'g Path) -> Option<Vec<&'g str>> {
    let mut seen = vec![start];
    let mut queue = VecDeque::from([(start, Vec::new())]);
    while let Some((node, trail)) = queue.pop_front() {
        for (next, import) in graph.get(node).into_iter().flatten() {
            let trail = [&trail[..], &[import.as_str()]].concat();
            if next == start {
                return Some(trail);
            }
            if next > start && !seen.contains(&next) {
                seen.push(next);
                queue.push_back((next, trail));
            }
        }
    }
    None
}
