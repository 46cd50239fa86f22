// Huff0, zstd's Huffman stage: four streams, and no checksum.
//
// The functions are internal to zstd 1.5.4, and only its static library exposes them.

#include <string.h>

#include "harness.h"

size_t HUF_compress4X_repeat(void *, size_t, const void *, size_t, unsigned, unsigned, void *,
                             size_t, size_t *, int *, int);
size_t HUF_decompress4X_hufOnly_wksp(unsigned *, void *, size_t, const void *, size_t, void *,
                                     size_t, int);

#define TABLE_BITS 11
#define DECODER_BITS 12

static unsigned long long workspace[8192];
static int use_bmi2;

void start(int level) {
  (void)level;
#ifdef __x86_64__
  use_bmi2 = __builtin_cpu_supports("bmi2") != 0;
#endif
}

void encode(Piece *piece) {
  size_t code[258];
  int reuse = 0;
  piece->packed_size =
      HUF_compress4X_repeat(piece->packed, piece->capacity, piece->plain, piece->size, 255,
                            TABLE_BITS, workspace, sizeof workspace, code, &reuse, use_bmi2);
  // Huff0 returns 0 for "store it" and 1 for "one byte repeated". All else is shorter than its
  // input.
  if (piece->packed_size == 0)
    memcpy(piece->packed, piece->plain, piece->packed_size = piece->size);
}

void decode(Piece *piece) {
  static unsigned table[1 + (1 << DECODER_BITS)];
  table[0] = DECODER_BITS << 24 | DECODER_BITS;
  if (piece->packed_size == piece->size) {
    memcpy(piece->restored, piece->packed, piece->size);
  } else if (piece->packed_size == 1) {
    memset(piece->restored, piece->packed[0], piece->size);
  } else {
    HUF_decompress4X_hufOnly_wksp(table, piece->restored, piece->size, piece->packed,
                                  piece->packed_size, workspace, sizeof workspace, use_bmi2);
  }
}
