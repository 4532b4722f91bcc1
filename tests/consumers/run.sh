#!/usr/bin/env bash
# run.sh ROUTE BUILD_FOLDER LIBDIR: builds and runs outside programs in a scratch folder.
set -Eeuo pipefail
trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR

build=$2
libdir=$3
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Makes CMake fail if anything asks for one of these packages.
bare_machine=()
for package in PkgConfig OpenSSL CLI11 fmt nlohmann_json Catch2 benchmark Python3; do
  bare_machine+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done

# consume PROJECT FOLDER [OPTION...]
consume() {
  cmake --fresh --no-warn-unused-cli -G Ninja -S "$here/projects/$1" -B "$2" "${@:3}" &&
    cmake --build "$2" &&
    ctest --test-dir "$2" --no-tests=error --output-on-failure
}

# consume_installed PREFIX LANGUAGES COMPONENTS [OPTION...]
consume_installed() {
  consume installed installed -DCMAKE_PREFIX_PATH="$scratch/$1" -DLANGUAGES="$2" \
    -DCOMPONENTS="$3" "${@:4}"
}

# Installs and then moves the files, which no path in them may notice.
install_and_move() {
  cmake --install "$build" --prefix first >/dev/null
  mv first prefix
}

links_only_the_runtime() {
  readelf --dynamic "$1" >needed
  if grep NEEDED needed | grep -vE 'lib(c|m|gcc_s|stdc\+\+|pthread)\.so|ld-linux'; then exit 1; fi
}

# run_binaries PREFIX PROVIDER_FOLDER
run_binaries() {
  "$1/bin/sternmul" select --bits 256 --weight 20 --sample 3 |
    "$1/bin/sternmul" mul --curve P-256 --input - --compare
  openssl list -provider-path "$2" -provider sternmul -signature-algorithms | grep '@ sternmul'
}

route_find_package() {
  install_and_move
  run_binaries prefix "$scratch/prefix/$libdir/ossl-modules"
  consume_installed prefix 'C;CXX' 'analysis;c;openssl;sodium;secp256k1'
  consume_installed prefix CXX 'recoding;ecmul' "${bare_machine[@]}"
  links_only_the_runtime installed/use_ecmul
  if [[ -e prefix/$libdir/libsternmul.so ]]; then
    consume_installed prefix C c "${bare_machine[@]}"
  fi
  if consume_installed prefix CXX analysis "${bare_machine[@]}" 2>refusal; then exit 1; fi
  grep 'The component analysis needs' refusal
}

route_pkg_config() {
  install_and_move
  export PKG_CONFIG_PATH=$scratch/prefix/$libdir/pkgconfig LD_LIBRARY_PATH=$scratch/prefix/$libdir
  local pair flags library
  for pair in c:sternmul openssl:sternmul-openssl sodium:sternmul-sodium \
    secp256k1:sternmul-secp256k1; do
    flags=$(pkg-config --cflags --libs "${pair#*:}")
    # shellcheck disable=SC2086 # Several words.
    "$CC" -std=c99 -Wall -Wextra -pedantic -Werror "$here/programs/${pair%:*}.c" -o program $flags
    ./program
  done
  shopt -s nullglob
  for library in "prefix/$libdir"/libsternmul*.so; do
    nm --dynamic --defined-only "$library" >symbols
    if grep -v ' sternmul_' symbols; then exit 1; fi
    readelf --dynamic "$library" | grep -E "SONAME.*$(basename "$library")\.[0-9]+\]"
  done
}

route_deb() {
  cpack --config "$build/CPackConfig.cmake" -B .
  dpkg-deb --field sternmul_*.deb Depends | grep libssl | grep libsecp256k1
  dpkg-deb --extract sternmul_*.deb root
  run_binaries root/usr "$scratch/root$(openssl info -modulesdir)"
  test -f root/usr/share/man/man1/sternmul.1 -o -f root/usr/share/man/man1/sternmul.1.gz
  test -f root/usr/share/bash-completion/completions/sternmul
  consume_installed root/usr 'C;CXX' 'c;ecmul;secp256k1'
}

# Configures the sources where pkg-config knows of no libsecp256k1.
route_without_libsecp256k1() {
  mkdir modules
  local module
  for module in gmp gmpxx libsodium libcrypto libssl openssl; do
    cp "$(pkg-config --variable pcfiledir $module)/$module.pc" modules
  done
  export PKG_CONFIG_LIBDIR=$scratch/modules PKG_CONFIG_PATH=
  local configure=(cmake -G Ninja -S "$here/../.." -B build -DSTERNMUL_TESTS=OFF
    -DSTERNMUL_BENCHMARKS=OFF)
  "${configure[@]}" >messages
  grep 'Leaving out the component secp256k1' messages
  test -d build/adapters/sodium -a ! -d build/adapters/secp256k1
  if "${configure[@]}" '-DSTERNMUL_COMPONENTS=all;secp256k1' 2>refusal; then exit 1; fi
  grep 'The component secp256k1 needs libsecp256k1' refusal

  # A build of it without the optional modules.
  printf '%s\n' "includedir=$scratch" Name:\ x Description:\ x Version:\ 0.2.0 \
    >modules/libsecp256k1.pc
  "${configure[@]}" -DSTERNMUL_COMPONENTS=all >messages
  grep 'Leaving out the component secp256k1.*module' messages
}

# The curve that docs/curves.md adds must give OpenSSL's public key, on each back end.
check_added_curve() {
  openssl ecparam -name secp224r1 -genkey -noout -outform DER -out key.der
  local backend public
  # In this encoding the 28 bytes of the private key follow 7 others, and the point comes last.
  public=$(tail -c 57 key.der | od -An -v -tx1 | tr -d ' \n')
  head -c 35 key.der | tail -c 28 >private
  for backend in portable adx ifma; do
    STERNMUL_BACKEND=$backend embedded/added_curve P-224 <private >points
    test "$(sort -u points)" = "$public"
  done
}

route_embedded() {
  # A repository of the working tree, so that uncommitted changes are tested too.
  git init --quiet --initial-branch main repository
  cp -r "$here"/../../{CMakeLists.txt,LICENSE,cmake,recoding,ecmul,adapters} repository
  # shellcheck disable=SC2016 # Markdown's backquotes.
  sed -n '/^```c++$/,/^```$/{/^```/!p}' "$here/../../docs/curves.md" \
    >repository/ecmul/include/sternmul/ecmul/curves/p224.hpp
  git -C repository add --all
  git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
    commit --quiet --message sources
  local options=("${bare_machine[@]}" '-DSTERNMUL_CURVES=p256;p224')
  consume embedded embedded "${options[@]}" -DREPOSITORY="file://$scratch/repository"
  check_added_curve
  links_only_the_runtime embedded/use_ecmul
  rm embedded/use_ecmul
  consume embedded embedded "${options[@]}"

  # A wrong constant stops the build.
  sed -i 's/5c5c2a3d/5c5c2a3f/' embedded/_deps/sternmul-src/ecmul/include/sternmul/ecmul/curves/p224.hpp
  if cmake --build embedded --target sternmul_kernels_portable >refusal; then exit 1; fi
  grep 'p224.hpp: n is not a prime' refusal
}

"route_$1"
