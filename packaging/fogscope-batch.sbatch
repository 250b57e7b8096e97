#!/bin/bash
#SBATCH --job-name=fogscope
# Runs `fogscope-cli batch` as a Slurm job array, and then joins the shards into OUTPUT.h5.
#
#   bash fogscope-batch.sbatch SHARDS STUDY OUTPUT.h5 [OPTIONS OF batch...]
#
# SBATCH_PARTITION, SBATCH_TIMELIMIT and the like choose the resources, and FOGSCOPE_CPUS the cores of each shard.
# FOGSCOPE_CLI names the program if it is not on the path. If a shard fails, there is no join: read its log, and submit
# again. A shard that was stopped, or had a bad trial, resumes.
set -euo pipefail
if (($# < 3)); then
    echo "Usage: bash $0 SHARDS STUDY OUTPUT.h5 [OPTIONS OF batch...]" >&2
    exit 2
fi
cli=${FOGSCOPE_CLI:-fogscope-cli} shards=$1 study=$2 output=$3

case ${FOGSCOPE_STEP:-submit} in
submit)
    array=$(FOGSCOPE_STEP=shard sbatch --parsable --export=ALL --array="1-$shards" --cpus-per-task="${FOGSCOPE_CPUS:-1}" "$0" "$@")
    FOGSCOPE_STEP=join sbatch --export=ALL --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes "$0" "$@"
    ;;
shard)
    exec "$cli" batch "$study" --output "$output.$SLURM_ARRAY_TASK_ID" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
        --threads "${SLURM_CPUS_PER_TASK:-1}" "${@:4}"
    ;;
join)
    parts=()
    for ((i = 1; i <= shards; i++)); do parts+=("$output.$i"); done
    "$cli" join "${parts[@]}" --output "$output"
    rm -- "${parts[@]}"
    ;;
esac
