#include <algorithm>
#include <random>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/random.hpp>

#include "oracles.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

/// Small integers, and long ones whose runs and carries cross the ends of limbs. Both signs.
std::vector<mpz_class> awkward_integers() {
  std::vector<mpz_class> integers;
  for (long n = 0; n < 300; ++n) integers.emplace_back(n);
  for (const std::size_t bits : {62U, 63U, 64U, 65U, 66U, 127U, 128U, 129U, 192U, 256U, 521U}) {
    const mpz_class power = oracle::power(bits);
    for (const int divisor : {1, 3, 5, 7}) {
      for (const int offset : {-1, 0, 1}) integers.emplace_back(2 * power / divisor + offset);
    }
    for (int i = 0; i < 4; ++i) integers.push_back(oracle::random_bits(bits));
  }
  for (std::size_t i = integers.size(); i-- > 0;) integers.emplace_back(mpz_class{-integers[i]});
  return integers;
}

}  // namespace

TEST_CASE("The measures of one integer agree with a search") {
  for (const mpz_class& n : awkward_integers()) {
    CAPTURE(n);
    const oracle::Measures expected = oracle::measures(n);
    REQUIRE(naf_length(n) == oracle::naf(n).size());
    REQUIRE(weight(n) == oracle::non_zero(oracle::naf(n)));
    REQUIRE(zeros(n) == expected.zeros);
    REQUIRE(count_optimal_forms(n) == expected.forms);
  }
}

TEST_CASE("Every recoding of an integer sums to it") {
  for (const mpz_class& n : awkward_integers()) {
    CAPTURE(n);
    REQUIRE(recode(n) == oracle::naf(n));
    REQUIRE(chain_weight(recode(n, Recoding::shortest)) == oracle::non_zero(oracle::naf(n)));
    for (const Recoding recoding :
         {Recoding::binary, Recoding::naf, Recoding::shortest, Recoding::wnaf, Recoding::regular}) {
      for (const int width : {2, 5, 15}) {
        CAPTURE(recoding, width);
        const std::vector<Digit> chain = recode(n, recoding, Width{width});
        mpz_class sum;
        for (std::size_t place = chain.size(); place-- > 0;) sum = 2 * sum + chain[place];
        REQUIRE((sum == n && chain_value(chain) == n && chain == oracle::trimmed(chain)));
      }
    }
  }
}

TEST_CASE("The parts of a range tile it") {
  const IntegerRange range{-4, 6};
  for (const std::uint64_t count : {1U, 3U, 11U, 14U}) {
    mpz_class next = range.first;
    for (std::uint64_t index = 0; index < count; ++index) {
      const IntegerRange part = range.part(index, count);
      CHECK(part.first == next);
      CHECK((part.size() == 11 / count || part.size() == 11 / count + 1));
      next = part.last + 1;
    }
    CHECK(next == 7);
  }
  CHECK_THROWS_AS(range.part(2, 2), std::invalid_argument);
}

TEST_CASE("Intervals of a bit length, and lengths that no integer can have") {
  CHECK(bit_interval(0) == IntegerRange{0, 0});
  CHECK(bit_interval(1) == IntegerRange{1, 1});
  CHECK(bit_interval(8) == IntegerRange{128, 255});
  CHECK_THROWS_AS(bit_interval(SIZE_MAX), std::length_error);
  CHECK_THROWS_AS(naf_interval(SIZE_MAX), std::length_error);
  CHECK_THROWS_AS(naf_partition(SIZE_MAX), std::length_error);
}

TEST_CASE("The seeded source is the standard's Mersenne Twister") {
  RandomSource random = RandomSource::seeded(std::mt19937_64::default_seed);
  for (int i = 1; i < 10000; ++i) random.word();
  CHECK(random.word() == 9981545732273789042U);  // required by ISO C++, [rand.predef]
}

TEST_CASE("Draws are uniform below their bound") {
  RandomSource random = RandomSource::seeded(1);
  for (const std::size_t shift : {0U, 61U, 63U, 200U}) {
    std::array<double, 5> seen{};
    for (int i = 0; i < 5000; ++i) {
      ++seen.at(mpz_class{random.below(5 * oracle::power(shift)) >> shift}.get_ui());
    }
    double chi_square = 0;
    for (const double count : seen) chi_square += (count - 1000) * (count - 1000) / 1000;
    CHECK(chi_square < 18.47);  // the 99.9% point at 4 degrees of freedom
  }
  CHECK(RandomSource::seeded(2).word_below(1000) == RandomSource::seeded(2).below(1000));
  CHECK(RandomSource::system().below(oracle::power(128)) !=
        RandomSource::system().below(oracle::power(128)));
}

TEST_CASE("A bad bound or a bad source is an error") {
  RandomSource stuck{
      [](std::span<std::uint8_t> bytes) { std::fill(bytes.begin(), bytes.end(), 255); }};
  CHECK_THROWS_AS(stuck.below(5), std::runtime_error);
  CHECK_THROWS_AS(stuck.below(0), std::invalid_argument);
  CHECK_THROWS_AS(stuck.word_below(0), std::invalid_argument);
  CHECK_THROWS_AS(RandomSource{nullptr}, std::invalid_argument);
}
