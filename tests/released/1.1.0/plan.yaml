format: 1
title: Low haemoglobin
extends: vivax
drop: [analyses]

recurrence: {horizons: [42, 180]}
settings: {low: 11}
visits:
  windows: {Day 0: 0, Week 1: [7, 3, 9]}
lists:
  arms: {from: DM, of: ARM, may_be_absent: [PLACEBO]}
doubts:
  young:
    about: [adtte.TTLOW]
    where: AAGE < 15
    says: aged under 15

datasets:
  adsl:
    variables:
      HBGR: {kind: category, label: Baseline Haemoglobin Group, of: HBBL, cuts: [11.5], labels: [LOW, NORMAL]}
      NLOW: {kind: value, label: Low Results, from: adlb, parameter: HGB, where: AVAL < $settings.low, take: count, unknown: doubt}
  adtte:
    parameters:
      REC42: {symptomatic: true}
      TTLOW:
        kind: time-to-event
        label: Time to low haemoglobin
        events: [{from: adlb, parameter: HGB, where: AVAL < $settings.low, days: [1, null]}]
        censors: [{from: adlb, parameter: HGB, where: present(AVAL), take: last}]
        horizon: 28

populations:
  ADULTFL:
    label: Adults
    criteria:
      - {where: AAGE >= 15, reason: Under 15}

analyses:
  low-by-$day:
    each: {day: [3, 28]}
    kind: kaplan-meier
    title: Risk of low haemoglobin by day $day
    module: haematology
    primary: true
    parameter: TTLOW
    at: [$day]
  adults:
    kind: summary
    title: Adults
    population: ADULTFL
    variables: [AAGE, HBGR]
