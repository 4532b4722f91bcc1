#include "integers.hpp"

namespace sternmul::test {
namespace {

using Members = std::vector<mpz_class>;

mpz_class value_of(const sternmul_integer* n) {
  return magnitude_of({n->bytes, n->size}) * (n->negative != 0 ? -1 : 1);
}

int collect_member(void* members, const sternmul_integer* n) {
  static_cast<Members*>(members)->push_back(value_of(n));
  return 0;
}

struct OwnedSelection {
  OwnedSelection() = default;
  OwnedSelection(const mpz_class& first, const mpz_class& last) {
    REQUIRE(sternmul_selection_new(CInteger(first), CInteger(last), &handle) == STERNMUL_OK);
  }
  OwnedSelection(const OwnedSelection&) = delete;
  ~OwnedSelection() { sternmul_selection_free(handle); }
  operator sternmul_selection*() const { return handle; }

  [[nodiscard]] mpz_class count() const {
    return integer_output([&](std::uint8_t* out, std::size_t* size) {
      return sternmul_selection_count(handle, out, size);
    });
  }

  [[nodiscard]] Members members() const {
    Members all;
    CHECK(sternmul_selection_for_each(handle, collect_member, &all) == STERNMUL_OK);
    CHECK(count() == all.size());
    return all;
  }

  sternmul_selection* handle = nullptr;
};

template <class Test>
Members members_by_trial(long first, long last, const Test& passes) {
  Members members;
  for (long n = first; n <= last; ++n) {
    if (passes(n)) members.emplace_back(n);
  }
  REQUIRE(!members.empty());
  return members;
}

bool is_prime(const mpz_class& n) { return n > 1 && mpz_probab_prime_p(n.get_mpz_t(), 20) != 0; }

TEST_CASE("the cheapest members come with their chains") {
  using Row = std::tuple<mpz_class, std::uint64_t>;
  static constexpr sternmul_chain_costs costs{3, 5, 1, 4, 1};
  const auto keep = [](void* kept, const sternmul_integer* n, const sternmul_chain* chain) {
    auto& [value, cost] = static_cast<std::vector<Row>*>(kept)->emplace_back(value_of(n), 0);
    return sternmul_chain_cost(chain, &costs, &cost) != STERNMUL_OK || value == 63 ? 1 : 0;
  };
  const OwnedSelection selection(62, 65);
  std::vector<Row> rows;
  int coverage = -1;
  CHECK(sternmul_selection_cheapest(selection, 4, 1, &costs, STERNMUL_NO_CAP, 1, 0, keep, &rows,
                                    &coverage) == STERNMUL_OK);
  // One compressed run of six, and then a subtraction.
  CHECK(rows == std::vector<Row>{{64, 10}, {63, 15}});
  CHECK(coverage == STERNMUL_COVERED_EVERY_MEMBER);

  rows.clear();
  CHECK(sternmul_selection_cheapest(selection, 2, 0, &costs, 1, 1, 0, keep, &rows, nullptr) ==
        STERNMUL_OK);
  CHECK(rows == std::vector<Row>{{64, 10}, {65, 15}});
  CHECK(sternmul_selection_cheapest(selection, 1, 1, nullptr, 0, 1, 0, keep, &rows, nullptr) ==
        STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_selection_cheapest(selection, 1, 1, nullptr, 1, 1, 0, nullptr, &rows, nullptr) ==
        STERNMUL_INVALID_ARGUMENT);
  sternmul_selection_set_progress(
      selection, [](void*, double) { return 1; }, nullptr);
  CHECK(sternmul_selection_cheapest(selection, 1, 1, nullptr, 1, 1, 0, keep, &rows, nullptr) ==
        STERNMUL_CANCELLED);
}

TEST_CASE("a selection starts from a range") {
  OwnedSelection bits;
  REQUIRE(sternmul_selection_new_bits(3, &bits.handle) == STERNMUL_OK);
  CHECK(bits.members() == Members{4, 5, 6, 7});
  OwnedSelection naf;
  REQUIRE(sternmul_selection_new_naf_length(3, &naf.handle) == STERNMUL_OK);
  CHECK(naf.members() == Members{3, 4, 5});
  CHECK(OwnedSelection(-1, 1).members() == Members{-1, 0, 1});
  CHECK(OwnedSelection(1, 0).members().empty());

  const mpz_class end = (mpz_class(1) << 4096) - 1;
  const mpz_class most = OwnedSelection(-end, end).count();
  CHECK(most == 2 * end + 1);
  CHECK((*CInteger(most)).size == STERNMUL_MAX_COUNT_BYTES);

  sternmul_selection* none = nullptr;
  CHECK(sternmul_selection_new(CInteger(0), CInteger(end + 1), &none) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_selection_new_bits(4097, &none) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_selection_new_naf_length(SIZE_MAX, &none) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_selection_require_prime(none) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("settings and requirements narrow a selection") {
  const OwnedSelection selection(-900, 900);
  const auto expect = [&](const auto& passes) {
    CHECK(selection.members() == members_by_trial(-900, 900, passes));
  };
  SECTION("weights, forms and congruences") {
    CHECK(sternmul_selection_set_weights(selection, 1, 2) == STERNMUL_OK);
    CHECK(sternmul_selection_set_weights(selection, 4, STERNMUL_ANY) == STERNMUL_OK);
    CHECK(sternmul_selection_set_min_forms(selection, CInteger(3)) == STERNMUL_OK);
    CHECK(sternmul_selection_require_congruence(selection, CInteger(-1), CInteger(3)) ==
          STERNMUL_OK);
    CHECK(sternmul_selection_require_congruence(selection, CInteger(1), CInteger(2)) ==
          STERNMUL_OK);
    expect([](long n) {
      const Optimum best = optimum_by_trial(n);
      return best.weight >= 4 && best.forms >= 3 && (n + 1) % 6 == 0;
    });
  }
  SECTION("safe primes") {
    const CInteger minus_one(-1);
    const CInteger one(1);
    const std::array coefficients{*minus_one, *one};
    CHECK(sternmul_selection_require_prime(selection) == STERNMUL_OK);
    CHECK(sternmul_selection_require_prime_at(selection, coefficients.data(), 2, CInteger(2)) ==
          STERNMUL_OK);
    expect([](long n) { return n % 2 == 1 && is_prime(n) && is_prime(n / 2); });
  }
  SECTION("families") {
    const int family =
        GENERATE(as<int>{}, STERNMUL_FAMILY_BN, STERNMUL_FAMILY_BLS12, STERNMUL_FAMILY_BLS24);
    CHECK(sternmul_selection_require_family(selection, family) == STERNMUL_OK);
    expect([&](const mpz_class& x) {
      if (family == STERNMUL_FAMILY_BN) {
        const mpz_class r = (((36 * x + 36) * x + 18) * x + 6) * x + 1;
        return is_prime(r) && is_prime(r + 6 * x * x);
      }
      const mpz_class y = x * x * (family == STERNMUL_FAMILY_BLS24 ? mpz_class(x * x) : 1);
      const mpz_class r = y * y - y + 1;
      return (x - 1) % 3 == 0 && is_prime(r) && is_prime((x - 1) * (x - 1) * r / 3 + x);
    });
  }
  SECTION("the caller's filter, on threads") {
    long modulus = 7;
    const auto divides = [](void* m, const sternmul_integer* n) -> int {
      return value_of(n) % *static_cast<long*>(m) == 0;
    };
    CHECK(sternmul_selection_set_threads(selection, 2) == STERNMUL_OK);
    CHECK(sternmul_selection_set_filter(selection, divides, &modulus) == STERNMUL_OK);
    expect([](long n) { return n % 7 == 0; });
    CHECK(sternmul_selection_set_filter(selection, nullptr, nullptr) == STERNMUL_OK);
    CHECK(selection.count() == 1801);
  }
  SECTION("shards, also when set first") {
    Members joined;
    for (std::uint64_t index = 0; index < 3; ++index) {
      CHECK(sternmul_selection_set_shard(selection, index, 3) == STERNMUL_OK);
      CHECK(sternmul_selection_require_prime(selection) == STERNMUL_OK);
      CHECK(sternmul_selection_for_each(selection, collect_member, &joined) == STERNMUL_OK);
    }
    CHECK(joined == members_by_trial(-900, 900, is_prime));
  }
  SECTION("a refused change leaves it as it was") {
    for (const sternmul_status status :
         {sternmul_selection_set_weights(selection, 3, 2),
          sternmul_selection_require_congruence(selection, CInteger(1), CInteger(0)),
          sternmul_selection_require_prime_at(selection, CInteger(1), 1, CInteger(0)),
          sternmul_selection_require_family(selection, 6),
          sternmul_selection_set_shard(selection, 2, 2),
          sternmul_selection_set_threads(selection, 0),
          sternmul_selection_set_patience(selection, 0)}) {
      CHECK(status == STERNMUL_INVALID_ARGUMENT);
    }
    CHECK(sternmul_selection_set_threads(selection, 1025) == STERNMUL_LIMIT_EXCEEDED);
    CHECK(sternmul_selection_require_prime(selection) == STERNMUL_OK);
    expect(is_prime);
  }
}

TEST_CASE("a selection is sampled and ranked by forms") {
  const OwnedSelection selection(1, 300);
  const auto sample = [&](const std::uint64_t* seed) {
    Members drawn;
    CHECK(sternmul_selection_sample(selection, 400, seed, collect_member, &drawn) == STERNMUL_OK);
    return drawn;
  };
  const std::uint64_t seed = 2;
  Members all = sample(&seed);
  CHECK(all == sample(&seed));
  CHECK(sample(nullptr) != sample(nullptr));
  std::sort(all.begin(), all.end());
  REQUIRE(all == selection.members());

  std::stable_sort(all.begin(), all.end(), [](const mpz_class& a, const mpz_class& b) {
    const Optimum x = optimum_by_trial(a.get_si());
    const Optimum y = optimum_by_trial(b.get_si());
    return std::pair(y.forms, x.weight) < std::pair(x.forms, y.weight);
  });
  all.resize(10);
  Members best;
  CHECK(sternmul_selection_top(selection, 10, collect_member, &best) == STERNMUL_OK);
  CHECK(best == all);

  int visits = 0;
  const auto stop = [](void* calls, const sternmul_integer*) {
    return ++*static_cast<int*>(calls);
  };
  CHECK(sternmul_selection_for_each(selection, stop, &visits) == STERNMUL_OK);
  CHECK(sternmul_selection_sample(selection, 10, &seed, stop, &visits) == STERNMUL_OK);
  CHECK(sternmul_selection_top(selection, SIZE_MAX, stop, &visits) == STERNMUL_OK);
  CHECK(visits == 3);
}

TEST_CASE("a hopeless search ends with a status") {
  const auto none = [](void*, const sternmul_integer*) { return 0; };
  const OwnedSelection squares(0, mpz_class(1) << 256);
  const CInteger one(1);
  const std::array<sternmul_integer, 3> square{{{}, {}, *one}};
  REQUIRE(sternmul_selection_require_prime_at(squares, square.data(), 3, nullptr) == STERNMUL_OK);
  CHECK(sternmul_selection_sample(squares, 1, nullptr, none, nullptr) == STERNMUL_SEARCH_ABANDONED);

  const OwnedSelection selection(0, mpz_class(1) << 64);
  REQUIRE(sternmul_selection_set_filter(selection, none, nullptr) == STERNMUL_OK);
  std::size_t size = 0;
  CHECK(sternmul_selection_count(selection, nullptr, &size) == STERNMUL_LIMIT_EXCEEDED);

  const auto cancel = [](void*, double) { return 1; };
  CHECK(sternmul_selection_set_progress(selection, cancel, nullptr) == STERNMUL_OK);
  CHECK(sternmul_selection_for_each(selection, none, nullptr) == STERNMUL_CANCELLED);

  const auto throws = [](void*, const sternmul_integer*) -> int { throw 1; };
  REQUIRE(sternmul_selection_set_filter(selection, throws, nullptr) == STERNMUL_OK);
  CHECK(sternmul_selection_set_progress(selection, nullptr, nullptr) == STERNMUL_OK);
  CHECK(sternmul_selection_for_each(selection, none, nullptr) == STERNMUL_SYSTEM_ERROR);
}

}  // namespace
TEST_CASE("seeds are chosen by size and by the weight of their loop, in either order") {
  OwnedSelection seeds;
  REQUIRE(sternmul_selection_new_seeds(STERNMUL_FAMILY_BN, 1, 9, 0, STERNMUL_ANY, &seeds.handle) ==
          STERNMUL_OK);
  // p is 373, 19 and 103; r is 349, 13 and 97; 6x + 2 is -10, -4 and 8.
  CHECK(seeds.members() == Members{-2, -1, 1});
  Members descending;
  CHECK(sternmul_selection_for_each_descending(seeds, collect_member, &descending) == STERNMUL_OK);
  CHECK(descending == Members{1, -1, -2});
  CHECK(sternmul_selection_set_field_bits(seeds, 7, 9) == STERNMUL_OK);
  CHECK(seeds.members() == Members{-2, 1});
  CHECK(sternmul_selection_set_loop_weights(seeds, 2, 2) == STERNMUL_OK);
  CHECK(seeds.members() == Members{-2});
  CHECK(sternmul_selection_set_order_bits(seeds, 1, 8) == STERNMUL_OK);
  CHECK(seeds.members().empty());

  for (const auto& [family, seed] : {std::pair{STERNMUL_FAMILY_BLS48, "-0x140000381"},
                                     {STERNMUL_FAMILY_KSS16, "0x6fffc0101"},
                                     {STERNMUL_FAMILY_KSS18, "0x1000003ffe02"}}) {
    const OwnedSelection one(mpz_class{seed}, mpz_class{seed});
    CHECK(sternmul_selection_require_family(one, family) == STERNMUL_OK);
    CHECK(one.count() == 1);
  }

  const OwnedSelection plain(1, 12);
  CHECK(sternmul_selection_set_field_bits(plain, 1, 9) == STERNMUL_INVALID_ARGUMENT);
  CHECK(last_error_has("need a family"));
  CHECK(sternmul_selection_require_prime_at_text(plain, "(u-1)/2") == STERNMUL_OK);
  CHECK(plain.members() == Members{5, 7, 11});
}

}  // namespace sternmul::test
