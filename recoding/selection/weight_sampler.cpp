#include "weight_sampler.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {
namespace {

static_assert(GMP_NUMB_BITS == limb_bits);

[[noreturn]] void refuse_stuck_source() {
  throw std::runtime_error("the random source is stuck: it keeps giving the same bytes");
}

// Sets each of the first `slots` bits, which start clear, with probability 2^-halvings. Returns how
// many it set.
std::size_t scatter_bits(std::size_t slots, int halvings, RandomSource& random, mp_limb_t* bits) {
  std::size_t set = 0;
  for (std::size_t first = 0; first < slots; first += limb_bits, ++bits) {
    *bits = ~mp_limb_t{0} >> (limb_bits - std::min(slots - first, limb_bits));
    for (int i = 0; i < halvings; ++i) *bits &= random.word();
    set += static_cast<std::size_t>(std::popcount(*bits));
  }
  return set;
}

// Sets `chosen` of the first `slots` bits, which start clear. It scatters about that many a word at
// a time, then sets or clears random slots until the number is right. No step favours any slot, so
// every subset is equally likely. This takes far fewer random bytes than a draw for each slot.
void choose_slots(std::size_t slots, std::size_t chosen, RandomSource& random, mp_limb_t* bits) {
  const std::size_t sixteenths = chosen == 0 ? 0 : 16 * chosen / slots;
  std::size_t set = 0;
  if (sixteenths >= 3) {
    set = scatter_bits(slots, sixteenths >= 12 ? 0 : sixteenths >= 6 ? 1 : 2, random, bits);
  }
  const mp_limb_t surplus = set > chosen ? 1 : 0;
  std::size_t wrong = set > chosen ? set - chosen : chosen - set;
  const auto width = static_cast<std::size_t>(std::bit_width(slots | 1));
  for (std::size_t words = 0; wrong > 0; ++words) {
    if (words > 256 * slots) refuse_stuck_source();
    std::uint64_t pool = random.word();
    for (std::size_t used = width; used <= limb_bits && wrong > 0; used += width, pool >>= width) {
      const std::size_t drawn = pool % (std::size_t{1} << width);
      const std::size_t slot = std::min(drawn, slots - 1);
      const mp_limb_t bit = (bits[slot / limb_bits] >> (slot % limb_bits)) & 1;
      const mp_limb_t flip = static_cast<mp_limb_t>(slot == drawn) & (bit ^ surplus ^ 1);
      bits[slot / limb_bits] ^= flip << (slot % limb_bits);  // a branch would be a coin toss
      wrong -= flip;
    }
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
void WeightSampler::add_random_naf(long positions, long weight, const mpz_class& signs,
                                   RandomSource& random, mpz_class& sum) {
  const std::size_t limbs = static_cast<std::size_t>(positions + 1) / limb_bits + 1;
  scratch_.assign(3 * limbs, 0);
  mp_limb_t* const by_sign = scratch_.data();  // the digits 1, then the digits -1
  mp_limb_t* const slots = by_sign + 2 * limbs;
  choose_slots(static_cast<std::size_t>(positions - weight + 1), static_cast<std::size_t>(weight),
               random, slots);

  std::size_t placed = 0;
  mp_limb_t sign = 0;
  for (std::size_t limb = 0; limb < limbs; ++limb) {
    for (mp_limb_t rest = slots[limb]; rest != 0; rest &= rest - 1, ++placed) {
      sign = placed % limb_bits == 0
                 ? mpz_getlimbn(signs.get_mpz_t(), static_cast<mp_size_t>(placed / limb_bits))
                 : sign >> 1;
      const std::size_t position =
          limb * limb_bits + static_cast<std::size_t>(std::countr_zero(rest)) + placed;
      by_sign[(sign & 1) * limbs + position / limb_bits] |= mp_limb_t{1} << (position % limb_bits);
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
    // Whatever the weight w, the offset is uniform over a multiple of 2^w consecutive integers, so
    // its low bits can be the signs.
    add_random_naf(subtrees_[index].positions, weight_at(index, offset), offset, random, member);
    member <<= tree.tails.shift;
    member += tree.tails.values[tree.tails.values.size() == 1 ? 0 : random.word() & 1];
    if (tree.range.contains(member)) return;
  }
  refuse_stuck_source();
}

}  // namespace sternmul::detail
