// Any file gives chains or a BadInput that names a line, the same in UTF-16. A chain that is read
// has the values of its steps, reads back, and can be emitted.
#include "input/chain_file.hpp"

#include <sternmul/recoding/chain_source.hpp>
#include <sternmul/recoding/stored_chain.hpp>

#include "frame/errors.hpp"
#include "memory_file.hpp"
#include "output/cell.hpp"

namespace {

using namespace sternmul;
using namespace sternmul::cli;

std::string steps_text(const AdditionChain& chain) {
  std::string text;
  append_text(text, chain.steps());
  return text;
}

/// Modulo 2^64, on the chain's slots and not on its list of values.
void check_values(const StoredChain& stored) {
  std::vector<std::uint64_t> slots(stored.chain.temporaries() + 1, 1);
  for (const auto& [operation, to, first, second] : stored.chain.slot_steps()) {
    if (operation == ChainOperation::twice) {
      slots[to] = second < 64 ? slots[first] << second : 0;
    } else {
      slots[to] =
          slots[first] + (operation == ChainOperation::add ? slots[second] : -slots[second]);
    }
  }
  for (std::size_t i = 0; i < stored.integers.size(); ++i) {
    const mpz_class difference = stored.integers[i] - slots[stored.chain.result_slots()[i]];
    expect(mpz_divisible_2exp_p(difference.get_mpz_t(), 64) != 0, "the steps give the integers");
  }
}

void check_source(const StoredChain& stored, std::size_t choice) {
  const SourceStyle style{.runs = static_cast<RunStyle>(choice % 3),
                          .costs = {{2, 2}, CompressedRuns{4, 1}}};
  try {
    const std::string source =
        styled_chain_source(stored.chain, static_cast<SourceLanguage>(choice % 4), style);
    for (const mpz_class& n : stored.integers) {
      const std::string line =
          std::string(n < 0 ? "n = -0x" : "n = 0x") + mpz_class(abs(n)).get_str(16);
      expect(source.find(line) != source.npos, "steps that are moved or dropped change no result");
    }
    expect(source.find('t' + std::to_string(stored.chain.temporaries() + 1)) == source.npos,
           "the code needs no more temporaries");
  } catch (const std::length_error&) {
    expect(stored.chain.chain().doublings() > 60000, "only a run that is moved passes the limit");
  }
}

std::string chains_in(const std::string& bytes, bool checks) {
  std::string transcript;
  try {
    const auto file = read_chain_file(file_with(bytes), [](std::string_view) {});
    expect(!file.empty(), "a file without chains is refused");
    for (const StoredChain& stored : file) {
      const std::string steps = steps_text(stored.chain.chain());
      transcript += stored.place + ' ' + steps + '\n';
      if (!checks) continue;
      expect(chain_from_steps(steps) == stored.chain.chain(), "printed steps read back");
      check_values(stored);
      check_source(stored, bytes.size());
    }
  } catch (const BadInput& error) {
    transcript = error.what();
    expect(transcript.find(", line ") != transcript.npos, "a refusal names its line");
  }
  return transcript;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const std::string transcript = chains_in(bytes, true);
  expect(!is_plain_text(bytes) || transcript == chains_in(as_windows_saves(bytes), false),
         "UTF-16 with CRLF reads the same");
  // The command shields the library from zero bytes and the like.
  for (const auto read : {chain_from_steps, chain_from_acc}) {
    try {
      read(bytes);
    } catch (const std::invalid_argument&) {
    } catch (const std::length_error&) {
    }
  }
  return 0;
}
