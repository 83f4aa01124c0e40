Format: 1
Core: {Id: LEFT-BEFORE-START}
Description: RFENDTC is before RFSTDTC.
Scope: {Domains: {Include: [DM]}}
Check:
  all:
    - {name: RFENDTC, operator: exists}
    - {name: RFSTDTC, operator: exists}
    - {name: RFENDTC, operator: date_less_than, value: RFSTDTC, date_component: auto}
Outcome:
  Message: The subject left the study before study day 1, {RFSTDTC}. Nothing shows which is wrong, so both were used.
  Effect: used
  Remedy: Correct one of the two dates.
  Output Variables: [RFENDTC, RFSTDTC]
