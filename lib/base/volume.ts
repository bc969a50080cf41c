let watch: { room: number; readonly listener: () => void } | undefined;

/** Has the listener called once, as soon as more than this much input has been read. */
export function whenInputExceeds(bytes: number, listener: () => void): void {
  watch = { room: bytes, listener };
}

export function countInput(bytes: number): void {
  if (!watch || (watch.room -= bytes) >= 0) return;
  const { listener, room } = watch;
  watch = undefined;
  listener();
  // The listener may have set the next mark, which the same input may be past too.
  countInput(-room);
}
