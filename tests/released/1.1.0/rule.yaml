Format: 1
Core: {Id: SITE-001}
Description: The protocol enrols nobody over 40.
Severity: warning
Scope:
  Domains: {Include: [DM]}
Check:
  all:
    - {name: AGE, operator: greater_than, value: 40}
Outcome:
  Message: "The subject is {AGE}."
  Remedy: Check the age against the form.
  Output Variables: [AGE]
