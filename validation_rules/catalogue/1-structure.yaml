# `about` is for the manual. `follows` names the findings that explain this one, and take it in.
# `effect` is what becomes of the value, a list if that varies, or null if no value is concerned.
# The message must say it too.
# `needs` is what a study must have for the rule to run. `malaria` keeps it to studies of malaria.
# `one_query` joins a study's or a subject's findings into one row of the query workbook.
format: 1
title: Structure
rules:
  DM-MISSING:
    severity: error
    effect: null
    about: The export has no DM, or none that names a subject.
    message: The export has no DM with a STUDYID and USUBJID, so no record was checked against it.
    remedy: Add the demographics file.
  SCHEMA-REQUIRED:
    severity: error
    effect: null
    about: A required variable is missing. A missing sequence number is a warning in IDDO's domains.
  SCHEMA-KEY:
    severity: error
    effect: [used, set aside]
    about: Two different records have one key, as do two DM rows for one subject.
  SCHEMA-CODELIST:
    severity: error
    effect: used
    about: A value is not in its variable's closed codelist.
  SCHEMA-DOMAIN:
    severity: error
    effect: used
    about: DOMAIN names another domain than the file's.
  SCHEMA-NUMBER:
    severity: error
    effect: set aside
    about: A numeric variable holds something else, which is set aside.
    follows: [{rules: [RANGE-AS-DATE], within: cell}]
  SCHEMA-DATE:
    severity: error
    effect: set aside
    about: A date is not a real date in ISO 8601, and is set aside.
  SCHEMA-DURATION:
    severity: error
    effect: set aside
    about: A duration is not in ISO 8601.
  SCHEMA-TYPE:
    severity: error
    effect: null
    about: A column of an export that was changed in Python is not of its declared type.
  SUBJECT-UNNAMED:
    severity: error
    effect: set aside
    about: A row of DM has no STUDYID or no USUBJID.
    follows: [{rules: [SCHEMA-REQUIRED], naming: "^(?:STUDYID|USUBJID)"}]
  SUBJECT-NOT-IN-DM:
    severity: error
    effect: set aside
    about: A record's subject is not in DM, and the record is set aside.
    one_query: subject
    follows: [{rules: [SCHEMA-REQUIRED], naming: "^(?:STUDYID|USUBJID)"}]
  SUPP-ORPHAN:
    severity: error
    effect: set aside
    about: A row of SUPP-- has no parent record.
  SUPP-UNNAMED:
    severity: error
    effect: set aside
    about: A row of SUPP-- has no QNAM.
  SUPP-CONFLICT:
    severity: error
    effect: set aside
    about: Rows of SUPP-- give one record two values for one qualifier.
  RECORD-COPY:
    severity: warning
    effect: set aside
    about: A row is an exact copy of an earlier one, and counts once.
    follows: [{rules: [ROWS-DOUBLED]}]
  DAY-ZERO:
    severity: error
    effect: set aside
    about: A study day is 0, and is set aside.
    follows: [{rules: [DAYS-FROM-ZERO]}]
  DAY-AGAINST-DATE:
    severity: error
    effect: [changed, used, set aside]
    about: >-
      A study day is not the one that its date and RFSTDTC give. The one nearer VISITDY is taken, else
      the dates.
    needs: study days beside whole dates, and a whole RFSTDTC
    follows:
      - {rules: [DAYS-FROM-ZERO, END-BEFORE-START, RECORD-AFTER-DEATH]}
      - {rules: [REFERENCE-DATE], within: subject}
  DAY-AGAINST-MONTH:
    severity: error
    effect: used
    about: A study day cannot fall in the month of its date, where a date is cut to the month.
    needs: study days beside dates
    message: This study day cannot fall in {date}, since day 1 was in {start}. The study day was used.
    remedy: Correct the study day, the date or RFSTDTC.
    follows: [{rules: [END-BEFORE-START, RECORD-AFTER-DEATH]}]
  DAYS-DISAGREE:
    severity: warning
    effect: used
    about: >-
      No one day of enrolment fits all of a subject's study days and months. The records that
      disagree with the most are queried.
    message: >-
      This study day cannot fall in {date} if the subject's other days and dates are right.
      The study day was used.
    remedy: Check the study day and the date against the source.
    follows: [{rules: [END-BEFORE-START, RECORD-AFTER-DEATH]}]
  REFERENCE-DATE:
    severity: error
    effect: [used, changed]
    about: >-
      A subject's study days and dates agree on a day 1 that is not RFSTDTC. Where the dates are
      whole, that day takes its place.
    settings: {days: 3}
    message: >-
      The subject's study days and dates all agree that day 1 was {date}, or in that month. RFSTDTC
      was kept.
    remedy: Check the date of enrolment against the source. Count the study days again only if RFSTDTC is right.
  DATE-FUTURE:
    severity: error
    effect: set aside
    about: Something recorded as done has a date in the future, which is set aside.
  DAY-MISSING:
    severity: warning
    effect: set aside
    about: A result or dose has no usable day.
    follows: [{rules: [DAY-ZERO, DAY-ORIGIN-UNKNOWN, SCHEMA-DATE, SCHEMA-NUMBER, FILE-AMBIGUOUS]}]
  END-BEFORE-START:
    severity: error
    effect: used
    about: A record ends before it starts, at the precision that both dates have.
    message: The end is before the start, {name} {start}. Both were kept.
    remedy: Correct one of the two.
  RECORD-AFTER-DEATH:
    severity: error
    effect: used
    about: Something was measured, was given or began after the subject's death.
    one_query: subject
    settings: {except: [DM, DS, DD, PT, CO, SE, SV, MI, SS]}
    message: >-
      The record is after the subject's death ({death}). Both were used as they stand.
    remedy: Correct its day or its subject, or the date of death.
  DEATH-DATE:
    severity: warning
    effect: set aside
    about: Two records of a death, in DM, DS or a fatal event, give different dates.
    message: >-
      The record gives another date for the subject's death, which was set aside. The death was
      placed at {death}.
    remedy: Check both dates against the source.
    follows: [{rules: [END-BEFORE-START]}]
  DEATH-NOT-IN-DM:
    severity: warning
    effect: used
    about: DS or a fatal event records a death that DM does not.
    message: >-
      The record says that the subject died, but DM does not. It counts as a death.
    remedy: If the subject died, set DTHFL to Y and give DTHDTC. If not, correct this record.
  VISIT-AGAINST-TV:
    severity: warning
    effect: used
    about: A record's planned day is not the one that TV gives its visit.
    message: >-
      TV plans visit {visit} for day {day}. It was used as it stands.
    remedy: Check the visit's number, VISITDY and TV, and correct the one that is wrong. The actual day belongs in the study day.
  TS-SUBJECTS:
    severity: warning
    effect: set aside
    about: DM holds fewer subjects than TS says were enrolled.
    message: >-
      TS gives more subjects than the {held} in DM. The number in TS was set aside, and the subjects
      in DM are analysed.
    remedy: Send the missing subjects, or say why they were left out.
    follows: [{rules: [SUBJECT-NOT-IN-DM], within: study}]
  TS-FOLLOW-UP:
    severity: warning
    effect: set aside
    about: TV plans visits long after the end of the follow-up that TS states.
    settings: {times: 1.5}
    message: >-
      TV plans a visit on day {day}, long after the end of this follow-up. The duration in TS was
      set aside, and every visit is analysed.
    remedy: Correct the duration of follow-up, or the visits.
