format: 1
name: risk
title: A case and a period
extends: core
datasets:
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
