//! The arrays of two crates, entry by entry.
//!
//! A higher limit only adds entries at an array's end, so an index means the same in both.

use std::path::Path;

use num_rational::BigRational;
use num_traits::Signed;
use prooftab_output::shown;

use super::report::{ArrayDiff, Change};
use crate::exact::fraction::{Decimal, difference};
use crate::files::arrays::{body, words};
use crate::files::artifact;
use crate::{Error, Result};

/// The name of each array of one crate, and the text of its entries.
pub struct Arrays(Vec<(String, Vec<String>)>);

impl Arrays {
    /// `None` if there is no such `folder`.
    pub fn read(folder: &Path) -> Result<Option<Self>> {
        if matches!(folder.try_exists(), Ok(false)) {
            return Ok(None);
        }
        let path = folder.join("src").join("tables.rs");
        let damaged = |cause: String| {
            Error::Input(format!(
                "{} is not as prooftab writes it: {cause}. Restore it, or see what differs with \
                 `prooftab verify`",
                shown(&path)
            ))
        };
        let source = artifact::read_source(&path)?;
        let source = String::from_utf8_lossy(&source);
        let lines = Vec::from_iter(source.lines().map(str::trim));
        let mut arrays = Vec::new();
        for name in lines.iter().filter_map(|line| array_name(line)) {
            let unreadable = || damaged(format!("the array {name} is repeated, or cannot be read"));
            let (_, body) = body(&lines, name).ok_or_else(unreadable)?;
            let entries = Vec::from_iter(body.iter().flat_map(|line| words(line)));
            if let Some(index) = entries.iter().position(|entry| !is_number(entry)) {
                return Err(damaged(format!("{name}[{index}] is not a number")));
            }
            arrays.push((
                name.to_owned(),
                entries.into_iter().map(String::from).collect(),
            ));
        }
        if arrays.is_empty() {
            return Err(damaged("it has no arrays".to_owned()));
        }
        Ok(Some(Self(arrays)))
    }

    fn entries(&self, name: &str) -> &[String] {
        let array = self.0.iter().find(|(other, _)| other == name);
        array.map_or(&[], |(_, entries)| entries)
    }
}

pub fn compare(old: &Arrays, new: &Arrays) -> Vec<ArrayDiff> {
    let only_new = new
        .0
        .iter()
        .filter(|(name, _)| old.entries(name).is_empty());
    let names = old.0.iter().chain(only_new).map(|(name, _)| name);
    let of_array = |name: &String| {
        let [old, new] = [old, new].map(|side| side.entries(name));
        let pairs = old.iter().zip(new).enumerate();
        let changed =
            pairs.filter_map(|(index, (old, new))| change(format!("{name}[{index}]"), old, new));
        let changed = Vec::from_iter(changed);
        ArrayDiff {
            name: name.clone(),
            same: old.len().min(new.len()) - changed.len(),
            added: new.len().saturating_sub(old.len()),
            removed: old.len().saturating_sub(new.len()),
            changed,
        }
    };
    names.map(of_array).collect()
}

fn array_name(line: &str) -> Option<&str> {
    let (name, _) = line.strip_prefix("pub static ")?.split_once(':')?;
    Some(name)
}

fn is_number(entry: &str) -> bool {
    Decimal::parse(entry).is_some() || fraction(entry).is_some()
}

/// Reads a fraction in quotes, such as `"8/9"`.
fn fraction(entry: &str) -> Option<BigRational> {
    let text = entry.strip_prefix('"')?.strip_suffix('"')?;
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let value = BigRational::new_raw(above.parse().ok()?, below.parse().ok()?);
    value.denom().is_positive().then_some(value)
}

/// Floats are the same if they read as the same. Fractions are handed to programs as text, so any
/// other text is a change.
fn change(key: String, old: &str, new: &str) -> Option<Change> {
    if old == new {
        return None;
    }
    let order = if let (Ok(old), Ok(new)) = (old.parse::<f64>(), new.parse::<f64>()) {
        new.partial_cmp(&old).filter(|order| order.is_ne())?
    } else {
        let value = |entry| fraction(entry).or_else(|| Some(Decimal::parse(entry)?.value()));
        difference(&value(new)?, &value(old)?)
            .numer()
            .cmp(&0.into())
    };
    let [old, new] = [old, new].map(String::from);
    Some(Change {
        key,
        old,
        new,
        order,
    })
}
