//! Which modules of a crate each module names, with re-exports followed to where they lead.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit::{self, Visit};
use syn::{Attribute, ItemMod, ItemUse, UseTree};

/// A module or an item, from the crate's root.
pub type Path = Vec<String>;

#[derive(Default)]
pub struct Imports {
    modules: BTreeSet<Path>,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<Path, Path>,
    /// A module, and a path that stands in it.
    mentions: Vec<(Path, Path)>,
}

struct Scanner<'a> {
    module: Path,
    imports: &'a mut Imports,
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.into_iter().any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

impl Scanner<'_> {
    /// Records `path`, and gives it from the root. Another crate's path leads to no module of ours.
    fn mention(&mut self, path: &[String]) -> Path {
        let mut whole = self.module.clone();
        for segment in path {
            match segment.as_str() {
                "crate" => whole.clear(),
                "super" => drop(whole.pop()),
                "self" => {}
                _ => whole.push(segment.clone()),
            }
        }
        self.imports.mentions.push((self.module.clone(), whole.clone()));
        whole
    }

    fn walk(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (name, alias) = match tree {
            UseTree::Path(path) => return self.walk(&with(&path.ident), &path.tree),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.walk(prefix, it));
            }
            UseTree::Glob(_) => return drop(self.mention(prefix)),
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        let target = self.mention(&with(name));
        let alias = if alias == "self" { target.last().cloned() } else { Some(alias.to_string()) };
        self.imports.aliases.insert(self.module.iter().cloned().chain(alias).collect(), target);
    }
}

impl Visit<'_> for Scanner<'_> {
    fn visit_item_use(&mut self, item: &ItemUse) {
        if !is_for_tests(&item.attrs) {
            self.walk(&[], &item.tree);
        }
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        if !is_for_tests(&item.attrs) {
            self.module.push(item.ident.to_string());
            self.imports.modules.insert(self.module.clone());
            visit::visit_item_mod(self, item);
            self.module.pop();
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mention(&path.segments.iter().map(|it| it.ident.to_string()).collect::<Path>());
        }
        visit::visit_path(self, path);
    }
}

impl Imports {
    /// Reads a module's file. One that only tests declare is passed over, so parents come first.
    pub fn add(&mut self, module: Path, source: &str) {
        if module.is_empty() || self.modules.contains(&module) {
            Scanner { module, imports: self }.visit_file(&syn::parse_file(source).unwrap());
        }
    }

    /// The module that defines what `path` names.
    fn home(&self, mut path: Path) -> Path {
        loop {
            let depth = (1..=path.len()).take_while(|&n| self.modules.contains(&path[..n])).count();
            match path.get(..=depth).and_then(|name| self.aliases.get(name)) {
                Some(target) if !target.starts_with(&path[..=depth]) => {
                    path = [target, &path[depth + 1..]].concat();
                }
                _ => return path[..depth].to_vec(),
            }
        }
    }

    /// Each module, with each module that it uses.
    pub fn edges(&self) -> BTreeSet<(Path, Path)> {
        self.mentions.iter().map(|(from, path)| (from.clone(), self.home(path.clone()))).collect()
    }

    pub fn has_children(&self, module: &[String]) -> bool {
        self.modules.iter().any(|other| other.len() > module.len() && other.starts_with(module))
    }
}
