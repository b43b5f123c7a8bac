#!/usr/bin/env bash
# Runs the example on each supported Node, with our command and under stock Spectral. Standard error must stay empty.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -R "$root/examples/." "$work"
mkdir "$work/node_modules"
ln -s "$root" "$work/node_modules/spectral-altschema"
echo 'extends: [spectral-altschema]' >"$work/ours.yaml"
echo 'extends: [["spectral:oas", "off"], spectral-altschema]' >"$work/beside.yaml"
cd "$work"

quietly() {
  if ! "$node" "$@" >/dev/null 2>stderr.txt || [ -s stderr.txt ]; then
    echo "Node $version: $* failed, or wrote to standard error:" >&2
    cat stderr.txt >&2
    exit 1
  fi
}

for version in 20 22 24; do
  node=$(npm exec --yes --package="node@$version" -- node -p process.execPath)
  "$node" --version | grep "^v$version\."
  quietly "$root/dist/altschema.js" lint clean.yaml events.yaml
  quietly "$root/dist/altschema.js" lint clean.yaml -r beside.yaml
  quietly "$root/dist/altschema.js" validate clean.yaml payloads/invoice.xml --operation submitInvoice
  quietly "$root/dist/altschema.js" validate --against schemas/invoice.xsd --against schemas/invoice.sch payloads/invoice.xml
  quietly "$root/node_modules/.bin/spectral" lint clean.yaml -r ours.yaml
done
