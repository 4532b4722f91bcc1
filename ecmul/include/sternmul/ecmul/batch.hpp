// Many operations in one call, four or eight at a time where the processor can. Name the curve:
// `batch_mul<P256>(scalars, points, products)`.
//
// Any count works, zero included. Item i gets exactly the result of the single call, whatever its
// neighbours hold. Spans of different lengths throw std::invalid_argument before anything is
// written. `products` may be the same span as `points`; other overlaps are not allowed.
#pragma once

#include <sternmul/ecmul/detail/shares.hpp>
#include <sternmul/ecmul/ecdh.hpp>
#include <sternmul/ecmul/ecdsa.hpp>
#include <sternmul/ecmul/ed25519.hpp>

namespace sternmul {
namespace detail {

/// Checks that the spans are equally long, and gives each thread's part of them to `job`.
template <class Job, class First, class... Rest>
void run_batch(Threads threads, const Job& job, First first, Rest... rest) {
  if (((rest.size() != first.size()) || ...)) refuse("the spans of a batch differ in length");
  share_out(first.size(), threads, [&](Share share) { job(share.of(first), share.of(rest)...); });
}

/// Keeps a job's locals below its caller's frame, where the wiping starts.
template <class Job, class... Spans>
[[gnu::noinline]] void run_below(const Job& job, Spans... spans) {
  job(spans...);
}

/// As `run_batch`, and each thread then wipes its stack.
template <class C, class Job, class... Spans>
void run_secret_batch(Threads threads, const Job& job, Spans... spans) {
  const auto wiping_job = [&](auto first, auto... rest) {
    // The stated bound also has room for the frames above this one.
    const StackWiper wiper(first.size() > 1 ? batch_stack_bytes<C> - 4096
                                            : kernels<C>().secret_stack_bytes);
    run_below(job, first, rest...);
  };
  run_batch(threads, wiping_job, spans...);
}

}  // namespace detail

/// An encoding that is refused gives its cause, and the identity.
template <Curve C>
void batch_decode(std::span<const ByteSpan> encodings, std::span<Point<C>> points,
                  std::span<Status> statuses, Threads threads = {}) {
  detail::run_batch(threads, detail::kernels<C>().decode, encodings, points, statuses);
}

template <Curve C>
void batch_encode(std::span<const Point<C>> points, std::span<EncodedPoint<C>> encodings,
                  Compression compression = Compression::uncompressed, Threads threads = {}) {
  const auto job = [&](auto in, auto out) { detail::kernels<C>().encode(in, compression, out); };
  if constexpr (!Weierstrass<C>) {
    detail::run_secret_batch<C>(threads, job, points, encodings);
  } else {
    detail::run_batch(threads, job, points, encodings);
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
  const auto job = [&](auto in, auto out) { kernels.mul_comb(in, kernels.generator_comb(), out); };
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

template <Curve C>
void batch_mul_base_vartime(std::span<const PublicScalar<C>> scalars, std::span<Point<C>> products,
                            Threads threads = {}) {
  const auto& kernels = detail::kernels<C>();
  const auto job = [&](auto in, auto out) {
    kernels.mul_comb_vartime(in, kernels.generator_comb(), out);
  };
  detail::run_batch(threads, job, scalars, products);
}

/// An item that fails gives its cause, and a secret of zeros.
template <Weierstrass C>
void batch_ecdh(std::span<const SecretScalar<C>> keys, std::span<const Point<C>> peers,
                std::span<SharedSecret<C>> secrets, std::span<Status> statuses,
                Threads threads = {}) {
  const auto job = [](auto own_keys, auto own_peers, auto own_secrets, auto own_statuses) {
    std::array<Point<C>, 64> shared;
    for (std::size_t first = 0; first < own_keys.size(); first += shared.size()) {
      const detail::Share run{0, first, std::min(shared.size(), own_keys.size() - first)};
      detail::kernels<C>().mul(run.of(own_keys), run.of(own_peers), {shared.data(), run.size});
      for (std::size_t i = 0; i < run.size; ++i) {
        own_statuses[first + i] = detail::take_shared_secret(shared[i], own_secrets[first + i]);
      }
    }
  };
  detail::run_secret_batch<C>(threads, job, keys, peers, secrets, statuses);
}

/// Each claim is verified on its own: no random linear combination stands in for that.
template <Weierstrass C>
void batch_ecdsa_verify_vartime(std::span<const EcdsaClaim<C>> claims, std::span<Verdict> verdicts,
                                Threads threads = {}) {
  detail::run_batch(threads, detail::kernels<C>().ecdsa_vartime, claims, verdicts);
}

inline void batch_ed25519_verify_vartime(std::span<const Ed25519Claim> claims,
                                         std::span<Verdict> verdicts, Ed25519Rules rules,
                                         Threads threads = {}) {
  const auto job = [&](auto in, auto out) {
    detail::kernels<Edwards25519>().ed25519_vartime(in, rules, out);
  };
  detail::run_batch(threads, job, claims, verdicts);
}

/// The sum of scalars[i] times points[i]. It allocates memory linear in the count.
template <Curve C>
Point<C> multi_mul_vartime(std::span<const PublicScalar<C>> scalars,
                           std::span<const Point<C>> points, Threads threads = {}) {
  if (scalars.size() != points.size()) detail::refuse("each point of a sum needs one scalar");
  std::vector<Point<C>> sums(detail::share_count(points.size(), threads));
  detail::share_out(points.size(), threads, [&](detail::Share share) {
    sums[share.index] = detail::kernels<C>().multi_mul_vartime(share.of(scalars), share.of(points));
  });
  for (std::size_t i = 1; i < sums.size(); ++i) sums[0] = sums[0] + sums[i];
  return sums[0];
}

}  // namespace sternmul
