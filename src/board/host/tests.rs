//! The host's lines, messages and values, with no board. `tests/running.rs` has it talk to one.

use super::messages::message;
use super::reports::{Report, with_check};
use super::{Input, Problem};
use crate::board::crc::{START, step};
use crate::board::protocol::{END, Order};
use crate::circuit::cells::Vector;

/// Every way to drop, double or change one byte, and to drop or double it wherever it stands.
fn damaged(whole: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let each = (0..whole.len()).flat_map(move |at| {
        let with = move |bytes: &[u8]| [&whole[..at], bytes, &whole[at + 1..]].concat();
        let others = (1..=255).map(move |bits| with(&[whole[at] ^ bits]));
        let everywhere = whole.iter().copied().filter(|&byte| byte != whole[at]).collect();
        [with(&[]), with(&[whole[at]; 2]), everywhere].into_iter().chain(others)
    });
    each.filter(move |it| it != whole)
}

#[test]
fn a_line_gives_its_values_and_no_damaged_line_gives_any() {
    let line = with_check(b"clocks=00000001f4 a=b=036 c=6'sh3d d=8'sh7f #s305");
    let report = Report::parse(&line).unwrap();
    let values = [("clocks", 500), ("a=b", 54), ("c", -3), ("d", 127)];
    assert_eq!(
        (report.values(), report.count),
        (values.map(|(name, it)| (name, it.into())).into(), 5)
    );
    assert_eq!(damaged(&line).filter(|it| Report::parse(it).is_some()).count(), 0);
}

#[test]
fn only_a_whole_message_brings_the_crc_to_zero() {
    let passes = |bytes: &[u8]| {
        let bits = bytes.iter().flat_map(|byte| (1..8).map(move |at| byte >> at & 1 == 1));
        bytes.iter().all(|byte| byte & 1 == 0) && bits.fold(START, step) == 0
    };
    for width in 0..16 {
        let whole = message(Order::Row, 130, &Vector::new(width, 0x5a5a));
        let [END, body @ .., END] = &whole[..] else { panic!("{whole:?} has no ends") };
        assert!(passes(body) && !damaged(body).any(|it| passes(&it)), "{width} bits");
    }
}

/// For the inputs `index` of 4 bits and `value` of 8 signed ones: each row as a number, or the refusal.
fn rows(settings: &str, file: Option<&[u8]>) -> Result<Vec<usize>, String> {
    let inputs = [("index", 4, false), ("value", 8, true)];
    let inputs =
        inputs.map(|(name, width, is_signed)| Input { name: name.into(), width, is_signed });
    let settings = settings.split_whitespace().filter_map(|it| it.split_once('='));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rows.csv");
    std::fs::write(&path, file.unwrap_or_default()).unwrap();
    let problem =
        Problem::new(settings.map(|(a, b)| (a.into(), b.into())).collect(), file.map(|_| &*path));
    let rows = problem.and_then(|it| it.rows(&inputs)).map_err(|error| error.to_string())?;
    Ok(rows.iter().map(Vector::index).collect())
}

#[test]
fn a_file_gives_the_same_rows_however_a_spreadsheet_has_saved_it() {
    let utf16 =
        "\u{feff}index\tvalue\r\n1\t-2\r\n15\t100\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    for file in [
        &b"index,value\n1,-2\n15,100"[..],
        b"\xef\xbb\xbfvalue;index\r\n-2;1\r\n100;15\r\n;\r\n",
        b"The value of each index,\n\n\"Index\",\"Value\"\n\"1\",\"-2.0\"\n0xf, +100\n",
        b"sep=;\n;index;value\n;TRUE;-2,00\n;2^4-1;10^2\n",
        &Vec::from_iter(utf16),
    ] {
        assert_eq!(rows("", Some(file)), Ok(vec![0x1fe, 0xf64]), "{}", file.escape_ascii());
    }
    assert_eq!(rows("index=3", Some(b"value\n1\n-128\n")), Ok(vec![0x301, 0x380]));
    assert_eq!(rows("value=-1 index=0b11", None), Ok(vec![0x3ff]));
}

#[test]
fn a_bad_value_is_refused_with_its_place_and_its_cause() {
    for (settings, file, phrase) in [
        ("index=1 value=1 other=1", None, "other, which is no input. The inputs are index, value"),
        ("index=1", None, "no value is given for value"),
        ("index=16 value=0", None, "give 0 to 15"),
        ("index=-1 value=0", None, "declare the port signed"),
        ("index=1 value=128", None, "give -128 to 127"),
        ("index=1 index=1", None, "twice"),
        ("index=1", Some("index,value\n1,1\n"), "by --set and in"),
        ("", Some("1,1\n2,2\n"), "no header"),
        ("", Some(""), "no header"),
        ("", Some("index,value\n"), "no rows"),
        ("", Some("index,value,note\n1,1,a\n"), "line 1: the column note is no input"),
        ("", Some("index,value,index\n1,1,1\n"), "two columns"),
        ("", Some("index,value\n1,1\n2,\n"), "line 3: value has no value"),
        (
            "",
            Some("index,value\n1,1\n2,1,000\n"),
            "line 3: \"000\" stands in a column with no name",
        ),
        ("", Some("index;value\n1;1.000\n"), "line 2: \"1.000\" is no value"),
        ("", Some("index,value\n1,1.2E+01\n"), "line 2"),
        ("", Some("index,value\n1,12-01\n"), "one whole number"),
        ("", Some("index,value\n1,#REF!\n"), "line 2"),
    ] {
        let refusal = rows(settings, file.map(str::as_bytes)).unwrap_err();
        assert!(refusal.contains(phrase), "{settings} {file:?}: {refusal}");
    }
}
