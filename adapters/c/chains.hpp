// The C interface's handle on a chain.
#pragma once

#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/joint_chain.hpp>

#include "calls.hpp"

struct sternmul_chain {
  explicit sternmul_chain(sternmul::AdditionChain chain) : joint(std::move(chain)) {}
  explicit sternmul_chain(sternmul::JointChain chain) : joint(std::move(chain)) {}

  sternmul::JointChain joint;
};

namespace sternmul::c {

inline const JointChain& joint_chain_of(const sternmul_chain* handle) {
  return required(handle, "chain").joint;
}

/// For the calls that give one result, the last value.
inline const AdditionChain& chain_of(const sternmul_chain* handle) {
  const JointChain& joint = joint_chain_of(handle);
  if (joint.results().size() > 1 || joint.results()[0] != joint.chain().steps().size()) {
    throw std::invalid_argument("this call needs a chain whose one result is its last value");
  }
  return joint.chain();
}

CostModel read_chain_costs(const sternmul_chain_costs* costs);

}  // namespace sternmul::c
