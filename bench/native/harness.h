// What a native codec gives the harness.

#include <stddef.h>

// The input of one call. `packed` has room for `capacity` bytes, well above what any codec needs.
typedef struct {
  int file;
  // The bytes in an element.
  size_t width;
  size_t size, packed_size, capacity;
  unsigned char *plain, *packed, *restored;
} Piece;

void start(int level);

// From `plain` to `packed` and `packed_size`.
void encode(Piece *piece);

// From `packed` to `restored`.
void decode(Piece *piece);
