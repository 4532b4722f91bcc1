// With a full heap, a process's first call gives the right answer or says that memory ran out.
//
// This is C and opens the library itself, as Python does. The thread then has no storage yet for
// that library or for the C++ library.
#define _GNU_SOURCE  // NOLINT: the C library's name
#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sternmul/openssl.h>
#include <sternmul/secp256k1.h>
#include <sternmul/sodium.h>
#include <sternmul/sternmul.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { items = 16 };

static void* library;
#define OPENED(name) ((__typeof__(&(name)))dlsym(library, #name))

static struct rlimit usual_limit;
static void* volatile last_block;

/// The stack cannot grow afterwards, so it grows first.
static void fill_heap(void) {
  volatile char stack[1 << 19];
  for (size_t i = sizeof stack; i > 0; i -= 1024) stack[i - 1] = 0;
  getrlimit(RLIMIT_AS, &usual_limit);
  setrlimit(RLIMIT_AS, &(struct rlimit){0, usual_limit.rlim_max});
  for (size_t size = 2048; size > 0; size -= 8) {
    while ((last_block = malloc(size)) != NULL) continue;
  }
}

static const unsigned char key_bytes[32] = {1, 2, 3};
static const unsigned char message[5000] = {4, 5, 6};

static bool sodium_batch_is_valid(void) {
  unsigned char key[32], secret[64], signature[64];
  crypto_sign_seed_keypair(key, secret, key_bytes);
  crypto_sign_detached(signature, NULL, message, 32, secret);
  const unsigned char *signatures[items], *messages[items], *keys[items];
  unsigned long long lengths[items];
  for (size_t i = 0; i < items; ++i) {
    signatures[i] = signature, messages[i] = message, keys[i] = key, lengths[i] = 32;
  }
  fill_heap();
  return OPENED(sternmul_crypto_sign_verify_detached_batch)(NULL, signatures, messages, lengths,
                                                            keys, items) == 0;
}

static bool sodium_sum_lacks_memory(void) {
  unsigned char identity[32] = {0}, sum[32];
  fill_heap();
  return OPENED(sternmul_crypto_core_ristretto255_sum_vartime)(sum, key_bytes, identity, 1) == -1 &&
         errno == ENOMEM;
}

static bool secp256k1_ecdsa_batch_is_valid(void) {
  secp256k1_context* context = secp256k1_context_create(SECP256K1_CONTEXT_NONE);
  secp256k1_pubkey key;
  secp256k1_ecdsa_signature signature;
  if (!secp256k1_ec_pubkey_create(context, &key, key_bytes)) return false;
  secp256k1_ecdsa_sign(context, &signature, message, key_bytes, NULL, NULL);
  const secp256k1_ecdsa_signature* signatures[items];
  const unsigned char* digests[items];
  const secp256k1_pubkey* keys[items];
  for (size_t i = 0; i < items; ++i)
    signatures[i] = &signature, digests[i] = message, keys[i] = &key;
  fill_heap();
  return OPENED(sternmul_secp256k1_ecdsa_verify_batch)(context, NULL, signatures, digests, keys,
                                                       items) == 1;
}

static bool secp256k1_long_message_is_valid(void) {
  secp256k1_context* context = secp256k1_context_create(SECP256K1_CONTEXT_NONE);
  secp256k1_keypair pair;
  secp256k1_xonly_pubkey key;
  unsigned char signature[64];
  if (!secp256k1_keypair_create(context, &pair, key_bytes) ||
      !secp256k1_keypair_xonly_pub(context, &key, NULL, &pair) ||
      !secp256k1_schnorrsig_sign_custom(context, signature, message, sizeof message, &pair, NULL)) {
    return false;
  }
  fill_heap();
  return OPENED(sternmul_secp256k1_schnorrsig_verify)(context, signature, message, sizeof message,
                                                      &key) == 1;
}

static bool secp256k1_sum_lacks_memory(void) {
  secp256k1_context* context = secp256k1_context_create(SECP256K1_CONTEXT_NONE);
  secp256k1_pubkey key, sum;
  if (!secp256k1_ec_pubkey_create(context, &key, key_bytes)) return false;
  fill_heap();
  return OPENED(sternmul_secp256k1_ec_pubkey_tweak_mul_sum_vartime)(
             context, &sum, NULL, (const secp256k1_pubkey*[]){&key},
             (const unsigned char*[]){key_bytes}, 1) == 0 &&
         errno == ENOMEM;
}

static bool c_error_is_a_status(void) {
  size_t size = 0;
  fill_heap();
  const bool lacks_memory =
      OPENED(sternmul_scalar_size)("no such curve", &size) == STERNMUL_OUT_OF_MEMORY &&
      strstr(OPENED(sternmul_last_error)(), "memory") != NULL;
  setrlimit(RLIMIT_AS, &usual_limit);
  return lacks_memory && OPENED(sternmul_scalar_size)("P-256", &size) == STERNMUL_OK && size == 32;
}

static bool c_works_on_in_a_thread_that_has_called(void) {
  size_t size = 0;
  if (OPENED(sternmul_scalar_size)("P-384", &size) != STERNMUL_OK) return false;
  fill_heap();
  return OPENED(sternmul_scalar_size)("P-256", &size) == STERNMUL_OK && size == 32 &&
         OPENED(sternmul_scalar_size)("no such curve", &size) == STERNMUL_OUT_OF_MEMORY;
}

static bool openssl_signing_fails(void) {
  unsigned char signature[64];
  const sternmul_ECDSA_raw_request request = {key_bytes, message, 32, signature};
  int result = 0;
  fill_heap();
  return OPENED(sternmul_ECDSA_sign_raw_batch)("P-256", 32, &request, 1, &result, NULL) == 0 &&
         result == -1;
}

#define CASE(function) \
  { #function, function }
static const struct {
  const char* name;
  bool (*holds)(void);
} cases[] = {CASE(sodium_batch_is_valid),
             CASE(sodium_sum_lacks_memory),
             CASE(secp256k1_ecdsa_batch_is_valid),
             CASE(secp256k1_long_message_is_valid),
             CASE(secp256k1_sum_lacks_memory),
             CASE(c_error_is_a_status),
             CASE(c_works_on_in_a_thread_that_has_called),
             CASE(openssl_signing_fails)};

/// The arguments are an adapter's name, with which its cases start, and its library.
int main(int argc, char** argv) {
  if (argc != 3 || (library = dlopen(argv[2], RTLD_NOW)) == NULL) return 2;
  int passed = 0, failed = 0;
  for (size_t i = 0; i < sizeof cases / sizeof cases[0]; ++i) {
    if (strncmp(cases[i].name, argv[1], strlen(argv[1])) != 0) continue;
    const pid_t child = fork();
    if (child == 0) _exit(cases[i].holds() ? 0 : 1);
    int status = 0;
    const bool holds = child > 0 && waitpid(child, &status, 0) == child && status == 0;
    printf("%s: %s\n", cases[i].name, holds ? "ok" : "FAILED");
    ++*(holds ? &passed : &failed);
  }
  return passed > 0 && failed == 0 ? 0 : 1;
}
