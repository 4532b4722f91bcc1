// The one list of ecmul's calls that take secrets, for the taint, trace and residue checks.
#pragma once

#include "support/calls/secret_call.hpp"
#include "support/calls/subject.hpp"

namespace sternmul::test {

/// The curve's routes that `handles_secrets` names, but for those in place, which repeat a batch.
std::vector<Route> secret_routes(const Subject& curve);

/// How many items take a call through all of its code.
std::size_t covering_count(const Subject& curve, const Route& route);

/// The route on up to `sets` sets of secrets: a random one, then extreme ones, then more random
/// ones. A set is left out if it changes what is public, as a key of zero changes a status.
SecretCall secret_call(const Subject& curve, const Route& route, std::size_t sets);

/// How many sets reach the last extreme one.
inline constexpr std::size_t usual_secret_sets = 12;

}  // namespace sternmul::test
