/* The visitors that read, write and free, in one. They assert that generated code keeps the order of calls. */
#include "runtime.h"
#include <string.h>

/* An object or array that is being visited. `taken` has a bit for each part that was read. */
typedef struct { QObject *value; void *owner; unsigned taken; } Frame;

struct Visitor {
    enum { READS, WRITES, FREES } job;
    QObject *root;
    int depth;
    Frame frames[16];
};

static const char *const KINDS[] = { "", "null", "number", "string", "object", "array", "boolean" };

static Visitor *visitor_new(int job, QObject *root)
{
    Visitor *v = calloc(1, sizeof(*v));

    v->job = job;
    v->root = root;
    return v;
}

Visitor *qobject_input_visitor_new_qmp(QObject *value) { return visitor_new(READS, qobject_ref(value)); }
Visitor *qobject_output_visitor_new_qmp(QObject **result) { return visitor_new(WRITES, NULL); }
Visitor *qapi_dealloc_visitor_new(void) { return visitor_new(FREES, NULL); }
bool visit_is_input(Visitor *v) { return v->job == READS; }
bool visit_is_dealloc(Visitor *v) { return v->job == FREES; }
void visit_complete(Visitor *v, void *result) { *(QObject **)result = qobject_ref(v->root); }

void visit_free(Visitor *v)
{
    assert(v->depth == 0);
    qobject_unref(v->root);
    free(v);
}

static Frame *top(Visitor *v) { return &v->frames[v->depth - 1]; }

/* The member of that name, or the first element not yet taken. */
static QObject *find(Visitor *v, const char *name, bool take)
{
    if (v->depth == 0) return v->root;
    for (size_t i = 0; i < top(v)->value->size; i++) {
        const char *key = top(v)->value->parts[i].key;

        if (key ? strcmp(key, name) != 0 : top(v)->taken >> i & 1) continue;
        top(v)->taken |= (unsigned)take << i;
        return top(v)->value->parts[i].value;
    }
    return NULL;
}

static QObject *need(Visitor *v, const char *name, int kind, bool take, Error **errp)
{
    QObject *value = find(v, name, take);

    if (value && (kind == NONE_KIND || value->kind == kind)) return value;
    if (value) error_setg(errp, "%s is no %s", name ? name : "an element", KINDS[kind]);
    else error_setg(errp, "%s is absent", name);
    return NULL;
}

static QObject *put(Visitor *v, const char *name, QObject *value)
{
    if (v->depth == 0) v->root = value;
    else qdict_put_obj(top(v)->value, name, value);
    return value;
}

/* The value that is read, or a new one to write to. Null after an error, and for the visitor that frees. */
static QObject *reach(Visitor *v, const char *name, int kind, Error **errp)
{
    if (v->job == FREES) return NULL;
    return v->job == READS ? need(v, name, kind, true, errp) : put(v, name, value_new(kind));
}

static bool enter(Visitor *v, const char *name, int kind, void **owner, size_t size, Error **errp)
{
    QObject *value = reach(v, name, kind, errp);

    if (v->job == READS && owner) *owner = value && (kind == OBJECT_KIND || value->size) ? calloc(1, size) : NULL;
    if (v->job == READS && !value) return false;
    v->frames[v->depth++] = (Frame){ value, owner };
    return true;
}

static void leave(Visitor *v, void **owner)
{
    assert(v->depth > 0 && top(v)->owner == owner);
    v->depth--;
}

bool visit_start_struct(Visitor *v, const char *name, void **obj, size_t size, Error **errp)
{
    return enter(v, name, OBJECT_KIND, obj, size, errp);
}

bool visit_check_struct(Visitor *v, Error **errp)
{
    for (size_t i = 0; v->job == READS && i < top(v)->value->size; i++) {
        if (top(v)->taken >> i & 1) continue;
        error_setg(errp, "%s is unknown", top(v)->value->parts[i].key);
        return false;
    }
    return true;
}

void visit_end_struct(Visitor *v, void **obj)
{
    leave(v, obj);
    if (v->job == FREES && obj) free(*obj);
}

bool visit_start_list(Visitor *v, const char *name, GenericList **list, size_t size, Error **errp)
{
    return enter(v, name, ARRAY_KIND, (void **)list, size, errp);
}

GenericList *visit_next_list(Visitor *v, GenericList *node, size_t size)
{
    GenericList *next;

    if (v->job == READS && find(v, NULL, false)) node->next = calloc(1, size);
    next = node->next;
    if (v->job == FREES) free(node);
    return next;
}

bool visit_check_list(Visitor *v, Error **errp)
{
    assert(v->job != READS || !find(v, NULL, false));
    return true;
}

void visit_end_list(Visitor *v, void **list) { leave(v, list); }

bool visit_start_alternate(Visitor *v, const char *name, GenericAlternate **obj, size_t size, Error **errp)
{
    QObject *value;

    if (v->job != READS) return true;
    value = need(v, name, NONE_KIND, false, errp);
    *obj = value ? calloc(1, size) : NULL;
    if (value) (*obj)->type = value->kind;
    return value;
}

void visit_end_alternate(Visitor *v, void **obj)
{
    if (v->job == FREES) free(*obj);
}

bool visit_optional(Visitor *v, const char *name, bool *present)
{
    if (v->job == READS) *present = find(v, name, false);
    return *present;
}

bool visit_policy_reject(Visitor *v, const char *name, uint64_t features, Error **errp)
{
    if (v->job != READS || !compat_policy.rejects_deprecated || !(features >> QAPI_DEPRECATED & 1)) return false;
    error_setg(errp, "%s is deprecated", name);
    return true;
}

bool visit_policy_skip(Visitor *v, const char *name, uint64_t features)
{
    return v->job == WRITES && compat_policy.deprecated_output && features >> QAPI_DEPRECATED & 1;
}

bool visit_type_str(Visitor *v, const char *name, char **text, Error **errp)
{
    QObject *value = reach(v, name, STRING_KIND, errp);

    if (v->job == FREES) free(*text);
    else if (v->job == WRITES) value->text = strdup(*text);
    else *text = value ? strdup(value->text) : NULL;
    return value || v->job == FREES;
}

bool visit_type_enum(Visitor *v, const char *name, int *index, const QEnumLookup *lookup, Error **errp)
{
    QObject *value = reach(v, name, STRING_KIND, errp);

    if (v->job == WRITES) value->text = strdup(lookup->array[*index]);
    if (v->job != READS || !value) return v->job != READS;
    for (int i = 0; i < lookup->size; i++) {
        if (strcmp(lookup->array[i], value->text) != 0) continue;
        *index = i;
        return !(lookup->features && visit_policy_reject(v, value->text, lookup->features[i], errp));
    }
    error_setg(errp, "%s cannot be %s", name, value->text);
    return false;
}

static bool visit_whole(Visitor *v, const char *name, int kind, QObject **value, Error **errp)
{
    if (v->job == FREES) qobject_unref(*value);
    else if (v->job == WRITES) put(v, name, qobject_ref(*value));
    else if ((*value = need(v, name, kind, true, errp))) qobject_ref(*value);
    return v->job != READS || *value;
}

bool visit_type_any(Visitor *v, const char *name, QObject **value, Error **errp)
{
    return visit_whole(v, name, NONE_KIND, value, errp);
}

bool visit_type_null(Visitor *v, const char *name, QNull **value, Error **errp)
{
    return visit_whole(v, name, NULL_KIND, value, errp);
}

#define PLAIN(suffix, type, kind) \
    bool visit_type_##suffix(Visitor *v, const char *name, type *place, Error **errp) \
    { \
        QObject *value = reach(v, name, kind, errp); \
        if (v->job == WRITES) value->number = *place; \
        else if (value) *place = value->number; \
        return value || v->job == FREES; \
    }
#define WIDTH(bits) PLAIN(int##bits, int##bits##_t, NUMBER_KIND) PLAIN(uint##bits, uint##bits##_t, NUMBER_KIND)
WIDTH(8) WIDTH(16) WIDTH(32) WIDTH(64)
PLAIN(int, int64_t, NUMBER_KIND) PLAIN(size, uint64_t, NUMBER_KIND) PLAIN(number, double, NUMBER_KIND)
PLAIN(bool, bool, BOOLEAN_KIND)
