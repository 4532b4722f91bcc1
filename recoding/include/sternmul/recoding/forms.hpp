// The forms of one integer: counted, listed, ranked and sampled.
#pragma once

#include <gmpxx.h>

#include <iterator>
#include <memory>
#include <optional>
#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/digits.hpp>
#include <sternmul/recoding/random.hpp>
#include <vector>

namespace sternmul {

namespace detail {
class FormGraph;
class PathCounts;
}  // namespace detail

/// Which forms of an integer are wanted.
struct FormFilter {
  /// The most digits that a form may have.
  std::optional<std::size_t> max_length{};
  /// The exact weight, which needs `max_length`. Without it, the weight is that of the NAF.
  std::optional<std::size_t> weight{};
};

struct CostedForm {
  std::vector<Digit> digits;
  /// Of Horner's rule: an addition for each non-zero digit but the highest, and a run of doublings
  /// from each down to the next, or to place 0. The highest digit's sign is free.
  std::uint64_t cost = 0;
};

/// The forms of n that pass a filter; by default, its optimal forms. A lazy range.
///
/// Forms are least significant digit first, without leading zeros. Of two forms, take the lowest
/// place where they differ: the one with a zero in the next place has the lower rank. So the NAF
/// has rank 0 whenever it passes the filter. The forms of -n are those of n negated, in the same
/// order. Copies share their tables, and any number of threads may use one object.
class Forms {
 public:
  class Iterator;

  /// Throws std::invalid_argument for a weight without a maximum length, since only that keeps
  /// the forms finite, and std::length_error for a weight with a maximum length past 2^24.
  explicit Forms(const mpz_class& n, const FormFilter& filter = {});

  [[nodiscard]] const mpz_class& count() const;

  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

  /// The form of this rank. Throws std::out_of_range unless 0 <= rank < count().
  [[nodiscard]] std::vector<Digit> unrank(const mpz_class& rank) const;

  /// The forms of these ranks. At thousands of bits, far faster than one call for each.
  [[nodiscard]] std::vector<std::vector<Digit>> unrank(std::span<const mpz_class> ranks) const;

  /// The rank of a form, which may have leading zeros. Throws std::invalid_argument, with the
  /// reason, if it is not one of these forms.
  [[nodiscard]] mpz_class rank(std::span<const Digit> form) const;

  /// An exactly uniform choice. Throws std::out_of_range if there are no forms. Sampling is no
  /// defence against side channels.
  [[nodiscard]] std::vector<Digit> sample(RandomSource& random) const;

  /// The form that costs least, and of those the one of least rank. It is a shortest path, so the
  /// time does not depend on count(). Throws std::out_of_range if there are no forms.
  [[nodiscard]] CostedForm cheapest(const CostModel& model = {}) const;

 private:
  mpz_class n_;
  std::shared_ptr<const detail::FormGraph> graph_;
  std::shared_ptr<const detail::PathCounts> counts_;
};

/// Steps through forms in order of rank, in constant amortised time for optimal forms. For another
/// weight a step costs at most one visit to each non-zero digit. It may outlive its Forms.
class Forms::Iterator {
 public:
  using value_type = std::span<const Digit>;
  using difference_type = std::ptrdiff_t;

  /// The end of every listing.
  Iterator() = default;

  /// The current form. The view lasts until the iterator moves.
  value_type operator*() const {
    return std::span{digits_}.first(path_.size() < 2 ? 0 : path_[path_.size() - 2] + 1);
  }
  Iterator& operator++();
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t) const { return path_.empty(); }

 private:
  friend class Forms;
  explicit Iterator(std::shared_ptr<const detail::FormGraph> graph);
  void reroute(std::size_t step, std::size_t node);

  std::shared_ptr<const detail::FormGraph> graph_;
  std::vector<Digit> digits_;
  std::vector<std::size_t> path_;     // the places of the non-zero digits, then the graph's goal
  std::vector<std::size_t> forks_;    // the steps of the path that had a choice, ascending
  std::vector<std::size_t> spent_;    // forks of the previous path, descending
  std::vector<std::size_t> changed_;  // the steps whose digits are to be written
};

}  // namespace sternmul
