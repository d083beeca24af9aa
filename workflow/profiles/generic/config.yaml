# Any scheduler that takes a script. Copy this folder and edit the command, or override it with
# --cluster-generic-submit-cmd. This one is for Grid Engine, which counts memory for each thread.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  qsub -cwd -V -N {rule} -pe smp {threads}
  -l h_vmem=$(({resources.mem_mb} / {threads}))M,h_rt=$(({resources.runtime} * 60))
jobs: 100
# The most threads of one job. Only tuning and translating use more than one.
cores: 8
local-cores: 2
# Each attempt asks for the first one's memory and time once more.
retries: 2
# Shared file systems are slow to show new files.
latency-wait: 60
keep-going: true
rerun-incomplete: true
