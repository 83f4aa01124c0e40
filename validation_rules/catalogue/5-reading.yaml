format: 1
title: What reading set aside or assumed
rules:
  FILE-IGNORED: {severity: note, effect: set aside, about: A file or sheet is not a domain or a side table.}
  FILE-STACKED: {severity: note, effect: used, about: A domain was stacked from several files.}
  FILE-ENCODING: {severity: note, effect: changed, about: "A file is not UTF-8, and another encoding was chosen."}
  FILE-REPEATED-HEADER: {severity: note, effect: set aside, about: The header stands again among the rows.}
  FILE-UNNAMED-COLUMN: {severity: warning, effect: used, about: A column has values and no name.}
  FILE-SHORT-ROW: {severity: warning, effect: changed, about: A row has fewer cells than the header.}
  FILE-FORMULA: {severity: error, effect: set aside, about: A workbook has formulas whose results were not saved.}
  FILE-NUMBER-FORM: {severity: note, effect: changed, about: A decimal mark had to be chosen.}
  FILE-DATE-FORM: {severity: warning, effect: changed, about: "Dates are not in ISO 8601, but can be read one way only."}
  FILE-AMBIGUOUS: {severity: error, effect: set aside, about: "A date or number can be read two ways, and is set aside."}
  FILE-DATES-SWAPPED: {severity: warning, effect: [changed, set aside], about: A spreadsheet swapped day and month in the dates where it could.}
  FILE-MERGED-CELLS: {severity: note, effect: changed, about: The value of a merged cell fills its range.}
  FILE-PER-CENT: {severity: note, effect: changed, about: "A cell formatted as per cent is the number that it shows."}
  FILE-LABEL-MISSING: {severity: note, effect: set aside, about: The value label of a code says that there is no value.}
  FILE-TIME-ZONE: {severity: warning, effect: used, about: "Times in an R file state no zone, and are read in UTC."}
  ID-TWO-WAYS: {severity: warning, effect: null, about: Identifiers of studies or subjects differ only in letter case or spacing.}
  RAW-*:
    severity: warning
    effect: [set aside, used, changed, null]
    about: >-
      Something that `standardise` left out or doubted, named by its kind in the folder's
      `_raw_account.csv`.
  UNIT-UNKNOWN:
    severity: error
    effect: set aside
    about: A result or age has no known unit, and is set aside.
    follows: [{rules: [SCHEMA-CODELIST], within: cell}]
  RESULT-NOT-NUMBER:
    severity: warning
    effect: set aside
    about: The result of a numeric test is text.
    follows: [{rules: [RANGE-AS-DATE, SCHEMA-NUMBER]}]
  RESULT-NOT-DONE: {severity: warning, effect: set aside, about: "A test marked not done has a result, which is set aside."}
  ANSWER-UNKNOWN:
    severity: warning
    effect: set aside
    about: An answer is neither yes nor no.
    follows: [{rules: [SCHEMA-CODELIST], within: cell}]
  DAY-PLANNED: {severity: note, effect: used, about: The planned day of a visit stands in for the actual day.}
  DATE-OFFSET:
    severity: note
    effect: changed
    about: A time is moved to the offset from UTC that RFSTDTC has.
  BASELINE-UNMATCHED:
    severity: note
    effect: set aside
    about: A result has no baseline of its own specimen, position or time point.
  AGE-UNDECIDED:
    severity: note
    effect: set aside
    about: An age in whole years could fall on either side of a cut, so a value is unknown.
  AGE-WHOLE-YEARS:
    severity: note
    effect: changed
    about: A study gives ages in whole years, and each stands for the year up to the next birthday.
  DATE-BUDDHIST:
    severity: note
    effect: changed
    about: A year after 2400 is converted from the Buddhist era.
  DAY-ORIGIN-UNKNOWN:
    severity: warning
    effect: set aside
    about: The only day is the contributor's own, and the plan does not say where it starts.
  TERM-UNMATCHED: {severity: note, effect: [set aside, used, null], about: A checklist term or a treatment matches nothing in the term tables.}
  EVENT-TERM-SIMILAR:
    severity: warning
    about: An adverse event's term resembles a symptom, such as anaemia, but is not one of its synonyms.
    effect: set aside
  EVENT-PRESPECIFIED:
    severity: warning
    about: A row of AE, or a serious checklist answer, is not answered yes, and counts as having occurred.
    effect: changed
  EVENT-OCCURRENCE-UNKNOWN:
    severity: warning
    about: A row is marked as an adverse event or as serious, but does not say that it occurred.
    effect: set aside
    follows: [{rules: [ANSWER-UNKNOWN]}]
  EVENT-HISTORY:
    severity: warning
    about: A row of AE, or a serious one, is categorised as medical history, and is no adverse event.
    effect: set aside
  EVENT-GROUP-TERMS:
    severity: warning
    about: Records with one --GRPID are one event, but have different terms.
    effect: changed
  EVENT-EMERGENCE-UNKNOWN:
    severity: warning
    about: An event began before the first dose and may have grown worse, so TRTEMFL is missing.
    effect: set aside
    follows: [{rules: [EVENT-GRADE-UNKNOWN], within: subject}]
  EVENT-FIRST-DOSE-UNKNOWN:
    severity: note
    about: No record places the first dose against an adverse event, so TRTEMFL is missing.
    effect: set aside
  EVENT-LAST-DOSE-UNKNOWN:
    severity: note
    about: The plan ends emergence some days after the last dose, and no record places that dose.
    effect: set aside
  RANGE-UNUSABLE:
    severity: warning
    about: A normal limit cannot be brought to the result's unit, or the range is impossible.
    effect: set aside
  GRADE-UNKNOWN:
    severity: note
    about: A toxicity grade depends on a limit, unit, age, sex or state of fasting that is not known.
    effect: set aside
  DISPOSITION-UNKNOWN:
    severity: note
    about: The last disposition is not a known term, or is contradicted, so EOSSTT is missing.
    effect: set aside
  EVENT-ONSET-UNKNOWN:
    severity: note
    about: The records do not give the day on which an adverse event began, so ASTDAY is missing.
    effect: set aside
  EVENT-END-UNKNOWN:
    severity: note
    about: An event is ongoing, but no record says on which day.
    effect: used
  DEATH-DAY-UNKNOWN:
    severity: note
    about: A subject died, and no record gives the day.
    effect: set aside
    follows: [{rules: [DAY-ZERO, SCHEMA-DATE, END-BEFORE-START], within: subject, domains: [DM, DS, AE, CE, SA]}]
  EVENT-GRADE-UNKNOWN:
    severity: warning
    effect: set aside
    about: The wording of a severity or relation is not known.
    follows: [{rules: [SCHEMA-CODELIST], within: study, naming: "^..SEV "}]
  TEMPERATURE-SITE-UNKNOWN: {severity: warning, effect: changed, about: The site of a temperature is not known.}
  DRUG-NEARLY-KNOWN:
    severity: warning
    effect: used
    about: A treatment's name is like an antimalarial's, but is not it.
  DOSE-UNREAD:
    severity: warning
    effect: set aside
    about: An amount cannot be put in mg.
    follows: [{rules: [RANGE-AS-DATE]}]
  DOSE-AMOUNT-MISSING: {severity: note, effect: null, about: "A dose has no amount, and nothing else gives one."}
  DOSE-SEVERAL-DRUGS: {severity: note, effect: set aside, about: One amount stands for several drugs.}
  DOSE-OCCURRENCE-UNKNOWN:
    severity: warning
    effect: set aside
    about: It is not known whether a dose was given.
    follows: [{rules: [ANSWER-UNKNOWN]}]
  DOSE-DAYS-UNKNOWN:
    severity: warning
    effect: set aside
    about: A row's days or frequency cannot be used.
    follows: [{rules: [END-BEFORE-START]}]
  DOSE-END-UNKNOWN:
    severity: warning
    effect: set aside
    about: A row of an antimalarial repeats, and nothing says when it ended.
    follows: [{rules: [DAY-ZERO, DAY-MISSING, SCHEMA-DATE, SCHEMA-NUMBER], within: record}]
  DOSE-ONCE-SPANS-DAYS:
    severity: warning
    effect: used
    about: A single dose spans several days.
    follows: [{rules: [DAY-AGAINST-DATE, DAY-AGAINST-MONTH]}]
  DOSE-SPANS-OVERLAP:
    severity: warning
    effect: used
    about: A row that spans days begins before an earlier row of the same drug has ended.
  DOSE-TOTALS-DIFFER:
    severity: warning
    effect: set aside
    about: The total of a course disagrees with another total, or with the daily amounts.
  DOSE-TOTAL-WITHOUT-END: {severity: note, effect: used, about: "A course has a total, but no known length."}
  DOSE-MASKED:
    severity: warning
    effect: set aside
    about: A treatment's name is masked, and neither EX nor the arm says which drug it was.
  DOSE-ONE-A-ROW: {severity: note, effect: changed, about: Several rows of one drug and day were each read as one dose.}
  DOSE-RECORDED-TWICE: {severity: note, effect: used, about: "Two domains record one dose, which counts once."}
  DOSE-AMOUNTS-DIFFER:
    severity: warning
    effect: set aside
    about: Two domains, such as EX and EC, give different amounts of one drug on one day.
  DOSE-SETTING-UNMATCHED: {severity: warning, effect: null, about: A setting for doses names a study or arm that no subject is in.}
  DOSE-LOGGED: {severity: note, effect: used, about: "An arm logs a drug, so only its recorded doses count."}
  DOSE-PLANNED: {severity: note, effect: changed, about: Doses were taken from the protocol or the arm's regimen.}
  DOSE-PER-KG-PLANNED: {severity: note, effect: changed, about: "With no weight, the mg/kg was taken from the planned course."}
  DOSE-REGIMEN-WEEKLY:
    severity: note
    effect: changed
    about: The table of arms gives no interval for a long course, and the arm's records are weekly.
  DOSE-COURSE-UNKNOWN:
    severity: warning
    effect: set aside
    about: >-
      It is not known how much of a planned course was taken. The arm logs the drug and the subject
      has no record, or a missed dose, death or withdrawal has no day.
    follows: [{rules: [DAY-ZERO, DAY-MISSING], within: subject, domains: [IN, EC, EX, CM]}]
  DOSE-AGAINST-PLAN:
    severity: warning
    effect: used
    about: A subject's course is far larger, weaker or longer than planned, by `doses.against_plan`.
    message: The course of {drug} {how}. It was used as recorded.
    remedy: Check the amount, strength, days and weight, and the arm.
    follows:
      - {rules: [DOSE-PER-KG, DOSE-COURSE-IMPOSSIBLE, DOSE-REPEATED], within: subject}
      - {rules: [ROWS-RENUMBERED], within: study, domains: [IN, EC, EX]}
  DOSE-GROUP-AGAINST-PLAN:
    severity: warning
    effect: used
    about: The median course of a site or arm is far from the planned one, by `doses.against_plan`.
    message: >-
      In {kind} {name}, the median total of {drug} over {subjects} subjects is {median} times the
      planned total. The doses were used as recorded.
    remedy: Check whether tablets were written as mg, or strengths are of the salt (doses.salt_studies).
  DOSE-END-ASSUMED: {severity: note, effect: changed, about: "A repeating dose has no end, and treatment was taken to end on RFENDTC."}
  DOSE-BEFORE-ENROLMENT:
    severity: warning
    effect: changed
    about: Primaquine before day 0 was read as prior medication.
    follows: [{rules: [DAY-AGAINST-DATE], within: subject, domains: [IN, EC, EX, CM]}]
  DOSE-SUPERVISION-UNKNOWN: {severity: note, effect: set aside, about: No dose of a course says whether it was observed.}
  DOSE-TAFENOQUINE: {severity: note, effect: set aside, about: "A subject had tafenoquine, and so is in no group of primaquine dose."}
  DOSE-COURSE-IMPOSSIBLE:
    severity: error
    effect: set aside
    about: A first course of primaquine is over `primaquine.max_total` mg/kg or `primaquine.max_days` days.
  DOSE-TOTAL-UNKNOWN:
    severity: warning
    effect: set aside
    about: A subject's total primaquine dose is unknown, for want of a weight, an amount or a day.
    follows:
      - {rules: [VALUE-IMPOSSIBLE, UNIT-UNKNOWN], within: subject, naming: \bWEIGHT\b}
      - rules: [DOSE-UNREAD, DOSE-DAYS-UNKNOWN, DOSE-END-UNKNOWN, DOSE-TOTALS-DIFFER, DAY-MISSING, DAY-ZERO, SCHEMA-NUMBER]
        within: subject
        domains: [IN, EC, EX, CM, PT]
      - {rules: [DAY-ZERO, DAY-MISSING, DAY-AGAINST-DATE], within: subject, domains: [VS]}
  DATASET-EMPTY: {severity: note, effect: null, about: An analysis dataset has no rows.}
  TABLE-VALUE: {severity: error, effect: set aside, about: A value in a side table is not of its declared type.}
  TABLE-ROW-MISSING: {severity: warning, effect: null, about: A side table has no row for a study or site.}
