//! What `--version` prints after the command's name.

use snndb::Kernel;
use snndb::frontend::{NEWEST_FORMAT, kernel_in_use};

use super::shared_args::KERNEL_VARIABLE;

/// On one line, with the version first.
pub fn in_full() -> String {
    let wanted = std::env::var(KERNEL_VARIABLE).map_or(Ok(Kernel::Auto), |name| name.parse());
    let kernel = match wanted.and_then(kernel_in_use) {
        Ok(kernel) => format!("kernel {kernel}"),
        Err(_) => format!("no kernel, since {KERNEL_VARIABLE} names none that runs here"),
    };
    format!("{} (format {NEWEST_FORMAT}, {kernel})", env!("CARGO_PKG_VERSION"))
}
