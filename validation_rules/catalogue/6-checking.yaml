format: 1
title: About the checking itself
rules:
  RULE-SKIPPED:
    severity: note
    effect: null
    about: A rule could not run, or could not run on everything. Its id is the finding's value.
    message: "{name} was skipped, and has not been passed. {reason}"
  WAIVER-UNUSED:
    severity: note
    effect: null
    about: A waiver matches no finding.
    message: "The waiver of {name} matches no finding: {reason}"
    remedy: Remove it if the data have been corrected.
