#!/usr/bin/env bash
#SBATCH --job-name=lightload
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --output=shard-%a.log
#
# One task of the job array. It runs in a folder that lightload-submit has prepared, so from there
#   sbatch --array=3,7-9 shard.sbatch
# runs those shards again. A part is whole or absent, so a task whose part is there has nothing to do.
set -euo pipefail
# shellcheck source=/dev/null
. ./environment

index=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array}
part=part-$index.json

# Not the array's size, which is smaller when only some shards are run again.
count=$(<shard-count)
mapfile -t flags <shard-flags

if [[ -s $part ]]; then
  echo "$part is there already."
  exit 0
fi
exec "$LIGHTLOAD_CLI" run study.lightload --shard "$index/$count" "${flags[@]}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --output "$part"
