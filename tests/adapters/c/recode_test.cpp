#include <bit>
#include <set>
#include <thread>

#include "integers.hpp"

namespace sternmul::test {
namespace {

using Chain = std::vector<std::int16_t>;

mpz_class bn254_loop() { return mpz_class("29793968203157093288"); }

mpz_class sum_of(const Chain& chain) {
  mpz_class sum;
  for (std::size_t i = chain.size(); i-- > 0;) sum = 2 * sum + chain[i];
  return sum;
}

Chain recoded(const mpz_class& n, int recoding, int width) {
  return sized_output<std::int16_t>([&](std::int16_t* out, std::size_t* size) {
    return sternmul_recode(CInteger(n), recoding, width, out, size);
  });
}

int collect_form(void* forms, const std::int16_t* digits, std::size_t size) {
  static_cast<std::vector<Chain>*>(forms)->emplace_back(digits, digits + size);
  return 0;
}

TEST_CASE("the cheapest form follows the costs") {
  sternmul_forms* forms = nullptr;
  REQUIRE(sternmul_forms_new(CInteger(45), STERNMUL_ANY, STERNMUL_ANY, &forms) == STERNMUL_OK);
  std::uint64_t cost = 0;
  const auto cheapest = [&](const sternmul_chain_costs* costs) {
    return sized_output<std::int16_t>([&](std::int16_t* digits, std::size_t* size) {
      return sternmul_forms_cheapest(forms, costs, digits, size, &cost);
    });
  };
  CHECK(cheapest(nullptr) == std::vector<std::int16_t>{1, 0, -1, 0, 1, 1});
  CHECK(cost == 5 + 3);
  const sternmul_chain_costs compressed{3, 7, 1, 4, 1};
  CHECK(cheapest(&compressed) == std::vector<std::int16_t>{-1, -1, 0, 0, 1, 1});
  CHECK(cost == 3 + 7 + 3 + 3 * 7);
  sternmul_forms_free(forms);
}

TEST_CASE("each status has a message of its own") {
  std::set<std::string> messages{sternmul_status_message(-1)};
  for (int status = STERNMUL_OK; status <= STERNMUL_SIGNATURE_INVALID; ++status) {
    CHECK(messages.insert(sternmul_status_message(status)).second);
  }
  CHECK(std::set<std::string>{"portable", "adx", "ifma", "aarch64"}.count(sternmul_backend()) == 1);
  CHECK(std::string_view(sternmul_version()).find('.') != std::string_view::npos);
}

TEST_CASE("each thread has its own last error") {
  CHECK(sternmul_weight(CInteger(1), nullptr) == STERNMUL_INVALID_ARGUMENT);
  std::string elsewhere = "not run";
  std::thread([&] { elsewhere = sternmul_last_error(); }).join();
  CHECK(elsewhere.empty());
  CHECK(last_error_has("null"));
}

TEST_CASE("each recoding gives its own chain") {
  CHECK(recoded(23, STERNMUL_BINARY, 0) == Chain{1, 1, 1, 0, 1});
  CHECK(recoded(23, STERNMUL_NAF, 0) == Chain{-1, 0, 0, -1, 0, 1});
  CHECK(recoded(23, STERNMUL_SHORTEST, 0) == Chain{-1, 0, 0, 1, 1});
  CHECK(recoded(23, STERNMUL_WNAF, 4) == Chain{7, 0, 0, 0, 1});
  CHECK(recoded(23, STERNMUL_REGULAR, 2) == Chain{3, 0, 1, 0, 1});
  for (const mpz_class& n : {mpz_class(0), mpz_class(255), mpz_class(-bn254_loop())}) {
    for (int recoding = STERNMUL_BINARY; recoding <= STERNMUL_REGULAR; ++recoding) {
      for (const int width : {2, 8, 15}) {
        const Chain chain = recoded(n, recoding, width);
        CHECK(sum_of(chain) == n);
        CHECK(chain.size() <= 8 * (*CInteger(n)).size + 1);
      }
    }
  }
}

TEST_CASE("bad arguments are refused with their cause") {
  std::size_t size = 0;
  for (const int width : {-1, 0, 1, 16, 64}) {
    CHECK(sternmul_recode(CInteger(1), STERNMUL_WNAF, width, nullptr, &size) ==
          STERNMUL_INVALID_ARGUMENT);
    CHECK(last_error_has("width " + std::to_string(width)));
  }
  CHECK(sternmul_recode(CInteger(1), 5, 4, nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_recode(CInteger(1), STERNMUL_NAF, 0, nullptr, nullptr) ==
        STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_weight(nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
  const sternmul_integer no_bytes{nullptr, 1, 0};
  CHECK(sternmul_weight(&no_bytes, &size) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_weight(CInteger(mpz_class(1) << 65536), &size) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_zeros_table(47, 1, nullptr, &size) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_zeros_table(4, 0, nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
  CHECK(size == 0);

  const Bytes padded = Bytes(9) + Bytes(8192, 0xff);
  const sternmul_integer longest{padded.data(), padded.size(), 0};
  CHECK(sternmul_weight(&longest, &size) == STERNMUL_OK);
  CHECK(size == 2);
}

TEST_CASE("measures and tables agree with brute force") {
  const auto zeros = sized_output<std::uint8_t>(
      [](std::uint8_t* out, std::size_t* size) { return sternmul_zeros_table(8, 1, out, size); });
  const auto counts = sized_output<std::uint16_t>([](std::uint16_t* out, std::size_t* size) {
    return sternmul_optimal_forms_table(8, 2, out, size);
  });
  REQUIRE((zeros.size() == 171 && counts.size() == 171));
  for (long n = -170; n <= 170; ++n) {
    const Optimum best = optimum_by_trial(n);
    const auto index = static_cast<std::size_t>(std::abs(n));
    const std::size_t length = n == 0 ? 0 : std::bit_width(3 * index) - 1;
    const auto measured = [&](auto* measure) {
      std::size_t value = 99;
      CHECK(measure(CInteger(n), &value) == STERNMUL_OK);
      return value;
    };
    CHECK(measured(sternmul_naf_length) == length);
    CHECK(measured(sternmul_weight) == best.weight);
    CHECK(measured(sternmul_zeros) == length - best.weight);
    CHECK(integer_output([&](std::uint8_t* out, std::size_t* size) {
            return sternmul_count_optimal_forms(CInteger(n), out, size);
          }) == best.forms);
    CHECK(zeros[index] == length - best.weight);
    CHECK(counts[index] == best.forms);
  }
}

TEST_CASE("forms are counted, listed, ranked and sampled") {
  const auto [max_length, weight, count] = GENERATE(table<std::size_t, std::size_t, std::size_t>(
      {{STERNMUL_ANY, STERNMUL_ANY, 108}, {65, STERNMUL_ANY, 36}, {65, 22, 36}}));
  sternmul_forms* handle = nullptr;
  REQUIRE(sternmul_forms_new(CInteger(bn254_loop()), max_length, weight, &handle) == STERNMUL_OK);
  const std::unique_ptr<sternmul_forms, void (*)(sternmul_forms*)> owner(handle,
                                                                         sternmul_forms_free);
  CHECK(integer_output([&](std::uint8_t* out, std::size_t* size) {
          return sternmul_forms_count(handle, out, size);
        }) == count);

  std::vector<Chain> all;
  CHECK(sternmul_forms_for_each(handle, collect_form, &all) == STERNMUL_OK);
  REQUIRE(std::set(all.begin(), all.end()).size() == count);
  for (std::size_t rank = 0; rank < all.size(); ++rank) {
    const Chain& form = all[rank];
    CHECK(sum_of(form) == bn254_loop());
    CHECK(std::count(form.begin(), form.end(), 0) + 22 == std::ssize(form));
    CHECK(sized_output<std::int16_t>([&](std::int16_t* out, std::size_t* size) {
            return sternmul_forms_unrank(handle, CInteger(rank), out, size);
          }) == form);
    CHECK(integer_output([&](std::uint8_t* out, std::size_t* size) {
            return sternmul_forms_rank(handle, form.data(), form.size(), out, size);
          }) == rank);
  }
  std::size_t size = 0;
  CHECK(sternmul_forms_unrank(handle, CInteger(count), nullptr, &size) == STERNMUL_OUT_OF_RANGE);
  CHECK(sternmul_forms_rank(handle, all[0].data(), 5, nullptr, &size) == STERNMUL_INVALID_ARGUMENT);

  const auto sample = [&](const std::uint64_t* seed) {
    std::vector<Chain> forms;
    CHECK(sternmul_forms_sample(handle, 20, seed, collect_form, &forms) == STERNMUL_OK);
    CHECK(forms.size() == 20);
    for (const Chain& form : forms) CHECK(std::count(all.begin(), all.end(), form) == 1);
    return forms;
  };
  const std::uint64_t seed = 1;
  CHECK(sample(&seed) == sample(&seed));
  CHECK(sample(nullptr) != sample(nullptr));

  int visits = 0;
  const auto stop = [](void* calls, const std::int16_t*, std::size_t) {
    return ++*static_cast<int*>(calls);
  };
  CHECK(sternmul_forms_for_each(handle, stop, &visits) == STERNMUL_OK);
  CHECK(sternmul_forms_sample(handle, 20, &seed, stop, &visits) == STERNMUL_OK);
  CHECK(visits == 2);
  CHECK(sternmul_forms_for_each(handle, nullptr, nullptr) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("forms of a given weight need a bounded length") {
  sternmul_forms* handle = nullptr;
  CHECK(sternmul_forms_new(CInteger(3), STERNMUL_ANY, 3, &handle) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_forms_new(CInteger(3), 4097, 3, &handle) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(handle == nullptr);
  CHECK(sternmul_forms_for_each(handle, collect_form, nullptr) == STERNMUL_INVALID_ARGUMENT);
  sternmul_forms_free(handle);
}

}  // namespace
}  // namespace sternmul::test
