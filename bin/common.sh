# shellcheck shell=bash
# Sourced by the scripts of this project, which set $root to the checkout or the unpacked archive first.
: "${root:?}"

fail() {
  echo "algsig: $*" >&2
  exit 2
}

# Succeeds on Linux if $1 bytes are within the machine's memory, and within the limits of this process's control group and of
# each group above it. $2 and $3 are where the proc and cgroup file systems lie.
has_memory() {
  local controllers group top names name limit
  [[ -r $2/meminfo ]] && read -r _ limit _ <"$2/meminfo" && ((limit << 10 >= $1)) || return 1
  [[ -r $2/self/cgroup ]] || return 0
  while IFS=: read -r _ controllers group; do
    case ,$controllers, in
      ,,) top=$3 names=(memory.max memory.high) ;;
      *,memory,*) top=$3/memory names=(memory.limit_in_bytes) ;;
      *) continue ;;
    esac
    # A container may see its own group as the top, where the folders below are missing.
    group=${group%/}/
    while [[ $group == */* ]]; do
      group=${group%/*}
      for name in "${names[@]}"; do
        [[ -r $top$group/$name ]] && read -r limit <"$top$group/$name" && [[ $limit =~ ^[0-9]{1,18}$ ]] &&
          ((limit < $1)) && return 1
      done
    done
  done <"$2/self/cgroup"
  return 0
}

# Succeeds if $1 is a JDK 25 or newer that has the program $2. Reading its release file is much quicker than starting it.
is_recent_jdk() {
  local line
  [[ -x $1/bin/$2 && -r $1/release ]] || return 1
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

# Sets $jdk to the home of the java on the PATH. If that is among the given homes, no program need follow its links.
find_jdk_on_path() {
  local folder IFS=:
  for folder in $PATH; do
    [[ -x $folder/java ]] || continue
    for jdk in "$@"; do
      [[ $jdk/bin/java -ef $folder/java ]] && return
    done
    jdk=$(readlink -f "$folder/java") || true
    jdk=${jdk%/bin/java}
    # The stub of macOS knows only the JDKs that are in the usual places.
    [[ -r $jdk/release || ($OSTYPE == darwin* && $folder == /usr/bin) ]] || ask_for_home "$folder/java"
    return
  done
}

# Sets $jdk to the home of the JVM that the program $1 starts. That is the only way with a shim, such as asdf's, mise's or jenv's.
ask_for_home() {
  local settings setting=$'java\\.home = ([^\n]+)'
  settings=$("$1" -XshowSettings:properties -version 2>&1 </dev/null) || return 0
  if [[ $settings =~ $setting ]]; then jdk=${BASH_REMATCH[1]}; fi
}

# Sets $jdk to the home of a JDK 25 or newer. Given "java", it takes a runtime without a compiler too.
# shellcheck disable=SC2120
find_jdk() {
  local program=${1:-javac} usual
  jdk=${JAVA_HOME:-}
  is_recent_jdk "$jdk" "$program" && return
  usual=(/usr/lib/jvm/* /usr/java/* /opt/java/* {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home
    "${HOME:-}"/{.sdkman/candidates/java,.jdks}/*)
  find_jdk_on_path "${usual[@]}"
  for jdk in "$jdk" "${usual[@]}"; do
    is_recent_jdk "$jdk" "$program" && return
  done
  fail "no JDK 25 or newer was found; install one, or set JAVA_HOME to it"
}

is_current() {
  [[ -f $1 && -z $(exec find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main -newer "$1" -print -quit) ]]
}

# Builds module $1, unless its jar $2 is newer than all sources.
build() {
  is_current "$2" && return
  command -v mvn >/dev/null || fail "Maven is needed to build the project; install it"
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_current "$2" && exit
    echo "algsig: building $1" >&2
    JAVA_HOME=$jdk MAVEN_OPTS="${MAVEN_OPTS:-} --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED" \
      mvn -B -q -Djansi.passthrough=true -f "$root/pom.xml" -Dmaven.test.skip=true -pl "$1" -am package >&2 </dev/null
  ) 9>"$root/target/build.lock" || fail "the build failed"
}
