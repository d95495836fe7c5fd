//! The page's requests, without a browser.

use serde_json::{Value, json};

fn ask(kind: &str, command: &str, rank: &str) -> Value {
    let request = json!({ "kind": kind, "command": command, "rank": rank, "algorithm": "" });
    serde_json::from_str(&super::answer(&request.to_string())).unwrap()
}

fn each<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = &'a str> {
    list.as_array().unwrap().iter().map(move |it| it[key].as_str().unwrap())
}

#[test]
fn every_job_and_every_code_has_every_view() {
    let form = &ask("form", "", "")["ok"];
    assert!(
        each(&form["jobs"], "label").count() >= 9
            && !each(&form["jobs"], "label").any(|it| it.contains('['))
    );
    for arguments in each(&form["jobs"], "arguments").chain(each(&form["codes"], "example")) {
        for kind in ["source", "facts", "words", "plot", "waves"] {
            let answer = ask(kind, &format!("vhdl {arguments}"), "");
            assert!(answer["ok"].is_object(), "{kind} of {arguments}: {answer}");
            assert!(
                kind != "facts" || answer["ok"]["measured"]["mhz"].as_f64() > Some(20.0),
                "{arguments}"
            );
        }
    }
    for arguments in each(&form["demonstrations"], "arguments") {
        let [first, later] = ["0", "5"].map(|rank| {
            ask("state", &format!("verilog {arguments}"), rank)["ok"]["pictures"].clone()
        });
        assert!(first[0].is_string() && first != later, "{arguments}");
    }
}

#[test]
fn the_words_mark_the_digit_that_changed() {
    let words = &ask("words", "verilog reflected --radices 2,3", "3")["ok"];
    assert_eq!(
        words["rows"][0],
        json!({ "rank": "3", "digits": [[1, true], [2, false]], "port": "6" })
    );
    assert_eq!(
        (words["rows"].as_array().unwrap().len(), &words["place"]),
        (3, &json!({ "rank": "3", "before": "0", "after": null }))
    );
    assert!(ask("words", "verilog reflected --radices 2,3", "6")["refusal"].is_array());
}

#[test]
fn the_readme_has_the_jobs_of_the_page() {
    let rows =
        include_str!("../../README.md").lines().skip_while(|it| !it.starts_with("| The job |"));
    let rows = Vec::from_iter(rows.skip(2).take_while(|it| !it.is_empty()));
    assert_eq!(rows.len(), super::jobs::JOBS.len());
    for (row, job) in rows.iter().zip(super::jobs::JOBS) {
        let unlinked = String::from_iter(
            row.split("](")
                .enumerate()
                .map(|(i, part)| if i == 0 { part } else { part.split_once(')').unwrap().1 }),
        );
        assert_eq!(unlinked.replace('[', ""), format!("| {} | `{}` |", job.label, job.arguments));
    }
}

#[test]
fn each_option_that_is_wrong_is_refused_with_its_cause_and_its_mends() {
    let options = |command: &str| {
        let refusal = ask("source", command, "")["refusal"].clone();
        Vec::from_iter(refusal.as_array().unwrap().iter().map(|it| it["options"][0].to_string()))
            .join(" ")
            .replace('"', "")
    };
    assert_eq!(options("verilog reflected --radices 0,2 --name 9x"), "radices name");
    assert_eq!(
        options("verilog bell --digits 4 --algorithm x --name wire --mask --outer --skip 99"),
        "algorithm name mask outer skip"
    );
    assert_eq!(options("verilog bell --digits 4 --count 99"), "count");
    let outer = &ask("source", "verilog reflected --radices 3,2 --outer", "")["refusal"][0];
    assert_eq!(outer["cause"], "the outer step is reported beside the step itself");
    assert_eq!(outer["mends"], serde_json::json!(["add --delta", "drop --outer"]));
    let table = &ask("source", "verilog table --flips '000\n001\n111\n110'", "")["refusal"][0];
    assert_eq!((&table["options"][0], &table["line"]), (&"flips".into(), &3.into()));
}

#[test]
fn a_refusal_names_its_flags_and_an_option_says_why_it_cannot_apply() {
    let cases = [
        ("verilog bell --digits 4 --mask", "mask"),
        ("verilog bell --digits four", "digits"),
        ("verilog growth --digits 4 --bound 1+", "bound"),
    ];
    for (command, flag) in cases {
        assert_eq!(ask("source", command, "")["refusal"][0]["options"][0], flag);
    }
    assert!(ask("source", "list bell --digits 4", "")["refusal"].is_array());
    let obstacles = &ask("facts", "verilog bell --digits 4", "")["ok"]["obstacles"];
    assert!(
        obstacles["mask"]["message"].as_str().unwrap().contains("combinations")
            && obstacles["delta"].is_null()
    );
}

#[test]
fn a_figure_is_called_exact_only_for_the_core_that_was_measured() {
    let measured = |arguments: &str| {
        ask("facts", &format!("verilog reflected {arguments}"), "")["ok"]["measured"].clone()
    };
    let (exact, near) =
        (measured("--radix 5 --digits 64 --name walker"), measured("--radix 5 --digits 60"));
    assert_eq!(
        (&exact["is_exact"], &near["is_exact"], &exact["arguments"]),
        (&json!(true), &json!(false), &near["arguments"])
    );
    let cell = format!(
        "| 64 × 5 | {} cells, {} MHz",
        exact["logic_cells"],
        exact["mhz"].as_f64().unwrap()
    );
    assert!(include_str!("../../synth/results.md").contains(&cell), "{cell}");
    assert!(
        measured("--radix 2 --digits 70 --device gowin")["chip"]
            .as_str()
            .unwrap()
            .contains("Gowin")
    );
}
