#!/usr/bin/env bash
# Starts a Slurm of one node, runs a command beside it, and stops it. Needs root, and Debian's
# slurm-wlm, munge and iproute2.
#
# Slurm's programs listen on every interface that they see. So they get a network of their own with
# only loopback in it, and a process tree that ends with the command.
set -euo pipefail

if [ -z "${ONE_NODE_SLURM:-}" ]; then
  ONE_NODE_SLURM=$(mktemp -d)
  export ONE_NODE_SLURM
  trap 'rm -rf "$ONE_NODE_SLURM"' EXIT
  unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" "$@"
  exit
fi

state=$ONE_NODE_SLURM
chmod 755 "$state"
mkdir "$state/controller" "$state/node"
hostname localhost
ip link set lo up
# Name look-ups ignore a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

# Seen only in here. SLURM_CONF would not reach the jobs.
mount --bind "$state" /etc/slurm
cat >"$state/slurm.conf" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$state/munge.socket
SlurmUser=root
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
SlurmctldLogFile=$state/controller.log
SlurmdLogFile=$state/node.log
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=all Nodes=ALL Default=YES State=UP
CONF

mungekey --keyfile "$state/munge.key"
munged --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
  --pid-file "$state/munge.pid" --log-file "$state/munge.log" --seed-file "$state/munge.seed"
slurmctld
slurmd
for _ in {1..60}; do
  if [ "$(sinfo --noheader --format %t 2>/dev/null)" = idle ]; then
    "$@"
    exit
  fi
  sleep 1
done
tail "$state"/*.log >&2
echo "Slurm did not start." >&2
exit 1
