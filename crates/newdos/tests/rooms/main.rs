//! The rooms of each crate import each other one way only.
//!
//! A room is a module at the top of a crate, or a folder at any depth. The files within one room may
//! depend on each other freely.
#![allow(clippy::unwrap_used, unreachable_pub)]

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use imports::{Imports, Path};
use walkdir::WalkDir;

/// Each room's neighbours that it imports, each with the two modules that show it.
type Graph = BTreeMap<Path, BTreeMap<Path, String>>;

fn rooms(imports: &Imports) -> Graph {
    let mut graph = Graph::new();
    for (from, to) in imports.edges() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let (Some(a), Some(b)) = (from.get(..=shared), to.get(..=shared)) else { continue };
        if shared == 0 || imports.has_children(a) && imports.has_children(b) {
            let witness = format!("{} uses {}", from.join("::"), to.join("::"));
            graph.entry(a.to_vec()).or_default().entry(b.to_vec()).or_insert(witness);
        }
    }
    graph
}

fn leads_to(graph: &Graph, from: &Path, to: &Path, seen: &mut BTreeSet<Path>) -> bool {
    let mut next = graph.get(from).into_iter().flat_map(BTreeMap::keys);
    from == to || seen.insert(from.clone()) && next.any(|next| leads_to(graph, next, to, seen))
}

/// The imports that lie on a ring, among files given by their paths under `src`.
fn rings(files: impl IntoIterator<Item = (String, String)>) -> Vec<String> {
    let module = |file: &str| {
        let parts = file.trim_end_matches(".rs").split(['/', '\\']);
        parts.filter(|part| !["mod", "lib", "main"].contains(part)).map(String::from).collect()
    };
    let files: BTreeMap<Path, String> =
        files.into_iter().map(|(file, text)| (module(&file), text)).collect();
    let mut imports = Imports::default();
    files.into_iter().for_each(|(module, text)| imports.add(module, &text));
    let graph = rooms(&imports);
    let edges =
        graph.iter().flat_map(|(from, all)| all.iter().map(move |(to, why)| (from, to, why)));
    let on_ring = edges.filter(|(from, to, _)| leads_to(&graph, to, from, &mut BTreeSet::new()));
    on_ring.map(|(_, _, why)| why.clone()).collect()
}

#[test]
fn no_crate_has_a_ring() {
    let mut found = BTreeMap::new();
    for folder in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).unwrap() {
        let folder = folder.unwrap();
        let source = folder.path().join("src");
        let paths = WalkDir::new(&source).into_iter().map(|entry| entry.unwrap().into_path());
        let files =
            paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(|path| {
                let name = path.strip_prefix(&source).unwrap().to_str().unwrap().to_owned();
                (name, fs::read_to_string(path).unwrap())
            });
        found.insert(folder.file_name(), rings(files));
    }
    assert!(found.len() > 1);
    found.retain(|_, ring| !ring.is_empty());
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_ring_is_seen_through_re_exports_and_in_nested_folders() {
    let rings_with = |file: &str, text: &str| {
        let files = [
            ("lib.rs", "mod a; mod b; pub use a::Thing;"),
            ("a/mod.rs", "mod x; mod y; pub use x::Thing;"),
            ("a/x/mod.rs", "mod inner; pub struct Thing(crate::b::Part);"),
            ("a/x/inner.rs", "use crate::a::{y::{self}};"),
            ("a/y/mod.rs", "mod inner;"),
            ("b.rs", "pub struct Part;"),
            (file, text),
        ];
        rings(files.map(|(file, text)| (file.to_owned(), text.to_owned())))
    };
    assert_eq!(rings_with("b.rs", "use crate::Thing;"), ["a::x uses b", "b uses a::x"]);
    assert_eq!(
        rings_with("a/y/inner.rs", "fn f(_: super::super::Thing) {}"),
        ["a::x::inner uses a::y", "a::y::inner uses a::x"]
    );
    assert_eq!(rings_with("b.rs", "#[cfg(test)] mod tests { use crate::Thing; }"), [""; 0]);
}
