# Any scheduler that takes a script. Copy this folder and edit the three commands, or override them
# as in --cluster-generic-submit-cmd. These are for Grid Engine, which counts memory for each thread.
# Its `h_vmem` would limit address space, of which even a small job reserves gigabytes.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  qsub -terse -cwd -V -N {rule} -pe smp {threads}
  -l mem_free=$(({resources.mem_mb} / {threads}))M,h_rt=$(({resources.runtime} * 60))$([ {resources.gpu} = 0 ] || echo ,gpu={resources.gpu})
cluster-generic-status-cmd: grid-engine-status.sh
cluster-generic-cancel-cmd: qdel
# A job gets a GPU only on request, as with --set-resources train_network:gpu=1.
default-resources:
  gpu: 0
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
