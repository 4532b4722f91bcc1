#include <sternmul/recoding/regular.hpp>

#include <stdexcept>

#include "samples.hpp"
#include "support/catch.hpp"

namespace sternmul::test {
namespace {

/// Whether digits stand only a window apart, and allowed(place, digit) holds for each of them.
template <class Allowed>
bool has_windows(std::span<const Digit> chain, std::size_t width, Allowed allowed) {
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (i % width == 0 ? !allowed(i / width, int{chain[i]}) : chain[i] != 0) return false;
  }
  return true;
}

void check_regular(const Limbs& n, std::size_t bits, Width width, std::span<const Digit> chain) {
  const std::size_t w = width.bits();
  REQUIRE(sum_of(chain) == value_of(n));
  REQUIRE(chain.size() == (bits == 0 ? 0 : (bits - 1) / w * w + 1));
  REQUIRE(has_windows(chain, w, [&](std::size_t place, int digit) {
    const int odd = place == 0 && n[0] % 2 == 0 ? digit + 1 : digit;
    return odd % 2 != 0 && std::abs(odd) < 1 << w;
  }));
}

void check_booth(const Limbs& n, std::size_t bits, Width width, std::span<const Digit> chain) {
  const std::size_t w = width.bits();
  REQUIRE(sum_of(chain) == value_of(n));
  REQUIRE(chain.size() == bits / w * w + 1);
  REQUIRE(has_windows(
      chain, w, [&](std::size_t /*place*/, int digit) { return std::abs(digit) <= 1 << (w - 1); }));
}

}  // namespace

TEST_CASE("fixed-window chains sum to the integer, in a shape that only its size decides") {
  for (const Limbs& n : samples()) {
    const mpz_class value = value_of(n);
    const std::size_t bits = value == 0 ? 0 : mpz_sizeinbase(value.get_mpz_t(), 2);
    for (int w = Width::min; w <= Width::max; ++w) {
      CAPTURE(n, w);
      const Width width(w);
      Digits out = room_for(n);
      check_regular(n, n.size() * limb_bits, width, regular(n, width, out));
      check_regular(n, bits, width, regular(n, bits, width, out));
      check_booth(n, n.size() * limb_bits, width, booth(n, width, out));
      check_booth(n, bits, width, booth(n, bits, width, out));
    }
  }
}

TEST_CASE("bits past the stated count reach no digit") {
  for (const Limbs& n :
       {Limbs{~Limb{0}, ~Limb{0}}, Limbs{0x9e3779b97f4a7c14, 0xf39cc0605cedc834}}) {
    for (std::size_t bits = 0; bits <= 70; ++bits) {
      Limbs low(2);
      const mpz_class residue = value_of(n) % (mpz_class{1} << bits);
      mpz_export(low.data(), nullptr, -1, sizeof(Limb), 0, 0, residue.get_mpz_t());
      for (const Width width : {Width(2), Width(5), Width(15)}) {
        CAPTURE(n, bits, width.bits());
        Digits out = room_for(n);
        check_regular(low, bits, width, regular(n, bits, width, out));
        check_booth(low, bits, width, booth(n, bits, width, out));
      }
    }
  }
}

TEST_CASE("a carry out of the top window gets a digit") {
  const Limbs n{255};
  Digits out = room_for(n);
  REQUIRE(copy_of(booth(n, 8, Width(4), out)) == Digits{-1, 0, 0, 0, 0, 0, 0, 0, 1});
  REQUIRE(copy_of(regular(n, 8, Width(4), out)) == Digits{15, 0, 0, 0, 15});
}

TEST_CASE("fixed-window recoders refuse sizes that do not fit") {
  const Limbs n{1};
  Digits enough = room_for(n);
  Digits tight(limb_bits);
  REQUIRE_THROWS_AS(regular(n, Width(4), tight), std::length_error);
  REQUIRE_THROWS_AS(booth(n, Width(4), tight), std::length_error);
  REQUIRE_THROWS_AS(regular(n, 65, Width(4), enough), std::invalid_argument);
  REQUIRE_THROWS_AS(booth(n, 65, Width(4), enough), std::invalid_argument);
}

}  // namespace sternmul::test
