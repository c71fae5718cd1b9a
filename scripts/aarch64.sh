#!/usr/bin/env bash
# Runs tests on aarch64 under qemu, which checks the NEON code and says nothing about its speed.
#
#   scripts/aarch64.sh               the runtime's unit tests, streams, and the behaviour of both back ends
#   scripts/aarch64.sh --test NAME   whatever these arguments of `cargo test` select
#
# For Debian on x86_64. Missing packages are installed with apt; downloads stay in target/aarch64.
set -euo pipefail
cd "$(dirname "$0")/.."

target=aarch64-unknown-linux-gnu
cache=$PWD/target/aarch64
default_tests=(--lib --test direct --test table --test stream)

install() {
    local missing=() sudo=() package
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends "${missing[@]}"
}

# Debian's compiler conflicts with rustup's, so it is unpacked and not installed.
unpack_debian_rustc() (
    rm -rf "$cache/debs" "$cache/rust" "$cache/unpacking"
    mkdir -p "$cache/debs/lists/partial"
    cd "$cache/debs"
    apt=(-o APT::Architectures::=amd64 -o APT::Architectures::=arm64
        -o "Dir::State::lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
    apt-get "${apt[@]}" -qq update
    libstd=$(apt-cache "${apt[@]}" depends libstd-rust-web-dev | grep -om1 'libstd-rust-web-[0-9][0-9.]*')
    apt-get "${apt[@]}" -qq download rustc-web "$libstd" libstd-rust-web-dev libstd-rust-web-dev:arm64
    for deb in *.deb; do dpkg -x "$deb" "$cache/unpacking"; done
    dpkg -f "$libstd"_*.deb Depends | grep -o 'libllvm[0-9]*' >"$cache/unpacking/needs"
    cat >"$cache/unpacking/rustc" <<'WRAPPER'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu:$usr/lib exec "$usr/bin/rustc" --sysroot "$usr" "$@"
WRAPPER
    chmod +x "$cache/unpacking/rustc"
    mv "$cache/unpacking" "$cache/rust"
    cd .. && rm -r debs
)

install qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross

if [[ ! -d $(rustc --print target-libdir --target $target) ]]; then
    [[ -x $cache/rust/rustc ]] || unpack_debian_rustc
    mapfile -t needs <"$cache/rust/needs"
    install "${needs[@]}"
    export RUSTC=$cache/rust/rustc
fi

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
(($#)) || set -- "${default_tests[@]}"
exec cargo test -p lexgen-rs -p lexgen-engine --target $target --target-dir "$cache/build" "$@"
