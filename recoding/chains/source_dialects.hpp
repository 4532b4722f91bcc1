// How each language spells a styled function. In the patterns, $1, $2 and so on are arguments.
#pragma once

#include <array>
#include <string_view>

namespace sternmul::detail::emit {

struct Dialect {
  /// Whether a call writes through a pointer, or else returns its result.
  bool in_place = false;
  std::string_view default_type{};
  std::string_view heading_mark, value_mark, indent, statement_end{};
  /// These pairs are for one result and for several. The summary is of the name and the value.
  std::array<std::string_view, 2> summary;
  /// Of the name, the type, the number of results, and the operations as parameters.
  std::array<std::string_view, 2> opening;
  /// Of the list of results.
  std::array<std::string_view, 2> closing;
  /// Of the type.
  std::string_view needs;
  /// Of a call, and its value.
  std::string_view meaning;
  std::string_view output{}, address_of{}, input_by_value = "x";
  /// Of the type and the list of temporaries.
  std::string_view declaration{};
  /// Before a temporary's first assignment, if it is the only one and if not.
  std::array<std::string_view, 2> binding{};
  /// Of the operation, the target, its address, the first operand, all arguments, and those after
  /// the first.
  std::string_view call, helper_call;
  /// Of the operation, the list of variables, that of their addresses, their number, and the type.
  std::string_view decompression, decompression_meaning;
  /// The loop of a run. Of its own name, the doubling's, and the type.
  std::string_view helper;
  /// What the code needs besides its operations and its type: outside the function, and inside.
  std::string_view global_names{}, local_names{};
};

inline constexpr Dialect c_dialect{
    .in_place = true,
    .default_type = "element",
    .heading_mark = "// ",
    .value_mark = "  // ",
    .indent = "  ",
    .statement_end = ";",
    .summary = {"Sets result, which may be x, to $2",
                "Sets the results, none of which is x, to $2"},
    .opening = {"static void $1($2 *result, const $2 *x) {\n",
                "static void $1($2 result[$3], const $2 *x) {\n"},
    .closing = {"}\n", "}\n"},
    .needs = "It needs the type $1, and these calls on pointers, in which r may be an operand:",
    .meaning = "$1 sets r to $2.",
    .output = "result",
    .address_of = "&",
    .declaration = "  $1 $2;\n",
    .call = "$1($3, $5)",
    .helper_call = "$1($3, $5)",
    .decompression = "$1(($5 *[]){$3}, $4)",
    .decompression_meaning = "$1(list, size) makes each compressed value whole, in place.",
    .helper =
        "static void $1($3 *r, const $3 *a, int count) {\n"
        "  $2(r, a);\n"
        "  while (--count > 0) $2(r, r);\n"
        "}\n\n",
    .local_names = "a count r result x"};

// A const fn can call neither a closure nor a trait's method, and has no for loop.
inline constexpr Dialect rust_dialect{
    .default_type = "Element",
    .heading_mark = "/// ",
    .value_mark = " // ",
    .indent = "    ",
    .statement_end = ";",
    .summary = {"Returns $2", "Returns $2"},
    .opening = {"pub const fn $1(x: &$2) -> $2 {\n", "pub const fn $1(x: &$2) -> [$2; $3] {\n"},
    .closing = {"    $1\n}\n", "    [$1]\n}\n"},
    .needs = "It needs the type `$1`, which is `Copy`, and these as `const fn` on references:",
    .meaning = "`$1` returns $2.",
    .address_of = "&",
    .input_by_value = "*x",
    .binding = {"let ", "let mut "},
    .call = "$4.$1($6)",
    .helper_call = "$1($5)",
    .decompression = "[$2] = $5::$1([$2])",
    .decompression_meaning = "`$5::$1(array)` returns the array with each value made whole.",
    .helper =
        "    const fn $1(a: &$3, mut count: u32) -> $3 {\n"
        "        let mut r = a.$2();\n"
        "        while count > 1 {\n"
        "            r = r.$2();\n"
        "            count -= 1;\n"
        "        }\n"
        "        r\n"
        "    }\n",
    .global_names = "u32",
    .local_names = "a count r x"};

inline constexpr Dialect go_dialect{
    .in_place = true,
    .default_type = "Element",
    .heading_mark = "// ",
    .value_mark = " // ",
    .indent = "\t",
    .summary = {"$1 returns z, which may be x, set to $2",
                "$1 sets z, which does not hold x, to $2"},
    .opening = {"func $1(z, x *$2) *$2 {\n", "func $1(z *[$3]$2, x *$2) {\n"},
    .closing = {"\treturn z\n}\n", "}\n"},
    .needs = "It needs the type $1, and these calls on pointers, in which r may be an operand:",
    .meaning = "$1 sets r to $2.",
    .output = "z",
    .address_of = "&",
    .declaration = "\tvar $2 $1\n",
    .call = "$2.$1($5)",
    .helper_call = "$1($3, $5)",
    .decompression = "$1($3)",
    .decompression_meaning = "$1(list...) makes each compressed value whole, in place.",
    .helper =
        "\t$1 := func(r, a *$3, count int) {\n"
        "\t\tr.$2(a)\n"
        "\t\tfor ; count > 1; count-- {\n"
        "\t\t\tr.$2(r)\n"
        "\t\t}\n"
        "\t}\n",
    .global_names = "int",
    .local_names = "x z"};

inline constexpr Dialect python_dialect{
    .heading_mark = "# ",
    .value_mark = "  # ",
    .indent = "    ",
    .summary = {"Returns $2", "Returns a list of $2"},
    .opening = {"def $1(x$4):\n", "def $1(x$4):\n"},
    .closing = {"    return $1\n", "    return [$1]\n"},
    .needs = "It calls these, which leave their operands alone:",
    .meaning = "$1 returns $2.",
    .call = "$1($5)",
    .helper_call = "$1($5)",
    .decompression = "[$2] = $1([$2])",
    .decompression_meaning = "$1(values) returns a list of the values, each made whole.",
    .helper =
        "    def $1(a, count):\n"
        "        for _ in range(count):\n"
        "            a = $2(a)\n"
        "        return a\n\n",
    .global_names = "range"};

/// In the order of SourceLanguage.
inline constexpr std::array dialects{&c_dialect, &rust_dialect, &go_dialect, &python_dialect};

}  // namespace sternmul::detail::emit
