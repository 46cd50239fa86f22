/*
 * Huffle: fast lossless compression of small messages and typed arrays. MIT licence.
 * Uses algorithms M and M+ by Steven Pigeon and Yoshua Bengio.
 *
 * A context has a role and options. Contexts live in an engine, and may share one. An engine and
 * its contexts serve one thread at a time; different engines share nothing. No call aborts or
 * installs a signal handler.
 *
 *     huffle_context *encoder;
 *     size_t packed_size;
 *     huffle_create(&encoder, HUFFLE_ENCODER, NULL);
 *     huffle_set(encoder, HUFFLE_OPTION_ELEMENT, HUFFLE_ELEMENT_F32);
 *     if (huffle_compress(encoder, packed, capacity, heights, size, &packed_size) < 0)
 *       fprintf(stderr, "%s\n", huffle_error_message(encoder));
 *     huffle_free(encoder);
 */

#ifndef HUFFLE_H
#define HUFFLE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef HUFFLE_API
#define HUFFLE_API __attribute__((visibility("default")))
#endif

#define HUFFLE_VERSION "1.2.0"

/* The same as 10000 * major + 100 * minor + patch. */
#define HUFFLE_VERSION_NUMBER 10200

/* The version of the library that is linked. */
HUFFLE_API const char *huffle_version(void);

/* Statuses */

/* Every failure is negative. A later release may add more. */
typedef enum {
  HUFFLE_OK = 0,
  /* Only from huffle_stream: the output is full. */
  HUFFLE_MORE = 1,
  HUFFLE_INVALID_ARGUMENT = -1,
  HUFFLE_NOT_HUFFLE = -2,
  HUFFLE_UNSUPPORTED_VERSION = -3,
  HUFFLE_TRUNCATED = -4,
  HUFFLE_CORRUPT = -5,
  /* Also when memory runs out. */
  HUFFLE_LIMIT_EXCEEDED = -6,
  /* The engine has met a fault of its own. Every later call on it fails alike, and it can only be
     freed. */
  HUFFLE_ENGINE_FAILED = -7,
  /* The processor lacks instructions that the library was built for. */
  HUFFLE_UNSUPPORTED_PROCESSOR = -8,
  /* Only from huffle_compress and huffle_decompress, which may succeed with a larger buffer. */
  HUFFLE_OUTPUT_TOO_SMALL = -9
} huffle_status;

/* The code that a status has in every language, such as "corrupt". */
HUFFLE_API const char *huffle_status_code(huffle_status status);

/* A general sentence, for a failure that has no context to ask. */
HUFFLE_API const char *huffle_status_message(huffle_status status);

/* Engines and contexts */

typedef struct huffle_engine huffle_engine;
typedef struct huffle_context huffle_context;

typedef enum {
  HUFFLE_ENCODER,
  HUFFLE_DECODER,
  HUFFLE_SENDER,
  HUFFLE_RECEIVER,
  HUFFLE_TRAINER
} huffle_role;

HUFFLE_API huffle_status huffle_engine_create(huffle_engine **engine);

/* Its memory goes when its last context has. It takes NULL. */
HUFFLE_API void huffle_engine_free(huffle_engine *engine);

/* The bytes that it has allocated. They never become fewer. */
HUFFLE_API size_t huffle_engine_size(const huffle_engine *engine);

/* With NULL for `engine`, the context gets one of its own. */
HUFFLE_API huffle_status huffle_create(huffle_context **context, huffle_role role,
                                       huffle_engine *engine);

/* It takes NULL. */
HUFFLE_API void huffle_free(huffle_context *context);

/* The cause of the last failure in the context's engine, and its remedy. */
HUFFLE_API const char *huffle_error_message(const huffle_context *context);

/* Abandons a stream, a failure or the samples so far, and keeps the options. A linked sender or
 * receiver starts a new stream of messages, so its other end must be reset too. */
HUFFLE_API huffle_status huffle_reset(huffle_context *context);

/* The same, and unsets all the options. */
HUFFLE_API huffle_status huffle_reset_options(huffle_context *context);

/* Options. They last from frame to frame, and cannot change while a stream is under way. A flag is
 * 0 or 1. */

typedef enum {
  /* An encoder's. Senders and receivers take the checksum and the format too. */
  HUFFLE_OPTION_METHOD = 0,
  HUFFLE_OPTION_ELEMENT = 1,
  HUFFLE_OPTION_CHECKSUM = 2,
  HUFFLE_OPTION_FORMAT = 3,
  HUFFLE_OPTION_INDEX = 4,
  HUFFLE_OPTION_LEVEL = 5,
  HUFFLE_OPTION_CHANNELS = 6,
  HUFFLE_OPTION_WINDOW = 8,
  HUFFLE_OPTION_INTERVAL = 9,
  HUFFLE_OPTION_RESCALE = 10,
  HUFFLE_OPTION_RESTART = 12,
  /* Setting it stands for the window "auto". */
  HUFFLE_OPTION_AUTO_WINDOW = 13,
  /* The input's own type. The element overrides it, and a tree method takes one of 64 bits in
     halves. */
  HUFFLE_OPTION_INPUT_ELEMENT = 14,
  /* A decoder's, which by default has no limit, or a receiver's, whose default is 16 MiB. */
  HUFFLE_OPTION_MAX_OUTPUT_SIZE = 15,
  /* A decoder's. */
  HUFFLE_OPTION_IGNORE_TRAILING = 16,
  /* A sender's or a receiver's. */
  HUFFLE_OPTION_INDEPENDENT = 17,
  /* A trainer's. */
  HUFFLE_OPTION_MAX_SIZE = 18,
  /* A sender's, and the most that a receiver accepts. */
  HUFFLE_OPTION_HISTORY = 19
} huffle_option;

typedef enum {
  HUFFLE_METHOD_AUTO,
  HUFFLE_METHOD_STATIC,
  HUFFLE_METHOD_BLOCKWISE,
  HUFFLE_METHOD_M,
  HUFFLE_METHOD_MPLUS,
  HUFFLE_METHOD_FGK,
  HUFFLE_METHOD_VITTER,
  HUFFLE_METHOD_FORWARD,
  HUFFLE_METHOD_HYBRID,
  HUFFLE_METHOD_CONTEXT
} huffle_method;

typedef enum {
  HUFFLE_ELEMENT_NONE,
  HUFFLE_ELEMENT_U8,
  HUFFLE_ELEMENT_I8,
  HUFFLE_ELEMENT_U16,
  HUFFLE_ELEMENT_I16,
  HUFFLE_ELEMENT_U32,
  HUFFLE_ELEMENT_I32,
  HUFFLE_ELEMENT_U64,
  HUFFLE_ELEMENT_I64,
  HUFFLE_ELEMENT_F16,
  HUFFLE_ELEMENT_BF16,
  HUFFLE_ELEMENT_F32,
  HUFFLE_ELEMENT_F64
} huffle_element;

HUFFLE_API huffle_status huffle_set(huffle_context *context, huffle_option option, double value);

/* An array's dimensions in C order. With none, there is no shape. */
HUFFLE_API huffle_status huffle_set_shape(huffle_context *encoder, const uint64_t *dimensions,
                                          size_t count);

/* The bytes are not needed afterwards. The contexts of an engine share one copy of a dictionary. */
HUFFLE_API huffle_status huffle_set_dictionary(huffle_context *context, const void *dictionary,
                                               size_t size);

/* Checks that the options go together. Every call below does so too. */
HUFFLE_API huffle_status huffle_check(huffle_context *context);

/* Frames in one call. The two buffers must not overlap. After a failure, ignore what the output
 * holds. */

/* A capacity that is always enough for huffle_compress. */
HUFFLE_API huffle_status huffle_compress_bound(huffle_context *encoder, size_t size, size_t *bound);

HUFFLE_API huffle_status huffle_compress(huffle_context *encoder, void *output, size_t capacity,
                                         const void *input, size_t size, size_t *written);

/* Checks the structure of one frame or several, and tells how many bytes they hold. Nothing is
 * decoded. For data that you do not trust, set HUFFLE_OPTION_MAX_OUTPUT_SIZE before you allocate
 * that many. */
HUFFLE_API huffle_status huffle_decompressed_size(huffle_context *decoder, const void *input,
                                                  size_t size, uint64_t *total);

/* An output that is too small is refused before anything is written. */
HUFFLE_API huffle_status huffle_decompress(huffle_context *decoder, void *output, size_t capacity,
                                           const void *input, size_t size, size_t *written);

/* Frames in streams */

typedef struct {
  const void *data;
  size_t size;
  /* How many have been read. */
  size_t position;
} huffle_input;

typedef struct {
  void *data;
  size_t size;
  /* How many have been written. */
  size_t position;
} huffle_output;

typedef enum {
  HUFFLE_CONTINUE,
  /* An encoder then writes all that is needed to decode the input so far. A decoder never holds a
     block back. */
  HUFFLE_FLUSH,
  /* An encoder ends its frame, and a decoder checks that its own has ended. Either can then start
     another. */
  HUFFLE_END
} huffle_directive;

/*
 * Takes the input through an encoder or a decoder. On HUFFLE_OK it has read all, and done as
 * directed. On HUFFLE_MORE, make room in the output and call it again with the same input and
 * directive. A decoder writes only verified bytes. A failure is repeated until huffle_reset.
 */
HUFFLE_API huffle_status huffle_stream(huffle_context *context, huffle_output *output,
                                       huffle_input *input, huffle_directive directive);

/* Messages and dictionaries */

/* Bytes in an engine. They are good until the next call on any of its contexts. That call may take
 * them as a message, packet, sample or dictionary, but not as the input of a frame. */
typedef struct {
  const void *data;
  size_t size;
} huffle_view;

/* Every packet of a linked sender must be sent, in order. */
HUFFLE_API huffle_status huffle_send(huffle_context *sender, const void *message, size_t size,
                                     huffle_view *packet);

/* The same for a message that is to travel as it is, and teach the model nothing. */
HUFFLE_API huffle_status huffle_store(huffle_context *sender, const void *message, size_t size,
                                      huffle_view *packet);

/* After a bad packet a linked receiver repeats its failure, and an independent one carries on. */
HUFFLE_API huffle_status huffle_receive(huffle_context *receiver, const void *packet, size_t size,
                                        huffle_view *message);

HUFFLE_API huffle_status huffle_add_sample(huffle_context *trainer, const void *sample,
                                           size_t size);

/* Makes a dictionary of the samples, and forgets them. */
HUFFLE_API huffle_status huffle_train(huffle_context *trainer, huffle_view *dictionary);

#ifdef __cplusplus
}
#endif

#endif
