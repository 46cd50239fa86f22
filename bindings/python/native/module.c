/* The module, and the lives of engines and contexts. */

#include "native.h"

/* Less than this takes about as long to code as the GIL does to change hands. */
#define WORTH_RELEASING 2048

static PyObject *error_type;
static PyObject *engine_type;

PyObject *raise_status(huffle_status status, const char *message) {
  PyObject *error = PyObject_CallFunction(error_type, "ss", huffle_status_code(status), message);
  if (error) PyErr_SetObject(error_type, error);
  Py_XDECREF(error);
  return NULL;
}

PyObject *raise_failure(Context *self, huffle_status status) {
  return raise_status(status, huffle_error_message(self->context));
}

PyObject *none_unless(Context *self, huffle_status status) {
  if (status < 0) return raise_failure(self, status);
  Py_RETURN_NONE;
}

PyObject *new_bytes(const void *data, uint64_t size) {
  PyObject *bytes =
      size < PY_SSIZE_T_MAX / 2 ? PyBytes_FromStringAndSize(data, (Py_ssize_t)size) : NULL;
  if (bytes) return bytes;
  PyErr_Clear();
  return raise_status(HUFFLE_LIMIT_EXCEEDED,
                      "there is not enough memory; free some, or work in a stream");
}

static bool is_idle(Engine *engine) {
  if (engine->is_busy) raise_status(HUFFLE_INVALID_ARGUMENT, "another thread is using this engine");
  return !engine->is_busy;
}

bool is_usable(Context *self) {
  if (!self->context)
    raise_status(HUFFLE_INVALID_ARGUMENT, "this has been closed; start a new one");
  return self->context && is_idle(self->engine);
}

PyThreadState *begin_work(Context *self, size_t size) {
  if (size < WORTH_RELEASING) return NULL;
  self->engine->is_busy = true;
  return PyEval_SaveThread();
}

void end_work(Context *self, PyThreadState *state) {
  if (!state) return;
  PyEval_RestoreThread(state);
  self->engine->is_busy = false;
}

/* Frees the contexts that were dropped while the engine was busy. It must not run before a call's
 * output has been copied. */
static void free_orphans(Engine *engine) {
  while (engine->orphans) {
    Orphan *orphan = engine->orphans;
    engine->orphans = orphan->next;
    huffle_free(orphan->context);
    free(orphan);
  }
}

static void free_object(PyObject *self) {
  PyTypeObject *type = Py_TYPE(self);
  PyObject_Free(self);
  Py_DECREF(type);
}

static PyObject *engine_new(PyTypeObject *type, PyObject *Py_UNUSED(args),
                            PyObject *Py_UNUSED(keywords)) {
  Engine *self = (Engine *)PyType_GenericAlloc(type, 0);
  if (!self) return NULL;
  huffle_status status = huffle_engine_create(&self->engine);
  if (status == HUFFLE_OK) return (PyObject *)self;
  Py_DECREF(self);
  return raise_status(status, huffle_status_message(status));
}

static void engine_dealloc(Engine *self) {
  free_orphans(self);
  huffle_engine_free(self->engine);
  free_object((PyObject *)self);
}

static PyObject *engine_load(Engine *self, PyObject *Py_UNUSED(nothing)) {
  if (!is_idle(self)) return NULL;
  return Py_BuildValue("nn", self->contexts, (Py_ssize_t)huffle_engine_size(self->engine));
}

static PyObject *context_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
  Engine *engine;
  int role;
  if (!PyArg_ParseTuple(args, "O!i", engine_type, &engine, &role) || !is_idle(engine)) return NULL;
  free_orphans(engine);
  Context *self = (Context *)PyType_GenericAlloc(type, 0);
  if (!self) return NULL;
  self->engine = (Engine *)Py_NewRef((PyObject *)engine);
  self->orphan = malloc(sizeof *self->orphan);
  huffle_status status = self->orphan
                             ? huffle_create(&self->context, (huffle_role)role, engine->engine)
                             : HUFFLE_LIMIT_EXCEEDED;
  if (status < 0) {
    Py_DECREF(self);
    return raise_status(status, huffle_status_message(status));
  }
  engine->contexts++;
  return (PyObject *)self;
}

/* The collector can call this at any time, on any thread. */
static void close_context(Context *self) {
  if (!self->context) return;
  Engine *engine = self->engine;
  *self->orphan = (Orphan){self->context, engine->orphans};
  engine->orphans = self->orphan;
  engine->contexts--;
  self->context = NULL;
  self->orphan = NULL;
  if (!engine->is_busy) free_orphans(engine);
}

static void context_dealloc(Context *self) {
  close_context(self);
  free(self->orphan);
  Py_XDECREF((PyObject *)self->engine);
  free_object((PyObject *)self);
}

static PyObject *context_close(Context *self, PyObject *Py_UNUSED(nothing)) {
  if (!is_idle(self->engine)) return NULL;
  close_context(self);
  Py_RETURN_NONE;
}

static PyObject *context_set(Context *self, PyObject *args) {
  int option;
  double value;
  if (!PyArg_ParseTuple(args, "id", &option, &value) || !is_usable(self)) return NULL;
  return none_unless(self, huffle_set(self->context, (huffle_option)option, value));
}

static PyObject *context_set_shape(Context *self, PyObject *dimensions) {
  Py_buffer view;
  if (PyObject_GetBuffer(dimensions, &view, PyBUF_SIMPLE) < 0) return NULL;
  size_t count = (size_t)view.len / sizeof(uint64_t);
  PyObject *result =
      is_usable(self) ? none_unless(self, huffle_set_shape(self->context, view.buf, count)) : NULL;
  PyBuffer_Release(&view);
  return result;
}

static PyObject *context_set_dictionary(Context *self, PyObject *dictionary) {
  Py_buffer view;
  if (PyObject_GetBuffer(dictionary, &view, PyBUF_SIMPLE) < 0) return NULL;
  PyObject *result =
      is_usable(self)
          ? none_unless(self, huffle_set_dictionary(self->context, view.buf, (size_t)view.len))
          : NULL;
  PyBuffer_Release(&view);
  return result;
}

static PyObject *context_check(Context *self, PyObject *Py_UNUSED(nothing)) {
  return is_usable(self) ? none_unless(self, huffle_check(self->context)) : NULL;
}

#define METHOD(owner, name, flags) {#name, (PyCFunction)(void (*)(void))owner##_##name, flags, NULL}

static PyMethodDef engine_methods[] = {METHOD(engine, load, METH_NOARGS), {0}};

static PyMethodDef context_methods[] = {
    METHOD(context, close, METH_NOARGS),
    METHOD(context, set, METH_VARARGS),
    METHOD(context, set_shape, METH_O),
    METHOD(context, set_dictionary, METH_O),
    METHOD(context, check, METH_NOARGS),
    METHOD(context, compress, METH_O),
    METHOD(context, decompress, METH_O),
    METHOD(context, decompress_into, METH_VARARGS),
    METHOD(context, stream, METH_VARARGS),
    METHOD(context, send, METH_O),
    METHOD(context, store, METH_O),
    METHOD(context, receive, METH_O),
    METHOD(context, add_sample, METH_O),
    METHOD(context, train, METH_NOARGS),
    {0},
};

static PyType_Slot engine_slots[] = {
    {Py_tp_new, engine_new}, {Py_tp_dealloc, engine_dealloc}, {Py_tp_methods, engine_methods}, {0}};

static PyType_Slot context_slots[] = {{Py_tp_new, context_new},
                                      {Py_tp_dealloc, context_dealloc},
                                      {Py_tp_methods, context_methods},
                                      {0}};

static PyType_Spec engine_spec = {"huffle._native.Engine", sizeof(Engine), 0, Py_TPFLAGS_DEFAULT,
                                  engine_slots};
static PyType_Spec context_spec = {"huffle._native.Context", sizeof(Context), 0, Py_TPFLAGS_DEFAULT,
                                   context_slots};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "huffle._native",
                                        .m_size = -1};

static bool fill(PyObject *module) {
  PyObject *errors = PyImport_ImportModule("huffle._errors");
  error_type = errors ? PyObject_GetAttrString(errors, "HuffleError") : NULL;
  Py_XDECREF(errors);
  engine_type = error_type ? PyType_FromSpec(&engine_spec) : NULL;
  PyObject *context_type = engine_type ? PyType_FromSpec(&context_spec) : NULL;
  bool is_filled = context_type && PyModule_AddObjectRef(module, "Engine", engine_type) == 0 &&
                   PyModule_AddObjectRef(module, "Context", context_type) == 0 &&
                   PyModule_AddStringConstant(module, "VERSION", huffle_version()) == 0;
  Py_XDECREF(context_type);
  return is_filled;
}

PyMODINIT_FUNC PyInit__native(void) {
  PyObject *module = PyModule_Create(&definition);
  if (module && !fill(module)) Py_CLEAR(module);
  return module;
}
