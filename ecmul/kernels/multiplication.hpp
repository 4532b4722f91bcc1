// The table of multiplication kernels that follows from a back end's traits.
#pragma once

#include "kernels/backend_traits.hpp"
#include "kernels/fixed_base.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class BatchCodec {
  using C = typename Traits::Curve;
  using VectorCodec = CodecOver<C, typename Traits::VectorGroup::Coordinate>;

  static void decode_singly(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    Traits::basics().decode(encodings, points, statuses);
  }

  static void encode_singly(In<Point<C>> points, Compression compression,
                            Out<EncodedPoint<C>> encodings) {
    Traits::basics().encode(points, compression, encodings);
  }

 public:
  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    vectors_then_singles<Traits, VectorCodec::decode, decode_singly>(encodings, points, statuses);
  }

  static void encode(In<Point<C>> points, Compression compression, Out<EncodedPoint<C>> encodings) {
    // The other encodings take no arithmetic.
    if constexpr (C::form == CurveForm::ristretto) {
      vectors_then_singles<Traits, VectorCodec::encode, encode_singly>(points, compression,
                                                                       encodings);
    } else {
      encode_singly(points, compression, encodings);
    }
  }
};

template <class Traits>
class Multiplication {
  using C = typename Traits::Curve;
  using Single = VariableBase<typename Traits::SingleGroup>;
  using Vector = VariableBase<typename Traits::VectorGroup>;
  using Fixed = FixedBase<typename Traits::FixedBaseGroup>;
  using Windows = FixedWindow<typename Traits::FixedBaseGroup>;

  static Point<C> multi_mul(In<SecretScalar<C>> scalars, In<Point<C>> points) {
    // Single terms share their doublings, so it takes more of them to pay for a vector.
    return points.size() > Traits::thresholds.vector ? Vector::straus(scalars, points)
                                                     : Single::straus(scalars, points);
  }

  static Point<C> multi_mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    constexpr Thresholds from = Traits::thresholds;
    if constexpr (!ShortWeierstrass<C>) {
      if (points.size() >= from.buckets) return Vector::buckets_vartime(scalars, points);
    }
    if constexpr (from.straus < from.buckets) {
      if (points.size() >= from.straus) return Vector::straus_vartime(scalars, points);
    }
    return Single::straus_vartime(scalars, points);
  }

 public:
  static constexpr Kernels<C> kernels{
      .backend = Traits::backend,
      .secret_stack_bytes = Traits::secret_stack_bytes,
      .decode = BatchCodec<Traits>::decode,
      .encode = BatchCodec<Traits>::encode,
      .mul = vectors_then_singles<Traits, Vector::mul, Single::mul>,
      .mul_vartime = vectors_then_singles<Traits, Vector::mul_vartime, Single::mul_vartime>,
      .mul_each_vartime =
          vectors_then_singles<Traits, Vector::mul_each_vartime, Single::mul_each_vartime>,
      .mul_add_vartime = Single::mul_add_vartime,
      .multi_mul = multi_mul,
      .multi_mul_vartime = multi_mul_vartime,
      .run_chain_vartime =
          vectors_then_singles<Traits, Vector::run_chain_vartime, Single::run_chain_vartime>,
      .evaluate_vartime = Single::evaluate_vartime,
      .window_blocks = Windows::blocks,
      .build_windows = Windows::build,
      .generator_windows = Windows::of_generator,
      .mul_fixed_base = Fixed::mul,
      .mul_fixed_base_vartime = Fixed::mul_vartime,
      .mul_add_fixed_base = Fixed::mul_add,
      .mul_add_fixed_base_vartime = Fixed::mul_add_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
