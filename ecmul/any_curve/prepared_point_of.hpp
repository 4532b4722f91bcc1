// A prepared point of curve C behind the run-time interface.
#pragma once

#include "any_curve/conversions.hpp"

namespace sternmul::detail {

template <Curve C>
class PreparedPointOf final : public AnyPreparedPoint {
 public:
  PreparedPointOf(const Point<C>& point, Width width) : prepared_(point, width) {}

  [[nodiscard]] AnyPoint mul(const AnySecretScalar& k) const override {
    AnyPoint product;
    wiping_copies([&] { product = erased(with_sign(k, sternmul::mul(typed<C>(k), prepared_))); });
    return product;
  }

  [[nodiscard]] AnyPoint mul_vartime(const AnyPublicScalar& k) const override {
    return erased(sternmul::mul_vartime(typed<C>(k), prepared_));
  }

  [[nodiscard]] const PreparedPoint<C>& prepared() const { return prepared_; }

 private:
  PreparedPoint<C> prepared_;
};

template <class C>
const PreparedPoint<C>& typed(const AnyPreparedPoint& any) {
  const auto* own = dynamic_cast<const PreparedPointOf<C>*>(&any);
  if (own == nullptr) refuse("the point was prepared on another curve");
  return own->prepared();
}

}  // namespace sternmul::detail
