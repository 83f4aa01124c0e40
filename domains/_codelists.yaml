# Closed lists only. Lists that a sponsor may extend, such as units and test codes, are not checked
# here. `also` holds terms that IDDO's exports use beside CDISC's.
yes_no:
  terms: [Y, N, U, NA]
not_done:
  terms: [NOT DONE]
sex:
  terms: [F, M, U, INTERSEX, UNDIFFERENTIATED]
age_unit:
  terms: [YEARS, MONTHS, WEEKS, DAYS, HOURS]
severity:
  terms: [MILD, MODERATE, SEVERE]
  also: [LIFE THREATENING, LIFE-THREATENING, FATAL, UNKNOWN]
outcome:
  terms: [RECOVERED/RESOLVED, RECOVERING/RESOLVING, NOT RECOVERED/NOT RESOLVED,
    RECOVERED/RESOLVED WITH SEQUELAE, FATAL, UNKNOWN]
action:
  terms: [DOSE NOT CHANGED, DOSE INCREASED, DOSE REDUCED, DOSE RATE REDUCED, DRUG INTERRUPTED,
    DRUG WITHDRAWN, NOT APPLICABLE, UNKNOWN]
relative_timing:
  terms: [BEFORE, DURING, AFTER, DURING/AFTER, BEFORE/DURING, COINCIDENT, ONGOING, U, UNKNOWN]
mood:
  terms: [SCHEDULED, PERFORMED]
