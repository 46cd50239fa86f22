/* cc heights.c $(pkg-config --cflags --libs huffle) */

#include <huffle.h>
#include <stdio.h>

int main(void) {
  static float heights[300][400], again[300][400];
  static char packed[sizeof heights];
  const uint64_t shape[] = {300, 400};
  size_t packed_size, size;
  huffle_context *encoder, *decoder;
  if (huffle_create(&encoder, HUFFLE_ENCODER, NULL) < 0 ||
      huffle_create(&decoder, HUFFLE_DECODER, NULL) < 0)
    return 1;

  huffle_set(encoder, HUFFLE_OPTION_ELEMENT, HUFFLE_F32);
  huffle_set_shape(encoder, shape, 2);
  if (huffle_compress(encoder, packed, sizeof packed, heights, sizeof heights, &packed_size) < 0)
    fprintf(stderr, "%s\n", huffle_error_message(encoder));
  if (huffle_decompress(decoder, again, sizeof again, packed, packed_size, &size) < 0)
    fprintf(stderr, "%s\n", huffle_error_message(decoder));
  printf("%zu bytes\n", size);

  huffle_free(encoder);
  huffle_free(decoder);
  return 0;
}
