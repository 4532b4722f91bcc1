#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/weight_set.hpp>
#include <string>

#include "../analysis/big.hpp"
#include "weight_sampler.hpp"
#include "weight_tree.hpp"

namespace sternmul {

double entropy_bits(const mpz_class& count) {
  if (count <= 0) return 0;
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, count.get_mpz_t());
  return static_cast<double>(exponent) + std::log2(fraction);
}

void detail::require_selectable(const IntegerRange& range, WeightRange weights) {
  const std::size_t bits = std::max(bit_length_of(range.first), bit_length_of(range.last));
  if (bits > max_selection_bits) {
    throw std::length_error("the range has integers of " + std::to_string(bits) +
                            " bits; the limit for selection is 4,096 bits");
  }
  if (weights.least > weights.most) {
    throw std::invalid_argument("the least weight, " + std::to_string(weights.least) +
                                ", is above the greatest, " + std::to_string(weights.most));
  }
}

WeightSet::WeightSet(const IntegerRange& range, WeightRange weights, const Congruence& low_bits) {
  detail::require_selectable(range, weights);
  if (mpz_popcount(low_bits.modulus.get_mpz_t()) != 1) {
    throw std::invalid_argument("a WeightSet takes only a power of two as its modulus, not " +
                                low_bits.modulus.get_str() + "; a Selection takes any");
  }
  tree_ = std::make_shared<const detail::WeightTree>(range, weights, low_bits);
}

const mpz_class& WeightSet::count() const { return tree_->count; }

bool WeightSet::contains(const mpz_class& n) const {
  if (!tree_->range.contains(n)) return false;
  for (const mpz_class& tail : tree_->tails.values) {
    if (!mpz_congruent_2exp_p(n.get_mpz_t(), tail.get_mpz_t(), tree_->tails.shift)) continue;
    const long head_weight = static_cast<long>(weight(n)) - tree_->tails.weight;
    return tree_->least_weight <= head_weight && head_weight <= tree_->most_weight;
  }
  return false;
}

mpz_class WeightSet::rank(const mpz_class& n) const { return tree_->rank(n); }

mpz_class WeightSet::unrank(const mpz_class& rank) const {
  if (rank < 0 || rank >= count()) {
    throw std::out_of_range("no member has rank " + rank.get_str() + ": the set has " +
                            count().get_str() + ", ranked from 0");
  }
  return tree_->unrank(rank);
}

std::vector<mpz_class> WeightSet::sample(std::size_t size, RandomSource& random) const {
  if (count() < size) size = count().get_ui();
  std::vector<mpz_class> members;
  if (size == 0) return members;

  detail::WeightSampler sampler{*this};
  detail::IntegerSet seen(size);
  members.reserve(size);
  mpz_class member;
  // A draw is new with probability at least 1 / size, so a sound source fails once in e^64.
  for (std::size_t repeats = 0; members.size() < size;) {
    sampler.draw(random, member);
    if (seen.insert(member).second) {
      members.push_back(member);
      repeats = 0;
    } else if (++repeats / 64 > size) {
      throw std::runtime_error("the random source is stuck: its samples keep repeating");
    }
  }
  return members;
}

WeightSet::Iterator WeightSet::begin() const { return lower_bound(tree_->range.first); }

WeightSet::Iterator WeightSet::end() const { return {}; }

WeightSet::Iterator WeightSet::lower_bound(const mpz_class& n) const {
  const mpz_class first = rank(n);
  return first == count() ? end() : Iterator{tree_, tree_->unrank(first)};
}

}  // namespace sternmul
