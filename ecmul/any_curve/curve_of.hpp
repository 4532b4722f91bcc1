// Curve C behind the run-time interface.
#pragma once

#include <sternmul/ecmul/pairing_group.hpp>

#include "any_curve/prepared_point_of.hpp"
#include "any_curve/protocol_list.hpp"
#include "any_curve/terms_of.hpp"

namespace sternmul::detail {

template <Curve C>
constexpr std::size_t compressed_size() {
  if constexpr (PairingGroup<C>) {
    if (C::family == PairingFamily::bn) return EncodedPoint<C>::max_size;
  }
  return coordinate_bytes<C> + (Weierstrass<C> ? 1 : 0);
}

template <Curve C>
constexpr CurveFacts facts_of() {
  CurveFacts facts{.names = C::names,
                   .form = C::form,
                   .cofactor = C::cofactor,
                   .field_bytes = field_bytes<C>,
                   .coordinate_bytes = coordinate_bytes<C>,
                   .order_bytes = order_bytes<C>,
                   .order_bits = order_bits<C>,
                   .compressed_size = compressed_size<C>(),
                   .uncompressed_size = EncodedPoint<C>::max_size,
                   .p = C::p,
                   .a = {},
                   .b = {},
                   .n = C::n,
                   .generator = erased(Point<C>::generator()),
                   .protocols = protocols_of<C>};
  if constexpr (ShortWeierstrass<C>) {
    facts.a = C::a;
    facts.b = C::b;
  }
  return facts;
}

template <Curve C>
class CurveOf final : public AnyCurve {
  using Points = WipedArray<Point<C>>;

 public:
  constexpr CurveOf() : AnyCurve(facts_of<C>()) {}

  [[nodiscard]] Backend backend() const override { return kernels<C>().backend; }

  void decode_with(SubgroupCheck check, In<ByteSpan> encodings, Out<AnyPoint> points,
                   Out<Status> statuses, Threads threads) const override {
    const Points own(points.size());
    batch_decode_with<C>(check, encodings, own.items(), statuses, threads);
    store(own, points);
  }

  void encode(In<AnyPoint> points, Out<AnyEncoding> encodings, Compression compression,
              Threads threads) const override {
    wiping_copies([&] {
      const WipedArray<EncodedPoint<C>> own(encodings.size());
      batch_encode<C>(typed_array<C>(points, points.size()).items(), own.items(), compression,
                      threads);
      for (std::size_t i = 0; i < encodings.size(); ++i) {
        encodings[i].size = own[i].bytes().size();
        std::ranges::copy(own[i].bytes(), encodings[i].buffer.begin());
      }
    });
  }

  [[nodiscard]] bool is_identity(const AnyPoint& point) const override {
    return typed_array<C>(one(point), 1)[0].is_identity();
  }

  [[nodiscard]] bool in_prime_order_subgroup_vartime(const AnyPoint& point) const override {
    return sternmul::in_prime_order_subgroup_vartime(typed<C>(point));
  }

  [[nodiscard]] AnyPoint negate(const AnyPoint& point) const override {
    AnyPoint negated;
    wiping_copies([&] { negated = erased(-typed<C>(point)); });
    return negated;
  }

  [[nodiscard]] AnyPoint add(In<AnyPoint> points) const override {
    AnyPoint total;
    wiping_copies([&] {
      PointSum<C> sum;
      for (const AnyPoint& point : points) sum += typed<C>(point);
      total = erased(sum.point());
    });
    return total;
  }

  void mul(In<AnySecretScalar> scalars, In<AnyPoint> points, Out<AnyPoint> products,
           Threads threads) const override {
    wiping_copies([&] {
      const Points own = typed_array<C>(points, products.size());
      batch_mul<C>(typed_array<C>(scalars, products.size()).items(), own.items(), own.items(),
                   threads);
      store_signed(scalars, own, products);
    });
  }

  void mul_base(In<AnySecretScalar> scalars, Out<AnyPoint> products,
                Threads threads) const override {
    wiping_copies([&] {
      const Points own(products.size());
      batch_mul_base<C>(typed_array<C>(scalars, products.size()).items(), own.items(), threads);
      store_signed(scalars, own, products);
    });
  }

  void mul_vartime(In<AnyPublicScalar> scalars, In<AnyPoint> points, Out<AnyPoint> products,
                   Threads threads) const override {
    const Points own = typed_array<C>(points, products.size());
    if (scalars.size() == 1) {
      batch_mul_vartime<C>(typed<C>(scalars[0]), own.items(), own.items(), threads);
    } else {
      batch_mul_vartime<C>(typed_array<C>(scalars, products.size()).items(), own.items(),
                           own.items(), threads);
    }
    store(own, products);
  }

  void mul_base_vartime(In<AnyPublicScalar> scalars, Out<AnyPoint> products,
                        Threads threads) const override {
    const Points own(products.size());
    batch_mul_base_vartime<C>(typed_array<C>(scalars, products.size()).items(), own.items(),
                              threads);
    store(own, products);
  }

  [[nodiscard]] AnyPoint mul_add_vartime(const AnyPublicScalar& u, const AnyPublicScalar& v,
                                         const AnyPoint& q) const override {
    return erased(sternmul::mul_add_vartime(typed<C>(u), typed<C>(v), typed<C>(q)));
  }

  [[nodiscard]] AnyPoint multi_mul_vartime(In<AnyPublicScalar> scalars, In<AnyPoint> points,
                                           Threads threads) const override {
    return erased(sternmul::multi_mul_vartime<C>(typed_array<C>(scalars, points.size()).items(),
                                                 typed_array<C>(points, points.size()).items(),
                                                 threads));
  }

  void run_chain_vartime(const AdditionChain& chain, In<AnyPoint> points, Out<AnyPoint> products,
                         Threads threads) const override {
    const Points own = typed_array<C>(points, products.size());
    batch_run_chain_vartime<C>(chain, own.items(), own.items(), threads);
    store(own, products);
  }

  [[nodiscard]] Evaluation<AnyPoint> evaluate_chain_vartime(In<Digit> form,
                                                            const AnyPoint& point) const override {
    const auto [value, cost] = sternmul::evaluate_chain_vartime(form, typed<C>(point));
    return {erased(value), cost};
  }

  [[nodiscard]] std::unique_ptr<AnyPreparedPoint> prepare(
      const AnyPoint& point, std::optional<Width> width) const override {
    return std::make_unique<PreparedPointOf<C>>(typed<C>(point),
                                                width.value_or(PreparedPoint<C>::default_width));
  }

  [[nodiscard]] std::size_t table_bytes(std::optional<Width> width) const override {
    return PreparedPoint<C>::table_bytes(width.value_or(PreparedPoint<C>::default_width));
  }

  [[nodiscard]] std::unique_ptr<AnyTerms> new_terms() const override {
    return std::make_unique<TermsOf<C>>();
  }

  [[nodiscard]] std::size_t least_bases_bytes([[maybe_unused]] std::size_t points) const override {
    if constexpr (ShortWeierstrass<C>) return PreparedBases<C>::least_bytes(points);
    refuse(no_bases);
  }

 private:
  static void store(const Points& own, Out<AnyPoint> points) {
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = erased(own[i]);
  }

  static void store_signed(In<AnySecretScalar> scalars, const Points& own, Out<AnyPoint> products) {
    for (std::size_t i = 0; i < products.size(); ++i) {
      products[i] = erased(with_sign(item_or_only(scalars, i), own[i]));
    }
  }
};

}  // namespace sternmul::detail
