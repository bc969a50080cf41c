static const Property fan_properties[] = {
    DEFINE_PROP_UINT32("speed", FanState, speed, 3),
    DEFINE_PROP_BOOL("hum", FanState, hum, false),
};

static void fan_class_init(ObjectClass *class, const void *data)
{
    device_class_set_props(DEVICE_CLASS(class), fan_properties);
}

static const TypeInfo fan_types[] = {
    { .name = "fan", .parent = TYPE_PCI_DEVICE, .class_init = fan_class_init },
    { .name = "ceiling-fan", .parent = "fan" },
};

DEFINE_TYPES(fan_types)
