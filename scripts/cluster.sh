# shellcheck shell=bash
# Makes a cluster out of Linux namespaces, for scripts/test-cluster: the host login with Slurm's controller, and the
# nodes n1, n2 and n3 with sshd and slurmd. The caller is process 1 of new network, mount and process namespaces, and
# works in a scratch folder. So the hosts have no route out, no file of /etc is changed, and all ends with the caller.

nodes=(n1 n2 n3)
declare -A address=([login]=10.78.0.10 [n1]=10.78.0.1 [n2]=10.78.0.2 [n3]=10.78.0.3)

# on HOST COMMAND...
on() { nsenter "--net=/run/netns/$1" "--uts=/run/uts-$1" "${@:2}"; }

# await SECONDS COMMAND...
await() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || return
    sleep 0.2
  done
}

make_hosts() {
  local host file
  mount -t tmpfs -o mode=755 tmpfs /run
  ip link add switch up type bridge
  echo '127.0.0.1 localhost' > etc/hosts
  for host in "${!address[@]}"; do
    ip netns add "$host"
    ip link add "to-$host" up master switch type veth peer name eth0 netns "$host"
    ip -n "$host" address add "${address[$host]}/24" dev eth0
    ip -n "$host" link set eth0 up
    ip -n "$host" link set lo up
    touch "/run/uts-$host"
    unshare "--uts=/run/uts-$host" hostname "$host"
    echo "${address[$host]} $host" >> etc/hosts
  done
  # ssh takes the home folder from here, so that root's own keys are never read.
  printf '%s\n' "root:*:0:0::$HOME:/bin/bash" {sshd:*:101,nobody:*:65534}:65534::/run/sshd:/usr/sbin/nologin > etc/passwd
  printf '%s: files\n' passwd group hosts > etc/nsswitch.conf
  for file in hosts passwd nsswitch.conf; do mount --bind "etc/$file" "/etc/$file"; done
}

start_sshd() {
  local host
  mkdir -m 755 /run/sshd
  mkdir -m 700 "$HOME/.ssh"
  ssh-keygen -q -t ed25519 -N '' -f etc/hostkey
  ssh-keygen -q -t ed25519 -N '' -f "$HOME/.ssh/id_ed25519"
  cp "$HOME/.ssh/id_ed25519.pub" "$HOME/.ssh/authorized_keys"
  echo "n1,n2,n3 $(< etc/hostkey.pub)" > "$HOME/.ssh/known_hosts"
  printf '%s\n' "HostKey $PWD/etc/hostkey" 'PidFile none' 'UsePAM no' 'StrictModes no' 'PasswordAuthentication no' > etc/sshd_config
  for host in "${nodes[@]}"; do
    on "$host" "$(command -v sshd)" -f "$PWD/etc/sshd_config" -E "$PWD/log/sshd-$host"
  done
}

all_nodes_are_idle() { [[ $(on login sinfo -h -t idle -o %D 2> /dev/null) == "${#nodes[@]}" ]]; }

# The nodes share one file system, so their files carry their names. Slurm keeps out of the machine's cgroups.
start_slurm() {
  local host
  mkdir -m 755 /run/munge /run/slurm
  (umask 077 && head -c 128 /dev/urandom > etc/munge.key)
  munged --force "--key-file=$PWD/etc/munge.key" --pid-file=/run/munge/pid --seed-file=/run/munge/seed \
    "--log-file=$PWD/log/munged" 2> /dev/null
  export SLURM_CONF=$PWD/etc/slurm.conf
  cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=login
SlurmUser=root
StateSaveLocation=/run/slurm
SlurmdSpoolDir=/run/slurm/%n
TmpFS=/run/slurm/%n
SlurmctldPidFile=/run/slurmctld.pid
SlurmdPidFile=/run/slurmd-%n.pid
SlurmctldLogFile=$PWD/log/slurmctld
SlurmdLogFile=$PWD/log/slurmd-%n
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/affinity
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0,bf_interval=1
DefMemPerCPU=500
SlurmdParameters=config_overrides
ReturnToService=2
MailProg=/bin/true
NodeName=n[1-2] Sockets=1 CoresPerSocket=2 ThreadsPerCore=1 RealMemory=4000
NodeName=n3 Sockets=1 CoresPerSocket=2 ThreadsPerCore=2 RealMemory=4000
PartitionName=all Nodes=ALL Default=YES State=UP
END
  on login slurmctld -c
  for host in "${nodes[@]}"; do
    mkdir "/run/slurm/$host"
    on "$host" slurmd -N "$host"
  done
  await 30 all_nodes_are_idle
}

# separate HOST HOST: what the first sends to the second vanishes without a sign. All other traffic passes.
separate() { ip -n "$1" neighbour replace "${address[$2]}" lladdr 02:00:00:00:00:00 dev eth0; }

disconnect() { ip link set "to-$1" nomaster; }

repair_network() {
  local host
  for host in "${!address[@]}"; do
    ip link set "to-$host" master switch
    ip -n "$host" neighbour flush dev eth0 nud all
  done
}

start_cluster() {
  mkdir etc log
  make_hosts
  start_sshd
  start_slurm
}
