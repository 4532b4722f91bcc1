// Runs a route and compares it with an oracle.
#pragma once

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/samples.hpp"

namespace sternmul::test {

/// Every curve, once it is sure that each runs the back end that this run is for.
const std::vector<Subject>& curves();
const Subject& curve_named(std::string_view name);

/// One assertion, which names the first item that is wrong.
void check(const Subject& curve, const Route& route, const Items& items, const Outcomes& expected);

/// Against the curve's usual oracle.
void check(const Subject& curve, const Route& route, const Items& items);

/// Those of `curve.routes()` with one of these operations.
std::vector<Route> routes_of(const Subject& curve, std::initializer_list<Op> ops);
/// The same without prepared points, for items with many different points.
std::vector<Route> unprepared_routes_of(const Subject& curve, std::initializer_list<Op> ops);

Items items_for(const std::vector<mpz_class>& scalars, const Bytes& point);

}  // namespace sternmul::test
