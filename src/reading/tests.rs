//! Texts as cells.

use super::*;

/// Each row as its cells, with `|` between rows.
fn rows(text: impl AsRef<[u8]>) -> String {
    let rows = Pieces::new(text.as_ref()).next(1 << 20).unwrap().unwrap().rows(99).unwrap();
    let own = Sheet::new(&rows).unwrap().rows.iter();
    let digits = |cell: &Cell| {
        Number::parse(&cell.text).map_or(format!("<{}>", cell.text), |it| it.digits.into())
    };
    Vec::from_iter(own.map(|row| Vec::from_iter(row.cells.iter().map(digits)).join(" "))).join("|")
}

#[test]
fn a_whole_number_is_read_however_it_was_saved() {
    assert_eq!(
        rows("1 +1 1. 1.0 1e+00 1.000E0 '1' \"1\" 0b1 1'b1 8'd1 0x1 1U"),
        ["1"; 13].join(" ")
    );
    assert_eq!(rows("0110 0b0110 4'b110 4'b01_10 -3 -0.0 1.1e+01"), "0110 0110 0110 0110 -3 0 11");
    assert_eq!(rows("0 1.5 01l0 1e-3 1l"), "0 <1.5> <01l0> <1e-3> <1l>");
}

#[test]
fn rows_follow_lines_and_brackets_of_any_sort() {
    for text in [
        "0 1 2\n2 1 0",
        "[[0, 1, 2], [2, 1, 0]]",
        "int w[2][3] = {{0,1,\n2},\n {2,1,0}};",
        "words = ((0, 1, 2), (2, 1, 0)) # two",
        "array([[0., 1., 2.],\n  [2., 1., 0.]], dtype=float32)",
        "M = [0 1 2; 2 1 0];",
        "sep=;\nTable 3 (of 2024-03-01\n0;1;2\n;;\n2;1;0",
        "\"a, b\",c,\"d\ne\"\r0,1,\"2\"\r2,1,=\"0\"",
        "┌───┐\n│ 0 │ 1 │ 2 │\n|:--|--:|\n+---+\n2 & 1 & 0 \\\\",
        "1. 0 -> 1 -> 2\n2) 2 1 0 /* 5\n 6 */",
    ] {
        assert_eq!(rows(text), "0 1 2|2 1 0", "{text}");
    }
}

#[test]
fn utf_16_needs_its_mark_and_an_endless_line_is_refused() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    assert_eq!(rows(utf16("\u{feff}Wörter\r\n0 1\r\n")), "0 1");
    let error = Pieces::new(&utf16("0 1")[..]).next(1).err().unwrap();
    assert!(error.to_string().contains("save it as UTF-8"), "{error}");
    let error = Pieces::new(std::io::repeat(b'1')).next(1).err().unwrap();
    assert!(error.to_string().contains("limit of 16 MiB"), "{error}");
}

#[test]
fn a_spreadsheets_error_is_no_comment_and_no_title() {
    for cell in ["#VALUE!", "#DIV/0!", "#N/A", "#¡VALOR!", "#NV", "Err:502", "NaN"] {
        assert_eq!(rows(format!("{cell}\n0\n1")), format!("<{cell}>|0|1"));
        assert_eq!(rows(format!("0,0\n1,1\n{cell},1")), format!("0 0|1 1|<{cell}> 1"));
    }
    assert_eq!(rows("#words!\n#### A, B\n# VALUE!\n0 1 # not #REF!"), "0 1");
}

#[test]
fn a_quote_that_is_left_open_loses_no_row() {
    let piece = Pieces::new(&b"0,00,\"home\n1,01,\n2,11,\n"[..]).next(99).unwrap().unwrap();
    assert!(piece.rows(99).unwrap_err().to_string().contains("line 1 opens a quote"));
}
