# shellcheck shell=bash
# Tells whether mpirun or srun has started this process as one of its ranks, and starts the JVM to suit.
# The caller sets $here, the folder of these scripts. Trowel's own child processes do not come this way,
# so the launcher's variables that they inherit do not make them ranks.
: "${here:?}"

# tasks_on NODE COUNTS: picks an entry, from 0, out of a list in Slurm's notation, such as 4(x2),3.
tasks_on() {
  local node=$1 run repeats
  for run in ${2//,/ }; do
    repeats=1
    [[ ! $run =~ \(x([0-9]+)\)$ ]] || repeats=${BASH_REMATCH[1]}
    ((node >= repeats)) || break
    node=$((node - repeats))
  done
  echo "${run%%(*}"
}

# A batch script and an interactive shell may hold the variables of a step of many tasks, but they run alone.
is_a_task_of_many() {
  local task=${SLURM_TASK_PID:-$$} key parent='' step=''
  ((${SLURM_STEP_NUM_TASKS:-1} > 1)) || return 1
  {
    while read -r key parent && [[ $key != PPid: ]]; do :; done < "/proc/$task/status"
    read -r -d '' step < "/proc/$parent/cmdline"
  } 2> /dev/null || true
  [[ $step != slurmstepd*.batch]* && $step != slurmstepd*.interactive]* ]] || return 1
  [[ $task == "$$" || $(readlink "/proc/$task/fd/0") != /dev/pts/* ]]
}

# find_launcher ARGUMENT...: sets $launcher, which is empty if there is none, and the rank's place among the others.
# mpirun comes first, since inside a Slurm job its ranks have Slurm's variables too.
find_launcher() {
  launcher='' needs_mpi=''
  if [[ ${TROWEL_LAUNCHER:-} == none ]]; then
    return
  elif [[ -n ${OMPI_COMM_WORLD_SIZE:-} ]]; then
    launcher=mpirun rank=$OMPI_COMM_WORLD_RANK size=$OMPI_COMM_WORLD_SIZE
    local_rank=$OMPI_COMM_WORLD_LOCAL_RANK local_size=$OMPI_COMM_WORLD_LOCAL_SIZE
  elif [[ -n ${PMI_SIZE:-} && -n ${MPI_LOCALNRANKS:-} ]]; then # MPICH's Hydra, and the MPIs that derive from it
    launcher=mpirun rank=$PMI_RANK size=$PMI_SIZE local_rank=$MPI_LOCALRANKID local_size=$MPI_LOCALNRANKS
  elif is_a_task_of_many; then
    launcher=srun rank=$SLURM_PROCID size=$SLURM_STEP_NUM_TASKS
    local_rank=$SLURM_LOCALID local_size=$(tasks_on "$SLURM_NODEID" "$SLURM_STEP_TASKS_PER_NODE")
  elif ((${PMI_SIZE:-1} > 1)) && [[ -z ${SLURM_STEP_NUM_TASKS:-} ]]; then
    launcher=mpiexec rank=$PMI_RANK size=$PMI_SIZE local_rank=${PMI_LOCAL_RANK:-$rank} local_size=${PMI_LOCAL_SIZE:-$size}
  else
    return 0
  fi
  case ${1:-} in
    solve | check) needs_mpi=yes ;;
    *) ((rank == 0)) || exit 0 ;;
  esac
  # This names the start, so that what has failed for one process is not tried again by each of the others.
  local start=${PMIX_NAMESPACE:-$PPID}
  [[ $launcher != srun ]] || start=$SLURM_JOB_ID.$SLURM_STEP_ID
  export TROWEL_START=$launcher-$start
}

# Makes MPJ's native device ready to load, or says once why it cannot be used.
prepare_mpi() {
  local folder
  if [[ $launcher == srun && -z ${PMIX_RANK:-}${PMI_RANK:-}${I_MPI_PMI_LIBRARY:-} ]]; then
    ((rank > 0)) || echo "trowel: srun has started $size tasks without the PMI by which MPI joins them. Add --mpi=pmix or" \
      "--mpi=pmi2 (srun --mpi=list shows the types), or submit slurm-job, which needs no MPI" >&2
    return 1
  fi
  folder=${TROWEL_NATIVE_DEVICE:-$("$here/native-device")} || return
  export LD_LIBRARY_PATH=$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  # The JVM uses SIGSEGV in its ordinary work, so Open MPI, UCX and PSM must not catch it.
  export OMPI_MCA_opal_signal='' UCX_ERROR_SIGNALS='' IPATH_NO_BACKTRACE=1 HFI_NO_BACKTRACE=1
}

# start_jvm ARGUMENT...: runs Trowel in the place of this shell.
start_jvm() {
  local state=ready
  [[ -n $launcher ]] || exec "$here/jvm" 1 ${1+"$@"}
  if [[ -n $needs_mpi ]] && ! prepare_mpi; then
    # Rank 0 sets the old results aside, and fails. If another rank failed, the launcher would end it before that.
    ((rank == 0)) || exit 0
    state=unready
  fi
  exec "$here/jvm" "$local_size" --launched-by "$launcher" "$rank" "$size" "$local_rank" $state ${1+"$@"}
}
