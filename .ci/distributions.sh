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

# A version that has no distribution on Maven Central.
distribution_jars() {
  "assemble_$host"
}

# Elasticsearch's server and libraries, with the launcher and the HTTP module of the version before.
# That version's X-Pack does not link, so the node has none.
assemble_elasticsearch() {
  local base home module jdk=$jdk_for_lucene10/bin
  base=$(versions "$host" | awk -v v="$version" '$2 == v { print last } $4 == "run" { last = $2 }')
  fetch_test_distribution "$base"
  (cd "$work" && "$jdk/jar" -xf "$servers/$host.zip")
  home=$work/elasticsearch-$base

  fetch "$work/lib" "org.elasticsearch:elasticsearch:$version:jar"
  # The distribution has its own cut of log4j-core, and all else is in the server's POM.
  rm "$work"/lib/log4j-core-*.jar
  mv "$home"/lib/elasticsearch-log4j-*.jar "$work/lib"
  rm "$home"/lib/*.jar
  cp "$work"/lib/*.jar "$home/lib"
  # The native vector library is the older version's.
  echo -Dorg.elasticsearch.nativeaccess.enableVectorLibrary=false >>"$home/config/jvm.options"

  "$jdk/javac" -proc:none -cp "$home/lib/*" -d "$work/stub" .ci/WithoutXPack.java
  mkdir -p "$work/stub/META-INF/services"
  echo org.gridfile.ci.WithoutXPack >"$work/stub/META-INF/services/org.elasticsearch.cli.CliToolProvider"
  for module in modules/x-pack-{core,security} lib/tools/security-cli; do
    rm "$home/$module"/*
    "$jdk/jar" -cf "$home/$module/without-x-pack.jar" -C "$work/stub" .
    printf '%s\n' "name=${module##*/}" description=None version=1 java.version=21 \
      classname=org.gridfile.ci.WithoutXPack elasticsearch.version= \
      >"$home/$module/plugin-descriptor.properties"
  done
  sed -i.old "s/^elasticsearch.version=.*/elasticsearch.version=$version/" "$home"/modules/*/*.properties
  rm "$home"/modules/*/*.old
  pack "$home"
}

# OpenSearch's server and libraries, with the launcher of the build's default version. A module that
# is not published is that version's too.
assemble_opensearch() {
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
