#!/bin/sh
# Checks that programs written against a release still compile: by cargo-semver-checks, and by
# compiling that release's own tests, benchmarks and fuzz targets against today's library.
set -eu
cd "$(dirname "$0")/.."
root=$PWD
release=17fc0e5
if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "the public API: NOT CHECKED, as this checkout lacks commit $release" >&2
    exit 1
fi
target=$(cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')
old=$target/api/released
mixed=$target/api/mixed
rm -rf "$old" "$mixed"
mkdir -p "$old" "$mixed/reference"
git archive $release | tar -x -C "$old"

# The version numbers do not count: nothing that was released may break. No released item needs a
# feature, so the check is strictest with none.
cargo semver-checks --workspace --baseline-root "$old" --release-type minor --only-explicit-features

git archive $release docs tests benches fuzz reference/tests | tar -x -C "$mixed"
cp Cargo.toml Cargo.lock "$mixed"
cp reference/Cargo.toml "$mixed/reference"
cp fuzz/Cargo.lock "$mixed/fuzz"
ln -s "$root/src" "$root/README.md" "$mixed"
ln -s "$root/reference/src" "$mixed/reference"
cd "$mixed"
cargo check --quiet --workspace --all-targets --target-dir "$target"
cargo check --quiet --manifest-path fuzz/Cargo.toml --target-dir "$root/fuzz/target"
echo "the tests and fuzz targets of $release compile against the library"
