// Runs a route and compares it with an oracle.
#pragma once

#include "support/calls/samples.hpp"
#include "support/catch.hpp"
#include "support/oracles/oracle.hpp"

namespace sternmul::test {

/// Every curve, once it is sure that each runs the back end that this run is for.
const std::vector<Subject>& curves();
/// Those of them that the build has.
std::vector<const Subject*> curves_named(std::initializer_list<std::string_view> names);

/// Declares `variable` as the named curve, or ends the test if the build lacks it.
#define STERNMUL_NEEDS_CURVE(variable, name) \
  if (curves_named({name}).empty()) return;  \
  const Subject& variable = subject_named(name) /* NOLINT: it is a name, not an expression */

/// One assertion, which names the first item that is wrong.
void check(const Subject& curve, const Route& route, const Items& items, const Outcomes& expected);

/// Against the curve's usual oracle.
void check(const Subject& curve, const Route& route, const Items& items);

/// The same, for a route that may refuse points. The oracle does not say why. Gives the outcomes.
Outcomes check_without_causes(const Subject& curve, const Route& route, const Items& items);

/// The oracle refuses the encoding. So does `decode`, alone and in each lane of a batch of valid
/// ones.
void check_refused(const Subject& curve, const Bytes& bytes, Status cause);

/// Those of `curve.routes()` with one of these operations.
std::vector<Route> routes_of(const Subject& curve, std::initializer_list<Op> ops);
/// The same without prepared points, for items with many different points.
std::vector<Route> unprepared_routes_of(const Subject& curve, std::initializer_list<Op> ops);

Items items_for(const std::vector<mpz_class>& scalars, const Bytes& point);

}  // namespace sternmul::test
