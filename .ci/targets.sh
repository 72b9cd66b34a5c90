# shellcheck shell=bash
# What `release` and `cross` share: the tools, and how to compile for each system. It is sourced in the clone's root.

root=$PWD
tools=$root/target/release-tools
host=$(rustc --print host-tuple)
x86_linux=x86_64-unknown-linux-gnu
arm_linux=aarch64-unknown-linux-gnu
windows=x86_64-pc-windows-gnu
# That of manylinux2014.
oldest_glibc=2.17

step() { printf '\n== %s (at %d:%02d)\n' "$1" $((SECONDS / 60)) $((SECONDS % 60)); }

install_from_debian() {
  dpkg --status "$@" >/dev/null 2>&1 && return
  local as_root
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

install_tools() {
  python3 -m venv "$tools/venv"
  "$tools/venv/bin/pip" install --quiet --disable-pip-version-check --requirement .ci/release-requirements.txt
  export PATH=$tools/venv/bin:$PATH
}

has_standard_library() { [ -d "$(rustc --print target-libdir --target "$1")" ]; }

# Gets all that compiling for a target needs. Two of these must not run at once.
install_target() {
  if [ "$1" = $windows ]; then
    install_from_debian gcc-mingw-w64-x86-64
  fi
  if ! has_standard_library "$1" && [ ! -d "$tools/rust" ]; then
    local version
    version=$(rustc --version | cut -d ' ' -f 2)
    micromamba create --yes --quiet --prefix "$tools/rust" --channel conda-forge "rust=$version" "rust-src=$version" || {
      echo "error: there is no standard library for $1; run: rustup target add $1" >&2
      return 1
    }
  fi
}

# Sets up this shell, so that `cargo` and `maturin` compile for the target.
use_target() {
  local target=$1 in_names=${1//-/_}
  export CARGO_BUILD_TARGET=$target CARGO_TARGET_DIR=$root/target/for-$target
  mkdir -p "$CARGO_TARGET_DIR"
  if ! has_standard_library "$target"; then
    export PATH=$tools/rust/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
    export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=cc
  fi
  if [[ $target = *-linux-gnu ]]; then
    # Zig links against an older glibc than the machine has.
    local cc=$CARGO_TARGET_DIR/zig-cc
    printf '#!/bin/sh\nexec cargo-zigbuild zig cc -- -fno-sanitize=all -target %s "$@"\n' \
      "${target%%-*}-linux-gnu.$oldest_glibc" >"$cc"
    chmod +x "$cc"
    export "CC_$in_names=$cc" "AR_$in_names=ar" "CARGO_TARGET_${in_names^^}_LINKER=$cc"
  fi
}
