#!/bin/bash
# Starts a private one-node Slurm on loopback, runs `sbatch --wait` with the given arguments,
# and stops it again. Its state goes into the current folder.
set -euo pipefail
PATH=$PATH:/usr/sbin
state=$PWD/slurm
host=$(uname -n | cut -d. -f1)
mkdir -p "$state/controller" "$state/node"

free_port() {
  python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}

stop() {
  status=$?
  jobs -p | xargs -r kill
  wait
  if [[ $status -ne 0 ]]; then tail -n 20 "$state"/*.log ./slurm-*.out >&2; fi
}
trap stop EXIT

export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=loopless
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --force --socket="$state/munge.socket" --key-file="$state/munge.key" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed" >"$state/munge.log" 2>&1 &
for _ in {1..100}; do [[ -S $state/munge.socket ]] || sleep 0.1; done
slurmctld -D >"$state/controller.log" 2>&1 &
slurmd -D -N "$host" >"$state/node.log" 2>&1 &
timeout 180 sbatch --wait "$@"
