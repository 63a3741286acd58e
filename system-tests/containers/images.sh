# Read by scripts/container-test and scripts/cluster-test, which set engine, work, pull and built.
# It gives the engine the images that are not ours, writes ours to deploy/target, and sets maven.
# shellcheck shell=sh disable=SC2154
if [ "$engine" = podman ]; then
  export CONTAINERS_CONF="$work/containers.conf" CONTAINERS_STORAGE_CONF="$work/storage.conf"
  sed "s|WORK|$work|" system-tests/containers/containers.conf >"$CONTAINERS_CONF"
  sed "s|WORK|$work|" system-tests/containers/storage.conf >"$CONTAINERS_STORAGE_CONF"
fi

system-tests/containers/base-images $pull
"$engine" save --output "$work/java.tar" localhost/binfleet-test/java:test 2>"$work/save.log" ||
  { cat "$work/save.log" >&2 && exit 1; }
maven="mvn --batch-mode --no-transfer-progress $built"

# Takes a checkout.
build_images() {
  $maven --quiet --file "$1/pom.xml" -Dquick -Pimages -Dimage.base="tar://$work/java.tar" \
    -Dimage.prefix=localhost/binfleet-test -Djib.from.platforms="linux/$(uname -m | sed 's/x86_64/amd64/; s/aarch64/arm64/')" \
    package
}
build_images .
