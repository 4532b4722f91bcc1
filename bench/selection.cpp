// Choosing scalars. Times are per scalar, per candidate or per search, as each row says.
#include <algorithm>
#include <array>
#include <sternmul/ecmul/curves.hpp>
#include <sternmul/ecmul/mul.hpp>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>
#include <string>

#include "harness.hpp"

namespace sternmul::bench {
namespace {

/// Per scalar, with the operating system's randomness and the check for repeats.
Timing measure_sampling(std::size_t wanted_weight) {
  constexpr std::size_t size = 10000;
  const WeightSet set{bit_interval(256), WeightRange::exactly(wanted_weight)};
  RandomSource random = RandomSource::system();
  const auto agree = [&] {
    const std::vector<mpz_class> scalars = set.sample(size, random);
    return scalars.size() == size &&
           std::all_of(scalars.begin(), scalars.end(), [&](const mpz_class& n) {
             return weight(n) == wanted_weight && mpz_sizeinbase(n.get_mpz_t(), 2) == 256;
           });
  };
  return measure(
      {.agree = agree, .ours = {[&](std::size_t) { keep(set.sample(size, random)); }, size}});
}

/// Per scalar.
Timing measure_weight_listing() {
  constexpr std::size_t size = 10000;
  const WeightSet set{bit_interval(256), WeightRange::exactly(40)};
  const mpz_class middle = set.count() / 2;
  auto member = set.lower_bound(set.unrank(middle));
  const auto list = [&](std::size_t) {
    for (std::size_t i = 0; i < size; ++i) keep(*++member);
  };
  return measure({.agree = [&] { return *std::next(member, size) == set.unrank(middle + size); },
                  .ours = {list, size}});
}

/// Per search.
Timing measure_top_ten() {
  const auto search = [] { return Selection{{.range = naf_interval(256)}}.top(10); };
  return measure(
      {.agree = [&] { return count_optimal_forms(search().front()) == mpz_class::fibonacci(129); },
       .ours = {[&](std::size_t) { keep(search()); }}});
}

/// Per candidate, around the seed of BLS12-381.
Timing measure_seed_search() {
  const mpz_class seed{"-0xd201000000010000"};
  const Selection seeds{{.range = {seed - (mpz_class{1} << 50), seed + (mpz_class{1} << 50)},
                         .weights = WeightRange::exactly(6),
                         .congruences = {{0, 1 << 16}},
                         .families = {PairingFamily::bls12}}};
  const auto agree = [&] {
    const std::vector<mpz_class> found = seeds.first(SIZE_MAX);
    return std::binary_search(found.begin(), found.end(), seed);
  };
  return measure(
      {.agree = agree,
       .ours = {[&](std::size_t) { keep(seeds.count()); }, seeds.candidates().get_ui()}});
}

PublicScalar<P256> chosen_scalar(const mpz_class& n) {
  std::array<std::uint8_t, 32> bytes{};
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, n.get_mpz_t());
  return PublicScalar<P256>::from_bytes(bytes, ByteOrder::little_endian);
}

/// Per multiplication: what multipliers from `cheap` save over random ones, in the same code.
Timing measure_cheap_multiplier(const WeightSet& cheap) {
  RandomSource random = RandomSource::seeded(25);
  const Point<P256> point = mul_base_vartime(PublicScalar<P256>{45});
  const std::vector<mpz_class> chosen = cheap.sample(pool_size, random);
  const auto multiply_by = [&](const std::vector<mpz_class>& integers) {
    std::vector<PublicScalar<P256>> scalars(pool_size);
    std::transform(integers.begin(), integers.end(), scalars.begin(), chosen_scalar);
    return Side{[&point, scalars](std::size_t i) {
      keep(mul_vartime(scalars[i % scalars.size()], point));
    }};
  };
  const auto agrees = [&](const mpz_class& n) {
    return mul_vartime(chosen_scalar(n), point) ==
           evaluate_chain_vartime(recode(n, Recoding::binary), point).value;
  };
  return measure({.agree = [&] { return std::all_of(chosen.begin(), chosen.end(), agrees); },
                  .ours = multiply_by(chosen),
                  .peer = multiply_by(WeightSet{bit_interval(256), {}}.sample(pool_size, random))});
}

const Rows selection_rows([] {
  for (const std::size_t weight : {25U, 64U, 86U}) {
    add_row("selection/sample_256_weight_" + std::to_string(weight), "",
            [=] { return measure_sampling(weight); });
  }
  add_row("selection/list_256", "", measure_weight_listing);
  add_row("selection/top_10_of_256", "", measure_top_ten);
  add_row("selection/bls12_candidate", "", measure_seed_search);
  const std::string random_multiplier = "our own, with a random 256-bit scalar";
  add_row("selection/multiplier_weight_25", random_multiplier, [] {
    return measure_cheap_multiplier({bit_interval(256), WeightRange::exactly(25)});
  });
  add_row("selection/multiplier_129_bits", random_multiplier, [] {
    return measure_cheap_multiplier({bit_interval(129), {}});
  });
});

}  // namespace
}  // namespace sternmul::bench
