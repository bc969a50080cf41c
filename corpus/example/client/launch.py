import subprocess


def start(image):
    command = ["qemu-system-x86_64", "-m", "2G", "-no-hpet"]
    command += ["-drive", f"file={image},if=virtio"]
    return subprocess.Popen(command)


def count_cpus(monitor):
    return len(monitor.execute("query-cpus"))
