//! Ctrl-C and its kin. Without a handler an interrupted run is as safe, but leaves its staging folder.

/// What a shell reports for Ctrl-C.
const INTERRUPTED: i32 = 130;

pub fn clean_up_on_interruption() {
    // `ctrlc` would take over the SIGHUP that `nohup` has set to be ignored.
    let was_ignored = ignore_hang_up();
    ctrlc::set_handler(|| prooftab::files::abandon(INTERRUPTED)).ok();
    if was_ignored {
        ignore_hang_up();
    }
}

/// Tells whether it was ignored already.
#[cfg(unix)]
#[allow(unsafe_code)]
fn ignore_hang_up() -> bool {
    // SAFETY: this installs no code, and the handler that comes back is only compared.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) == libc::SIG_IGN }
}

#[cfg(not(unix))]
fn ignore_hang_up() -> bool {
    false
}
