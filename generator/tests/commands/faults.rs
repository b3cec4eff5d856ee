//! After any fault the folder is whole, or `verify` says it is not, and the next run fixes it.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::shipping::{FILE, PLANT, shipped};
use crate::{PROGRAM, Ran, TINY, command, generated, prooftab_in, read, snapshot, write};

const OTHER: &str = "--max-channels 16 --max-order 2 --exhaustive 3";
const THEIRS: &str = "data/published/theirs.csv";
const STAGING: &str = ".prooftab-staging";

fn folder() -> TempDir {
    let folder = generated(TINY);
    write(&folder, THEIRS, "theirs");
    folder
}

/// The next run leaves exactly what a run into an empty folder does, and the published file.
#[track_caller]
fn assert_fixes(folder: &TempDir, limits: &str) {
    prooftab_in(folder, &format!("generate {limits}")).expect(0, &[]);
    let mut files = snapshot(folder);
    assert_eq!(files.remove(THEIRS).unwrap(), b"theirs");
    assert!(files == snapshot(generated(limits)), "{:?}", files.keys());
}

/// A run that is stopped when the test ends, however it ends.
struct Running(Child);

impl Running {
    /// Starts `generate`, and waits until `path` exists in the folder.
    fn until(folder: &TempDir, limits: &str, path: &str) -> Self {
        Self::of(
            &mut command(PROGRAM, folder, &format!("generate --threads 1 {limits}")),
            folder,
            path,
        )
    }

    fn of(generate: &mut Command, folder: &TempDir, path: &str) -> Self {
        let mut running = Self(
            generate
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        while !folder.path().join(path).exists() {
            assert_eq!(
                running.0.try_wait().unwrap(),
                None,
                "it ended before {path} was seen"
            );
            std::thread::sleep(Duration::from_millis(1));
        }
        running
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

fn shell(folder: &TempDir, script: &str) -> Ran {
    Ran::of(
        Command::new("sh")
            .args(["-c", script, PROGRAM])
            .current_dir(folder),
    )
}

/// A limit on a file's size fails a write part-way, as a full disk does, and needs no privilege.
#[test]
fn a_full_disk_changes_nothing() {
    let folder = folder();
    let before = snapshot(&folder);
    shell(
        &folder,
        &format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" generate {OTHER}"),
    )
    .expect(2, &["cannot write ./data/staggered.csv", "Free some space"]);
    assert!(snapshot(&folder) == before);
    assert_fixes(&folder, OTHER);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_under_standard_output_is_an_error() {
    shell(&folder(), "exec \"$0\" table staggered > /dev/full").expect(2, &["Free some space"]);
}

#[test]
fn a_read_only_folder_is_refused_before_any_work() {
    // Permissions do not bind root, so root runs a copy of the program as nobody.
    let folder = folder();
    let copy = TempDir::new().unwrap();
    let set_mode = |path: &std::path::Path, mode| {
        fs::set_permissions(path, Permissions::from_mode(mode)).unwrap()
    };
    shell(&copy, "cp \"$0\" prooftab && chmod 755 . prooftab").expect(0, &[]);
    shell(&folder, "chmod -R a+rwX .").expect(0, &[]);
    let before = snapshot(&folder);
    for part in [".", "data", "coefficients-crate/src"] {
        let mut generate = command(copy.path().join("prooftab"), &folder, "generate");
        if folder.path().metadata().unwrap().uid() == 0 {
            generate.uid(65534);
        }
        set_mode(&folder.path().join(part), 0o555);
        let ran = Ran::of(&mut generate);
        set_mode(&folder.path().join(part), 0o777);
        ran.expect(2, &["cannot write in", "Change its permissions"]);
        assert!(snapshot(&folder) == before);
    }
    assert_fixes(&folder, OTHER);
}

#[test]
fn a_kill_while_writing_leaves_the_old_files_whole() {
    let folder = folder();
    drop(Running::until(
        &folder,
        "--max-channels 300 --exhaustive 0",
        &format!("{STAGING}/data+synchronised.csv"),
    ));
    prooftab_in(&folder, "verify").expect(0, &[TINY]);
    assert_fixes(&folder, OTHER);
}

/// The renames take too short a time to hit, so this lays out what a kill among them leaves.
#[test]
fn a_kill_among_the_renames_is_seen_and_fixed() {
    let first_run = TempDir::new().unwrap();
    write(&first_run, THEIRS, "theirs");
    for (folder, status) in [(folder(), 1), (first_run, 2)] {
        for (path, bytes) in snapshot(generated(OTHER)) {
            let staged = format!("{STAGING}/{}", path.replace('/', "+"));
            write(
                &folder,
                if path.starts_with("data/s") {
                    &path
                } else {
                    &staged
                },
                bytes,
            );
        }
        prooftab_in(&folder, "verify").expect(status, &[]);
        assert_fixes(&folder, "--max-channels 5");
    }
}

#[test]
fn a_signal_leaves_nothing_behind_and_is_the_cause_of_death() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let folder = folder();
        let before = snapshot(&folder);
        // Whoever runs the tests may ignore these signals, and a child would inherit that.
        let mut generate = command("env", &folder, "--default-signal");
        let mut running = Running::of(generate.args([PROGRAM, "generate"]), &folder, STAGING);
        shell(&folder, &format!("kill -{name} {}", running.0.id())).expect(0, &[]);
        assert_eq!(running.0.wait().unwrap().signal(), Some(number));
        assert!(snapshot(&folder) == before && !folder.path().join(STAGING).exists());
    }
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    let folder = folder();
    let export = format!("export c --out prooftab.h {TINY}");
    prooftab_in(&folder, &export).expect(0, &[]);
    let modes = [
        ("data/staggered.csv", 0o600),
        ("data/manifest.toml", 0o444),
        ("prooftab.h", 0o640),
    ];
    for (path, mode) in modes {
        fs::set_permissions(folder.path().join(path), Permissions::from_mode(mode)).unwrap();
    }
    prooftab_in(&folder, &format!("generate {OTHER}")).expect(0, &[]);
    prooftab_in(&folder, &export).expect(0, &[]);
    for (path, mode) in modes {
        assert_eq!(
            folder.path().join(path).metadata().unwrap().mode() & 0o777,
            mode,
            "{path}"
        );
    }
}

#[test]
fn a_second_run_into_one_folder_is_refused() {
    let folder = folder();
    let first = Running::until(&folder, "--exhaustive 64", STAGING);
    prooftab_in(&folder, &format!("generate {OTHER}")).expect(2, &["another prooftab is writing"]);
    assert!(folder.path().join(STAGING).exists());
    prooftab_in(&folder, "verify").expect(0, &[]);
    drop(first);
    assert_fixes(&folder, OTHER);
}

#[test]
fn a_smaller_run_over_a_larger_one_leaves_nothing_of_it() {
    let folder = folder();
    assert_fixes(&folder, "--max-channels 1 --max-order 1 --exhaustive 0");
    assert_eq!(
        read(&folder, "data/staggered-extremes.csv").lines().count(),
        1
    );
    prooftab_in(&folder, "verify").expect(0, &[]);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = folder();
    let script = "trap '' HUP INT TERM; exec \"$0\" generate --exhaustive 26";
    let mut running = Running::of(
        command("sh", &folder, "-c").args([script, PROGRAM]),
        &folder,
        STAGING,
    );
    shell(
        &folder,
        &format!(
            "for name in HUP INT TERM; do kill -$name {}; done",
            running.0.id()
        ),
    )
    .expect(0, &[]);
    assert_eq!(running.0.wait().unwrap().code(), Some(0));
    assert!(read(&folder, "data/manifest.toml").contains("exhaustive = 26"));
}

#[test]
#[ignore = "needs a mount namespace"]
fn a_bind_mount_is_refused_before_anything_moves() {
    let folder = folder();
    let trial = shell(&folder, "unshare -rm mount --bind data data");
    assert_eq!(
        trial.status,
        Some(0),
        "this machine allows no bind mount, so leave this test out with `--skip bind_mount`: {}",
        trial.err
    );
    let before = snapshot(&folder);
    for part in [
        "data",
        "coefficients-crate/src",
        "data/staggered.csv",
        "data/manifest.toml",
    ] {
        let script = format!("mount --bind {part} {part} && exec \"$0\" generate {OTHER}");
        shell(&folder, &format!("unshare -rm sh -c '{script}' \"$0\""))
            .expect(2, &[part, "is a mount"]);
        assert!(snapshot(&folder) == before);
    }
}

/// Drops a table, the crate and two exports of [`PLANT`], moves one export, and adds one.
const FEWER: &str = "max-channels = 5\nmax-order = 2\nexhaustive = 3\ntables = ['synchronised']\ncrate = false\n\
    exports = { c = 'new/prooftab.h', python = 'prooftab.py' }";

/// A shipped folder with an edited export, whose file now asks for this.
fn about_to_ship(text: &str) -> TempDir {
    let folder = shipped(PLANT);
    write(&folder, "prooftab.py", "mine");
    write(&folder, FILE, text);
    folder
}

#[track_caller]
fn assert_ships(folder: &TempDir) {
    write(folder, FILE, FEWER);
    prooftab_in(folder, "generate").expect(0, &[]);
    let mut files = snapshot(folder);
    assert_eq!(files.remove("prooftab.py.bak").unwrap(), b"mine");
    assert!(files == snapshot(shipped(FEWER)), "{:?}", files.keys());
}

#[test]
fn a_full_disk_at_an_export_removes_and_replaces_nothing() {
    let folder = about_to_ship(FEWER);
    let before = snapshot(&folder);
    shell(&folder, "trap '' XFSZ; ulimit -f 40; exec \"$0\" generate")
        .expect(2, &["cannot write ./new/prooftab.h"]);
    assert!(snapshot(&folder) == before && !folder.path().join("new").exists());
    assert_ships(&folder);
}

#[test]
fn a_signal_a_kill_or_a_second_run_removes_and_replaces_nothing() {
    for signal in ["TERM", "KILL"] {
        let folder = about_to_ship(&FEWER.replace("= 5", "= 64").replace("= 3\n", "= 64\n"));
        let before = snapshot(&folder);
        let mut generate = command("env", &folder, "--default-signal");
        let mut running = Running::of(generate.args([PROGRAM, "generate"]), &folder, STAGING);
        prooftab_in(&folder, "generate").expect(2, &["another prooftab is writing"]);
        shell(&folder, &format!("kill -{signal} {}", running.0.id())).expect(0, &[]);
        running.0.wait().unwrap();
        let mut after = snapshot(&folder);
        after.retain(|path, _| signal == "TERM" || !path.starts_with(".prooftab-"));
        assert!(after == before);
        assert_ships(&folder);
    }
}

/// This lays out what a kill leaves after each step of the commit.
#[test]
fn a_kill_among_the_exports_and_the_removals_is_seen_and_finished() {
    let fresh = shipped(FEWER);
    let staged = |name: &str| format!("{STAGING}/{name}");
    let steps = [
        (staged("data+synchronised.csv"), "data/synchronised.csv"),
        (staged("export+c"), "new/prooftab.h"),
        ("prooftab.py".to_owned(), "prooftab.py.bak"),
        (staged("export+python"), "prooftab.py"),
        ("data/staggered.csv".to_owned(), ""),
        ("web/prooftab.mjs".to_owned(), ""),
    ];
    for done in 0..=steps.len() {
        let folder = about_to_ship(FEWER);
        for (from, to) in steps.iter().filter(|(from, _)| from.starts_with(STAGING)) {
            write(&folder, from, read(&fresh, to));
        }
        write(
            &folder,
            &staged("data+manifest.toml"),
            read(&fresh, "data/manifest.toml"),
        );
        for (from, to) in &steps[..done] {
            if !to.is_empty() {
                write(&folder, to, read(&folder, from));
            }
            fs::remove_file(folder.path().join(from)).unwrap();
        }
        prooftab_in(&folder, "verify").expect(1, &[]);
        assert_ships(&folder);
    }
}
