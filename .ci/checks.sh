# shellcheck shell=bash
# What `./dev check` runs. The comment line above each check is its help.

# Valgrind, qemu and programs that we did not build cannot host a sanitizer's run-time library.
unsanitizable='taint|emulated|interop|docs|consumer'

# build_test_programs FOLDER GREP_OPTION...: builds the targets test_* whose names grep selects.
build_test_programs() {
  local targets
  mapfile -t targets < <(ninja -C "build/$1" -t targets all | grep -oP '^test_\w+(?=: phony)' |
    grep -E "${@:2}")
  build "$1" "${targets[@]}"
}

# Prints the option that leaves out a back end that this processor cannot run.
runnable_back_ends() {
  if grep -qw avx512ifma /proc/cpuinfo; then echo -DSTERNMUL_IFMA=ON; else echo -DSTERNMUL_IFMA=OFF; fi
}

# taint_test FOLDER PRESET [OPTION...]
taint_test() {
  configure "$@"
  build_test_programs "$1" taint
  run_tests "$1" --label-regex taint
}

# run_fuzzer NAME LIBFUZZER_OPTION...: starts from its seeds. Findings land in build/sanitize/fuzz.
run_fuzzer() {
  local work=build/sanitize/fuzz/$1 seeds=tests/fuzz/corpus/$1
  mkdir -p "$work"
  if [[ -d $seeds ]]; then cp -r "$seeds/." "$work"; fi
  if ! "build/sanitize/tests/fuzz/fuzz_$1" "${@:2}" -timeout=60 -artifact_prefix="$work-" "$work" \
    2>"$work.log"; then
    tail -n 60 "$work.log"
    return 1
  fi
  echo "$1: $(tail -n 1 "$work.log")"
}

# fuzz LIBFUZZER_OPTION...: runs every fuzzer, as many at once as a build has jobs.
fuzz() {
  need build test clang
  configure sanitize sanitize "$(runnable_back_ends)"
  local names
  mapfile -t names < <(basename --suffix .cpp tests/fuzz/*.cpp)
  build sanitize "${names[@]/#/fuzz_}"
  export -f run_fuzzer
  printf '%s\n' "${names[@]}" |
    xargs -P "$CMAKE_BUILD_PARALLEL_LEVEL" -I NAME bash -ec 'run_fuzzer "$@"' - NAME "$@"
}

# results and taint of the IFMA code, on lanes of plain C++ (in CI)
check_plain_lanes() {
  build_tests -DSTERNMUL_PLAIN_LANES=ON
  run_tests release --tests-regex plain_lanes
}

# every scalar on tiny curves, and an added pairing group (in CI)
check_extra_curves() {
  build_tests -DSTERNMUL_EXTRA_CURVES=ON
  run_tests release --tests-regex '^ecmul/(tiny|added_group)'
}

# the taint test on an optimised Clang build (in CI)
check_taint_clang() {
  need build test clang
  taint_test clang clang -DSTERNMUL_PLAIN_LANES=OFF "$(runnable_back_ends)"
}

# the tests under ASan and UBSan, with assertions (in CI)
check_sanitize() {
  need build test clang
  configure sanitize sanitize "$(runnable_back_ends)"
  build_test_programs sanitize -v 'taint|timing|tiny|lanes|field|added'
  run_tests sanitize --label-exclude "$unsanitizable|slow"
}

# each fuzzer for a few seconds, from a fixed seed (in CI)
check_fuzz_briefly() {
  fuzz -seed=1 -runs=20000 -max_total_time=5
}

# outside programs, through every way to install or embed (in CI)
check_consumers() {
  need consumers
  build_tests
  run_tests release --label-regex consumer
}

# each release's examples, C calls and headers, on this build (in CI)
check_released() {
  need build test git
  # Hosted CI often clones without the history that holds the releases.
  if [[ -n ${CI:-} && $(git rev-parse --is-shallow-repository) == true ]]; then
    git fetch --quiet --unshallow
  fi
  configure_release -DSTERNMUL_TESTS=ON
  build release sternmul_cli sternmul_provider sternmul_c sternmul_openssl sternmul_sodium \
    sternmul_secp256k1
  run_tests release --build-config released --label-regex released
}

# the Rust and Go that `chain --emit` writes, compiled and run (in CI)
check_emitted() {
  need build test emitted
  configure_release -DSTERNMUL_TESTS=ON
  build release sternmul_cli
  run_tests release --build-config emitted --tests-regex '^emitted/(rust|go)$'
}

# the cheapest members of large sets, under each filter (in CI)
check_cheapest() {
  need build test
  configure_release -DSTERNMUL_TESTS=ON
  build release test_selection
  run_tests release --build-config cheapest --tests-regex '^selection/built$'
}

# the benchmarks build, and one row runs (in CI)
check_bench() {
  build_benchmarks
  build/release/bench/sternmul_bench --filter '^P-256/mul_vartime$'
}

# each fuzzer for $STERNMUL_FUZZ_SECONDS, by default 600
check_fuzz() {
  fuzz -max_total_time="${STERNMUL_FUZZ_SECONDS:-600}"
}

# actionlint on the GitHub workflow
check_workflow() {
  need shellcheck
  if [[ ! -x build/actionlint/bin/actionlint ]]; then
    command -v micromamba >/dev/null || die "this check needs micromamba, to install actionlint"
    micromamba create --yes --quiet --prefix "$PWD/build/actionlint" --override-channels \
      --channel conda-forge actionlint
  fi
  build/actionlint/bin/actionlint .github/workflows/*.yml
}

# the adapters and ecmul's tests, in a build whose one curve has no ECDSA
check_few_curves() {
  test_curves ristretto255
  build curves all
  [[ $(build/curves/bin/sternmul mul --curve ristretto255 --scalar 5 --compare 2>&1) == *agrees* ]]
  openssl list -provider-path build/curves/ossl-modules -provider sternmul -signature-algorithms |
    grep 'ED25519.*@ sternmul'
}

# the million rounds of X25519 in RFC 7748, on each back end
check_x25519_million() {
  need build test
  configure_release -DSTERNMUL_TESTS=ON
  build release test_api
  local backend status
  for backend in portable adx ifma; do
    status=0
    STERNMUL_BACKEND=$backend build/release/tests/ecmul/api/test_api '[million]' || status=$?
    # 77: the processor lacks this back end, or the vectors are missing.
    ((status == 0)) || { ((status == 77)) && [[ $backend != portable ]]; } || return 1
  done
}

# the threaded tests under TSan
check_threads() {
  need build test clang
  configure threads threads "$(runnable_back_ends)"
  build_test_programs threads -v 'taint|timing|tiny|lanes|field|added'
  run_tests threads --label-regex threads --label-exclude "$unsanitizable"
}

# the provider beside tpm2-openssl, on a software TPM
check_tpm() {
  need build test libseccomp2
  local libraries folder
  # Installed, these would bring udev and its rules for a real TPM.
  mapfile -t libraries < <(apt-cache depends --recurse --important swtpm tpm2-openssl |
    grep -E '^(libtss2|libtpms|swtpm-libs)' | sort -u)
  unpack build/tpm swtpm tpm2-openssl "${libraries[@]}"
  configure_release
  build release sternmul_provider
  folder=$(echo "$PWD"/build/tpm/usr/lib/*-linux-*)
  PATH=$PWD/build/tpm/usr/bin:$PATH LD_LIBRARY_PATH=$folder:$folder/swtpm \
    STERNMUL_TPM2_MODULE=$folder/ossl-modules/tpm2.so OPENSSL_MODULES=$PWD/build/release/ossl-modules \
    STERNMUL_CONFIGURATION=$PWD/adapters/provider/openssl.cnf \
    python3 -B tests/adapters/provider/servers.py Tpm
}

# build_on_openssl PREFIX TARGET...: in build/other-openssl, which every OpenSSL shares, so that the
# kernels are compiled once.
build_on_openssl() {
  configure other-openssl release -U '*OPENSSL*' -DOPENSSL_ROOT_DIR="$1" -DSTERNMUL_BENCHMARKS=OFF \
    -DSTERNMUL_WERROR="${STERNMUL_WERROR:-OFF}" -DSTERNMUL_PLAIN_LANES=OFF \
    -DSTERNMUL_TEST_SUITES='^adapters/(openssl|provider)/'
  grep -qxF "OPENSSL_INCLUDE_DIR:PATH=$1/include" build/other-openssl/CMakeCache.txt ||
    die "CMake did not choose the OpenSSL in $1"
  build other-openssl "${@:2}"
}

# test_on_openssl VERSION: both adapters, built against that OpenSSL and tested on it. Under the
# machine's major version, the ordinary build and the machine's servers run on it too.
test_on_openssl() {
  need build test
  local prefix=$PWD/build/conda/openssl-$1 programs=(test_provider test_provider_process test_openssl)
  # The static programs hold the machine's OpenSSL, and OpenSSH refuses any other.
  local tests=(--tests-regex '^(provider|openssl)' --exclude-regex 'static|sshd|taint')
  unpack_from_conda "$prefix" "openssl=$1"
  "$prefix/bin/openssl" version | grep -F "Library: OpenSSL $1."
  build_on_openssl "$prefix" "${programs[@]}"
  PATH=$prefix/bin:$PATH run_tests other-openssl "${tests[@]}" --label-exclude servers

  configure_release -DSTERNMUL_TESTS=ON
  if [[ $(openssl version) == "OpenSSL ${1%.*}."* ]]; then
    unpack_servers
    build release "${programs[@]}"
    PATH=$prefix/bin:$PATH LD_LIBRARY_PATH=$prefix/lib run_tests release "${tests[@]}"
  else
    build release sternmul_provider
    PATH=$prefix/bin:$PATH expect_refusal release
    expect_refusal other-openssl
  fi
}

# expect_refusal FOLDER: that build's module, in an openssl command of another major version.
expect_refusal() {
  OPENSSL_MODULES=$PWD/build/$1/ossl-modules STERNMUL_CONFIGURATION=$PWD/adapters/provider/openssl.cnf \
    python3 -B tests/adapters/provider/interop.py OtherMajorVersion
}

# the provider and the OpenSSL adapter on OpenSSL 3.5, whose default TLS group is a hybrid
check_openssl_3_5() {
  test_on_openssl 3.5
}

# the same on OpenSSL 3.6
check_openssl_3_6() {
  test_on_openssl 3.6
}

# the same on OpenSSL 4.0, which must refuse a module that was built for 3
check_openssl_4_0() {
  test_on_openssl 4.0
}

# both, built without openssl/engine.h as on Fedora, where engines still run
check_no_engine_h() {
  need build test
  local prefix=$PWD/build/conda/no-engine-h
  unpack_from_conda "$prefix" openssl=3.5
  # Were it only removed, the compiler would find the machine's.
  echo '#error "there is no openssl/engine.h"' >"$prefix/include/openssl/engine.h"
  grep -qx '#define OPENSSL_NO_ENGINE' "$prefix/include/openssl/configuration.h" ||
    echo '#define OPENSSL_NO_ENGINE' >>"$prefix/include/openssl/configuration.h"
  build_on_openssl "$prefix" sternmul_openssl test_provider_process
  run_tests other-openssl --tests-regex '^provider/process/'
}

# the tests on a Debug build
check_debug() {
  need build test
  configure debug debug "$(runnable_back_ends)"
  build debug all
  run_tests debug --label-exclude 'taint|trace|residue|emulated|consumer'
}

# the tests, taint included, with the newest Clang that apt offers
check_newest_clang() {
  need build test clang
  local version
  version=$(apt-cache search --names-only '^clang-[0-9]+$' | grep -oP '^clang-\K\d+' | sort -n |
    tail -n 1)
  need "clang-$version"
  # New Clangs report a deprecated call inside libstdc++ 12's std::stable_sort.
  configure "clang-$version" clang -DCMAKE_C_COMPILER="clang-$version" \
    -DCMAKE_CXX_COMPILER="clang++-$version" -DCMAKE_CXX_FLAGS=-Wno-deprecated-declarations
  build "clang-$version" all
  run_tests "clang-$version" --label-exclude consumer
}

# the taint test at -O1, -O3 and -Os, with GCC and Clang
check_taint_levels() {
  need build test clang
  local preset level
  for preset in release clang; do
    for level in O1 O3 Os; do
      # Valgrind cannot run AVX-512. It runs that code on the plain lanes.
      taint_test "$preset-$level" "$preset" -DSTERNMUL_BENCHMARKS=OFF -DSTERNMUL_IFMA=OFF \
        -DCMAKE_CXX_FLAGS_RELEASE="-$level -DNDEBUG" -DSTERNMUL_KERNEL_LEVEL="-$level"
    done
  done
}

# the trace test on 100 more secrets, and the residue tests, with GCC and Clang
check_traces() {
  need build test clang
  local preset
  for preset in release clang; do
    configure "$preset" "$preset" -DSTERNMUL_TESTS=ON
    build_test_programs "$preset" 'trace|residue'
    STERNMUL_ROUNDS=100 run_tests "$preset" --label-regex 'trace|residue'
  done
}

configure_aarch64() {
  need build test g++-aarch64-linux-gnu
  unpack_arm64 build/arm64-root libgmp-dev libssl-dev libsodium-dev libsecp256k1-dev libfmt-dev catch2
  configure aarch64 aarch64
}

# the core tests, cross-built for 64-bit Arm, under qemu-user
check_aarch64() {
  configure_aarch64
  build aarch64 tests/all
  run_tests aarch64 --label-exclude trace \
    --exclude-regex 'sweeps|chains/long|/adx|/ifma|(threads|fork|residue)/portable'
}

# traces of the secret calls on 64-bit Arm, under qemu-user
check_aarch64_traces() {
  configure_aarch64
  build aarch64 arm_trace
  run_tests aarch64 --label-regex trace
}
