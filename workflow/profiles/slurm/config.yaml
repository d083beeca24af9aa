# Slurm: `reorderlab run DIR --profile slurm`. docs/clusters.md says how to add your account.
executor: slurm
jobs: 100
# The most threads of one job.
cores: 8
local-cores: 2
# Each attempt asks for the first one's memory and time once more.
retries: 2
# Shared file systems are slow to show new files.
latency-wait: 60
keep-going: true
rerun-incomplete: true
