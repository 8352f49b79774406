#!/bin/sh
# Submit with `sbatch slurm.sbatch` from a folder that holds shard.mds; then run `merge shard-*.json`.
# A task that runs out of time saves its checkpoint: submit the same array again to go on.
#SBATCH --job-name=superregular
#SBATCH --array=0-99
#SBATCH --cpus-per-task=4
#SBATCH --mem=500M
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --output=shard-%a.json
#SBATCH --error=shard-%a.log
#SBATCH --open-mode=truncate

exec mdslab --threads "$SLURM_CPUS_PER_TASK" --json --set size=10 --set q=101 \
    --set "shard=$SLURM_ARRAY_TASK_ID" --set shards=100 shard.mds
