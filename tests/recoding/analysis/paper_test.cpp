// The results of Monroe's paper, by their printed numbers. In each, one side comes from the library
// and the other from brute force or the definition.
#include <algorithm>
#include <map>
#include <set>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/stern.hpp>
#include <sternmul/recoding/table.hpp>

#include "oracles.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

constexpr std::size_t top_length = 12;

long pow2(std::size_t exponent) { return 1L << exponent; }

/// The integers of NAF length k, found by recoding each.
const std::vector<long>& of_naf_length(std::size_t k) {
  static const auto by_length = [] {
    std::map<std::size_t, std::vector<long>> found;
    for (long n = 1; n < pow2(top_length + 1); ++n) found[oracle::naf(n).size()].push_back(n);
    return found;
  }();
  return by_length.at(k);
}

long start_of(std::size_t k) { return of_naf_length(k).front(); }
long size_of(std::size_t k) { return static_cast<long>(of_naf_length(k).size()); }
std::size_t degree_of(long n) { return oracle::stern(n).size() - 1; }
mpz_class leading_of(long n) { return oracle::stern(n).back(); }

/// Calls outer(a_k + v, c_k + v, a_(k-2) + v, its sibling) and
/// inner(b_k + u, its sibling, a_(k-1) + u, its sibling).
template <class Outer, class Inner>
void across_partitions(Outer outer, Inner inner) {
  for (std::size_t k = 3; k <= top_length; ++k) {
    const NafPartition parts = naf_partition(k);
    for (long v = 0; v < size_of(k - 2); ++v) {
      const long source = start_of(k - 2) + v;
      outer(parts.a.first.get_si() + v, parts.c.first.get_si() + v, source, pow2(k - 2) - source);
    }
    const long b = parts.b.first.get_si();
    for (long u = 0; u <= pow2(k - 1) - b; ++u) {
      const long source = start_of(k - 1) + u;
      inner(b + u, pow2(k) - (b + u), source, pow2(k - 1) - source);
    }
  }
}

std::size_t at(long n) { return static_cast<std::size_t>(n); }

/// The strings of `digits` digits over {0, 1, 2} whose sum is n.
std::set<oracle::Chain> hyperbinary_forms(long n, std::size_t digits) {
  std::set<oracle::Chain> forms;
  if (digits == 0 && n == 0) forms.emplace();
  for (Digit low = 0; digits > 0 && low <= 2 && low <= n; ++low) {
    if ((n - low) % 2 != 0) continue;
    for (oracle::Chain form : hyperbinary_forms((n - low) / 2, digits - 1)) {
      form.insert(form.begin(), low);
      forms.insert(form);
    }
  }
  return forms;
}

}  // namespace

TEST_CASE("Definition 1: Stern polynomials and their values") {
  CHECK(stern_polynomial(0) == oracle::Polynomial(1, 0));
  CHECK(stern_degree(0) == 0);
  CHECK(stern_leading_coefficient(0) == 0);
  for (long n = 1; n < 1200; ++n) {
    REQUIRE(stern_polynomial(n) == oracle::stern(n));
    REQUIRE(stern_degree(n) == degree_of(n));
    REQUIRE(stern_leading_coefficient(n) == leading_of(n));
    REQUIRE(stern_value(n, 2) == n);
  }
  long n = 0;
  for (const int term : {0, 1, 1, 2, 1, 3, 2, 3, 1, 4, 3, 5, 2, 5, 3, 4, 1}) {  // OEIS A002487
    CHECK(stern_diatomic(n++) == term);
  }
  CHECK_THROWS_AS(stern_polynomial(-1), std::invalid_argument);
  CHECK_THROWS_AS(stern_degree(-1), std::invalid_argument);
  CHECK_THROWS_AS(stern_leading_coefficient(-1), std::invalid_argument);
}

TEST_CASE("A long Stern polynomial agrees with the shortcuts, and is n at 2") {
  const mpz_class n = oracle::random_bits(700);
  const std::vector<mpz_class> polynomial = stern_polynomial(n);
  CHECK(polynomial.size() == stern_degree(n) + 1);
  CHECK(polynomial.back() == stern_leading_coefficient(n));
  for (const int t : {-3, 0, 1, 2}) {
    mpz_class value;
    for (std::size_t i = polynomial.size(); i-- > 0;) value = value * t + polynomial[i];
    CHECK(value == (t == 2 ? n : stern_value(n, t)));
  }
}

TEST_CASE("Theorem 4: signed-digit and hyperbinary forms correspond") {
  for (std::size_t i = 0; i <= 7; ++i) {
    for (long n = 1 - pow2(i); n < pow2(i); ++n) {
      std::set<oracle::Chain> images;
      for (const oracle::Chain& form : oracle::all_forms(n, i)) {
        const std::vector<HyperbinaryDigit> image = to_hyperbinary(form);
        images.emplace(image.begin(), image.end());
        REQUIRE(from_hyperbinary(image) == form);
      }
      REQUIRE(images == hyperbinary_forms(pow2(i) - 1 - n, i));
    }
  }
  CHECK_THROWS_WITH(to_hyperbinary(oracle::Chain{0, 2}), "digit 2 at place 1 is outside -1..1");
  CHECK_THROWS_AS(from_hyperbinary(std::vector<HyperbinaryDigit>{3}), std::invalid_argument);
}

TEST_CASE("Theorem 5: coefficients count hyperbinary forms by their ones") {
  for (long n = 1; n <= 256; ++n) {
    oracle::Polynomial by_ones;
    for (const auto& form : hyperbinary_forms(n - 1, 8)) {
      const std::size_t ones = at(std::count(form.begin(), form.end(), 1));
      by_ones.resize(std::max(by_ones.size(), ones + 1));
      ++by_ones[ones];
    }
    REQUIRE(stern_polynomial(n) == by_ones);
  }
}

TEST_CASE("Theorem 6: the weight distribution") {
  for (std::size_t i = 0; i <= 9; ++i) {
    for (long n = -pow2(i) - 1; n <= pow2(i) + 1; ++n) {
      std::vector<mpz_class> counts(i + 1);
      for (const oracle::Chain& form : oracle::all_forms(n, i)) ++counts[oracle::non_zero(form)];
      REQUIRE(weight_distribution(n, i) == counts);
    }
  }
}

TEST_CASE("Corollaries 7 and 20, Lemmas 11 and 19: degrees, zeros and siblings") {
  for (std::size_t k = 1; k <= 10; ++k) {
    for (const long n : of_naf_length(k)) {
      REQUIRE(sibling(n) == pow2(k) - n);
      REQUIRE(sibling(-n) == n - pow2(k));
      REQUIRE(oracle::naf(sibling(n)).size() == k);
      REQUIRE(zeros(n) == degree_of(pow2(k) - n));
      REQUIRE(weight(n) == k - degree_of(pow2(k) - n));
      for (std::size_t s = 0; s < 4; ++s) {
        REQUIRE(stern_degree(pow2(k + s) - n) == s + degree_of(n));
      }
    }
  }
  CHECK(sibling(0) == 0);
}

TEST_CASE("Lemmas 13 and 14: the bounds and lengths of NAF intervals") {
  CHECK(naf_interval(0) == IntegerRange{0, 0});
  for (std::size_t k = 1; k <= top_length; ++k) {
    const IntegerRange interval = naf_interval(k);
    CHECK(interval == IntegerRange{start_of(k), of_naf_length(k).back()});
    CHECK(interval.first == (pow2(k) + 2) / 3);
    CHECK(interval.size() == size_of(k));
    CHECK(interval.size() == start_of(k) - (k % 2 == 0 ? 1 : 0));
    if (k >= 3) CHECK(interval.size() == size_of(k - 1) + 2 * size_of(k - 2));
  }
}

TEST_CASE("Lemmas 15, 16, 17 and 23: the partition") {
  for (std::size_t k = 3; k <= top_length; ++k) {
    const auto [a, b, c] = naf_partition(k);
    const long outer = size_of(k - 2);
    const auto odd = static_cast<long>(k % 2);
    CHECK(a == IntegerRange{pow2(k - 2) + start_of(k - 2), start_of(k) + outer - 1});
    CHECK(b == IntegerRange{pow2(k - 1) - outer + odd, pow2(k - 1) + outer - odd});
    CHECK(c == IntegerRange{pow2(k - 1) + start_of(k - 2), of_naf_length(k).back()});
    CHECK(c.first == b.last + 1);
    for (long v = 0; v < outer; ++v) {
      const long x = pow2(k - 2) - (start_of(k - 2) + v) - start_of(k - 2);
      REQUIRE(sibling(a.first + v) == c.first + x);
    }
    for (long u = 0; u <= pow2(k - 1) - b.first; ++u) {
      const long w = start_of(k - 2) - 1 - u;
      REQUIRE(naf_length(w) < k - 2);
      REQUIRE(naf_interval(k - 1).first + u == pow2(k - 2) - w);
      REQUIRE(b.first + u == pow2(k - 1) - w);
      REQUIRE(sibling(b.first + u) == pow2(k - 1) + w);
    }
  }
  CHECK_THROWS_AS(naf_partition(2), std::invalid_argument);
}

TEST_CASE("Lemma 18: Schinzel's identities") {
  // Coefficients stay below 2^32, so equal values at t mean equal polynomials.
  const mpz_class t = oracle::power(32);
  const auto defined = [&](long n) {
    mpz_class value;
    for (std::size_t i = 0; i < oracle::stern(n).size(); ++i)
      value += oracle::stern(n)[i] << 32 * i;
    return value;
  };
  for (std::size_t a = 0; a <= 5; ++a) {
    for (long m = 1; m < 20; ++m) {
      for (long r = 0; r <= pow2(a); ++r) {
        const mpz_class common = defined(pow2(a) - r) * defined(m);
        REQUIRE(stern_value(pow2(a) * m + r, t) == common + defined(r) * defined(m + 1));
        REQUIRE(stern_value(pow2(a) * m - r, t) == common + defined(r) * defined(m - 1));
      }
    }
  }
}

TEST_CASE("Propositions 21, 22, 24 and 25, Theorems 26 and 27: degrees and leading coefficients") {
  const Table table{top_length};
  const auto check = [&](long n, std::size_t degree, const mpz_class& leading) {
    REQUIRE(table.stern_degree(at(n)) == degree);
    REQUIRE(table.stern_leading_coefficient(at(n)) == leading);
    REQUIRE(degree_of(n) == degree);
    REQUIRE(leading_of(n) == leading);
  };
  across_partitions(
      [&](long in_a, long in_c, long source, long mirror) {
        check(in_a, degree_of(source) + 1, leading_of(source));
        check(in_c, degree_of(mirror) + 1, leading_of(mirror) + leading_of(source));
      },
      [&](long in_b, long its_sibling, long source, long) {
        check(in_b, degree_of(source) + 1, leading_of(source));
        check(its_sibling, degree_of(source) + 1, leading_of(source));
      });
  CHECK(table.stern_leading_coefficient(0) == 0);
  CHECK_THROWS_AS(table.stern_degree(table.size()), std::out_of_range);
  CHECK_THROWS_AS(table.stern_leading_coefficient(table.size()), std::out_of_range);
}

TEST_CASE("Theorems 29 and 30, Algorithms 1 and 2: Z and M") {
  const Table table{top_length};
  const auto check = [&](long n, std::size_t z, const mpz_class& forms) {
    REQUIRE(table.zeros()[at(n)] == z);
    REQUIRE(table.optimal_forms()[at(n)] == forms);
    REQUIRE(oracle::measures(n).zeros == z);
    REQUIRE(oracle::measures(n).forms == forms);
  };
  check(0, 0, 1);
  check(1, 0, 1);
  check(2, 1, 1);
  across_partitions(
      [&](long in_a, long in_c, long source, long mirror) {
        const oracle::Measures forward = oracle::measures(source);
        const oracle::Measures backward = oracle::measures(mirror);
        check(in_a, forward.zeros + 1, backward.forms + forward.forms);
        check(in_c, backward.zeros + 1, forward.forms);
      },
      [&](long in_b, long its_sibling, long source, long mirror) {
        for (const long n : {in_b, its_sibling}) {
          check(n, oracle::measures(source).zeros + 1, oracle::measures(mirror).forms);
        }
      });
}
