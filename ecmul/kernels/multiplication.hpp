// The table of multiplication kernels that follows from a design.
#pragma once

#include "kernels/design.hpp"
#include "kernels/fixed_base.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Design>
class BatchCodec {
  using C = typename Design::Curve;
  using VectorCodec = CodecOver<C, typename Design::Wide::Coordinate>;

  static void decode_singly(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    Design::basics().decode(encodings, points, statuses);
  }

  static void encode_singly(In<Point<C>> points, Compression compression,
                            Out<EncodedPoint<C>> encodings) {
    Design::basics().encode(points, compression, encodings);
  }

 public:
  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    divided<Design, VectorCodec::decode, decode_singly>(encodings, points, statuses);
  }

  static void encode(In<Point<C>> points, Compression compression, Out<EncodedPoint<C>> encodings) {
    // The other encodings take no arithmetic.
    if constexpr (C::form == CurveForm::ristretto) {
      divided<Design, VectorCodec::encode, encode_singly>(points, compression, encodings);
    } else {
      encode_singly(points, compression, encodings);
    }
  }
};

template <class Design>
class Multiplication {
  using C = typename Design::Curve;
  using Single = VariableBase<typename Design::Single>;
  using Wide = VariableBase<typename Design::Wide>;
  using Fixed = FixedBase<typename Design::Combed>;
  using Combs = CombTable<typename Design::Combed>;

  static Point<C> multi_mul(In<SecretScalar<C>> scalars, In<Point<C>> points) {
    // Single terms share their doublings, so it takes more of them to pay for a vector.
    return points.size() > Design::thresholds.vector ? Wide::straus(scalars, points)
                                                     : Single::straus(scalars, points);
  }

  static Point<C> multi_mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    constexpr Thresholds from = Design::thresholds;
    if constexpr (!Chordal<C>) {
      if (points.size() >= from.buckets) return Wide::buckets_vartime(scalars, points);
    }
    if constexpr (from.straus < from.buckets) {
      if (points.size() >= from.straus) return Wide::straus_vartime(scalars, points);
    }
    return Single::straus_vartime(scalars, points);
  }

 public:
  static constexpr Kernels<C> kernels{
      .backend = Design::backend,
      .secret_stack_bytes = Design::secret_stack_bytes,
      .decode = BatchCodec<Design>::decode,
      .encode = BatchCodec<Design>::encode,
      .mul = divided<Design, Wide::mul, Single::mul>,
      .mul_vartime = divided<Design, Wide::mul_vartime, Single::mul_vartime>,
      .mul_each_vartime = divided<Design, Wide::mul_each_vartime, Single::mul_each_vartime>,
      .mul_add_vartime = Single::mul_add_vartime,
      .multi_mul = multi_mul,
      .multi_mul_vartime = multi_mul_vartime,
      .run_chain_vartime = divided<Design, Wide::run_chain_vartime, Single::run_chain_vartime>,
      .evaluate_vartime = Single::evaluate_vartime,
      .comb_blocks = Combs::blocks,
      .build_comb = Combs::build,
      .generator_comb = Combs::of_generator,
      .mul_comb = Fixed::mul,
      .mul_comb_vartime = Fixed::mul_vartime,
      .mul_add_comb = Fixed::mul_add,
      .mul_add_comb_vartime = Fixed::mul_add_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
