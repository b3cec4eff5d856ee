//! A list's functions as JSON.

use std::io::{self, Write};

use prooftab_output::printable;
use rayon::prelude::*;

use crate::function::Function;

/// One list, written a part at a time. There is at least one function.
pub fn write_json(functions: &[Function], out: &mut dyn Write) -> io::Result<()> {
    let items = |some: &[Function]| {
        serde_json::to_string_pretty(some)
            .map(|list| printable(&list[1..list.len() - 2]).into_owned())
    };
    let parts = functions
        .chunks(1024)
        .flat_map(|some| some.par_chunks(32).map(items).collect::<Vec<_>>());
    for (index, part) in parts.enumerate() {
        write!(out, "{}{}", if index == 0 { '[' } else { ',' }, part?)?;
    }
    out.write_all(b"\n]\n")
}
