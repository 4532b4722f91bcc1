// The chains that --read puts in place of a search.
#pragma once

#include <sternmul/recoding/joint_chain.hpp>

#include "frame/options.hpp"

namespace sternmul::cli {

inline constexpr Option read_option{
    "--read", "FILE",
    "Take the chains from this command's table, CSV or JSON, or from addchain's .acc; - is "
    "standard input"};

/// Those of the file or, if integers N are given, theirs. Each obeys --no-subtraction and
/// --max-temporaries, or is refused.
std::vector<JointChain> read_stored_chains(const Arguments& arguments);

/// The same, where there must be only one.
JointChain read_stored_chain(const Arguments& arguments);

}  // namespace sternmul::cli
