# shellcheck shell=bash
# Sourced by the run script of an example that is a plain Java program. That script sets "here" to its own folder, and
# "modules" to the folders of the Precept modules that it needs. This builds them if need be, and sets "java" to the
# command and "classpath" to a file that lists the libraries.

: "${here:?}" "${modules:?}"

fail() {
  echo "run: $*" >&2
  exit 1
}

root=$(cd "$here/../.." && pwd -P)
classpath=$here/target/classpath
stamp=$here/target/built
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

is_built() {
  [[ -f $stamp && -f $classpath && $(<"$stamp") == "$root" ]] || return 1
  local entry entries
  IFS=: read -ra entries <<<"$(<"$classpath")"
  for entry in "${entries[@]}"; do
    [[ -e $entry ]] || return 1
  done
  local inputs=("$root/pom.xml" "$here"/{pom.xml,src/main})
  for entry in "${modules[@]}"; do
    inputs+=("$root/$entry"/{pom.xml,src/main})
  done
  [[ -z $(find "${inputs[@]}" -newer "$stamp" -print -quit) ]]
}

command -v "$java" >/dev/null || fail "Java 17 or later is needed, but $java was not found."

if ! is_built; then
  command -v mvn >/dev/null || fail "Maven is needed to build the example, but mvn was not found."
  echo "Building Precept and the example. The first time, Maven also downloads libraries." >&2
  if ! output=$(cd "$root" && mvn --batch-mode --quiet -Dquick --projects "${here#"$root"/}" --also-make compile 2>&1); then
    echo "$output" >&2
    fail "the build failed. It needs a JDK of version 17 or later, and access to Maven's repository."
  fi
  echo "$root" >"$stamp"
fi
