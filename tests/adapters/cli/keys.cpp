// How a key reaches `mul`, and where it must not go.
#include "shell.hpp"
#include "support/catch.hpp"

namespace sternmul::testing::keys {
namespace {

// RFC 9496 lists the multiples of the generator.
const std::string thrice = "94741f5d5d52755ece4f23f044ee27d5d1ea1e2bd196b462166b16152a9d0259\n";
const std::string times_15 = "e0c418f7c8d9c4cdd7395b93ea124f3ad99021bb681dfc3302a9d99a2e53e64e\n";

const std::string mul = "sternmul mul --curve ristretto255 --secret ";

}  // namespace

TEST_CASE("--scalar-file takes one scalar from a file") {
  CHECK(output_of(mul + "--hex --scalar-file -", "# key\r\n  00:\r\n  0f\r\n") == times_15);
  CHECK(output_of(mul + "--little-endian --scalar-file -", "0f00") == times_15);
  CHECK(output_of(mul + "--scalar-file - --point " + thrice, "5") == times_15);
  CHECK(output_of(mul + "--scalar-file <(echo 5) --input -", thrice + thrice) ==
        times_15 + times_15);
  check_refused(mul + "--scalar-file -", "line 2: a second scalar", "1\n2\n");
  check_refused(mul + "--scalar-file -", "a file that holds one scalar");
  check_refused(mul + "--scalar-file - --input -", "cannot both read standard input", "5");
  check_refused(mul + "--scalar-file - --scalar 1", "cannot be used together", "5");
  check_refused(mul + "--scalar-file - --hex --strict", "add --little-endian", thrice);
  check_refused("sternmul mul --curve P-256 --scalar-file -", "line 1: the scalar: not a",
                "c0ffee");
}

TEST_CASE("under --secret no message repeats a key, whichever argument it stands for") {
  const Ran ran = shell(R"sh(
    key=900719925474099312345678901234567890
    options=$(sternmul mul --help | grep -o -e '^  --[a-z-]*' | grep -v -e --help)
    try() { sternmul "$@" <<< $'k,point\n1,00' > /dev/null; echo $?; }
    for option in $options; do
      for rest in '' '--curve P-256' '--curve P-256 --scalar 1' '--curve P-256 --input -'; do
        try mul $rest --secret $option $key; rm -f $key
        try mul $rest $option=$key/ --secret
      done
    done
    try $key mul --secret
    try mul --curve P-256 --scalar 1 --secret=$key
    try mul --curve P-256 --scalar 1 --secret -$key --$key
    sternmul mul --curve P-256 --secret --input - --column $key <<< $key,$key
    sternmul mul --curve P-256 --secret --input - <<< "k,$key"$'\n'"1,$key")sh");
  CHECK(contains(ran.err, "cannot read the file that --input names"));
  CHECK(contains(ran.err, "cannot read the file that --scalar-file names"));
  CHECK(contains(ran.err, "cannot write the file that --output names"));
  CHECK(!contains(ran.err, "5474099"));
  check_refused("echo z > keys; " + mul + "--input keys", "keys, line 1");
}

TEST_CASE("under --secret only its owner can read the output's file") {
  CHECK(output_of("umask 022; touch old; ln -s old link; for file in new link; do " + mul +
                  "--scalar 15 -o $file; done; stat -c %a new old; cat old") ==
        "600\n600\n" + times_15);
}

}  // namespace sternmul::testing::keys
