#include <sternmul/recoding/recoders.hpp>

#include <array>
#include <map>
#include <stdexcept>

#include "samples.hpp"
#include "support/catch.hpp"

namespace sternmul::test {
namespace {

/// The definition: take the signed residue of an odd rest, then halve.
Digits wnaf_by_definition(mpz_class rest, int width) {
  Digits chain;
  for (; rest != 0; rest >>= 1) {
    long digit = 0;
    if (mpz_odd_p(rest.get_mpz_t())) {
      digit = static_cast<long>(mpz_fdiv_ui(rest.get_mpz_t(), 1UL << width));
      if (digit > 1L << (width - 1)) digit -= 1L << width;
    }
    rest -= digit;
    chain.push_back(static_cast<Digit>(digit));
  }
  return chain;
}

/// Solinas's three properties, which only one pair of chains has.
bool is_joint_sparse(JointForm form) {
  const std::array rows{form.first, form.second};
  const auto at = [&](std::size_t row, std::size_t i) {
    return i < rows[row].size() ? int{rows[row][i]} : 0;
  };
  const auto empty_column = [&](std::size_t i) { return at(0, i) == 0 && at(1, i) == 0; };
  for (std::size_t i = 0; i < form.first.size(); ++i) {
    if (!empty_column(i) && !empty_column(i + 1) && !empty_column(i + 2)) return false;
    for (std::size_t row = 0; row < 2; ++row) {
      const int adjacent = at(row, i) * at(row, i + 1);
      if (std::abs(at(row, i)) > 1 || adjacent == -1) return false;
      if (adjacent == 1 && (at(1 - row, i) != 0 || at(1 - row, i + 1) == 0)) return false;
    }
  }
  return form.first.size() == form.second.size() &&
         (form.first.empty() || !empty_column(form.first.size() - 1));
}

void check_joint_sparse(const Limbs& a, const Limbs& b) {
  CAPTURE(a, b);
  Digits first = room_for(a.size() > b.size() ? a : b);
  Digits second = first;
  const JointForm form = joint_sparse_vartime(a, b, first, second);
  REQUIRE(sum_of(form.first) == value_of(a));
  REQUIRE(sum_of(form.second) == value_of(b));
  REQUIRE(is_joint_sparse(form));
}

}  // namespace

TEST_CASE("the binary form is the bits") {
  for (const Limbs& n : samples()) {
    Digits bits;
    for (mpz_class rest = value_of(n); rest != 0; rest >>= 1) bits.push_back(rest % 2 == 0 ? 0 : 1);
    Digits out = room_for(n);
    REQUIRE(copy_of(binary_vartime(n, out)) == bits);
  }
}

TEST_CASE("the NAF, its weight and the shortest form follow the definition") {
  for (const Limbs& n : samples()) {
    CAPTURE(n);
    const Digits naf = wnaf_by_definition(value_of(n), 2);
    Digits out = room_for(n);
    REQUIRE(copy_of(naf_vartime(n, out)) == naf);
    REQUIRE(naf_weight_vartime(n) == weight_of(naf));
    const std::span<Digit> shortest = shortest_vartime(n, out);
    REQUIRE(sum_of(shortest) == value_of(n));
    REQUIRE(weight_of(shortest) == weight_of(naf));
  }
}

TEST_CASE("the wNAF follows the definition at every width") {
  for (const Limbs& n : samples()) {
    for (int width = Width::min; width <= Width::max; ++width) {
      CAPTURE(n, width);
      Digits out = room_for(n);
      REQUIRE(copy_of(wnaf_vartime(n, Width(width), out)) ==
              wnaf_by_definition(value_of(n), width));
    }
  }
}

TEST_CASE("no form is lighter than the shortest form, or as light and shorter") {
  constexpr int forms_of_eleven_digits = 177147;
  std::map<long, std::pair<std::size_t, std::size_t>> best;
  for (int code = 1; code < forms_of_eleven_digits; ++code) {
    long value = 0;
    std::pair<std::size_t, std::size_t> weight_and_length;
    for (int rest = code; rest != 0; rest /= 3, ++weight_and_length.second) {
      value += (rest % 3 == 2 ? -1L : rest % 3) << weight_and_length.second;
      if (rest % 3 != 0) ++weight_and_length.first;
    }
    auto& known = best.try_emplace(value, weight_and_length).first->second;
    known = std::min(known, weight_and_length);
  }
  for (long value = 1; value < 1024; ++value) {
    const Limbs n{static_cast<Limb>(value)};
    Digits out = room_for(n);
    const std::span<Digit> chain = shortest_vartime(n, out);
    REQUIRE(std::pair(weight_of(chain), chain.size()) == best.at(value));
    REQUIRE(std::all_of(chain.begin(), chain.end(), [](Digit d) { return std::abs(d) <= 1; }));
  }
}

TEST_CASE("the joint sparse form has its defining properties") {
  for (Limb a = 0; a < 64; ++a) {
    for (Limb b = 0; b < 64; ++b) check_joint_sparse({a}, {b});
  }
  const std::vector<Limbs> all = samples();
  for (std::size_t i = 0; i < all.size(); ++i) {
    check_joint_sparse(all[i], all[(i + 1) % all.size()]);
    check_joint_sparse(all[i], all[i * 37 % all.size()]);
  }
}

TEST_CASE("a width whose digits would not fit is refused") {
  for (const long long width : {-1LL, 0LL, 1LL, 16LL, 64LL, (1LL << 32) + 4}) {
    REQUIRE_THROWS_AS(Width(width), std::invalid_argument);
  }
}

TEST_CASE("an output with no room for a carry is refused untouched") {
  const Limbs n{1};
  Digits enough = room_for(n);
  Digits tight(limb_bits, 77);
  REQUIRE_THROWS_AS(binary_vartime(n, tight), std::length_error);
  REQUIRE_THROWS_AS(naf_vartime(n, tight), std::length_error);
  REQUIRE_THROWS_AS(shortest_vartime(n, tight), std::length_error);
  REQUIRE_THROWS_AS(wnaf_vartime(n, Width(4), tight), std::length_error);
  REQUIRE_THROWS_AS(joint_sparse_vartime({}, n, tight, enough), std::length_error);
  REQUIRE_THROWS_AS(joint_sparse_vartime(n, {}, enough, tight), std::length_error);
  REQUIRE(tight == Digits(limb_bits, 77));
}

}  // namespace sternmul::test
