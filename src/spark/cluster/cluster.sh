# shellcheck shell=bash
# Sourced, as root, from the top of the checkout. Builds the Spark jar, and gives the calling script
# a standalone master and two one-core workers. They listen on the loopback of a network namespace
# of their own, and end with the script. SPARK_VERSION chooses another Spark than the usual.
# Needs Debian's util-linux, iproute2 and procps, besides Maven and a JDK.

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

if [ -z "${ZEBRA_CLUSTER:-}" ]; then
  for tool in unshare ip pgrep; do
    command -v $tool >/dev/null || fail "no $tool: apt-get install util-linux iproute2 procps"
  done
  ZEBRA_CLUSTER=$(mktemp -d)
  export ZEBRA_CLUSTER
  trap 'rm -rf "$ZEBRA_CLUSTER"' EXIT
  scripts/zebra --version
  mvn -B -q -Pspark package
  mvn -B -q -f src/spark/cluster/pom.xml dependency:copy-dependencies \
    ${SPARK_VERSION:+"-Dspark.version=$SPARK_VERSION"} "-DoutputDirectory=$ZEBRA_CLUSTER/jars"
  unshare --net --pid --mount-proc --kill-child "$script" "$@"
  exit
fi

ip link set lo up
checkout=$PWD
cd "$ZEBRA_CLUSTER" || exit
cp -r "$checkout/samples" .
touch RELEASE
export PATH=$checkout/scripts:$PATH SPARK_HOME=$PWD SPARK_SCALA_VERSION=2.13
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost SPARK_LOCAL_DIRS=$PWD/scratch
master=spark://localhost:7077
brief_jvm='-XX:+UseSerialGC -XX:TieredStopAtLevel=1'
# shellcheck disable=SC2206 # The options are separate words.
java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" $brief_jvm -cp "$PWD/jars/*")

# await WHAT COMMAND...
await() {
  local what=$1 end=$((SECONDS + 300))
  shift
  until "$@"; do
    [ $SECONDS -lt $end ] || { tail -n 20 ./*.log >&2; fail "waited in vain for $what"; }
    sleep 0.05
  done
}

# What bin/spark-submit does: Spark's launcher writes the command, after a line of its own.
spark-submit() {
  local command
  mapfile -d '' command < <("${java[@]}" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit "$@" | tail -n +2)
  timeout --foreground 1800 "${command[@]}"
}

# spark_fit NAME WORD... writes the folder NAME and NAME.log. Options for Spark are in $options.
options=()
spark_fit() {
  local name=$1
  shift
  spark-submit --master $master --driver-java-options --add-modules=jdk.incubator.vector \
    --conf spark.ui.enabled=false --conf spark.cores.max=2 \
    --conf spark.scheduler.minRegisteredResourcesRatio=1 "${options[@]}" \
    "$checkout/target/spark/zebra-spark.jar" "out=$name" "$@" >"$name.log" 2>&1
}

"${java[@]}" org.apache.spark.deploy.master.Master --host localhost --port 7077 >master.log 2>&1 &
await "the master" grep -qs 'New state: ALIVE' master.log
workers=()
for n in 1 2; do
  "${java[@]}" org.apache.spark.deploy.worker.Worker --host localhost --cores 1 --memory 2g \
    --work-dir "$PWD/worker$n" $master >"worker$n.log" 2>&1 &
  workers+=($!)
  disown
done
for n in 1 2; do
  await "worker $n" grep -qs 'Successfully registered' "worker$n.log"
done
