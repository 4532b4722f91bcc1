#include <algorithm>
#include <bit>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/recoders.hpp>
#include <type_traits>

namespace sternmul {
namespace {

static_assert(std::is_same_v<mp_limb_t, Limb> && GMP_NAIL_BITS == 0);

/// 64 places of a NAF, as masks.
struct NafMasks {
  Limb non_zero = 0;
  Limb negative = 0;
};

/// Visits the NAF of 2|n| from its low end. Its digits are the bits of 3|n| less those of |n|.
template <class Visit>
void for_each_naf_word(const mpz_class& n, Visit visit) {
  Limb carry = 0;
  for (const Limb limb : magnitude_limbs(n)) {
    const __uint128_t triple = __uint128_t{limb} * 3 + carry;
    carry = static_cast<Limb>(triple >> limb_bits);
    const Limb non_zero = static_cast<Limb>(triple) ^ limb;
    visit(NafMasks{non_zero, non_zero & limb});
  }
  if (carry != 0) visit(NafMasks{carry, 0});
}

/// A 2 x 2 matrix of counts. Each row packs its two entries, which stay below 2^24.
struct CountMatrix {
  Limb settled = 1;
  Limb pending = Limb{1} << 32;

  template <class Count>
  void apply(Count& settled_forms, Count& pending_forms) const {
    Count next = settled_forms * (settled & 0xffffffff) + pending_forms * (settled >> 32);
    pending_forms = settled_forms * (pending & 0xffffffff) + pending_forms * (pending >> 32);
    settled_forms = std::move(next);
  }
};

/// Counts optimal forms along a NAF, from its low end.
///
/// After a non-zero digit, `settled` forms of the part read so far have the NAF's carry and
/// `pending` ones have the other. Only a digit exactly two places higher can use the pending ones:
/// one of the opposite sign maps (s, p) to (s + p, s), and one of the same sign to (s, s + p).
/// After a wider gap, p = s.
class FormCounter {
 public:
  CountMatrix read(NafMasks word) {
    const Limb links = word.non_zero & two_places_up(word.non_zero, below_.non_zero);
    const Limb continued = two_places_up(links, links_below_);
    const Limb opposite = word.negative ^ two_places_up(word.negative, below_.negative);
    below_ = word;
    links_below_ = links;

    CountMatrix step;
    for (Limb rest = links; rest != 0; rest &= rest - 1) {
      const int place = std::countr_zero(rest);
      const Limb keeps = 0 - ((continued >> place) & 1);
      const Limb settles = 0 - ((opposite >> place) & 1);
      const Limb pending = step.settled ^ ((step.settled ^ step.pending) & keeps);
      step.pending = step.settled + (pending & ~settles);
      step.settled += pending & settles;
    }
    return step;
  }

 private:
  static Limb two_places_up(Limb word, Limb below) { return word << 2 | below >> (limb_bits - 2); }

  NafMasks below_;
  Limb links_below_ = 0;
};

}  // namespace

std::span<const Limb> magnitude_limbs(const mpz_class& n) {
  return {mpz_limbs_read(n.get_mpz_t()), mpz_size(n.get_mpz_t())};
}

std::size_t naf_length(const mpz_class& n) {
  std::size_t words = 0;
  Limb top = 0;
  for_each_naf_word(n, [&](NafMasks word) {
    ++words;
    top = word.non_zero;
  });
  return words == 0 ? 0 : words * limb_bits - static_cast<std::size_t>(std::countl_zero(top)) - 1;
}

std::size_t weight(const mpz_class& n) { return naf_weight_vartime(magnitude_limbs(n)); }

std::size_t zeros(const mpz_class& n) { return naf_length(n) - weight(n); }

mpz_class count_optimal_forms(const mpz_class& n) {
  constexpr Limb room_for_a_step = Limb{1} << 39;
  FormCounter counter;
  Limb settled = 1;
  Limb pending = 1;
  mpz_class big_settled;  // zero while the counts fit a word
  mpz_class big_pending;
  for_each_naf_word(n, [&](NafMasks word) {
    const CountMatrix step = counter.read(word);
    if (std::max(settled, pending) < room_for_a_step) return step.apply(settled, pending);
    if (big_settled == 0) {
      big_settled = settled;
      big_pending = pending;
    }
    step.apply(big_settled, big_pending);
  });
  if (big_settled == 0) big_settled = settled;
  return big_settled;
}

}  // namespace sternmul
