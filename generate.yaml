# Pitwall's own generated files. "node dist/pitwall.js generate" here writes them all, and a test checks them.
outputs:
  - { target: schemas, out: models }
  - { target: env, out: . }
  - { target: examples, out: docs/examples }
  - { template: models/templates/own/settings.md.njk, file: docs/settings.md }
  - { template: models/templates/own/topics.md.njk, file: docs/topics.md }
  - { template: models/templates/own/declared-topics.ts.njk, file: models/src/topics/declared-topics.ts }
