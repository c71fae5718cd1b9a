#!/usr/bin/env bash
# Packages the published crates, then builds their documentation and runs their doctests from the
# archives alone. That catches a file that a crate reads but does not ship.
# Arguments go to `cargo package`, such as `--allow-dirty`.
set -euo pipefail
cd "$(dirname "$0")/.."

crates=(lexgen-format lexgen-engine lexgen-core lexgen-attrs lexgen-derive lexgen-rs lexgen-cli)

# Outside the repository, so that no relative path can lead back into it.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target

cargo package --no-verify "${crates[@]/#/--package=}" "$@"

# The unpacked crates form a workspace, in which they replace their published versions.
printf '[workspace]\nresolver = "3"\nmembers = ["lexgen-*"]\n\n[patch.crates-io]\n' >"$work/Cargo.toml"
for crate in "${crates[@]}"; do
    mkdir "$work/$crate"
    tar -xzf "$CARGO_TARGET_DIR/package/$crate"-[0-9]*.crate -C "$work/$crate" --strip-components 1
    echo "$crate = { path = \"$crate\" }" >>"$work/Cargo.toml"
done
cp Cargo.lock "$work"
cd "$work"

cargo build --workspace
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps
cargo test --workspace --doc
echo "All ${#crates[@]} crates pass from their archives, in $SECONDS s."
