#!/bin/bash
# Runs one search as a Slurm array job, one shard for each task. Number the tasks from 0:
#
#   sbatch --array=0-63 search.sbatch parts count beckett --bits 6 --symmetry reversal
#   loopless search merge parts/shard-*.json
#
# A task that is requeued or submitted again goes on from its checkpoint. To submit only some
# tasks again, set SHARDS to the size of the whole array. LOOPLESS names the program.
#SBATCH --job-name=loopless
#SBATCH --requeue
set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=0-LAST search.sbatch FOLDER count|list KIND --bits N ..." >&2
  exit 2
fi
folder=$1
shift
mkdir -p -- "$folder"
exec "${LOOPLESS:-loopless}" search "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint="$folder/checkpoint-$SLURM_ARRAY_TASK_ID.json" \
  --output="$folder/shard-$SLURM_ARRAY_TASK_ID.json"
