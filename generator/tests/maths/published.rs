//! The tables of T6A042, as printed.

use std::collections::HashMap;

use num_traits::Signed;
use prooftab::exact::fraction::parse;
use prooftab::exact::staggered;
use prooftab::progress::Silent;
use prooftab::{Coefficients, Settings, tables};

use crate::q;

fn published(name: &str) -> Vec<Vec<String>> {
    let path = format!(
        "{}/../data/published/t6a042-{name}.csv",
        env!("CARGO_MANIFEST_DIR")
    );
    let records = csv::Reader::from_path(path).unwrap().into_records();
    records
        .map(|record| record.unwrap().iter().map(str::to_owned).collect())
        .collect()
}

#[test]
fn all_55_staggered_values_are_right_to_four_places() {
    let mut cells = 0;
    for (line, channels) in published("staggered").iter().zip(1..) {
        for (printed, exact) in line.iter().zip(staggered::row(channels).unwrap()).skip(1) {
            assert!(
                (parse(printed).unwrap() - &exact).abs() <= q("1/20000"),
                "{printed} for {exact}"
            );
            cells += 1;
        }
    }
    assert_eq!(cells, 55);
}

/// Turned round, the closed form gives c(L, L − K) = St(L, K) · C(L − 1, K) · (L/2)^K.
#[test]
fn the_stirling_table_is_behind_the_staggered_one() {
    let table = published("stirling");
    assert_eq!(table.len(), 10);
    for (line, channels) in table.iter().zip(1usize..) {
        for (faults, value) in staggered::row(channels).unwrap()[..channels]
            .iter()
            .enumerate()
        {
            let binomial = q(&num_integer::binomial(channels - 1, faults).to_string());
            let stirling = value * binomial * q(&format!("{channels}/2")).pow(faults as i32);
            assert_eq!(stirling, q(&line[faults + 1]), "({channels}, {faults})");
        }
    }
}

#[test]
fn exactly_19_of_the_210_series_terms_differ() {
    let coefficients = Coefficients::new(Settings::DEFAULT, &Silent);
    let exact: HashMap<_, _> = tables::REPLACEMENT_SERIES
        .rows(&coefficients)
        .map(|r| (r.key, r.value))
        .collect();
    let printed = published("replacement-series");
    let wrong = printed
        .iter()
        .filter(|line| *exact[&line[..3]] != q(&line[3]));
    let wrong: Vec<_> = wrong
        .map(|line| format!("{} for {}", line.join(","), exact[&line[..3]]))
        .collect();
    assert_eq!((printed.len(), wrong.len()), (210, 19));
    for large in [
        "7,2,2,7/5 for 7/30",
        "6,3,1,13/12 for 3/2",
        "5,4,3,-5/14 for -25/84",
    ] {
        assert!(
            wrong.contains(&large.to_owned()),
            "{large} is not in {wrong:?}"
        );
    }
}
