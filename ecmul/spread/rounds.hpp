// A round: up to eight products at once, each of two small linear combinations of the lanes.
//
// Written by hand, a round is a tangle of permutations and overflow bounds. So a formula is instead
// a constant list of products, and the compiler derives both. group.hpp says what rounds are for.
//
// With x = lane(0) and y = lane(1), take the list {x * y, (x + y) * (x - y)} on the lanes 3 and 5.
// It has four different operands. `mix` forms them as a sum of permuted and scaled copies of the
// input, and `multiply` permutes them into a left and a right factor:
//
//     first copy     3     5     3     3
//     second copy                5     5     times 1 and -1
//     operands       3     5     8    -2
//     left           3     8
//     right          5    -2
//     products      15   -16
//
// The coefficients also give the bounds. If the inputs are in [0, 2 p], these operands are in
// [-2 p, 4 p], and their type says so. It decides whether they are reduced before the product.
//
// A round costs one vector product, one carry, and a permutation for each copy and each factor.
#pragma once

#include "lanes/fp2_products.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A linear combination of the lanes: the sum over i of lane i times coefficients[i].
struct Combination {
  std::array<int, 8> coefficients{};

  friend constexpr bool operator==(const Combination&, const Combination&) = default;
  friend constexpr Combination operator+(Combination a, const Combination& b) {
    for (std::size_t i = 0; i < 8; ++i) a.coefficients[i] += b.coefficients[i];
    return a;
  }
  friend constexpr Combination operator*(int factor, Combination a) {
    for (int& coefficient : a.coefficients) coefficient *= factor;
    return a;
  }
  friend constexpr Combination operator-(const Combination& a, const Combination& b) {
    return a + -1 * b;
  }
};

constexpr Combination lane(std::size_t i) {
  Combination combination;
  combination.coefficients[i] = 1;
  return combination;
}

/// A combination for each lane. A lane whose combination is left out gets a value that means
/// nothing.
using Combinations = std::array<Combination, 8>;

struct CombinationProduct {
  Combination left, right;
};

constexpr CombinationProduct operator*(const Combination& left, const Combination& right) {
  return {left, right};
}

/// How to evaluate combinations: as a sum of permuted and scaled copies of the input.
struct Mixture {
  struct Term {
    Natural<8> from{0, 1, 2, 3, 4, 5, 6, 7};
    Natural<8> factors{};
    /// The lanes whose factor is not zero, and whether all those factors are one.
    std::uint8_t used = 0;
    bool is_plain = true;
    bool moves = false;
  };

  std::array<Term, 8> terms{};
  std::size_t size = 0;
  /// The largest sums of a combination's positive and of its negative coefficients.
  std::size_t positive = 0;
  std::size_t negative = 0;

  constexpr explicit Mixture(const Combinations& combinations) {
    for (std::size_t to = 0; to < 8; ++to) {
      std::size_t count = 0;
      std::array<std::size_t, 2> sums{};
      // Ones come first, so that the first term seldom needs a multiplication.
      for (const bool ones : {true, false}) {
        for (std::size_t from = 0; from < 8; ++from) {
          const int factor = combinations[to].coefficients[from];
          if (factor == 0 || (factor == 1) != ones) continue;
          Term& term = terms[count++];
          term.from[to] = from;
          term.moves = term.moves || from != to;
          term.factors[to] = static_cast<Limb>(factor);
          term.used = static_cast<std::uint8_t>(term.used | 1U << to);
          term.is_plain = term.is_plain && ones;
          sums[factor > 0 ? 0 : 1] += static_cast<std::size_t>(factor > 0 ? factor : -factor);
        }
      }
      size = std::max(size, count);
      positive = std::max(positive, sums[0]);
      negative = std::max(negative, sums[1]);
    }
  }
};

/// Lane i gets the value of List[i].
template <const Combinations& List, class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto mix(const Unreduced<M, Below, Above>& a) {
  static constexpr Mixture mixture(List);
  using Result = Unreduced<M, mixture.positive * Below + mixture.negative * Above,
                           mixture.positive * Above + mixture.negative * Below>;
  return limb_by_limb<Result>([&](std::size_t i) STERNMUL_LAMBDA {
    Lanes sum{0};
    STERNMUL_UNROLL
    for (std::size_t t = 0; t < mixture.size; ++t) {
      const Mixture::Term& term = mixture.terms[t];
      const Lanes moved = term.moves ? permute(a.limbs[i], Lanes{term.from}) : a.limbs[i];
      if (term.is_plain) {
        sum = t == 0 ? moved : add_where(LaneMask(term.used), sum, moved);
      } else {
        sum = sum + moved * Lanes{term.factors};
      }
    }
    return sum;
  });
}

template <const Combinations& List, class T, int Beta>
STERNMUL_INLINE auto mix(const Fp2<T, Beta>& a) {
  return Fp2<decltype(mix<List>(a.c0)), Beta>{mix<List>(a.c0), mix<List>(a.c1)};
}

/// The different operands of a list of products, at most eight, and which two each product takes.
/// They share one vector, so that one carry serves both factors.
template <const auto& Products>
struct Operands {
  struct Plan {
    Combinations combinations{};
    Natural<8> left{};
    Natural<8> right{};
  };

  static constexpr Plan plan = [] {
    Plan found;
    std::size_t count = 0;
    const auto place = [&](const Combination& combination) {
      std::size_t i = 0;
      while (i < count && found.combinations[i] != combination) ++i;
      if (i == count) found.combinations.at(count++) = combination;
      return i;
    };
    for (std::size_t i = 0; i < Products.size(); ++i) {
      found.left[i] = place(Products[i].left);
      found.right[i] = place(Products[i].right);
    }
    return found;
  }();
  static constexpr Combinations combinations = plan.combinations;
};

/// A round waits for the one before it, and a call would add to the wait.
template <class A, class B>
STERNMUL_INLINE auto inlined_product(const A& a, const B& b) {
  if constexpr (is_fp2<A> || !Lanes::is_vector) {
    return a * b;
  } else {
    using M = typename A::Modulus;
    return Unreduced<M, 0, 2>{LaneRadix<M>::multiply(operand(a), operand(b))};
  }
}

/// Lane i gets the value of Products[i]. The other lanes get values that mean nothing.
template <const auto& Products, class Value>
STERNMUL_INLINE auto multiply(const Value& a) {
  using Plan = Operands<Products>;
  const auto operands = as_operand(mix<Plan::combinations>(a));
  return inlined_product(permuted(operands, Lanes{Plan::plan.left}),
                         permuted(operands, Lanes{Plan::plan.right}));
}

/// A different constant in each lane.
template <class M>
constexpr Field52<M> lane_constants(const std::array<Natural<M::value.size()>, 8>& values) {
  std::array<Natural<8>, LaneRadix<M>::size> columns{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto limbs = Field52<M>::constant_limbs(values[i]);
    for (std::size_t j = 0; j < limbs.size(); ++j) columns[j][i] = limbs[j];
  }
  typename LaneRadix<M>::Value value{};
  for (std::size_t j = 0; j < value.size(); ++j) value[j] = Lanes{columns[j]};
  return Field52<M>::of(value);
}

/// A different coordinate of C in each lane.
template <class C>
constexpr auto coordinate_constants(const std::array<CoordinateLimbs<C>, 8>& values) {
  const auto part = [&](std::size_t index) {
    std::array<Natural<C::p.size()>, 8> parts{};
    for (std::size_t i = 0; i < parts.size(); ++i)
      parts[i] = stretch_of<C::p.size()>(values[i], index);
    return lane_constants<LanePrimeOf<C>>(parts);
  };
  if constexpr (C::degree == 1) {
    return part(0);
  } else {
    return Extended<C, Field52<LanePrimeOf<C>>>{part(0), part(1)};
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
