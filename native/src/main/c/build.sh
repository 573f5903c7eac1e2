#!/bin/sh
# Usage: build.sh OBJECTS [CLASSES]
# Compiles the kernels into the folder OBJECTS with $CC and $CFLAGS, and links them at JNA's resource path in CLASSES.
# If that cannot be done here, the build goes on without the library.
# On Linux x86-64 it adds the AArch64 library to CLASSES, if the compiler $CROSS_CC is installed. That gets $CROSS_CFLAGS.
set -eu
sources=$(dirname "$0")
objects=$1
classes=${2:-}
cc=${CC:-cc}
cross_cc=${CROSS_CC-aarch64-linux-gnu-gcc}

# Without CLASSES the caller wants the objects themselves, and so hears of a failure.
give_up() {
  echo "algsig: the native backend is left out: $1" >&2
  [ -n "$classes" ]
  exit
}

case $(uname -m) in
  x86_64 | amd64) cpu=x86-64 ;;
  aarch64 | arm64) cpu=aarch64 ;;
  *) give_up "the CPU is neither x86-64 nor AArch64" ;;
esac
case $(uname -s) in
  Linux) system=linux suffix=so ;;
  Darwin) system=darwin suffix=dylib ;;
  *) give_up "the system is neither Linux nor macOS" ;;
esac

# Only a level's own file gets its instruction set, so the library loads on any CPU of the platform.
compile() {
  file=$1
  shift
  # shellcheck disable=SC2086 # Each variable may hold several words.
  $cc $flags "$@" -c -o "$objects/${file##*/}.o" "$sources/$file.c" &
  compilers="$compilers $!"
}

# Builds for $cpu with $cc and the given flags, unless the library is up to date.
build() {
  library=$classes/$system-$cpu/libalgsig.$suffix
  flags="-std=c11 -O2 -Wall -Wextra -fPIC -fvisibility=hidden $1"
  if [ -n "$classes" ]; then
    if [ -f "$library" ] && [ "$(cat "$objects/command" 2>/dev/null)" = "$cc $flags" ] &&
      [ -z "$(find "$sources" -newer "$library")" ]; then
      return
    fi
    rm -f "$library"
  fi
  command -v "${cc%% *}" >/dev/null || give_up "there is no C compiler '$cc'"
  mkdir -p "$objects"
  rm -f "$objects"/*.o

  compilers=
  compile algsig
  compile field
  compile levels/portable
  if [ $cpu = x86-64 ]; then
    compile levels/avx2 -mavx2
    compile levels/avx512 -mavx512f -mavx512bw -mavx512vbmi -mgfni
  else
    compile levels/neon
  fi
  compiled=true
  for compiler in $compilers; do
    wait "$compiler" || compiled=false
  done
  $compiled || give_up "'$cc' could not compile it for $cpu"

  [ -n "$classes" ] || return 0
  mkdir -p "${library%/*}"
  # shellcheck disable=SC2086
  $cc $flags -shared -o "$objects/library" "$objects"/*.o || give_up "'$cc' could not link it for $cpu"
  mv "$objects/library" "$library"
  echo "$cc $flags" >"$objects/command"
}

build "${CFLAGS:-}"

if [ -n "$classes" ] && [ $system-$cpu = linux-x86-64 ]; then
  if [ -n "$cross_cc" ] && command -v "${cross_cc%% *}" >/dev/null; then
    cpu=aarch64 cc=$cross_cc objects=$objects/aarch64
    build "${CROSS_CFLAGS:-}"
  else
    # One from an earlier build may no longer match the sources.
    rm -f "$classes/linux-aarch64/libalgsig.so"
  fi
fi
