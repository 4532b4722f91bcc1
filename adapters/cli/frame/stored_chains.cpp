#include "frame/stored_chains.hpp"

#include <algorithm>

#include "input/chain_file.hpp"

namespace sternmul::cli {
namespace {

JointChain checked_against_options(const StoredChain& stored, const Arguments& arguments) {
  if (arguments.has("--no-subtraction") && stored.chain.chain().subtracts()) {
    throw BadInput(stored.place + ": the chain subtracts, which --no-subtraction forbids");
  }
  const std::size_t needed = stored.chain.temporaries();
  if (arguments.has("--max-temporaries") && needed > arguments.number("--max-temporaries")) {
    throw BadInput(stored.place + ": the chain's temporaries, " + std::to_string(needed) +
                   ", are more than --max-temporaries allows");
  }
  return stored.chain;
}

const StoredChain* first_chain_for(const std::vector<mpz_class>& integers,
                                   const std::vector<StoredChain>& file) {
  const auto found = std::find_if(file.begin(), file.end(), [&](const StoredChain& stored) {
    return stored.integers == integers;
  });
  return found == file.end() ? nullptr : &*found;
}

[[noreturn]] void refuse_missing_chain(std::string_view text,
                                       const std::vector<StoredChain>& file) {
  std::string given;
  for (const mpz_class& n : file[0].integers) {
    if (given.size() < 100) given.append(given.empty() ? "" : " ").append(n.get_str());
  }
  throw BadInput(file[0].place + ": the steps give " + quote(given) +
                 (file.size() == 1 ? ", not " : ", and no other row gives ") + quote(text));
}

}  // namespace

std::vector<JointChain> read_stored_chains(const Arguments& arguments) {
  for (const char* option : {"--input", "--column", "--effort", "--seed", "--together"}) {
    arguments.at_most_one({"--read", option});
  }
  std::vector<mpz_class> wanted;
  for (const std::string& text : arguments.texts("N")) {
    wanted.push_back(read_integer("N", text, arguments.radix()));
  }
  const std::vector<StoredChain> file = read_chain_file(arguments.text("--read"));
  if (const StoredChain* joint = first_chain_for(wanted, file)) {
    return {checked_against_options(*joint, arguments)};
  }
  std::vector<JointChain> chains;
  for (std::size_t i = 0; i < (wanted.empty() ? file.size() : wanted.size()); ++i) {
    const StoredChain* stored = wanted.empty() ? &file[i] : first_chain_for({wanted[i]}, file);
    if (stored == nullptr) refuse_missing_chain(arguments.texts("N")[i], file);
    chains.push_back(checked_against_options(*stored, arguments));
  }
  return chains;
}

JointChain read_stored_chain(const Arguments& arguments) {
  std::vector<JointChain> chains = read_stored_chains(arguments);
  if (chains.size() > 1) {
    throw BadInput("--emit writes one function, but there are " + std::to_string(chains.size()) +
                   " chains; give the integer N of one");
  }
  return std::move(chains[0]);
}

}  // namespace sternmul::cli
