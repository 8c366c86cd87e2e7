#!/usr/bin/env bash
# A coverage study in four shards under GNU parallel. Add --sshlogin and --return to spread them over machines.
# Usage: bash examples/coverage-parallel.sh [TRIALS]. Run it again to resume.
set -euo pipefail
shards=4
mkdir -p shards

seq "$shards" | parallel --quote --halt soon,fail=1 \
  wearout coverage --truth 'weibull(shape=2.5,scale=1000)' --policy age --cost-preventive 1 --cost-failure 5 \
  --size 50 --trials "${1:-20000}" --threads 1 --shard "{}/$shards" --checkpoint 'shards/{}.json' >/dev/null

wearout coverage --merge shards/*.json
