#!/usr/bin/env bash
# install_test.sh SOURCE BUILD: installs, moves the result, and uses it from another folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$2" --prefix "$work/first" >/dev/null
mv first installed
if grep -rlF "$1" installed/lib*/cmake; then
    echo "the installed package refers to the checkout" >&2
    exit 1
fi

installed/bin/vlasovlab run installed/share/vlasovlab/examples/landau.toml --setup paper --figure landau.png
test -s landau.png

cp -r installed/share/doc/vlasovlab/docs/example .
cmake -S example -B build -G Ninja -DCMAKE_PREFIX_PATH="$work/installed" >/dev/null
cmake --build build
test "$(build/damping)" = "-0.1534 -0.1534"
