// Times a native codec the way measure.ts times the others: whole passes over the files named, in
// short batches, with buffers reused.
//
// Usage: PROGRAM LEVEL PIECE_SIZE FILE..., where a piece size of 0 means whole files. It prints a
// line with each file's packed size. Then each "e" or "d" of its input runs a batch of encoding or
// decoding, and prints a line with the seconds for a pass.

#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define BATCH_SECONDS 0.005
#define FIRST_FILE 3

static Piece *pieces;
static size_t piece_count;

static double seconds(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double repeat_for(void (*step)(Piece *), double least) {
  double start = seconds(), elapsed;
  int passes = 0;
  do {
    for (size_t i = 0; i < piece_count; i++) step(&pieces[i]);
    passes++;
  } while ((elapsed = seconds() - start) < least);
  return elapsed / passes;
}

static double time_pass(void (*step)(Piece *)) {
  double first = repeat_for(step, 0);
  return first < BATCH_SECONDS ? repeat_for(step, BATCH_SECONDS) : first;
}

static void require(int succeeded, const char *path) {
  if (succeeded) return;
  perror(path);
  exit(1);
}

// A name that ends in an element, such as ".f32", has its bits.
static size_t width_of(const char *path) {
  const char *ending = strrchr(path, '.');
  size_t bits = 8;
  if (ending) sscanf(ending, ".%*[bfiu]%zu", &bits);
  return bits / 8;
}

static void load(const char *path, int file, size_t piece_size) {
  FILE *input = fopen(path, "rb");
  require(input && fseek(input, 0, SEEK_END) == 0, path);
  size_t left = ftell(input);
  rewind(input);
  while (left > 0) {
    size_t size = piece_size && piece_size < left ? piece_size : left;
    size_t capacity = size + size / 64 + 512;
    Piece piece = {file,         width_of(path),   size,           0, capacity,
                   malloc(size), malloc(capacity), calloc(size, 1)};
    pieces = realloc(pieces, (piece_count + 1) * sizeof *pieces);
    require(pieces && piece.plain && piece.packed && piece.restored, path);
    require(fread(piece.plain, 1, size, input) == size, path);
    pieces[piece_count++] = piece;
    left -= size;
  }
  fclose(input);
}

static void print_sizes(int argc, char **argv) {
  Piece *piece = pieces;
  for (int file = FIRST_FILE; file < argc; file++) {
    size_t total = 0;
    for (; piece < pieces + piece_count && piece->file == file; piece++) {
      if (memcmp(piece->plain, piece->restored, piece->size) != 0) {
        fprintf(stderr, "%s does not restore %s\n", argv[0], argv[file]);
        exit(1);
      }
      total += piece->packed_size;
    }
    printf(" %zu", total);
  }
  printf("\n");
}

int main(int argc, char **argv) {
  if (argc < FIRST_FILE) return 2;
  start(atoi(argv[1]));
  for (int file = FIRST_FILE; file < argc; file++) load(argv[file], file, atol(argv[2]));
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
  repeat_for(encode, 0);
  repeat_for(decode, 0);
  print_sizes(argc, argv);
  for (int way; (way = getchar()) != EOF;)
    printf("%.9f\n", time_pass(way == 'e' ? encode : decode));
  return 0;
}
