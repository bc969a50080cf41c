/**
 * Macros in small letters that stand for something other than a name, so that no C field can be called as they are.
 * They are from `gcc -dM` on 10.2's `qemu/osdep.h` with glibc 2.36, less GLib's and those that get `q_` before them.
 */
export const C_MACROS: ReadonlySet<string> = new Set(
  `coroutine_fn coroutine_mixed_fn h_addr h_errno no_argument no_coroutine_fn optional_argument required_argument
  s6_addr s6_addr16 s6_addr32 sa_handler sa_sigaction si_addr si_addr_lsb si_arch si_band si_call_addr si_fd si_int
  si_lower si_overrun si_pid si_pkey si_ptr si_status si_stime si_syscall si_timerid si_uid si_upper si_utime si_value
  sigev_notify_attributes sigev_notify_function st_atime st_ctime st_mtime static_assert`.split(/\s+/),
);
