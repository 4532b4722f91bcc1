// Masks, integers, divsteps and addition chains against GMP or their definitions.
#include <cstddef>
#include <random>
#include <utility>
#include <vector>

#include "field/fp2.hpp"
#include "field/inversion.hpp"
#include "field/power.hpp"
#include "integers.hpp"
#include "moduli.hpp"
#include "support/catch.hpp"

namespace field_test {
namespace {

TEST_CASE("masks follow their bits") {
  for (const Limb a : {Limb{0}, Limb{1}}) {
    CHECK(select(~Mask::from_bit(a), 5, 9) == (a != 0 ? 9 : 5));
    for (const Limb b : {Limb{0}, Limb{1}}) {
      CHECK((Mask::from_bit(a) & Mask::from_bit(b)).word() == 0 - (a & b));
      CHECK((Mask::from_bit(a) | Mask::from_bit(b)).word() == 0 - (a | b));
      CHECK((Mask::from_bit(a) ^ Mask::from_bit(b)).word() == 0 - (a ^ b));
    }
  }
  CHECK(any_vartime(is_zero(Limb{0})));
  for (std::size_t bit = 0; bit < limb_bits; ++bit) CHECK(!any_vartime(is_zero(Limb{1} << bit)));
}

TEST_CASE("integers agree with GMP") {
  std::mt19937_64 random(2);
  const mpz_class range = mpz_class(1) << 3 * limb_bits;
  for (int round = 0; round < 3000; ++round) {
    const Natural<3> a = extreme_natural<3>(random);
    const Natural<3> b = round % 16 == 0 ? a : extreme_natural<3>(random);
    const mpz_class x = to_mpz(a), y = to_mpz(b);
    const std::size_t bits = random() % 420;
    Natural<3> sum = a, difference = b;
    const Limb carry = add_carry(sum, sum, b);
    const Limb borrow = sub_borrow(difference, a, difference);
    REQUIRE(to_mpz(sum) + carry * range == x + y);
    REQUIRE(to_mpz(difference) - borrow * range == x - y);
    REQUIRE(any_vartime(less(a, b)) == (x < y));
    REQUIRE(any_vartime(equal(a, b)) == (x == y));
    REQUIRE(to_mpz(shift_right(a, bits)) == x >> bits);
    REQUIRE(to_mpz(shift_left(a, bits)) == (x << bits) % range);
    REQUIRE(to_mpz(mul_wide(a, resize<5>(b))) == x * y);

    const Natural<3> p = extreme_natural<3>(random);
    if (p.back() == 0) continue;
    REQUIRE(to_mpz(mul_mod(a, b, p)) == x * y % to_mpz(p));
    REQUIRE(to_mpz(add_mod(a, b, p)) == (x + y) % to_mpz(p));
    REQUIRE(to_mpz(sub_mod(a, b, p)) == residue(x - y, to_mpz(p)));
    REQUIRE(to_mpz(shift_left_mod(a, bits, p)) == (x << bits) % to_mpz(p));
  }
}

TEST_CASE("a batch of divsteps follows the definition") {
  std::mt19937_64 random(3);
  for (int round = 0; round < 3000; ++round) {
    const Limb f_start = extreme_word(random) | 1,
               g_start = extreme_word(random, ~Limb{0}, f_start);
    const Limb eta_start = round % 2 == 0 ? random() % 8 - 4 : random() % 160 - 80;
    long twice_delta = 1 - 2 * as_signed(eta_start);
    Limb f = f_start, g = g_start;
    Transition t;
    for (std::size_t step = 0; step < batch_steps; ++step) {
      if (g % 2 == 1 && twice_delta > 0) {
        twice_delta = -twice_delta;
        g = 0 - std::exchange(f, g);
        t = {t.q, t.r, 0 - t.u, 0 - t.v};
      }
      const Limb odd = g % 2;
      twice_delta += 2;
      g = (g + odd * f) / 2;
      t = {2 * t.u, 2 * t.v, t.q + odd * t.u, t.r + odd * t.v};
    }
    for (const bool vartime : {false, true}) {
      Limb eta = eta_start;
      const auto [u, v, q, r] = vartime ? divstep_batch_vartime(eta, f_start, g_start)
                                        : divstep_batch(eta, f_start, g_start, batch_steps);
      REQUIRE(Natural<4>{u, v, q, r} == Natural<4>{t.u, t.v, t.q, t.r});
      REQUIRE(1 - 2 * as_signed(eta) == twice_delta);
    }
  }
}

TEST_CASE("the plain divstep equals this processor's") {
  std::mt19937_64 random(4);
  for (int round = 0; round < 1000; ++round) {
    Natural<3> plain = {random() % 8 - 4, extreme_word(random), extreme_word(random)};
    Natural<3> tuned = plain;
    packed_divstep_plain<row_bits>(plain[0], plain[1], plain[2]);
    packed_divstep<row_bits>(tuned[0], tuned[1], tuned[2]);
    REQUIRE(plain == tuned);
  }
}

TEST_CASE("the divstep bound has the published values") {
  CHECK(divstep_bound(256) == 590);
  CHECK(divstep_bound(448) == 1033);
  CHECK(divstep_bound(521) == 1201);
}

mpz_class integer_of(std::span<const ChainStep> steps) {
  std::vector<mpz_class> values{1};
  for (const auto& [operation, first, second] : steps) {
    REQUIRE(operation != ChainOperation::subtract);
    const bool doubles = operation == ChainOperation::twice;
    values.push_back(doubles ? mpz_class(values.at(first) << second)
                             : mpz_class(values.at(first) + values.at(second)));
  }
  return values.back();
}

/// The chain of the text, or without one the plan. Gives its cost.
template <std::size_t N>
std::size_t check_chain(std::string_view text, const Natural<N>& exponent,
                        std::size_t most_operations = SIZE_MAX) {
  std::vector<ChainStep> steps(3 * N * limb_bits);
  StepWriter writer{steps.data()};
  REQUIRE(write_chain(text, exponent, writer));
  steps.resize(writer.size);
  REQUIRE(integer_of(steps) == to_mpz(exponent));
  const AdditionChain chain(steps);
  CHECK(chain.doublings() + chain.additions() <= most_operations);
  return writer.cost;
}

TEST_CASE("a planned chain reaches its exponent") {
  for (Limb exponent = 1; exponent < 600; ++exponent) check_chain({}, Natural<1>{exponent});
  std::mt19937_64 random(5);
  for (int round = 0; round < 300; ++round) check_chain({}, extreme_natural<9>(random));
}

constexpr std::array<std::string_view, 14> texts_for_eleven{
    // These five are right.
    "double:0:2 add:1:0 double:2:1 add:3:0",
    "d0:2 a1:0 d2:1 a3:0",
    "d0:1 a1:1 a2:0 a3:2 a4:1",
    "double:0:2 subtract:1:0 double:2:2 subtract:3:0",
    "d0:2 s1:0 d2:2 s3:0",
    "d0:2 a1:0 d2:1",
    "d0:2 a1:0 d2:1 a3:4",
    "d0:2 a1:0 d2:1 a3:",
    "d0:2 a1:0 d2:1 s3:0",
    "d0:2 a1:0 d2:1 a3:0 d0:64 a5:4",
    "d0:2 a1:0 d2:1 a3:0 x",
    "double0:2 a1:0 d2:1 a3:0",
    "d0:2 a1:0 d2:1 s0:1 a3:0",
    "d0:2 a1:0 d2:1 a3:0 d4:0"};

template <std::size_t Index>
struct Eleven {
  static constexpr Natural<1> value{11};
  static constexpr std::string_view chain = texts_for_eleven[Index];
};

TEST_CASE("a written chain is taken only if it is well formed and reaches its integer") {
  const auto are_right = []<std::size_t... Index>(std::index_sequence<Index...>) {
    return std::array{unchecked_chain_for<Eleven<Index>>.is_right...};
  }
  (std::make_index_sequence<texts_for_eleven.size()>{});
  for (std::size_t i = 0; i < are_right.size(); ++i) {
    INFO(texts_for_eleven[i]);
    CHECK(are_right[i] == (i < 5));
  }
}

template <class C, class Exponent = std::conditional_t<C::degree == 1, RootExponent<PrimeOf<C>, C>,
                                                       InverseRootExponent<PrimeOf<C>, C>>>
void check_root_chain(std::size_t most_steps) {
  const mpz_class p = to_mpz(C::p);
  const mpz_class quarter = (C::degree == 1 ? mpz_class(p + 1) : mpz_class(p - 3)) / 4;
  CHECK(to_mpz(Exponent::value) == (p % 4 == 3 ? quarter : mpz_class((p - 5) / 8)));
  const std::size_t cost = check_chain(Exponent::chain, Exponent::value, most_steps);
  if (!Exponent::chain.empty()) CHECK(cost < check_chain({}, Exponent::value));
}

static_assert(std::same_as<PrimeOf<Bls12381G1>, PrimeOf<Bls12381G2>>);

TEST_CASE("chains for square roots are short, and a written one beats the plan") {
  check_root_chain<P256>(260);
  check_root_chain<P384>(394);
  check_root_chain<P521>(519);
  check_root_chain<Secp256k1>(266);
  check_root_chain<Edwards25519>(262);
  check_root_chain<BrainpoolP256r1>(291);
  check_root_chain<BrainpoolP384r1>(436);
  check_root_chain<BrainpoolP512r1>(582);
  check_root_chain<Bls12381G1>(433);
  check_root_chain<Bls12381G2>(433);
}

}  // namespace
}  // namespace field_test
