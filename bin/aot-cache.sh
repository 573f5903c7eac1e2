# shellcheck shell=bash
# The JVM's AOT cache for the command. The launcher sets $home to the folder of the jars, $jdk, $user_options and the array $java.
# Nothing here may fail a command: without a cache it only starts more slowly.
# shellcheck disable=SC2154

# Adds the cache to $java, and makes it first if there is none.
use_aot_cache() {
  local folder key cache sharing='-Xshare|-XX:.?(AOT|Shared|DumpLoaded|ArchiveClasses|AutoCreateShared)'
  # The JVM refuses some of its options for sharing classes beside a cache.
  [[ $user_options =~ $sharing ]] && return
  if [[ -O $home && -w $home ]]; then
    folder=$home/aot-cache
  else
    folder=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}/algsig
    [[ $folder == /*/* ]] || return 0
  fi
  set_key || return 0
  cache=$folder/$key.aot
  [[ -f $cache ]] || (train "$cache") || return 0
  # Mapped at its own address, the cache need not be patched page by page.
  java+=("-XX:AOTCache=$cache" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
}

# Sets $key to a hash of the inode, size and change time of all that a cache is made from. The JVM cannot be relied on to
# notice a changed jar, nor can the time of modification, which an archive sets at will.
set_key() {
  # Bash 3.2, which macOS has, garbles an array with braces in a declaration.
  local files format numbers number
  files=("$home/algsig.jar" "$home"/lib/*.jar "$jdk/lib/modules" "$root"/bin/{algsig,aot-cache.sh})
  format=(-f '%i %z %c')
  [[ $OSTYPE == linux* ]] && format=(-c '%i %s %Z')
  numbers=$(exec stat -L "${format[@]}" "${files[@]}" 2>/dev/null) || return
  key=0
  for number in $numbers; do
    key=$((key * 1099511628211 + number))
  done
  printf -v key %016x "$key"
}

# Makes the cache $1, which appears whole or not at all. Its working folder is the lock: other commands go on without a
# cache meanwhile. After a failure that folder stays, and holds off the next attempt for an hour.
train() {
  local folder=${1%/*} work=${1%.aot}.training
  if [[ -t 2 ]]; then exec 3>&2; else exec 3>/dev/null; fi
  exec </dev/null >/dev/null 2>&1
  umask 077
  mkdir -p "$folder" || return
  find "$folder" -maxdepth 1 -name '*.training' -mmin +60 -exec rm -rf {} +
  mkdir "$work" && cd -P "$work" || return
  trap 'rm -rf "$work"; exit 1' INT TERM HUP
  echo "algsig: preparing quicker starts, which takes a few seconds once" >&3
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS ALGSIG_BACKEND
  # Cached adapters are machine code for one CPU, and a home folder may serve several.
  if ! { "${java[@]}" -XX:AOTMode=record -XX:AOTConfiguration=run dev.algsig.cli.Training . &&
    "${java[@]}" -XX:AOTMode=create -XX:AOTConfiguration=run -XX:AOTCache=cache \
      -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching && sync cache && mv cache "$1"; }; then
    rm -rf "${work:?}"/*
    return 1
  fi
  cd .. && rm -rf "$work"
  # A few are kept, for those who switch between JDKs.
  # shellcheck disable=SC2012 # The names are hex digits.
  ls -t ./*.aot | tail -n +4 | xargs rm -f
}
