//! Tables as CSV. No field ever needs quoting, and lines end in LF everywhere.

use std::borrow::Cow;
use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};
use rayon::prelude::*;

use super::decimal::digits;
use crate::engine::Summary;
use crate::exact::fraction::nearest;
use crate::tables::{Row, Rows};

/// Rows that are held in memory at once.
const BATCH: usize = 4096;
/// Rows that one thread prints at once.
const CHUNK: usize = 64;

/// Writes a header of `keys` and `numerator,denominator,value`, and then `rows`.
///
/// # Errors
/// If `out` fails.
pub fn write_table(keys: &[&str], mut rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&lines([[keys, &["numerator", "denominator", "value"]].concat()])?)?;
    let mut batch: Vec<Row> = rows.by_ref().take(BATCH).collect();
    while !batch.is_empty() {
        let ready = std::mem::take(&mut batch);
        // The next rows are computed while these are printed.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| batch.extend(rows.by_ref().take(BATCH)));
            let chunks: Vec<_> = ready.par_chunks(CHUNK).map(|rows| lines(rows.iter().map(fields))).collect();
            chunks.into_iter().try_for_each(|chunk| out.write_all(&chunk?))
        })?;
    }
    out.flush()
}

/// Writes `faults,subsets,mean,best,worst`, with each coefficient as `a/b`.
///
/// # Errors
/// If `out` fails.
pub fn write_summaries(summaries: &[Summary], out: &mut dyn Write) -> io::Result<()> {
    let record = |Summary { faults, subsets, mean, best, worst }: &Summary| {
        let values = [mean, &best.value, &worst.value].map(|v| format!("{}/{}", v.numer(), v.denom()));
        [faults.to_string(), subsets.to_string()].into_iter().chain(values)
    };
    out.write_all(&lines([["faults", "subsets", "mean", "best", "worst"]])?)?;
    out.write_all(&lines(summaries.iter().map(record))?)?;
    out.flush()
}

fn fields<'a>(Row { key, value }: &'a Row) -> impl Iterator<Item = Cow<'a, [u8]>> {
    let numbers = [digits(value.numer()), digits(value.denom()), format!("{:?}", nearest(value)).into()];
    key.iter().map(|key| key.as_bytes().into()).chain(numbers.map(Cow::Owned))
}

/// Prints to memory, so that a failure of the caller's writer reaches the caller as it is.
fn lines<R>(records: impl IntoIterator<Item = R>) -> io::Result<Vec<u8>>
where
    R: IntoIterator<Item: AsRef<[u8]>>,
{
    let mut writer = WriterBuilder::new().quote_style(QuoteStyle::Never).from_writer(Vec::new());
    records.into_iter().try_for_each(|record| writer.write_record(record))?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
