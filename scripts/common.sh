# shellcheck shell=bash
# Functions that the scripts share. The caller sets $root, the project's folder.
: "${root:?}"

# shellcheck disable=SC2034
mpj_archive=https://downloads.sourceforge.net/project/mpjexpress/releases/mpj-v0_44.tar.gz

fail() {
  printf 'trowel: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" > /dev/null; }

# locked PATH COMMAND...: runs the command once no other process, on any host, holds the lock of that path.
locked() {
  local lock=$1.lock holder
  { mkdir -p "${1%/*}" && : >> "$lock"; } 2> /dev/null || fail "cannot write in ${1%/*}: let its owner run scripts/build"
  # Some cluster file systems have no flock.
  if has flock && flock -n -E 0 "$lock" true 2> /dev/null; then
    (flock 9 && unless_failed "$@" 9>&-) 9>> "$lock"
  else
    until ln -s "$HOSTNAME:$$" "$lock.held" 2> /dev/null; do
      holder=$(readlink "$lock.held") || true
      if [[ $holder == "$HOSTNAME":* ]] && ! kill -0 "${holder##*:}" 2> /dev/null; then rm -f "$lock.held"; fi
      # Whether a process of another host lives cannot be seen from here.
      find "$lock.held" -mmin +20 -delete 2> /dev/null || true
      sleep 1
    done
    (
      trap 'rm -f "$lock.held"' EXIT
      unless_failed "$@"
    )
  fi
}

# unless_failed PATH COMMAND...: of the processes that one mpirun or srun has started, only the first tries a
# command that fails, so that the cause is printed once.
unless_failed() {
  local note=$1.failed
  [[ -z ${TROWEL_START:-} || -z $(find "$note" -mmin -5 2> /dev/null) || $(< "$note") != "$TROWEL_START" ]] || return 1
  (
    trap '(($? == 0)) || echo "${TROWEL_START:-}" > "$note"' EXIT
    ("${@:2}")
  )
}

# unpack FOLDER PACKAGE...: unpacks Debian packages there without installing them. Needs no root.
unpack() (
  has apt-get && mkdir -p "$1/lists/partial" && cd "$1" || exit
  shift
  if ! apt-get -qq download "$@" 2> /dev/null; then
    private=(-qq -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o APT::Sandbox::User="$(id -un)")
    apt-get "${private[@]}" update > apt.log 2>&1 || true # an unrelated source may be down
    apt-get "${private[@]}" download "$@" >> apt.log 2>&1 || { tail -n 5 apt.log >&2 && exit 1; }
  fi
  for package in *.deb; do
    dpkg -x "$package" . || exit
  done
)
