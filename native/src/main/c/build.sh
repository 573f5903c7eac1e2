#!/bin/sh
# Usage: build.sh OBJECTS [CLASSES]
# Compiles the kernels into the folder OBJECTS with $CC and $CFLAGS, and links them at JNA's resource path in CLASSES.
# If that cannot be done here, the build goes on without the library.
set -eu
sources=$(dirname "$0")
objects=$1
classes=${2:-}
cc=${CC:-cc}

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
  Linux) library=$classes/linux-$cpu/libalgsig.so ;;
  Darwin) library=$classes/darwin-$cpu/libalgsig.dylib ;;
  *) give_up "the system is neither Linux nor macOS" ;;
esac

flags="-std=c11 -O2 -Wall -Wextra -fPIC -fvisibility=hidden ${CFLAGS:-}"
if [ -n "$classes" ]; then
  if [ -f "$library" ] && [ "$(cat "$objects/command" 2>/dev/null)" = "$cc $flags" ] &&
    [ -z "$(find "$sources" -newer "$library")" ]; then
    exit
  fi
  rm -f "$library"
fi
command -v "${cc%% *}" >/dev/null || give_up "there is no C compiler '$cc'"
mkdir -p "$objects"
rm -f "$objects"/*.o

# Only a level's own file gets its instruction set, so the library loads on any CPU of the platform.
compile() {
  file=$1
  shift
  # shellcheck disable=SC2086 # Each variable may hold several words.
  $cc $flags "$@" -c -o "$objects/${file##*/}.o" "$sources/$file.c" &
  compilers="${compilers:-} $!"
}
compile algsig
compile field
compile levels/portable
if [ $cpu = x86-64 ]; then
  compile levels/avx2 -mavx2
  compile levels/avx512 -mavx512f -mavx512bw -mavx512vbmi -mgfni
fi
compiled=true
for compiler in $compilers; do
  wait "$compiler" || compiled=false
done
$compiled || give_up "'$cc' could not compile it"

[ -n "$classes" ] || exit 0
mkdir -p "${library%/*}"
# shellcheck disable=SC2086
$cc $flags -shared -o "$objects/library" "$objects"/*.o || give_up "'$cc' could not link it"
mv "$objects/library" "$library"
echo "$cc $flags" >"$objects/command"
