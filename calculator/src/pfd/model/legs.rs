//! The channel that each leg's name stands for.

use std::ops::Deref;

use itertools::Itertools;
use prooftab_sheets::text::key;

use crate::pfd::Inputs;
use crate::{Error, Result};

/// The legs that a group names, in the order in which they are tested.
pub struct Legs(Vec<Rank>);

/// A name as it is sorted, so that 10 follows 9.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Rank {
    stem: String,
    number: Option<u128>,
}

impl Rank {
    fn new(name: &str) -> Self {
        let key = key(name);
        let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
        match key[stem.len()..].parse() {
            Ok(number) => Self {
                stem: stem.to_owned(),
                number: Some(number),
            },
            Err(_) => Self {
                stem: key,
                number: None,
            },
        }
    }
}

impl Legs {
    /// A group names all its legs, or none.
    pub fn new(devices: &[impl Deref<Target = Inputs>]) -> Result<Self> {
        let names = devices.iter().filter_map(|device| device.leg.as_deref());
        if names.clone().next().is_none() {
            return Ok(Self(Vec::new()));
        }
        let names = names.unique_by(|name| Rank::new(name)).collect_vec();
        let voting = devices[0].voting;
        let channels = voting.channels();
        if names.len() != channels {
            let named = names
                .iter()
                .take(channels + 1)
                .map(|name| format!("`{name:.20}`"))
                .join(", ");
            let message = format!(
                "{voting} has {channels} legs, and its rows name {}: {named}. Give each leg a \
                 row, with the same subsystem and voting, or leave the leg blank for a device \
                 that is in all of them",
                names.len()
            );
            return Err(Error::about("leg", message));
        }
        Ok(Self(names.into_iter().map(Rank::new).sorted().collect()))
    }

    /// `None` if `device` is in every channel.
    pub fn channel_of(&self, device: &Inputs) -> Option<usize> {
        self.0
            .binary_search(&Rank::new(device.leg.as_deref()?))
            .ok()
    }
}

#[test]
fn legs_are_in_the_order_of_their_names() {
    assert!(
        ["2", "10", "a", "B", "Leg 9", "leg-10"]
            .map(Rank::new)
            .is_sorted()
    );
    assert!(Rank::new("01") == Rank::new("1"));
}
