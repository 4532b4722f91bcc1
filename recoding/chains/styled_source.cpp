#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include <sternmul/recoding/chain_source.hpp>
#include <sternmul/recoding/detail/ascii.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "../analysis/big.hpp"
#include "source_dialects.hpp"
#include "source_plan.hpp"
#include "source_words.hpp"

namespace sternmul {
namespace detail::emit {
namespace {

/// Each pair is for a sum and for a power.
struct Operation {
  std::array<std::string_view, 2> name, value;
};

// In the order of Callee.
constexpr std::array<Operation, callee_count> operations{{
    {{"double", "square"}, {"2 * a", "a^2"}},
    {{"double_n", "square_n"}, {"2^count * a", "a^(2^count)"}},
    {{"add", "multiply"}, {"a + b", "a * b"}},
    {{"double_n_add", "square_n_multiply"},
     {"2^count * a + b; here b is never r", "a^(2^count) * b; here b is never r"}},
    {{"double_n_compressed", "square_n_compressed"},
     {"2^count * a, compressed; a may be compressed too",
      "a^(2^count), compressed; a may be compressed too"}},
    {{"decompress", "decompress"}, {}},
    {{"subtract", "divide"}, {"a - b", "a / b"}},
    {{"set", "set"}, {"a", "a"}},
}};

/// square_n as squareN, or as SquareN.
std::string in_camel_case(std::string_view name, bool capital) {
  std::string text;
  for (const char c : name) {
    if (c != '_') text += capital ? static_cast<char>(c - 'a' + 'A') : c;
    capital = c == '_';
  }
  return text;
}

/// The shortest to read. A long one has only its ends, or the comments would outweigh the code.
std::string spelled_briefly(const mpz_class& n) {
  constexpr std::size_t decimal_bits = 10;
  constexpr std::size_t whole_bits = 1024;
  constexpr std::size_t most_powers = 4;
  constexpr std::size_t end_digits = 16;
  if (bit_length_of(n) <= decimal_bits) return integer_to_text(n);
  std::string hex = integer_to_text(n, Spelling::hex);
  const mpz_class naf_terms = abs(n) ^ (3 * abs(n));
  if (mpz_popcount(naf_terms.get_mpz_t()) <= most_powers) {
    std::string powers = integer_to_text(n, Spelling::powers);
    if (powers.size() < hex.size()) return powers;
  }
  if (bit_length_of(n) <= whole_bits) return hex;
  return hex.substr(0, hex.find('x') + 1 + end_digits) + "..." +
         hex.substr(hex.size() - end_digits);
}

class SourceWriter {
 public:
  SourceWriter(SourceLanguage language, const SourceStyle& style)
      : language_(language),
        dialect_(*dialects[static_cast<std::size_t>(language)]),
        style_(style),
        type_(style.type.empty() ? dialect_.default_type : std::string_view(style.type)) {
    check_names();
  }

  std::string write(const JointChain& joint) {
    plan_ = plan_calls(joint, style_, dialect_.in_place);
    for (const Call& call : plan_.calls) {
      used_.insert(is_loop(call) ? Callee::twice : call.callee);
      for (const Variable target : call.targets) ++writes_[target];
    }
    const std::string loop =
        std::any_of(plan_.calls.begin(), plan_.calls.end(), [&](auto& c) { return is_loop(c); })
            ? filled(dialect_.helper, {helper_name(), name_of(Callee::twice), type_})
            : "";
    const bool nests = language_ != SourceLanguage::c;
    const std::string results = listed(plan_.results, [&](Variable result) {
      return result == Variable{} ? std::string(dialect_.input_by_value) : place(result);
    });
    return (nests ? "" : loop) + commented(heading(), dialect_.heading_mark) +
           filled(dialect_.opening[several()],
                  {style_.name, type_, std::to_string(plan_.results.size()), parameters()}) +
           (nests ? loop : "") + declaration() + body() +
           filled(dialect_.closing[several()], {results});
  }

 private:
  [[nodiscard]] bool several() const { return plan_.results.size() > 1; }

  [[nodiscard]] bool is_loop(const Call& call) const {
    return call.callee == Callee::run && style_.runs == RunStyle::loops;
  }

  [[nodiscard]] std::string_view word_for(Callee callee) const {
    return operations[static_cast<std::size_t>(callee)].name[style_.exponent];
  }

  [[nodiscard]] std::string name_of(Callee callee) const {
    const std::string_view word = word_for(callee);
    if (language_ == SourceLanguage::c) return filled("$1_$2", {type_, word});
    if (language_ != SourceLanguage::go) return std::string(word);
    return callee == Callee::decompress ? filled("$1$2", {word, type_}) : in_camel_case(word, true);
  }

  [[nodiscard]] std::string helper_name() const {
    const std::string_view word = word_for(Callee::run);
    if (language_ == SourceLanguage::c) return filled("$1_$2", {style_.name, word});
    return language_ == SourceLanguage::go ? in_camel_case(word, false) : std::string(word);
  }

  void check_names() const {
    std::string taken = filled("$1 $2", {dialect_.global_names, helper_name()});
    for (std::size_t i = 0; i < callee_count; ++i) {
      taken.append(" ").append(name_of(static_cast<Callee>(i)));
    }
    if (!style_.type.empty()) {
      if (dialect_.default_type.empty()) throw std::invalid_argument("Python's code names no type");
      const bool is_temporary =
          type_.size() > 1 && type_[0] == 't' && ascii::made_of(type_.substr(1), "0123456789");
      check_name("type", type_, language_,
                 filled("$1 $2 $3", {taken, dialect_.local_names, is_temporary ? type_ : ""}));
    }
    check_name("function", style_.name, language_, filled("$1 $2", {taken, type_}));
  }

  [[nodiscard]] std::string place(Variable variable) const {
    const std::string number = std::to_string(variable.number);
    if (variable.role == Variable::Role::input) return "x";
    if (variable.role == Variable::Role::temporary) return 't' + number;
    return filled(several() ? "$1[$2]" : "$1", {dialect_.output, number});
  }

  [[nodiscard]] std::string address(Variable variable) const {
    const bool is_pointer = variable.role == Variable::Role::input ||
                            (variable.role == Variable::Role::output && !several());
    return std::string(is_pointer ? "" : dialect_.address_of) + place(variable);
  }

  template <class Spell>
  static std::string listed(const std::vector<Variable>& variables, const Spell& spell) {
    std::string text;
    for (const Variable variable : variables) {
      text.append(text.empty() ? "" : ", ").append(spell(variable));
    }
    return text;
  }

  [[nodiscard]] std::string places(const std::vector<Variable>& variables) const {
    return listed(variables, [&](Variable variable) { return place(variable); });
  }

  /// x^n or n * x.
  [[nodiscard]] std::string multiple(const std::string& n) const {
    const bool bracketed = n.find_first_of("-^") != n.npos;
    return filled(style_.exponent ? "x^$1" : "$1 * x", {bracketed ? '(' + n + ')' : n});
  }

  [[nodiscard]] std::string meaning_of(Callee callee) const {
    const std::string name = name_of(callee);
    if (callee == Callee::decompress) {
      return filled(dialect_.decompression_meaning, {name, "", "", "", type_});
    }
    std::string_view value = operations[static_cast<std::size_t>(callee)].value[style_.exponent];
    if (callee == Callee::run_and_add && !dialect_.in_place)
      value = value.substr(0, value.find(';'));
    const std::string_view rest = callee == Callee::run_and_add                         ? "count, b"
                                  : callee == Callee::add || callee == Callee::subtract ? "b"
                                  : callee == Callee::twice || callee == Callee::set    ? ""
                                                                                        : "count";
    const std::string arguments = filled(rest.empty() ? "a" : "a, $1", {rest});
    return filled(dialect_.meaning,
                  {filled(dialect_.call, {name, "r", "r", "a", arguments, rest}), value});
  }

  [[nodiscard]] std::string heading() const {
    std::string text =
        filled("$1,\nin $2 and $3, for$4",
               {filled(dialect_.summary[several()], {style_.name, multiple("n")}),
                counted(plan_.doublings, style_.exponent ? "squaring" : "doubling"),
                counted(plan_.additions, style_.exponent ? "multiplication" : "addition"),
                several() ? " each of" : ""});
    for (const mpz_class& n : plan_.integers) {
      text += filled("\nn = $1,", {integer_to_text(n, Spelling::hex)});
    }
    text.back() = '.';
    if (!used_.empty()) text += '\n' + filled(dialect_.needs, {type_});
    for (const Callee callee : used_) text += '\n' + meaning_of(callee);
    return text;
  }

  /// They depend on the style alone. Those at the end that the chain does not call are optional.
  [[nodiscard]] std::string parameters() const {
    std::vector<Callee> taken{style_.runs == RunStyle::loops ? Callee::twice : Callee::run,
                              Callee::add};
    if (style_.runs == RunStyle::fused) taken.push_back(Callee::run_and_add);
    if (style_.costs.compressed_runs) {
      taken.insert(taken.end(), {Callee::compressed_run, Callee::decompress});
    }
    taken.push_back(Callee::subtract);
    std::string text;
    for (const Callee callee : taken) {
      const bool is_optional = used_.lower_bound(callee) == used_.end();
      text += filled(is_optional ? ", $1=None" : ", $1", {word_for(callee)});
    }
    return text;
  }

  [[nodiscard]] std::string declaration() const {
    std::vector<Variable> temporaries;
    while (temporaries.size() < plan_.temporaries) {
      temporaries.push_back({Variable::Role::temporary, temporaries.size() + 1});
    }
    return temporaries.empty() ? "" : filled(dialect_.declaration, {type_, places(temporaries)});
  }

  [[nodiscard]] std::string statement(const Call& call, bool declares) const {
    const std::string name = is_loop(call) ? helper_name() : name_of(call.callee);
    const std::string targets = places(call.targets);
    const std::string addresses = listed(call.targets, [&](Variable v) { return address(v); });
    if (call.callee == Callee::decompress) {
      return filled(dialect_.decompression,
                    {name, targets, addresses, std::to_string(call.targets.size()), type_});
    }
    std::string rest = call.count ? std::to_string(*call.count) : "";
    if (call.second) rest.append(call.count ? ", " : "").append(address(*call.second));
    const std::string arguments =
        filled(rest.empty() ? "$1" : "$1, $2", {address(call.first), rest});
    std::string text = filled(is_loop(call) ? dialect_.helper_call : dialect_.call,
                              {name, targets, addresses, place(call.first), arguments, rest});
    if (dialect_.in_place) return text;
    return filled("$1$2 = $3", {declares ? dialect_.binding[writes_.at(call.targets[0]) > 1] : "",
                                targets, text});
  }

  [[nodiscard]] std::string body() const {
    std::vector<std::string> statements;
    std::set<Variable> written;
    for (const Call& call : plan_.calls) {
      statements.push_back(statement(call, written.insert(call.targets[0]).second));
    }
    std::string text;
    // As gofmt does, the comments of lines that follow one another are aligned. rustfmt aligns
    // none.
    for (std::size_t i = 0, block_end = 0, width = 0; i < statements.size(); ++i) {
      if (i >= block_end && language_ != SourceLanguage::rust) {
        width = 0;
        for (block_end = i; block_end < statements.size() && plan_.calls[block_end].value;) {
          width = std::max(width, statements[block_end++].size());
        }
      }
      text.append(dialect_.indent).append(statements[i]).append(dialect_.statement_end);
      if (const auto& value = plan_.calls[i].value) {
        text.append(width - std::min(width, statements[i].size()), ' ');
        text.append(dialect_.value_mark).append(multiple(spelled_briefly(*value)));
      }
      text += '\n';
    }
    return text;
  }

  SourceLanguage language_;
  const Dialect& dialect_;
  const SourceStyle& style_;
  std::string_view type_;
  Plan plan_;
  std::set<Callee> used_;
  std::map<Variable, std::size_t> writes_;
};

}  // namespace
}  // namespace detail::emit

std::string styled_chain_source(const JointChain& chain, SourceLanguage language,
                                const SourceStyle& style) {
  detail::emit::check_language(language);
  return detail::emit::SourceWriter(language, style).write(chain);
}

}  // namespace sternmul
