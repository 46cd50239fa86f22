#include "native.h"

typedef huffle_status message_call(huffle_context *, const void *, size_t, huffle_view *);

static PyObject *code(Context *self, PyObject *object, message_call *call) {
  Py_buffer input;
  if (PyObject_GetBuffer(object, &input, PyBUF_SIMPLE) < 0) return NULL;
  PyObject *result = NULL;
  if (is_usable(self)) {
    huffle_view output = {0};
    PyThreadState *state = begin_work(self, (size_t)input.len);
    huffle_status status = call(self->context, input.buf, (size_t)input.len, &output);
    end_work(self, state);
    result = status < 0 ? raise_failure(self, status) : new_bytes(output.data, output.size);
  }
  PyBuffer_Release(&input);
  return result;
}

static huffle_status add_sample(huffle_context *trainer, const void *sample, size_t size,
                                huffle_view *Py_UNUSED(nothing)) {
  return huffle_add_sample(trainer, sample, size);
}

PyObject *context_send(Context *self, PyObject *message) {
  return code(self, message, huffle_send);
}

PyObject *context_store(Context *self, PyObject *message) {
  return code(self, message, huffle_store);
}

PyObject *context_receive(Context *self, PyObject *packet) {
  return code(self, packet, huffle_receive);
}

PyObject *context_add_sample(Context *self, PyObject *sample) {
  return code(self, sample, add_sample);
}

PyObject *context_train(Context *self, PyObject *Py_UNUSED(nothing)) {
  if (!is_usable(self)) return NULL;
  huffle_view dictionary;
  PyThreadState *state = begin_work(self, SIZE_MAX);
  huffle_status status = huffle_train(self->context, &dictionary);
  end_work(self, state);
  return status < 0 ? raise_failure(self, status) : new_bytes(dictionary.data, dictionary.size);
}
