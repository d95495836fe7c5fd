//! Long searches: checkpoints, shards and a cluster.

mod common;

use std::time::Duration;

use common::{Folder, LOOPLESS, fails, in_project, printed};

#[test]
fn count_prints_only_the_number_and_list_passes_check() {
    let folder = Folder::new();
    assert_eq!(folder.run("search count cycles --bits 4 --symmetry none --threads 3"), "2688\n");
    assert_eq!(folder.run("search count beckett --bits 6 --prefix 01021013201024"), "40\n");
    for (kind, bits, codes) in [("beckett", 5, 16), ("cycles", 4, 112), ("paths", 4, 238)] {
        folder.run(&format!("search list {kind} --bits {bits} -o codes.txt"));
        assert_eq!(
            folder.run(&format!("search check {kind} codes.txt")),
            format!("ok: {codes} codes of {bits} bits\n")
        );
    }
    fails(&mut folder.loopless("search check beckett codes.txt"), 1, &["line 1: step"]);
}

#[test]
fn the_10_bit_code_in_the_manual_is_one() {
    let (folder, code) = (Folder::new(), in_project("docs/ten-bits.txt"));
    assert_eq!(
        printed(folder.loopless("search check beckett").arg(code)),
        "ok: 1 code of 10 bits\n"
    );
}

#[test]
fn a_found_code_becomes_a_core() {
    let folder = Folder::new();
    let flips = folder.run("search find beckett --bits 7 --threads 2");
    assert!(folder.run(&format!("sim beckett --flips {flips}")).contains("reached the last word"));
    fails(
        &mut folder.loopless("search find beckett --bits 4"),
        1,
        &["no Beckett-Gray code of 4 bits exists"],
    );
    fails(
        &mut folder.loopless("search find beckett --bits 10 --time-limit 0.01"),
        1,
        &["of 1024 steps"],
    );
}

#[test]
fn find_keeps_the_codes_that_it_has_when_it_cannot_have_them_all() {
    let folder = Folder::new();
    fails(
        &mut folder.loopless("search find beckett --bits 5 --count 20 -o few"),
        1,
        &["only 8 of the 20"],
    );
    assert_eq!(folder.run("search check beckett few"), "ok: 8 codes of 5 bits\n");
    let endless = "search find beckett --bits 6 --count 94841 --time-limit 0.01 -o some";
    fails(&mut folder.loopless(endless), 1, &["out of time"]);
    fails(
        &mut folder.loopless("search find beckett --bits 12 --time-limit 0.05 -o none"),
        1,
        &["of 4096 steps"],
    );
    assert!(!folder.path("none").exists());
}

#[test]
#[cfg(unix)]
fn a_search_that_is_interrupted_or_killed_loses_nothing_and_counts_nothing_twice() {
    let (folder, search) = (Folder::new(), "search list beckett --bits 6 --prefix 01021013201024");
    let slowly = format!("{search} --checkpoint saved.json --threads 1 --method backtrack");
    let done = || {
        serde_json::from_slice::<serde_json::Value>(&std::fs::read(folder.path("saved.json")).ok()?)
            .unwrap()["record"]["done"]
            .as_u64()
    };
    for signal in ["INT", "KILL"] {
        let (before, mut child) = (
            done().unwrap_or(0),
            folder.loopless(&slowly).stdout(std::process::Stdio::null()).spawn().unwrap(),
        );
        while done().unwrap_or(0) == before && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        folder.program("sh", &format!("-c 'kill -{signal} {}'", child.id())).status().unwrap();
        child.wait().unwrap();
    }
    let resumed = folder.run(&format!("{search} --checkpoint saved.json"));
    assert_eq!((resumed.lines().count(), resumed), (40, folder.run(search)));
}

#[test]
fn a_damaged_or_foreign_checkpoint_is_refused_and_left_as_it_is() {
    let folder = Folder::new();
    let search = "search count beckett --bits 5 --checkpoint saved.json";
    folder.run(search);
    let good = folder.read("saved.json");
    fails(
        &mut folder.loopless(&format!("{search} --symmetry none")),
        2,
        &["another search", "--symmetry relabel"],
    );
    let spoilt = [
        good.replace("\"count\":16", "\"count\":17"),
        good[..60].into(),
        String::new(),
        good.replace("\"version\":1", "\"version\":2"),
        good.replace("\"version\":1", "\"version\":3"),
    ];
    for (text, phrase) in
        spoilt.iter().zip(["checksum", "damaged", "damaged", "version 2", "newer one"])
    {
        folder.write("saved.json", text);
        fails(&mut folder.loopless(search), 2, &[phrase]);
        assert_eq!(&folder.read("saved.json"), text);
    }
}

/// These files were written by the first release, and every later one has to take them.
#[test]
fn files_of_format_version_1_open() {
    let folder = Folder::new();
    for name in ["checkpoint", "shard-0", "shard-1"] {
        std::fs::copy(in_project(&format!("tests/data/v1-{name}.json")), folder.path(name))
            .unwrap();
    }
    assert_eq!(
        folder.run("search count beckett --bits 6 --prefix 01021013201024 --checkpoint checkpoint"),
        "40\n"
    );
    assert_eq!(
        folder.run("search merge shard-0 shard-1"),
        folder.run("search list beckett --bits 5")
    );
    assert_eq!(folder.run("search list beckett --bits 5 --shard 1/2"), folder.read("shard-1"));
}

#[test]
fn merge_adds_up_shards_and_refuses_missing_repeated_and_foreign_ones() {
    let folder = Folder::new();
    (0..3).for_each(|shard| {
        drop(folder.run(&format!("search count cycles --bits 4 --shard {shard}/3 -o {shard}")))
    });
    folder.run("search count paths --bits 4 --shard 2/3 -o foreign");
    assert_eq!(folder.run("search merge 2 0 1"), "112\n");
    fails(&mut folder.loopless("search merge 0 2"), 2, &["shard 1/3 is missing"]);
    fails(&mut folder.loopless("search merge 0 1 2 1"), 2, &["given twice"]);
    fails(&mut folder.loopless("search merge 0 1 foreign"), 2, &["one search"]);
    fails(
        folder.loopless("search merge").arg(in_project("tests/data/v1-checkpoint.json")),
        2,
        &["unfinished"],
    );
}

#[test]
#[ignore = "needs Slurm and MUNGE"]
fn an_array_job_runs_on_a_real_slurm() {
    let folder = Folder::new();
    let mut cluster = folder.program(in_project("tests/one_node_slurm.sh"), "--array=0-3");
    printed(
        cluster
            .arg(in_project("scripts/search.sbatch"))
            .args(["parts", "count", "cycles", "--bits", "4"])
            .env("LOOPLESS", LOOPLESS),
    );
    assert_eq!(folder.run("search merge parts/shard-0.json parts/shard-1.json parts/shard-2.json parts/shard-3.json"), "112\n");
}
