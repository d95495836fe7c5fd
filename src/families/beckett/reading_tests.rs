//! Files of codes in many layouts: each right one is read, and each broken one is caught.

use super::shape::{Rule, spell_flips};
use crate::Error;
use crate::code::{Code, spell};

const FIVE: &str = "01020132010432104342132340412304";
const OTHER: &str = "01020312403024041232414013234013";

fn read_codes(rule: Rule, text: impl AsRef<[u8]>) -> Result<Vec<(usize, Vec<u8>)>, Error> {
    let mut codes = vec![];
    crate::families::beckett::reading::read_codes(
        rule,
        text.as_ref(),
        &Default::default(),
        |code| codes.push(code),
    )
    .map(|_| codes)
}

fn bits(rule: Rule, text: &str) -> Vec<usize> {
    let reading = read_codes(rule, text).unwrap_or_else(|error| panic!("{text}: {error}"));
    reading.into_iter().map(|code| code.0).collect()
}

fn fault(rule: Rule, text: &str) -> String {
    match read_codes(rule, text) {
        Err(Error::Check(fault)) => fault,
        other => panic!("{text:.80}: {other:?}"),
    }
}

fn numbered(items: &[String], first: usize, line: impl Fn(usize, &str) -> String) -> String {
    (first..).zip(items).map(|(row, item)| line(row, item) + "\n").collect()
}

/// The code that makes these flips, right or not, as people save it.
fn layouts(flips: &str) -> Vec<String> {
    let each: Vec<String> = flips.chars().map(String::from).collect();
    let from_one: Vec<String> = flips.bytes().map(|bit| (bit - b'0' + 1).to_string()).collect();
    let values: Vec<usize> = flips
        .bytes()
        .scan(0, |word, bit| Some(std::mem::replace(word, *word ^ 1 << (bit - b'0'))))
        .collect();
    let spelt = |spell: fn(&usize) -> String| values.iter().map(spell).collect::<Vec<_>>();
    let (words, bare) = (spelt(|word| format!("{word:05b}")), spelt(|word| format!("{word:b}")));
    let apart = |word: &str| word.chars().map(String::from).collect::<Vec<_>>().join(",");
    let bit_lists =
        Vec::from_iter(values.iter().map(|word| [4, 3, 2, 1, 0].map(|bit| word >> bit & 1)));
    vec![
        format!("# five\n\n{flips} // bits"),
        format!("\u{feff}[{}]\r\n", each.join(", ")),
        format!("flips = [{}]", each.join(", ")),
        format!(
            "/* 5 bits,\n 32 steps */\nstatic const uint8_t flips[32] = {{{},\n  {}}};",
            each[..3].join(", "),
            each[3..].join(", ")
        ),
        format!("A Beckett-Gray code of 5 bits\nFound on 2024-03-01\n\n{flips}."),
        format!("bits: 5\nlength: 32\nflips: {flips}"),
        format!("Code 1: {flips} (5 bits)"),
        format!("{{\"bits\": 5, \"flips\": \"{flips}\"}}"),
        format!("{}\n{}", &flips[..20], &flips[20..]),
        format!("{}\n{}", &flips[..30], &flips[30..]),
        each.join("\n"),
        each.join("\n\n"),
        each.join(" -> "),
        each.join(".0, ") + ".0",
        from_one.join(" "),
        from_one.join("\r\n"),
        format!("step\tbit\n{}", numbered(&each, 1, |row, bit| format!("{row}\t{bit}"))),
        numbered(&each, 1, |row, bit| format!("step {row}: flip bit {bit}")),
        words.join("\r\n"),
        words.join("\n") + "\n00000",
        format!("['{}']", words.join("', '")),
        words.chunks(8).map(|line| line.join(" ") + "\n").collect(),
        [&words[7..], &words[..7]].concat().join("\n"),
        [&words[7..], &words[..8]].concat().join(" "),
        format!("0b{}", bare.join("\n0b")),
        format!("5'b{}", words.join(",\n5'b")),
        numbered(&words, 1, |row, word| format!("{row}. {word}")),
        numbered(&words, 0, |row, word| format!("{row}) {word}")),
        format!("step,word\n{}", numbered(&bare, 0, |row, word| format!("{row},{word}"))),
        format!("word,step\n{}", numbered(&bare, 0, |row, word| format!("{word},{row}"))),
        numbered(&each, 1, |row, bit| format!("{bit}\t{row}")),
        format!(
            "| step | word |\n|---|---|\n{}",
            numbered(&words, 0, |row, word| format!("| {row} | {word} |"))
        ),
        format!(
            "step,b4,b3,b2,b1,b0\n{}",
            numbered(&words, 0, |row, word| format!("{row},{}", apart(word)))
        ),
        format!(
            "step;word;flip\n{}",
            numbered(&words, 0, |row, word| format!("{row};{word};{}", each[row]))
        ),
        spelt(|word| word.to_string()).join(" "),
        spelt(|word| format!("{word:#04x}")).join(", "),
        format!("{bit_lists:?}"),
        format!("{bit_lists:#?}"),
        format!("array({bit_lists:?}, dtype=uint8)").replace("], ", "],\n       "),
        format!("{bit_lists:?}").replace('[', "{").replace(']', "}"),
        format!(
            "sep=,\n,0,1,2,3,4\n{}",
            numbered(&words, 0, |row, word| format!("{row},{}", apart(word)))
        ),
        numbered(&each, 0, |_, bit| format!("{bit}.000000000000000000e+00")),
        (0..5)
            .map(|bit| {
                String::from_iter(values.iter().map(|it| (it >> bit & 1).to_string())) + "\n"
            })
            .collect(),
        (0..8)
            .map(|row| Vec::from_iter(words[row..].iter().step_by(8).cloned()).join("   ") + "\n")
            .collect(),
        (0..8)
            .map(|row| {
                String::from_iter(
                    (row..words.len()).step_by(8).map(|at| format!("| {at} | {} ", words[at])),
                ) + "|\n+---+\n"
            })
            .collect(),
        format!("Flips: {flips}\nWords:\n{}", words.join("\n")),
    ]
}

#[test]
fn a_right_code_is_read_in_every_layout() {
    let flips: Vec<u8> = FIVE.bytes().map(|bit| bit - b'0').collect();
    let is_right =
        |bytes: &[u8]| read_codes(Rule::Beckett, bytes).is_ok_and(|it| it == [(5, flips.clone())]);
    let misread = layouts(FIVE).into_iter().filter(|text| {
        let marked = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'));
        !is_right(text.as_bytes())
            || !is_right(&Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes)))
    });
    assert_none(misread);
}

/// Shows each of some texts with what it is read as.
fn assert_none(texts: impl Iterator<Item = String>) {
    let told = String::from_iter(texts.map(|text| {
        format!(
            "{:.80?}: {:?}\n",
            text.chars().take(70).collect::<String>(),
            read_codes(Rule::Beckett, &text).map(|it| it.len())
        )
    }));
    assert!(told.is_empty(), "\n{told}");
}

#[test]
fn a_broken_code_is_caught_in_every_layout() {
    let reflected: String =
        (1..=32u32).map(|step| step.trailing_zeros().min(4).to_string()).collect();
    let swapped = [&FIVE[..14], &FIVE[15..16], &FIVE[14..15], &FIVE[16..]].concat();
    let broken = [&reflected, &swapped, &FIVE[..31], &FIVE.replacen("432", "402", 1)];
    let is_caught = |text: &String| matches!(read_codes(Rule::Beckett, text), Err(Error::Check(it)) if it.contains("step"));
    assert_none(broken.into_iter().flat_map(layouts).filter(|text| !is_caught(text)));
    layouts(&reflected).iter().for_each(|text| assert_eq!(bits(Rule::Cycles, text), [5]));
}

#[test]
fn a_file_may_have_several_codes_and_each_is_checked() {
    let wrapped = |flips: &str| format!("{}\n{}\n", &flips[..16], &flips[16..]);
    let words = |flips: &str| {
        let code = Code::beckett(&flips.bytes().map(|bit| bit - b'0').collect::<Vec<_>>()).unwrap();
        code.order().definition().iter().map(|word| spell(word, "") + "\n").collect::<String>()
    };
    for text in [
        format!("1. {FIVE}\n2. {OTHER}"),
        format!("Code 1\n{}Code 2\n{}", wrapped(FIVE), wrapped(OTHER)),
        wrapped(FIVE) + &wrapped(OTHER),
        format!("{FIVE} {OTHER}"),
        words(FIVE) + "\n" + &words(OTHER),
    ] {
        assert_eq!(bits(Rule::Beckett, &text), [5, 5]);
        let last = if text.starts_with("00000") { 5 } else { 1 };
        fault(Rule::Beckett, &text.trim_end()[..text.trim_end().len() - last]);
    }
    assert_eq!(bits(Rule::Cycles, "0101\n1010\n00"), [2, 2, 1]);
    assert_eq!(bits(Rule::Cycles, "00\n01\n11\n10"), [2]);
    fault(Rule::Beckett, &FIVE.repeat(2));
}

#[test]
fn damaged_lines_are_refused() {
    let damaged = format!("{FIVE}\n{}", OTHER.replacen('1', "l", 1));
    for (text, phrase) in [(&*damaged, "line 2: 0l020"), ("A title", "no code")] {
        assert!(
            matches!(read_codes(Rule::Beckett, text), Err(Error::Input(cause)) if cause.contains(phrase)),
            "{text}"
        );
    }
}

#[test]
fn a_code_is_not_called_broken_over_data_that_cannot_be_read() {
    let all = layouts(FIVE);
    let layout = |start: &str| all.iter().find(|text| text.starts_with(start)).unwrap();
    for (text, phrase) in [
        (layout("00000\r").replace("00110", "n/a"), "line 5: n/a"),
        (layout("00000\r").replace("00110", "00210"), "line 5: 00210"),
        (layout("00000\r").replace("00110", "0110"), "line 5: 0110"),
        (layout("step,b4").replace("4,0,0,1", "4,0,#N/A,1"), "line 6: #N/A"),
        ("NaN,0,0\n0,0,1\n0,1,1\n0,1,0".into(), "line 1: NaN"),
        (layout("flips = [").replacen("3, 2", "None, 2", 1), "line 1: None"),
        (layout("flips = [").replacen("3, 2", "..., 2", 1), "line 1: ..."),
        (layout("0\n1\n0\n2").replacen('3', "2.5", 1), "line 7"),
        ("1987,17,250\n1988,19,3".into(), "line 1"),
    ] {
        let read = read_codes(Rule::Beckett, &text);
        assert!(
            matches!(&read, Err(Error::Input(cause)) if cause.contains(phrase)),
            "{text}: {read:?}"
        );
    }
}

#[test]
fn a_listing_of_any_length_is_read_and_any_other_long_file_is_refused() {
    let listing = format!("{FIVE}\n").repeat(510_000);
    assert_eq!(read_codes(Rule::Beckett, &listing).unwrap().len(), 510_000);
    assert!(fault(Rule::Beckett, &(listing + "01020102")).starts_with("line 510001: step 7"));
    let error = read_codes(Rule::Beckett, "0 1 0 1\n".repeat(2_100_000)).unwrap_err();
    assert!(matches!(error, Error::Input(cause) if cause.contains("16 MiB")));
}

#[test]
fn the_first_step_that_breaks_a_rule_is_named() {
    assert!(
        fault(Rule::Beckett, "0101\n01020102")
            .starts_with("line 2: step 7 clears bit 0, but bit 2")
    );
    assert!(fault(Rule::Cycles, "0110").contains("step 3 returns to 01"));
    assert!(fault(Rule::Cycles, "01021012").contains("step 8 ends at"));
    assert!(fault(Rule::Cycles, "01020").contains("step 6 is missing"));
    assert!(fault(Rule::Paths, "000\n001\n111").contains("step 2 changes 2 bits"));
}

#[test]
fn flips_past_9_are_letters_or_stand_apart() {
    for wide in [11, 12] {
        let flips: Vec<u8> =
            (1..=1u32 << wide).map(|step| step.trailing_zeros().min(wide - 1) as u8).collect();
        let mut broken = flips.clone();
        broken[1023] = 9;
        let layouts = |flips: &[u8]| {
            let from_one: Vec<u8> = flips.iter().map(|bit| bit + 1).collect();
            let wrapped = |width| {
                flips.chunks(width).map(|line| spell_flips(line) + "\n").collect::<String>()
            };
            let word = |word: &mut u32, bit: &u8| {
                Some(format!("{:012b}\n", std::mem::replace(word, *word ^ 1 << bit)))
            };
            let words =
                flips.iter().scan(0, word).map(|word| word[12 - wide as usize..].to_string());
            [
                spell_flips(flips),
                format!("A code of {wide} bits\n{}", wrapped(73).to_uppercase()),
                wrapped(1022),
                wrapped(1),
                wrapped(16).chars().flat_map(|flip| [flip, ' ']).collect(),
                spell_flips(&from_one),
                format!("flips = {flips:?}"),
                from_one.iter().map(|bit| format!("{bit}\n")).collect(),
                words.collect(),
            ]
        };
        for text in layouts(&flips) {
            assert_eq!(read_codes(Rule::Cycles, &text).unwrap(), [(wide as usize, flips.clone())]);
            assert!(fault(Rule::Beckett, &text).contains("step 7 clears"));
        }
        assert!(layouts(&broken).iter().all(|text| fault(Rule::Cycles, text).contains("step")));
    }
}

#[test]
fn an_empty_cell_is_bad_input_and_no_verdict() {
    let words = Code::beckett(&Vec::from_iter(FIVE.bytes().map(|bit| bit - b'0')))
        .unwrap()
        .order()
        .definition();
    let rows = Vec::from_iter(words.iter().map(|word| spell(word, ",")));
    assert_eq!(bits(Rule::Beckett, &numbered(&rows, 0, |_, row| format!(",{row}"))), [5]);
    let emptied: [fn(usize, &str) -> String; 2] = [
        |line, row| row[usize::from(line == 1)..].into(),
        |line, row| format!("{}{}", &row[..2], &row[2 + usize::from(line == 1)..]),
    ];
    for empty in emptied {
        let refused = read_codes(Rule::Beckett, numbered(&rows, 1, empty));
        assert!(
            matches!(refused, Err(Error::Input(text)) if text.contains("line 1: a cell is empty"))
        );
    }
}
