#!/bin/sh
exec qemu-system-x86_64 -machine pc-q35-6.2 -m 2G -no-hpet \
  -drive file=disk.qcow2,format=qcow2,if=none,id=disk \
  -device virtio-blk-pci,drive=disk,scsi=off
