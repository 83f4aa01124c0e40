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
  acute_vomiting:
    - {code: "", days: [0, 13], name: 0-13}
    - {code: "02", days: [0, 2], name: 0-2}
    - {code: "313", days: [3, 13], name: 3-13}
  adverse: {within_days: 28, gastrointestinal_days: [2, 14]}
  transfusion_window: PQFIRST < ADAY <= PQFIRST + $settings.adverse.within_days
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
        labels: ["<1", "1-<5", "5-<15"]
      G6PDGR:
        kind: category
        label: G6PD
        cases: {DEFICIENT: G6PDCAT == 'DEFICIENT', 30% OR MORE: G6PDCAT != 'DEFICIENT'}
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
        cases: {NONE: PQDAYS == 0, WEEKLY: PQDAYCAT == 'WEEKLY'}
        of: PQTOT
        cuts: $primaquine.total_cuts
        labels: &totals [VERY LOW, LOW, HIGH]
        order: [NONE, VERY LOW, LOW, HIGH, WEEKLY]
      ENRMONTH:
        kind: formula
        label: Month of Enrolment
        formula: coalesce(month(date(RFSTDTC)), month(date(concat(RFSTDTC, '-01'))))
      SEASON:
        kind: category
        label: Season of Enrolment
        cases: {WET: (ENRMONTH - WETFROM) % 12 <= (WETTO - WETFROM) % 12}
        otherwise: DRY
      PLATBL: {kind: value, label: Baseline Platelets (10^9/L), from: adlb, parameter: PLAT, where: ABLFL}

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
      HBDAY0: &measured
        kind: value
        label: Haemoglobin Results on Day 0
        from: adlb
        parameter: HGB
        where: present(AVAL)
        days: [0, 0]
        take: count
      HBLATER: {<<: *measured, label: Haemoglobin Results after Day 0, days: [1, null]}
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
          DRUGROLE == 'BLOOD STAGE' and coalesce(ADAY < RECDAY, 1) and (
          DRUGDAY > coalesce(SCHSTART, 0) + $settings.eligible.regimen_by_day or ADAY > $schizontocide.last_day
          or TRIALSCH and not TRIALDRG)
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
      PQCUM28: &cumulative
        kind: value
        label: Primaquine within the AE Window (mg/kg)
        from: adex
        where: COURSEFL
        days: [0, PQFIRST + $settings.adverse.within_days]
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) else null
      PQCUM57:
        <<: *cumulative
        label: Primaquine before Hb of Days 5-7 (mg/kg)
        days: [0, adhem.HBFALL57.ADAY - 1]
        otherwise: 0 if present(PQTOT) and present(HBFALL57) else null
      PQCUMCAT:
        kind: category
        label: Cumulative Primaquine Dose Group
        cases: {NONE: PQCUM57 == 0}
        of: PQCUM57
        cuts: $primaquine.total_cuts
        labels: *totals
      ANAEMREP: {kind: group, label: Study Reported Anaemia as an Event, value: ANAEMAE, take: highest}
      ANAEMAE: {kind: value, label: Adverse Events of Anaemia, from: adae, where: "has(SYMPTOMS, 'ANAEMIA')", take: count}

  adae:
    variables:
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
          ASTMIN >= PQFIRST + min($settings.adverse.gastrointestinal_days)
          and ASTMAX <= PQFIRST + max($settings.adverse.gastrointestinal_days)
      PQCUM: &before_onset
        kind: value
        label: Primaquine before Onset (mg/kg)
        from: adex
        where: COURSEFL and (ADAY < anchor.ASTMIN or ADAY == anchor.ASTMIN and ATM < anchor.ASTTM)
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(ASTMIN) else null
      PQCUMDY: {<<: *before_onset, label: Days of Primaquine before Onset, take: days}
      PQSINCE:
        <<: *before_onset
        label: Days from the Last Dose to Onset
        where: COURSEFL and ADAY <= anchor.ASTMIN
        take: last
        value: anchor.ASTMIN - ADAY
        otherwise: null

  adaesi:
    label: Adverse Events of Special Interest
    parameters:
      $c.code:
        each: &categories
          c:
            - {code: SAE, name: Serious adverse event, is: AESER == 'Y'}
            - {code: ANYAE, name: Any adverse event, is: "true"}
            - {code: HBURIA, name: Haemoglobinuria, is: "has(SYMPTOMS, 'HAEMOGLOBINURIA')"}
            - {code: ANAEMIA, name: Anaemia, is: "has(SYMPTOMS, 'ANAEMIA')"}
            - {code: LEUCO, name: Leucopenia, is: "has(SYMPTOMS, 'LEUCOPENIA')"}
            - {code: METHAEM, name: Methaemoglobinaemia, is: "has(SYMPTOMS, 'METHAEMOGLOBINAEMIA')"}
            - {code: QT, name: QT prolongation, is: "has(SYMPTOMS, 'QT PROLONGATION')"}
            - {code: VOMIT, name: Vomiting, is: "has(SYMPTOMS, 'VOMITING')"}
            - {code: ANOREX, name: Anorexia, is: "has(SYMPTOMS, 'ANOREXIA')"}
            - {code: DIARRH, name: Diarrhoea, is: "has(SYMPTOMS, 'DIARRHOEA')"}
            - {code: ABDPAIN, name: Abdominal pain, is: "has(SYMPTOMS, 'ABDOMINAL PAIN')"}
            - {code: VOM214, name: "Vomiting, days 2-14", is: "has(SYMPTOMS, 'VOMITING') and GIDAYSFL"}
            - {code: ANO214, name: "Anorexia, days 2-14", is: "has(SYMPTOMS, 'ANOREXIA') and GIDAYSFL"}
            - {code: DIA214, name: "Diarrhoea, days 2-14", is: "has(SYMPTOMS, 'DIARRHOEA') and GIDAYSFL"}
            - {code: ABD214, name: "Abdominal pain, days 2-14", is: "has(SYMPTOMS, 'ABDOMINAL PAIN') and GIDAYSFL"}
        <<: &first_event
          kind: value
          take: lowest
          value: "1"
          keep: [PQCUM]
          otherwise: &none 0 if AESTUDY and present(PQFIRST) else null
        label: $c.name
        from: adae
        where: ONSET == 'WITHIN' and $c.is
        day: ASTMIN
        by: ASTMIN
      # A transfusion is more often recorded as a treatment than as an event.
      BLOOD:
        <<: *first_event
        label: Blood transfusion
        from: adcare
        where: PARAMCD in ['TRANS28T', 'TRANS28E', 'TRANS28P'] and AVAL == 1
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
        cases: {NONE: PQDAYS == 0}
        of: PQPRIOR
        cuts: $primaquine.total_cuts
        labels: *totals

  adaecnt:
    label: Numbers of Adverse Events
    parameters:
      $c.code:
        each: *categories
        kind: value
        label: $c.name
        from: adae
        where: ONSET == 'WITHIN' and $c.is
        take: count
        otherwise: *none
      BLOOD:
        kind: value
        label: Blood transfusion (days with one)
        from: doses
        where: DRUG == 'BLOOD TRANSFUSION' and GIVENFL
        days: [PQFIRST + 1, PQFIRST + $settings.adverse.within_days]
        take: days
        otherwise: adaesi.BLOOD

  adcare:
    variables:
      PQCUM:
        <<: *before_onset
        label: Primaquine before That Day (mg/kg)
        where: COURSEFL and ADAY < anchor.ADAY
        otherwise: 0 if present(PQTOT) and present(ADAY) else null

  adtol:
    parameters:
      $s.code$w.code:
        each:
          s:
            - {code: VOM, term: VOMITING, name: Vomiting}
            - {code: ANO, term: ANOREXIA, name: Anorexia}
            - {code: DIA, term: DIARRHOEA, name: Diarrhoea}
          w: [{code: "0", days: [0, 0], name: day 0}, {code: "57", days: [5, 7], name: days 5-7}]
        kind: value
        label: $s.name, $w.name
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, '$s.term')
        days: $w.days
        take: highest
        value: OCCUR

  adhem:
    parameters:
      $g.code$w.code:
        each:
          w: [{code: 23, name: 2-3}, {code: 57, name: 5-7}]
          g:
            - {code: MILD, grade: MILD, name: mild, from: "'NONE'"}
            - {code: MODER, grade: MODERATE, name: moderate, from: "'NONE', 'MILD'"}
            - {code: SEVERE, grade: SEVERE, name: severe, from: "'NONE', 'MILD', 'MODERATE'"}
        kind: formula
        label: New $g.name anaemia, days $w.name
        formula: ANAEM$w.code == '$g.grade' if ANAEMBL in [$g.from] else null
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
      $t.code:
        each:
          t:
            - {code: LEUCOPEN, test: WBC, name: leucopenia, under: $settings.cytopenia.leukocytes}
            - {code: NEUTPEN, test: NEUT, name: neutropenia, under: $settings.cytopenia.neutrophils}
            - {code: THROMPEN, test: PLAT, name: thrombocytopenia, under: $settings.cytopenia.platelets}
        kind: value
        label: Severe $t.name
        from: adlb
        parameter: $t.test
        days: $settings.cytopenia.days
        take: lowest
        by: AVAL
        value: AVAL < $t.under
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
        recurrence: &ovale {species: ovale}

  adrate:
    parameters:
      O$e.code$day:
        each:
          e: &episodes [{code: REC, name: Ovale episodes, symptomatic: false}, {code: SRC, name: Symptomatic ovale episodes, symptomatic: true}]
          day: $recurrence.rate_horizons
        <<: &ovale_rate {kind: rate, horizon: $day, symptomatic: $e.symptomatic, recurrence: *ovale}
        label: $e.name by day $day
      PO$e.code$day:
        <<: *ovale_rate
        each: {e: *episodes, day: $recurrence.rate_horizons}
        label: $e.name by day $day, less $settings.prophylaxis_days days of prophylaxis
        prophylaxis: {days: $settings.prophylaxis_days}

  adep:
    parameters:
      OREC: {kind: episodes, label: Ovale recurrence, recurrence: *ovale}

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
      - {where: ADJUNCT == 0, unknown: keep, reason: An additional antimalarial in the first 14 days}
  TOLFL:
    within: PAEDFL
    criteria:
      - level: study
        where: PQDELAY <= $settings.eligible.daily_primaquine_within_days and coalesce(PQDAYCAT != 'WEEKLY', 1)
        reason: Study without daily primaquine begun within $settings.eligible.daily_primaquine_within_days days
      - {level: study, where: CHECKED > 0, reason: Study without a symptom checklist}
      - &counted {level: study, where: present(PARADEN), reason: Study without parasite counts on day 0}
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
      - *counted
      - {where: INFECTFL, reason: No smear at enrolment}
      - {where: LASTSMR > 0, reason: No smear after day 0}
  ANYFL:
    label: In any of the four sets
    within: PAEDFL
    criteria:
      - {where: TOLFL or AEFL or HEMFL or EFFFL, reason: In none of the four sets}
