#!/usr/bin/env bash
#SBATCH --job-name=lightload-merge
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --output=merge.log
#
# Joins the parts in a folder that lightload-submit has prepared. If some are missing, merge.log names them.
set -euo pipefail
shopt -s nullglob
# shellcheck source=/dev/null
. ./environment

parts=(part-*.json)
if ((${#parts[@]} == 0)); then
  echo "No shard has finished. Their logs are shard-*.log." >&2
  exit 1
fi
mapfile -t flags <merge-flags
"$LIGHTLOAD_CLI" merge "${parts[@]}" "${flags[@]}" --output merged.csv
exec "$LIGHTLOAD_CLI" merge "${parts[@]}" --output merged.lightload
