use crate::support::{Workdir, band, lines_of};

/// Raises `ulimit -v` step by step, so that memory runs out in each phase in turn.
fn run_under_rising_limits(dir: &Workdir, command: &str) {
    let files = dir.files();
    let mut failed_allocations = 0;
    // Under 30 MB, the system may not even load the program.
    for megabytes in (30..400).step_by(3) {
        let run = dir.shell(&format!("ulimit -v {}; exec snndb {command} --threads 2", megabytes * 1000));
        if run.code == Some(0) {
            assert!(failed_allocations > 0, "{command} never ran out of memory");
            return;
        }
        failed_allocations += u32::from(run.exits(1).says("memory").stderr.contains("out of memory"));
        assert_eq!(dir.files(), files);
    }
    panic!("{command} never had enough memory");
}

#[test]
#[cfg_attr(emulated, ignore = "the limit would be that of the emulator")]
fn running_out_of_memory_ends_in_a_message_and_leaves_nothing() {
    let dir = Workdir::new();
    dir.write("g.txt", lines_of(band(150_000, 6)));
    dir.write("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n500000 500000 1\n1 2\n");
    run_under_rising_limits(&dir, "import g.db g.txt");
    run_under_rising_limits(&dir, "import matrix.db g.mtx");
    run_under_rising_limits(&dir, "clusters g.db --by cosine --tau 0.5 -o out.csv");
}
