// Scenarios that need a process of their own. OPENSSL_CONF names the example configuration.
// Nothing but libcrypto is linked, so that it can be a static one.
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <functional>
#include <map>
#include <string>
#include <thread>
#include <vector>

#include <openssl/ec.h>
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>
#include <openssl/x509.h>

namespace {

using Bytes = std::vector<unsigned char>;

void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "failed: %s\n", what);
  ERR_print_errors_fp(stderr);
  _exit(1);
}

EVP_PKEY* generate(OSSL_LIB_CTX* library = nullptr, const char* query = nullptr) {
  EVP_PKEY* key = EVP_PKEY_Q_keygen(library, query, "EC", "P-256");
  require(key != nullptr, "a key is generated");
  return key;
}

/// Takes the key.
EVP_PKEY* read_back(EVP_PKEY* key) {
  unsigned char* der = nullptr;
  const int size = i2d_PrivateKey(key, &der);
  const unsigned char* cursor = der;
  EVP_PKEY* read = d2i_AutoPrivateKey(nullptr, &cursor, size);
  require(read != nullptr, "a key is read");
  OPENSSL_free(der);
  EVP_PKEY_free(key);
  return read;
}

const std::array<unsigned char, 32> digest{1};

Bytes sign(EVP_PKEY* key, OSSL_LIB_CTX* library = nullptr) {
  EVP_PKEY_CTX* context = EVP_PKEY_CTX_new_from_pkey(library, key, nullptr);
  Bytes signature(72);
  std::size_t size = signature.size();
  require(EVP_PKEY_sign_init(context) == 1 &&
              EVP_PKEY_sign(context, signature.data(), &size, digest.data(), digest.size()) == 1,
          "a key signs");
  EVP_PKEY_CTX_free(context);
  signature.resize(size);
  return signature;
}

bool verifies(EVP_PKEY* key, const Bytes& signature) {
  EVP_PKEY_CTX* context = EVP_PKEY_CTX_new(key, nullptr);
  const bool valid =
      EVP_PKEY_verify_init(context) == 1 &&
      EVP_PKEY_verify(context, signature.data(), signature.size(), digest.data(), 32) == 1;
  EVP_PKEY_CTX_free(context);
  return valid;
}

void secure_heap() {
  require(CRYPTO_secure_malloc_init(1 << 16, 16) != 0, "there is a secure heap");
  // The random generators take their share first.
  sign(read_back(generate()));
  const std::size_t before = CRYPTO_secure_used();
  sign(read_back(generate()));
  std::printf("a used key takes %zu bytes\n", CRYPTO_secure_used() - before);
  require(CRYPTO_secure_used() - before == 32, "a used key takes its own size");
  for (const char* type : {"X25519", "ED25519"}) {
    const std::size_t earlier = CRYPTO_secure_used();
    EVP_PKEY* key = EVP_PKEY_Q_keygen(nullptr, nullptr, type);
    require(CRYPTO_secure_used() - earlier == 32, "a generated raw key is on the secure heap");
    require(EVP_PKEY_check(EVP_PKEY_CTX_new(key, nullptr)) == 1, "its halves agree");
  }
}

void changed_key() {
  EVP_PKEY* key = read_back(generate());
  EVP_PKEY* next = generate();
  const Bytes signature = sign(key);
  require(verifies(key, signature), "a key verifies");
  unsigned char* point = nullptr;
  const std::size_t size = EVP_PKEY_get1_encoded_public_key(next, &point);
  require(EVP_PKEY_set1_encoded_public_key(key, point, size) == 1, "a key changes");
  require(!verifies(key, signature) && verifies(key, sign(next)), "the change is followed");
}

thread_local bool stops_at_next_key = false;
std::atomic<bool> is_stopped = false;

/// OpenSSL holds no lock of its own where it allocates an EC_KEY.
void* allocate(std::size_t size, const char* file, int /*line*/) {
  if (stops_at_next_key && file != nullptr && std::strstr(file, "ec_kmeth.c") != nullptr) {
    stops_at_next_key = false;
    is_stopped = true;
    is_stopped.notify_all();
    is_stopped.wait(true);
  }
  return std::malloc(size);
}

/// Stops a thread where `work` makes a key in the default provider, and does the same in a child.
void fork_during(const std::function<void()>& work) {
  std::thread thread([&] {
    stops_at_next_key = true;
    work();
    require(!stops_at_next_key, "the thread was stopped");
  });
  is_stopped.wait(false);
  const pid_t child = fork();
  if (child == 0) {
    alarm(10);
    work();
    _exit(0);
  }
  is_stopped = false;
  is_stopped.notify_all();
  thread.join();
  int status = 1;
  require(waitpid(child, &status, 0) == child && status == 0, "the child ends");
}

void fork_in_first_use() {
  fork_during([] { generate(); });
}

void fork_in_twin() {
  EVP_PKEY* key = generate();
  fork_during([&] { require(i2d_PUBKEY(key, nullptr) > 0, "a key is encoded"); });
}

void fork_in_listing() {
  EVP_PKEY_CTX* context = EVP_PKEY_CTX_new_from_name(nullptr, "EC", nullptr);
  fork_during([&] {
    require(EVP_PKEY_fromdata_settable(context, EVP_PKEY_KEYPAIR) != nullptr, "there is a list");
  });
}

/// One child writes its line, and one runs no exit handlers. Each signature is counted once.
void report_after_forks() {
  const std::string scratch = "report-after-forks." + std::to_string(getpid());
  const std::string report = scratch + ".log";
  std::ofstream(scratch) << std::ifstream(std::getenv("OPENSSL_CONF")).rdbuf()
                         << "report = " << report << '\n';
  OSSL_LIB_CTX* library = OSSL_LIB_CTX_new();
  require(OSSL_LIB_CTX_load_config(library, scratch.c_str()) == 1, "we are loaded");
  EVP_PKEY* key = generate(library);
  const auto sign_in_child = [&](int times, void (*end)(int)) {
    if (fork() == 0) {
      for (int i = 0; i < times; ++i) sign(key, library);
      end(0);
    }
    wait(nullptr);
  };
  sign(key, library);
  sign_in_child(2, _exit);
  sign_in_child(4, std::exit);
  EVP_PKEY_free(key);
  OSSL_LIB_CTX_free(library);

  std::string counts;
  std::ifstream words(report);
  for (std::string word; words >> word;) {
    if (word.starts_with("ecdsa-sign=")) counts += word + ' ';
  }
  std::remove(scratch.c_str());
  std::remove(report.c_str());
  require(counts == "ecdsa-sign=4 ecdsa-sign=3 ", counts.c_str());
}

void key_outlives_context() {
  OSSL_LIB_CTX* library = OSSL_LIB_CTX_new();
  require(OSSL_LIB_CTX_load_config(library, std::getenv("OPENSSL_CONF")) == 1, "we are loaded");
  EVP_PKEY* key = generate();
  sign(key, library);
  OSSL_LIB_CTX_free(library);
  EVP_PKEY_free(key);
}

void key_outlives_cleanup() {
  static EVP_PKEY* key = nullptr;
  // This runs after OpenSSL's handler, which is registered later.
  std::atexit([] { EVP_PKEY_free(key); });
  key = read_back(generate());
  sign(key);
}

/// The application's libcrypto must not tell a provider that has gone of one that comes.
void load_after_unload() {
  OSSL_LIB_CTX* library = OSSL_LIB_CTX_new();
  OSSL_PROVIDER* host = OSSL_PROVIDER_load(library, "default");
  for (int round = 0; round < 2; ++round) {
    OSSL_PROVIDER* ours = OSSL_PROVIDER_load(library, "sternmul");
    EVP_PKEY_free(generate(library, "provider=sternmul"));
    OSSL_PROVIDER_unload(ours);
    require(OSSL_PROVIDER_unload(OSSL_PROVIDER_load(library, "base")) == 1, "another one loads");
  }
  OSSL_PROVIDER_unload(host);
  OSSL_LIB_CTX_free(library);
}

/// Some systems run engines and have no header for them.
template <class Result = int, class... Arguments>
Result call_by_name(const char* name, Arguments... arguments) {
  void* const function = dlsym(RTLD_DEFAULT, name);
  if (function == nullptr) {
    std::printf("Skipped: this OpenSSL has no %s.\n", name);
    std::exit(77);
  }
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

void default_engine() {
  static int calls = 0;
  EC_KEY_METHOD* method = EC_KEY_METHOD_new(EC_KEY_OpenSSL());
  EC_KEY_METHOD_set_keygen(method, [](EC_KEY*) { return ++calls, 0; });
  EVP_PKEY_CTX* context = EVP_PKEY_CTX_new_from_name(nullptr, "EC", "provider=sternmul");
  auto* engine = call_by_name<ENGINE*>("ENGINE_new");
  require(call_by_name("ENGINE_set_EC", engine, method) == 1 &&
              call_by_name("ENGINE_set_default_EC", engine) == 1,
          "there is a default engine");
  EVP_PKEY* key = nullptr;
  require(EVP_PKEY_keygen_init(context) == 1 && EVP_PKEY_CTX_set_group_name(context, "P-256") == 1,
          "generation starts");
  require(EVP_PKEY_generate(context, &key) != 1 && calls == 1, "the engine gets the work");
}

}  // namespace

int main(int argc, char** argv) {
  const std::map<std::string, void (*)()> scenarios{{"secure-heap", secure_heap},
                                                    {"changed-key", changed_key},
                                                    {"default-engine", default_engine},
                                                    {"fork-in-first-use", fork_in_first_use},
                                                    {"fork-in-twin", fork_in_twin},
                                                    {"fork-in-listing", fork_in_listing},
                                                    {"report-after-forks", report_after_forks},
                                                    {"key-outlives-context", key_outlives_context},
                                                    {"key-outlives-cleanup", key_outlives_cleanup},
                                                    {"load-after-unload", load_after_unload}};
  const auto scenario = scenarios.find(argc == 2 ? argv[1] : "");
  require(scenario != scenarios.end(), "the argument names a scenario");
  require(CRYPTO_set_mem_functions(allocate, nullptr, nullptr) == 1, "allocations are watched");
  scenario->second();
  require(OSSL_PROVIDER_available(nullptr, "sternmul") == 1, "we were loaded");
}
