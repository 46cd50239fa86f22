// zstd, with its contexts reused, and with a checksum as its command writes.

#include <stdio.h>
#include <stdlib.h>
#include <zstd.h>

#include "harness.h"

static ZSTD_CCtx *encoder;
static ZSTD_DCtx *decoder;

static size_t checked(size_t result) {
  if (!ZSTD_isError(result)) return result;
  fprintf(stderr, "zstd: %s\n", ZSTD_getErrorName(result));
  exit(1);
}

void start(int level) {
  encoder = ZSTD_createCCtx();
  decoder = ZSTD_createDCtx();
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_compressionLevel, level));
  checked(ZSTD_CCtx_setParameter(encoder, ZSTD_c_checksumFlag, 1));
}

void encode(Piece *piece) {
  piece->packed_size =
      checked(ZSTD_compress2(encoder, piece->packed, piece->capacity, piece->plain, piece->size));
}

void decode(Piece *piece) {
  checked(ZSTD_decompressDCtx(decoder, piece->restored, piece->size, piece->packed,
                              piece->packed_size));
}
