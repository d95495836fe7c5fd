//! The crate without its default features.

mod common;

use std::collections::BTreeSet;

use common::{in_project, printed};

fn packages(flags: &str) -> BTreeSet<String> {
    let mut tree = std::process::Command::new(env!("CARGO"));
    tree.current_dir(in_project("")).args("tree --locked --prefix none --edges no-dev".split(' '));
    let names = printed(tree.args(flags.split_whitespace()));
    names.lines().map(|line| line.split(' ').take(2).collect()).collect()
}

#[test]
fn the_iterators_alone_need_few_packages_and_no_rust_hdl() {
    let has_rust_hdl =
        |names: &BTreeSet<String>| names.iter().any(|name| name.starts_with("rust-hdl"));
    let few = packages("--no-default-features");
    assert!(few.len() <= 15 && !has_rust_hdl(&few), "{few:?}");
    assert!(has_rust_hdl(&packages("")));
}
