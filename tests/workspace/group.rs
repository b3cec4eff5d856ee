//! The crate's `Group` against the reference table, the calculator's integration and worked values.

use prooftab_calc::pfd::{self, Inputs};
use prooftab_coefficients::{
    DAY, FIT, Group, MONTH, Pfd, Tests, Voting, YEAR, sil, sil_high_demand,
};

use crate::common::ROOT;

/// Keys as in `reference-pfd`, with `-` for what is not given, and the start of the message.
pub const REFUSED: [(&str, &str); 20] = [
    (
        "1oo2 synchronised 1e-6 8760 - - - - - - -",
        "beta: a redundant",
    ),
    (
        "1oo2 synchronised 1e-6 8760 - - - - - 0.1 0.1",
        "beta: a redundant",
    ),
    (
        "1oo1 synchronised 1e-6 8760 - 0.9 - - - - -",
        "mission: with coverage",
    ),
    (
        "1oo1 synchronised 1e-6 8760 - - - 1e-6 - - -",
        "mttr: with detected",
    ),
    ("1oo1 synchronised -1e-6 8760 - - - - - - -", "lambda_du"),
    ("1oo1 synchronised NaN 8760 - - - - - - -", "lambda_du"),
    ("1oo1 synchronised 1e-6 0 - - - - - - -", "interval"),
    ("1oo1 synchronised 1e-6 inf - - - - - - -", "interval"),
    ("2oo2 synchronised 1e-6 8760 NaN - - - - - -", "beta: give"),
    ("1oo2 synchronised 1e-6 8760 5 - - - - - -", "beta: give"),
    ("1oo1 synchronised 1e-6 8760 - 90 87600 - - - -", "coverage"),
    (
        "1oo1 synchronised 1e-6 8760 - - 10 - - - -",
        "mission: give",
    ),
    (
        "1oo1 synchronised 1e-6 8760 - - NaN - - - -",
        "mission: give",
    ),
    ("1oo1 synchronised 1e-6 8760 - - - -1e-6 8 - -", "lambda_dd"),
    ("1oo1 synchronised 1e-6 8760 - - - - -8 - -", "mttr: give"),
    ("1oo2 synchronised 1e-6 8760 0 - - - - NaN -", "beta_d"),
    ("1oo2 synchronised 1e-6 8760 0 - - - - - -0.1", "beta_r"),
    (
        "1oo33 synchronised 1e-6 8760 0 0.9 87600 - - - -",
        "past the tables",
    ),
    (
        "16oo17 staggered 1e-6 8760 0 - 13140 - - - -",
        "past the tables",
    ),
    (
        "1oo3 synchronised 1e200 8760 0 - - - - - -",
        "the result is too large",
    ),
];

/// Worked by direct integration, to ten digits. Each is a case that calculators get wrong.
pub const WORKED: [(&str, f64); 7] = [
    (
        "1oo3 synchronised 2e-6 8760 0 0.9 87600 - - - -",
        7.152435441e-6,
    ),
    ("3oo4 staggered 1e-6 8760 0.05 - - - - - -", 3.689765655e-4),
    (
        "3oo4 staggered-follow-up 1e-6 8760 0.05 - - - - - -",
        1.499765655e-4,
    ),
    ("2oo2 synchronised 1e-6 8760 0.1 - - - - - -", 8.76e-3),
    ("2oo2 staggered 1e-6 8760 - - - - - - -", 8.76e-3),
    (
        "2oo4 synchronised 1e-6 13140 0.05 0.9 87600 4e-6 8 0.02 0.1",
        7.300151110e-4,
    ),
    (
        "2oo4 staggered 1e-6 13140 0.05 0.9 87600 4e-6 8 0.02 0.1",
        6.640223969e-4,
    ),
];

/// At the tables' edges, and with βs that follow `beta`.
pub const LARGE: [&str; 4] = [
    "1oo32 synchronised 1e-5 8760 0.02 0.8 30000 1e-5 8 - -",
    "3oo16 staggered 1e-5 8760 0.02 0.8 30000 1e-5 8 - -",
    "30oo64 staggered-follow-up 1e-5 8760 0 - 17520 1e-5 8 - -",
    "1oo64 synchronised 1e-5 8760 0 - - - - - -",
];

/// With a word of the doubt, or none just short of one.
pub const DOUBTED: [(&str, Option<&str>); 10] = [
    (
        "1oo1 synchronised 9e-14 8760 - - - - - - -",
        Some("below 1e-13"),
    ),
    ("1oo1 synchronised 1e-13 8760 - - - - - - -", None),
    (
        "1oo1 synchronised 1e-6 8760 - - - 500 8 - -",
        Some("not a probability"),
    ),
    ("1oo1 synchronised 0 8760 - - - 0.125 8 - -", None),
    (
        "1oo1 synchronised 5e-4 8760 - - - - - - -",
        Some("rate times the interval"),
    ),
    (
        "1oo2 staggered 1.2e-5 8760 0.1 - - - - - -",
        Some("rate times the interval"),
    ),
    (
        "1oo1 synchronised 5e-6 8760 - 0.7 87600 - - - -",
        Some("residual rate"),
    ),
    (
        "1oo1 synchronised 1e-7 1 - - - - - - -",
        Some("may not be in hours"),
    ),
    ("1oo1 synchronised 1e-7 400 - - - - - - -", None),
    ("1oo1 synchronised 1.1e-5 8760 - 0.9 87600 - - - -", None),
];

pub fn reference() -> Vec<(String, f64)> {
    let table = std::fs::read_to_string(format!("{ROOT}/data/reference-pfd.csv")).unwrap();
    let row = |line: &str| {
        let fields: Vec<&str> = line.split(',').collect();
        (fields[..11].join(" "), fields[13].parse().unwrap())
    };
    table.lines().skip(1).map(row).collect()
}

pub fn group(key: &str) -> Group {
    let words: Vec<&str> = key.split(' ').collect();
    let tests = match words[1] {
        "synchronised" => Tests::Synchronised,
        "staggered" => Tests::Staggered,
        _ => Tests::StaggeredWithFollowUp,
    };
    let group = Group::new(
        words[0].parse().unwrap(),
        words[2].parse().unwrap(),
        words[3].parse().unwrap(),
    );
    let setters = [
        Group::beta,
        Group::coverage,
        Group::mission,
        Group::lambda_dd,
        Group::mttr,
        Group::beta_d,
        Group::beta_r,
    ];
    let given = setters
        .into_iter()
        .zip(&words[4..])
        .filter(|(_, word)| **word != "-");
    given.fold(group.tests(tests), |group, (set, word)| {
        set(group, word.parse().unwrap())
    })
}

pub fn figures(pfd: Pfd) -> [f64; 7] {
    [
        pfd.total(),
        pfd.independent(),
        pfd.residual(),
        pfd.repair(),
        pfd.common_cause(),
        pfd.failure_rate(),
        pfd.pfh(),
    ]
}

/// The calculator's values of those [`figures`], in the same order.
pub fn reported_figures(report: &pfd::Report) -> [f64; 7] {
    let (all, parts) = (&report.figures, report.parts);
    [
        all.pfd_first_order,
        parts.independent,
        parts.residual,
        parts.repair,
        parts.common_cause,
        all.failure_rate,
        all.pfh,
    ]
}

#[track_caller]
pub fn assert_near(found: f64, wanted: f64, tolerance: f64, key: &str) {
    assert!(
        (found - wanted).abs() <= tolerance * wanted,
        "{key}: {found:e} for {wanted:e}"
    );
}

#[test]
fn it_meets_every_reference_row_and_worked_value() {
    assert_eq!(reference().len(), 360);
    for (key, wanted) in reference() {
        assert_near(group(&key).pfd().unwrap().total(), wanted, 1e-13, &key);
    }
    for (key, wanted) in WORKED {
        assert_near(group(key).pfd().unwrap().total(), wanted, 5e-10, key);
    }
}

#[test]
fn its_parts_and_rates_equal_the_calculators_integral() {
    for key in reference().iter().map(|(key, _)| key.as_str()).chain(LARGE) {
        let words: Vec<&str> = key.split(' ').collect();
        // One rate differs in its last digit, so that the calculator must integrate.
        let (voting, rate): (Voting, f64) = (words[0].parse().unwrap(), words[2].parse().unwrap());
        let rates = format!("{rate:e} ").repeat(voting.channels() - 1)
            + &format!("{:e}", rate * (1.0 + 1e-14));
        let mut inputs = Inputs::new(voting, rates.parse().unwrap(), words[3].parse().unwrap());
        [inputs.beta, inputs.coverage, inputs.beta_d, inputs.beta_r] =
            [4, 5, 9, 10].map(|i| words[i].parse().ok());
        [inputs.mission, inputs.mttr] = [6, 8].map(|i| words[i].parse().ok());
        inputs.lambda_dd = words[7].parse().ok();
        inputs.staggered = words[1] != "synchronised";
        inputs.follow_up = words[1].ends_with("up");
        let report = pfd::evaluate(&inputs).unwrap();
        let wanted = reported_figures(&report);
        assert!(voting.channels() == 1 || report.route == pfd::Route::Integration);
        for (found, wanted) in figures(group(key).pfd().unwrap()).into_iter().zip(wanted) {
            assert_near(found, wanted, 1e-12, key);
        }
    }
}

#[test]
fn bad_input_gives_no_number_and_says_why() {
    for (key, cause) in REFUSED {
        assert_eq!(group(key).pfd(), None, "{key}");
        assert!(
            group(key)
                .check()
                .unwrap_err()
                .to_string()
                .starts_with(cause),
            "{key}"
        );
    }
}

#[test]
fn the_pfh_meets_its_worked_values_and_has_its_own_bands() {
    let worked = [
        ("1oo1 synchronised 5e-8 8760 - - - 5e-6 8 - -", 5e-8),
        (
            "1oo2 synchronised 5e-8 8760 0.02 - - 4.5e-7 8 0.01 -",
            1.212996e-9,
        ),
        (
            "2oo3 synchronised 2.5e-7 8760 0.1 - - 2.25e-6 8 0.05 -",
            3.901806e-8,
        ),
    ];
    worked
        .into_iter()
        .for_each(|(key, pfh)| assert_near(group(key).pfd().unwrap().pfh(), pfh, 5e-7, key));
    const BAND: u8 = sil_high_demand(
        Group::new(Voting::new(1, 1).unwrap(), 1e-7, 8760.0)
            .pfd()
            .unwrap()
            .pfh(),
    );
    assert_eq!(BAND, 2);
    assert_eq!(
        [f64::NAN, -1e-9, 1e-5, 9.9e-6, 1e-6, 1e-8, 9.9e-9].map(sil_high_demand),
        [0, 0, 0, 1, 1, 3, 4]
    );
}

#[test]
fn a_doubt_says_why() {
    for (key, word) in DOUBTED {
        let doubt = group(key).pfd().unwrap().doubt();
        assert_eq!(
            doubt.map(|it| it.contains(word.unwrap())),
            word.map(|_| true),
            "{key}"
        );
    }
}

#[test]
fn a_design_is_judged_at_compile_time() {
    const VALVE: Group = Group::new(Voting::new(1, 1).unwrap(), 2.5e-7, 8000.0);
    const _: () = assert!(VALVE.check().is_ok() && sil(VALVE.pfd().unwrap().total()) == 2);
    let bands = [
        f64::NAN,
        -1e-9,
        f64::INFINITY,
        0.1,
        0.0999,
        1e-2,
        1e-3f64.next_down(),
        9.9999e-4,
        1e-4,
        0.0,
    ];
    assert_eq!(bands.map(sil), [0, 0, 0, 0, 1, 1, 2, 3, 3, 4]);
}

#[test]
fn a_const_is_required_and_its_inputs_read_back() {
    const VALVE: Group = Group::new(Voting::new(1, 1).unwrap(), 2000.0 * FIT, 12.0 * MONTH);
    const PFD: f64 = VALVE.require().total();
    assert!((PFD / 8.76e-3 - 1.0).abs() < 1e-12);
    let inputs = VALVE.mission(365.0 * DAY).inputs();
    assert_eq!(
        (inputs.interval, inputs.mission, inputs.beta),
        (YEAR, Some(8760.0), None)
    );
    let in_years = Group::new(inputs.voting, inputs.lambda_du, 1.0);
    for (group, reason) in [
        (in_years, "may not be in hours"),
        (VALVE.coverage(0.9), "mission:"),
    ] {
        let panic = std::panic::catch_unwind(|| group.require()).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(reason));
    }
    assert!(VALVE.coverage(0.9).evaluate().is_err());
}

#[test]
fn a_schedule_is_read_and_written_as_text() {
    assert_eq!(
        " Staggered-follow-up".parse(),
        Ok(Tests::StaggeredWithFollowUp)
    );
    assert_eq!(Tests::Staggered.to_string(), "staggered");
    assert_eq!("Synchronized".parse(), Ok(Tests::Synchronised));
    assert_eq!("daily".parse::<Tests>().unwrap_err().input(), Some("tests"));
    assert_eq!(
        Tests::ALL.map(|tests| tests.to_string().parse()),
        Tests::ALL.map(Ok)
    );
}

#[test]
fn a_voting_is_padded_as_its_text_is() {
    for (text, tolerance) in [("2oo3", 1), ("10oo64", 54)] {
        let voting: Voting = text.parse().unwrap();
        assert_eq!(voting.fault_tolerance(), tolerance);
        assert_eq!(
            format!("{voting:7}|{voting:>7}|{voting:*^9}|{voting:2}"),
            format!("{text:7}|{text:>7}|{text:*^9}|{text:2}")
        );
    }
}
