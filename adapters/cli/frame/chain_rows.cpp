#include "frame/chain_rows.hpp"

#include <sternmul/recoding/chain_search.hpp>

namespace sternmul::cli {
namespace {

std::vector<Column> chain_columns(const ChainRows::Fields& fields) {
  std::vector<Column> columns{{"n", fields.results ? Kind::list : Kind::integer},
                              {"doublings", Kind::number},
                              {"additions", Kind::number},
                              {"temporaries", Kind::number}};
  if (fields.cost) columns.push_back({"cost", Kind::number});
  if (fields.results) columns.push_back({"results", Kind::list});
  columns.push_back({"steps", Kind::list});
  return columns;
}

}  // namespace

ChainRows::ChainRows(const Arguments& arguments, Output& output, const Fields& fields)
    : fields_(fields), rows_(arguments, output, chain_columns(fields)) {}

void ChainRows::add(const JointChain& joint) {
  const AdditionChain& chain = joint.chain();
  const std::vector<mpz_class> integers = evaluate_results(joint);
  std::vector<Cell> cells{fields_.results ? Cell(integers) : Cell(integers.front()),
                          chain.doublings(), chain.additions(), joint.temporaries()};
  if (fields_.cost) cells.emplace_back(Millionths{cost_of(chain, *fields_.cost)});
  if (fields_.results) cells.emplace_back(joint.results());
  cells.emplace_back(chain.steps());
  rows_.add(cells);
}

}  // namespace sternmul::cli
