#!/bin/sh
# Runs a test under Wine. Its output goes through a file, since a service of Wine's that the test
# happens to start would keep a pipe open, and CTest waiting.
log=$(mktemp)
wine "$@" </dev/null >"$log" 2>&1
status=$?
cat "$log"
rm "$log"
exit $status
