// Tables of Z and M, scans at 256 bits, and the forms of one integer.
#include <cstring>
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/scan.hpp>
#include <sternmul/recoding/table.hpp>
#include <vector>

#include "harness.hpp"

namespace sternmul::bench {
namespace {

/// Both tables to NAF length 28, 537 MB in all. No side pays for its pages while it is timed.
struct Tables28 {
  static constexpr std::size_t k = 28;

  Side filling(unsigned threads) {
    return {[this, threads](std::size_t /*call*/) {
              fill_zeros_table(k, z, Threads{threads});
              fill_optimal_forms_table(k, m, Threads{threads});
            },
            z.size()};
  }

  bool fills_correctly(unsigned threads) {
    filling(threads).call(0);
    for (std::size_t n = 0; n < z.size(); n += 997) {
      if (z[n] != zeros(n) || m[n] != count_optimal_forms(n)) return false;
    }
    return true;
  }

  std::vector<std::uint8_t> z = std::vector<std::uint8_t>(table_size(k));
  std::vector<std::uint16_t> m = std::vector<std::uint16_t>(table_size(k));
};

Timing measure_table_beside_copy() {
  Tables28 tables;
  Tables28 copy;
  const auto copy_tables = [&](std::size_t /*call*/) {
    keep(std::memcpy(copy.z.data(), tables.z.data(), std::span(copy.z).size_bytes()));
    keep(std::memcpy(copy.m.data(), tables.m.data(), std::span(copy.m).size_bytes()));
  };
  return measure({.agree = [&] { return tables.fills_correctly(1); },
                  .ours = tables.filling(1),
                  .peer = {copy_tables, copy.z.size()}});
}

Timing measure_table_on_two_threads() {
  Tables28 tables;
  return measure({.agree = [&] { return tables.fills_correctly(2); },
                  .ours = tables.filling(2),
                  .peer = tables.filling(1),
                  .clock = Clock::wall});
}

std::vector<mpz_class> integers_of_256_bits() {
  RandomSource random = RandomSource::seeded(256);
  const mpz_class top_bit = mpz_class(1) << 255;
  std::vector<mpz_class> integers(pool_size);
  for (mpz_class& n : integers) n = top_bit + random.below(top_bit);
  return integers;
}

// Both sides of the scan read every Z and every M, and add them up modulo 2^64.

std::uint64_t sum_by_scanning(const mpz_class& first, std::size_t count) {
  std::uint64_t sum = 0;
  scan({first, first + count - 1}, [&](const ScanBlock& block) {
    std::uint32_t zeros_sum = 0;
    std::uint64_t forms_sum = 0;
    for (const std::uint32_t z : block.zeros) zeros_sum += z;
    for (const std::uint64_t m : block.small_forms) forms_sum += m;
    for (std::size_t i = block.small_forms.size(); i < block.size(); ++i) {
      forms_sum += block.optimal_forms(i).get_ui();
    }
    sum += zeros_sum + forms_sum;
    return true;
  });
  return sum;
}

std::uint64_t sum_one_by_one(mpz_class n, std::size_t count) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < count; ++i, ++n) sum += zeros(n) + count_optimal_forms(n).get_ui();
  return sum;
}

Timing measure_scan() {
  const std::vector<mpz_class> starts = integers_of_256_bits();
  const auto summing = [&](auto sum, std::size_t count) {
    return Side{[&, sum, count](std::size_t i) { keep(sum(starts[i % starts.size()], count)); },
                count};
  };
  return measure(
      {.agree =
           [&] { return sum_by_scanning(starts[0], 20000) == sum_one_by_one(starts[0], 20000); },
       .ours = summing(sum_by_scanning, 1 << 20),
       .peer = summing(sum_one_by_one, 1 << 12)});
}

/// Lists the optimal forms of one integer after another, set-up included.
class FormStream {
 public:
  explicit FormStream(std::vector<mpz_class> integers) : integers_(std::move(integers)) {}

  std::span<const Digit> next() {
    if (form_ == Forms::end() || ++form_ == Forms::end()) {
      form_ = Forms(integers_[++used_ % integers_.size()]).begin();
    }
    return *form_;
  }

  [[nodiscard]] const mpz_class& integer() const { return integers_[used_ % integers_.size()]; }

 private:
  std::vector<mpz_class> integers_;
  std::size_t used_ = 0;
  Forms::Iterator form_;
};

bool is_optimal_form(std::span<const Digit> form, const mpz_class& n) {
  return chain_value(form) == n && chain_weight(form) == weight(n);
}

Timing measure_listing() {
  constexpr std::size_t forms_a_call = 1 << 14;
  FormStream stream(integers_of_256_bits());
  const auto agree = [&] {
    for (std::size_t i = 0; i < forms_a_call; ++i) {
      const std::span<const Digit> form = stream.next();
      if (!is_optimal_form(form, stream.integer())) return false;
    }
    return true;
  };
  const auto list = [&](std::size_t /*call*/) {
    for (std::size_t i = 0; i < forms_a_call; ++i) keep(stream.next());
  };
  return measure({.agree = agree, .ours = {list, forms_a_call}});
}

Timing measure_form_sampling() {
  const std::vector<mpz_class> integers = integers_of_256_bits();
  const std::vector<Forms> forms(integers.begin(), integers.end());
  RandomSource random = RandomSource::seeded(1);
  return measure({.agree = [&] { return is_optimal_form(forms[0].sample(random), integers[0]); },
                  .ours = {[&](std::size_t i) { keep(forms[i % forms.size()].sample(random)); }}});
}

const Rows analysis_rows([] {
  add_row("recoding/table_28", "memcpy of the table's bytes", measure_table_beside_copy);
  add_row("recoding/table_28_two_threads", "the same on one thread", measure_table_on_two_threads);
  add_row("recoding/scan_256", "evaluating each integer alone", measure_scan);
  add_row("recoding/list_forms_256", "", measure_listing);
  add_row("recoding/sample_forms_256", "", measure_form_sampling);
});

}  // namespace
}  // namespace sternmul::bench
