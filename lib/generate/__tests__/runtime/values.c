/* JSON values, errors and the command list. Strings have no escapes, and JSON has no white space. */
#include "runtime.h"
#include <stdarg.h>
#include <string.h>

Error *error_abort;
struct Policy compat_policy;

void g_free(void *memory) { free(memory); }
bool trace_event_get_state_backends(int event) { return true; }
const char *qapi_enum_lookup(const QEnumLookup *lookup, int index) { return lookup->array[index]; }
const char *error_get_pretty(const Error *error) { return error->text; }

void error_propagate(Error **errp, Error *error)
{
    assert(errp != &error_abort && !(errp && *errp));
    if (errp) *errp = error;
    else free(error);
}

void error_setg(Error **errp, const char *format, ...)
{
    Error *error = malloc(sizeof(*error));
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(error->text, sizeof(error->text), format, arguments);
    va_end(arguments);
    error_propagate(errp, error);
}

QObject *value_new(int kind)
{
    QObject *value = calloc(1, sizeof(*value));

    value->kind = kind;
    return qobject_ref(value);
}

QObject *qobject_ref(QObject *value)
{
    value->references++;
    return value;
}

void qobject_unref(void *pointer)
{
    QObject *value = pointer;

    if (!value || --value->references > 0) return;
    for (size_t i = 0; i < value->size; i++) {
        free(value->parts[i].key);
        qobject_unref(value->parts[i].value);
    }
    free(value->text);
    free(value);
}

size_t qdict_size(const QDict *object) { return object->size; }

/* Also appends to an array, whose keys are null. */
void qdict_put_obj(QDict *object, const char *key, QObject *value)
{
    object->parts[object->size].key = key ? strdup(key) : NULL;
    object->parts[object->size++].value = value;
}

QDict *qmp_event_build_dict(const char *name)
{
    QObject *event = value_new(OBJECT_KIND), *text = value_new(STRING_KIND);

    text->text = strdup(name);
    qdict_put_obj(event, "event", text);
    return event;
}

QObject *value_parse(const char **json)
{
    char first = **json;
    QObject *value;

    if (first == '{' || first == '[') {
        value = value_new(first == '{' ? OBJECT_KIND : ARRAY_KIND);
        for (++*json; !strchr("}]", **json); *json += **json == ',') {
            QObject *key = first == '{' ? value_parse(json) : NULL;

            *json += key != NULL;
            qdict_put_obj(value, key ? key->text : NULL, value_parse(json));
            qobject_unref(key);
        }
        ++*json;
    } else if (first == '"') {
        value = value_new(STRING_KIND);
        value->text = strndup(*json + 1, strcspn(*json + 1, "\""));
        *json += strlen(value->text) + 2;
    } else {
        value = value_new(first == 'n' ? NULL_KIND : strchr("tf", first) ? BOOLEAN_KIND : NUMBER_KIND);
        value->number = first == 't' ? 1 : atof(*json);
        *json += strcspn(*json, ",]}");
    }
    return value;
}

static void print(FILE *out, const QObject *value)
{
    if (value->kind == NULL_KIND) fputs("null", out);
    else if (value->kind == BOOLEAN_KIND) fputs(value->number ? "true" : "false", out);
    else if (value->kind == NUMBER_KIND) fprintf(out, "%g", value->number);
    else if (value->kind == STRING_KIND) fprintf(out, "\"%s\"", value->text);
    else {
        fputc(value->kind == OBJECT_KIND ? '{' : '[', out);
        for (size_t i = 0; i < value->size; i++) {
            if (i > 0) fputc(',', out);
            if (value->parts[i].key) fprintf(out, "\"%s\":", value->parts[i].key);
            print(out, value->parts[i].value);
        }
        fputc(value->kind == OBJECT_KIND ? '}' : ']', out);
    }
}

GString *qobject_to_json(const QObject *value)
{
    GString *json = malloc(sizeof(*json));
    size_t size;
    FILE *out = open_memstream(&json->str, &size);

    print(out, value);
    fclose(out);
    return json;
}

void QTAILQ_INIT(QmpCommandList *list) { list->size = 0; }

void qmp_register_command(QmpCommandList *list, const char *name, void (*marshal)(QDict *, QObject **, Error **),
                          int options, uint64_t features)
{
    list->commands[list->size].name = name;
    list->commands[list->size++].marshal = marshal;
}
