//! Tables as CSV. No field ever needs quoting, and lines end in LF everywhere.

use std::io::{self, Write};

use csv::{QuoteStyle, Writer, WriterBuilder};
use num_rational::BigRational;

use super::arrays::literal;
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
    out.write_all(&text(0, |csv| {
        csv.write_record([keys, &VALUE_COLUMNS].concat())
    })?)?;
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
    let fraction = |value: &BigRational| format!("{}/{}", value.numer(), value.denom());
    let text = text(0, |csv| {
        csv.write_record(["faults", "subsets", "mean", "best", "worst"])?;
        for summary in summaries {
            csv.write_field(summary.faults.to_string())?;
            csv.write_field(summary.subsets.to_string())?;
            csv.write_record(
                [&summary.mean, &summary.best.value, &summary.worst.value].map(fraction),
            )?;
        }
        Ok(())
    })?;
    out.write_all(&text)?;
    out.flush()
}

/// What `write` writes, which is likely to be so many bytes.
fn text(
    capacity: usize,
    write: impl FnOnce(&mut Writer<Vec<u8>>) -> csv::Result<()>,
) -> io::Result<Vec<u8>> {
    let mut csv = WriterBuilder::new()
        .quote_style(QuoteStyle::Never)
        .from_writer(Vec::with_capacity(capacity));
    write(&mut csv)?;
    csv.into_inner().map_err(|error| error.into_error())
}

fn lines(rows: &[Row]) -> io::Result<Vec<u8>> {
    // A bit is less than a third of a digit.
    let bits: u64 = rows
        .iter()
        .map(|row| row.value.numer().bits() + row.value.denom().bits())
        .sum();
    let mut digits = Vec::new();
    text(bits as usize / 3 + 128 * rows.len(), |csv| {
        for Row { key, value } in rows {
            key.iter().try_for_each(|part| csv.write_field(part))?;
            for whole in [value.numer(), value.denom()] {
                digits.clear();
                push_digits(whole, &mut digits);
                csv.write_field(&digits)?;
            }
            csv.write_record([literal(&nearest(value))])?;
        }
        Ok(())
    })
}
