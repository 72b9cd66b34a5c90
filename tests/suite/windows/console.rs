#![allow(unsafe_code)]

use std::fs::File;
use std::os::windows::io::AsRawHandle;
use std::os::windows::process::CommandExt;

use windows_sys::Win32::Foundation::{STATUS_CONTROL_C_EXIT, TRUE};
use windows_sys::Win32::System::Console::{
    COORD, CTRL_C_EVENT, GenerateConsoleCtrlEvent, ReadConsoleOutputCharacterW, SetConsoleCtrlHandler,
    SetConsoleOutputCP,
};

use crate::support::{FIVE_NODES, Workdir, in_own_process};

/// Ctrl-C reaches every process of a console, so each test has one to itself.
fn in_own_console(test: impl FnOnce()) {
    const CREATE_NO_WINDOW: u32 = 0x0800_0000;
    in_own_process(|command| _ = command.creation_flags(CREATE_NO_WINDOW), test);
}

#[test]
fn ctrl_c_is_the_cause_of_death_and_leaves_no_unfinished_file() {
    extern "system" fn carry_on(_event: u32) -> i32 {
        TRUE
    }
    in_own_console(|| {
        let dir = Workdir::with_store(FIVE_NODES);
        // SAFETY: the first call only undoes an inherited order to ignore Ctrl-C, and the handler is a plain function.
        unsafe { assert!(SetConsoleCtrlHandler(None, 0) != 0 && SetConsoleCtrlHandler(Some(carry_on), 1) != 0) };
        let mut child = dir.start_endless_export(|_| ());
        let unfinished = dir.path(&dir.files()[0]).join("content");
        // SAFETY: the call takes no pointer.
        assert_ne!(unsafe { GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) }, 0);
        assert_eq!(child.wait().unwrap().code(), Some(STATUS_CONTROL_C_EXIT));
        assert!(!unfinished.exists());
        // Not every file system lets the folder go while the file in it is open.
        dir.run("compute g.db").ok();
        assert_eq!(dir.files(), ["g.db", "g.txt"]);
    });
}

#[test]
fn names_show_rightly_whatever_the_consoles_code_page() {
    in_own_console(|| {
        let dir = Workdir::with_store("Zoë Łódź\nŁódź Ζεύς\nΖεύς Zoë\n");
        let screen = File::options().read(true).write(true).open("CONOUT$").unwrap();
        // SAFETY: the call takes no pointer.
        assert_ne!(unsafe { SetConsoleOutputCP(437) }, 0);
        let mut command = dir.command("cluster g.db Łódź --tau 1");
        command.stdout(screen.try_clone().unwrap()).stderr(screen.try_clone().unwrap());
        assert!(command.status().unwrap().success());

        let (mut cells, mut read) = ([0; 1000], 0);
        let (handle, corner) = (screen.as_raw_handle(), COORD { X: 0, Y: 0 });
        // SAFETY: the buffer has room for as many characters as are asked for.
        let is_read = unsafe { ReadConsoleOutputCharacterW(handle, cells.as_mut_ptr(), 1000, corner, &mut read) };
        assert_ne!(is_read, 0);
        let shown = String::from_utf16(&cells[..read as usize]).unwrap();
        let words = shown.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(words, "node Zoë Łódź Ζεύς 3 nodes in the cluster of \"Łódź\" at tau 1");
    });
}
