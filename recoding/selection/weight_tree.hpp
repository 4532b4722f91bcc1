// The structure behind a WeightSet.
//
// NAFs compare as their digit strings do, so the integers in ascending order are the leaves of a
// tree that fixes one digit at each level, from the top.
//
// A congruence modulo 2^s fixes digits 0 to s - 2, and whether digit s - 1 is zero. So each member
// is head * 2^shift + tail, with one tail if that digit is zero and two if it is 1 or -1. The head
// is any integer, and the weights of head and tail add up. The tree is that of the heads.
#pragma once

#include <sternmul/recoding/weight_set.hpp>
#include <vector>

#include "census.hpp"

namespace sternmul::detail {

/// The low digits that a congruence modulo a power of two leaves.
struct Tails {
  explicit Tails(const Congruence& low_bits);

  [[nodiscard]] mpz_class join(const mpz_class& head, std::size_t tail) const {
    return (head << shift) + values[tail];
  }

  std::vector<mpz_class> values;  ///< Ascending.
  mp_bitcnt_t shift = 0;
  long weight = 0;  ///< The same for each.
};

/// The heads prefix + r, for every NAF r in `positions` positions that gives an allowed weight.
struct Subtree {
  mpz_class prefix;
  long positions;  ///< -1 if the prefix ends in position 0.
  long weight;     ///< Of the prefix.
  mpz_class count;
};

class WeightTree {
 public:
  WeightTree(const IntegerRange& bounds, WeightRange weights, const Congruence& low_bits);

  static const WeightTree& of(const WeightSet& set) { return *set.tree_; }

  /// The head of the greatest integer up to n that has the given tail.
  [[nodiscard]] mpz_class head_at_most(const mpz_class& n, const mpz_class& tail) const;

  [[nodiscard]] mpz_class rank(const mpz_class& n) const;
  [[nodiscard]] mpz_class unrank(const mpz_class& rank) const;

  /// The heads, in ascending order, as a few subtrees for each position; none is empty. The first
  /// and last head may have one tail that falls outside the range.
  [[nodiscard]] std::vector<Subtree> subtrees() const;

  const IntegerRange range;
  const Tails tails;
  const IntegerRange heads;
  const long positions;     ///< Enough for every head, and for its neighbours.
  const long least_weight;  ///< Of a head; never negative.
  const long most_weight;   ///< Of a head; below least_weight if there is no head.

 private:
  /// As rank and unrank, for the whole tree whatever the range.
  [[nodiscard]] mpz_class members_below(const mpz_class& n) const;
  [[nodiscard]] mpz_class heads_below(const mpz_class& head) const;

  const Census root_;
  const mpz_class skipped_;

 public:
  const mpz_class count;
};

/// digit * 2^position.
inline mpz_class digit_at(int digit, long position) {
  return mpz_class{digit} << static_cast<mp_bitcnt_t>(position);
}

/// The greatest value of a NAF in `positions` >= -1 positions.
inline mpz_class greatest_naf(long positions) { return digit_at(1, positions + 1) / 3; }

/// Throws for a range or weights that WeightSet refuses.
void require_selectable(const IntegerRange& range, WeightRange weights);

}  // namespace sternmul::detail
