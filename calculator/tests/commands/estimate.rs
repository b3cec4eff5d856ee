use crate::{assert_has, assert_near, assert_refused, json, text};

#[test]
fn the_papers_example() {
    assert_has(
        text("estimate --failures 2 --service 20y --confidence 70%"),
        &["7.231", "0.1808 a year"],
    );
}

/// At the bound, n failures or fewer have just the chance that the confidence leaves.
#[test]
fn the_bound_meets_its_definition_by_the_poisson_distribution() {
    for (failures, confidence) in itertools::iproduct!(
        [0, 1, 2, 30, 1000, 1_000_000],
        [0.01, 0.5, 0.7, 0.99, 0.999999]
    ) {
        let result = json(&format!(
            "estimate --failures {failures} --service 1000 --confidence {confidence}"
        ));
        let mean = 1000.0 * result["rate"].as_f64().unwrap();
        let log_term = |k: u32| {
            f64::from(k) * mean.ln() - mean - statrs::function::factorial::ln_factorial(k.into())
        };
        let chance: f64 = (0..=failures)
            .rev()
            .take(20_000)
            .map(|k| log_term(k).exp())
            .sum();
        assert_near(&chance.into(), 1.0 - confidence, 1e-6);
        assert_near(&result["mtbf"], 1000.0 / mean, 1e-14);
    }
}

#[test]
fn bad_data_is_refused() {
    assert_refused(
        "",
        "estimate --failures 2 --service 0 --confidence 70%",
        "above 0",
    );
    assert_refused(
        "",
        "estimate --failures 2 --service 1y --confidence 100%",
        "such as 70%",
    );
    assert_refused(
        "",
        "estimate --failures 2 --service 1y --confidence 70",
        "did you mean 70%",
    );
    assert_refused(
        "",
        "estimate --failures -1 --service 1y --confidence 70%",
        "--failures",
    );
}
