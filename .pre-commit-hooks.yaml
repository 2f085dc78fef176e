# The first two run serially: each further process would load the language models again.
- id: therapist
  name: check spelling
  description: Lists spelling mistakes in Korean and English prose.
  entry: therapist check
  language: python
  types_or: [markdown, plain-text, rst, html, tex, mdx, jupyter, pofile]
  require_serial: true
- id: therapist-fix
  name: correct spelling
  description: Corrects the spelling mistakes that are beyond doubt.
  entry: therapist fix --write
  language: python
  types_or: [markdown, plain-text, rst, html, tex, mdx, jupyter, pofile]
  require_serial: true
- id: therapist-commit-msg
  name: check the spelling of the commit message
  description: Lists spelling mistakes in the message, and reads no comment, diff or trailer.
  entry: therapist check --type commit
  language: python
  stages: [commit-msg]
