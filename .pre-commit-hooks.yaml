- id: qapi-compat-scan
  name: qapi-compat scan
  description: Find what the project uses that QEMU has removed or deprecated
  entry: qapi-compat scan
  language: node
  pass_filenames: false
