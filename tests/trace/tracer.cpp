#include "tracer.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "recorder.hpp"
#include "support/probes/process.hpp"

namespace sternmul::test::trace {
namespace {

std::string to_text(const Instruction& instruction) {
  ZydisFormatter formatter;
  ZydisFormatterInit(&formatter, ZYDIS_FORMATTER_STYLE_INTEL);
  std::array<char, 256> assembly{};
  ZydisFormatterFormatInstruction(&formatter, &instruction.decoded, instruction.all_operands.data(),
                                  instruction.decoded.operand_count_visible, assembly.data(),
                                  assembly.size(), ZYDIS_RUNTIME_ADDRESS_NONE, nullptr);
  std::ostringstream text;
  text << '`' << assembly.data() << '`';
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  if (Dl_info file{}; dladdr(reinterpret_cast<void*>(instruction.address), &file) != 0) {
    text << " at " << file.dli_fname << " 0x" << std::hex
         << instruction.address - reinterpret_cast<Address>(file.dli_fbase);
  }
  return text.str();
}

/// A word that no instruction watched is the address of a block, which the one before chose.
Leak leak_at(const Trace& trace, std::size_t difference, const std::string& secrets) {
  Channel channel = Channel::branch;
  Instruction culprit{};
  std::size_t steps = 0;
  trace.replay([&](const Instruction& instruction, std::size_t index) {
    if (index > difference) return false;
    culprit = instruction;
    ++steps;
    for (const Watch& watch : instruction.watches()) {
      index += watch.words();
      if (index <= difference) continue;
      channel = watch.channel;
      return false;
    }
    return true;
  });
  constexpr std::array channels{"branch", "address", "mask", "count", "operand"};
  return {channel, secrets + " differ in the " + channels.at(static_cast<std::size_t>(channel)) +
                       " of instruction " + std::to_string(steps) + ", " + to_text(culprit)};
}

}  // namespace

std::optional<Leak> find_leak(const SecretCall& call) {
  static Trace first;
  static Trace other;
  if (call.secrets.size() < 2) throw std::logic_error(call.name + ": nothing to compare");
  // One place of call, so that each run has the same stack.
  const std::function<bool(std::size_t, Trace&)> record = [&](std::size_t set, Trace& trace) {
    call.choose(set);
    trace.record(call.run);
    return call.succeeded(set);
  };

  // A first run builds tables and binds functions, and a second copies the code for the children.
  call.choose(0);
  call.run();
  if (call.allocates) record(0, first);

  for (std::size_t set = 0; set < call.secrets.size(); ++set) {
    const auto run = [&] { return record(set, set == 0 ? first : other); };
    // Each child finds the same heap.
    if (!(call.allocates ? holds_in_child(run) : run())) {
      throw std::runtime_error(call.name + ": it failed under the tracer, on " + call.secrets[set]);
    }
    if (set == 0 || std::ranges::equal(first.words(), other.words())) continue;
    const auto difference = std::ranges::mismatch(first.words(), other.words()).in1;
    return leak_at(first, static_cast<std::size_t>(difference - first.words().begin()),
                   '"' + call.secrets[0] + "\" and \"" + call.secrets[set] + '"');
  }
  return std::nullopt;
}

}  // namespace sternmul::test::trace
