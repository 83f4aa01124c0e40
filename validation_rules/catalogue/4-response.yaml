format: 1
title: The response to treatment
rules:
  OUTCOME-AGAINST-DERIVED:
    severity: warning
    effect: set aside
    about: >-
      Under the `falciparum` plan, an outcome in RS, DS or PF differs from the one that the records
      give. The query lists the smears.
  OUTCOME-UNREAD:
    severity: note
    effect: set aside
    about: The wording of an outcome in RS is not known, so it is not compared with the derived one.
  RESPONSE-UNASSESSED:
    severity: note
    effect: used
    about: A positive smear lacks the temperature or the count that could change its class.
  RESPONSE-UNDATED:
    severity: warning
    effect: set aside
    about: A danger sign or a cause of withdrawal has no day, and could change the outcome.
  DISPOSITION-UNREAD:
    severity: warning
    effect: set aside
    about: A row of DS has no category, and its wording does not say whether participation ended.
  ARM-NOT-FOLLOWED:
    severity: note
    effect: set aside
    about: Too few of an arm's patients were seen at a later horizon, so the arm has no outcomes there.
  GENOTYPE-MISSING:
    severity: note
    effect: set aside
    about: A late failure has no genotyping, so the patient is left out of the corrected estimates.
  GENOTYPE-UNUSABLE:
    severity: warning
    effect: set aside
    about: A failure's results of genotyping disagree, or one is no known wording or probability.
  CLEARANCE-SAME-HOUR:
    severity: warning
    effect: set aside
    about: Two parasite counts of one subject have the same hour, so only one is used for clearance.
