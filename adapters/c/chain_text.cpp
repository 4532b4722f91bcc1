#include <sternmul/recoding/chain_source.hpp>
#include <sternmul/recoding/stored_chain.hpp>

#include "chains.hpp"

namespace sternmul::c {
namespace {

static_assert(STERNMUL_RUNS_CALLS == static_cast<int>(RunStyle::calls) &&
              STERNMUL_RUNS_FUSED == static_cast<int>(RunStyle::fused));

SourceStyle read_style(const sternmul_source_style& given) {
  if (given.runs < STERNMUL_RUNS_LOOPS || given.runs > STERNMUL_RUNS_FUSED) {
    throw std::invalid_argument("there is no style of runs " + std::to_string(given.runs));
  }
  SourceStyle style{.runs = static_cast<RunStyle>(given.runs),
                    .exponent = given.exponent != 0,
                    .costs = read_chain_costs(given.costs)};
  if (given.name != nullptr) style.name = given.name;
  if (given.type != nullptr) style.type = given.type;
  return style;
}

}  // namespace

extern "C" {

sternmul_status sternmul_chain_from_steps(const char* text, sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    handle = new sternmul_chain{chain_from_steps(&required(text, "text"))};
  });
}

sternmul_status sternmul_chain_from_acc(const char* script, sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    handle = new sternmul_chain{chain_from_acc(&required(script, "script"))};
  });
}

sternmul_status sternmul_chain_styled_source(const sternmul_chain* chain, int language,
                                             const sternmul_source_style* style, char* text,
                                             size_t* size) {
  return guarded([&] {
    const std::string source =
        styled_chain_source(joint_chain_of(chain), static_cast<SourceLanguage>(language),
                            read_style(required(style, "style")));
    copy_output(source + '\0', text, size);
  });
}

}  // extern "C"
}  // namespace sternmul::c
