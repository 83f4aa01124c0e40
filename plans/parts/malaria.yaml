# What any plan for malaria can share: WWARN's limits, the baseline, and what a fever is.
format: 1

# WWARN's limits. Outside `possible` (2019) a value is set aside; outside `usual` (2012), queried.
limits:
  AGE: {possible: [0, 100]}
  WEIGHT: {possible: [1, 120]}
  HEIGHT: {possible: [30, 250]}
  TEMP: {possible: [34, 42]}
  HGB: {possible: [1, 30], usual: [4, 20]}
  HCT: {possible: [5, 70]}
  PLAT: {possible: [0, 1200]}
  PARASITE: {possible: [0, 2000000], usual: [0, 500000]}
  GAMETO: {possible: [0, 100000]}
  # Not WWARN's: what a percentage or a count can be at all.
  HGBMET: {possible: [0, 100]}
  WBC: {possible: [0, null]}
  NEUT: {possible: [0, null]}
  G6PD: {possible: [0, null]}
  G6PDU: {possible: [0, null]}

baseline: {rule: first on day 0, days_before: 7}
haemoglobin: {haematocrit_intercept: 5.62, haematocrit_slope: 2.60}
fever:
  thresholds: {axillary: 37.5, unstated: 37.5, oral: 38.0, tympanic: 38.0, rectal: 38.0}
  history_days: 2
