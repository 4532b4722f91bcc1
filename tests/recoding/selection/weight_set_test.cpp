#include <algorithm>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/weight_set.hpp>

#include "brute_force.hpp"
#include "support/catch.hpp"

using namespace sternmul;
using namespace brute_force;

static_assert(std::input_iterator<WeightSet::Iterator>);

TEST_CASE("weight sets agree with brute force on ranges with awkward ends") {
  Dice dice;
  RandomSource random = RandomSource::seeded(1);
  for (int round = 0; round < 1500; ++round) {
    const IntegerRange range = dice.range(10);
    const WeightRange weights = dice.weights();
    const Congruence low_bits{dice.between(-600, 600),
                              1L << (dice.between(0, 3) * dice.between(0, 4))};
    CAPTURE(range.first, range.last, weights.least, weights.most, low_bits.residue,
            low_bits.modulus);
    const Integers expected = scan(range, [&](long n) {
      return weights.contains(optimum(n).weight) && (n - low_bits.residue) % low_bits.modulus == 0;
    });

    const WeightSet set{range, weights, low_bits};
    REQUIRE(set.count() == expected.size());
    REQUIRE(Integers(set.begin(), set.end()) == expected);
    REQUIRE(scan({range.first - 9, range.last + 9}, [&](long n) { return set.contains(n); }) ==
            expected);

    Integers everything = set.sample(expected.size() + 1, random);
    std::sort(everything.begin(), everything.end());
    REQUIRE(everything == expected);

    for (int probe = 0; probe < 4; ++probe) {
      const mpz_class n = dice.between(range.first.get_si() - 3, range.last.get_si() + 3);
      const auto rest = std::lower_bound(expected.begin(), expected.end(), n);
      REQUIRE(set.rank(n) == rest - expected.begin());
      REQUIRE(Integers(set.lower_bound(n), set.end()) == Integers(rest, expected.end()));
      if (rest != expected.end()) REQUIRE(set.unrank(rest - expected.begin()) == *rest);
    }
  }
}

TEST_CASE("a NAF interval holds C(k - w, w - 1) 2^(w - 1) integers of weight w") {
  for (const unsigned long k : {256UL, 4096UL}) {
    for (const unsigned long w : {1UL, 2UL, 40UL, k / 3, k / 2, k / 2 + 1}) {
      mpz_class expected;
      mpz_bin_uiui(expected.get_mpz_t(), k - w, w - 1);
      CHECK(WeightSet{naf_interval(k), WeightRange::exactly(w)}.count() == expected << (w - 1));
    }
    CHECK(WeightSet{naf_interval(k), {}}.count() == naf_interval(k).size());
  }
}

TEST_CASE("rank, unrank, listing and sampling fit together at 4,096 bits") {
  RandomSource random = RandomSource::seeded(2);
  const IntegerRange range{-random.below(power_of_two(4096)), random.below(power_of_two(4096))};
  const Congruence low_bits{random.below(power_of_two(100)), power_of_two(100)};
  for (const WeightRange weights : {WeightRange{40, 40}, {1000, 1400}, {2030, 2030}}) {
    const WeightSet set{range, weights, low_bits};
    for (const mpz_class& n : set.sample(3, random)) {
      CHECK((range.contains(n) && weights.contains(weight(n)) && low_bits.contains(n)));
      const mpz_class rank = set.rank(n);
      CHECK(set.unrank(rank) == n);
      CHECK(*std::next(set.lower_bound(n), 1000) == set.unrank(rank + 1000));
    }
  }
}

TEST_CASE("samples pass a chi-square test") {
  RandomSource random = RandomSource::seeded(3);
  for (const WeightSet& set :
       {WeightSet{{-301, 1500}, {3, 3}}, WeightSet{{87, 700}, {2, 4}},
        WeightSet{{-1001, 997}, {3, 5}, {3, 4}}, WeightSet{bit_interval(140), {2, 2}},
        WeightSet{naf_interval(15), {6, 8}}}) {
    const std::size_t cells = set.count().get_ui();
    std::map<mpz_class, long> tally;
    // A sample has no repeats, so it must be a small part of the set.
    const std::size_t size = 10 + cells / 100;
    for (std::size_t drawn = 0; drawn < 40 * cells; drawn += size) {
      for (const mpz_class& n : set.sample(size, random)) ++tally[n];
    }
    CHECK(tally.size() == cells);
    CHECK(chi_square_deviation(tally, cells) < 4);
  }
}

TEST_CASE("the ranks of 256-bit samples are uniform in their high and low digits") {
  RandomSource random = RandomSource::seeded(4);
  for (const WeightRange weights :
       {WeightRange{20, 20}, {60, 60}, {70, 90}, {100, 100}, {120, 120}}) {
    const WeightSet set{bit_interval(256), weights};
    std::map<mpz_class, long> tally;
    for (const mpz_class& n : set.sample(2000, random)) {
      const mpz_class rank = set.rank(n);
      ++tally[rank * 12 / set.count() * 8 + rank % 8];
    }
    CHECK(chi_square_deviation(tally, 96) < 4);
  }
}

TEST_CASE("samples come from the source that is given") {
  const WeightSet set{bit_interval(256), WeightRange::exactly(40)};
  const auto sample = [&](RandomSource random) { return set.sample(5, random); };
  CHECK(sample(RandomSource::seeded(7)) == sample(RandomSource::seeded(7)));
  CHECK(sample(RandomSource::seeded(7)) != sample(RandomSource::seeded(8)));
  CHECK(sample(RandomSource::system()) != sample(RandomSource::system()));
  for (const std::uint8_t byte : {std::uint8_t{0}, std::uint8_t{0x11}, std::uint8_t{0xff}}) {
    const auto stuck = [&](std::span<std::uint8_t> out) {
      std::fill(out.begin(), out.end(), byte);
    };
    CHECK_THROWS_AS(sample(RandomSource{stuck}), std::runtime_error);
  }
}

TEST_CASE("weight sets refuse what they cannot hold") {
  CHECK_THROWS_AS((WeightSet{bit_interval(4097), {}}), std::length_error);
  CHECK_THROWS_AS((WeightSet{{-power_of_two(4096), 0}, {}}), std::length_error);
  CHECK_THROWS_AS((WeightSet{{0, 9}, {3, 2}}), std::invalid_argument);
  for (const int modulus : {-4, 0, 6}) {
    CHECK_THROWS_AS((WeightSet{{0, 9}, {}, {1, modulus}}), std::invalid_argument);
  }
  const WeightSet digits{{0, 9}, {}};
  CHECK_THROWS_AS(digits.unrank(-1), std::out_of_range);
  CHECK_THROWS_AS(digits.unrank(10), std::out_of_range);
}

TEST_CASE("entropy is the logarithm of the count, past the range of a double too") {
  CHECK(entropy_bits(0) == 0);
  CHECK(entropy_bits(1) == 0);
  CHECK(std::abs(entropy_bits(3 * power_of_two(4000)) - 4001.5849625) < 1e-6);
}
