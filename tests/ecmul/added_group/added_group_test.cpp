// BLS12-377's G1, from a parameter file alone, against OpenSSL. Unlike the built-in groups it has a
// positive BLS12 seed, points of order 2 and 4, and p = 1 modulo 2^46.
#include "../api/check.hpp"
#include "../api/hard_values.hpp"
#include "../api/pairing_points.hpp"
#include "bls12_377_g1.hpp"
#include "support/calls/subject_of.hpp"

namespace sternmul::test {
namespace {

const Subject& added_group() {
  const Subject& group = subject_of<Bls12377G1>();
  REQUIRE(group.backend() == curves().front().backend());
  return group;
}

}  // namespace

TEST_CASE("every entry point runs on an added group") {
  const Subject& group = added_group();
  for (Route route : group.routes()) {
    route.width = std::min(route.width, 3);
    check(group, route, Sampler(group, 24).items(route, route.way == Way::single ? 2 : 9));
  }
}

TEST_CASE("an added group splits its scalars") {
  const Subject& group = added_group();
  const Scalars extreme = splitting_scalars(group);
  Scalars scalars = boundary_scalars(group);
  for (std::size_t i = 0; i < extreme.size(); i += 5) scalars.push_back(extreme[i]);
  const Items items = items_for(scalars, ordinary_point(group));
  check(group, {Op::mul, Way::batch}, items);
  check(group, {Op::multi_mul_vartime, Way::batch}, items);
}

TEST_CASE("an added group decodes its own points and no others") {
  const Subject& group = added_group();
  CHECK(check_outsiders(group) == std::vector<unsigned>{2, 3, 7, 13, 499});
  check_points_of_the_curve(group);
}

}  // namespace sternmul::test
