UNIT-AT-SITE:
  DM: |
    USUBJID, SITEID
    A{1..9}, North
    B{1..9}, South
  LB: |
    USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBDY
    A{1..9}, HGB, 11#, g/L, 1
    B{1..5}, HGB, 1#.5, <g/L|g/dL>, 1 !
    B{6..9}, HGB, #.5, <g/L|g/dL>, 1 !
UNIT-AT-SITE with a value like a code and one far from the rest:
  LB: |
    USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBDY
    A{5..9}, HGB, 9#, <g/dL|g/L>, 1 !
    B, HGB, 42, <g/dL|g/L>, 1 !
UNIT-AT-SITE in pounds:
  VS: |
    USUBJID, VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    A{10..25}, WEIGHT, 1#, <kg|lb>, 1 !
DAYS-FROM-ZERO:
  MB: |
    USUBJID, MBTESTCD, MBSTRESN, MBSTRESU, MBDY
    A{1..3}, PVIVAXA, #00, 10^6/L, <0|1> !
    A{1..3}, PVIVAXA, 0, 10^6/L, <7|8> !
ROWS-DOUBLED:
  VS: |
    VSSEQ, VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    {1..5}, TEMP, 37, C, #
    +{1..5}, TEMP, 37, C, # !
ROWS-RENUMBERED:
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    TEMP, 37.#, C, {1..10}
    TEMP, <37|36>.#, C, {1..10} !
RANGE-AS-DATE:
  MB: |
    MBTESTCD, MBORRES, MBDY
    PVIVAXA, <01-Oct|1-10>, 1 !
RANGE-AS-DATE in a numeric column:
  LB: |
    LBTESTCD, LBSTRESN, LBSTRESU, LBDY
    HGB, <10-Dec|10.12>, g/dL, 1 !
STUDY-TWICE:
  DM: |
    STUDYID, USUBJID, AGE
    /1, A{20..31}, #
    /2, B{20..31}, <#|#.5> !
