// Which columns `mul` reads, what it says of the others, and what --strict makes of a note.
#include "shell.hpp"
#include "support/catch.hpp"

namespace sternmul::testing::columns {
namespace {

// RFC 9496 lists the multiples of the generator.
const std::string twice = "6a493210f7499cd17fecb510ae0cea23a110e8d5b901f8acadd3095c73a3b919";
const std::string thrice = "94741f5d5d52755ece4f23f044ee27d5d1ea1e2bd196b462166b16152a9d0259";
const std::string times_5 = "e882b131016b52c1d3337080187cf768423efccbb517bb495ab812c4160ff44e";
const std::string times_13 = "aa52e000df2e16f55fb1032fc33bc42742dad6bd5a8fc0be0167436c5948501f";
const std::string times_15 = "e0c418f7c8d9c4cdd7395b93ea124f3ad99021bb681dfc3302a9d99a2e53e64e";

const std::string mul = "sternmul mul --curve ristretto255 --input - ";
const std::string sum = mul + "--sum ";

/// The note changes no output, and --strict turns it into a refusal.
void check_doubted(const std::string& command, const std::string& input, const std::string& note) {
  const Ran ran = shell(command, input);
  CAPTURE(command, input, ran.err);
  CHECK(ran.status == 0);
  CHECK(contains(ran.err, note));
  check_refused(command + " --strict", note, input);
}

void check_sum(const std::string& options, const std::string& input, const std::string& point) {
  CHECK(output_of(sum + "--strict " + options, input) == point + '\n');
}

}  // namespace

TEST_CASE("an unread column that could be the points gets a note") {
  const std::string table = "scalar,base\n2," + twice + "\n3," + thrice + '\n';
  const std::string note = "could hold the points, but is not read";
  for (const std::string& command : {mul, sum, mul + "--secret"}) {
    check_doubted(command, table, note);
    check_doubted(command, "scalar,base\n2,\n3," + thrice, "line 3: column");
    check_doubted(command, R"({"k":2,"P":"0x)" + twice + "\"}", note);
    check_doubted(command, "scalar;px;py\n2;" + std::string(77, '1') + ";7\n", note);
    check_doubted(command, "n,weight,optimal_forms,base\n2,1,1," + twice, note);
  }
  CHECK(output_of(sum, table) == times_5 + '\n');
  check_sum("--point-column BASE", table, times_13);
  check_sum("", "scalar,owner,created\n5,alice,1700000000000\n", times_5);
}

TEST_CASE("an unread column that could be the scalars gets a note") {
  const std::string rows = "\n0,2," + twice + "\n1,3," + thrice + '\n';
  for (const std::string header : {"n,coefficient,point", "k,coefficients,point", "n,,point"}) {
    check_doubted(sum, header + rows, " is read, not ");
    check_doubted(mul, header + rows, "--column chooses");
  }
  check_sum("--column coefficient", "n,coefficient,point" + rows, times_13);
  check_sum("", "n,scalar,point" + rows, times_13);
  check_sum("", "id,k,point" + rows, times_13);
  check_doubted(sum, "x,point\n5," + thrice, "the points are added up, without column 'x'");
  check_doubted("sternmul info --input -", "n,a\n1,\n2,-2^9\n", "line 3: column n is read");
  check_doubted("sternmul info --input - --hex", "n,a\n1,ff\n", "column n is read, not 'a'");
}

TEST_CASE("the command's own output passes --strict") {
  CHECK(output_of(R"(set -e
    for format in --table --csv --json; do
      for command in 'info 3^200' 'recode 3^200 --counts' 'chain 45' 'stern 21' 'table --bits 1' \
          'check +0+ --order msb' 'select --bits 2 --limit 1'; do
        sternmul $command $format | sternmul mul --curve P-256 --input - --strict $format |
          sternmul mul --curve P-256 --input - --sum --strict
      done
    done | wc -l)") == "21\n");
}

TEST_CASE("--point-column picks the points, or names what is missing") {
  const std::string base = "--point-column base ";
  check_sum(base, "k,point,base\n5," + twice + ',' + thrice, times_15);
  check_sum(base, "base\n" + twice + '\n' + thrice, times_5);
  check_sum(base + "--scalar 5", "#,base\n1," + thrice, times_15);
  check_sum(base, R"({"k":5,"base":")" + thrice + "\"}", times_15);
  check_refused(sum + base, "line 1: no column is named 'base'", "k,point\n1," + twice);
  check_refused(sum + base, "no header has both 'base' and scalar", "1\n2\n");
  check_refused(sum + base + "--scalar 1", "no column is named 'base'", "point\n" + twice);
  check_refused(sum + "--point-column k", "both the scalars and the points", "k,a\n1,2\n");
  check_refused(sum + "--point-column ''", "needs a name");
  check_refused("sternmul mul --curve P-256 --scalar 1 " + base, "needs --input");
}

TEST_CASE("--strict refuses a setup that is one row short, and prints no sum") {
  const std::string table = "scalar,point\n2," + twice + "\n1,\n";
  check_doubted(sum, table, "line 3: rows without a point");
  CHECK(shell(sum + "--strict", table).out.empty());
  CHECK(shell(sum + "--strict -o f; ls -A", table).out.empty());
  CHECK(output_of(mul + "--strict --secret || test $? = 2", table).size() == twice.size() + 1);
}

TEST_CASE("--strict refuses every kind of note about the input, and no other") {
  for (const std::string command : {"info", "recode", "chain", "mul --curve P-256"}) {
    const std::string reads = "sternmul " + command + " --input -";
    check_doubted(reads, "", "has no rows");
    check_doubted(reads, "Title\nk\n1\n", "line 2 is the header");
    check_doubted(reads, "100-100\n", "read as a subtraction");
    check_doubted(reads, "id,k\n#1,5\n2,6\n", "rows that start with #");
  }
  check_doubted("sternmul info 2^255 -19", "", "put quotes around");
  check_doubted("sternmul forms 100-100", "", "read as a subtraction");
  check_doubted("sternmul mul --curve P-256 --hex --scalar ff-1", "", "read as a minus sign");
  check_doubted("sternmul select --bits 4 --mod 4:3", "", "the residue is above");
  check_doubted("sternmul check --input -", "Title\ndigits\n1 1\n", "line 2 is the header");
  CHECK(contains(shell("sternmul check 1 1 1 --equals 7 --strict && echo done >&2").err,
                 "gives it\ndone"));
}

TEST_CASE("--sum does not take decimal digits of a point's length for a point") {
  const std::string edwards = "sternmul mul --curve edwards25519 --input - --sum --strict";
  const std::string power = '1' + std::string(63, '0') + '\n';
  for (const std::string& digits : {power, std::string(63, '0') + "5\n"}) {
    check_refused(edwards, "could be a scalar or a point", digits);
    check_refused(sum, "could be a scalar or a point", digits);
  }
  CHECK(output_of(edwards, "scalar\n" + power) == output_of(edwards, "10^63\n"));
  check_refused("sternmul mul --curve BLS12-381-G1 --input - --sum", "a scalar or a point",
                '8' + std::string(95, '0'));
  // RFC 8032's generator and identity have no letter either.
  const std::string generator = "58" + std::string(62, '6') + '\n';
  CHECK(output_of(edwards, generator) == generator);
  CHECK(output_of(edwards, "01" + std::string(62, '0') + '\n' + generator) == generator);
}

}  // namespace sternmul::testing::columns
