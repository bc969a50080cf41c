    {
        .name       = "stop|s",
        .args_type  = "",
    },
