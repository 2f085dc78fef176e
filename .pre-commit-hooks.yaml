# Both run serially: each further process would load the language models again.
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
