//! Calls `Group::pfd` at run time. It builds against any release of the crate.

use std::hint::black_box;

use prooftab_coefficients::{Group, Voting};

fn main() {
    let group = Group::new(Voting::new(2, 3).unwrap(), 1e-6, 8760.0).beta(0.05);
    let imperfect = group.coverage(0.9).mission(87_600.0);
    let groups = [group, imperfect.lambda_dd(4e-6).mttr(8.0)];
    for group in groups.iter().cycle().take(5_000_000) {
        black_box(black_box(group).pfd().map(|pfd| pfd.total()));
    }
}
