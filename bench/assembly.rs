//! A `const` to time the compiler with. `--cfg aligned` or `--cfg uneven` chooses its intervals.

use prooftab_coefficients::*;

pub const fn device(months: f64) -> Group {
    Group::new(Voting::new(2, 3).unwrap(), 500.0 * FIT, months * MONTH)
        .beta(0.05)
        .coverage(0.9)
        .mission(30.0 * YEAR)
        .partial_test(MONTH, 0.5)
        .tests(Tests::Staggered)
}

/// All its tests fall in the same 360 moments.
#[cfg(aligned)]
pub const PFD: Pfd = Assembly::new(&[device(12.0), device(24.0), device(48.0)]).require();

/// Few of its 3,300 tests fall together.
#[cfg(uneven)]
pub const PFD: Pfd = Assembly::new(&[device(12.1), device(17.3), device(25.7)]).require();
