format: 1
title: Malaria
rules:
  ENROLMENT-NO-PARASITES:
    severity: warning
    effect: used
    about: >-
      The smear at enrolment shows no parasite of any species, in a study where most subjects have
      them.
    malaria: true
    needs: smears at enrolment, most of them positive
    settings: {days: [-7, 0], share: 0.5, subjects: 10}
    message: >-
      The subject has no asexual parasites at enrolment. The smear was used as it stands.
    remedy: Check the smear, and whether the subject should have been enrolled.
    follows:
      - &smear_lost
        rules: [DAY-ZERO, DAY-MISSING, SCHEMA-NUMBER, SCHEMA-DATE, SCHEMA-REQUIRED, VALUE-IMPOSSIBLE,
          PARASITE-RESULT-UNREAD, RESULT-NOT-DONE]
        within: subject
        domains: [MB]
      - &smear_moved {rules: [DAY-AGAINST-DATE], within: subject, domains: [MB]}
      - {rules: [DETECTION-AGAINST-COUNT, VALUE-SENTINEL], within: subject, domains: [MB]}
  ENROLMENT-NO-SMEAR:
    severity: warning
    effect: null
    about: A subject has no smear on the day of enrolment or in the week before.
    malaria: true
    message: The subject has no smear on study day 1 or in the week before it.
    remedy: Send the smear at enrolment, or correct its day.
    follows: [*smear_lost, *smear_moved]
  DETECTION-AGAINST-COUNT:
    severity: warning
    effect: used
    about: A slide is negative beside a count above 0 of that species, or positive beside a count of 0.
    malaria: true
    message: >-
      The result contradicts the same slide's count of {number} per uL, in row {row}. The positive
      one of the two was used.
    remedy: Correct one of the two.
  SMEAR-ZERO-AND-COUNT:
    severity: warning
    effect: set aside
    about: After day 3, one day has both a negative and a positive result for one species.
    malaria: true
    settings: {after_day: 3}
    message: >-
      The result is negative, but row {row} is positive for the same species that day. This one was
      set aside, and the smear is positive.
    remedy: Give the final reading of the slide, or correct the day of one of the two.
    follows: [{rules: [DETECTION-AGAINST-COUNT, VALUE-SENTINEL, DAY-AGAINST-DATE], within: subject, domains: [MB]}]
  FOLLOW-UP-PASSIVE:
    severity: warning
    effect: set aside
    about: Gaps between smears censor most of a study's patients, so it gives no risk. It is found when times to recurrence are derived.
  FOLLOW-UP-WITHOUT-FEVER:
    severity: note
    effect: set aside
    about: Fever was not assessed at most of a study's recurrences, so it gives no symptomatic result. It is found when those are derived.
  FOLLOW-UP-GAP:
    severity: warning
    effect: null
    about: >-
      A smear comes after a gap longer than the plan's `recurrence.max_smear_gap_days`, or than
      `days` under a plan with no recurrence.
    malaria: true
    needs: routine smears, and a longest gap in the plan
    settings: {days: 60}
    message: There is no smear in the {gap} days since study day {since}. Over {longest} is a gap.
    remedy: Send any smears between, or confirm that none was taken.
    follows: [{rules: [DAY-AGAINST-DATE, DAY-AGAINST-MONTH, RECORD-AFTER-DEATH]}, *smear_lost]
  FOLLOW-UP-CUT-SHORT:
    severity: warning
    effect: null
    about: >-
      DS says that a subject with no recurrence completed the study, but the smears stop more than
      such a gap before. A study in which that is usual is spared.
    malaria: true
    settings: {recurrence_from_day: 7, subjects: 5, share: 0.5}
    message: The subject completed the study {gap} days after the last smear, on study day {since}.
    remedy: Send the later smears, or correct the outcome or its day.
    follows:
      - {rules: [DAY-AGAINST-DATE, DAY-AGAINST-MONTH]}
      - *smear_lost
  OUTCOME-AGAINST-SMEARS:
    severity: warning
    effect: set aside
    about: >-
      RS or DS states a cure despite a recurrence of the species first found; or RS, DS or PF
      states a failure or recurrence that no smear shows. So too a cure with no late smear or after an early
      failure, a loss to follow-up in RS after a recurrence, and a lack of efficacy with only negative smears.
    malaria: true
    needs: a treatment outcome in RS, DS or PF, and smears
    settings:
      tests: ^(?:WHOMAL|INTP$)
      cure_from_day: 7
      undated_cure_day: 28
      failure_from_day: 2
      days_late: 3
      days_early: 4
      day_3_share: 0.25
      withdrawn: [LACK OF EFFICACY]
      words:
        lost: [LFU, LTFU, LOST TO FOLLOW-UP, LOSS TO FOLLOW-UP]
        cure: [ACPR, ADEQUATE CLINICAL AND PARASITOLOGICAL RESPONSE,
          ADEQUATE CLINICAL AND PARASITOLOGIC RESPONSE, CURE, CURED]
        failure: [LPF, LCF, LTF, LATE PARASITOLOGICAL FAILURE, LATE CLINICAL FAILURE,
          LATE TREATMENT FAILURE, TREATMENT FAILURE, RECURRENCE, RELAPSE, RECRUDESCENCE,
          RECRUDESCENT, REINFECTION, NEW INFECTION, INDETERMINATE]
    message: >-
      The outcome contradicts the smears, since {but}. The outcome was set aside for recurrence,
      which comes from the smears.
    remedy: Correct the outcome, or send or correct the smear.
    follows: [*smear_lost]
  OUTCOMES-DISAGREE:
    severity: warning
    effect: set aside
    about: One of RS and DS states a cure, though RS, DS or PF has by then stated a recurrence.
    malaria: true
    message: >-
      The outcome is a cure, but {code} row {row} says {other}, which means a recurrence. Both were
      set aside for recurrence, which comes from the smears.
    remedy: Make the outcomes agree, or say that this one is corrected by PCR.
    follows: [{rules: [OUTCOME-AGAINST-SMEARS]}]
  DOSE-ABSENT-AT-SITE:
    severity: warning
    effect: null
    about: >-
      A site of `doses.against_plan.group_size` subjects or more has no record of an antimalarial
      that the study's other sites record at enrolment.
    malaria: true
    settings: {by_day: 7}
    message: Site {site} has no record of {drug}, which the study's other sites record.
    remedy: Add the site's doses, or give its arms' regimens.
  PRIMAQUINE-AGAINST-ARM:
    severity: warning
    effect: used
    about: >-
      Primaquine was given, before any recurrence, in an arm without it. That is an arm whose name
      denies it, or whose name lacks it and in which few took it. The first dose is queried.
    malaria: true
    needs: arms and doses
    settings:
      names: PRIMA[QC]|PMQ|(?:^|[^P])PQ(?:[^P]|$)
      denies: (?:\bNO|\bNON|WITHOUT)[-_ ]?(?:PQ|PRIMAQUINE)|(?:PQ|PRIMAQUINE)[-_ ]PLACEBO
      alone: \b(?:ALONE|ONLY|PLACEBO|MONOTHERAPY)\b
      share: 0.25
      subjects: 5
      recurrence_from_day: 7
    message: >-
      Primaquine was given from study day {day}, but the subject's arm, {arm}, has none. It counts
      as given.
    remedy: Correct the arm or the drug, or mark the dose as rescue medication.
  FEVER-NOT-ASSESSED:
    severity: note
    about: A positive smear has neither a temperature nor an answer about fever, so SYMPFL is missing.
    effect: set aside
  FEVER-UNDATED:
    severity: warning
    about: A fever with no day of onset may have come with a positive smear, so SYMPFL is missing.
    effect: set aside
    follows: [{rules: [DAY-ZERO, SCHEMA-DATE, SCHEMA-NUMBER], within: subject, domains: [AE, CE, SA]}]
  PARASITE-RESULT-UNREAD:
    severity: error
    effect: set aside
    about: A parasite result is neither a count nor positive or negative, and is set aside.
    follows: &as_date [{rules: [RANGE-AS-DATE, SCHEMA-NUMBER]}]
  PARASITE-CODE-UNKNOWN:
    severity: warning
    effect: set aside
    about: A test names a malaria parasite under a code that is not known.
  PARASITE-METHOD-UNKNOWN:
    severity: warning
    effect: set aside
    about: A parasite result's method is not known, so it is not a smear.
  PARASITE-SPECIES-UNKNOWN:
    severity: warning
    effect: changed
    about: A positive smear names no species.
  PARASITE-NO-HAEMATOCRIT:
    severity: note
    effect: set aside
    about: A count against red cells has no haematocrit that day. The smear is positive, with no density.
  PARASITE-LEUKOCYTES-ASSUMED:
    severity: note
    effect: changed
    about: A count against leukocytes was converted at an assumed leukocyte count.
  G6PD-NO-MEDIAN:
    severity: warning
    effect: set aside
    about: Neither site nor study has a male median by which to put U/g Hb in per cent. It is a note for a subject who is deficient by a qualitative test.
  G6PD-OTHER-MEDIAN:
    severity: note
    effect: changed
    about: A site has no usable male median, so the study's or the plan's reference serves.
  G6PD-POSITIVE-READ:
    severity: warning
    effect: changed
    about: A qualitative G6PD test says positive or negative, which laboratories mean differently.
  G6PD-RESULT-UNREAD:
    severity: warning
    effect: set aside
    about: A G6PD result is neither a number nor a known wording.
    follows: *as_date
  G6PD-GENOTYPE-UNREAD:
    severity: warning
    effect: set aside
    about: A G6PD genotype is in unknown words, or does not say how many copies are affected.
  G6PD-GENOTYPE-ONLY:
    severity: note
    effect: used
    about: A subject has a G6PD genotype and no test of activity, so G6PDCAT is missing.
  G6PD-DISAGREE:
    severity: warning
    effect: [used, set aside]
    about: A subject's G6PD tests contradict each other.
  CYP2D6-ALLELE-UNKNOWN:
    severity: note
    effect: set aside
    about: An allele is not in the plan's table of scores.
  CYP2D6-UNCLEAR:
    severity: warning
    effect: set aside
    about: A subject's CYP2D6 records do not give one genotype, score or phenotype.
  CYP2D6-RESULT-UNREAD:
    severity: warning
    effect: set aside
    about: None of a subject's CYP2D6 results is a genotype, a score or a phenotype.
  CYP2D6-DISAGREE:
    severity: warning
    effect: used
    about: A recorded CYP2D6 score or phenotype does not fit the alleles or the score.
