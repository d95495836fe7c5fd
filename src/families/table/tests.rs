//! Tables as people publish them, and those that are no codes.

use proptest::prelude::*;

use super::descriptor::CODE;
use super::samples::reflected;
use crate::Code;
use crate::families::flags::Given;

/// The code that `table --flips TEXT OPTIONS` gives, or the refusal.
pub(super) fn read(text: &str, options: &str) -> Result<Code, String> {
    let words = Vec::from_iter(options.split_whitespace());
    let flag = |typed: &str| CODE.flags.iter().find(|it| typed[2..] == *it.name).unwrap().name;
    let pairs = words.chunks(2).map(|pair| (flag(pair[0]), pair[1])).chain([("flips", text)]);
    let values = pairs.map(|(flag, value)| (flag, vec![value.into()])).collect();
    CODE.code(Given { values, ..Given::default() }).map_err(|error| error.to_string())
}

fn shown(text: &str, options: &str) -> String {
    read(text, options).map_or_else(|error| error, |code| code.arguments)
}

#[test]
fn a_whole_cycle_is_read_in_every_spelling() {
    let spellings = [
        "01020102",
        "0102010\n",
        "0,1,0,2,0,1,0,2",
        "0102\n0102\n",
        "0 1 0 2\n0 1 0 2\n",
        "# three bits\r\n0, 1, 0, 2,\r\n0, 1, 0, 2\r\n",
        "flips = [0, 1, 0, 2, 0, 1, 0, 2]\n",
        "0\n1\n0\n2\n0\n1\n0\n2\n",
        "n,length,actions\n3,7,0 1 0 2 0 1 0\n",
        "000\n001\n011\n010\n110\n111\n101\n100\n000\n",
        "0 1 11 10 110 111 101 100\n",
        "0,1,3,2,6,7,5,4",
        "const uint8_t ring[8] = {0U, 1U, 3U, 2U, 6U, 7U, 5U, 4U};",
        "0x0 0x1 0x3 0x2 0x6 0x7 0x5 0x4\n",
        "3'b000, 3'b001, 3'b011, 3'b010, 3'b110, 3'b111, 3'b101, 3'b100\n",
        "rank,word,note\n0,000,home\n1,001\n2,011\n3,010\n4,110\n5,111\n6,101\n7,100\n",
        "word;weight\n000;0\n001;1\n011;2\n010;1\n110;2\n111;3\n101;2\n100;1\n",
        "|Turn|A|B|C|\n|-|-|-|-|\n|0|0|0|0|\n|1/8|0|0|1|\n|1/4|0|1|1|\n|3/8|0|1|0|\n|1/2|1|1|0|\n|5/8|1|1|1|\n|3/4|1|0|1|\n|7/8|1|0|0|\n|1|0|0|0|",
        "0 0 0\n0 0 1\n0 1 1\n0 1 0\n1 1 0\n1 1 1\n1 0 1\n1 0 0\n",
        "01100110\n00111100\n00001111\n",
        "track,0,1,2,3,4,5,6,7\nbit2,0,0,0,0,1,1,1,1\nbit1,0,0,1,1,1,1,0,0\nbit0,0,1,1,0,0,1,1,0\n",
        "000 110\n001 111\n011 101\n010 100\n",
    ];
    let misread = spellings
        .iter()
        .map(|text| (text, shown(text, "")))
        .filter(|it| it.1 != "--flips 01020102");
    assert_eq!(Vec::from_iter(misread), []);
}

#[test]
fn a_path_keeps_its_first_word_and_its_width() {
    assert_eq!(shown("00110\n00111\n00101\n", ""), "--flips 01 --first 00110");
    assert_eq!(shown("0C\n0D\n0F\n0E\n0A\n", ""), "--flips 0102 --first 1100");
    assert_eq!(shown("0,1,2,3,4,5,6,7,8,9,a,0,1", ""), "--flips 0123456789a01");
    assert_eq!(shown("1e0\n", ""), "--flips 1e0");
    let longest = reflected(16);
    let words = String::from_iter(longest.words().map(|word| crate::code::spell(&word, "") + "\n"));
    let said = read(&words, "").unwrap().reading.unwrap();
    assert_eq!(said, "read 65536 words of 16 bits from lines 1 to 65536");
    assert_eq!(longest.to_string().parse::<Code>().unwrap(), longest);
}

#[test]
fn a_cores_own_file_gives_its_code() {
    for code in [super::descriptor::single_track(0).unwrap(), reflected(9)] {
        let core = crate::Core::new(&code, &Default::default()).unwrap();
        for text in [core.verilog(), core.vhdl().unwrap()] {
            assert_eq!(read(&text, ""), Ok(code.clone()));
        }
    }
}

#[test]
fn a_text_that_can_mean_two_codes_is_refused_with_the_options_that_pick_one() {
    let truth = "B1,B0,G1,G0\n0,0,0,0\n0,1,0,1\n1,0,1,1\n1,1,1,0";
    let cases = [
        ("1,2,1,3,1,2,1,3", "--first 000", "01020102"),
        ("1,2,1,3", "--read-as flips", "1213 --first 0000"),
        ("0,7,3,4,1,6,2,5", "--read-as flips", "07341625"),
        ("0,1,3", "--read-as words", "01"),
        ("0\n40\n44\n4\n14\n15", "--base 16", "62640"),
        ("a,b\n00,00\n01,10\n11,11\n10,01", "--column b", "1010"),
        ("b0,b1\n0,0\n1,0\n1,1\n0,1", "--column b1-b0", "0101"),
        (truth, "--column G1-G0", "0101"),
        ("8 positions\n0\n1\n3", "--column 1", "301 --first 1000"),
    ];
    for (text, option, flips) in cases {
        let refusal = read(text, "").unwrap_err();
        assert!(refusal.contains(option), "{text}: {refusal}");
        assert_eq!(shown(text, option), format!("--flips {flips}"), "{text}");
    }
}

#[test]
fn what_is_no_code_is_refused_with_its_line_and_its_cell() {
    let too_long =
        String::from_iter((0..65_537).map(|rank| format!("{}\n", crate::binary_to_gray(rank))));
    let cases = [
        ("000\n001\n# note\n010\n110\n", "line 4: 010 differs in 2 bits from 001 on line 2"),
        ("000\n001\n011\n001\n101\n", "line 4: 001 repeats the word on line 2"),
        ("0\n1\n3\n2\n6\n7\n4\n5\n", "line 7: 4 differs in 2 bits from 7"),
        ("0\n1\n3\n2\n6\n3\n5\n4\n", "line 6: 3 repeats"),
        ("0102\n0110\n", "line 2: step 7 returns to the word of rank 5"),
        ("n,code\n0,O00\n1,001\n2,011", "line 2: O00 is not binary"),
        ("000\n001\n#REF!\n010\n", "line 3: #REF!"),
        ("a[4] = {0, 1, 3, 2};\nb[4] = {6, 7, 5, 4};", "line 2"),
        ("hello\n", "there is no code"),
        (&too_long, "line 65537: the code goes past the limit"),
    ];
    for (text, phrase) in cases {
        assert!(shown(text, "").contains(phrase), "{text:.60}: {}", shown(text, ""));
    }
    let refusal = |text: &str| text.parse::<Code>().unwrap_err().to_string();
    assert!(refusal("table --flips 013 --first 010").contains("only 3 bits"));
    assert!(refusal("table --flips 01 --first 2").contains("in binary"));
    assert!(super::descriptor::single_track(0).unwrap().rank(&[0; 5]).is_err());
}

proptest! {
    #[test]
    fn what_a_code_displays_is_read_as_that_code(text in "[01]{0,5}([0-9a ,;\n\\[\\]x-]|[01]{3}\n){0,40}", option in "|--read-as flips") {
        if let Ok(code) = read(&text, &option) {
            assert_eq!(code.to_string().parse::<Code>().unwrap(), code);
            let (flips, first) = code.arguments["--flips ".len()..].split_once(' ').unwrap_or((&code.arguments["--flips ".len()..], ""));
            assert_eq!(read(flips, first).unwrap(), code);
        }
    }
}
