//! The order of the source's folders, which `docs/architecture.md` explains.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use common::in_project;
use syn::visit::Visit;

/// A module, or an item in one, from the crate's root down.
type Name = Vec<String>;

/// Each may import only from itself and from those before it.
const ORDER: &str = "error system reading code parse interface circuit/cells circuit/encoding circuit/engine \
    circuit/stream circuit families/flags families/proving families/lesson families/hardware families/samples \
    families/descriptor families/prelude families/mixed_radix families/growth families/half_growing \
    families/fully_growing families/combinations families/permutations families/table families/beckett families \
    target catalogue hdl flow sim proof board search plot arguments page cli";

/// The paths that one file names, apart from those in its tests.
#[derive(Default)]
struct Imports {
    paths: Vec<Name>,
    /// Those that it passes on with `pub use`, by their last part.
    passed_on: BTreeMap<String, Name>,
}

fn leaves(tree: &syn::UseTree, above: &[String]) -> Vec<Name> {
    let with = |part: &syn::Ident| [above, &[part.to_string()]].concat();
    match tree {
        syn::UseTree::Path(path) => leaves(&path.tree, &with(&path.ident)),
        syn::UseTree::Name(syn::UseName { ident })
        | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
            vec![with(ident)]
        }
        syn::UseTree::Glob(_) => vec![above.to_vec()],
        syn::UseTree::Group(group) => group.items.iter().flat_map(|it| leaves(it, above)).collect(),
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        for path in leaves(&item.tree, &[]) {
            match item.vis {
                syn::Visibility::Inherited => self.paths.push(path),
                _ => drop(self.passed_on.insert(path[path.len() - 1].clone(), path)),
            }
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let name: Name = path.segments.iter().map(|part| part.ident.to_string()).collect();
        self.paths.extend((name.len() > 1).then_some(name));
        syn::visit::visit_path(self, path);
    }
}

fn is_for_tests(name: &Name) -> bool {
    name.iter().any(|part| part.ends_with("tests") || part == "samples")
}

fn read(folder: &Path, module: &Name, files: &mut BTreeMap<Name, Imports>) {
    let entries = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    assert!(entries.len() <= 22, "{} has {} entries", folder.display(), entries.len());
    for path in entries {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut name = module.clone();
        name.extend((!["mod", "lib"].contains(&stem)).then(|| stem.into()));
        if path.is_dir() {
            read(&path, &name, files);
        } else if path.extension().is_some_and(|end| end == "rs")
            && !is_for_tests(&name)
            && stem != "main"
        {
            let file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
            files.entry(name).or_default().visit_file(&file);
        }
    }
}

/// The file that has what `path` names in the file `from`, unless that is another crate's.
fn resolve(files: &BTreeMap<Name, Imports>, from: &Name, path: &[String]) -> Option<Name> {
    let mut at = from.clone();
    for (place, part) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(part)].concat();
        match &**part {
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            "self" => {}
            _ if is_for_tests(&child) => return None,
            _ if files.contains_key(&child) => at = child,
            _ if place == 0 => return None,
            _ => {
                return files[&at]
                    .passed_on
                    .get(part)
                    .and_then(|it| resolve(files, &at, it))
                    .or(Some(at));
            }
        }
    }
    Some(at)
}

/// For each file, the others that it imports from. A `mod.rs` may name the files under it freely.
fn imports() -> BTreeMap<Name, BTreeSet<Name>> {
    let mut files = BTreeMap::new();
    read(&in_project("src"), &vec![], &mut files);
    let of = |name: &Name| {
        let all = files[name].paths.iter().filter_map(|path| resolve(&files, name, path));
        all.filter(|other| !other.starts_with(name)).collect()
    };
    files.keys().map(|name| (name.clone(), of(name))).collect()
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let place = |name: &Name| {
        let path = name.join("/") + "/";
        let found = ORDER.split(' ').position(|folder| path.starts_with(&format!("{folder}/")));
        found.unwrap_or_else(|| panic!("{path} has no place in the order"))
    };
    let imports = imports();
    assert!(imports.values().flatten().count() > 500);
    let pairs =
        imports.iter().flat_map(|(name, others)| others.iter().map(move |other| (name, other)));
    let upwards = Vec::from_iter(pairs.filter(|(name, other)| place(other) > place(name)));
    assert!(upwards.is_empty(), "{upwards:?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    // Files that import nothing, or that nothing imports, are in no circle.
    let mut left = imports();
    loop {
        let before = left.clone();
        left.retain(|name, others| {
            others.iter().any(|other| before.contains_key(other))
                && before.values().any(|it| it.contains(name))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}

#[test]
fn only_the_families_know_each_other_and_only_proofs_know_former_circuits() {
    let is_family = |name: &Name| {
        name.len() > 1
            && name[0] == "families"
            && in_project("src/families").join(&name[1]).is_dir()
    };
    for (name, others) in imports() {
        let is_general =
            name.first().is_some_and(|it| ["catalogue", "hdl", "sim", "proof"].contains(&&**it));
        let is_former = |name: &Name| name.starts_with(&["proof".into(), "former".into()]);
        for other in others {
            assert!(
                !is_general || is_former(&name) || !is_family(&other),
                "{name:?} names {other:?}"
            );
            assert!(!is_former(&other) || name[0] == "proof", "{name:?} names {other:?}");
        }
    }
}
