# One machine: `reorderlab run DIR --profile workstation`.
cores: all
# Jobs wait for each other when their requests would add up to more. Set it to what you can spare.
resources:
  mem_mb: 16000
keep-going: true
rerun-incomplete: true
