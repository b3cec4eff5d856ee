//! Which columns of a sheet are notes. Any other unknown column is an error, since an input that is
//! passed over can only flatter a design.

use prooftab_sheets::{Cell, Row, Sheet};

const NOTES: [&str; 8] =
    ["note", "notes", "comment", "comments", "remark", "remarks", "description", "source"];

/// `Notes`, `Data source` and `# anything` are. `Coverage (see note 1)` is not.
pub fn is_note(label: &str) -> bool {
    let words: Vec<&str> = label.split('-').collect();
    label.starts_with('#') || (words.len() <= 2 && words.iter().any(|word| NOTES.contains(word)))
}

/// The rows that hold more than notes. Any other that `holds_data` gets a warning.
pub fn filled_rows<'a>(
    sheet: &'a Sheet,
    holds_data: &dyn Fn(&[&str]) -> bool,
    warnings: &mut Vec<String>,
) -> Vec<&'a Row> {
    let labels = sheet.header.labels();
    let is_input = |column: usize| !labels.get(column).is_some_and(|label| is_note(label));
    let is_filled =
        |row: &&Row| row.cells.iter().enumerate().any(|(i, cell)| !cell.is_blank() && is_input(i));
    let (filled, notes): (Vec<_>, Vec<_>) = sheet.rows.iter().partition(is_filled);
    let lost =
        notes.into_iter().filter(|row| holds_data(&row.cells.iter().map(Cell::text).collect::<Vec<_>>()));
    warnings.extend(lost.map(|row| {
        format!("{} looks like data, but has only notes and was not counted", sheet.line(row.line))
    }));
    filled
}

/// What is wrong with a header whose columns may be `known`, of which the first few are `required`.
pub fn problems(sheet: &Sheet, known: &[&str], required: usize) -> Vec<String> {
    let (header, labels) = (&sheet.header, sheet.header.labels());
    let problem = |(column, label): (usize, &String)| {
        let (place, text) = (sheet.place(header.line, column), header.cell(column).text());
        if known.contains(&label.as_str()) {
            return labels[..column]
                .contains(label)
                .then(|| format!("{place}: `{text}` comes twice: remove one"));
        }
        (!text.is_empty() && !is_note(label)).then(|| {
            format!(
                "{place}: `{text}` is not a known column. Rename it to one of {}, or put # before it if it is a note",
                known.join(", ")
            )
        })
    };
    let missing = known[..required].iter().filter(|name| !labels.iter().any(|label| label == *name));
    let missing =
        missing.map(|name| format!("{}: there is no column `{name}`: add it", sheet.line(header.line)));
    labels.iter().enumerate().filter_map(problem).chain(missing).collect()
}
