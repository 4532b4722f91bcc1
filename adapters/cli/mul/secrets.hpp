#pragma once

namespace sternmul::cli {

/// From its construction on, the process dumps no core, and wipes each block that C++, GMP or
/// OpenSSL frees, so that no parser's buffer keeps a key. Make it before any thread starts and
/// before OpenSSL is first used.
class SecretHygiene {
 public:
  SecretHygiene();
  SecretHygiene(const SecretHygiene&) = delete;
  SecretHygiene& operator=(const SecretHygiene&) = delete;
  ~SecretHygiene() { wipe_stack(); }

  /// Wipes the stack that the caller's callees used.
  static void wipe_stack();
};

}  // namespace sternmul::cli
