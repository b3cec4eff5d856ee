//! What a release build of a small consumer links. A table is there if a run of its values is.

#[cfg(target_os = "linux")]
use crate::common::shell;
use crate::common::{ROOT, cargo, consumer, generated_in, run};
use prooftab_coefficients::*;

/// Each table's name, and bytes that only it holds.
fn fingerprints() -> Vec<(&'static str, Vec<u8>)> {
    let bytes = |value: &dyn Fn(usize) -> Option<f64>| {
        (9..13)
            .flat_map(|i| value(i).unwrap().to_ne_bytes())
            .collect()
    };
    // The falling form ends each line with 1. Its first term is the value at a ratio of 1.
    let falling = [1.0, 2.0 * 32.0 / 33.0].map(f64::to_ne_bytes).concat();
    vec![
        ("synchronised", bytes(&synchronised)),
        ("staggered", bytes(&|faults| staggered(40, faults))),
        ("best", bytes(&|faults| staggered_best(30, faults))),
        ("worst", bytes(&|faults| staggered_worst(30, faults))),
        (
            "combinations",
            bytes(&|faults| Some(Voting::new(41 - faults, 40)?.combinations())),
        ),
        (
            "series",
            bytes(&|power| Some(replacement_series(3, 20)?[power])),
        ),
        ("falling", falling),
        // The weight of one tested fault among 16 channels is (15 + 2u) / 16.
        (
            "weights",
            [15.0 / 16.0, 2.0 / 16.0].map(f64::to_ne_bytes).concat(),
        ),
        ("exact", exact::staggered(40, 20).unwrap().into()),
    ]
}

#[test]
#[cfg_attr(
    windows,
    ignore = "it starts cargo, which a cross-built test does not have"
)]
fn a_program_links_only_the_tables_that_it_reads_at_run_time() {
    let constants = "(staggered(3, 2), synchronised(2), staggered_best(7, 3), staggered_worst(7, 3), const \
         { Voting::new(2, 3).unwrap() }.combinations(), const \
         { Voting::new(2, 3).unwrap() }.staggered(), const { replacement(1, 1, 2.5) }, const \
         { Group::new(Voting::new(1, 3).unwrap(), 2e-6, 8760.0).beta(0.05).coverage(0.9).mission(3e4).pfd() })";
    let assembly = "Voting::new(n, n + 1).map(|v| Group::new(v, 2e-6, 8760.0).beta(0.05)).map(|g| \
         (Assembly::new(&[g]).evaluate(), g.at(1.0), cut_set(&[(n as u32, 0)])))";
    let cases = [
        (constants, None),
        (assembly, None),
        ("synchronised(n)", Some("synchronised")),
        ("staggered(n, n)", Some("staggered")),
        ("staggered_best(n, n)", Some("best")),
        ("staggered_worst(n, n)", Some("worst")),
        (
            "Voting::new(n, n).map(|v| v.combinations())",
            Some("combinations"),
        ),
        ("replacement_series(n, n)", Some("series")),
        ("replacement(n, n, 2.5)", Some("falling")),
        ("staggered_replacement(n, n, 0, 2.5)", Some("weights")),
        ("exact::staggered(n, n)", Some("exact")),
    ];
    let folder = tempfile::TempDir::new().unwrap();
    let project = consumer(folder.path(), &generated_in(ROOT), "fn main() {}");
    std::fs::create_dir(project.join("src/bin")).unwrap();
    for (i, (call, _)) in cases.iter().enumerate() {
        let main = format!(
            "use prooftab_coefficients::*; \
             fn main() {{ let n = std::env::args().count(); println!(\"{{n}} {{:?}}\", {call}) }}"
        );
        std::fs::write(project.join(format!("src/bin/case{i}.rs")), main).unwrap();
    }
    run(&mut cargo(&project, "build --release --offline"));
    for (i, (call, table)) in cases.into_iter().enumerate() {
        let binary = std::fs::read(project.join(format!(
            "target/release/case{i}{}",
            std::env::consts::EXE_SUFFIX
        )))
        .unwrap();
        let mut linked = fingerprints();
        linked.retain(|(_, bytes)| binary.windows(bytes.len()).any(|window| window == bytes));
        assert_eq!(
            linked.iter().map(|(name, _)| *name).collect::<Vec<_>>(),
            Vec::from_iter(table),
            "{call}"
        );
    }
}

/// The command that builds `bare.rs` at this `level` of optimisation, once the crate is built.
#[cfg(target_os = "linux")]
fn bare(folder: &tempfile::TempDir, level: &str) -> String {
    let rustc = format!("rustc --edition=2021 -Cpanic=abort -Copt-level={level}");
    let source = r#""$ROOT/coefficients-crate/src/lib.rs""#;
    run(&mut shell(
        folder,
        &format!("{rustc} --crate-type=lib --crate-name=tables {source}"),
    ));
    format!(r#"{rustc} --extern=prooftab_coefficients=libtables.rlib "$CONSUMERS/bare.rs""#)
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "takes some seconds"]
fn nothing_links_a_panic_handler() {
    let folder = tempfile::TempDir::new().unwrap();
    for level in ["3", "z"] {
        let program =
            bare(&folder, level) + " --cfg=lookups --cfg=group --cfg=assembly --cfg=self_test";
        let printed = run(&mut shell(
            &folder,
            &format!("{program} && ./bare; echo SIL $?"),
        ));
        assert_eq!(printed, "SIL 3\n");
        let with_a_panic = run(&mut shell(
            &folder,
            &format!("{program} --cfg=panics 2>&1 || true"),
        ));
        assert!(
            with_a_panic.contains("a_panic_handler_is_linked"),
            "{with_a_panic}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_assembly_at_run_time_takes_under_16_kb_with_its_messages() {
    let folder = tempfile::TempDir::new().unwrap();
    let program = bare(&folder, "z");
    let [without, with] = ["", "--cfg=assembly"].map(|flag| {
        let script = format!("{program} {flag} && size bare | awk 'END {{ print $1 }}'");
        run(&mut shell(&folder, &script))
            .trim()
            .parse::<u32>()
            .unwrap()
    });
    assert!(
        (1000..16_000).contains(&(with - without)),
        "{with} against {without}"
    );
}
