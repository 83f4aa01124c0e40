# `usual` spares a study in which so many subjects, and such a share of them, show the same thing:
# there it is a way of working, not a slip.
format: 1
title: Contradictions, copies and omissions
rules:
  CODE-AGAINST-NAME:
    severity: warning
    effect: used
    about: >-
      A code goes with another name than it usually has in the study: an arm, a test, a visit, a
      site's country, or the coding of a term. With `crossed`, only the name of another code counts.
    settings:
      pairs:
        - {key: ARMCD, gives: ARM, at_most: 0.5}
        - {key: ARM, gives: ARMCD, at_most: 0.2}
        - {key: ACTARMCD, gives: ACTARM, at_most: 0.5}
        - {key: SITEID, gives: COUNTRY, at_most: 0.5}
        - {key: --TESTCD, gives: --TEST, at_most: 0.5, crossed: true}
        - {key: VISITNUM, gives: VISIT, at_most: 0.34, crossed: true}
        - {key: --TERM, gives: --DECOD, at_most: 0.1, in: [AE, CE, DS, MH, SA]}
        - {key: --TERM, gives: --DECOD, at_most: 0.34, crossed: true, in: [AE, CE, MH, SA]}
        - {key: --TRT, gives: --DECOD, at_most: 0.1, in: [CM, IN]}
        - {key: --TRT, gives: --ROUTE, at_most: 0.02, in: [EC, EX, IN]}
        - {key: --DECOD, gives: --BODSYS, at_most: 0.25}
    message: "{key} {code} goes with {name} {usual} in the study's other records. Both were used as they stand."
    remedy: Check both against the source, and correct the one that is wrong.
    follows: [{rules: [NAME-TWO-WAYS]}]
  NAME-TWO-WAYS:
    severity: warning
    effect: used
    about: An arm or site is spelt like a commoner one, but for letter case, spacing or a slip in one word.
    settings: {variables: [ARM, ARMCD, ACTARM, ACTARMCD, SITEID], alike: 0.8, slip_share: 0.2, most_names: 60}
    message: >-
      {name} looks like another spelling of "{usual}". It was used as it stands, and so counts apart.
    remedy: If the two are one, spell them alike.
  CELL-EMPTY:
    severity: warning
    effect: null
    about: A cell is empty that the study fills in for nearly all such records. Of several names, any will do.
    settings:
      records: 10
      at_most: 0.005
      at_most_in_dm: 0.1
      variables:
        DM: [SEX, AGE BRTHDTC AGETXT, ARM ARMCD, SITEID, RFSTDTC, COUNTRY]
        AE: [--SEV --TOXGR, --SER, --REL, --OUT, --STDTC --STDY]
        DS: [--STDTC --STDY --DTC --DY VISITDY]
        LB: [&result --ORRES --STRESN --STRESC --MODIFY --STAT]
        MB: [*result]
        VS: [*result]
    message: "{name} is empty, though the study gives it in nearly every other such record."
    remedy: Fill it in from the source, or confirm that it is not known.
    follows: [{rules: [SCHEMA-REQUIRED, SCHEMA-DATE, SCHEMA-NUMBER, FILE-AMBIGUOUS, DATE-FUTURE, RANGE-AS-DATE]}]
  DATES-OUT-OF-ORDER:
    severity: warning
    effect: used
    about: Two of a subject's dates of birth, consent, first and last dose, leaving and death are in the wrong order.
    settings:
      usual: &often {subjects: 5, share: 0.2}
      consent_by_day: 60
      earlier_later: [[BRTHDTC, RFICDTC], [RFICDTC, RFXSTDTC], [RFICDTC, RFSTDTC], [RFXSTDTC, RFXENDTC],
        [RFSTDTC, RFPENDTC], [RFXENDTC, RFPENDTC], [RFXENDTC, DTHDTC], [RFSTDTC, DTHDTC]]
    message: "{name} is after {other}, {date}. Both were used as they stand."
    remedy: Check both dates against the source.
    follows: [{rules: [RECORD-AFTER-DEATH, REFERENCE-DATE], within: subject}]
  AGE-AGAINST-BIRTH-YEAR:
    severity: warning
    effect: used
    about: AGE does not fit the dates of birth and enrolment, where either is cut to the month or year.
    settings: {years: 1.5}
    message: The age does not fit a birth in {born}. It was used as it stands.
    remedy: Check the age, its unit and the date of birth.
  ENROLMENT-APART:
    severity: warning
    effect: used
    about: One or two subjects were enrolled long before or after everyone else in their study.
    settings: {days: 240, together: 2, subjects: 12, usual: *often}
    message: The study's other enrolments are all more than {days} days away. The date was used as it stands.
    remedy: Check the year against the source.
    follows: [{rules: [REFERENCE-DATE, DAY-AGAINST-DATE, DAY-AGAINST-MONTH], within: subject}]
  DAY-OUTSIDE-STUDY:
    severity: warning
    effect: used
    one_query: subject
    about: >-
      A record is long before enrolment, or long after the day by which nearly all the study's subjects
      were last seen, as when the year is wrong.
    settings:
      days_before: {LB: 45, MB: 30, VS: 45, PC: 45, RS: 0, DS: 0, EX: 7, EC: 7, AE: 90, SA: 90, CE: 90, IN: null, CM: null}
      may_end_later: [CM]
      quantile: 0.9
      times: 1.25
      days_after: 120
      subjects: 2
      usual: {subjects: 5, share: 0.03}
    message: The record has study day {day}, {side}. It was used as it stands.
    remedy: Check the date, and above all its year and month, against the source.
    follows:
      - &misdated {rules: [DAY-AGAINST-DATE, DAY-AGAINST-MONTH, DAYS-DISAGREE, RECORD-AFTER-DEATH, END-BEFORE-START, DAYS-FROM-ZERO]}
      - &misenrolled {rules: [REFERENCE-DATE, ENROLMENT-APART], within: subject}
  RECORD-AFTER-LEAVING:
    severity: warning
    effect: used
    one_query: subject
    about: Something was measured, was given or began after the subject withdrew, was lost or completed the study.
    settings:
      days: 3
      days_if_completed: 10
      domains: [AE, CE, EC, EX, IN, LB, MB, PC, SA, VS]
      leaving: "^COMPLETED(?: STUDY)?$|WITHDR|LOS[ST] TO FOLLOW|^LT?FU$|SCREEN FAIL|MOVED|MIGRATED"
      usual: {subjects: 5, share: 0.3}
    message: The subject left the study on study day {left}, before this record. Both were used as they stand.
    remedy: Check the record's day and subject, and the day of leaving. If consent was withdrawn, say whether the record may be kept.
    follows: [*misdated, *misenrolled, {rules: [DAY-OUTSIDE-STUDY]}, {rules: [DAY-OUTSIDE-STUDY, DAY-AGAINST-DATE], within: subject, domains: [DS]}]
  DAY-AGAINST-VISIT:
    severity: warning
    effect: used
    one_query: subject
    about: >-
      A record is far from its visit's planned day, by `days` plus `share` of that day, or comes before an earlier
      visit. With no VISITDY, the day that the visit usually has in the study serves.
    settings:
      domains: [LB, MB, VS, PC, SV]
      days: 4
      share: 0.4
      most: 300
      kept: 0.85
      subjects: 6
      unplanned: UNSCH|UNPLAN|RECURR|FAIL|EARLY|WITHDR|TERMINAT|RETRIEV|FINAL|END OF|EXTRA|SICK
      usual: {subjects: 5, share: 0.5}
    message: The record is on study day {day}, but its visit is due on day {due}. The record's own day was used.
    remedy: Check the date and the visit against the source.
    follows: [*misdated, *misenrolled, {rules: [DAY-OUTSIDE-STUDY, VISIT-AGAINST-TV, CODE-AGAINST-NAME]}]
  RECORD-CONTRADICTS:
    severity: warning
    effect: used
    about: A result's text, number, original wording or flag against its reference range disagree.
    settings: {share: 0.01, range_share: 0.1}
    message: The record contradicts itself, since {but}. The standard result was used.
    remedy: Check the record against the source.
    follows: [{rules: [RESULT-AGAINST-ORIGINAL, VALUE-IMPOSSIBLE, VALUE-SENTINEL, UNIT-AT-SITE, VALUE-UNUSUAL, DETECTION-AGAINST-COUNT, RANGE-UNUSABLE]}]
  RESULTS-OUT-OF-ORDER:
    severity: warning
    effect: used
    about: A result is above one that must be the greater, as a diastolic pressure above the systolic.
    settings: {lesser_greater: [[DIABP, SYSBP], [NEUT, WBC], [LYM, WBC], [BILDIR, BILI], [ALB, PROT]]}
    message: "{test} is above the same day's {other}, in row {row}. Both were used as they stand."
    remedy: Check both against the source. They may have changed places.
  WEIGHT-AGAINST-HEIGHT:
    severity: warning
    effect: used
    about: The first weight and height give a body mass index that is very unlikely at the subject's age.
    settings:
      within_days: 30
      years_low_high: [[0, 8, 26], [2, 10, 26], [7, 10, 28], [12, 11, 34], [18, 12.5, 45]]
    message: >-
      With a height of {height} cm, this weight gives a body mass index of {index}. Both were used as they stand.
    remedy: Check the weight, the height and their units. Doses in mg/kg depend on the weight.
    follows: [{rules: [WEIGHT-AGAINST-AGE, HEIGHT-AGAINST-AGE, BMI-AGAINST-SIZE], within: subject}]
  VALUE-APART:
    severity: warning
    effect: used
    about: >-
      A result of any laboratory test or vital sign is many times above or below those of nearly all the
      study's subjects, or is almost alone in being negative.
    settings: {records: 15, quantile: 0.95, times: 5, except: [AGE, PARASITE, GAMETO, G6PD, G6PDU, BASEEXCS, WEIGHT, HEIGHT, TEMP, HGB, HCT]}
    message: This result of {test} stands far apart from all the study's others. It was used as it stands.
    remedy: Check the result, its decimal point and its unit.
  HAEMATOCRIT-CONVERTED:
    severity: warning
    effect: used
    one_query: subject
    about: A haematocrit converts to a haemoglobin below the plan's usual range, on a day with no haemoglobin.
    message: >-
      The haematocrit converts to a haemoglobin of {haemoglobin} g/dL, which is unusual. It was used as it stands.
    remedy: Check the result. It may be a haemoglobin.
  VALUE-CARRIED:
    severity: warning
    effect: used
    one_query: subject
    about: >-
      One value stands at several visits running, with less than `chance` of that at the rate at which the
      site's other subjects repeat theirs. `repeats` is the rate supposed, with the `weight` of so many pairs.
    settings:
      chance: 0.00005
      weight: 30
      repeats: {PARASITE: 0.005, HGB: 0.08, HCT: 0.2, TEMP: 0.15, WBC: 0.03, PLAT: 0.01, PULSE: 0.1, SYSBP: 0.2}
      from: {PARASITE: 200}
    message: "{test} has this same value at {times} visits running, as if copied forward. It was used as it stands."
    remedy: Check each visit against the source.
  RESULTS-COPIED:
    severity: warning
    effect: used
    about: >-
      Two subjects of a study have the same series of results, for one test, one domain or all, beyond what
      chance would give. `agree` is the chance that two results agree.
    settings:
      chance: 0.01
      least_pairs: 2000
      agree: {PARASITE: 0.02, GAMETO: 0.2, HGB: 0.06, HCT: 0.15, TEMP: 0.15, WBC: 0.03, PLAT: 0.02}
      agree_otherwise: 0.15
    message: >-
      The subject has the same {what} as {twin}. They may be copied, or one patient may have two
      identifiers. Both subjects were used.
    remedy: Check both subjects against the source before changing either.
    follows: [{rules: [STUDY-TWICE], within: subject}]
  SUBJECT-TWICE:
    severity: warning
    effect: used
    about: Two subjects of a site have one SUBJID, or the same sex, size and date of birth or enrolment.
    settings: {from_age: 3, guessed_days: [1, 15], usual: {subjects: 6, share: 0.2}}
    message: The subject has the same {what} as {twin}, and may be the same patient. Both were used.
    remedy: Check both against the enrolment log before changing either.
  SUBJECT-RECORDS-MISSING:
    severity: warning
    effect: null
    about: A subject lacks a kind of record that all but a few of the study's subjects have.
    settings:
      subjects: 10
      routine_share: 0.8
      at_most:
        a record in DS: 0.1
        a record in LB: 0.1
        a record in VS: 0.1
        a record in EX: 0.03
        a result of haemoglobin or haematocrit: 0.05
        a result of haemoglobin or haematocrit at enrolment: 0.01
        a result of WEIGHT: 0.05
        a result of TEMP: 0.05
        a result of TEMP at enrolment: 0.02
        a result of G6PD: 0.02
    message: Nearly every other subject of the study has {what}, and this one does not.
    remedy: Send the records, or confirm that there are none.
    follows:
      - {rules: [DOSE-TOTAL-UNKNOWN, DOSE-COURSE-UNKNOWN, VALUE-IMPOSSIBLE, VALUE-SENTINEL, UNIT-UNKNOWN, UNIT-AT-SITE,
          DAY-AGAINST-DATE, DAY-OUTSIDE-STUDY, REFERENCE-DATE, SCHEMA-NUMBER, SCHEMA-REQUIRED, CELL-EMPTY], within: subject}
  SITE-RECORDS-MISSING:
    severity: warning
    effect: null
    about: >-
      Far fewer of a site's subjects than of the study's others have a domain, a test, a visit or a variable.
      `statistic` is the least likelihood-ratio chi-square.
    settings:
      times: 0.5
      elsewhere: 0.7
      statistic: 20
      domains: [CE, DS, EC, EX, IN, LB, MB, MH, SA, VS]
      same_test: {HGB: &blood haemoglobin or haematocrit, HCT: *blood, G6PDU: G6PD}
      by_visit: [*blood, TEMP, PVIVAXA, PFALCIPA, PVIVAX, PFALCIP]
      visits_from_day: [-7, 1, 5, 11, 18, 25, 36, 50, 105, 210, 400]
    message: At {site}, {some} of {size} subjects have {what}, against {others} of {of} at the study's other sites.
    remedy: Send the site's records, or confirm that it did not collect them.
  SITE-RATE:
    severity: warning
    effect: null
    about: >-
      A site has far fewer or more women, adverse events, symptoms or recurrences than the study's other sites,
      or far more early leavers.
    settings: {times: 0.2, elsewhere: 0.15, statistic: 20}
    message: At {site}, {some} of {size} subjects {what}, against {others} of {of} at the study's other sites.
    remedy: Ask the site whether its records are complete and coded as elsewhere. Sites can truly differ.
  SITE-RESULTS:
    severity: warning
    effect: used
    about: >-
      A site's results stand apart in level, spread or last digit. A level must differ by `errors` standard errors,
      and by the test's `shift` or else by so many `times`.
    settings:
      subjects: 10
      records: 40
      errors: 4.5
      times: 2.5
      spread: 2.5
      two_digits: [0.7, 0.45]
      except: [AGE, GAMETO, G6PD, G6PDU, BASEEXCS]
      measured_once: [HEIGHT]
      tests:
        HGB: {shift: 2, least_spread: 0.35, step: 0.1}
        HCT: {shift: 6, least_spread: 1, step: 1}
        TEMP: {shift: 0.8, least_spread: 0.08, step: 0.1}
        PULSE: {shift: 25, least_spread: 2, step: 1}
        SYSBP: {shift: 25, least_spread: 2}
        PARASITE: {times: 6, least_spread: 0.15}
        WEIGHT: {times: 4, least_spread: 0.03}
        HEIGHT: {times: 2, least_spread: 0.008}
    message: The {test} results at {site} {how}. They were used as they stand.
    remedy: Ask the site how it measures and records them, and in what unit. Sites can truly differ.
  EVENT-CONTRADICTS:
    severity: warning
    effect: used
    about: An event's seriousness, severity, outcome, end or relation to treatment disagree, or it is entered twice.
    settings: {usual: {subjects: 5, share: 0.1}}
    message: The event's record is in doubt, since {but}. It was used as it stands.
    remedy: Check the event against the source.
    follows: [{rules: [SCHEMA-DATE, END-BEFORE-START, DAY-OUTSIDE-STUDY, ROWS-RENUMBERED, EVENT-PRESPECIFIED, EVENT-OCCURRENCE-UNKNOWN]}]
  EVENT-AGAINST-RESULTS:
    severity: warning
    effect: used
    about: >-
      An adverse event names an abnormal result, but every such result within `days` of its onset is in
      the range `normal`; or, if the event is severe, in the range `not_severe`.
    settings:
      days: 3
      usual: *often
      tests:
        HGB: {term: '\bANA?EMIA|^HA?EMOGLOBIN LOW', normal: [13, 30], not_severe: [11, 30]}
        HGBMET: {term: METHA?EMOGLOBINA?EMIA, normal: [0, 2], not_severe: [0, 5]}
        PLAT: {term: THROMBOCYTOPA?ENIA, normal: [170, 2000], not_severe: [125, 2000]}
    message: >-
      The event does not fit the {test} results around its onset, such as {result} {unit} in LB row {row}.
      Both were used as they stand.
    remedy: Check the event's term, severity and onset, and send any result that is missing.
    follows: [{rules: [DAY-AGAINST-DATE, DAY-OUTSIDE-STUDY, END-BEFORE-START, CODE-AGAINST-NAME]}]
  DOSE-FLAGS-DISAGREE:
    severity: warning
    effect: used
    about: A dose is a replacement though none was vomited, or was vomited though it was not given.
    settings: {usual: *often}
    message: The dose's record is in doubt, since {but}. It was used as it stands.
    remedy: Check whether the dose was given, vomited or repeated. A replacement counts on top of a dose that was kept down.
  ANSWERS-DISAGREE:
    severity: warning
    effect: used
    about: One question is answered both yes and no at one time.
    settings: {usual: *often}
    message: The answer is no, but row {row} answers yes at the same time. Both were used, and the yes prevails.
    remedy: Correct one of the two, or give their times.
  TERM-AGAINST-SEX:
    severity: warning
    effect: used
    about: An event, reason for leaving or treatment belongs to the other sex, or one man has a pregnancy test.
    settings:
      usual: {subjects: 3, share: 0}
      domains: [AE, CE, CM, DS, MH, SA]
      only:
        F: PREGNAN|MENSTRU|MENORRH|MENOPAUS|VAGIN|VULV|\bUTER|OVAR(?:Y|IAN)|MISCARRIAGE|ABORTION|ECLAMPSIA|HYSTERECTOMY|POSTPARTUM|ORAL CONTRACEPT
        M: PROSTAT|TESTIC|SCROT|PENIS|PENILE|ERECTILE|ORCHITIS|EPIDIDYM|BALANITIS
      of_another: PARTNER|MATERNAL|MOTHER|EXPOSURE
    message: The term does not fit the subject's sex, {sex}. Both were used as they stand.
    remedy: Check the term, the subject and the sex.
  DISPOSITION-CONTRADICTS:
    severity: warning
    effect: used
    about: The way in which a subject left the study does not fit their death, events, other dispositions or day.
    settings: {left: "WITHDR|LOS[ST] TO FOLLOW", early_share: 0.5, subjects: 6, usual: {subjects: 5, share: 0.1}}
    message: The disposition is in doubt, since {but}. It was used as it stands.
    remedy: Check how and when the subject left the study.
    follows: [*misdated, {rules: [DAY-OUTSIDE-STUDY]}, {rules: [RECORD-AFTER-DEATH], within: subject}]
  SPECIES-AGAINST-STUDY:
    severity: warning
    effect: used
    malaria: true
    about: A subject lacks, at enrolment, the species that nearly all the study's others have.
    settings: {share: 0.9, subjects: 10}
    message: The subject has this species at enrolment, and not the study's {species}. The smear was used as it stands.
    remedy: Check the species, and whether the subject should have been enrolled.
  TS-SPECIES:
    severity: warning
    effect: set aside
    malaria: true
    about: The indication in TS names only species that hardly any of the study's patients have at enrolment.
    settings: {at_most: 0.1, subjects: 10, species: [FALCIPARUM, VIVAX, OVALE, MALARIAE, KNOWLESI]}
    message: >-
      Of {size} patients with a named species at enrolment, {some} had the species that TS gives. The indication
      was set aside, and the species come from the smears.
    remedy: Correct the indication, or the test codes in MB.
  PARASITES-RISE:
    severity: warning
    effect: used
    malaria: true
    about: A count in the first days of treatment is several times that at enrolment.
    settings: {days: [2, 6], times: 4, recurrence_from_day: 7, usual: {subjects: 5, share: 0.03}}
    message: The count is far above the {start} per uL at enrolment, despite treatment. It was used as it stands.
    remedy: Check both counts and their days, and confirm them if treatment failed.
    follows: [{rules: [VALUE-UNUSUAL, VALUE-SENTINEL, RESULT-AGAINST-ORIGINAL, DAY-AGAINST-DATE], within: subject, domains: [MB]}]
  RESCUE-WITHOUT-SMEAR:
    severity: warning
    effect: used
    malaria: true
    about: A blood-stage antimalarial was begun in follow-up with no positive parasite result near that day.
    settings: {from_day: 7, days_before: 10, days_after: 3, usual: *often}
    message: >-
      Treatment began on study day {day} with no positive smear near it. It was used as it stands, and
      can end the subject's time at risk.
    remedy: Send the smear that led to it, correct its day, or confirm that it was given without one.
    follows: [{rules: [DAY-AGAINST-DATE, DAY-OUTSIDE-STUDY, DAY-ZERO, DAY-MISSING, FOLLOW-UP-GAP, SCHEMA-DATE, SCHEMA-REQUIRED], within: subject}]
  RECURRENCE-UNTREATED:
    severity: warning
    effect: used
    malaria: true
    about: A first recurrence has no treatment, in a study that records it for nearly all.
    settings: {from_day: 7, days: 14, subjects: 10, at_most: 0.05}
    message: The study treated nearly every recurrence, but has no treatment for this one. The smear was used as it stands.
    remedy: Check the smear, and send the treatment if there was any.
    follows: [{rules: [DAY-AGAINST-DATE, DAY-OUTSIDE-STUDY, VALUE-SENTINEL, RESCUE-WITHOUT-SMEAR, RESULT-AGAINST-ORIGINAL, VALUE-CARRIED], within: subject}]
  FEVER-AGAINST-TEMPERATURE:
    severity: warning
    effect: used
    malaria: true
    about: Fever is denied on a day with a high temperature.
    settings: {from: 38.5, usual: {subjects: 5, share: 0.05}}
    message: Fever is denied, but the day's temperature was {temperature} C. Both were used, and the temperature prevails.
    remedy: Check the answer and the temperature.
  DRUG-AGAINST-ARM:
    severity: warning
    effect: used
    malaria: true
    about: A subject began with a blood-stage antimalarial that hardly anyone else in their arm had.
    settings: {by_day: 13, drug_by_day: 2, subjects: 8, at_most: 0.05}
    message: Hardly anyone else in the arm {arm} was given {drug}. It counts as given.
    remedy: Check the drug and the arm against the source.
  DRUG-MISSING-IN-ARM:
    severity: warning
    effect: null
    malaria: true
    about: A subject who was followed has no dose of an antimalarial that nearly all their arm had.
    settings: {at_most: 0.03, subjects: 10, followed_to_day: 7}
    message: Nearly everyone else in the arm {arm} has doses of {drug}, and this subject has none.
    remedy: Send the doses, correct the arm, or confirm that none was given.
    follows:
      - {rules: [DOSE-COURSE-UNKNOWN, DOSE-TOTAL-UNKNOWN, DRUG-AGAINST-ARM, DRUG-NEARLY-KNOWN, SUBJECT-RECORDS-MISSING,
          REFERENCE-DATE, DAY-MISSING, DOSE-MASKED], within: subject}
  DRUG-CONTRAINDICATED:
    severity: warning
    effect: used
    malaria: true
    about: >-
      Primaquine or tafenoquine was given to a subject who was pregnant or G6PD deficient at enrolment, in a study
      that otherwise gave it to no such subject.
    settings: {subjects: 20, by_day: 7, g6pd_under: 30, usual: {subjects: 2, share: 0}}
    message: "{drug} was given, though the subject was {state}. Both records were used as they stand."
    remedy: Check the test, the doses and the subject. If they are right, tell the study's safety monitor.
  DOSE-AGAINST-ARM:
    figures_of_others: true
    severity: warning
    effect: used
    malaria: true
    about: A dose in mg/kg is far from the median of the same drug, day and arm. The limits are narrower where the arm's doses are close.
    settings: {times: [0.35, 2.8], close: [0.8, 1.25], close_share: 0.85, times_if_close: [0.56, 1.8], subjects: 8, usual: {subjects: 5, share: 0.1}}
    message: >-
      A dose of {drug} on study day {day} is {dose} mg/kg, where the arm's usual is {usual}. It was used as it stands.
    remedy: Check the amount, its unit, the weight and the arm.
    follows:
      - {rules: [DOSE-PER-KG, DOSE-AGAINST-PLAN, DOSE-COURSE-IMPOSSIBLE, WEIGHT-AGAINST-HEIGHT, WEIGHT-AGAINST-AGE], within: subject}
  SUBJECT-AGAINST-TS:
    severity: warning
    effect: used
    about: A subject's age, sex or date of enrolment is outside what TS states for the trial.
    message: TS gives {parameter} as {stated}, which this does not fit. It was used as it stands.
    remedy: Check the value and TS, or confirm that the subject was enrolled against the protocol.
  DEFINE-UNREAD:
    severity: warning
    effect: set aside
    about: The upload has a define.xml that cannot be read.
    message: The file was set aside and nothing was checked against it, since {why}.
    remedy: Export it again as Define-XML.
  DEFINE-CONTENTS:
    severity: warning
    effect: null
    about: A dataset or variable is in the upload and not in its define.xml, or the other way about.
    message: "{what}."
    remedy: Send what is missing, or bring define.xml up to date.
  DEFINE-VALUE:
    severity: warning
    effect: null
    about: A cell breaks with the type, length or codelist in define.xml, or is empty though mandatory.
    message: The upload's define.xml asks for {wants}. That does not alter how the cell is read.
    remedy: Correct the cell if it is wrong, and otherwise define.xml.
    follows: [{rules: [SCHEMA-NUMBER, SCHEMA-CODELIST, SCHEMA-REQUIRED, CELL-EMPTY], within: cell}]
  DEFINE-KEY:
    severity: warning
    effect: used
    about: Two records share the keys that define.xml declares.
    message: An earlier row has the same {keys}, which define.xml gives as the keys. Both were used.
    remedy: Check whether the row is entered twice. If it is not, add a key to define.xml.
    follows: [{rules: [RECORD-COPY, SCHEMA-KEY, ROWS-DOUBLED]}]
