#include <sternmul/openssl.h>

#include "support/catch.hpp"
#include "support/evp/evp.hpp"

namespace sternmul::test::evp {
namespace {

using Digits = std::vector<std::int16_t>;

Bignum parse(const char* integer) {
  BIGNUM* parsed = nullptr;
  checked(BN_asc2bn(&parsed, integer));
  return Bignum(parsed);
}

Digits recode(const char* integer, int recoding, int width = 0) {
  std::size_t count = 0;
  REQUIRE(sternmul_BN_recode_vartime(parse(integer).get(), recoding, width, nullptr, &count) == 1);
  Digits digits(count + 1);
  REQUIRE(sternmul_BN_recode_vartime(parse(integer).get(), recoding, width, digits.data(),
                                     &count) == 1);
  digits.resize(count);
  return digits;
}

TEST_CASE("A BIGNUM is recoded in each way") {
  CHECK(recode("11", STERNMUL_BN_BINARY) == Digits{1, 1, 0, 1});
  CHECK(recode("11", STERNMUL_BN_NAF) == Digits{-1, 0, -1, 0, 1});
  CHECK(recode("-11", STERNMUL_BN_NAF) == Digits{1, 0, 1, 0, -1});
  CHECK(recode("3", STERNMUL_BN_SHORTEST) == Digits{1, 1});
  CHECK(recode("11", STERNMUL_BN_WNAF, 3) == Digits{3, 0, 0, 1});
  CHECK(recode("0", STERNMUL_BN_NAF).empty());

  Digits carried(129);
  carried.front() = -1;
  carried.back() = 1;
  CHECK(recode("0xffffffffffffffffffffffffffffffff", STERNMUL_BN_WNAF, 15) == carried);
}

TEST_CASE("Recoding refuses bad arguments, and writes nothing") {
  const Bignum n = parse("11");
  Digits digits(4, 7);
  std::size_t count = digits.size();
  CHECK(sternmul_BN_recode_vartime(n.get(), STERNMUL_BN_NAF, 0, digits.data(), &count) == 0);
  CHECK(take_error() == EC_R_BUFFER_TOO_SMALL);
  for (const int width : {-1, 0, 1, 16, 64}) {
    CHECK(sternmul_BN_recode_vartime(n.get(), STERNMUL_BN_WNAF, width, digits.data(), &count) == 0);
    CHECK(take_error() == ERR_R_PASSED_INVALID_ARGUMENT);
  }
  for (const int recoding : {-1, 4}) {
    CHECK(sternmul_BN_recode_vartime(n.get(), recoding, 3, digits.data(), &count) == 0);
    CHECK(take_error() == ERR_R_PASSED_INVALID_ARGUMENT);
  }
  CHECK(sternmul_BN_recode_vartime(nullptr, STERNMUL_BN_NAF, 0, digits.data(), &count) == 0);
  CHECK(sternmul_BN_recode_vartime(n.get(), STERNMUL_BN_NAF, 0, digits.data(), nullptr) == 0);
  CHECK(take_error() == ERR_R_PASSED_NULL_PARAMETER);
  CHECK(digits == Digits(4, 7));
  CHECK(count == 4);
}

}  // namespace
}  // namespace sternmul::test::evp
