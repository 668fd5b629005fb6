# shellcheck shell=bash
# Shared by the scripts in this folder. Each takes a work folder, and reuses what an earlier run left there.

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(realpath "$here/../..")
export PYTHONPATH=$root/tests/app PYTHONDONTWRITEBYTECODE=1

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

step() {
  printf '\n== %s\n' "$*"
}

use_work_folder() {
  [[ -n ${1:-} && $1 != -* ]] || fail "give a work folder, outside the checkout"
  work=$(realpath -m "$1")
  [[ $work/ != "$root"/* ]] || fail "the work folder must be outside the checkout"
  mkdir -p "$work"
}

# inside SYSTEM COMMAND...: runs a command in a Debian kept in a folder, with the checkout and the work folder in view.
inside() {
  local system=$1
  shift
  bwrap --bind "$system" / --dev /dev --proc /proc --tmpfs /tmp --ro-bind /etc/resolv.conf /etc/resolv.conf \
    --bind "$work" "$work" --ro-bind "$root" "$root" --chdir "$PWD" --unshare-pid --die-with-parent \
    --setenv PATH /usr/sbin:/usr/bin --setenv LANG C.UTF-8 --setenv HOME /root \
    --setenv DEBIAN_FRONTEND noninteractive "$@"
}

# Makes $work/RELEASE: a compiler and the libraries that GNOME's SDK has too, so no GSL.
prepare_debian() {
  local release=$1 system=$work/$1
  ((EUID == 0)) || fail "debootstrap needs root"
  "$root/dev" need debootstrap bubblewrap
  [[ ! -f $system.ready ]] || return 0
  step "Debian $release in $system"
  if [[ ! -x $system/usr/bin/apt-get || -d $system/debootstrap ]]; then
    local mirror
    # shellcheck disable=SC2016 # apt expands it
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    # Every release is made by the script "sid", and an old debootstrap does not know the new names.
    debootstrap --variant=minbase "$release" "$system" "$mirror" sid
  fi
  echo force-unsafe-io >"$system/etc/dpkg/dpkg.cfg.d/unsafe-io"
  inside "$system" apt-get install -y -qq --no-install-recommends gcc libc6-dev make ccache meson gettext \
    libadwaita-1-dev libarchive-dev libjson-glib-dev libxml2-dev libxml2-utils librsvg2-common adwaita-icon-theme \
    fonts-cantarell fonts-dejavu-core
  inside "$system" apt-get clean
  touch "$system.ready"
}

# Mirrors the checkout's files, edits included, in a folder. Only changed files get a new time, and build/ is kept.
copy_checkout() {
  "$root/dev" need rsync
  rsync -rlp --checksum --delete --exclude=/.git --exclude=/build --filter=':- .gitignore' "$root/" "$1"
}
