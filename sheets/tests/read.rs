//! Files as people save them.

use std::io::{Cursor, Write};

use prooftab_sheets::{Book, MAX_BYTES, MAX_CELLS, MAX_ROWS, Wanted, read};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatScript, Workbook};

const WANTED: Wanted = Wanted {
    is_numeric: &|label| label != "name",
    ..Wanted::new("a name and a value", &|labels| {
        labels.ends_with(&["name".into(), "the-value".into()])
    })
};

fn book(bytes: impl AsRef<[u8]>) -> Result<Book, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(file.path(), &WANTED).map_err(|error| error.to_string())
}

/// Each row's line, name and plain value, or why it has none.
fn lines(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let sheet = book(bytes).unwrap().sheets.remove(0);
    let value = |cell| sheet.plain(cell).map_or_else(|cause| cause, String::from);
    sheet
        .rows
        .iter()
        .map(|row| format!("{} {} {}", row.line, row.cell(0).text(), value(row.cell(1))))
        .collect()
}

#[test]
fn every_encoding_and_delimiter_reads_alike() {
    let clean = "name,the value\nFüllung,-0.5\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{clean}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let files: [Vec<u8>; 8] = [
        format!("\u{feff}{clean}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        b"name;the value\r\nF\xfcllung;\x960,5\r\n".into(),
        " NAME \tThe_Value\t\rFüllung\u{a0}\t −0.5".into(),
        "\"name\",\"the value\"\n\"Füllung\",\"-0,5\"\n,,\n".into(),
        "name, \"the value\"\nFüllung, \"-0.5\"\nname, \"the value\"".into(),
    ];
    files
        .iter()
        .for_each(|file| assert_eq!(lines(file), ["2 Füllung -0.5"], "{file:?}"));
}

#[test]
fn lines_are_counted_past_titles_and_gaps() {
    let file = "sep=|\nPlant 4, unit 2\n\nname|the value\n\n\n\"two\nlines\"|1\n|\nb|2";
    assert_eq!(lines(file), ["7 two\nlines 1", "10 b 2"]);
    assert!(book(file).unwrap().notes[0].contains("line 4"));
}

#[test]
fn a_mark_that_could_group_thousands_needs_evidence() {
    let last = |rows: &str| lines(format!("name;the value\n{rows}")).pop().unwrap();
    assert_eq!(last("a;0,5\nb;1,333"), "3 b 1.333");
    assert_eq!(last("a;0.5\nb;1.333"), "3 b 1.333");
    for rows in [
        "b;8,760",
        "1,1;8,760",
        "b;8.760",
        "a;0,5\nb;8.760h",
        "a;0.5\nb;1/8,760",
        "b;1.234,5",
    ] {
        assert!(last(rows).contains("thousands"), "{rows}");
    }
}

#[test]
fn dates_are_named() {
    for date in [
        "03-Jan",
        "01. Mär",
        "1/3/2026",
        "2026-01-03 00:00",
        "01.03.2026",
        "Jan-12",
    ] {
        assert!(
            lines(format!("name\tthe value\na\t{date}"))[0].contains("is a date"),
            "{date}"
        );
    }
    for value in ["01/21", "1 1/3", "6 months", "1e-06", "1/416d"] {
        assert_eq!(
            lines(format!("name\tthe value\na\t{value}")),
            [format!("2 a {value}")]
        );
    }
}

#[test]
fn a_workbook_keeps_numbers_dates_and_errors_apart() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .set_name("Cover")
        .unwrap()
        .write(0, 0, "Hello")
        .unwrap();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(1, 0, ["Name", "The value"])
        .unwrap()
        .write_column(2, 1, [1.333, 2e15, 7.0])
        .unwrap();
    let date = ExcelDateTime::from_ymd(2026, 1, 3).unwrap();
    sheet
        .write_with_format(5, 1, &date, &Format::new().set_num_format("d-mmm"))
        .unwrap();
    sheet
        .set_formula_result_default("#DIV/0!")
        .write_formula(6, 1, "=1/0")
        .unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    let found = lines(&bytes);
    assert_eq!(found[..3], ["3  1.333", "4  2e15", "5  7"]);
    assert!(found[3].contains("`2026-01-03` is a date"));
    assert_eq!(found[4], "7  #DIV/0!");
    assert!(book(&bytes).unwrap().notes[0].contains("sheet Cover"));
    assert!(
        book(&bytes[..bytes.len() / 2])
            .unwrap_err()
            .contains("save it again")
    );
}

#[test]
fn a_merged_cell_counts_in_each_of_its_rows() {
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["Name", "The value"])
        .unwrap();
    sheet
        .write_column(1, 0, ["a", "b"])
        .unwrap()
        .merge_range(1, 1, 3, 1, "70%", &Format::new())
        .unwrap();
    assert_eq!(
        lines(workbook.save_to_buffer().unwrap()),
        ["2 a 70%", "3 b 70%"]
    );
}

#[test]
fn what_cannot_be_read_says_why() {
    let long = format!("name,the value\na,{}", "1".repeat(40_000));
    let many = format!("name,the value\n{}", "a\n".repeat(MAX_ROWS));
    let cases: [(&[u8], &str); 9] = [
        (b"1,2\nname,the value\na,3", "line 1 contains numbers"),
        (b"", "empty"),
        (b"a,b\n1,2", "needs a name and a value"),
        (b"name,the value\na,\"1\nb,2\n", "line 2 opens a quote"),
        (
            b"name,the value\n\"a,1\nb,2\nc\",3\n",
            "line 2 opens a quote",
        ),
        (b"\x89PNG\r\n\0\0", "not text"),
        (b"\xD0\xCF\x11\xE0", ".xls"),
        (long.as_bytes(), "line 2, column B exceeds the limit"),
        (many.as_bytes(), "exceeds the limit"),
    ];
    cases
        .iter()
        .for_each(|(bytes, cause)| assert!(book(bytes).unwrap_err().contains(cause), "{cause}"));
    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len(MAX_BYTES + 1).unwrap();
    assert!(
        read(huge.path(), &WANTED)
            .unwrap_err()
            .to_string()
            .contains("512 MiB")
    );
}

#[test]
fn hidden_rows_are_counted_with_a_warning() {
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["Name", "The value"])
        .unwrap();
    sheet
        .write_row(1, 0, ["a", "1"])
        .unwrap()
        .write_row(2, 0, ["b", "2"])
        .unwrap()
        .set_row_hidden(2)
        .unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(lines(&bytes), ["2 a 1", "3 b 2"]);
    assert!(book(&bytes).unwrap().notes[0].contains("line 3: hidden rows were counted"));
}

/// A zip file whose one entry states no size, as LibreOffice writes them.
fn streamed(name: &str, megabytes: u64) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new_stream(Cursor::new(Vec::new()));
    zip.start_file(
        name,
        zip::write::SimpleFileOptions::default().compression_level(Some(1)),
    )
    .unwrap();
    (0..megabytes).for_each(|_| zip.write_all(&vec![b' '; 1 << 20]).unwrap());
    zip.finish().unwrap().into_inner().into_inner()
}

#[test]
fn other_kinds_of_workbook_are_named() {
    assert!(
        book(streamed("content.xml", 0))
            .unwrap_err()
            .contains(".ods")
    );
    assert!(
        book(streamed("xl/workbook.bin", 0))
            .unwrap_err()
            .contains(".xlsb")
    );
}

#[test]
#[ignore = "takes some seconds"]
fn the_limits_count_what_a_file_would_grow_to() {
    let commas = format!("name,the value\na{}", ",".repeat(MAX_CELLS + 1));
    assert!(book(commas).unwrap_err().contains("exceeds the limit"));
    assert!(
        book(streamed("xl/workbook.xml", (MAX_BYTES >> 20) + 1))
            .unwrap_err()
            .contains("512 MiB")
    );
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write_column(0, 0, vec!["long"; 17_000])
        .unwrap();
    let mut short = zip::ZipArchive::new(Cursor::new(workbook.save_to_buffer().unwrap())).unwrap();
    let mut long = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..short.len() {
        let part = short.by_index(index).unwrap();
        long.start_file(
            part.name().unwrap(),
            zip::write::SimpleFileOptions::default(),
        )
        .unwrap();
        long.write_all(
            std::io::read_to_string(part)
                .unwrap()
                .replace(">long<", &format!(">{}<", "x".repeat(32_000)))
                .as_bytes(),
        )
        .unwrap();
    }
    assert!(
        book(long.finish().unwrap().into_inner())
            .unwrap_err()
            .contains("512 MiB")
    );
}

#[test]
fn raised_text_is_an_exponent_or_is_refused() {
    let plain = Format::new();
    let raised = Format::new().set_font_script(FormatScript::Superscript);
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["Name", "The value"])
        .unwrap();
    for ([level, high], row) in [["2×10", "-6"], ["1300", "1"], ["12", "a"]]
        .into_iter()
        .zip(1..)
    {
        sheet
            .write_rich_string(row, 1, &[(&plain, level), (&raised, high)])
            .unwrap();
    }
    let found = lines(workbook.save_to_buffer().unwrap());
    assert_eq!(found[..2], ["2  2×10^-6", "3  1300^1"]);
    assert!(found[2].contains("footnote"));
}

#[test]
fn what_is_struck_through_or_stale_is_counted_with_a_warning() {
    let struck = Format::new().set_font_strikethrough();
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["Name", "The value"])
        .unwrap();
    sheet.write_with_format(1, 1, 5, &struck).unwrap();
    sheet
        .write_rich_string(2, 1, &[(&struck, "12"), (&Format::new(), " 24")])
        .unwrap();
    sheet
        .set_formula_result_default("7")
        .write_formula(3, 1, "=3+4")
        .unwrap();
    sheet
        .write_with_format(4, 1, 1.0 / 3.0, &Format::new().set_num_format("h:mm"))
        .unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(lines(&bytes), ["2  5", "3  12 24", "4  7", "5  8:00:00"]);
    let notes = book(&bytes).unwrap().notes;
    assert!(
        notes[0].contains("line 2 and sheet Sheet1, line 3: what is struck through"),
        "{notes:?}"
    );
    assert!(
        notes[1].contains("line 4: a formula's stored result"),
        "{notes:?}"
    );
}
