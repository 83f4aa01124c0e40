format: 1
title: Risk periods and case definitions
rules:
  PERIOD-UNKNOWN: {severity: warning, about: "A risk period has no known start or stop, so the subject is not in it."}
  RECORD-UNPLACED: {severity: warning, about: "A record has no day, so it is in no case or risk period."}
  CRITERION-UNMATCHED: {severity: warning, about: No record of a study matches a part of a case definition.}
