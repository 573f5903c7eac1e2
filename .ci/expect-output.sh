# shellcheck shell=bash
# Sourced by the tests that run real processes.
passed=0
failed=0

# expect OUTPUT COMMAND: the shell command prints just this, on stdout and stderr together.
expect() {
  local actual
  # A background job ignores Ctrl-C and passes that on, so a check that sends it would wait for ever.
  actual=$(env --default-signal bash -c "$2" 2>&1) || true
  if [[ $actual == "$1" ]]; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    printf 'FAILED: %s\n  expected: %s\n  actual:   %s\n' "$2" "$1" "$actual"
  fi
}

# Prints the score under the name $1, and fails unless all passed.
summarize() {
  echo "$1: $passed passed, $failed failed"
  ((failed == 0))
}
