//! Removes unfinished files on Ctrl-C and the like, and then dies of the signal, so that a shell sees why.
#![allow(unsafe_code)]

/// Call it before writing a file. Where it fails, the next run in that folder removes what was left.
#[cfg(unix)]
pub fn clean_up_when_stopped() {
    use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    // The signals are claimed only once their thread runs, or nothing would answer them.
    let Ok(mut signals) = Signals::new::<_, libc::c_int>([]) else { return };
    let handle = signals.handle();
    let listener = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
        if let Some(signal) = signals.forever().next() {
            super::claim_the_ending();
            snndb::StagedFile::discard_all();
            _ = emulate_default_handler(signal);
        }
    });
    if listener.is_ok() {
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU] {
            // `nohup`, and a shell for its background jobs, have some of these ignored.
            if !is_ignored(signal) {
                _ = handle.add_signal(signal);
            }
        }
    }
    // A write past `ulimit -f` then fails with an error, as on a full disk.
    // SAFETY: ignoring a signal installs no code.
    unsafe { libc::signal(SIGXFSZ, libc::SIG_IGN) };
}

/// For Ctrl-C, Ctrl-Break and the closing of the console.
#[cfg(windows)]
pub fn clean_up_when_stopped() {
    use windows_sys::Win32::Foundation::{STATUS_CONTROL_C_EXIT, TRUE};
    use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
    use windows_sys::core::BOOL;

    /// Windows calls it on a new thread.
    extern "system" fn clean_up(_event: u32) -> BOOL {
        super::claim_the_ending();
        snndb::StagedFile::discard_all();
        std::process::exit(STATUS_CONTROL_C_EXIT)
    }

    // SAFETY: the handler is a plain function, which stays loaded.
    unsafe { SetConsoleCtrlHandler(Some(clean_up), TRUE) };
}

#[cfg(not(any(unix, windows)))]
pub fn clean_up_when_stopped() {}

#[cfg(unix)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills in the current one.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}
