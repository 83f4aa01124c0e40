# Parasite clearance, after WWARN's Parasite Clearance Estimator (Flegg 2011). A plan that extends
# this part gives `recurrence` and the population EFFFL. Counts are per microlitre.
format: 1

clearance:
  last_hour: 168
  max_gap_hours: 36
  # The zero after the last positive count is put just under the limit, or under the lowest count.
  detection_limit: 16
  below_limit_by: 0.01
  # After the last count above this, a value that recurs begins the tail.
  tail_at_most: 100
  # The log slopes on the two sides of a point, as multiples of the profile's mean fall.
  outliers:
    early_hours: 12
    early_troughs: [{fall: 20, rise: 20}]
    later_troughs: [{fall: 7.5, rise: 5}, {fall: 40, rise: 3.75}]
    later_peaks: [{rise: 2, fall: 10}, {rise: 10, fall: 2}, {rise: 1, fall: 20}, {rise: 50, fall: 0.4}]
  least_points: 3
  first_at_least: 1000
  last_at_most: 1000
  censor_from_points: 4
  # A curve needs so many positive counts, and early points that are close enough.
  curves: {quadratic_counts: 4, cubic_counts: 5, early_hours: 24, early_points: 3, early_gap_hours: 14}
  # With a quadratic at most, a larger rise to the second count also tries a line without the first.
  first_rise_percent: 25
  # A segment that falls at this share of the curve's steepest slope is past the lag.
  fast_share: 0.2

settings:
  slow_half_life_hours: 5
  # An arm or site is flagged where at least this per cent of the half-lives are so long.
  slow_percent_at_least: 10
  # Each is an hour, or [hour, first, last].
  count_windows: [[0, -3, 3], [6, 3, 9], [12, 9, 15], [18, 15, 21], [24, 21, 27], [30, 27, 33], [36, 33, 39],
    [42, 39, 45], [48, 45, 51], [54, 51, 57], [60, 57, 63], [66, 63, 69], [72, 69, 75]]

datasets:
  adpcl:
    label: Parasite Clearance
    parameters:
      HALFLIFE: {kind: parasite-clearance, label: Parasite clearance half-life (h), measure: half-life}
      TLAG: {kind: parasite-clearance, label: Lag before clearance (h), measure: lag}
      PC50: {kind: parasite-clearance, label: Time to clear 50% of parasites (h), measure: time, percent: 50}
      PC99: {kind: parasite-clearance, label: Time to clear 99% of parasites (h), measure: time, percent: 99}

analyses:
  clearance:
    module: efficacy
    kind: summary
    section: "3.2"
    title: Half-life, lag and times of parasite clearance
    dataset: adpcl
    parameter: [HALFLIFE, TLAG, PC50, PC99]
    population: EFFFL
    show: [median, range]
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, by: STUDYID, groups: [SITEID, TRT01P]}]
  half-lives:
    module: efficacy
    kind: summary
    section: "3.3"
    title: Distribution of half-lives by site and arm
    dataset: adpcl
    parameter: HALFLIFE
    population: EFFFL
    show: [median]
    geometric: AVAL
    figure: true
    groups: [SITEID, TRT01P]
    overall: false
    subgroups: STUDYID
  slow-clearance:
    module: efficacy
    kind: proportion
    section: "3.4"
    title: Patients with a half-life of $settings.slow_half_life_hours hours or more
    dataset: adpcl
    parameter: HALFLIFE
    outcome: AVAL >= $settings.slow_half_life_hours
    labels: {AVAL >= $settings.slow_half_life_hours: $settings.slow_half_life_hours hours or more}
    population: EFFFL
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    figure: false
  slow-clearance-closely-sampled:
    module: efficacy
    kind: proportion
    section: "3.5"
    title: Patients with frequent slides and a half-life of $settings.slow_half_life_hours hours or more
    note: Slides that are far apart lengthen the half-life, so only these patients are held against the threshold.
    dataset: adpcl
    parameter: HALFLIFE
    where: not SPARSEFL
    outcome: AVAL >= $settings.slow_half_life_hours
    labels:
      AVAL >= $settings.slow_half_life_hours: $settings.slow_half_life_hours hours or more
      not SPARSEFL: Slides close enough to find a lag
    population: EFFFL
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    flag:
      statistic: proportion
      at_least: $settings.slow_percent_at_least
      percent: true
      says: $settings.slow_percent_at_least% or more have a half-life of $settings.slow_half_life_hours hours or more
  counts-by-hour:
    module: efficacy
    kind: over-time
    section: "3.6"
    title: Parasite counts by hour, in patients who still have parasites
    note: Slides usually stop once they are negative, so only the positive ones are summarised.
    dataset: adpcnt
    population: EFFFL
    where: AVAL > 0
    hour: AHOUR
    windows: $settings.count_windows
    statistic: geometric mean
    groups: [STUDYID, TRT01P]
    panels: true
    labels: {AVAL > 0: Positive slides}
