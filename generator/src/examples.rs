//! The groups of the `reference-pfd` table: each voting and kind of test, with each set of numbers.

use itertools::iproduct;
use num_rational::BigRational;

use crate::Settings;
use crate::exact::fraction::parse;
use crate::exact::group::{Group, Tests};
use crate::exact::voting::Architecture;
use crate::parallel;

const MOST_CHANNELS: usize = 5;

/// `lambda_du`, `interval`, `beta`, `coverage`, `mission`, `lambda_dd`, `mttr`, `beta_d` and
/// `beta_r`, in rising order.
const NUMBERS: [&str; 8] = [
    "0.000000025 730 0.01 0.7 8760 0.000001 8 0.005 0.01",
    "0.0000003 4380 0.02 0.6 43800 0 24 0.02 0.04",
    "0.000001 8760 0 1 8760 0 0 0 0",
    "0.000001 8760 0.05 1 8760 0 0 0.05 0.05",
    "0.000001 8760 0.1 1 21900 0 0 0.1 0.1",
    "0.000001 13140 0.05 0.9 87600 0.000004 8 0.02 0.1",
    "0.000002 8760 0 0.9 87600 0 0 0 0",
    "0.000005 17520 0.1 0.95 26280 0.00002 72 0.05 0.1",
];

pub struct Example {
    /// The text of each key column.
    pub key: Vec<String>,
    pub group: Group,
    pub pfd: BigRational,
}

/// Each set of numbers, in the order of the table's columns.
pub fn inputs() -> [Vec<BigRational>; 8] {
    let number = |word| parse(word).expect("the examples are numbers");
    NUMBERS.map(|numbers| numbers.split(' ').map(number).collect())
}

pub fn most_channels(settings: Settings) -> usize {
    settings.max_channels().min(MOST_CHANNELS)
}

/// Those that a crate with these `settings` can answer.
pub fn all(settings: Settings) -> Vec<Example> {
    let votings = (1..=most_channels(settings))
        .flat_map(|channels| {
            (1..=channels).map(move |required| Architecture { required, channels })
        })
        .filter(|voting| voting.faults() <= settings.max_order());
    let example = |(voting, tests, numbers): (Architecture, Tests, &str)| {
        let mut words = numbers.split(' ');
        let group = Group::new(
            voting,
            tests,
            std::array::from_fn(|_| parse(words.next()?).ok()),
        )?;
        let key = [&voting.to_string(), tests.name()]
            .into_iter()
            .chain(numbers.split(' '))
            .map(String::from)
            .collect();
        group.pfd().map(|pfd| Example { key, group, pfd })
    };
    parallel::map(iproduct!(votings, Tests::ALL, NUMBERS), |key| {
        example(key).expect("the examples are within the limits")
    })
}
