#include <array>

#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/chain_source.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "source_words.hpp"

namespace sternmul {
namespace {

/// Patterns of text, in which $1, $2 and $3 stand for arguments. Arrays go by ChainOperation.
struct ChainSyntax {
  std::string_view prelude{};
  std::string_view comment;
  std::string_view usage;
  /// Of the name and the parameters.
  std::string_view opening;
  /// For an operation that the chain has, and for one that it has not.
  std::array<std::string_view, 3> parameters{}, idle_parameters{};
  /// Of a temporary that is written once, or more often.
  std::string_view constant{}, variable{};
  /// Of the result and the operands.
  std::array<std::string_view, 3> statements;
  /// Of a temporary, and how often it is doubled.
  std::string_view loop;
  /// Of the result.
  std::string_view closing;
  /// What the function's own name would hide or contradict.
  std::string_view taken{};
};

// C's temporaries are arrays of one, so that they pass as x does.
constexpr ChainSyntax c_syntax{
    .prelude = "#include <string.h>\n\n",
    .comment = "// ",
    .usage =
        "Declare the type element, element_double(r, a), element_add(r, a, b) and, if it is\n"
        "used, element_subtract(r, a, b). They take pointers, and r may be a or b.",
    .opening = "void $1(element *result, const element *x) {\n",
    .constant = "  element $1[1];\n",
    .variable = "  element $1[1];\n",
    .statements = {"  element_double($1, $2);\n", "  element_add($1, $2, $3);\n",
                   "  element_subtract($1, $2, $3);\n"},
    .loop = "  for (int i = 0; i < $2; i++) element_double($1, $1);\n",
    .closing = "  memmove(result, $1, sizeof *result);\n}\n",
    .taken =
        "element element_double element_add element_subtract NULL size_t memchr memcmp memcpy "
        "memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror strlen strncat "
        "strncmp strncpy strpbrk strrchr strspn strstr strtok strxfrm"};

constexpr ChainSyntax rust_syntax{
    .comment = "/// ",
    .usage = "Each operation returns its result.",
    .opening = "pub fn $1<T>(\n    x: T,\n$2) -> T {\n",
    .parameters = {"    double: impl Fn(&T) -> T,\n", "    add: impl Fn(&T, &T) -> T,\n",
                   "    subtract: impl Fn(&T, &T) -> T,\n"},
    .idle_parameters = {"    _double: impl Fn(&T) -> T,\n", "    _add: impl Fn(&T, &T) -> T,\n"},
    .constant = "    let $1;\n",
    .variable = "    let mut $1;\n",
    .statements = {"    $1 = double(&$2);\n", "    $1 = add(&$2, &$3);\n",
                   "    $1 = subtract(&$2, &$3);\n"},
    .loop = "    for _ in 0..$2 {\n        $1 = double(&$1);\n    }\n",
    .closing = "    $1\n}\n"};

constexpr ChainSyntax go_syntax{
    .comment = "// ",
    .usage = "Each operation returns its result and leaves its operands alone.",
    .opening = "func $1[T any](x T$2) T {\n",
    .parameters = {", double func(T) T", ", add func(T, T) T", ", subtract func(T, T) T"},
    .idle_parameters = {", _ func(T) T", ", _ func(T, T) T"},
    .constant = "\tvar $1 T\n",
    .variable = "\tvar $1 T\n",
    .statements = {"\t$1 = double($2)\n", "\t$1 = add($2, $3)\n", "\t$1 = subtract($2, $3)\n"},
    .loop = "\tfor i := 0; i < $2; i++ {\n\t\t$1 = double($1)\n\t}\n",
    .closing = "\treturn $1\n}\n",
    .taken = "any"};

constexpr ChainSyntax python_syntax{
    .comment = "# ",
    .usage = "Each operation returns its result and leaves its operands alone.",
    .opening = "def $1(x$2):\n",
    .parameters = {", double", ", add", ", subtract"},
    .idle_parameters = {", double", ", add", ", subtract=None"},
    .statements = {"    $1 = double($2)\n", "    $1 = add($2, $3)\n",
                   "    $1 = subtract($2, $3)\n"},
    .loop = "    for _ in range($2):\n        $1 = double($1)\n",
    .closing = "    return $1\n",
    .taken = "range"};

const ChainSyntax& syntax_of(SourceLanguage language) {
  detail::emit::check_language(language);
  constexpr std::array syntaxes{&c_syntax, &rust_syntax, &go_syntax, &python_syntax};
  return *syntaxes[static_cast<std::size_t>(language)];
}

std::string slot_name(std::size_t slot) { return slot == 0 ? "x" : "t" + std::to_string(slot); }

std::string heading(const AdditionChain& chain, const ChainSyntax& syntax) {
  using detail::emit::counted;
  const std::string lines = "n times x, in " + counted(chain.doublings(), "doubling") + " and " +
                            counted(chain.additions(), "addition") +
                            ", for\nn = " + integer_to_text(evaluate(chain), Spelling::hex) +
                            ".\n" + std::string(syntax.usage);
  return std::string(syntax.prelude) + detail::emit::commented(lines, syntax.comment);
}

}  // namespace

std::string chain_source(const AdditionChain& chain, SourceLanguage language,
                         std::string_view name) {
  using detail::emit::filled;
  const ChainSyntax& syntax = syntax_of(language);
  detail::emit::check_name("function", name, language, syntax.taken);

  std::string body;
  std::array<bool, 3> is_used{};
  std::vector<std::size_t> writes(chain.temporaries() + 1);
  std::string result = slot_name(0);
  for (const auto& [operation, to, first, second] : chain.slot_steps()) {
    const auto kind = static_cast<std::size_t>(operation);
    is_used[kind] = true;
    result = slot_name(to);
    std::size_t left = operation == ChainOperation::twice ? second : 1;
    writes[to] += left;
    for (std::size_t from = first; left == 1 || (left > 1 && from != to); from = to, --left) {
      body += filled(syntax.statements[kind], {result, slot_name(from), slot_name(second)});
    }
    if (left > 0) body += filled(syntax.loop, {result, std::to_string(left)});
  }

  std::string parameters;
  for (std::size_t kind = 0; kind < is_used.size(); ++kind) {
    parameters += (is_used[kind] ? syntax.parameters : syntax.idle_parameters)[kind];
  }
  std::string text = heading(chain, syntax) + filled(syntax.opening, {name, parameters});
  for (std::size_t slot = 1; slot < writes.size(); ++slot) {
    text += filled(writes[slot] == 1 ? syntax.constant : syntax.variable, {slot_name(slot)});
  }
  return text + body + filled(syntax.closing, {result});
}

}  // namespace sternmul
