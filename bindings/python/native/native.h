/* What the files of the extension share. The Python files keep two threads from using one engine at
 * once. */

#ifndef HUFFLE_NATIVE_H
#define HUFFLE_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "huffle.h"

/* A context that was dropped while its engine was busy. */
typedef struct Orphan {
  huffle_context *context;
  struct Orphan *next;
} Orphan;

typedef struct {
  PyObject_HEAD huffle_engine *engine;
  Py_ssize_t contexts;
  /* Whether a call is using it without the GIL. */
  bool is_busy;
  Orphan *orphans;
} Engine;

typedef struct {
  PyObject_HEAD Engine *engine;
  /* NULL once it is closed. */
  huffle_context *context;
  /* Allocated with it, so that dropping it cannot fail. */
  Orphan *orphan;
} Context;

/* Sets a HuffleError, and returns NULL. */
PyObject *raise_status(huffle_status status, const char *message);

/* The same for the last failure of a context. */
PyObject *raise_failure(Context *self, huffle_status status);

/* Makes a call's result None, or an error. */
PyObject *none_unless(Context *self, huffle_status status);

/* False, with an error set, unless the context can be used now. */
bool is_usable(Context *self);

/* Around work on so many bytes. Other threads run meanwhile, if that is worth the cost of letting
 * them. */
PyThreadState *begin_work(Context *self, size_t size);
void end_work(Context *self, PyThreadState *state);

/* The methods of a context that take bytes through it, in frames.c and messages.c. */
PyObject *context_compress(Context *self, PyObject *data);
PyObject *context_decompress(Context *self, PyObject *data);
PyObject *context_decompress_into(Context *self, PyObject *args);
PyObject *context_stream(Context *self, PyObject *args);
PyObject *context_send(Context *self, PyObject *message);
PyObject *context_store(Context *self, PyObject *message);
PyObject *context_receive(Context *self, PyObject *packet);
PyObject *context_add_sample(Context *self, PyObject *sample);
PyObject *context_train(Context *self, PyObject *nothing);

/* As PyBytes_FromStringAndSize, but a want of memory is a HuffleError. */
PyObject *new_bytes(const void *data, uint64_t size);

#endif
