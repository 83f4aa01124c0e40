Format: 1
Core: {Id: BIRTH-AFTER-START}
Description: The date of birth is after RFSTDTC.
Scope: {Domains: {Include: [DM]}}
Check:
  all:
    - {name: BRTHDTC, operator: exists}
    - {name: RFSTDTC, operator: exists}
    - {name: BRTHDTC, operator: date_greater_than, value: RFSTDTC, date_component: auto}
Outcome:
  Message: The subject was born after study day 1, {RFSTDTC}. The date of birth was set aside, and gives no age.
  Effect: set aside
  Remedy: Correct one of the two dates.
  Output Variables: [BRTHDTC, RFSTDTC]
