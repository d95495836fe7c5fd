//! The commands that the README and the manual show.

mod common;

use common::{Folder, in_project};

/// Runs, in one folder and in order, the `loopless` lines of a page's `sh` blocks.
/// Commands that need a board, a cluster or minutes of time are in `console` blocks.
fn run_page(page: &std::path::Path) -> usize {
    let (text, folder) = (std::fs::read_to_string(page).unwrap(), Folder::new());
    let lines =
        text.split("```sh\n").skip(1).flat_map(|rest| rest.split("```").next().unwrap().lines());
    let commands = lines.filter_map(|line| {
        line.strip_prefix("loopless ").or(line.strip_prefix("cargo run --release -- "))
    });
    let run = |command: &str| {
        let (command, shown) = command.split_once("# prints ").unwrap_or((command, ""));
        let printed = folder.run(command);
        assert!(shown.is_empty() || printed.trim() == shown, "{command} printed {printed}");
    };
    commands.map(run).count()
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_commands_in_the_readme_and_the_manual_run() {
    assert!(run_page(&in_project("README.md")) >= 5);
    let pages = std::fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    assert!(
        pages
            .filter(|page| page.extension().is_some_and(|end| end == "md"))
            .map(|page| run_page(&page))
            .sum::<usize>()
            >= 10
    );
}
