// Many operations in one call, on four or eight lanes where the processor has them and they pay.
// Name the curve: `batch_mul<P256>(scalars, points, products)`.
//
// Any count works, zero included. Item i gets exactly the result of the single call, whatever its
// neighbours hold. Spans of different lengths throw std::invalid_argument before anything is
// written. `products` may be the same span as `points`; other overlaps are not allowed.
// The batches in the protocols' headers follow the same rules.
#pragma once

#include <sternmul/ecmul/bip340.hpp>
#include <sternmul/ecmul/detail/run_batch.hpp>
#include <sternmul/ecmul/ecdh.hpp>
#include <sternmul/ecmul/ecdsa.hpp>
#include <sternmul/ecmul/ed25519.hpp>
#include <sternmul/ecmul/sums.hpp>

namespace sternmul {

/// An encoding that is refused gives its cause, and the identity.
template <Curve C>
void batch_decode(std::span<const ByteSpan> encodings, std::span<Point<C>> points,
                  std::span<Status> statuses, Threads threads = {}) {
  const auto job = [](auto in, auto out, auto causes) {
    detail::kernels<C>().decode(in, out, causes);
    if constexpr (PairingGroup<C>) {
      detail::table<detail::SubgroupKernels<C>>().refuse_outsiders_vartime(out, causes);
    }
  };
  detail::run_batch(threads, job, encodings, points, statuses);
}

/// For a file of points that you trust. They are checked against the curve's equation alone.
/// One outside the subgroup has meaningless products, and they give away a secret scalar.
template <PairingGroup C>
void batch_decode_without_subgroup_check(std::span<const ByteSpan> encodings,
                                         std::span<Point<C>> points, std::span<Status> statuses,
                                         Threads threads = {}) {
  detail::run_batch(threads, detail::kernels<C>().decode, encodings, points, statuses);
}

template <Curve C>
void batch_encode(std::span<const Point<C>> points, std::span<EncodedPoint<C>> encodings,
                  Compression compression = Compression::uncompressed, Threads threads = {}) {
  const auto job = [&](auto in, auto out) { detail::kernels<C>().encode(in, compression, out); };
  if constexpr (C::form == CurveForm::ristretto) {
    detail::run_secret_batch<C>(threads, job, points, encodings);
  } else {
    const auto wiping_job = [&](auto in, auto out) {
      const detail::StackWiper wiper(detail::inspection_stack_bytes<C>);
      job(in, out);
    };
    detail::run_batch(threads, wiping_job, points, encodings);
  }
}

/// scalars[i] times points[i], in constant time.
template <Curve C>
void batch_mul(std::span<const SecretScalar<C>> scalars, std::span<const Point<C>> points,
               std::span<Point<C>> products, Threads threads = {}) {
  detail::run_secret_batch<C>(threads, detail::kernels<C>().mul, scalars, points, products);
}

/// scalars[i] times the generator, in constant time.
template <Curve C>
void batch_mul_base(std::span<const SecretScalar<C>> scalars, std::span<Point<C>> products,
                    Threads threads = {}) {
  const auto& kernels = detail::kernels<C>();
  const auto job = [&](auto in, auto out) {
    kernels.mul_fixed_base(in, kernels.generator_windows(), out);
  };
  detail::run_secret_batch<C>(threads, job, scalars, products);
}

template <Curve C>
void batch_mul_vartime(std::span<const PublicScalar<C>> scalars, std::span<const Point<C>> points,
                       std::span<Point<C>> products, Threads threads = {}) {
  detail::run_batch(threads, detail::kernels<C>().mul_vartime, scalars, points, products);
}

/// One scalar times each point. All lanes follow the scalar's own chain.
template <Curve C>
void batch_mul_vartime(const PublicScalar<C>& scalar, std::span<const Point<C>> points,
                       std::span<Point<C>> products, Threads threads = {}) {
  const auto job = [&](auto in, auto out) {
    detail::kernels<C>().mul_each_vartime(scalar, in, out);
  };
  detail::run_batch(threads, job, points, products);
}

/// The chain's integer times each point. All lanes follow its steps. It allocates their
/// temporaries.
template <Curve C>
void batch_run_chain_vartime(const AdditionChain& chain, std::span<const Point<C>> points,
                             std::span<Point<C>> products, Threads threads = {}) {
  const auto job = [&](auto in, auto out) {
    detail::kernels<C>().run_chain_vartime(detail::slots_of(chain), in, out);
  };
  detail::run_batch(threads, job, points, products);
}

template <Curve C>
void batch_mul_base_vartime(std::span<const PublicScalar<C>> scalars, std::span<Point<C>> products,
                            Threads threads = {}) {
  const auto& kernels = detail::kernels<C>();
  const auto job = [&](auto in, auto out) {
    kernels.mul_fixed_base_vartime(in, kernels.generator_windows(), out);
  };
  detail::run_batch(threads, job, scalars, products);
}

}  // namespace sternmul
