// Files to install, made from the descriptions of the commands.
#pragma once

#include <string>
#include <string_view>

namespace sternmul::cli {

/// sternmul(1), in roff.
std::string manual_page(std::string_view version);

std::string bash_completion();

}  // namespace sternmul::cli
