#!/bin/sh
# Fails if a Rust module imports from a later layer. The layers of a crate are its top modules, in
# the order of its lib.rs.
# Usage: sh tools/imports.sh
set -eu
. "$(dirname "$0")/common.sh"

status=0
for crate in src/rust/core/src src/rust/explain/src src/rust/bridge/src; do
  later=
  for layer in $(sed -En 's/^(pub(\(crate\))? )?mod (\w+);$/\3/p' "$crate/lib.rs" | tac); do
    # A list after `crate::` could hide the layer's name.
    if grep -rnE "crate::(\\{$later)" "$crate/$layer"*; then
      echo "$crate/$layer may import only from the layers before it, by crate::LAYER." >&2
      status=1
    fi
    later="$later|$layer\\b"
  done
done
exit "$status"
