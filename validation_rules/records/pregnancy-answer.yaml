Format: 1
Core: {Id: PREGNANCY-ANSWER}
Description: The standard result of PREGIND is not Y, N or U.
Severity: warning
Scope: {Domains: {Include: [RP]}}
Check:
  all:
    - {name: RPSTRESC, operator: exists}
    - {name: RPTESTCD, operator: equal_to, value: PREGIND, value_is_literal: true}
    - {name: RPSTRESC, operator: non_empty}
    - {name: RPSTRESC, operator: not_matches_regex, value: '^\s*([YNU]|NA|\\N)\s*$'}
Outcome:
  Message: An indicator's standard result is Y, N or U. It was used as it stands.
  Effect: used
  Remedy: Keep the word as written in RPORRES, and give Y, N or U here.
  Output Variables: [RPSTRESC]
