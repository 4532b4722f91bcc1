// Whether a point of a pairing-friendly curve is in the group of order n: it is exactly if the
// endomorphism acts on it as it does there. The tests are Scott's for BLS12 (ePrint 2021/1130), as
// El Housni, Guillevic and Piellard prove them (2022/352), and that of Dai, Lin, Zhao and Zhou for
// BN (2022/348).
#pragma once

#include "kernels/backend_traits.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
struct SeedMagnitude {
  static constexpr auto value = C::seed.magnitude;
  static constexpr std::string_view chain = C::seed_chain;
};

template <CurveGroup G>
class SubgroupTest {
  using C = typename G::Curve;
  using F = typename G::Coordinate;
  using Element = typename G::Element;

 public:
  static void refuse_outsiders_vartime(Out<Point<C>> points, Out<Status> statuses) {
    for_each_run<typename G::Word>(points.size(), [&](Run run) {
      const Affine<F> affine = load_coordinates<F, C>(points, run);
      const Base<G> base = Base<G>::of(affine);
      const auto inside = to_bit<typename G::Word>(holds(base.addend, affine));
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        if (!base.is_finite(lane) || lane_of(inside, lane) != 0) continue;
        points[run.first + lane] = {};
        statuses[run.first + lane] = Status::not_in_subgroup;
      }
    });
  }

 private:
  /// With z the seed and f the endomorphism.
  static typename G::Mask holds(const typename G::Addend& p, const Affine<F>& affine) {
    const Element q = times_magnitude(G::lift(p), &p);
    if constexpr (C::family == PairingFamily::bn) {
      // P = (2 f^3 - f^2 - f - 1) z P. Only for these seeds does that hold outside the group too.
      static_assert(residue_of(seed_of<C>, Natural<1>{21961})[0] != 5422);
      Element sum = q;
      G::twice(sum);
      for (int i = 0; i < 3; ++i) {
        sum = G::endomorphism(sum);
        G::add(sum, G::negated(q), Timing::variable);
      }
      return equals(sum, C::seed.is_negative, affine);
    } else if constexpr (C::degree == 1) {
      return equals(times_magnitude(q), true, endomorphism_of<C>(affine.x, affine.y));
    } else {
      return equals(q, C::seed.is_negative, endomorphism_of<C>(affine.x, affine.y));
    }
  }

  /// Complete formulas fail only at points of even order, and then leave z zero for good.
  static typename G::Mask equals(const Element& sum, bool is_negated, const Affine<F>& affine) {
    const Fraction<F> p = G::fraction(sum);
    const F y = product(affine.y, p.z);
    return ~is_zero(p.z) & is_zero(F(product(affine.x, p.z) - p.x)) &
           is_zero(is_negated ? F(y + p.y) : F(y - p.y));
  }

  /// Adds the base of a chain in the form of an addend, if it has one. That is cheaper.
  struct SeedGroup {
    const Element* base;
    const typename G::Addend* addend;

    static void twice(Element& sum) { G::twice(sum); }
    void add(Element& sum, const Element& term) const {
      is_addend(term) ? ChainGroup<G>::add(sum, *addend) : ChainGroup<G>::add(sum, term);
    }
    void subtract(Element& sum, const Element& term) const {
      is_addend(term) ? ChainGroup<G>::subtract(sum, *addend) : ChainGroup<G>::subtract(sum, term);
    }
    [[nodiscard]] bool is_addend(const Element& term) const {
      return &term == base && addend != nullptr;
    }
  };

  /// `addend` is p or null.
  [[gnu::noinline]] static Element times_magnitude(const Element& p,
                                                   const typename G::Addend* addend = nullptr) {
    constexpr const auto& chain = chain_for<SeedMagnitude<C>>();
    std::array<Element, chain.slots> slots;
    slots[0] = p;
    SeedGroup group{slots.data(), addend};
    return run_slot_steps(group, chain.steps, slots.data());
  }
};

template <class Traits, class C = typename Traits::Curve>
inline constexpr SubgroupKernels<C> subgroup_kernels = [] {
  if constexpr (C::family == PairingFamily::bn && C::degree == 1) {
    // The group is the whole curve.
    return SubgroupKernels<C>{[](Out<Point<C>>, Out<Status>) {}};
  } else {
    return SubgroupKernels<C>{
        vectors_then_singles<Traits,
                             SubgroupTest<typename Traits::VectorGroup>::refuse_outsiders_vartime,
                             SubgroupTest<typename Traits::SingleGroup>::refuse_outsiders_vartime>};
  }
}();

}  // namespace sternmul::detail::STERNMUL_ISA
