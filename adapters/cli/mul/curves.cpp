// Our own curves. The only file of the command that is compiled for each of them.
#include <sternmul/ecmul/ecmul.hpp>

#include "frame/errors.hpp"
#include "mul/peers.hpp"

namespace sternmul::cli {
namespace {

template <Curve C>
mpz_class group_order() {
  mpz_class n;
  mpz_import(n.get_mpz_t(), C::n.size(), -1, sizeof(Limb), 0, 0, C::n.data());
  return n * C::cofactor;
}

template <Curve C>
PublicScalar<C> public_scalar(const mpz_class& k) {
  const auto magnitude = PublicScalar<C>::from_bytes(magnitude_bytes(k));
  return k < 0 ? -magnitude : magnitude;
}

/// SecretScalar negates modulo n, which would be wrong for an Edwards point of order 8 n.
template <Curve C>
SecretScalar<C> secret_scalar(const mpz_class& k) {
  return SecretScalar<C>::from_bytes(
      magnitude_bytes(k < 0 ? residue(k, group_order<C>()) : k, order_bytes<C>));
}

/// The places of the tasks, those on the generator first.
struct TaskOrder {
  explicit TaskOrder(std::span<const Task> tasks) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) places.push_back(i);
    }
    on_generator = places.size();
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) continue;
      places.push_back(i);
      encodings.emplace_back(tasks[i].point);
    }
  }

  std::vector<std::size_t> places;
  std::size_t on_generator;
  /// Of the other tasks' points.
  std::vector<ByteSpan> encodings;
};

/// Decodes the points, has `multiply` replace them with the products, and encodes those.
template <Curve C, class Multiply>
void on_points(std::span<const Task> tasks, std::span<Product> products, const Multiply& multiply) {
  const TaskOrder order(tasks);
  std::vector<Point<C>> points(tasks.size(), Point<C>::generator());
  std::vector<Status> statuses(tasks.size(), Status::ok);
  batch_decode<C>(order.encodings, std::span(points).subspan(order.on_generator),
                  std::span(statuses).subspan(order.on_generator));
  multiply(order, std::span(points));
  std::vector<EncodedPoint<C>> encoded(tasks.size());
  batch_encode<C>(points, encoded);
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    Product& product = products[order.places[i]];
    product.point.assign(encoded[i].bytes().begin(), encoded[i].bytes().end());
    product.status = statuses[i];
  }
}

template <Curve C, class Scalar>
void multiply_batch(std::span<const Task> tasks, std::span<Product> products) {
  on_points<C>(tasks, products, [&](const TaskOrder& order, std::span<Point<C>> points) {
    constexpr bool secret = std::same_as<Scalar, SecretScalar<C>>;
    std::vector<Scalar> room(tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if constexpr (secret) {
        room[i] = secret_scalar<C>(tasks[order.places[i]].scalar);
      } else {
        room[i] = public_scalar<C>(tasks[order.places[i]].scalar);
      }
    }
    const std::span<const Scalar> scalars = room;
    const std::size_t fixed = order.on_generator;
    if constexpr (secret) {
      if (fixed > 0) batch_mul_base<C>(scalars.first(fixed), points.first(fixed));
      batch_mul<C>(scalars.subspan(fixed), points.subspan(fixed), points.subspan(fixed));
    } else {
      if (fixed > 0) batch_mul_base_vartime<C>(scalars.first(fixed), points.first(fixed));
      batch_mul_vartime<C>(scalars.subspan(fixed), points.subspan(fixed), points.subspan(fixed));
    }
  });
}

template <Curve C>
void run_chains(const Recoder& recoder, std::span<const Task> tasks, std::span<Product> products) {
  on_points<C>(tasks, products, [&](const TaskOrder& order, std::span<Point<C>> points) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      const std::size_t place = order.places[i];
      const auto evaluation = evaluate_chain_vartime<C>(recoder(tasks[place].scalar), points[i]);
      points[i] = evaluation.value;
      products[place].cost = evaluation.cost;
    }
  });
}

using ChainRunner = void (*)(const Recoder&, std::span<const Task>, std::span<Product>);

/// Without the peer if OpenSSL lacks the curve.
CurveMethods with_peer(CurveMethods curve, CurveForm form) {
  if (form != CurveForm::weierstrass) {
    curve.peer_name = "libsodium";
    curve.peer = form == CurveForm::edwards ? sodium_edwards25519 : sodium_ristretto255;
  } else if (const auto twin = find_openssl_curve(curve.name)) {
    curve.peer_name = twin->peer_name;
    curve.peer = twin->peer;
  }
  return curve;
}

std::function<Multiplier(Recoder)> chains_by(ChainRunner runner) {
  return [runner](const Recoder& recoder) -> Multiplier {
    return [=](auto tasks, auto products) { runner(recoder, tasks, products); };
  };
}

}  // namespace

CurveMethods find_curve(std::string_view name) {
  std::optional<CurveMethods> found;
  with_curve(name, [&]<Curve C>(C) {
    found = with_peer({.name = std::string(curve_name<C>),
                       .by_chain = chains_by(run_chains<C>),
                       .fastest = multiply_batch<C, PublicScalar<C>>,
                       .constant_time = multiply_batch<C, SecretScalar<C>>},
                      C::form);
  });
  if (!found) found = find_openssl_curve(name);
  if (found) return *found;
  throw BadInput("unknown curve " + quote(name) + "; choose one of " + own_curve_names() +
                 ", or another that 'openssl ecparam -list_curves' names");
}

const std::string& own_curve_names() {
  static const std::string names = [] {
    std::string list;
    for_each_curve([&]<Curve C>(C) { list.append(list.empty() ? "" : " ").append(curve_name<C>); });
    return list;
  }();
  return names;
}

}  // namespace sternmul::cli
