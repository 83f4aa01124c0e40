format: 1
name: risk
title: A case and a period
extends: core
datasets:
  adsl:
    variables:
      WEEK1: {kind: value, label: Day of the Visit, from: SV, where: VISIT == 'Day 7', value: ADAY}
  adcase:
    label: Cases
    parameters:
      ILL:
        kind: case
        label: Ill
        anchor: {label: Visit, from: HO}
        criteria: [{label: Fever, from: advs, parameter: TEMP}]
  adrisk:
    label: Time at risk
    parameters:
      YEAR: {kind: period, label: First year, start: AAGE - AAGE, stop: "364"}
lists:
  visits: {from: SV, of: VISIT, complete: true, others: [Day 14]}
adverse_events: {days_after_last_dose: 400}
