PERIOD-UNKNOWN:
  plan: risk
  DM: |
    AGE
    <|30>
  HO: &visit |
    HOTERM, HOSTDY
    Clinic, 9
  VS: &fever |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    TEMP, 39, C, 9
RECORD-UNPLACED:
  plan: risk
  HO: |
    HOTERM, HOSTDY
    Clinic, <|9>
  VS: *fever
CRITERION-UNMATCHED:
  plan: risk
  HO: *visit
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    <FEVER|TEMP>, 39, C, 9
NAME-UNMATCHED:
  plan: risk
  HO: *visit
  VS: *fever
  SV: |
    VISIT, VISITNUM, SVSTDY
    <Day 14|Day 7>, 2, 8
VALUE-UNLISTED:
  plan: risk
  HO: *visit
  VS: *fever
  SV: |
    VISIT, VISITNUM, SVSTDY
    Day 7, 2, 8
    <Extra|Day 14>, 3, 15
