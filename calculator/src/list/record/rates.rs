//! The inputs of a row with rates, from any of the forms in which a list gives them.

use prooftab_sheets::Cell;

use super::Line;
use crate::base::digits::tidy;
use crate::base::{YEAR, require};
use crate::field::{Input, Value};
use crate::pfd::{Inputs, Qualification};
use crate::units::{Rate, Rates, Share, Time};
use crate::{Error, Result};

const RATES: [Input; 7] = [
    Input::LambdaDu,
    Input::LambdaD,
    Input::Mttfd,
    Input::LambdaDd,
    Input::LambdaS,
    Input::LambdaSd,
    Input::LambdaSu,
];

/// Whether `line` has a rate. A list may fill the rates of a row that `is_certified` with zeros.
pub fn has_any(line: &Line, is_certified: bool) -> bool {
    let is_zero = |cell: &Cell| cell.text().replace(',', ".").parse() == Ok(0.0);
    RATES
        .into_iter()
        .filter_map(|input| line.cell(input))
        .any(|cell| !is_certified || !is_zero(cell))
}

/// Whether a default gives a rate to `line`, which must have some figure of its own.
pub fn has_a_default(line: &Line) -> bool {
    let has_figures = line
        .view
        .filled(line.row, crate::field::Scope::Device)
        .next()
        .is_some();
    has_figures
        && Input::DANGEROUS_RATES
            .into_iter()
            .any(|input| line.view.default(input).is_some())
}

pub fn inputs(line: &mut Line) -> Result<Inputs> {
    let blank = |input: Input| {
        move || {
            Error::about(
                input,
                "it is blank, and every row with rates needs it: fill it in",
            )
        }
    };
    let Some(Value::Voting(voting)) = line.field(Input::Voting)? else {
        return Err(blank(Input::Voting)());
    };
    let Dangerous {
        undetected,
        detected,
    } = Dangerous::read(line)?;
    let undetected = undetected.ok_or_else(blank(Input::LambdaDu))?;
    let interval = match line.value(Input::Interval)? {
        Some(interval) => interval,
        None if needs_no_test(line, &undetected) => Time::new(YEAR)?,
        None => return Err(blank(Input::Interval)()),
    };
    let mut inputs = Inputs::new(voting, undetected, interval);
    inputs.lambda_dd = detected;
    inputs.lambda_s = safe_rate(line)?;
    for &input in Inputs::SETTINGS {
        if input == Input::InnerBeta && inputs.inner_voting.is_none() {
            let fix = "an inner-beta needs it: give, for example, 1oo2, or leave both blank";
            require(line.cell(input).is_none(), Input::InnerVoting, fix)?;
        } else if let Some(value) = line.field(input)? {
            inputs.set(input, value);
        }
    }
    if let Some(channel) = line.channel {
        inputs.leg = Some(channel.to_string());
        line.assumptions
            .push("that each row of a redundant group is one of its channels".to_owned());
    }
    inputs.qualification = qualification(line);
    inputs.check()?;
    Ok(inputs.in_hours())
}

/// Whether no test could find a fault or take time, so that any interval gives the same result.
fn needs_no_test(line: &mut Line, undetected: &Rates) -> bool {
    let is_given = |input| line.cell(input).is_some() || line.view.default(input).is_some();
    let has_tests = [Input::TestDuration, Input::PartialInterval, Input::Phases]
        .into_iter()
        .any(is_given);
    let is_so = !has_tests && undetected.0.iter().all(|rate| rate.get() == 0.0);
    line.assumptions.extend(is_so.then(|| {
        "an interval of 1 year for a device with no undetected faults and no interval".to_owned()
    }));
    is_so
}

/// What cannot be read is unknown. Its column has had a note.
pub fn qualification(line: &mut Line) -> Qualification {
    Qualification {
        device_type: line.value(Input::Type).unwrap_or_default(),
        sff: line.value(Input::Sff).unwrap_or_default(),
        sc: line.value(Input::Sc).unwrap_or_default(),
    }
}

/// λDU and λDD.
#[derive(Debug, PartialEq)]
struct Dangerous {
    undetected: Option<Rates>,
    detected: Option<Rate>,
}

impl Dangerous {
    fn read(line: &mut Line) -> Result<Self> {
        let given = Self {
            undetected: line.value(Input::LambdaDu)?,
            detected: line.value(Input::LambdaDd)?,
        };
        let whole = line.value(Input::LambdaD)?.map(Rate::get);
        let coverage = line.value(Input::Dc)?.map(Share::get);
        let Some(mttfd) = line.value::<Time>(Input::Mttfd)? else {
            return given.completed(whole, coverage);
        };
        require(
            !mttfd.is_bare,
            Input::Mttfd,
            "it needs a unit, in its header or its cell: write, for example, 150 years",
        )?;
        require(mttfd.get() > 0.0, Input::Mttfd, "give a time above 0")?;
        let whole = tidy(1.0 / mttfd.get()).max(whole.unwrap_or(0.0));
        // Without a diagnostic coverage, all of it is undetected.
        let coverage = coverage.or(given.undetected.is_none().then_some(0.0));
        given.completed(Some(whole), coverage)
    }

    /// With what follows from the `whole` dangerous rate and its diagnostic `coverage`.
    fn completed(self, whole: Option<f64>, coverage: Option<f64>) -> Result<Self> {
        let rate = |rate: f64| Rate::new(tidy(rate.max(0.0)));
        let undetected = match (self.undetected, whole, coverage) {
            (Some(given), ..) => given,
            (None, Some(whole), Some(coverage)) => Rates(vec![rate(whole * tidy(1.0 - coverage))?]),
            (None, Some(_), None) => {
                return Err(Error::about(
                    Input::Dc,
                    "lambda-d needs its diagnostic coverage: give, for example, 60%, or 0",
                ));
            }
            (None, None, _) => {
                return Ok(Self {
                    undetected: None,
                    detected: self.detected,
                });
            }
        };
        let largest = undetected
            .0
            .iter()
            .map(|rate| rate.get())
            .fold(0.0, f64::max);
        let detected = match (self.detected, whole, coverage) {
            (Some(given), ..) => Some(given),
            (None, Some(whole), _) => Some(rate(whole - largest)?),
            (None, None, Some(coverage)) if coverage > 0.0 => {
                require(
                    coverage < 1.0,
                    Input::Dc,
                    "at 100% it leaves no undetected rate: give lambda-dd, or lambda-d",
                )?;
                Some(rate(largest * coverage / tidy(1.0 - coverage))?)
            }
            (None, None, _) => None,
        };
        if let Some(whole) = whole {
            // Printed rates and coverages are rounded.
            let adds_up = largest + detected.map_or(0.0, Rate::get) >= 0.99 * whole;
            let fits_the_coverage =
                coverage.is_none_or(|coverage| largest >= 0.95 * whole * (0.99 - coverage));
            let fix = "it does not agree with lambda-du, lambda-dd and dc: correct one of them";
            require(adds_up && fits_the_coverage, Input::LambdaD, fix)?;
        }
        Ok(Self {
            undetected: Some(undetected),
            detected,
        })
    }
}

/// λS, or λSD + λSU if that is more.
fn safe_rate(line: &mut Line) -> Result<Option<Rate>> {
    let whole: Option<Rate> = line.value(Input::LambdaS)?;
    let parts: [Option<Rate>; 2] = [line.value(Input::LambdaSd)?, line.value(Input::LambdaSu)?];
    match parts
        .into_iter()
        .flatten()
        .map(Rate::get)
        .reduce(|a, b| a + b)
    {
        Some(sum) if whole.is_none_or(|whole| whole.get() < sum) => Rate::new(tidy(sum)).map(Some),
        _ => Ok(whole),
    }
}

#[test]
fn any_two_of_the_dangerous_rates_and_their_coverage_give_the_rest() {
    let rates = |undetected: Option<f64>, detected: Option<f64>| Dangerous {
        undetected: undetected.map(|rate| Rates(vec![Rate::new(rate).unwrap()])),
        detected: detected.map(|rate| Rate::new(rate).unwrap()),
    };
    let both = rates(Some(1e-7), Some(9e-7));
    assert_eq!(
        rates(None, None).completed(Some(1e-6), Some(0.9)).unwrap(),
        both
    );
    assert_eq!(
        rates(Some(1e-7), None).completed(None, Some(0.9)).unwrap(),
        both
    );
    assert_eq!(
        rates(Some(1e-7), None).completed(Some(1e-6), None).unwrap(),
        both
    );
    assert!(
        rates(Some(1e-7), Some(1e-7))
            .completed(Some(1e-6), None)
            .is_err()
    );
}
