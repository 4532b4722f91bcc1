#include "weight_sampler.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {
namespace {

static_assert(GMP_NUMB_BITS == limb_bits);

// Uniform integers below small bounds, four to a random word, by Lemire's multiplication.
class SmallDraws {
 public:
  static constexpr std::uint64_t span = 1 << 16;

  explicit SmallDraws(RandomSource& random) : random_(random) {}

  std::uint64_t below(std::uint64_t bound) {
    pool_ = drawn_++ % 4 == 0 ? random_.word() : pool_ / span;
    const std::uint64_t product = (pool_ % span) * bound;
    const std::uint64_t fraction = product % span;
    if (fraction < bound && fraction < span % bound) return random_.word_below(bound);
    return product / span;
  }

 private:
  RandomSource& random_;
  std::uint64_t pool_ = 0;
  unsigned drawn_ = 0;
};

static_assert(2 * max_selection_bits < SmallDraws::span);

// Sets `chosen` of the first `slots` bits, which start clear, by Floyd's algorithm.
void choose_slots(std::size_t slots, std::size_t chosen, RandomSource& random, mp_limb_t* bits) {
  SmallDraws draws{random};
  for (std::size_t last = slots - chosen; last < slots; ++last) {
    std::size_t slot = draws.below(last + 1);
    const mp_limb_t taken = (bits[slot / limb_bits] >> (slot % limb_bits)) & 1;
    slot += taken * (last - slot);  // a branch here would be a coin toss
    bits[slot / limb_bits] |= mp_limb_t{1} << (slot % limb_bits);
  }
}

std::size_t count_up_to(const std::vector<mpz_class>& ascending, const mpz_class& n) {
  return static_cast<std::size_t>(std::upper_bound(ascending.begin(), ascending.end(), n) -
                                  ascending.begin());
}

}  // namespace

WeightSampler::WeightSampler(WeightSet set)
    : set_(std::move(set)),
      subtrees_(WeightTree::of(set_).subtrees()),
      starts_(1),
      weight_ends_(subtrees_.size()) {
  for (const Subtree& subtree : subtrees_) {
    mpz_class end = starts_.back() + subtree.count;
    starts_.push_back(std::move(end));
  }
}

long WeightSampler::weight_at(std::size_t subtree, const mpz_class& offset) {
  const WeightTree& tree = WeightTree::of(set_);
  const Subtree& node = subtrees_[subtree];
  const long least = std::max(tree.least_weight - node.weight, 0L);
  std::vector<mpz_class>& ends = weight_ends_[subtree];
  if (ends.empty()) {
    const auto counts = count_by_weight(node.positions, tree.most_weight - node.weight);
    std::partial_sum(counts.begin() + least, counts.end(), std::back_inserter(ends));
  }
  return least + static_cast<long>(count_up_to(ends, offset));
}

// Moving the i-th of w chosen slots up by i turns the w-subsets of k - w + 1 slots into the sets of
// w positions below k with no two adjacent.
void WeightSampler::add_random_naf(long positions, long weight, RandomSource& random,
                                   mpz_class& sum) {
  const std::size_t limbs = static_cast<std::size_t>(positions + 1) / limb_bits + 1;
  scratch_.assign(3 * limbs, 0);
  mp_limb_t* const by_sign = scratch_.data();  // the digits 1, then the digits -1
  mp_limb_t* const slots = by_sign + 2 * limbs;
  choose_slots(static_cast<std::size_t>(positions - weight + 1), static_cast<std::size_t>(weight),
               random, slots);

  std::size_t placed = 0;
  std::uint64_t signs = 0;
  for (std::size_t limb = 0; limb < limbs; ++limb) {
    for (mp_limb_t rest = slots[limb]; rest != 0; rest &= rest - 1, ++placed) {
      signs = placed % limb_bits == 0 ? random.word() : signs >> 1;
      const std::size_t position =
          limb * limb_bits + static_cast<std::size_t>(std::countr_zero(rest)) + placed;
      by_sign[(signs & 1) * limbs + position / limb_bits] |= mp_limb_t{1} << (position % limb_bits);
    }
  }
  mpz_t view;
  const auto size = static_cast<mp_size_t>(limbs);
  mpz_add(sum.get_mpz_t(), sum.get_mpz_t(), mpz_roinit_n(view, by_sign, size));
  mpz_sub(sum.get_mpz_t(), sum.get_mpz_t(), mpz_roinit_n(view, by_sign + limbs, size));
}

void WeightSampler::draw(RandomSource& random, mpz_class& member) {
  const WeightTree& tree = WeightTree::of(set_);
  // At most two pairs of head and tail are outside the range, so a try succeeds one time in three.
  constexpr int tries = 256;
  for (int attempt = 0; attempt < tries; ++attempt) {
    mpz_class offset = random.below(starts_.back());
    const std::size_t index = count_up_to(starts_, offset) - 1;
    offset -= starts_[index];
    member = subtrees_[index].prefix;
    add_random_naf(subtrees_[index].positions, weight_at(index, offset), random, member);
    member <<= tree.tails.shift;
    member += tree.tails.values[tree.tails.values.size() == 1 ? 0 : random.word() & 1];
    if (tree.range.contains(member)) return;
  }
  throw std::runtime_error("the random source is stuck: it keeps giving the same bytes");
}

}  // namespace sternmul::detail
