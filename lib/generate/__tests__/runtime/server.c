/* Serves the schema of run.real.ts. Its arguments are pairs of a command and JSON; it prints each event and reply. */
#include "runtime.h"
#include <string.h>
#include "qapi-commands.h"
#include "qapi-emit-events.h"
#include "qapi-events.h"
#include "qapi-init-commands.h"
#include "qapi-visit.h"

static void say(const char *key, QObject *value)
{
    g_autoptr(GString) json = qobject_to_json(value);

    printf("{\"%s\":%s}\n", key, json->str);
}

void qapi_event_emit(QAPIEvent event, QDict *message) { say(QAPIEvent_str(event), message); }

/* Returns a copy, which it makes by writing the fan out and reading it back. */
Fan *qmp_echo(Fan *fan, Error **errp)
{
    QObject *value;
    Visitor *v = qobject_output_visitor_new_qmp(&value);

    visit_type_Fan(v, NULL, &fan, &error_abort);
    visit_complete(v, &value);
    visit_free(v);
    v = qobject_input_visitor_new_qmp(value);
    visit_type_Fan(v, NULL, &fan, &error_abort);
    visit_free(v);
    qobject_unref(value);
    return fan;
}

void qmp_spin(const char *name, bool has_rpm, int64_t rpm, bool has_tags, strList *tags, Error **errp)
{
    if (has_rpm && rpm < 0) error_setg(errp, "%s turns one way only", name);
    else qapi_event_send_spun(name, has_rpm, rpm, has_tags, tags);
}

void qmp_stall(Fan *fan, Error **errp)
{
    qapi_event_send_stalled(fan);
    qapi_event_send_hummed(NULL);
}

void qmp_shun_deprecated(Error **errp)
{
    compat_policy.rejects_deprecated = true;
    compat_policy.deprecated_output = COMPAT_POLICY_OUTPUT_HIDE;
}

Blade *qmp_spare(Error **errp)
{
    Blade *blade = malloc(sizeof(*blade));

    *blade = (Blade){ .pitch = 1.5, .has_worn = true, .worn = true };
    return blade;
}

int main(int count, char **arguments)
{
    QmpCommandList list;

    qmp_init_marshal(&list);
    for (int i = 1; i < count; i += 2) {
        const char *json = arguments[i + 1];
        QObject *request = value_parse(&json), *result = NULL;
        Error *error = NULL;
        int command = 0;

        while (strcmp(list.commands[command].name, arguments[i]) != 0) command++;
        list.commands[command].marshal(request, &result, &error);
        assert(!(error && result));
        if (error) printf("{\"error\":\"%s\"}\n", error->text);
        else say("return", result ? result : (result = value_new(OBJECT_KIND)));
        free(error);
        qobject_unref(result);
        qobject_unref(request);
    }
    return 0;
}
