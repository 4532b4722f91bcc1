#include <charconv>
#include <map>
#include <stdexcept>
#include <string>

#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/detail/ascii.hpp>
#include <sternmul/recoding/spelling.hpp>
#include <sternmul/recoding/stored_chain.hpp>

#include "tokens.hpp"

namespace sternmul {
namespace {

// script  = {name "=" sum line-end} ["return"] sum
// sum     = shifted {("+" | "add") shifted}
// shifted = ("2" "*" | "dbl") operand | operand [("<<" | "shl") number]
// operand = "1" | name | "[" number "]" | "(" sum ")"
class AccParser {
 public:
  explicit AccParser(std::string_view script) : tokens_(detail::tokens_of(script)) {}

  AdditionChain parse() {
    while (start_line() && is_name() && peek(1) == "=") assignment();
    if (peek().empty()) refuse("the script ends before its return");
    take("return");
    const Place result = sum();
    end_line();
    if (result != last_) refuse("the result is not the last value that the script makes");
    const std::size_t result_line = line_;
    if (start_line()) refuse("text follows the result on line " + std::to_string(result_line));
    try {
      AdditionChain chain = with_runs_split();
      evaluate(chain);  // for its limit
      return chain;
    } catch (const std::length_error& error) {
      refuse_past_limit(error.what());
    }
  }

 private:
  /// As a script counts its values: one for each doubling of a run too.
  using Place = std::uint64_t;

  struct Instruction {
    ChainOperation operation;
    Place first, second_or_count;
  };

  void assignment() {
    const std::string_view name = peek();
    next_ += 2;
    const Place value = sum();
    end_line();
    if (!names_.emplace(name, value).second) refuse(shown(name) + " is defined twice");
  }

  Place sum() {
    Place value = shifted();
    while (take("+") || take("add")) {
      const Place term = shifted();
      value = term == value ? doubled(value, 1) : append({ChainOperation::add, value, term}, 1);
    }
    return value;
  }

  Place shifted() {
    if (take("dbl") || take("2", "*")) return doubled(operand(), 1);
    const Place value = operand();
    return take("shl") || take("<", "<") ? doubled(value, number()) : value;
  }

  Place operand() {
    if (take("1")) return 0;
    if (take("[")) {
      const Place place = number();
      if (place > last_) refuse("an index reads a value that is yet to come");
      if (!take("]")) refuse("expected ']'");
      return place;
    }
    if (take("(")) {
      if (++depth_ > max_spelled_nesting) refuse_more_than(max_spelled_nesting, "nested brackets");
      const Place value = sum();
      if (!take(")")) refuse("expected ')'");
      --depth_;
      return value;
    }
    if (!is_name()) refuse("expected 1, a name or a bracket");
    const auto named = names_.find(peek());
    if (named == names_.end()) refuse(shown(peek()) + " is not defined above");
    ++next_;
    return named->second;
  }

  /// As in Go, a leading zero makes it octal.
  Place number() {
    std::string_view digits = peek();
    const int base = digits.starts_with("0x") ? 16 : digits.starts_with('0') ? 8 : 10;
    if (base == 16) digits.remove_prefix(2);
    std::uint32_t value = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
    if (error == std::errc::result_out_of_range) refuse_more_than(32, "bits for a number");
    if (error != std::errc{} || stop != end) refuse("expected a number");
    ++next_;
    return value;
  }

  Place doubled(Place value, Place count) {
    if (count >= max_spelled_bits) refuse_more_than(max_spelled_bits, "bits");
    return count == 0 ? value : append({ChainOperation::twice, value, count}, count);
  }

  Place append(Instruction instruction, Place new_values) {
    if (instructions_.size() == max_stored_steps) refuse_more_than(max_stored_steps, "steps");
    instructions_.push_back(instruction);
    return last_ += new_values;
  }

  /// An index may read the middle of a run, which then ends a step.
  [[nodiscard]] AdditionChain with_runs_split() const {
    std::map<Place, std::uint32_t> indices{{0, 0}};
    for (const auto& [operation, first, second] : instructions_) {
      indices[first];
      if (operation == ChainOperation::add) indices[second];
    }
    std::vector<ChainStep> steps;
    Place done = 0;
    const auto add_step = [&](ChainStep step, Place place) {
      steps.push_back(step);
      done = place;
      return indices[place] = static_cast<std::uint32_t>(steps.size());
    };
    for (const auto& [operation, first, second] : instructions_) {
      std::uint32_t from = indices[first];
      if (operation == ChainOperation::add) {
        add_step({operation, from, indices[second]}, done + 1);
        continue;
      }
      const auto end = indices.try_emplace(done + second).first;
      while (done < end->first) {
        const Place stop = indices.upper_bound(done)->first;
        from = add_step({operation, from, static_cast<std::uint32_t>(stop - done)}, stop);
      }
    }
    if (steps.size() > max_stored_steps) throw std::length_error(limit(max_stored_steps, "steps"));
    return AdditionChain(std::move(steps));
  }

  /// False at the end of the script.
  bool start_line() {
    if (next_ == tokens_.size()) return false;
    line_ = tokens_[next_].line;
    return true;
  }

  void end_line() const {
    if (peek() == "-") refuse("addchain's scripts cannot subtract");
    if (!peek().empty()) refuse("expected + or the end of the line");
  }

  /// Empty past the end of the line.
  [[nodiscard]] std::string_view peek(std::size_t ahead = 0) const {
    if (next_ + ahead >= tokens_.size() || tokens_[next_ + ahead].line != line_) return {};
    const detail::Token& token = tokens_[next_ + ahead];
    return token.kind == detail::Token::Kind::string ? "\"" : token.text;
  }

  [[nodiscard]] bool is_name() const {
    return !peek().empty() && tokens_[next_].kind == detail::Token::Kind::word;
  }

  bool take(std::string_view token, std::string_view following = {}) {
    if (peek() != token || (!following.empty() && peek(1) != following)) return false;
    next_ += following.empty() ? 1U : 2U;
    return true;
  }

  static std::string shown(std::string_view name) {
    constexpr std::size_t longest = 40;
    return "the name " + std::string(name.substr(0, longest)) +
           (name.size() > longest ? "..." : "");
  }

  static std::string limit(std::size_t most, std::string_view what) {
    return "past the limit of " + std::to_string(most) + ' ' + std::string(what);
  }

  [[noreturn]] void refuse(const std::string& cause) const { detail::refuse_line(line_, cause); }

  [[noreturn]] void refuse_past_limit(const std::string& cause) const {
    throw std::length_error("line " + std::to_string(line_) + ": " + cause);
  }

  [[noreturn]] void refuse_more_than(std::size_t most, std::string_view what) const {
    refuse_past_limit(limit(most, what));
  }

  std::vector<detail::Token> tokens_;
  std::size_t next_ = 0;
  std::size_t line_ = 1;
  std::size_t depth_ = 0;
  std::map<std::string_view, Place> names_;
  std::vector<Instruction> instructions_;
  Place last_ = 0;
};

}  // namespace

AdditionChain chain_from_acc(std::string_view script) { return AccParser(script).parse(); }

}  // namespace sternmul
