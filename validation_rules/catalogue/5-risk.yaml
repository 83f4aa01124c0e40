format: 1
title: A plan's own derivations
rules:
  PERIOD-UNKNOWN: {severity: warning, effect: null, about: "A risk period has no known start or stop, so the subject is not in it."}
  PERIOD-GAP-UNKNOWN: {severity: note, effect: used, about: "A gap in a risk period has an end and no start, so it is not taken out."}
  RECORD-UNPLACED:
    severity: warning
    effect: set aside
    about: A record has no day, so it is in no case, risk period or window of days.
    follows: [{rules: [DAY-ZERO, DAY-ORIGIN-UNKNOWN, SCHEMA-DATE, FILE-AMBIGUOUS], within: subject}]
  RECORD-UNDECIDED:
    severity: warning
    effect: set aside
    about: A record lacks what decides whether it counts, as an event lacks its seriousness.
  COUNT-UNKNOWN: {severity: note, effect: null, about: "A study has no records of a kind, so counts of them are missing."}
  ELIGIBILITY-ASSUMED:
    severity: note
    effect: used
    about: Subjects are kept in a population though one of its criteria is unknown for them.
  CRITERION-UNMATCHED: {severity: warning, effect: null, about: No record of a study matches a part of a case definition.}
  CENSOR-ON-DAY-OF-EVENT:
    severity: note
    effect: used
    about: A censor falls on the day of an event, and the plan does not say which comes first.
  NAME-UNMATCHED: {severity: warning, effect: null, about: "An arm, visit, code or term that the plan names matches no record of a study."}
  VALUE-UNLISTED: {severity: warning, effect: set aside, about: "The data hold a value that a complete list of the plan, such as its arms, passes over."}
