#!/usr/bin/env bash
# Checks the published crates with the oldest Rust that they support, which is `rust-version` in
# Cargo.toml. That toolchain comes from rustup or, where rustup cannot get it, from conda-forge
# through micromamba. Set LEXGEN_MSRV_PREFIX to the folder of one that is already installed.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
# A folder of its own, so that the two compilers do not rebuild each other's work.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/msrv
prefix=${LEXGEN_MSRV_PREFIX:-$CARGO_TARGET_DIR/rust-$version}

if [ -x "$prefix/bin/rustc" ]; then
    :
elif command -v rustup >/dev/null && { rustup run "$version" rustc --version >/dev/null 2>&1 ||
    rustup toolchain install "$version" --profile minimal --no-self-update; }; then
    prefix=$(rustup run "$version" rustc --print sysroot)
elif command -v micromamba >/dev/null; then
    # The system's linker and C library serve, so conda's C toolchain is left out.
    micromamba create --yes --quiet --no-deps --prefix "$prefix" --override-channels -c conda-forge \
        "rust=$version" "rust-std-$(rustc --print host-tuple)=$version"
else
    echo "error: neither rustup nor micromamba can install Rust $version" >&2
    exit 1
fi

export CARGO_INCREMENTAL=0 RUSTC=$prefix/bin/rustc
if [[ $("$RUSTC" --version) != "rustc $version."* ]]; then
    echo "error: $RUSTC is not Rust $version" >&2
    exit 1
fi
"$RUSTC" --version

# The others are dependencies of these two. The test derives lexers with every feature, so
# that generated code is checked too.
"$prefix/bin/cargo" check --locked -p lexgen-rs -p lexgen-cli --lib --bins --test hygiene
