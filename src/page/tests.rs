//! The page's requests, without a browser.

use serde_json::{Value, json};

use super::jobs::JOBS;

fn ask(kind: &str, command: &str, rank: &str) -> Value {
    let request = json!({ "kind": kind, "command": command, "rank": rank, "algorithm": "" });
    serde_json::from_str(&super::answer(&request.to_string())).unwrap()
}

/// The answer about a core in Verilog.
#[track_caller]
fn about(kind: &str, arguments: &str, rank: &str) -> Value {
    let mut answer = ask(kind, &format!("verilog {arguments}"), rank);
    assert!(answer["ok"].is_object(), "{kind} of {arguments}: {answer}");
    answer["ok"].take()
}

fn each<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = &'a str> {
    list.as_array().unwrap().iter().map(move |it| it[key].as_str().unwrap())
}

/// The texts in an answer's first picture.
fn texts(answer: &Value) -> Vec<&str> {
    let ends = answer["pictures"][0].as_str().unwrap().split("</text>");
    ends.filter_map(|before| Some(before.rsplit_once('>')?.1.trim())).collect()
}

#[test]
fn every_job_and_every_code_has_every_view_and_every_field_a_plain_name() {
    let form = &ask("form", "", "")["ok"];
    for arguments in each(&form["jobs"], "arguments").chain(each(&form["codes"], "example")) {
        ["source", "facts", "words", "plot", "waves"]
            .iter()
            .for_each(|kind| drop(about(kind, arguments, "")));
    }
    for code in form["codes"].as_array().unwrap() {
        let is_named =
            |flag: &&String| super::form::worded(code["name"].as_str().unwrap(), flag).is_some();
        // The choice of a rule stands for that one.
        assert!(
            code["fields"].as_object().unwrap().keys().all(|it| is_named(&it) || it == "family"),
            "{code}"
        );
    }
    let away = |name: &str| {
        form["codes"].as_array().unwrap().iter().find(|it| it["name"] == name).unwrap()["away"]
            .clone()
    };
    assert_eq!(away("reflected"), json!(["mask"]));
    assert_eq!(
        away("combinations"),
        json!(["outer", "reversible", "encoding", "decoder", "pipelined-decoder", "algorithm"])
    );
}

#[test]
fn each_lesson_uses_each_part_of_its_rule_and_every_step_shows() {
    for arguments in each(&ask("form", "", "")["ok"]["lessons"], "arguments") {
        let last: usize =
            about("state", arguments, "")["place"]["last"].as_str().unwrap().parse().unwrap();
        let states = Vec::from_iter(
            (0..=last.min(130)).map(|rank| about("state", arguments, &rank.to_string())),
        );
        assert!(
            states.windows(2).all(|pair| pair[0]["pictures"][0] != pair[1]["pictures"][0]),
            "{arguments}"
        );
        let is_used = |part: u8| {
            states.iter().any(|it| it["parts"].as_array().unwrap().contains(&part.into()))
        };
        assert!(is_used(1) && is_used(2), "{arguments}");
    }
}

#[test]
fn a_picture_of_a_state_says_nothing_that_the_step_contradicts() {
    for rank in 0..63 {
        let state = about("state", "half-growing --digits 3 --max 3", &rank.to_string());
        let texts = texts(&state);
        let row = |name| &texts[texts.iter().position(|it| *it == name).unwrap() + 1..][..3];
        let (moves, (from, to)) = row("next move")
            .iter()
            .zip(row("digit's value"))
            .find_map(|(it, value)| Some((it, value.split_once(" → ")?)))
            .unwrap();
        assert!(
            !if to > from { ["step down", "shrink"] } else { ["step up", "grow"] }.contains(moves),
            "{rank}"
        );
    }
    let gapped = about("state", "reflected --radices 3,1,3,1", "2");
    assert_eq!(gapped["caption"], "The word is 0 0 2 0. Next, digit 3 goes from 0 to 1.");
    assert_eq!(texts(&gapped)[1..5], ["digit", "1", "3", "end"]);
}

#[test]
fn the_views_keep_to_the_cores_own_words_in_the_order_that_was_asked_for() {
    let words = about("words", "reflected --radices 2,3", "3");
    assert_eq!(
        words["rows"][0],
        json!({ "rank": "3", "digits": [[1, true], [2, false]], "port": "6" })
    );
    let part = "reflected --radices 3,4 --lane 1/3 --fastest-first";
    let words = about("words", part, "");
    assert_eq!(Vec::from_iter(each(&words["rows"], "rank")), ["4", "5", "6", "7"]);
    assert_eq!(words["rows"][0]["digits"], json!([[1, false], [1, false]]));
    assert_eq!(words["rows"][1]["digits"], json!([[0, true], [1, false]]));
    assert_eq!(
        about("state", part, "5")["caption"],
        "The word is 0 1. Next, digit 1 goes from 1 to 2."
    );
    for kind in ["words", "plot", "state"] {
        assert!(
            ["3", "8"]
                .iter()
                .all(|rank| ask(kind, &format!("verilog {part}"), rank)["refusal"].is_array())
        );
    }
    assert!(
        texts(&about("plot", "reflected --radix 5 --digits 64 --count 7", ""))
            .contains(&"The other 62 digits do not move here.")
    );
}

#[test]
fn a_waveform_tells_words_apart_and_says_what_it_leaves_out() {
    let waves = about("waves", "permutations --digits 12", "");
    let all = texts(&waves);
    let words = all.iter().skip_while(|it| **it != "word").take_while(|it| **it != "changed");
    assert_eq!(std::collections::BTreeSet::from_iter(words.skip(1)).len(), 12, "{all:?}");
    let totals = about("waves", "reflected --radix 2 --digits 20 --total 8", "");
    let all = texts(&totals);
    assert!(
        all.contains(&"left out")
            && all.windows(5).any(|it| it == ["total", "00", "01", "03", "02"]),
        "{all:?}"
    );
    let unknown = |reset| {
        about("waves", &format!("bell --digits 3 --reset {reset}"), "")["pictures"][0]
            .to_string()
            .matches("<rect")
            .count()
    };
    assert_eq!(unknown("sync"), unknown("async") + 4);
}

#[test]
fn the_readme_has_the_jobs_of_the_page() {
    let rows = JOBS
        .iter()
        .map(|it| format!("| [{}](docs/{}) | `{}` |\n", it.label, it.manual, it.arguments));
    assert!(
        include_str!("../../README.md")
            .contains(&format!("| --- |\n{}\n", String::from_iter(rows)))
    );
    assert!(JOBS.iter().all(|job| {
        job.questions.iter().all(|it| job.arguments.contains(&format!("--{} ", it.flag)))
    }));
}

#[test]
fn each_option_that_is_wrong_is_refused_with_its_cause_and_its_mends() {
    let refusal =
        |arguments: &str| ask("source", &format!("verilog {arguments}"), "")["refusal"].take();
    for (arguments, flags) in [
        ("reflected --radices 0,2 --name 9x", "radices name"),
        ("reflected --radix 0 --digits 4 --name 9x", "radix name"),
        ("reflected --radix 0 --digits 0", "digits radix"),
        ("reflected --radix 0 --digits 4 --total 2000", "radix total"),
        ("reflected --radix 0 --digits 4 --xor", "radix xor"),
        ("bell --digits four --skip x --total y --xor --name 9x", "digits skip total name"),
        (
            "bell --digits 4 --algorithm x --name wire --mask --outer --skip 99",
            "algorithm name mask outer skip",
        ),
        ("bell --digits 4 --count 99", "count"),
        ("bell --digits 4 --max-blocks 0", "max-blocks"),
        ("combinations --n 0 --k 100", "n"),
        ("combinations --n 3 --k 5", "k"),
        ("growth --digits 4 --bound 1+", "bound"),
        ("growth --digits 4 --bound 1 --first 0", "first"),
    ] {
        let all = refusal(arguments);
        let blamed = all.as_array().unwrap().iter().map(|it| it["options"][0].as_str().unwrap());
        assert_eq!(Vec::from_iter(blamed).join(" "), flags, "{arguments}");
    }
    let outer = &refusal("reflected --radices 3,2 --outer")[0];
    assert_eq!(outer["cause"], "the outer step is reported beside the step itself");
    assert_eq!(outer["mends"], json!(["add --delta", "drop --outer"]));
    let table = &refusal("table --flips '000\n001\n111\n110'")[0];
    assert_eq!((&table["options"][0], &table["line"]), (&"flips".into(), &3.into()));
    assert!(ask("source", "list bell --digits 4", "")["refusal"].is_array());
    let obstacles = &about("facts", "reflected --radices 3,2", "")["obstacles"];
    assert!(obstacles["outer"]["mends"] == json!(["add --delta"]) && obstacles["delta"].is_null());
}

#[test]
fn a_tables_short_form_gives_its_words_whichever_way_they_are_written() {
    for order in ["", " --fastest-first"] {
        let typed = format!("table --flips '0110\n0111\n0011\n1011\n1001\n'{order}");
        let source = about("source", &typed, "");
        let short = format!("{}{order}", source["shape"].as_str().unwrap());
        assert_eq!(about("source", &short, "")["text"], source["text"]);
        assert_eq!(
            about("words", &short, "4")["rows"][0]["digits"],
            json!([[1, false], [0, false], [0, true], [1, false]])
        );
        let again = format!(
            "table --flips {}{order}",
            shlex::try_quote(source["text"].as_str().unwrap()).unwrap()
        );
        assert_eq!(about("source", &again, "")["text"], source["text"]);
    }
}

#[test]
fn a_figure_is_shown_only_for_the_core_that_was_measured_or_one_much_like_it() {
    let measured = |arguments: &str| {
        about("facts", &format!("reflected --radix 5 {arguments}"), "")["measured"].take()
    };
    let (exact, near) = (measured("--digits 64 --name walker"), measured("--digits 60"));
    assert_eq!((&exact["other_digits"], &near["other_digits"]), (&Value::Null, &json!(64)));
    let cell = format!(
        "| 64 × 5 | {} cells, {} MHz",
        exact["logic_cells"],
        exact["mhz"].as_f64().unwrap()
    );
    assert!(include_str!("../../synth/results.md").contains(&cell), "{cell}");
    assert!(measured("--digits 64 --device gowin")["chip"].as_str().unwrap().contains("Gowin"));
    for unlike in [
        "--digits 4",
        "--digits 64 --lanes 2",
        "--digits 32 --programmable",
        "--digits 64 --device xc7",
    ] {
        assert!(measured(unlike).is_null(), "{unlike}");
    }
}

#[test]
#[ignore = "needs Icarus and GHDL"]
fn an_instantiation_compiles_with_its_core_and_its_decoders() {
    use crate::target::Tool;
    let arguments =
        "reflected --radices 4,3 --encoding gray --decoder --pipelined-decoder --lanes 2 --axis";
    let [verilog, vhdl] = ["verilog", "vhdl"].map(|verb| {
        let part = |kind, key: &str| {
            ask(kind, &format!("{verb} {arguments}"), "")["ok"][key].as_str().unwrap().to_string()
        };
        (part("source", "text"), part("facts", "instantiation"))
    });
    let workspace = crate::flow::Workspace::new().unwrap();
    workspace
        .write(
            "top.v",
            format!("{}module top (input aclk, aresetn);\n{}endmodule\n", verilog.0, verilog.1),
        )
        .unwrap();
    assert_eq!(workspace.run(Tool::IVERILOG, &["-Wimplicit", "-Wportbind", "top.v"]).unwrap(), "");
    let top = "library ieee; use ieee.std_logic_1164.all;\nentity top is port (aclk, aresetn : std_logic); end;\narchitecture own of top is";
    workspace
        .write(
            "top.vhd",
            format!("{}{top}\n{}end;\n", vhdl.0, vhdl.1.replace("-- After begin:", "begin")),
        )
        .unwrap();
    assert_eq!(workspace.run(Tool::GHDL, &["-s", "top.vhd"]).unwrap(), "");
    assert_eq!(verilog.1.matches("_0 (").count(), 3);
}
