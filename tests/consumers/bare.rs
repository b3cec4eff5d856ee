//! A `no_std` program that calls the crate with run-time arguments. If any call can panic, it does
//! not link.
//!
//! `--cfg group` calls `Group::pfd`, `--cfg assembly` calls `Assembly::evaluate`, `--cfg self_test`
//! calls that, `--cfg lookups` calls all the rest, and `--cfg panics` adds a panic of its own. The exit status is the SIL.
#![no_std]
#![no_main]

use core::hint::black_box as unknown;

use prooftab_coefficients::*;

#[link(name = "c")]
extern "C" {
    fn a_panic_handler_is_linked() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe { a_panic_handler_is_linked() }
}

#[no_mangle]
extern "C" fn rust_eh_personality() {}

#[no_mangle]
extern "C" fn main() -> i32 {
    let (a, b, c, ratio) = unknown((3, 1, 1, 2.5));
    if cfg!(lookups) {
        unknown((
            synchronised(a),
            staggered(a, b),
            staggered_best(a, b),
            staggered_worst(a, b),
        ));
        unknown((
            replacement(a, b, ratio),
            replacement_series(a, b),
            staggered_replacement(a, b, c, ratio),
        ));
        unknown((
            combinations(a, b),
            exact::synchronised(a),
            exact::staggered(a, b),
        ));
        unknown(
            unknown(Voting::new(b, a))
                .map(|it| (it.combinations(), it.synchronised(), it.staggered())),
        );
    }
    if cfg!(panics) {
        unknown(staggered(a, b).unwrap());
    }
    let Some(voting) = Voting::new(b, a) else {
        return 0;
    };
    let group = unknown(
        Group::new(voting, 2e-6, 8760.0)
            .beta(0.05)
            .coverage(0.9)
            .mission(87_600.0),
    );
    let devices = [group];
    let assembly = unknown(Assembly::new(&devices));
    if cfg!(lookups) {
        unknown((group.at(ratio).ok(), assembly.at(ratio).ok()));
        unknown(cut_set(unknown(&[(12, 0), (18, 0)])));
    }
    if cfg!(self_test) && self_test().is_err() {
        return 0;
    }
    let mut result = None;
    if cfg!(group) {
        result = unknown(group.pfd());
    }
    if cfg!(assembly) {
        result = unknown(assembly.evaluate()).ok();
    }
    result.map_or(0, |pfd| {
        unknown((sil_high_demand(pfd.pfh()), pfd.doubt()));
        sil(pfd.total()).into()
    })
}
