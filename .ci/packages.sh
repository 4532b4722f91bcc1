# shellcheck shell=bash
# The Debian packages that each job needs, and how ./dev gets them.

declare -A package_groups=(
  [build]="g++ cmake ninja-build pkg-config libgmp-dev libssl-dev libsodium-dev libcli11-dev
           libfmt-dev nlohmann-json3-dev"
  [bench]="libbenchmark-dev libsecp256k1-dev python3"
  [test]="catch2 libzydis-dev libsecp256k1-dev python3 openssl valgrind qemu-user parallel curl
          apache2-bin openssh-client libwrap0 libnss-wrapper libpari-dev"
  [clang]="clang libclang-rt-dev llvm"
  [lint]="clang-format clang-tidy shellcheck pyflakes3 mypy"
  [consumers]="git dpkg-dev file"
  [emitted]="rustc golang-go"
)

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

is_installed() {
  [[ $(dpkg-query --show --showformat '${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

# need GROUP_OR_PACKAGE...: installs what is missing, or says what to install where it cannot.
need() {
  local name package missing=()
  for name; do
    for package in ${package_groups[$name]:-$name}; do
      is_installed "$package" || missing+=("$package")
    done
  done
  ((${#missing[@]} > 0)) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "dev: this needs your system's versions of these Debian packages: ${missing[*]}" >&2
    return 0
  fi
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    die "as root, run: apt-get install ${missing[*]}"
  fi
  echo "dev: installing ${missing[*]}" >&2
  {
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
      -o DPkg::Lock::Timeout=300 "${missing[@]}"
  } </dev/null >&2
}

# unpack FOLDER PACKAGE...: for packages whose installation would start a service for the whole
# machine. What they depend on is left out.
unpack() {
  command -v apt-get >/dev/null || return 0
  [[ $(cat "$1/complete" 2>/dev/null) != "${*:2}" ]] || return 0
  mkdir -p "$1"
  (
    cd "$1" || exit
    apt-get download -qq "${@:2}" || { as_root apt-get update -qq && apt-get download -qq "${@:2}"; }
    for archive in *.deb; do dpkg-deb --extract "$archive" . && rm "$archive"; done
    echo "${*:2}" >complete
  ) </dev/null >&2
}

# The provider's tests start their own.
unpack_servers() {
  unpack build/servers nginx stunnel4 openssh-server
}

# unpack_from_conda FOLDER PACKAGE...: from conda-forge, for versions that Debian lacks. What they
# depend on is left out.
unpack_from_conda() {
  [[ $(cat "$1/complete" 2>/dev/null) != "${*:2}" ]] || return 0
  command -v micromamba >/dev/null || die "this needs micromamba, to get ${*:2} from conda-forge"
  rm -rf "$1"
  micromamba create --quiet --yes --no-deps --always-copy --prefix "$1" --override-channels \
    -c conda-forge "${@:2}" </dev/null >&2
  echo "${*:2}" >"$1/complete"
}

# unpack_arm64 FOLDER PACKAGE...: unpacks arm64 packages and what they depend on. Installing them
# would mean adding an architecture to the machine, and could upgrade its C library.
unpack_arm64() {
  local root=$PWD/$1 archive
  [[ ! -f $root/complete ]] || return 0
  mkdir -p "$root"/apt/{lists,archives}/partial
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o Dir::State="$root/apt" -o Dir::Cache="$root/apt" -o Dir::State::status=/dev/null
    -o Debug::NoLocking=true)
  "${apt[@]}" update
  "${apt[@]}" install --download-only --no-install-recommends "${@:2}"
  for archive in "$root"/apt/archives/*.deb; do dpkg-deb --extract "$archive" "$root"; done
  touch "$root/complete"
}
