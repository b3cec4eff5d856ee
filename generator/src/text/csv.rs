//! Tables as CSV. No field ever needs quoting, and lines end in LF everywhere.

use std::io::{self, Write};

use super::decimal::push_digits;
use crate::engine::Summary;
use crate::exact::fraction::nearest;
use crate::parallel;
use crate::tables::{Row, Rows};

/// What follows the key columns of every table.
pub(crate) const VALUE_COLUMNS: [&str; 3] = ["numerator", "denominator", "value"];
/// Rows that are held in memory at once.
const BATCH: usize = 4096;
/// Rows that one thread prints at once.
const CHUNK: usize = 64;

/// Writes a header of `keys` and `numerator,denominator,value`, and then `rows`.
///
/// # Errors
/// If `out` fails.
pub fn write_table(keys: &[&str], mut rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(([keys, &VALUE_COLUMNS].concat().join(",") + "\n").as_bytes())?;
    let mut batch: Vec<Row> = rows.by_ref().take(BATCH).collect();
    while !batch.is_empty() {
        let ready = std::mem::take(&mut batch);
        // The next rows are computed while these are printed.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| batch.extend(rows.by_ref().take(BATCH)));
            let chunks = parallel::map(ready.chunks(CHUNK), lines);
            drop(ready);
            chunks
                .into_iter()
                .try_for_each(|chunk| out.write_all(&chunk?))
        })?;
    }
    out.flush()
}

/// Writes `faults,subsets,mean,best,worst`, with each coefficient as `a/b`.
///
/// # Errors
/// If `out` fails.
pub fn write_summaries(summaries: &[Summary], out: &mut dyn Write) -> io::Result<()> {
    let mut text = String::from("faults,subsets,mean,best,worst\n");
    for Summary {
        faults,
        subsets,
        mean,
        best,
        worst,
    } in summaries
    {
        let [mean, best, worst] =
            [mean, &best.value, &worst.value].map(|v| format!("{}/{}", v.numer(), v.denom()));
        text += &format!("{faults},{subsets},{mean},{best},{worst}\n");
    }
    out.write_all(text.as_bytes())?;
    out.flush()
}

fn lines(rows: &[Row]) -> io::Result<Vec<u8>> {
    // A bit is less than a third of a digit.
    let bits: u64 = rows
        .iter()
        .map(|row| row.value.numer().bits() + row.value.denom().bits())
        .sum();
    let mut text = Vec::with_capacity(bits as usize / 3 + 128 * rows.len());
    for Row { key, value } in rows {
        for part in key {
            text.extend_from_slice(part.as_bytes());
            text.push(b',');
        }
        push_digits(value.numer(), &mut text);
        text.push(b',');
        push_digits(value.denom(), &mut text);
        writeln!(text, ",{:?}", nearest(value))?;
    }
    Ok(text)
}
