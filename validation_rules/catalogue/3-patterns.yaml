format: 1
title: Patterns across a study or site
rules:
  UNIT-AT-SITE:
    severity: error
    one_query: study
    about: >-
      A site's results for one test look like another unit. A sign is a range of `values`, in the
      standard unit, that holds `share` of them; or the `ratio` of their median to that of the
      study's other sites, or to the usual weight for age.
    settings:
      records: 3
      share: 0.5
      subjects: 15
      signs:
        - {test: HGB, values: [0.2, 2.5], like: g/dL labelled as g/L}
        - {test: HGB, values: [45, 250], like: g/L labelled as g/dL}
        - {test: HGB, values: [23, 45], like: haematocrit}
        - {test: HGB, against: sites, ratio: [0.55, 0.68], like: mmol/L labelled as g/dL}
        - {test: HCT, values: [0.05, 0.75], like: a fraction labelled as per cent}
        - {test: HCT, values: [500, 7500], like: per cent labelled as a fraction}
        - {test: TEMP, values: [92, 110], like: Fahrenheit labelled as Celsius}
        - {test: TEMP, values: [1, 6], like: Celsius labelled as Fahrenheit}
        - {test: WEIGHT, values: [1000, 250000], like: grams labelled as kg}
        - {test: WEIGHT, against: age, ratio: [1.8, 2.9], like: pounds labelled as kg}
        - {test: WEIGHT, against: age, ratio: [0.3, 0.55], like: kg labelled as pounds}
        - {test: HEIGHT, values: [0.3, 2.3], like: metres labelled as cm}
        - {test: HEIGHT, values: [300, 23000], like: "mm labelled as cm, or cm as metres"}
        - {test: MUARMCIR, values: [70, 450], like: mm labelled as cm}
        - {test: PLAT, values: [5000, 1500000], like: cells per uL labelled as 10^9/L}
        - {test: PLAT, values: [0.005, 1.5], like: 10^9/L labelled as cells per uL}
        - {test: WBC, values: [500, 100000], like: cells per uL labelled as 10^9/L}
        - {test: WBC, values: [0.0005, 0.05], like: 10^9/L labelled as cells per uL}
        - {test: GLUC, values: [45, 600], like: mg/dL labelled as mmol/L}
    message: The {test} results {where} look like {like}.
    remedy: Correct the unit. Until then, a value within the plan's limits is used as written.
  DAYS-FROM-ZERO:
    severity: error
    one_query: study
    about: >-
      In one domain of a study or site, many subjects have a study day 0, or days one short of
      their dates.
    settings: {subjects: 3, share: 0.5}
    message: The study days in {code} are counted from 0, so this one is a day short.
    remedy: Add 1 to every study day from 0 on. SDTM calls the day of enrolment day 1.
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
    remedy: Remove the repeats, or confirm that each is a reading or dose of its own.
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
    remedy: Keep one of the two, or its subjects count twice.
  RAW-STUDY-TWICE:
    severity: error
    effect: used
    about: A study is present under one name both as SDTM and as standardised data.
    follows: [{rules: [STUDY-TWICE], within: study}, {rules: [STUDY-TWICE], within: value}]
