- id: lifeplan-check
  name: lifeplan check
  description: Solve every test plan in the repository and test its require lines.
  entry: lifeplan check
  # The whole folder, since a changed data file can break a plan that did not change.
  args: ["."]
  pass_filenames: false
  language: python
  # pre-commit lists no deleted file, and deleting a data file can break a plan too.
  always_run: true
