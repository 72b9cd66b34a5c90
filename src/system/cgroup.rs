//! The memory limit of a Linux control group, which is how containers and batch schedulers set one.

use std::fs;
use std::path::{Path, PathBuf};

use super::kernel_files::number_after;

/// The least that any group around this process allows, in memory and swap together. `root` is `/`, except in
/// tests, and `swap` is what the machine has.
pub(super) fn limit(root: &Path, swap: u64) -> Option<u64> {
    let memberships = fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    let mounts = fs::read_to_string(root.join("proc/self/mountinfo")).ok()?;
    let mut limits = Vec::new();
    for mount in mounts.lines().filter_map(Mount::parse) {
        let Some(own_group) = mount.own_group(&memberships) else { continue };
        let top = root.join(mount.point.trim_start_matches('/'));
        for group in own_group.ancestors() {
            limits.extend(limit_of_group(&top.join(group), swap));
        }
    }
    limits.into_iter().min()
}

/// Where a tree of groups that governs memory can be read.
struct Mount<'a> {
    /// The group that stands at the top of it. A container sees only its own part of the tree.
    top_group: &'a str,
    point: &'a str,
    is_version_2: bool,
}

impl<'a> Mount<'a> {
    /// A line of `mountinfo` is `ID PARENT DEVICE ROOT POINT ... - TYPE SOURCE OPTIONS`.
    fn parse(line: &'a str) -> Option<Self> {
        let (place, file_system) = line.split_once(" - ")?;
        let mut place = place.split(' ').skip(3);
        let is_version_2 = file_system.starts_with("cgroup2 ");
        let governs_memory =
            file_system.starts_with("cgroup ") && file_system.split([' ', ',']).any(|word| word == "memory");
        if !is_version_2 && !governs_memory {
            return None;
        }
        Some(Self { top_group: place.next()?, point: place.next()?, is_version_2 })
    }

    /// This process's group, from the top of the mount. A membership is `ID:CONTROLLERS:GROUP`.
    fn own_group(&self, memberships: &str) -> Option<PathBuf> {
        let wanted = if self.is_version_2 { "" } else { "memory" };
        for line in memberships.lines() {
            let mut fields = line.splitn(3, ':').skip(1);
            let (controllers, group) = (fields.next()?, fields.next()?);
            if controllers.split(',').any(|controller| controller == wanted) {
                return Path::new(group).strip_prefix(self.top_group).ok().map(Path::to_owned);
            }
        }
        None
    }
}

/// A file that says `max`, or is not there, sets no limit.
fn limit_of_group(folder: &Path, swap: u64) -> Option<u64> {
    let read = |file: &str| number_after(&folder.join(file), "");
    if let Some(memory) = read("memory.max") {
        let allowed_swap = read("memory.swap.max").unwrap_or(u64::MAX).min(swap);
        return Some(memory.saturating_add(allowed_swap));
    }
    let with_all_swap = read("memory.limit_in_bytes")?.saturating_add(swap);
    Some(read("memory.memsw.limit_in_bytes").unwrap_or(u64::MAX).min(with_all_swap))
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = "36 32 0:33 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n\
        33 32 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n";
    const VERSION_2: &str = "42 32 0:39 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n";

    fn limit_of(mounts: &str, memberships: &str, files: &[(&str, &str)], swap: u64) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let write = |path: PathBuf, content: &str| {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        };
        write(root.path().join("proc/self/mountinfo"), mounts);
        write(root.path().join("proc/self/cgroup"), memberships);
        for (name, content) in files {
            write(root.path().join("sys/fs/cgroup").join(name), content);
        }
        limit(root.path(), swap)
    }

    #[test]
    fn the_tightest_group_around_the_process_counts() {
        let files = [("job/step/memory.max", "max\n"), ("job/memory.max", "500\n"), ("other/memory.max", "7\n")];
        assert_eq!(limit_of(VERSION_2, "0::/job/step\n", &files, 0), Some(500));
        assert_eq!(limit_of(VERSION_2, "0::/\n", &files, 0), None);
        assert_eq!(limit_of(VERSION_2, "0::/\n", &[("memory.max", "300\n")], 0), Some(300));
    }

    #[test]
    fn version_1_is_read_on_a_host_and_in_a_container() {
        let memberships = "5:cpu:/other\n4:memory:/docker/a1\n0::/\n";
        let on_the_host =
            [("memory/docker/a1/memory.limit_in_bytes", "800\n"), ("memory/memory.limit_in_bytes", "999\n")];
        assert_eq!(limit_of(VERSION_1, memberships, &on_the_host, 0), Some(800));
        let container_mounts = VERSION_1.replace(" / ", " /docker/a1 ");
        assert_eq!(
            limit_of(&container_mounts, memberships, &[("memory/memory.limit_in_bytes", "800\n")], 0),
            Some(800)
        );
    }

    #[test]
    fn swap_counts_as_far_as_the_group_may_use_it() {
        assert_eq!(limit_of(VERSION_2, "0::/\n", &[("memory.max", "300"), ("memory.swap.max", "20")], 50), Some(320));
        assert_eq!(limit_of(VERSION_2, "0::/\n", &[("memory.max", "300"), ("memory.swap.max", "max")], 50), Some(350));
        let files = [("memory/memory.limit_in_bytes", "300"), ("memory/memory.memsw.limit_in_bytes", "310")];
        assert_eq!(limit_of(VERSION_1, "4:memory:/\n", &files, 50), Some(310));
    }
}
