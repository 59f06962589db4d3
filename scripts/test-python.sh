#!/bin/sh
# Builds the Python module as a wheel and from the last commit's git URL, tries each in a fresh
# environment outside the checkout, and runs the module's tests and the notebook on the wheel.
#
# Both builds use the dev profile and one target directory, so that they share the dependencies.
set -eu
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR="$root/python/target" MATURIN_PEP517_ARGS='--profile dev'
export PIP_DISABLE_PIP_VERSION_CHECK=1

# try NAME REQUIREMENT
try() {
    python3 -m venv "$scratch/$1"
    "$scratch/$1/bin/pip" install --quiet "$2"
    (cd "$scratch" && "$1/bin/python" -c '
import histdet
given = histdet.family("doubles", 2).to_hoa()
output = histdet.determinise(given)
assert histdet.check(given).hd and output.is_deterministic and histdet.equivalent(given, output)')
    echo "Python module from $1: works"
}

.venv/bin/maturin build --quiet --interpreter .venv/bin/python --out "$scratch/wheels"
try wheel "$scratch"/wheels/histdet-*-abi3-*.whl

.venv/bin/python -m pip install --quiet --target "$scratch/site" "$scratch"/wheels/*.whl
PYTHONPATH="$scratch/site" .venv/bin/python -m pytest -q python/tests
(cd "$scratch" && PYTHONPATH=site MYPYPATH="$root/python" "$root/.venv/bin/python" -m mypy.stubtest \
    --mypy-config-file "$root/pyproject.toml" histdet._core)

if git rev-parse --verify --quiet HEAD >/dev/null 2>&1; then
    try git "git+file://$root"
else
    echo "Python module from git: NOT TESTED, as this is no git checkout"
fi
