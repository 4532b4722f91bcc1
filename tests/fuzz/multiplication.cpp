// Any way to multiply, on any scalars and points, against the oracle.
#include "fuzz/curve_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sternmul::test;
  CurveInput input(data, size);
  std::vector<Route> routes = input.curve.routes();
  std::erase_if(routes, [](const Route& route) {
    return route.op != Op::ecdh && !row_of(route.op).name.starts_with("mul");
  });
  Route route = routes[input.below(routes.size())];
  if (route.width != 0) route.width = 2 + static_cast<int>(input.below(4));

  // A batch mixes two items, which keeps the oracle's work small.
  const Items kinds{{input.scalar(), input.point(), input.scalar()},
                    {input.scalar(), input.point()}};
  Items items(route.way == Way::single ? 1 : input.below(gives(route.op, Gives::sum) ? 80 : 20));
  for (Item& item : items) item = kinds[input.below(2)];
  if (route.op == Op::multi_mul_prepared) {
    route.max_table_bytes = input.curve.least_table_bytes(items.size()) * (1 + input.below(40));
    route.spare_bases = input.below(items.size() + 1);
  }
  input.expect_agreement(route, items);
  return 0;
}
