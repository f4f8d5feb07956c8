# shellcheck shell=bash
# Sourced by the scripts beside it, in the root of the tree: finds the JDKs, and reads the versions.

apt_install() {
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Prints the home of an installed JDK whose feature release is from $1 to $2.
find_jdk() {
  local home release
  for home in "${JAVA_HOME:-}" "${JAVA_HOME_17_X64:-}" /usr/lib/jvm/* /opt/java/*; do
    [ -x "$home/bin/javac" ] || continue
    release=$("$home/bin/javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
    if [ "${release:-0}" -ge "$1" ] && [ "$release" -le "$2" ]; then
      echo "$home"
      return
    fi
  done
  return 1
}

# The same, after installing the JDK if there is none.
need_jdk() {
  local release
  find_jdk "$1" "$2" && return
  for release in 25 21 17; do
    if [ "$release" -ge "$1" ] && [ "$release" -le "$2" ] &&
      apt_install "openjdk-$release-jdk-headless" >&2; then
      find_jdk "$1" "$2" && return
    fi
  done
  echo "no JDK from $1 to $2 is installed or packaged; put one under /usr/lib/jvm" >&2
  return 1
}

command -v mvn >/dev/null || apt_install maven
jdk_for_lucene9=$(need_jdk 17 17)
jdk_for_lucene10=$(need_jdk 21 25)

# Runs Maven for the Lucene line $1, with the other arguments.
maven() {
  local jdk=jdk_for_$1
  JAVA_HOME=${!jdk} mvn -B -ntp "-P$1" "${@:2}" </dev/null
}

# Prints the lines of the table of versions. Arguments such as solr or opensearch-3.7 pick some.
versions() {
  local host version rest wanted found=
  while read -r host version rest; do
    for wanted in "${@:-$host}"; do
      if [[ "$host-$version-" == "$wanted"[-.]* ]]; then
        echo "$host $version $rest"
        found=1
        break
      fi
    done
  done < <(grep -v -e '^#' -e '^$' plugins/versions.txt)
  if [ -z "$found" ]; then
    echo "plugins/versions.txt has no line for '$*'; name one like solr or opensearch-3.7" >&2
    return 2
  fi
}

# Puts the Lucene 9 line first, since each change of line compiles the libraries again.
by_line() {
  sort -s -k 3,3r
}
