#include <sternmul/recoding/spelling.hpp>

#include "support/catch.hpp"

using namespace sternmul;

TEST_CASE("% and pow agree with their definitions on small integers") {
  for (int m = 1; m <= 12; ++m) {
    for (int a = -13; a <= 13; ++a) {
      const int residue = (a % m + m) % m;
      const std::string left = std::to_string(a), right = std::to_string(m);
      CHECK(integer_from_text(std::string(left).append(" % ").append(right)) == residue);
      CHECK(integer_from_text(std::string(left).append(" % -").append(right)) ==
            (residue == 0 ? 0 : residue - m));
      const auto power = [&](int b) {
        return integer_from_text(std::string("pow(").append(left) + ", " +
                                 std::to_string(b).append(", ").append(right) + ')');
      };
      CHECK(power(0) == 1 % m);
      CHECK(power(3) == residue * residue * residue % m);
      int inverse = 0;
      while (inverse < m && inverse * residue % m != 1 % m) ++inverse;
      if (inverse == m) {
        CHECK_THROWS_AS(power(-1), std::invalid_argument);
      } else {
        CHECK((power(-1) == inverse && power(-2) == inverse * inverse % m));
      }
    }
  }
}

TEST_CASE("% and pow bind as in Python") {
  CHECK(integer_from_text("1 + 2^10 % 7 * 3") == 7);
  CHECK(integer_from_text("20 % 7 << 1") == 12);
  CHECK(integer_from_text("-pow (2, pow(3, 2, 5), 10+1)^2") == -25);
  CHECK(integer_from_text("pow(a, -1, 0x11) % b", BareDigits::hex) == 1);
  CHECK(integer_from_text("5 * pow(5, -1, 2^255-20) % (2^255-20)") == 1);
  CHECK(integer_from_text("pow(3, 2^4423-2, 2^4423-1)") == 1);  // a Mersenne prime
  CHECK(polynomial_from_text("pow(2, -1, 7)p + 9%4") == RationalPolynomial{1, 4});
}

TEST_CASE("% and pow refuse what has no value, or takes too long") {
  for (const char* text :
       {"5 % 0", "(1/2) % 3", "45%", "1 << 5 % 3", "pow(2, 3, 0)", "pow(2, 3, -5)",
        "pow(2, 1/2, 7)", "pow(2, 3)", "pow(2, 3, 5, 7)", "pow 2", "pow(0, -1, 7)"}) {
    INFO(text);
    CHECK_THROWS_AS(integer_from_text(text), std::invalid_argument);
  }
  CHECK_THROWS_AS(polynomial_from_text("x % 2"), std::invalid_argument);
  CHECK_THROWS_AS(polynomial_from_text("pow(x, 2, 5)"), std::invalid_argument);
  CHECK_THROWS_AS(integer_from_text("pow(3, 2^65535, 2^65535+1)"), std::length_error);
  std::string nested;
  for (int i = 0; i < 65; ++i) nested += "pow(";
  CHECK_THROWS_AS(integer_from_text(nested), std::length_error);
}
