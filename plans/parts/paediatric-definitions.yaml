# The variables, endpoints and eligibility sets of paediatric-primaquine.
format: 1
extends: parts/primaquine

recurrence: {horizons: [42, 90, 180, 365], rate_horizons: [90, 180, 365]}

terms:
  symptoms:
    SEVERE MALARIA: [CEREBRAL MALARIA, COMPLICATED MALARIA, SEVERE VIVAX MALARIA, SEVERE MALARIAL ANAEMIA, SEVERE MALARIAL ANEMIA]

settings:
  child_under: 15
  eligible:
    efficacy_follow_up_days: 42
    daily_primaquine_within_days: 3
    haemoglobin_from: 5
    haematocrit_from: 15
    # An antimalarial first given after `regimen_by_day`, and by `adjunct_by_day`, is an addition.
    regimen_by_day: 2
    adjunct_by_day: 13
  adverse: {within_days: 28, gastrointestinal_days: [2, 14]}
  # Over grade 2 in the DAIDS table, version 2.1, in 10^9/L.
  cytopenia: {days: [3, 13], leukocytes: 1.5, neutrophils: 0.6, platelets: 50}

tables:
  sites:
    columns:
      WETFROM: {label: First Month of the Wet Season, type: number}
      WETTO: {label: Last Month of the Wet Season, type: number}

datasets:
  adex:
    variables:
      DRUGDAY:
        kind: group
        label: First Day of This Drug (from 0)
        by: [USUBJID, DRUG]
        where: ADAY >= 0
        value: ADAY
        take: lowest
      TRIALSCH:
        kind: group
        label: Schizontocide Is Study Treatment
        by: [USUBJID]
        value: DRUGROLE == 'BLOOD STAGE' and missing(CATEGORY)
        take: highest
      TRIALDRG: {kind: group, label: This Drug Is Study Treatment, by: [USUBJID, DRUG], value: missing(CATEGORY), take: highest}

  adsl:
    variables:
      # Groups
      AGEGR2: {kind: category, label: Age, of: AAGE, cuts: [$settings.child_under], labels: [Children, Adults]}
      AGEGR3:
        kind: category
        label: Child's Age
        of: AAGE if AAGE < $settings.child_under else null
        cuts: [1, 5]
        labels: [<1, 1-<5, 5-<$settings.child_under]
      G6PDGR:
        kind: category
        label: G6PD
        note: A genotype decides only where there is no test of activity.
        cases:
          DEFICIENT: G6PDCAT == 'DEFICIENT' if present(G6PDCAT) else G6PDGENO == 'DEFICIENT'
          $g6pd.deficient_below% OR MORE: present(G6PDCAT) or G6PDGENO == 'WILD TYPE'
      G6PDSTAT:
        kind: category
        label: G6PD Status
        note: A genotype decides only where there is no test of activity.
        cases:
          DEFICIENT: G6PDGR == 'DEFICIENT'
          INTERMEDIATE: G6PDCAT == 'INTERMEDIATE'
          NORMAL: G6PDCAT == 'NORMAL'
          NOT DEFICIENT: present(G6PDGR)
          HETEROZYGOUS: G6PDGENO == 'HETEROZYGOUS'
          UNKNOWN: missing(G6PDGR)
      G6PDALL:
        kind: category
        label: G6PD Activity
        cases:
          DEFICIENT: G6PDCAT == 'DEFICIENT'
          INTERMEDIATE: G6PDCAT == 'INTERMEDIATE'
          NORMAL: G6PDCAT == 'NORMAL'
          NOT DEFICIENT: G6PDCAT == 'NOT DEFICIENT'
          UNKNOWN: missing(G6PDCAT)
      CYPGR:
        kind: category
        label: CYP2D6 Function
        cases:
          NORMAL OR FASTER: CYPPHEN in ['NORMAL', 'ULTRARAPID']
          REDUCED: CYPPHEN in ['POOR', 'INTERMEDIATE']
      PQGROUP:
        kind: category
        label: Total Dose Group, Weekly Apart
        cases:
          NONE: PQDAYS == 0
          WEEKLY: PQDAYCAT == 'WEEKLY'
        of: PQTOT if not TQFL else null
        cuts: $primaquine.total_cuts
        order: [NONE, VERY LOW, LOW, HIGH, WEEKLY]
        labels: [VERY LOW, LOW, HIGH]
      ENRMONTH:
        kind: formula
        label: Month of Enrolment
        formula: coalesce(month(date(RFSTDTC)), month(date(concat(RFSTDTC, '-01'))))
      SEASON:
        kind: category
        label: Season of Enrolment
        cases: {WET: (ENRMONTH - WETFROM) % 12 <= (WETTO - WETFROM) % 12}
        otherwise: DRY
      PLATBL: {kind: value, label: Baseline Platelets (10^9/L), from: adlb, parameter: PLAT, where: SUBJBLFL}

      # Species
      OVALEBL: {kind: value, label: Ovale Found at Baseline, from: admb, where: ABLFL, value: "has(SPECIES, 'OVALE')"}
      BLSMRDAY: {kind: value, label: Day of the Baseline Smear (from 0), from: admb, where: ABLFL, value: ADAY}
      OPARABL:
        kind: value
        label: Baseline Ovale Parasites (per uL)
        from: MB
        where: SPECIES == 'OVALE' and METHOD == 'MICROSCOPY' and coalesce(STAGE != 'SEXUAL', 1) and AVAL > 0
        days: [BLSMRDAY, BLSMRDAY]
      PARADEN: {formula: "coalesce(PARABL if PARABL > 0 else null, OPARABL)"}
      INFECTFL: {kind: formula, label: Vivax or Ovale at Enrolment Flag, formula: POSBL == 1 or OVALEBL == 1}

      # Exclusions
      HBDAY0:
        kind: value
        label: Haemoglobin Results on Day 0
        from: adlb
        parameter: HGB
        where: present(AVAL)
        days: [0, 0]
        take: count
      HBLATER:
        kind: value
        label: Haemoglobin Results after Day 0
        from: adlb
        parameter: HGB
        where: present(AVAL)
        days: [1, null]
        take: count
      SEVANAEM:
        kind: value
        label: Severe Anaemia at Enrolment
        from: adlb
        where: PARAMCD in ['HGB', 'HCT'] and missing(DTYPE) and (ADAY == 0 or ABLFL)
        take: highest
        value: AVAL < ($settings.eligible.haemoglobin_from if PARAMCD == 'HGB' else $settings.eligible.haematocrit_from)
      SEVMAL:
        kind: value
        label: Severe Malaria Reported at Enrolment
        from: events
        where: has(SYMPTOMS, 'SEVERE MALARIA') and (KIND != 'HISTORY' or contains(DAYSRC, 'STD'))
        days: [-$baseline.days_before, 0]
        take: highest
        value: OCCUR
      OTHERHYP:
        kind: value
        label: Doses of Another Hypnozoitocide
        from: adex
        where: DRUGROLE == 'HYPNOZOITE' and DRUG != '$primaquine.drug' and coalesce(ADAY < RECDAY, 1)
        take: count
      ADJUNCT:
        kind: value
        label: Doses of an Additional Antimalarial
        from: adex
        where: >-
          DRUGROLE == 'BLOOD STAGE' and coalesce(ADAY < RECDAY, 1) and ( DRUGDAY > SCHSTART +
          $settings.eligible.regimen_by_day or ADAY > $schizontocide.last_day or TRIALSCH and not
          TRIALDRG)
        days: [0, $settings.eligible.adjunct_by_day]
        take: count
      PQANYDAY:
        kind: value
        label: First Day of Any Primaquine (from 0)
        from: adex
        where: DRUG == '$primaquine.drug' and coalesce(ADAY < RECDAY, 1)
        days: [0, null]
        value: ADAY
      CHECKED:
        kind: value
        label: Answers to a Gastrointestinal Checklist
        from: events
        where: KIND == 'CHECKLIST' and present(OCCUR) and has(SYMPTOMS, $settings.gastrointestinal, 'NAUSEA', 'ABDOMINAL PAIN')
        take: count
      NASKED: {kind: formula, label: Symptoms Asked About (of Three), formula: "count(VOM57, ANO57, DIA57)"}

      # Doses up to a moment
      PQTIME:
        kind: value
        label: Time of First Primaquine (seconds)
        from: adex
        where: DRUG == '$primaquine.drug' or DRUGROLE == 'PLACEBO'
        days: [PQFIRST, PQFIRST]
        by: ADAY
        value: ATM
      PQCUM28:
        kind: value
        label: Primaquine within the AE Window (mg/kg)
        from: adex
        where: COURSEFL
        days: [0, PQFIRST + $settings.adverse.within_days]
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) else null
      PQCUM57:
        kind: value
        label: Primaquine before Hb of Days 5-7 (mg/kg)
        from: adex
        where: COURSEFL
        days: [0, adhem.HBFALL57.ADAY - 1]
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(HBFALL57) else null
      PQCUMCAT:
        kind: category
        label: Cumulative Primaquine Dose Group
        cases:
          NONE: PQCUM57 == 0
        of: PQCUM57
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]
      ANAEMREP: {kind: group, label: Study Reported Anaemia as an Event, value: ANAEMAE, take: highest}
      ANAEMAE: {kind: value, label: Adverse Events of Anaemia, from: adae, where: "has(SYMPTOMS, 'ANAEMIA')", take: count}

  adae:
    variables:
      SERONLY: {kind: group, label: Study Marks Only Serious Events, value: AESER == 'Y', take: lowest}
      SERIOUS:
        kind: formula
        label: Serious Event
        note: Some studies mark only the serious events, so there a blank is no.
        formula: coalesce(AESER == 'Y', 0 if SERONLY else null)
      ONSET:
        kind: category
        label: Onset against the First Primaquine
        cases:
          BEFORE: ASTMAX < PQFIRST or ASTMAX == PQFIRST and ASTTM + (3600 if ASTTM % 3600 == 0 else 1) <= PQTIME
          LATER: ASTMIN > PQFIRST + $settings.adverse.within_days
          WITHIN: >-
            (ASTMIN > PQFIRST or ASTMIN == PQFIRST and ASTTM > PQTIME)
            and ASTMAX <= PQFIRST + $settings.adverse.within_days
          UNCERTAIN: "true"
        order: [BEFORE, WITHIN, LATER, UNCERTAIN]
      PQONSET: {kind: formula, label: Days from First Primaquine to Onset, formula: ASTMIN - PQFIRST if ASTMIN == ASTMAX else null}
      GIDAYSFL:
        kind: formula
        label: Onset in the Gastrointestinal Window
        formula: >-
          ASTMIN >= PQFIRST + $settings.adverse.gastrointestinal_days.first and ASTMAX <= PQFIRST +
          $settings.adverse.gastrointestinal_days.last
      PQCUM:
        kind: value
        label: Primaquine before Onset (mg/kg)
        from: adex
        where: COURSEFL and (ADAY < anchor.ASTMIN or ADAY == anchor.ASTMIN and ATM < anchor.ASTTM)
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(ASTMIN) else null
      PQCUMDY:
        kind: value
        label: Days of Primaquine before Onset
        from: adex
        where: COURSEFL and (ADAY < anchor.ASTMIN or ADAY == anchor.ASTMIN and ATM < anchor.ASTTM)
        take: days
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(ASTMIN) else null
      PQSINCE:
        kind: value
        label: Days from the Last Dose to Onset
        from: adex
        where: COURSEFL and ADAY <= anchor.ASTMIN
        take: last
        value: anchor.ASTMIN - ADAY

  adaesi:
    label: Adverse Events of Special Interest
    parameters:
      SAE:
        kind: value
        label: Serious adverse event
        from: adae
        where: ONSET == 'WITHIN' and SERIOUS
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ANYAE:
        kind: value
        label: Any adverse event
        from: adae
        where: ONSET == 'WITHIN'
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      HBURIA:
        kind: value
        label: Haemoglobinuria
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'HAEMOGLOBINURIA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ANAEMIA:
        kind: value
        label: Anaemia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANAEMIA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      LEUCO:
        kind: value
        label: Leucopenia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'LEUCOPENIA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      METHAEM:
        kind: value
        label: Methaemoglobinaemia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'METHAEMOGLOBINAEMIA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      QT:
        kind: value
        label: QT prolongation
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'QT PROLONGATION')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      VOMIT:
        kind: value
        label: Vomiting
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ANOREX:
        kind: value
        label: Anorexia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      DIARRH:
        kind: value
        label: Diarrhoea
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ABDPAIN:
        kind: value
        label: Abdominal pain
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN')
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      VOM214:
        kind: value
        label: >-
          Vomiting, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING') and GIDAYSFL
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ANO214:
        kind: value
        label: >-
          Anorexia, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA') and GIDAYSFL
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      DIA214:
        kind: value
        label: >-
          Diarrhoea, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA') and GIDAYSFL
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      ABD214:
        kind: value
        label: >-
          Abdominal pain, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN') and GIDAYSFL
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        unknown: doubt
        day: ASTMIN
        by: ASTMIN
      # A transfusion is more often recorded as a treatment than as an event.
      BLOOD:
        kind: value
        label: Blood transfusion
        from: adcare
        where: PARAMCD in ['TRANS28T', 'TRANS28E', 'TRANS28P'] and AVAL == 1
        take: lowest
        value: "1"
        keep: [PQCUM]
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
        day: ADAY
        by: ADAY
    variables:
      PQPRIOR:
        kind: formula
        label: Primaquine before Any Onset (mg/kg)
        formula: PQCUM28 if AVAL == 0 else PQCUM
      PQPRICAT:
        kind: category
        label: Total Dose before the Event
        cases:
          NONE: PQDAYS == 0
        of: PQPRIOR
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]

  adaecnt:
    label: Numbers of Adverse Events
    parameters:
      SAE:
        kind: value
        label: Serious adverse event
        from: adae
        where: ONSET == 'WITHIN' and SERIOUS
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ANYAE:
        kind: value
        label: Any adverse event
        from: adae
        where: ONSET == 'WITHIN'
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      HBURIA:
        kind: value
        label: Haemoglobinuria
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'HAEMOGLOBINURIA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ANAEMIA:
        kind: value
        label: Anaemia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANAEMIA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      LEUCO:
        kind: value
        label: Leucopenia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'LEUCOPENIA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      METHAEM:
        kind: value
        label: Methaemoglobinaemia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'METHAEMOGLOBINAEMIA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      QT:
        kind: value
        label: QT prolongation
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'QT PROLONGATION')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      VOMIT:
        kind: value
        label: Vomiting
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ANOREX:
        kind: value
        label: Anorexia
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      DIARRH:
        kind: value
        label: Diarrhoea
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ABDPAIN:
        kind: value
        label: Abdominal pain
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN')
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      VOM214:
        kind: value
        label: >-
          Vomiting, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING') and GIDAYSFL
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ANO214:
        kind: value
        label: >-
          Anorexia, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA') and GIDAYSFL
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      DIA214:
        kind: value
        label: >-
          Diarrhoea, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA') and GIDAYSFL
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      ABD214:
        kind: value
        label: >-
          Abdominal pain, days
          $settings.adverse.gastrointestinal_days.first-$settings.adverse.gastrointestinal_days.last
        from: adae
        where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN') and GIDAYSFL
        unknown: doubt
        take: count
        otherwise: 0 if AESTUDY and present(PQFIRST) else null
      BLOOD:
        kind: value
        label: Blood transfusion (days with one)
        from: doses
        where: DRUG == 'BLOOD TRANSFUSION' and GIVENFL
        days: [PQFIRST + 1, PQFIRST + $settings.adverse.within_days]
        take: days
        otherwise: adaesi.BLOOD

  adcare:
    parameters:
      TRANS28T:
        kind: value
        label: Transfusion within $settings.adverse.within_days days of the first primaquine, as a treatment
        from: doses
        where: DRUG == 'BLOOD TRANSFUSION' and coalesce(CATEGORY != 'HISTORY', 1)
        take: highest
        value: OCCUR and PQFIRST < ADAY <= PQFIRST + $settings.adverse.within_days
        otherwise: "0"
      TRANS28E:
        kind: value
        label: Transfusion within $settings.adverse.within_days days of the first primaquine, as an event
        from: events
        where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and KIND != 'HISTORY'
        take: highest
        value: OCCUR and PQFIRST < ADAY <= PQFIRST + $settings.adverse.within_days
        otherwise: "0"
      TRANS28P:
        kind: value
        label: Transfusion within $settings.adverse.within_days days of the first primaquine, as a procedure
        from: PR
        where: contains(coalesce(PRDECOD, PRTRT), 'TRANSFUSION')
        take: highest
        value: OCCUR and PQFIRST < ADAY <= PQFIRST + $settings.adverse.within_days
        otherwise: "0"
    variables:
      PQCUM:
        kind: value
        label: Primaquine before That Day (mg/kg)
        from: adex
        where: COURSEFL and ADAY < anchor.ADAY
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(ADAY) else null

  adtol:
    parameters:
      VOM1H:
        kind: value
        label: Vomiting within an hour of a dose, days 0-13
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [0, 13]
        take: highest
        value: VOMDOSE
      VOM1H02:
        kind: value
        label: Vomiting within an hour of a dose, days 0-2
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [0, 2]
        take: highest
        value: VOMDOSE
      VOM1H313:
        kind: value
        label: Vomiting within an hour of a dose, days 3-13
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [3, 13]
        take: highest
        value: VOMDOSE
      VOM0:
        kind: value
        label: Vomiting, day 0
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
        days: [0, 0]
        take: highest
        value: OCCUR
      VOM57:
        kind: value
        label: Vomiting, days 5-7
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
        days: [5, 7]
        take: highest
        value: OCCUR
      ANO0:
        kind: value
        label: Anorexia, day 0
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
        days: [0, 0]
        take: highest
        value: OCCUR
      ANO57:
        kind: value
        label: Anorexia, days 5-7
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
        days: [5, 7]
        take: highest
        value: OCCUR
      DIA0:
        kind: value
        label: Diarrhoea, day 0
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
        days: [0, 0]
        take: highest
        value: OCCUR
      DIA57:
        kind: value
        label: Diarrhoea, days 5-7
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
        days: [5, 7]
        take: highest
        value: OCCUR

  adhem:
    parameters:
      TRANS28:
        kind: formula
        label: Transfusion within $settings.adverse.within_days days of the first primaquine
        formula: (TRANS28T or TRANS28E or TRANS28P) if CARESEEN else null
      MILD23:
        kind: formula
        label: New mild anaemia, days 2-3
        formula: ANAEM23 == 'MILD' if ANAEMBL == 'NONE' else null
      MODER23:
        kind: formula
        label: New moderate anaemia, days 2-3
        formula: ANAEM23 == 'MODERATE' if ANAEMBL in ['NONE', 'MILD'] else null
      SEVERE23:
        kind: formula
        label: New severe anaemia, days 2-3
        formula: ANAEM23 == 'SEVERE' if ANAEMBL in ['NONE', 'MILD', 'MODERATE'] else null
      MILD57:
        kind: formula
        label: New mild anaemia, days 5-7
        formula: ANAEM57 == 'MILD' if ANAEMBL == 'NONE' else null
      MODER57:
        kind: formula
        label: New moderate anaemia, days 5-7
        formula: ANAEM57 == 'MODERATE' if ANAEMBL in ['NONE', 'MILD'] else null
      SEVERE57:
        kind: formula
        label: New severe anaemia, days 5-7
        formula: ANAEM57 == 'SEVERE' if ANAEMBL in ['NONE', 'MILD', 'MODERATE'] else null
      ANAEMBL:
        kind: category
        label: Anaemia at baseline
        of: HBBL
        cuts: $settings.anaemia_cuts
        labels: [SEVERE, MODERATE, MILD, NONE]
        order: [NONE, MILD, MODERATE, SEVERE]
      ANAEMNEW:
        kind: formula
        label: A worse grade of anaemia than at baseline, by day 7
        formula: any(MILD23, MODER23, SEVERE23, MILD57, MODER57, SEVERE57)
      LEUCOPEN:
        kind: value
        label: Severe leucopenia
        from: adlb
        parameter: WBC
        days: $settings.cytopenia.days
        take: lowest
        by: AVAL
        value: AVAL < $settings.cytopenia.leukocytes
      NEUTPEN:
        kind: value
        label: Severe neutropenia
        from: adlb
        parameter: NEUT
        days: $settings.cytopenia.days
        take: lowest
        by: AVAL
        value: AVAL < $settings.cytopenia.neutrophils
      THROMPEN:
        kind: value
        label: Severe thrombocytopenia
        from: adlb
        parameter: PLAT
        days: $settings.cytopenia.days
        take: lowest
        by: AVAL
        value: AVAL < $settings.cytopenia.platelets
      DARKURIN:
        kind: value
        label: Haemolysis (haemoglobinuria or dark urine)
        from: events
        where: has(SYMPTOMS, 'HAEMOGLOBINURIA') and KIND != 'HISTORY'
        days: $settings.haemolysis.days
        take: highest
        value: OCCUR
        otherwise: 0 if AESTUDY else null

  adtte:
    parameters:
      OREC$day:
        each: {day: $recurrence.horizons}
        kind: recurrence
        label: First ovale recurrence by day $day
        horizon: $day
        recurrence: {species: ovale}

  adrate:
    parameters:
      OREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Ovale episodes by day $day
        horizon: $day
        symptomatic: false
        recurrence: {species: ovale}
      OSRC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Symptomatic ovale episodes by day $day
        horizon: $day
        symptomatic: true
        recurrence: {species: ovale}
      POREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Ovale episodes by day $day, less $settings.prophylaxis_days days of prophylaxis
        horizon: $day
        symptomatic: false
        recurrence: {species: ovale}
        prophylaxis: {days: $settings.prophylaxis_days}
      POSRC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Symptomatic ovale episodes by day $day, less $settings.prophylaxis_days days of prophylaxis
        horizon: $day
        symptomatic: true
        recurrence: {species: ovale}
        prophylaxis: {days: $settings.prophylaxis_days}

  adep:
    parameters:
      OREC:
        kind: episodes
        label: Ovale recurrence
        recurrence: {species: ovale}

populations:
  PAEDFL:
    label: Eligible for any analysis
    within: STUDYFL
    criteria:
      - {level: study, where: AAGE < $settings.child_under, reason: Study without a patient under $settings.child_under}
      - {where: ITTFL, reason: Not assigned to an arm}
      - {where: POSBL == 1 or OVALEBL == 1, unknown: keep, reason: Neither vivax nor ovale at enrolment}
      - {where: present(AAGE) and present(SEX), reason: Age or sex unknown}
      - {where: "not any(SEVANAEM, SEVMAL)", unknown: keep, reason: Severe malaria or severe anaemia at enrolment}
      - {where: OTHERHYP == 0, unknown: keep, reason: Another hypnozoitocide}
      - where: ADJUNCT == 0
        unknown: keep
        reason: An additional antimalarial by day $settings.eligible.adjunct_by_day
  TOLFL:
    within: PAEDFL
    criteria:
      - level: study
        where: PQDELAY <= $settings.eligible.daily_primaquine_within_days and coalesce(PQDAYCAT != 'WEEKLY', 1)
        reason: Study without daily primaquine begun within $settings.eligible.daily_primaquine_within_days days
      - {level: study, where: CHECKED > 0, reason: Study without a symptom checklist}
      - {level: study, where: present(PARADEN), reason: Study without parasite counts on day 0}
      - {where: PQDAYCAT != 'WEEKLY', unknown: keep, reason: Weekly primaquine}
      - where: >-
          PQDELAY <= $settings.eligible.daily_primaquine_within_days if present(PQSTART)
          else PQANYDAY > $settings.eligible.adjunct_by_day
        unknown: keep
        reason: Primaquine begun after more than $settings.eligible.daily_primaquine_within_days days
  AEFL:
    label: Adverse events
    within: PAEDFL
    criteria:
      - {level: study, where: AESTUDY, reason: Study without adverse events and their days of onset}
  HEMFL:
    within: PAEDFL
    criteria:
      - {level: study, where: HBDAY0 > 0 and HBLATER > 0, reason: Study without haemoglobin on day 0 and later}
      - {where: HBDAY0 > 0, reason: No haemoglobin or haematocrit on day 0}
      - {where: HBLATER > 0, reason: No haemoglobin or haematocrit after day 0}
  EFFFL:
    within: PAEDFL
    criteria:
      - level: study
        where: STUDYFU >= $settings.eligible.efficacy_follow_up_days
        reason: Study followed patients for under $settings.eligible.efficacy_follow_up_days days
      - {level: study, where: present(PARADEN), reason: Study without parasite counts on day 0}
      - {where: INFECTFL, reason: No smear at enrolment}
      - {where: LASTSMR > 0, reason: No smear after day 0}
  ANYFL:
    label: In any of the four sets
    within: PAEDFL
    criteria:
      - {where: TOLFL or AEFL or HEMFL or EFFFL, reason: In none of the four sets}
