/** For timing `supports`, and for warming it up. It has the kinds of option that most scripts have. */
export const START_SCRIPT = `#!/bin/sh
exec qemu-system-x86_64 -name guest -machine pc-q35-6.2,accel=kvm -cpu host -smp 4,cores=4 -m 4G -no-hpet \\
  -drive file="$1",format=qcow2,if=none,id=disk,cache=none -device virtio-blk-pci,drive=disk,bootindex=1 \\
  -netdev user,id=net,hostfwd=tcp::2222-:22 -device virtio-net-pci,netdev=net \\
  -chardev socket,id=mon,path=mon.sock,server=on,wait=off -mon chardev=mon,mode=control \\
  -device qemu-xhci -device usb-tablet -vga std -vnc :1 -rtc base=utc
`;
