DEF("slow", 0, QEMU_OPTION_slow, "-slow  go slowly\n", QEMU_ARCH_ALL)
