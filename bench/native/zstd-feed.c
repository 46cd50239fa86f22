// The bytes that zstd takes for a feed of messages, at its best: level 19, and no field that it can
// leave out.
//
// Its input is each message's size, in 4 bytes, and then its bytes. It prints two totals: of all
// the messages as one stream that is flushed after each, and of the second half as frames of their
// own, with a dictionary trained on the first. Every round trip is verified.

#define ZSTD_STATIC_LINKING_ONLY

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zdict.h>
#include <zstd.h>

#define LEVEL 19
#define DICTIONARY_SIZE (1 << 15)

// The messages lie end to end.
static char *bytes;
static size_t *sizes, count, longest;

static void require(int succeeded, const char *failure) {
  if (succeeded) return;
  fprintf(stderr, "zstd: %s\n", failure);
  exit(1);
}

static size_t checked(size_t result) {
  require(!ZSTD_isError(result), ZSTD_getErrorName(result));
  return result;
}

static void load(void) {
  size_t total = 0;
  for (uint32_t size; fread(&size, sizeof size, 1, stdin) == 1; total += size) {
    bytes = realloc(bytes, total + size + 1);
    sizes = realloc(sizes, (count + 1) * sizeof *sizes);
    require(bytes && sizes && fread(bytes + total, 1, size, stdin) == size, "bad input");
    sizes[count++] = size;
    if (size > longest) longest = size;
  }
}

// Sends the messages from `first` on, ending each with `directive`.
static size_t send(size_t first, ZSTD_EndDirective directive, void *dictionary, size_t size) {
  ZSTD_CCtx *encoder = ZSTD_createCCtx();
  ZSTD_DCtx *decoder = ZSTD_createDCtx();
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_compressionLevel, LEVEL));
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_format, ZSTD_f_zstd1_magicless));
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_contentSizeFlag, 0));
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_dictIDFlag, 0));
  checked(ZSTD_CCtx_loadDictionary(encoder, dictionary, size));
  checked(ZSTD_DCtx_setParameter(decoder, ZSTD_d_format, ZSTD_f_zstd1_magicless));
  checked(ZSTD_DCtx_loadDictionary(decoder, dictionary, size));

  size_t capacity = ZSTD_compressBound(longest) + 64, total = 0;
  char *message = bytes, *packed = malloc(capacity), *restored = malloc(capacity);
  for (size_t i = 0; i < count; message += sizes[i++]) {
    if (i < first) continue;
    ZSTD_outBuffer packet = {packed, capacity, 0}, output = {restored, capacity, 0};
    checked(
        ZSTD_compressStream2(encoder, &packet, &(ZSTD_inBuffer){message, sizes[i], 0}, directive));
    checked(ZSTD_decompressStream(decoder, &output, &(ZSTD_inBuffer){packed, packet.pos, 0}));
    require(output.pos == sizes[i] && !memcmp(restored, message, sizes[i]),
            "a message is not restored");
    total += packet.pos;
  }
  return total;
}

int main(void) {
  load();
  static char dictionary[DICTIONARY_SIZE];
  size_t half = (count + 1) / 2;
  size_t size = ZDICT_trainFromBuffer(dictionary, sizeof dictionary, bytes, sizes, half);
  // It refuses to train on too few samples.
  if (ZDICT_isError(size)) size = 0;
  printf("%zu %zu\n", send(0, ZSTD_e_flush, NULL, 0), send(half, ZSTD_e_end, dictionary, size));
  return 0;
}
