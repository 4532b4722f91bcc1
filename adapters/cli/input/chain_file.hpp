// The files that chain --read takes: the command's own table, CSV or JSON, bare steps, or a script
// of addchain's.
#pragma once

#include <sternmul/recoding/joint_chain.hpp>

#include "input/header.hpp"

namespace sternmul::cli {

struct StoredChain {
  JointChain chain;
  /// Of its results. They agree with what the file states.
  std::vector<mpz_class> integers;
  /// "FILE, line N".
  std::string place;
};

/// At least one chain. Throws BadInput, with the file, the line and the cause.
std::vector<StoredChain> read_chain_file(const std::string& path,
                                         Reading::Doubt on_doubt = cli::doubt);

}  // namespace sternmul::cli
