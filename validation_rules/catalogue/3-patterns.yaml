format: 1
title: Patterns across a study or site
rules:
  UNIT-AT-SITE:
    severity: error
    effect: [used, set aside]
    one_query: study
    about: >-
      A site's results for one test look like another unit, by the signs in `terms.unit_signs`. A
      plan that has limits, as the malaria plans do, sets them all aside.
    message: The {test} results {where} look like {like}. The plan sets no limits, so they were used.
    remedy: Check these results against the source, and correct the unit of those that are wrong. If it is right, list the study under results.trusted_units.
  DAYS-FROM-ZERO:
    severity: error
    effect: [used, changed, set aside]
    one_query: study
    about: >-
      In one domain of a study or site, many subjects have a study day 0, or days that are mostly one
      short of their dates.
    settings: {subjects: 3, share: 0.5}
    message: >-
      The study days in {code} seem to be counted from 0, so this one may be a day short. The day was taken from
      the date if that is whole; otherwise a 0 was set aside, and any other was used.
    remedy: >-
      Work out each of these study days afresh from the date of the visit, with enrolment as day 1. Do not
      shift the whole column, since some of its days may be right.
  ROWS-DOUBLED:
    severity: warning
    effect: set aside
    one_query: study
    about: Most of a study's rows in one domain are there twice. Each counts once.
    settings: {records: 5, share: 0.5}
    message: >-
      The study's rows in {code} are doubled: {copies} copies beside {size} records. The copies were
      set aside.
    remedy: Export the domain again, with each row once.
  ROWS-RENUMBERED:
    severity: warning
    effect: used
    one_query: study
    about: Nearly all of a study's rows in one domain are there twice, under new sequence numbers.
    settings: {records: 20, share: 0.95}
    message: >-
      Nearly every row of the study in {code} is there twice, under another sequence number.
      Both count.
    remedy: Check against the source, and remove only the repeats that are not readings or doses of their own.
  RANGE-AS-DATE:
    severity: error
    effect: set aside
    about: A result or an age range reads as a date, as when a spreadsheet turns 1-10 into 01-Oct.
    settings:
      variables: [--STRESC, --MODIFY, --ORRES, --DOSTXT, AGETXT]
      like: '^(?:\d\d?[-/ ](?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:[-/ ]\d\d)?|(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[-/ ]\d\d)$'
      # Elsewhere a result may truly be a date, such as that of the last menstrual period.
      domains_without_dates: [DM, LB, MB, VS]
      whole_date: '^(?:\d{4}-\d\d-\d\d(?:[T ]00:00.*)?|\d\d?/\d\d?/\d{4})$'
    message: >-
      The value looks like a date that a spreadsheet made from a range, as 01-Oct from 1-10. It
      gives no number, and was set aside.
    remedy: Restore it from the source, and keep the column as text.
  STUDY-TWICE:
    severity: error
    effect: used
    one_query: study
    about: >-
      Many subjects of one study have the sex, age, month of enrolment and results of subjects of
      another.
    settings: {subjects: 10, share_with_results: 0.3, share: 0.6, results: [VS, MB]}
    message: >-
      The subject looks like {twin} of study {study}, and so do many more: one study seems to be
      present twice. Both were used.
    remedy: If they are one study, keep one copy of the subjects that both hold.
  RAW-STUDY-TWICE:
    severity: error
    effect: used
    about: A study is present under one name both as SDTM and as standardised data.
    follows: [{rules: [STUDY-TWICE], within: study}, {rules: [STUDY-TWICE], within: value}]
