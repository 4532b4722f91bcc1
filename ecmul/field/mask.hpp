// Truth values that may be secret.
#pragma once

#include <type_traits>

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul::detail::STERNMUL_ISA {

/// The same word, of which the optimiser then knows nothing, so it cannot branch on its origin.
[[gnu::always_inline]] constexpr Limb opaque(Limb word) {
  if (!std::is_constant_evaluated()) asm("" : "+r"(word));
  return word;
}

/// A word of all ones (true) or all zeros (false).
class Mask {
 public:
  /// `bit` is 0 or 1.
  static constexpr Mask from_bit(Limb bit) { return Mask(opaque(0 - bit)); }
  static constexpr Mask none() { return Mask(0); }
  static constexpr Mask all() { return Mask(~Limb{0}); }

  constexpr Mask() = default;
  constexpr Limb word() const { return word_; }

  friend constexpr Mask operator&(Mask a, Mask b) { return Mask(a.word_ & b.word_); }
  friend constexpr Mask operator|(Mask a, Mask b) { return Mask(a.word_ | b.word_); }
  friend constexpr Mask operator^(Mask a, Mask b) { return Mask(a.word_ ^ b.word_); }
  friend constexpr Mask operator~(Mask a) { return Mask(~a.word_); }

 private:
  explicit constexpr Mask(Limb word) : word_(word) {}

  Limb word_ = 0;
};

constexpr Mask is_zero(Limb a) { return Mask::from_bit((~a & (a - 1)) >> (limb_bits - 1)); }

constexpr Mask equal(Limb a, Limb b) { return is_zero(a ^ b); }

constexpr Limb select(Mask mask, Limb if_set, Limb if_clear) {
  return if_clear ^ (mask.word() & (if_set ^ if_clear));
}

/// For masks that are public.
constexpr bool any_vartime(Mask mask) { return opaque(mask.word()) != 0; }

}  // namespace sternmul::detail::STERNMUL_ISA
