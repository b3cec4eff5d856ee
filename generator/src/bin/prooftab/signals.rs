//! Ctrl-C and its kin. Without a handler an interrupted run is as safe, but leaves its staging
//! folder.

/// After cleaning up, the process dies of the signal that came: a shell stops its script only then.
#[cfg(unix)]
pub fn clean_up_on_interruption() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// A shell reports a death by a signal as this and the signal's number.
    const SIGNALLED: i32 = 128;

    // `nohup` ignores SIGHUP, and a script's background job SIGINT.
    let heeded = [SIGHUP, SIGINT, SIGTERM]
        .into_iter()
        .filter(|signal| !is_ignored(*signal));
    let Ok(mut signals) = Signals::new(heeded) else {
        return;
    };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            prooftab::files::abandon_and(|| {
                emulate_default_handler(signal).ok();
                SIGNALLED + signal
            });
        }
    });
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeros are a valid `sigaction`. With no new action, the call only fills in the present
    // one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Windows has no death by a signal. Its console tells the script of Ctrl-C too.
#[cfg(windows)]
pub fn clean_up_on_interruption() {
    /// What a Unix shell reports for Ctrl-C.
    const INTERRUPTED: i32 = 130;

    ctrlc::set_handler(|| prooftab::files::abandon(INTERRUPTED)).ok();
}

#[cfg(not(any(unix, windows)))]
pub fn clean_up_on_interruption() {}
