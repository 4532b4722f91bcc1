#include <algorithm>
#include <array>
#include <memory>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/scan.hpp>

#include "../support/vectors.hpp"
#include "big.hpp"
#include "prefix.hpp"

namespace sternmul {
namespace detail {

class BlockScanner {
 public:
  /// Scans integers of one NAF length. Returns false if the visitor did.
  bool scan_run(const IntegerRange& run, const std::function<bool(const ScanBlock&)>& visit) {
    block_.naf_length = naf_length(run.first);
    block_.first = run.first;
    mpz_class m = run.first >> suffix_bits;
    const mpz_class last_m = run.last >> suffix_bits;
    Prefix prefix{{}, optimum_of(m)};
    for (std::size_t begin = suffix_of(run.first); m <= last_m; begin = 0) {
      const std::size_t end = m == last_m ? suffix_of(run.last) + 1 : suffix_count;
      prefix = {std::move(prefix.upper), optimum_of(++m)};
      fill_block(prefix, begin, end - begin);
      if (!visit(block_)) return false;
      block_.first += end - begin;
    }
    return true;
  }

 private:
  static std::size_t suffix_of(const mpz_class& n) {
    return mpz_fdiv_ui(n.get_mpz_t(), suffix_count);
  }

  void fill_block(const Prefix& prefix, std::size_t begin, std::size_t size) {
    const SuffixTable& table = suffix_table(prefix.slope());
    block_.lower_factors_ = std::span{table.lower}.subspan(begin, size);
    block_.upper_factors_ = std::span{table.upper}.subspan(begin, size);
    block_.lower_forms_ = prefix.lower.forms;
    block_.upper_forms_ = prefix.upper.forms;

    const auto most_zeros = static_cast<std::uint32_t>(block_.naf_length + 1 - prefix.lower.weight);
    run_vectorised([=, steps = &table.weight_step[begin], zeros = zeros_.data()] {
#pragma omp simd
      for (std::size_t i = 0; i < size; ++i) zeros[i] = most_zeros - steps[i];
    });
    block_.zeros = std::span{zeros_}.first(size);

    // The two factors sum to less than 2^5.
    const std::size_t bits = 5 + bit_length_of(std::max(block_.lower_forms_, block_.upper_forms_));
    if (bits <= 32) {
      combine_forms<std::uint32_t>();
    } else if (bits <= 64) {
      combine_forms<std::uint64_t>();
    } else {
      block_.small_forms = {};
    }
  }

  template <class Word>
  void combine_forms() {
    const std::size_t size = block_.size();
    const auto lower_forms = static_cast<Word>(block_.lower_forms_.get_ui());
    const auto upper_forms = static_cast<Word>(block_.upper_forms_.get_ui());
    run_vectorised([=, lower = block_.lower_factors_.data(), upper = block_.upper_factors_.data(),
                    forms = forms_.data()] {
#pragma omp simd
      for (std::size_t i = 0; i < size; ++i) {
        forms[i] = lower[i] * lower_forms + upper[i] * upper_forms;
      }
    });
    block_.small_forms = std::span{forms_}.first(size);
  }

  ScanBlock block_;
  alignas(64) std::array<std::uint32_t, suffix_count> zeros_{};
  alignas(64) std::array<std::uint64_t, suffix_count> forms_{};
};

}  // namespace detail

void scan(const IntegerRange& range, const std::function<bool(const ScanBlock&)>& visit) {
  const auto scanner = std::make_unique<detail::BlockScanner>();  // 48 KiB
  for (IntegerRange rest = range; !rest.empty();) {
    const IntegerRange run = detail::leading_naf_run(rest);
    if (!scanner->scan_run(run, visit)) return;
    rest.first = run.last + 1;
  }
}

}  // namespace sternmul
