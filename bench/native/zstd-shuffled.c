// zstd after a byte shuffle, as in Blosc and HDF5: all the elements' first bytes, then all their
// second.

#include <stdlib.h>
#include <string.h>

#define encode encode_bytes
#define decode decode_bytes
#include "zstd.c"
#undef encode
#undef decode

// With a constant width, the compiler makes vector code of these loops.
#define FOR_EACH_BYTE(width, statement) \
  for (size_t i = 0; i < count; i++)    \
    for (size_t byte = 0; byte < width; byte++) statement

#define SHUFFLE(width)                                                   \
  if (is_undoing) {                                                      \
    FOR_EACH_BYTE(width, to[i * width + byte] = from[byte * count + i]); \
  } else {                                                               \
    FOR_EACH_BYTE(width, to[byte * count + i] = from[i * width + byte]); \
  }

static void shuffle(const Piece *piece, const unsigned char *restrict from,
                    unsigned char *restrict to, int is_undoing) {
  size_t count = piece->size / piece->width, whole = count * piece->width;
  if (piece->width == 2) {
    SHUFFLE(2)
  } else if (piece->width == 4) {
    SHUFFLE(4)
  } else {
    SHUFFLE(8)
  }
  memcpy(to + whole, from + whole, piece->size - whole);
}

static unsigned char *room_for(size_t size) {
  static unsigned char *room;
  static size_t capacity;
  if (size > capacity && !(room = realloc(room, capacity = size))) abort();
  return room;
}

void encode(Piece *piece) {
  Piece shuffled = *piece;
  if (piece->width > 1) shuffle(piece, piece->plain, shuffled.plain = room_for(piece->size), 0);
  encode_bytes(&shuffled);
  piece->packed_size = shuffled.packed_size;
}

void decode(Piece *piece) {
  Piece shuffled = *piece;
  if (piece->width > 1) shuffled.restored = room_for(piece->size);
  decode_bytes(&shuffled);
  if (piece->width > 1) shuffle(piece, shuffled.restored, piece->restored, 1);
}
