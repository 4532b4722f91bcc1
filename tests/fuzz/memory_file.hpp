#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "expect.hpp"

/// The path of a file that holds these bytes, until the next call.
inline std::string file_with(const std::string& bytes) {
  static const int descriptor = memfd_create("input", 0);
  expect(ftruncate(descriptor, 0) == 0 && pwrite(descriptor, bytes.data(), bytes.size(), 0) ==
                                              static_cast<ssize_t>(bytes.size()),
         "the file is written");
  return "/proc/self/fd/" + std::to_string(descriptor);
}

inline bool is_plain_text(const std::string& bytes) {
  return std::all_of(bytes.begin(), bytes.end(),
                     [](char c) { return c == '\n' || c == '\t' || (c >= ' ' && c <= '~'); });
}

inline std::string as_windows_saves(const std::string& ascii) {
  std::string utf16 = "\xff\xfe";
  for (const char c : ascii) {
    if (c == '\n') utf16 += {'\r', '\0'};
    utf16 += {c, '\0'};
  }
  return utf16;
}
