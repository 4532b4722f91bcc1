// Uniform draws from a WeightSet.
#pragma once

#include <string_view>
#include <unordered_set>

#include "weight_tree.hpp"

namespace sternmul::detail {

/// Draws with repeats, in time linear in the weight: a subtree and a weight in proportion to their
/// counts, then the positions and signs of the digits.
class WeightSampler {
 public:
  /// The set must not be empty.
  explicit WeightSampler(WeightSet set);

  void draw(RandomSource& random, mpz_class& member);

 private:
  /// The weight of the NAF at `offset` in a subtree, if they stand in order of weight.
  long weight_at(std::size_t subtree, const mpz_class& offset);

  void add_random_naf(long positions, long weight, const mpz_class& signs, RandomSource& random,
                      mpz_class& sum);

  WeightSet set_;
  std::vector<Subtree> subtrees_;
  std::vector<mpz_class> starts_;                    // heads before each subtree, then the total
  std::vector<std::vector<mpz_class>> weight_ends_;  // for each subtree, filled on first use
  std::vector<mp_limb_t> scratch_;
};

struct IntegerHash {
  std::size_t operator()(const mpz_class& n) const {
    const std::string_view bytes{reinterpret_cast<const char*>(mpz_limbs_read(n.get_mpz_t())),
                                 mpz_size(n.get_mpz_t()) * sizeof(mp_limb_t)};
    return std::hash<std::string_view>{}(bytes);
  }
};

using IntegerSet = std::unordered_set<mpz_class, IntegerHash>;

}  // namespace sternmul::detail
