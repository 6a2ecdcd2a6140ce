# shellcheck shell=bash
# Starts the JVM for one command. The caller sets TRIADIC_CLASSPATH and TRIADIC_HOME.
# JAVA_OPTS comes last, so that a user's -Xmx wins.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "triadic: needs Java 17 or newer on the PATH or in JAVA_HOME" >&2; exit 1; }

options=(
  -XX:MaxRAMPercentage=60
  --add-opens=java.base/java.lang=ALL-UNNAMED
  --add-opens=java.base/java.util=ALL-UNNAMED
  --enable-native-access=ALL-UNNAMED
  "-Dtriadic.home=$TRIADIC_HOME"
)
[[ ${JAVA_OPTS:-} == *Use*GC* ]] || options+=(-XX:+UseParallelGC)
[[ -t 2 ]] && options+=(-Dtriadic.terminal=true)

# shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
exec "$java" "${options[@]}" ${JAVA_OPTS:-} -cp "$TRIADIC_CLASSPATH" dev.triadic.pipeline.cli.Main "$@"
