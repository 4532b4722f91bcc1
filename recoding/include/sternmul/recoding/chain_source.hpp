// A chain as source code.
#pragma once

#include <string>
#include <string_view>

#include <sternmul/recoding/addition_chain.hpp>

namespace sternmul {

enum class SourceLanguage { c, rust, go, python };

/// A function that runs the chain over the caller's own double, add and subtract, with
/// `chain.temporaries()` variables. Its comment says how to call it.
///
/// Throws std::invalid_argument unless `name` is made of ASCII letters, digits and underscores, and
/// starts with no digit. Throws as `evaluate` does. The name is not checked against the language's
/// keywords, or against what the function calls.
std::string chain_source(const AdditionChain& chain, SourceLanguage language,
                         std::string_view name = "chain");

}  // namespace sternmul
