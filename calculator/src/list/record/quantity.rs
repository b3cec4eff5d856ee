//! A quantity: identical devices in series, any of which can fail or trip its channel.
//!
//! Under MooN with N > 1 it counts all the channels' devices, or is 1 for one in each. In a leg it
//! counts that leg's.

use prooftab_coefficients::Voting;
use prooftab_sheets::{Place, Severity};

use super::{Counting, Line};
use crate::base::digits::tidy;
use crate::field::Input;
use crate::list::kind::{Finding, Kind};
use crate::pfd::Inputs;
use crate::units::{Count, Rate};
use crate::{Error, Result};

/// Makes `inputs` those of all the devices in one channel of `line`.
pub fn multiply_rates(
    line: &mut Line,
    inputs: &mut Inputs,
    name: Option<&str>,
) -> Result<Option<Counting>> {
    let Some(Count(quantity)) = read(line)? else {
        return Ok(None);
    };
    let channels = if inputs.leg.is_some() {
        1
    } else {
        inputs.voting.channels()
    };
    if let Some(inner) = inputs.inner_voting {
        return confirm(line, quantity, inner, channels);
    }
    let Some(in_each) = in_each_channel(quantity, channels) else {
        let message = format!(
            "{quantity} devices do not fill {channels} channels equally: give a multiple of \
             {channels}, or 1 for one in each"
        );
        return forgive(line, Error::about(Input::Quantity, message));
    };
    if in_each > 1 || channels > 1 {
        let name = name.map(|name| format!(" of `{name}`")).unwrap_or_default();
        let channel = if channels > 1 {
            format!(" in each of {channels} channels")
        } else {
            String::new()
        };
        let devices = if in_each > 1 {
            format!("{in_each} devices in series")
        } else {
            "one device".to_owned()
        };
        line.assumptions.push(format!(
            "that the quantity {quantity}{name} is {devices}{channel}"
        ));
    }
    let undetected = inputs.lambda_du.iter_mut().flat_map(|rates| &mut rates.0);
    for rate in undetected
        .chain(&mut inputs.lambda_dd)
        .chain(&mut inputs.lambda_s)
    {
        *rate = Rate::new(tidy(rate.get() * in_each as f64))
            .map_err(|error| Error::about(Input::Quantity, error.message))?;
    }
    Ok((channels > 1).then(|| Counting {
        is_by_channel: quantity == 1,
        is_lenient: is_lenient(line),
    }))
}

/// An inner voting gives the number of devices in each of so many `channels` itself.
fn confirm(
    line: &mut Line,
    quantity: usize,
    inner: Voting,
    channels: usize,
) -> Result<Option<Counting>> {
    let in_all = inner.channels() * channels;
    if [1, inner.channels(), in_all].contains(&quantity) {
        return Ok(None);
    }
    let message = format!(
        "its inner voting of {inner} makes {in_all} devices, and not {quantity}: correct one of \
         them"
    );
    forgive(line, Error::about(Input::Quantity, message))
}

fn in_each_channel(quantity: usize, channels: usize) -> Option<usize> {
    match quantity {
        1 => Some(1),
        _ => quantity
            .is_multiple_of(channels)
            .then_some(quantity / channels),
    }
}

/// How many times the figure of the certificate on `line` counts. One with several channels counts
/// once.
pub fn of_certificate(line: &mut Line, voting: Option<Voting>, name: &str) -> Result<f64> {
    let Some(Count(quantity)) = read(line)? else {
        return Ok(1.0);
    };
    let channels = voting.map_or(1, |voting| voting.channels());
    if channels == 1 && quantity > 1 {
        line.assumptions.push(format!(
            "that the quantity {quantity} of `{name}` is that many devices in series, each with \
             its figure"
        ));
        return Ok(quantity as f64);
    }
    if quantity > channels {
        line.warn(Kind::CertificateOfFewer {
            name: name.to_owned(),
            quantity,
            channels,
        });
    }
    Ok(1.0)
}

fn read(line: &mut Line) -> Result<Option<Count>> {
    line.value(Input::Quantity)
        .or_else(|error| forgive(line, error))
}

/// Earlier releases ignored every `#` column, so a list that has one is not refused for it.
fn forgive<T>(line: &mut Line, error: Error) -> Result<Option<T>> {
    if !is_lenient(line) {
        return Err(error);
    }
    let place = line.view.origin(line.row).place_of(&error);
    line.warnings.push(Finding::warning(
        place,
        Kind::DoubtfulQuantity(error.message),
    ));
    Ok(None)
}

fn is_lenient(line: &Line) -> bool {
    line.view
        .column(Input::Quantity)
        .is_some_and(|column| column.is_marked_with_a_hash)
}

/// A list that has both kinds of counting may count by channel throughout, which would make its
/// larger quantities too low.
pub fn mixed_quantities(
    countings: impl Iterator<Item = (Counting, Place)> + Clone,
) -> Option<Finding> {
    let first = |is_by_channel: bool| {
        countings
            .clone()
            .find(|(counting, _)| counting.is_by_channel == is_by_channel)
    };
    let both = [first(true)?, first(false)?];
    let severity = if both.iter().any(|(counting, _)| counting.is_lenient) {
        Severity::Warning
    } else {
        Severity::Error
    };
    Finding::at_all(
        severity,
        both.map(|(_, place)| place),
        Kind::MixedQuantities,
    )
}

#[test]
fn a_quantity_fills_all_channels_alike() {
    assert_eq!(
        [1, 2, 3, 6].map(|quantity| in_each_channel(quantity, 3)),
        [Some(1), None, Some(1), Some(2)]
    );
    assert_eq!(in_each_channel(4, 1), Some(4));
}
