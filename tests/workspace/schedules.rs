//! The calculator's legs against the generator's exact coefficients for unequal intervals.

use itertools::Itertools;
use num_rational::BigRational;
use prooftab::exact::fraction::nearest;
use prooftab::exact::schedule::Schedule;
use prooftab_calc::batch::{self, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const RATE: f64 = 1e-6;
const QUARTER: f64 = 2190.0;

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(61511), failure_persistence: None, ..Default::default() })]

    /// Each leg has an interval in quarters of a year, and a phase in twelfths of that.
    #[test]
    fn with_no_common_cause_first_order_has_the_exact_coefficient(legs in prop::collection::vec((1..=6u32, 0..12u32), 2..=4)) {
        let phases = legs.iter().map(|(_, phase)| BigRational::new((*phase).into(), 12.into())).collect_vec();
        let intervals = legs.iter().map(|(quarters, _)| BigRational::from_integer((*quarters).into())).collect_vec();
        let coefficients = Schedule::with_intervals(&phases, &intervals).unwrap().coefficients();
        let channels = legs.len();
        for (faults, coefficient) in (1..=channels).rev().zip(coefficients.iter().rev()) {
            let row = |(leg, (quarters, phase)): (usize, &(u32, u32))| {
                format!("F,S,{leg},{}oo{channels},{RATE},0,{}mo,{phase}/12", channels - faults + 1, 3 * quarters)
            };
            let list = format!("function,subsystem,leg,voting,lambda-du,beta,interval,phases\n{}", legs.iter().enumerate().map(row).join("\n"));
            let found = batch::evaluate_bytes("list", list, &Options::default()).unwrap().functions[0].totals.pfd_first_order;
            let alone = legs.iter().map(|(quarters, _)| RATE * f64::from(*quarters) * QUARTER / 2.0);
            let wanted = nearest(coefficient) * alone.combinations(faults).map(|set| set.iter().product::<f64>()).sum::<f64>();
            prop_assert!((found / wanted - 1.0).abs() < 1e-12, "{found} for {wanted}, with {faults} faults");
        }
    }
}
