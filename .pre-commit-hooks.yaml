- id: frappewright
  name: frappewright
  description: Report what Frappe never runs or quietly drops, in the files being committed
  entry: frappewright check
  language: node
  files: \.(py|js|json)$|(^|/)(modules\.txt|patches\.txt|pyproject\.toml)$
  require_serial: true

- id: frappewright-app
  name: frappewright (whole app)
  description: Check the whole app, which also finds what a commit breaks in files that it leaves alone
  entry: frappewright check .
  language: node
  pass_filenames: false
  always_run: true
