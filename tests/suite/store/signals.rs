use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Child;

use crate::support::{FIVE_NODES, Workdir};

/// With one signal set to be ignored or not.
fn endless_export(dir: &Workdir, signal: libc::c_int, action: libc::sighandler_t) -> Child {
    dir.start_endless_export(|command| {
        #[allow(unsafe_code)]
        // SAFETY: `signal` is safe to call between fork and exec.
        unsafe {
            command.pre_exec(move || {
                libc::signal(signal, action);
                Ok(())
            });
        }
    })
}

#[test]
fn a_signal_removes_the_unfinished_file_and_is_the_cause_of_death() {
    let dir = Workdir::with_store(FIVE_NODES);
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        let mut child = endless_export(&dir, signal, libc::SIG_DFL);
        dir.shell(&format!("kill -{signal} {}", child.id())).ok();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(dir.files(), ["g.db", "g.txt"]);
    }
}

#[test]
fn a_signal_that_is_ignored_as_under_nohup_stays_so() {
    let dir = Workdir::with_store(FIVE_NODES);
    let mut child = endless_export(&dir, libc::SIGHUP, libc::SIG_IGN);
    dir.shell(&format!("kill -HUP {0}; sleep 0.1; kill -TERM {0}", child.id())).ok();
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGTERM));
}
