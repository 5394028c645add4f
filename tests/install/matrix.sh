#!/usr/bin/env bash
# Installs the committed tree into fresh environments, and runs `bench run` in an empty folder in each.
# usage: tests/install/matrix.sh PYTHON [PYTHON ...]
set -euo pipefail
root="$(cd "$(dirname "$0")/../.." && pwd)"
uv="$root/.venv/bin/uv"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
unset BENCH_DATA BENCH_CACHE MLFLOW_TRACKING_URI

cd "$work"
git clone --quiet "$root" "$work/clone"
"$uv" build --quiet --wheel --out-dir "$work" "$work/clone"

try() {
    local python="$1" place
    shift
    place="$(mktemp -d -p "$work")"
    "$uv" venv --quiet --python "$python" "$place/venv"
    "$uv" pip install --quiet --python "$place/venv/bin/python" "$@"
    mkdir "$place/empty"
    (cd "$place/empty" && BENCH_HOME="$place/home" "$place/venv/bin/bench" run limit=2 --json 2> "$place/log") > "$place/result" \
        || { cat "$place/log"; return 1; }
    test -z "$(ls -A "$place/empty")"
    test -s "$place/home/mlflow.db"
    "$place/venv/bin/python" -c 'import json, sys
print(sys.version.split()[0], *sys.argv[1:], json.load(sys.stdin)["metrics"]["frame_accuracy"])
if "datasets" in sys.argv:
    from datasets import load_dataset' "$@" < "$place/result"
}

for python in "$@"; do
    try "$python" "$work"/*.whl
    try "$python" "mir-bench[madmom,dask,slurm] @ git+file://$work/clone" datasets
done
# The lowest version of everything that we name, on the first Python.
try "$1" --resolution lowest-direct -r "$work/clone/pyproject.toml" --extra dask --extra slurm "$work"/*.whl
