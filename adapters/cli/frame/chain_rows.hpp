// The rows that `chain` prints.
#pragma once

#include <optional>
#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/joint_chain.hpp>

#include "output/rows.hpp"

namespace sternmul::cli {

class ChainRows {
 public:
  struct Fields {
    /// Makes `n` a list, and adds `results`.
    bool results = false;
    /// Adds `cost`.
    std::optional<CostModel> cost{};
  };

  ChainRows(const Arguments& arguments, Output& output, const Fields& fields);

  void add(const JointChain& joint);
  [[nodiscard]] Rows& rows() { return rows_; }

 private:
  Fields fields_;
  Rows rows_;
};

}  // namespace sternmul::cli
