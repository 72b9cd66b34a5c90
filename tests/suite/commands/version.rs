use snndb::Kernel;

use crate::support::{FIVE_NODES, Run, Workdir};

#[test]
fn names_the_newest_format_and_the_kernel_in_use() {
    let dir = Workdir::with_store(FIVE_NODES);
    let (version, format) = (env!("CARGO_PKG_VERSION"), &dir.info("g.db")["format"]);
    let widest = [Kernel::Avx512, Kernel::Avx2, Kernel::Portable].into_iter().find(|kernel| kernel.is_supported());
    let expected = |kernel| format!("snndb {version} (format {format}, kernel {kernel})\n");
    assert_eq!(dir.run("--version").ok().stdout, expected(widest.unwrap()));
    assert_eq!(dir.run("-V").ok().stdout, format!("snndb {version}\n"));

    let with = |kernel| Run::from(dir.command("--version").env("SNNDB_KERNEL", kernel).output().unwrap()).ok().stdout;
    assert_eq!(with("portable"), expected(Kernel::Portable));
    assert!(with("quantum").contains("SNNDB_KERNEL names none that runs here"));
}
