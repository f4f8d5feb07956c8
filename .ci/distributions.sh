# shellcheck shell=bash
# Sourced by test-versions and tests/rest/serve. Each distribution_ function puts a version's
# distribution into $servers/$host.zip, and may use the directory $work.

# Builds the plugin for the version, and puts its zip beside the distribution.
build_plugin() {
  maven "$line" -q -Dquick -Dmaven.test.skip "-D$host.version=$version" -pl "plugins/$host" -am package
  local fits=$version
  [ "$host" = elasticsearch ] || fits=${version%.*}
  cp "plugins/$host/target/gridfile-$host-$fits.zip" "$servers/lucene-gridfile-$host.zip"
}

# Copies the artifact $2, as group:name:version:type, into the directory $1, with what it needs.
fetch() {
  local group name release type
  IFS=: read -r group name release type <<<"$2"
  cat >"$work/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.gridfile</groupId><artifactId>fetch</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>$group</groupId><artifactId>$name</artifactId>
    <version>$release</version><type>$type</type>
  </dependency></dependencies>
</project>
POM
  JAVA_HOME=$jdk_for_lucene9 mvn -B -q -f "$work/pom.xml" "-DoutputDirectory=$1" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies </dev/null
}

fetch_test_distribution() {
  fetch "$work" "org.$host.distribution.integ-test-zip:$host:$1:zip"
  mv "$work/$host-$1.zip" "$servers/$host.zip"
}

pack() {
  "$jdk_for_lucene10/bin/jar" -c0Mf "$servers/$host.zip" -C "$(dirname "$1")" "$(basename "$1")"
}

# The host's own distribution for tests.
distribution_run() {
  local module
  fetch_test_distribution "$version"
  if [ "$host" = opensearch ] &&
    [[ $("$jdk_for_lucene10/bin/jar" -tf "$servers/$host.zip") != *modules/geo/* ]]; then
    for module in geo parent-join-client; do
      fetch "$work" "org.opensearch.plugin:$module:$version:jar"
      mv "$work/$module-$version.jar" "$servers/$module.jar"
    done
  fi
}

# conda-forge's whole distribution.
distribution_conda() {
  if ! command -v micromamba >/dev/null; then
    echo "$host $version comes from conda-forge; put micromamba on the PATH" >&2
    return 1
  fi
  micromamba create -y -q -p "$work/conda" -c conda-forge --no-deps "$host=$version" </dev/null
  pack "$work/conda/libexec/$host"
}

# An OpenSearch that has no distribution on Maven Central: its server and libraries, with the
# launcher of the build's default version. A module that is not published is that version's too.
distribution_jars() {
  local base home jar module
  base=$(sed -n 's/.*<opensearch.version>\(.*\)<.*/\1/p' plugins/pom.xml | tail -1)
  fetch_test_distribution "$base"
  (cd "$work" && "$jdk_for_lucene10/bin/jar" -xf "$servers/$host.zip")
  home=$work/opensearch-$base

  fetch "$work/lib" "org.opensearch:opensearch:$version:jar"
  for jar in "$home"/lib/*.jar; do
    case ${jar##*/} in
      *-launchers-* | *-classloader-* | java-version-* | log4j-core-* | spatial4j-* | jts-* | bc*) ;;
      *) rm "$jar" ;;
    esac
  done
  cp "$work"/lib/*.jar "$home/lib"

  mv "$home/modules" "$work/modules"
  mkdir "$home/modules"
  for module in geo:geo parent-join:parent-join-client transport-netty4:transport-netty4-client; do
    assemble_module "${module%:*}" "${module#*:}"
  done
  pack "$home"
}

assemble_module() {
  local directory=$home/modules/$1 jar
  mv "$work/modules/$1" "$directory"
  sed -i.old "s/^opensearch.version=.*/opensearch.version=$version/" "$directory"/*.properties
  rm "$directory"/*.old
  if fetch "$work/$1" "org.opensearch.plugin:$2:$version:jar" >/dev/null 2>&1; then
    rm "$directory"/*.jar
    # The host refuses a module with a second copy of one of its own jars.
    for jar in "$work/$1"/*.jar; do
      [ -f "$home/lib/${jar##*/}" ] || cp "$jar" "$directory"
    done
  else
    echo "$2 $version could not be fetched; using that of $base"
  fi
}
