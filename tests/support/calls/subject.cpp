#include "support/calls/subject.hpp"

#include <cstdlib>

#include "support/calls/backends.hpp"
#include "support/calls/subject_of.hpp"

namespace sternmul::test {

Outcomes Subject::run(const Route& route, const Items& items) const {
  const std::unique_ptr<Call> call = load(route, items);
  call->run();
  return call->outcomes();
}

bool Subject::is_among(On curves) const {
  switch (curves) {
    case On::all:
      return true;
    case On::weierstrass:
      return is_weierstrass();
    case On::short_weierstrass:
      return is_short_weierstrass();
    case On::pairing:
      return is_pairing_group();
    case On::signing:
      return has_signatures();
    case On::affine:
      return form != CurveForm::ristretto;
    case On::edwards25519:
      return form == CurveForm::edwards;
    case On::ristretto255:
      return form == CurveForm::ristretto;
    case On::secp256k1:
      return name == "secp256k1";
  }
  throw std::logic_error("no such set of curves");
}

std::vector<Route> Subject::routes() const {
  constexpr auto width = static_cast<int>(PreparedPoint<Edwards25519>::default_width.bits());
  std::vector<Route> routes;
  for (const Operation& row : operations) {
    if (!is_among(row.curves)) continue;
    const Op op = row.op;
    if ((row.ways & ways::single) != 0) routes.push_back({op});
    if ((row.ways & ways::batch) != 0) routes.push_back({op, Way::batch});
    if ((row.ways & ways::in_place) != 0) routes.push_back({op, Way::in_place});
    if ((row.ways & ways::prepared) != 0) routes.push_back({op, Way::single, width});
    if (op == Op::encode && compresses) {
      routes.push_back({.op = op, .compression = Compression::compressed});
      routes.push_back({.op = op, .way = Way::batch, .compression = Compression::compressed});
    }
  }
  return routes;
}

const std::vector<Subject>& subjects() {
  static const std::vector<Subject> all = [] {
    std::vector<Subject> list;
    for_each_group([&]<Curve C>(C) { list.push_back(subject_of<C>()); });
    return list;
  }();
  return all;
}

const Subject& subject_named(std::string_view name) {
  for (const Subject& subject : subjects()) {
    if (subject.name == name) return subject;
  }
  throw std::invalid_argument("no curve is named " + std::string(name));
}

std::vector<const Subject*> subjects_named(std::initializer_list<std::string_view> names) {
  std::vector<const Subject*> found;
  for (const std::string_view name : names) {
#ifdef STERNMUL_SOME_CURVES
    if (std::ranges::count(subjects(), name, &Subject::name) == 0) continue;
#endif
    found.push_back(&subject_named(name));
  }
  return found;
}

void require_expected_backend() {
  const char* expected = std::getenv("STERNMUL_EXPECTED_BACKEND");
  const char* name = expected != nullptr ? expected : std::getenv("STERNMUL_BACKEND");
  const Backend wanted = name != nullptr ? find_backend(name).value() : supported_backend();
  if (expected == nullptr && !is_runnable(wanted)) std::exit(77);
  for (const Subject& curve : subjects()) {
    if (curve.backend() != wanted) throw std::logic_error(curve.name + " runs the wrong back end");
  }
}

}  // namespace sternmul::test
