#include "native.h"

/* A long call looks for Ctrl-C after each stretch of so many unpacked bytes. */
#define SLICE ((size_t)1 << 21)

/* One call of `stream` takes and gives at most so many. */
#define STREAM_SLICE ((size_t)1 << 20)

static const char INPUT_CHANGED[] = "the input changed while it was being read";

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Takes the whole input through a context into an output that has room. False, with an error set,
 * if that fails. */
static bool stream_whole(Context *self, huffle_output *output, const Py_buffer *data) {
  size_t size = (size_t)data->len, capacity = output->size;
  huffle_input input = {data->buf, 0, 0};
  for (;;) {
    input.size = least(input.position + SLICE, size);
    output->size = least(output->position + SLICE, capacity);
    huffle_directive directive = input.size == size ? HUFFLE_END : HUFFLE_CONTINUE;
    PyThreadState *state = begin_work(self, capacity);
    huffle_status status = huffle_stream(self->context, output, &input, directive);
    end_work(self, state);
    if (status == HUFFLE_OK && directive == HUFFLE_END) return true;
    if (status < 0) return raise_failure(self, status);
    if (status == HUFFLE_MORE && output->position == capacity)
      return raise_status(HUFFLE_INVALID_ARGUMENT, INPUT_CHANGED);
    if (PyErr_CheckSignals() < 0) return false;
  }
}

static PyObject *compress(Context *self, const Py_buffer *data) {
  size_t bound;
  huffle_status status = huffle_compress_bound(self->context, (size_t)data->len, &bound);
  if (status < 0) return raise_failure(self, status);
  /* The stable interface cannot shorten bytes, so the frame is copied. What it leaves of these is
   * never touched. */
  PyObject *room = new_bytes(NULL, bound);
  if (!room) return NULL;
  huffle_output output = {PyBytes_AsString(room), bound, 0};
  PyObject *frame =
      stream_whole(self, &output, data) ? new_bytes(output.data, output.position) : NULL;
  Py_DECREF(room);
  return frame;
}

static bool measure(Context *self, const Py_buffer *data, uint64_t *total) {
  /* It reads only headers, so it is quick unless the blocks are tiny. */
  PyThreadState *state = begin_work(self, (size_t)data->len >> 10);
  huffle_status status =
      huffle_decompressed_size(self->context, data->buf, (size_t)data->len, total);
  end_work(self, state);
  return status == HUFFLE_OK || raise_failure(self, status);
}

static bool decode(Context *self, const Py_buffer *data, void *to, uint64_t total) {
  huffle_output output = {to, (size_t)total, 0};
  if (!stream_whole(self, &output, data)) return false;
  return output.position == total || raise_status(HUFFLE_INVALID_ARGUMENT, INPUT_CHANGED);
}

static PyObject *decompress(Context *self, const Py_buffer *data) {
  uint64_t total;
  PyObject *bytes = measure(self, data, &total) ? new_bytes(NULL, total) : NULL;
  if (bytes && !decode(self, data, PyBytes_AsString(bytes), total)) Py_CLEAR(bytes);
  return bytes;
}

static PyObject *decompress_into(Context *self, const Py_buffer *data, const Py_buffer *out) {
  uint64_t total;
  uintptr_t from = (uintptr_t)data->buf, to = (uintptr_t)out->buf;
  if (data->len > 0 && out->len > 0 &&
      (to - from < (size_t)data->len || from - to < (size_t)out->len))
    return raise_status(HUFFLE_INVALID_ARGUMENT,
                        "the output overlaps the input; give it a buffer of its own");
  if (!measure(self, data, &total)) return NULL;
  if (total > (uint64_t)out->len) {
    char message[128];
    snprintf(message, sizeof message,
             "the output buffer's %zd bytes are too few; the data takes %llu", out->len,
             (unsigned long long)total);
    return raise_status(HUFFLE_OUTPUT_TOO_SMALL, message);
  }
  return decode(self, data, out->buf, total) ? PyLong_FromUnsignedLongLong(total) : NULL;
}

static PyObject *with_buffer(Context *self, PyObject *object,
                             PyObject *(*work)(Context *, const Py_buffer *)) {
  Py_buffer data;
  if (PyObject_GetBuffer(object, &data, PyBUF_SIMPLE) < 0) return NULL;
  PyObject *result = is_usable(self) ? work(self, &data) : NULL;
  PyBuffer_Release(&data);
  return result;
}

PyObject *context_compress(Context *self, PyObject *data) {
  return with_buffer(self, data, compress);
}

PyObject *context_decompress(Context *self, PyObject *data) {
  return with_buffer(self, data, decompress);
}

PyObject *context_decompress_into(Context *self, PyObject *args) {
  Py_buffer data, out;
  if (!PyArg_ParseTuple(args, "y*w*", &data, &out)) return NULL;
  PyObject *result = is_usable(self) ? decompress_into(self, &data, &out) : NULL;
  PyBuffer_Release(&data);
  PyBuffer_Release(&out);
  return result;
}

/* Returns how many bytes it took, those that it gave, and whether it has taken all and done as
 * directed. */
static PyObject *stream(Context *self, const Py_buffer *data, huffle_directive directive) {
  size_t size = (size_t)data->len;
  huffle_input input = {data->buf, least(size, STREAM_SLICE), 0};
  /* Most calls give little, and a short buffer is quick to get. */
  size_t capacity = size < 1024 ? STREAM_SLICE / 16 : STREAM_SLICE;
  huffle_output output = {malloc(capacity), capacity, 0};
  if (!output.data) return new_bytes(NULL, UINT64_MAX);
  PyThreadState *state = begin_work(self, size);
  huffle_status status = huffle_stream(self->context, &output, &input,
                                       input.size < size ? HUFFLE_CONTINUE : directive);
  end_work(self, state);
  /* What came before a failure is sound. The next call repeats the failure. */
  PyObject *bytes = status < 0 && output.position == 0 ? raise_failure(self, status)
                                                       : new_bytes(output.data, output.position);
  free(output.data);
  PyObject *is_done = status == HUFFLE_OK && input.position == size ? Py_True : Py_False;
  return bytes ? Py_BuildValue("nNO", (Py_ssize_t)input.position, bytes, is_done) : NULL;
}

PyObject *context_stream(Context *self, PyObject *args) {
  Py_buffer data;
  int directive;
  if (!PyArg_ParseTuple(args, "y*i", &data, &directive)) return NULL;
  PyObject *result = is_usable(self) ? stream(self, &data, (huffle_directive)directive) : NULL;
  PyBuffer_Release(&data);
  return result;
}
