//! Prints the bits of the crate's results for each row of the reference table, on the host and on a
//! Cortex-M4. With the feature `self-test` it only runs that.
//!
//! The second has no system. It runs under qemu's user mode, which answers Linux's calls.
#![cfg_attr(target_os = "none", no_std, no_main)]

use core::fmt::Write;

#[cfg(not(feature = "self-test"))]
use prooftab_coefficients::{Group, Tests, Voting};

#[cfg(not(feature = "self-test"))]
const TABLE: &str = include_str!("../../data/reference-pfd.csv");

#[cfg(not(feature = "self-test"))]
fn group(row: &str) -> Option<Group> {
    let mut cells = row.split(',');
    let (required, channels) = cells.next()?.split_once("oo")?;
    let voting = Voting::new(required.parse().ok()?, channels.parse().ok()?)?;
    let tests = match cells.next()? {
        "synchronised" => Tests::Synchronised,
        "staggered" => Tests::Staggered,
        _ => Tests::StaggeredWithFollowUp,
    };
    let mut number = || cells.next()?.parse::<f64>().ok();
    let group = Group::new(voting, number()?, number()?).tests(tests);
    let group = group.beta(number()?).coverage(number()?).mission(number()?);
    Some(
        group
            .lambda_dd(number()?)
            .mttr(number()?)
            .beta_d(number()?)
            .beta_r(number()?),
    )
}

#[cfg(feature = "self-test")]
fn print_all(out: &mut impl Write) -> Option<()> {
    let outcome = prooftab_coefficients::self_test();
    out.write_str(outcome.map_or_else(|error| error.message(), |()| "passed")).ok()
}

#[cfg(not(feature = "self-test"))]
fn print_all(out: &mut impl Write) -> Option<()> {
    for row in core::hint::black_box(TABLE).lines().skip(1) {
        let pfd = group(row)?.pfd()?;
        for figure in [
            pfd.total(),
            pfd.independent(),
            pfd.residual(),
            pfd.repair(),
            pfd.common_cause(),
            pfd.failure_rate(),
            pfd.pfh(),
        ] {
            write!(out, "{:016x} ", figure.to_bits()).ok()?;
        }
        writeln!(out).ok()?;
    }
    Some(())
}

#[cfg(not(target_os = "none"))]
fn main() {
    let mut text = String::new();
    print_all(&mut text).expect("every row has a result");
    print!("{text}");
}

#[cfg(target_os = "none")]
mod bare {
    const EXIT: u32 = 1;
    const WRITE: u32 = 4;
    const STANDARD_OUTPUT: usize = 1;

    /// The call's number goes in r7, which the compiler keeps for itself.
    fn call(number: u32, [first, second, third]: [usize; 3]) {
        unsafe {
            core::arch::asm!(
                "mov r12, r7", "mov r7, r3", "svc 0", "mov r7, r12",
                inout("r0") first => _, in("r1") second, in("r2") third, in("r3") number, out("r12") _,
            );
        }
    }

    fn exit(status: usize) -> ! {
        loop {
            call(EXIT, [status, 0, 0]);
        }
    }

    struct Output;

    impl core::fmt::Write for Output {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            call(WRITE, [STANDARD_OUTPUT, text.as_ptr() as usize, text.len()]);
            Ok(())
        }
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        exit(2)
    }

    #[no_mangle]
    extern "C" fn _start() -> ! {
        exit(super::print_all(&mut Output).map_or(1, |()| 0))
    }
}
