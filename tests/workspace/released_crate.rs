//! A released call gives the same bits as the released crate did.

use std::fs;

use tempfile::TempDir;

use crate::common::{ROOT, cargo, consumer, generated_in, run};

#[test]
#[cfg_attr(
    windows,
    ignore = "it starts cargo, which a cross-built test does not have"
)]
fn the_reference_groups_have_their_released_bits() {
    let folder = TempDir::new().unwrap();
    let released = format!("{ROOT}/generator/tests/fixtures/.formats/5");
    let program = fs::read_to_string(format!("{ROOT}/tests/consumers/reference_bits.rs")).unwrap();
    let program = program.replace("../../data", &format!("{released}/data"));
    let [before, now] = [released.as_str(), ROOT].map(|root| {
        let project = consumer(folder.path(), &generated_in(root), &program);
        run(&mut cargo(&project, "run --offline"))
    });
    assert_eq!(before.lines().count(), 168);
    assert_eq!(before, now);
}
