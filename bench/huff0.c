// Times Huff0, zstd's Huffman stage, the way measure.ts times the others: whole passes over the
// files named, best of three batches. Chunks of 32 KiB, four streams, buffers reused, no checksum.
// For each line of input it prints one: the seconds for a pass each way, then each file's packed size.
//
// The functions are internal to zstd 1.5.4, and only its static library exposes them.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

size_t HUF_compress4X_repeat(void *, size_t, const void *, size_t, unsigned, unsigned, void *,
                             size_t, size_t *, int *, int);
size_t HUF_decompress4X_hufOnly_wksp(unsigned *, void *, size_t, const void *, size_t, void *,
                                     size_t, int);

#define CHUNK_SIZE 32768
#define TABLE_BITS 11
#define DECODER_BITS 12
#define BATCH_SECONDS 0.02

typedef struct {
  int file;
  size_t size, packed_size; // Huff0 returns 0 for "store it" and 1 for "one byte repeated".
  unsigned char plain[CHUNK_SIZE], packed[CHUNK_SIZE + 512], restored[CHUNK_SIZE];
} Chunk;

static Chunk *chunks;
static size_t chunk_count;
static unsigned long long workspace[8192];
static int use_bmi2;

static void encode(Chunk *chunk) {
  size_t code[258];
  int reuse = 0;
  chunk->packed_size =
      HUF_compress4X_repeat(chunk->packed, sizeof chunk->packed, chunk->plain, chunk->size, 255,
                            TABLE_BITS, workspace, sizeof workspace, code, &reuse, use_bmi2);
  if (chunk->packed_size == 0) memcpy(chunk->packed, chunk->plain, chunk->size);
}

static void decode(Chunk *chunk) {
  static unsigned table[1 + (1 << DECODER_BITS)];
  table[0] = DECODER_BITS << 24 | DECODER_BITS;
  if (chunk->packed_size == 0) {
    memcpy(chunk->restored, chunk->packed, chunk->size);
  } else if (chunk->packed_size == 1) {
    memset(chunk->restored, chunk->packed[0], chunk->size);
  } else {
    HUF_decompress4X_hufOnly_wksp(table, chunk->restored, chunk->size, chunk->packed,
                                  chunk->packed_size, workspace, sizeof workspace, use_bmi2);
  }
}

static double seconds(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double time_pass(void (*step)(Chunk *)) {
  double best = 1e9;
  for (int batch = 0; batch < 3; batch++) {
    double start = seconds(), elapsed;
    int passes = 0;
    do {
      for (size_t i = 0; i < chunk_count; i++) step(&chunks[i]);
      passes++;
    } while ((elapsed = seconds() - start) < BATCH_SECONDS);
    if (elapsed / passes < best) best = elapsed / passes;
  }
  return best;
}

static void load(const char *path, int file) {
  FILE *input = fopen(path, "rb");
  for (;; chunk_count++) {
    if (!input || !(chunks = realloc(chunks, (chunk_count + 1) * sizeof *chunks))) {
      perror(path);
      exit(1);
    }
    Chunk *chunk = &chunks[chunk_count];
    chunk->file = file;
    if (!(chunk->size = fread(chunk->plain, 1, CHUNK_SIZE, input))) break;
  }
  fclose(input);
}

static void print_sizes(int argc, char **argv) {
  Chunk *chunk = chunks;
  for (int file = 1; file < argc; file++) {
    size_t total = 0;
    for (; chunk < chunks + chunk_count && chunk->file == file; chunk++) {
      if (memcmp(chunk->plain, chunk->restored, chunk->size) != 0) {
        fprintf(stderr, "Huff0 does not restore %s\n", argv[file]);
        exit(1);
      }
      total += chunk->packed_size ? chunk->packed_size : chunk->size;
    }
    printf(" %zu", total);
  }
}

int main(int argc, char **argv) {
#ifdef __x86_64__
  use_bmi2 = __builtin_cpu_supports("bmi2") != 0;
#endif
  for (int file = 1; file < argc; file++) load(argv[file], file);
  while (getchar() == '\n') {
    printf("%.9f", time_pass(encode));
    printf(" %.9f", time_pass(decode));
    print_sizes(argc, argv);
    printf("\n");
    fflush(stdout);
  }
  return 0;
}
