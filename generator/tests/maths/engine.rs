use prooftab::engine::{Kernel, Summary, enumerate};
use prooftab::exact::{reference, staggered};
use prooftab::progress::Silent;

use crate::q;

fn fastest(channels: usize) -> Vec<Summary> {
    enumerate(channels, Kernel::Fastest, &Silent).unwrap()
}

#[test]
fn it_equals_the_papers_method_extremes_included() {
    for channels in 1..=12 {
        assert_eq!(
            fastest(channels),
            reference::enumerate(channels),
            "{channels} channels"
        );
    }
}

#[test]
fn it_gives_the_known_means_and_extremes() {
    let cases = [
        (2, 2, ["5/6", "5/6", "5/6"]),
        (3, 2, ["8/9", "8/9", "8/9"]),
        (7, 3, ["6/7", "34/49", "54/49"]),
        (8, 4, ["967/1280", "251/480", "2877/2560"]),
    ];
    for (channels, faults, wanted) in cases {
        let Summary {
            mean, best, worst, ..
        } = fastest(channels).swap_remove(faults - 1);
        assert_eq!([mean, best.value, worst.value], wanted.map(q));
    }
    let half = &fastest(20)[9];
    assert_eq!(
        (half.subsets, &half.best.value),
        (184_756, &q("26842253/257812500"))
    );
    assert_eq!(half.worst.value, q("412548639561/88000000000"));
}

#[test]
fn every_kernel_and_thread_count_gives_the_closed_form() {
    assert_kernels_agree(13..=24);
}

#[test]
#[ignore = "takes some seconds"]
fn every_kernel_and_thread_count_gives_the_closed_form_up_to_27_channels() {
    assert_kernels_agree(25..=27);
}

fn assert_kernels_agree(sizes: std::ops::RangeInclusive<usize>) {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    };
    for channels in sizes {
        let summaries = on(3).install(|| fastest(channels));
        for kernel in [Kernel::Avx2, Kernel::Portable] {
            assert_eq!(
                summaries,
                on(1).install(|| enumerate(channels, kernel, &Silent).unwrap())
            );
        }
        let means: Vec<_> = summaries.into_iter().map(|summary| summary.mean).collect();
        assert_eq!(
            means,
            staggered::row(channels).unwrap()[1..],
            "{channels} channels"
        );
    }
}

/// ARM has only this kernel, and these sizes give it its most limbs below 33 channels.
#[test]
#[ignore = "takes some seconds"]
fn the_portable_kernel_gives_the_closed_form_and_the_theorems_at_28_and_32_channels() {
    for channels in [28, 32] {
        let summaries = enumerate(channels, Kernel::Portable, &Silent).unwrap();
        prooftab::checks::enumeration(&summaries).unwrap();
        assert_eq!(summaries, fastest(channels));
    }
}
