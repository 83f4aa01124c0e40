Format: 1
Core: {Id: COUNTRY-CODE}
Description: COUNTRY is not three capital letters, as the codes of ISO 3166 are.
Severity: warning
Scope: {Domains: {Include: [DM]}}
Check:
  all:
    - {name: COUNTRY, operator: exists}
    - {name: COUNTRY, operator: non_empty}
    - {name: COUNTRY, operator: not_matches_regex, value: '^\s*([A-Z]{3}|NA|\\N)\s*$'}
Outcome:
  Message: COUNTRY is not a three-letter code of ISO 3166. It was used as it stands.
  Effect: used
  Remedy: Write the code, such as GBR or THA.
  Output Variables: [COUNTRY]
