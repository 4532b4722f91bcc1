// The options that say how a chain is written as source code.
#pragma once

#include <optional>
#include <sternmul/recoding/chain_source.hpp>

#include "frame/options.hpp"

namespace sternmul::cli {

/// --emit, and those that need it.
Options source_options();

struct SourceRequest {
  SourceLanguage language;
  SourceStyle style;
  /// Whether an option asks for `styled_chain_source`.
  bool is_styled;

  [[nodiscard]] std::string source_of(const JointChain& chain) const;
};

/// Nothing without --emit. A bad name is refused here, before any search.
std::optional<SourceRequest> read_source_request(const Arguments& arguments,
                                                 const CostModel& costs);

}  // namespace sternmul::cli
