//! What the program prints can be given back to it, and what it is asked for is what it writes.

mod common;

use common::{Folder, fails, printed};

fn with_input(folder: &Folder, arguments: &str, input: impl AsRef<[u8]>) -> std::process::Command {
    folder.write("input", input);
    let mut command = folder.loopless(arguments);
    command.stdin(std::fs::File::open(folder.path("input")).unwrap());
    command
}

#[test]
fn rank_reads_every_format_that_holds_a_whole_word() {
    let (folder, digits) = (Folder::new(), "words compact csv hex jsonl");
    for (shape, formats) in [
        ("reflected --radices 6,3,5", digits),
        ("reflected --radices 6,3,5 --encoding gray --wrap", digits),
        ("reflected --radices 12,11 --fastest-first", "words csv hex jsonl"),
        ("fully-growing --digits 2 --max 3", "words hex jsonl"),
        ("fully-growing --digits 2 --max 3 --encoding gray", digits),
        ("permutations --digits 4", digits),
        ("bell --digits 5", "partition"),
        ("bell --digits 11 --max-blocks 2", "partition"),
        ("catalan --digits 4 --k 3", "tree"),
        ("combinations --n 7 --k 3", "mask"),
        ("combinations --n 7 --k 3 --fastest-first", "mask"),
    ] {
        for arguments in formats.split(' ').map(|format| format!("{shape} --format {format}")) {
            let words = folder.run(&format!("list {arguments}"));
            let ranks: String =
                (0..words.lines().count()).map(|rank| format!("{rank}\n")).collect();
            assert_eq!(
                printed(&mut with_input(&folder, &format!("rank {arguments}"), &words)),
                ranks,
                "{arguments}"
            );
            let word = folder.run(&format!("unrank {arguments} --rank 17"));
            assert_eq!(
                printed(folder.loopless(&format!("rank {arguments} --word")).arg(word.trim())),
                "17\n"
            );
        }
    }
}

#[test]
fn rank_takes_saved_text_and_names_a_bad_line() {
    let (folder, rank) = (Folder::new(), "rank bell --digits 3 --format partition");
    let text = "\u{feff}{2} {3,1}\r\n\r\n1 2|3\r\n;;\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(printed(&mut with_input(&folder, rank, bytes)), "4\n1\n");
    }
    fails(&mut with_input(&folder, rank, "{1,2,3}\n\n{1,2}\n"), 2, &["line 3", "3 is in no block"]);
    fails(&mut with_input(&folder, rank, ""), 2, &["no word"]);
    for (arguments, phrase) in [
        ("catalan --digits 2 --format tree --word '(.(..)'", "no tree"),
        ("catalan --digits 2 --format tree --word '.((..)'", "no tree"),
        ("combinations --n 4 --k 2 --format mask --word 0111", "2 are 1"),
        ("reflected --radices 3,3 --format hex --word 1f", "4 bits"),
        ("reflected --radices 3,3 --encoding gray --word 02", "decoded"),
        ("reflected --radices 3,3 --format changes --word 00", "not a whole word"),
    ] {
        fails(&mut folder.loopless(&format!("rank {arguments}")), 2, &[phrase]);
    }
}

#[test]
fn rank_reads_words_as_programs_print_them() {
    let (folder, rank) = (Folder::new(), "rank reflected --radix 2 --digits 4");
    for text in [
        "0 1 1 0\n1;1;0;0\n\"1\",\"0\",\"0\",\"0\"",
        "{0, 1, 1, 0}\n{1, 1, 0, 0}\n{1, 0, 0, 0}",
        "[[0, 1, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0]]",
        "[\n [\n  0,\n  1,\n  1,\n  0\n ],\n [1, 1,\n 0, 0], [1, 0, 0, 0]\n]",
        "array([[0., 1., 1., 0.],\n       [1., 1., 0., 0.],\n       [1., 0., 0., 0.]],\n  dtype=float32)",
        "0b110\n4'b1100\n4'b10_00",
        "['0110', '1100',\n '1000']",
        "Three words\nsep=,\n\na,b,c,d\n0.0,1.0,1e+00,0E+00\n1,1,0,0\n1,0,0,0",
        ",0,1,2,3\n0,0,1,1,0\n1,1,1,0,0\n2,1,0,0,0",
        "0,1,2,3\n0,1,1,0\n1,1,0,0\n1,0,0,0",
        "d,c,b,a,note\n0,1,1,0,ok\n1,1,0,0\n1,0,0,0,\"two, words\"",
        "| n | word |\n|---|------|\n| 1 | 0110 |\n| 2 | 1100 |\n| 3 | 1000 |",
        "word = 0110\nword = 1100 // next\nword: 1000",
    ] {
        assert_eq!(printed(&mut with_input(&folder, rank, text)), "4\n8\n15\n", "{text}");
    }
    for (text, phrase) in [
        ("0110\nn/a\n1000", "line 2: n/a"),
        ("from,to\n0110,1100\n1100,1000", "give --column from or --column to"),
        ("0,1,1,0\n1,NaN,0,0", "line 2: NaN"),
        ("0110\n1100\n1 0.5 0 0", "line 3"),
        ("0 0 1 1 0\n1 1 1 0 0", "5 digits"),
        ("5'b10110", "4 bits"),
    ] {
        fails(&mut with_input(&folder, rank, text), 2, &[phrase]);
    }
}

#[test]
fn rank_says_how_words_would_fit() {
    let folder = Folder::new();
    for (shape, text, phrase) in [
        ("combinations --n 6 --k 3", "0 1 2\n1 3 5", "fit with --fastest-first"),
        ("combinations --n 6 --k 3 --fastest-first", "2 1 0", "fit without --fastest-first"),
        ("permutations --digits 3", "1 2 3\n3 1 2", "counted from 1"),
        ("combinations --n 6 --k 3", "4 5 6", "mirrored"),
    ] {
        fails(&mut with_input(&folder, &format!("rank {shape}"), text), 2, &["line 1", phrase]);
    }
}

#[test]
#[cfg(unix)]
fn every_verb_refuses_an_endless_file() {
    let folder = Folder::new();
    for arguments in [
        "search check beckett /dev/zero",
        "search merge /dev/zero",
        "search count cycles --bits 3 --checkpoint /dev/zero",
        "list beckett --flips @/dev/zero",
        "prove --file /dev/zero",
        "flash /dev/zero",
        "fusesoc /dev/zero",
        "rank bell --digits 3",
    ] {
        fails(folder.loopless(arguments).stdin(std::fs::File::open("/dev/zero").unwrap()), 2, &[]);
    }
}

#[test]
fn a_gray_list_shows_one_wire_toggling_all_the_way_round() {
    let list =
        Folder::new().run("list reflected --radices 6,5 --encoding gray --wrap --format hex");
    let words: Vec<u32> = list.lines().map(|hex| u32::from_str_radix(hex, 16).unwrap()).collect();
    assert_eq!(words.len(), 30);
    assert!((0..30).all(|i| (words[i] ^ words[(i + 1) % 30]).is_power_of_two()));
}

#[test]
fn flips_come_from_a_file_and_check_says_how_it_read_one() {
    let folder = Folder::new();
    folder.write("code.txt", "Two bits\n0b00\n0b10\n0b11\n0b01\n");
    assert_eq!(folder.run("list beckett --flips @code.txt --format compact"), "00\n10\n11\n01\n");
    fails(
        &mut folder.loopless("search check beckett code.txt"),
        0,
        &["read words from lines 2 to 5", "ok: 1 code"],
    );
    fails(&mut folder.loopless("list beckett --flips @missing.txt"), 2, &["missing.txt"]);
}

#[test]
fn a_file_is_never_given_the_name_of_another_format() {
    let folder = Folder::new();
    for (arguments, phrase) in [
        ("plot bell --digits 3 -o x.PNG", ".svg"),
        ("verilog bell --digits 3 -o x.vhd", "loopless vhdl"),
        ("vhdl bell --digits 3 -o x.v", ".vhd"),
        ("sim bell --digits 3 --vcd x.fst", ".vcd"),
        ("list bell --digits 3 -o x.txt.gz", "compress"),
    ] {
        fails(&mut folder.loopless(arguments), 2, &[phrase]);
    }
    assert_eq!(folder.files(), 0);
}

#[test]
fn help_for_a_code_shows_only_its_own_shape_flags() {
    let (own, all) = (Folder::new().run("count bell --help"), Folder::new().run("count --help"));
    assert!(
        own.contains("--max-blocks") && !own.contains("--radices") && !own.contains("catalan"),
        "{own}"
    );
    assert!(all.contains("(--digits --max-blocks)") && !all.contains("--radices <"), "{all}");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs script, from util-linux"]
fn progress_is_shown_only_on_a_terminal() {
    let (folder, list) = (Folder::new(), "list reflected --radix 5 --digits 8 -o words.txt");
    assert!(folder.loopless(list).output().unwrap().stderr.is_empty());
    let mut terminal = folder.program("script", "/dev/null -qec");
    let shown =
        printed(terminal.arg(format!("'{}' {list}", common::LOOPLESS)).env("TERM", "xterm"));
    assert!(shown.contains("writing words") && shown.contains("390,625"), "{shown}");
}
