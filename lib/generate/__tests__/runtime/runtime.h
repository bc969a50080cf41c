/* What generated code expects of libc, GLib and QEMU's runtime. values.c and visitors.c give it behaviour. */
#pragma once
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define coroutine_fn

typedef struct { char *str; } GString;
void g_free(void *);
#define g_autoptr(type) __attribute__((cleanup(release_##type))) type *
#define g_clear_pointer(place, release) (release(*(place)), *(place) = NULL)
#define G_DEFINE_AUTOPTR_CLEANUP_FUNC(type, release) static inline void release_##type(type **it) { release(*it); }
static inline void release_GString(GString **it) { free((*it)->str); free(*it); }

typedef struct Error { char text[200]; } Error;
extern Error *error_abort;
void error_setg(Error **, const char *, ...) __attribute__((format(printf, 2, 3)));
void error_propagate(Error **, Error *);
const char *error_get_pretty(const Error *);

/* One struct for every JSON value. `kind` counts as QType does, and a number or boolean is in `number`. */
enum { NONE_KIND, NULL_KIND, NUMBER_KIND, STRING_KIND, OBJECT_KIND, ARRAY_KIND, BOOLEAN_KIND };
typedef struct QObject {
    int kind, references;
    double number;
    char *text;
    size_t size;
    struct { char *key; struct QObject *value; } parts[16];
} QObject, QDict, QNull;
QObject *value_new(int kind);
QObject *value_parse(const char **json);
#define QOBJECT(value) ((QObject *)(value))
#define qobject_to(type, value) ((type *)(value))
QObject *qobject_ref(QObject *);
void qobject_unref(void *);
GString *qobject_to_json(const QObject *);
size_t qdict_size(const QDict *);
void qdict_put_obj(QDict *, const char *, QObject *);
QDict *qmp_event_build_dict(const char *);

typedef struct QLitDictEntry QLitDictEntry;
typedef struct QLitObject { const char *text; bool flag; struct QLitObject *list; QLitDictEntry *entries; } QLitObject;
struct QLitDictEntry { const char *key; QLitObject value; };
#define QLIT_QNULL { .flag = false }
#define QLIT_QBOOL(value) { .flag = (value) }
#define QLIT_QSTR(value) { .text = (value) }
#define QLIT_QLIST(value) { .list = (value) }
#define QLIT_QDICT(value) { .entries = (value) }

enum { QAPI_DEPRECATED, QAPI_UNSTABLE };
enum { COMPAT_POLICY_OUTPUT_HIDE = 1 };
extern struct Policy { int deprecated_output, unstable_output; bool rejects_deprecated; } compat_policy;

typedef struct { const char *const *array; const uint64_t *features; int size; } QEnumLookup;
const char *qapi_enum_lookup(const QEnumLookup *, int);

typedef struct { const char *name, *masked_name; const QEnumLookup *lookup; } QAPITypeInfo;

typedef struct {
    int size;
    struct { const char *name; void (*marshal)(QDict *, QObject **, Error **); } commands[16];
} QmpCommandList;
enum { QCO_NO_SUCCESS_RESP = 1, QCO_ALLOW_OOB = 2, QCO_ALLOW_PRECONFIG = 4, QCO_COROUTINE = 8 };
void QTAILQ_INIT(QmpCommandList *);
void qmp_register_command(QmpCommandList *, const char *, void (*)(QDict *, QObject **, Error **), int, uint64_t);

typedef struct Visitor Visitor;
typedef struct GenericList { struct GenericList *next; } GenericList;
typedef struct GenericAlternate { int type; } GenericAlternate;
Visitor *qapi_dealloc_visitor_new(void);
Visitor *qobject_input_visitor_new_qmp(QObject *);
Visitor *qobject_output_visitor_new_qmp(QObject **);
void visit_complete(Visitor *, void *);
void visit_free(Visitor *);
bool visit_is_input(Visitor *);
bool visit_is_dealloc(Visitor *);
bool visit_optional(Visitor *, const char *, bool *);
bool visit_policy_reject(Visitor *, const char *, uint64_t, Error **);
bool visit_policy_skip(Visitor *, const char *, uint64_t);
bool visit_type_enum(Visitor *, const char *, int *, const QEnumLookup *, Error **);
bool visit_check_struct(Visitor *, Error **);
bool visit_check_list(Visitor *, Error **);
GenericList *visit_next_list(Visitor *, GenericList *, size_t);

#define FRAME(kind, type) \
    bool visit_start_##kind(Visitor *, const char *, type **, size_t, Error **); \
    void visit_end_##kind(Visitor *, void **);
FRAME(struct, void) FRAME(list, GenericList) FRAME(alternate, GenericAlternate)

#define SCALAR(name, type) bool visit_type_##name(Visitor *, const char *, type *, Error **);
SCALAR(int8, int8_t) SCALAR(int16, int16_t) SCALAR(int32, int32_t) SCALAR(int64, int64_t) SCALAR(int, int64_t)
SCALAR(uint8, uint8_t) SCALAR(uint16, uint16_t) SCALAR(uint32, uint32_t) SCALAR(uint64, uint64_t) SCALAR(size, uint64_t)
SCALAR(number, double) SCALAR(bool, bool) SCALAR(str, char *) SCALAR(any, QObject *) SCALAR(null, QNull *)

bool trace_event_get_state_backends(int);
