Format: 1
Core: {Id: DOMAIN-EMPTY}
Description: A file has the column DOMAIN, and rows of a study leave it empty.
Severity: warning
Sensitivity: Dataset
Scope: {Domains: {Include: [ALL]}}
Check:
  all:
    - {name: DOMAIN, operator: exists}
    - {name: DOMAIN, operator: empty}
Outcome:
  Message: DOMAIN is empty in some or all rows.
  Remedy: Write the domain's code in every row.
  Output Variables: [DOMAIN]
