/* cc heights.c $(pkg-config --cflags --libs huffle) */

#include <huffle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 300, COLUMNS = 400 };

static void check(huffle_status status, const huffle_context *context) {
  if (status >= 0) return;
  fprintf(stderr, "%s\n", context ? huffle_error_message(context) : huffle_status_message(status));
  exit(1);
}

int main(void) {
  static float heights[ROWS][COLUMNS], again[ROWS][COLUMNS];
  for (int y = 0; y < ROWS; y++)
    for (int x = 0; x < COLUMNS; x++) heights[y][x] = (float)(x * x + y * y) / 100;

  huffle_context *encoder, *decoder;
  check(huffle_create(&encoder, HUFFLE_ENCODER, NULL), NULL);
  check(huffle_create(&decoder, HUFFLE_DECODER, NULL), NULL);
  check(huffle_set(encoder, HUFFLE_OPTION_ELEMENT, HUFFLE_ELEMENT_F32), encoder);
  check(huffle_set_shape(encoder, (const uint64_t[]){ROWS, COLUMNS}, 2), encoder);

  size_t bound, packed_size, size;
  check(huffle_compress_bound(encoder, sizeof heights, &bound), encoder);
  void *packed = malloc(bound);
  if (!packed) return 1;
  check(huffle_compress(encoder, packed, bound, heights, sizeof heights, &packed_size), encoder);
  check(huffle_decompress(decoder, again, sizeof again, packed, packed_size, &size), decoder);
  printf("%zu bytes\n", size);

  free(packed);
  huffle_free(encoder);
  huffle_free(decoder);
  return memcmp(heights, again, sizeof heights) != 0;
}
