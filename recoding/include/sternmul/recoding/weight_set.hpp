// The integers of a range that have a given weight: counted, listed, ranked and sampled from their
// digit structure, so the cost follows the length of the integers and not the size of the range.
//
// Members are public values. A discrete logarithm known to lie in such a set costs about the square
// root of the set's size, and nothing here runs in constant time.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <iterator>
#include <limits>
#include <memory>
#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/random.hpp>
#include <vector>

namespace sternmul {

namespace detail {
class WeightTree;
}

/// The most bits that either end of a range to select from may have.
inline constexpr std::size_t max_selection_bits = 4096;

/// The weights from `least` to `most`, both included. By default, every weight.
struct WeightRange {
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();

  static constexpr WeightRange exactly(std::size_t weight) { return {weight, weight}; }
  [[nodiscard]] constexpr bool contains(std::size_t weight) const {
    return least <= weight && weight <= most;
  }
};

/// The integers that equal `residue` modulo `modulus`. By default, every integer.
struct Congruence {
  mpz_class residue = 0;
  mpz_class modulus = 1;

  [[nodiscard]] bool contains(const mpz_class& n) const {
    return mpz_congruent_p(n.get_mpz_t(), residue.get_mpz_t(), modulus.get_mpz_t()) != 0;
  }
};

/// log2(count): the entropy of one uniform draw from `count` things. It is 0 for none.
double entropy_bits(const mpz_class& count);

/// An immutable set in ascending order. Copies are cheap, and threads may share one.
class WeightSet {
 public:
  class Iterator;

  /// The members of `range` whose weight is in `weights` and which satisfy `low_bits`.
  /// Throws std::length_error if an end of the range is longer than max_selection_bits, and
  /// std::invalid_argument if weights.least > weights.most or the modulus is not a power of two.
  WeightSet(const IntegerRange& range, WeightRange weights, const Congruence& low_bits = {});

  /// The exact number of members.
  [[nodiscard]] const mpz_class& count() const;

  [[nodiscard]] bool contains(const mpz_class& n) const;

  /// The number of members below n, which need not be a member itself.
  [[nodiscard]] mpz_class rank(const mpz_class& n) const;

  /// The member with `rank` members below it. Throws std::out_of_range outside [0, count()).
  [[nodiscard]] mpz_class unrank(const mpz_class& rank) const;

  /// `size` different members, or all if there are fewer. Every choice and every order is equally
  /// likely. Throws std::runtime_error if `random` is stuck.
  [[nodiscard]] std::vector<mpz_class> sample(std::size_t size, RandomSource& random) const;

  /// A lazy listing, at a few integer operations a member.
  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] Iterator end() const;

  /// The listing from the first member that is at least n.
  [[nodiscard]] Iterator lower_bound(const mpz_class& n) const;

 private:
  friend class detail::WeightTree;

  std::shared_ptr<const detail::WeightTree> tree_;
};

/// Keeps its set alive. The reference that `*` returns lasts until the next increment.
class WeightSet::Iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = mpz_class;
  using difference_type = std::ptrdiff_t;
  using pointer = const mpz_class*;
  using reference = const mpz_class&;

  Iterator() = default;

  reference operator*() const { return value_; }
  pointer operator->() const { return &value_; }
  Iterator& operator++();
  Iterator operator++(int);

  friend bool operator==(const Iterator& a, const Iterator& b) {
    return a.tree_ && b.tree_ ? a.value_ == b.value_ : a.tree_ == b.tree_;
  }

 private:
  friend class WeightSet;

  Iterator(std::shared_ptr<const detail::WeightTree> tree, const mpz_class& member);

  [[nodiscard]] long room() const;
  [[nodiscard]] long least_height() const;
  void push(long term);
  long pop();
  void complete();
  void next_head();

  std::shared_ptr<const detail::WeightTree> tree_;  // null at the end
  std::vector<long> terms_;  // highest first; a digit of +-1 at position p is +-(p + 1)
  mpz_class plus_;           // the digits 1 of terms_, as bits
  mpz_class minus_;          // the digits -1
  std::size_t tail_ = 0;
  mpz_class value_;
};

}  // namespace sternmul
