//! Workbooks as other programs than spreadsheets write them.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use prooftab_sheets::{Grid, Opening, open};
use rust_xlsxwriter::{Format, Formula, Note, Workbook};

/// The sheets of a workbook in whose XML each text is replaced. The first has 8760, with a comment,
/// and both have a formula.
fn edited(changes: &[(&str, &str)]) -> Result<Vec<Grid>, String> {
    let mut workbook = Workbook::new();
    let first = workbook.add_worksheet();
    first.write(0, 0, 8760).unwrap();
    first
        .write(0, 1, Formula::new("1+1").set_result("2"))
        .unwrap();
    first
        .write_with_format(0, 2, 3, &Format::new().set_num_format("0 days"))
        .unwrap();
    first
        .insert_note(0, 0, &Note::new("R&D <says> so").add_author_prefix(false))
        .unwrap();
    let second = workbook.add_worksheet();
    second
        .write(0, 1, Formula::new("2+2").set_result("4"))
        .unwrap();
    let mut saved = zip::ZipArchive::new(Cursor::new(workbook.save_to_buffer().unwrap())).unwrap();
    let mut changed = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..saved.len() {
        let mut part = saved.by_index(index).unwrap();
        let mut text = String::new();
        part.read_to_string(&mut text).unwrap();
        let fresh = text.replace(r#" fullCalcOnLoad="1""#, "");
        let text = changes
            .iter()
            .fold(fresh, |text, (old, new)| text.replace(old, new));
        changed
            .start_file(
                part.name().unwrap(),
                zip::write::SimpleFileOptions::default(),
            )
            .unwrap();
        changed.write_all(text.as_bytes()).unwrap();
    }
    let opening = Opening {
        sheets: &[],
        merit: &|_| 0,
        holds_data: &|_| false,
    };
    let document = open(
        Path::new("book"),
        changed.finish().unwrap().into_inner(),
        &opening,
    );
    document
        .map(|it| it.grids)
        .map_err(|error| error.to_string())
}

#[test]
fn a_request_for_recalculation_is_noticed_wherever_it_is() {
    let stale = |changes: &[(&str, &str)]| {
        let grids = edited(changes).unwrap();
        [0, 1].map(|sheet| grids[sheet].rows[0].cell(1).is_stale())
    };
    assert_eq!(stale(&[]), [false; 2]);
    for request in [
        r#"fullCalcOnLoad="true""#,
        r#"calcCompleted="0""#,
        r#"forceFullCalc="1""#,
    ] {
        assert_eq!(
            stale(&[("<calcPr", &format!("<calcPr {request}"))]),
            [true; 2]
        );
    }
    let end = "<v>4</v></c></row></sheetData>";
    assert_eq!(
        stale(&[(end, &format!(r#"{end}<sheetCalcPr fullCalcOnLoad="1"/>"#))]),
        [true; 2]
    );
    assert_eq!(stale(&[("<f>1+1", r#"<f ca="1">1+1"#)]), [true, false]);
    assert_eq!(
        stale(&[("<f>1+1", r#"<f ca="1">OFFSET(A1,0,0)"#)]),
        [false; 2]
    );
}

#[test]
fn no_part_of_a_value_is_used() {
    for pieces in [
        "876&#48;",
        "876<![CDATA[0]]>",
        "<![CDATA[8760]]>",
        "87<!-- -->60",
        "8<?a?>760",
    ] {
        let refusal = edited(&[("<v>8760", &format!("<v>{pieces}"))]).unwrap_err();
        assert!(refusal.contains("A1 is stored in pieces"), "{refusal}");
    }
    let text = edited(&[("><f>1+1</f><v>2", r#" t="str"><f>1+1</f><v>A&amp;B"#)]).unwrap();
    assert_eq!(text[0].rows[0].cell(1).text(), "A&B");
}

#[test]
fn an_unquoted_unit_is_no_date() {
    let grids = edited(&[]).unwrap();
    let cell = grids[0].rows[0].cell(2);
    assert_eq!((cell.text(), cell.shown_unit()), ("3", Some("days")));
}

#[test]
fn a_comment_stays_with_its_cell() {
    let grids = edited(&[]).unwrap();
    assert_eq!(Vec::from_iter(grids[0].comments(1)), [(0, "R&D <says> so")]);
    assert_eq!(grids[1].comments(1).count(), 0);
}
