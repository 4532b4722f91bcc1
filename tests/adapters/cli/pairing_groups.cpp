#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

// The generators are the curves' own. Twice each is from zkcrypto's vectors and EIP-196's.
const std::string g1_x =
    "17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6"
    "bb";
const std::string g1_y =
    "08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7"
    "e1";
const std::string g1_twice =
    "a572cbea904d67468808c8eb50a9450c9721db309128012543902d0ac358a62ae28f75bb8f1c7c42c39a8c5529bf0f"
    "4e";
const std::string g2_twice =
    "aa4edef9c1ed7f729f520e47730a124fd70662a904ba1074728114d1031e1572c6c886f6b57ec72a6178288c47c335"
    "77"
    "1638533957d540a9d2370f17cc7ed5863bc0b995b8825e0ee1ea1e1e4d00dbae81f14b0bf3611b78c952aacab827a0"
    "53";
const std::string bn254_twice =
    "030644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd3"
    "15ed738c0e0a7c92e7845f96b2ae9c0a68a6a449e3538fc7ff3ebf7a5a18a2c4";
const std::string of_order_three = "80" + std::string(94, '0');

}  // namespace

TEST_CASE("mul gives the pairing groups' published points on every route") {
  const std::string route = GENERATE("", " --secret", " --form naf", " --skip-subgroup-check");
  const auto point_of = [&](const std::string& arguments) {
    return output_of("sternmul mul --csv --curve " + arguments + route +
                     " | tail -n 1 | cut -d, -f1 | tr -d '\\n'");
  };
  CAPTURE(route);
  const std::vector<std::string> spellings{"9" + g1_x.substr(1), g1_x + g1_y, g1_x + ',' + g1_y};
  for (const std::string& point : spellings) {
    CHECK(point_of("bls12-381-g1 --scalar 2 --point " + point) == g1_twice);
  }
  CHECK(point_of("BLS12-381-G1 --scalar 2 --point 0,0") == "c0" + std::string(94, '0'));
  CHECK(point_of("BLS12-381-G2 --scalar 2") == g2_twice);
  CHECK(point_of("BLS12-381-G2 --scalar -1 --point 8" + g2_twice.substr(1)) == g2_twice);
  CHECK(point_of("alt_bn128 --scalar 2 --point 1,2") == bn254_twice);
  CHECK(point_of("BN254-G1 --scalar 0") == std::string(128, '0'));
}

TEST_CASE("mul gives the cause for which a pairing group's point is refused") {
  const std::string g1 = "sternmul mul --scalar 1 --curve BLS12-381-G1 --point ";
  check_refused(g1 + of_order_three, "outside the prime-order subgroup");
  check_refused(g1 + "0,2", "outside the prime-order subgroup");
  check_refused(g1 + g1_x, "flag bits");
  check_refused(g1 + "04" + g1_x + g1_y, "wrong length");
  check_refused(g1 + "2^382,0", "not below the field's prime");
  check_refused(g1 + "1,1 --skip-subgroup-check", "not on the curve");
  check_refused("sternmul mul --scalar 1 --curve BLS12-381-G2 --point 1,2", "not x,y");
}

TEST_CASE("mul says that a G2 has no peer to compare with") {
  const std::string group = GENERATE("BLS12-381-G2", "BN254-G2");
  const std::string mul = "sternmul mul --compare --curve " + group;
  check_refused(mul + " --scalar 1", group + " has no peer");
  check_refused(mul + " --input - --sum", group + " has no peer", "1\n");
}

TEST_CASE("mul checks the subgroup of every row unless the file is trusted") {
  const std::string mode = GENERATE("--scalar 1", "--scalar 1 --secret", "--sum");
  const std::string mul = "sternmul mul --curve BLS12-381-G1 --input - " + mode;
  const std::string file = g1_twice + '\n' + of_order_three + '\n';
  check_refused(mul, "line 2: the point is refused: the point is on the curve but outside", file);
  CHECK(shell(mul + " --skip-subgroup-check", file).status == 0);
}
