use prooftab::engine::{self, Kernel};
use prooftab::exact::fraction::nearest;
use prooftab::exact::reference;
use prooftab::progress::Silent;
use prooftab::sweep::enumerate;

#[test]
fn it_equals_the_papers_method_and_then_the_engine() {
    for channels in 1..=27 {
        let wanted = match channels {
            ..=10 => reference::enumerate(channels),
            _ => engine::enumerate(channels, Kernel::Fastest, &Silent).unwrap(),
        };
        assert_eq!(enumerate(channels, &Silent).unwrap(), wanted, "{channels}");
    }
}

#[test]
#[ignore = "takes some seconds"]
fn it_equals_the_engine_past_the_limit_of_generate() {
    let wanted = engine::enumerate(34, Kernel::Fastest, &Silent).unwrap();
    assert_eq!(enumerate(34, &Silent).unwrap(), wanted);
}

#[test]
#[ignore = "takes some seconds"]
fn it_counts_every_subset_of_64_channels() {
    let summaries = enumerate(64, &Silent).unwrap();
    let subsets: u64 = summaries.iter().map(|summary| summary.subsets).sum();
    assert_eq!(subsets, u64::MAX);
    assert_eq!(nearest(&summaries[31].mean), 0.044292380698201454);
}
