Format: 1
Core: {Id: DEATH-FLAG}
Description: DM has a date of death, and DTHFL is not Y.
Severity: warning
Scope: {Domains: {Include: [DM]}}
Check:
  all:
    - {name: DTHDTC, operator: exists}
    - {name: DTHFL, operator: exists}
    - {name: DTHDTC, operator: matches_regex, value: '^\d'}
    - not: {name: DTHFL, operator: matches_regex, value: '^[Yy]'}
Outcome:
  Message: The subject has a date of death, {DTHDTC}, but DTHFL is not Y. The flag was set aside, and the subject is taken to have died.
  Effect: set aside
  Remedy: Set DTHFL to Y, or remove the date.
  Output Variables: [DTHFL, DTHDTC]
