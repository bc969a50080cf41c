    {
        .name       = "stop|s",
        .args_type  = "",
    },
    {
        .name       = "hum",
        .args_type  = "",
    },
