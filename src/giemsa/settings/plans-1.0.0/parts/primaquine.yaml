# What the paediatric and Indian primaquine plans share. docs/plans/primaquine.md explains it.
format: 1
extends: vivax
drop: [analyses]

terms:
  drugs:
    DIALYSIS: {also: &dialysis [HAEMODIALYSIS, HEMODIALYSIS, PERITONEAL DIALYSIS, RENAL REPLACEMENT THERAPY]}
  symptoms:
    DIALYSIS: *dialysis
    MALARIA: []

settings:
  eligible:
    years: [2000, 2021]
    follow_up_days: 28
    primaquine_within_days: 7
    rate_follow_up_days: 180
    # Without the table of studies: how long past a recurrence patients must still be seen.
    seen_after_recurrence_days: 28
  safety:
    serious_days: [1, 28]
    transfusion_within_days: 14
    methaemoglobin_days: [1, 14]
    methaemoglobin_over: [10, 20]
  prophylaxis_days: 28
  regimens: {short: [7, 9], long: [14, 14]}
  strata: SCHHL
  daily_dose: [{Daily dose group: PQDAYCAT}, {Daily dose (mg/kg): PQDAY}]
  total_pairs: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
  baseline: [
    AAGE, AGEGR1, SEX, WEIGHTBL, WAZ, {Underweight (under 5 years): UNDERWT == 1}, HBBL, PARADEN,
    {Fever or its history: FEVER0 == 1}, {Fever measured: FEVERBL == 1},
    {History of fever: FEVHIST == 1}, {Malaria in the last 28 days: MALHIST == 1}, METHBBL, WBCBL,
    SCHIZ, SCHMGKG, SCHSUP, PQTOTCAT, PQDAYCAT,
    {"Total primaquine, if any (mg/kg)": PQTOT if PQDAYS > 0 else null},
    {"Daily primaquine, if any (mg/kg)": PQDAY if PQDAYS > 0 else null},
    PQSTART, PQDUR, PQSUP, PQFOOD, G6PDCAT, CYPPHEN, RELAPSE, TRANSMIS, REGION,
  ]

tables:
  studies:
    label: Studies
    keys: [STUDYID]
    columns:
      DESIGN: {label: Study Design}
      PURPOSE:
        label: Purpose of the Study
        levels: [EFFICACY, TRANSMISSION BLOCKING, MASS DRUG ADMINISTRATION, CHALLENGE, HEALTHY VOLUNTEER, PROPHYLAXIS]
      YEAR: {label: Year of the Study, type: number}
      FUDAYS: {label: Planned Follow-Up (days), type: number}
      MULTIEP: {label: Followed through Repeated Episodes, levels: &yes_or_no ["N", "Y"]}
      AEREPORT: {label: Adverse Events Were Collected, levels: *yes_or_no}
      FOOD: {label: Primaquine Given with Food, levels: *yes_or_no}
      DOSING: {label: Dosing Strategy, levels: [WEIGHT, AGE]}
  arms:
    label: Arms
    keys: [STUDYID, ARMCD]
    columns:
      PQPLDUR: {label: Planned Duration of Primaquine (days), type: number}
  published:
    label: Studies sought but not obtained

datasets:
  adex:
    variables:
      # Under a name that is not a flag's, so that a blank stays unknown.
      VOMITED: {kind: formula, label: Vomiting as Recorded, formula: VOMFL}
      WITHFOOD: {kind: formula, label: Food as Recorded, formula: FOODFL}
      VOMANSW:
        kind: group
        label: Study Records Doses That Stayed Down
        value: coalesce(VOMITED == 'N', 0)
        take: highest
      VOMONLY:
        kind: group
        label: Study Flags Only Vomited Doses
        value: coalesce(VOMITED == 'Y', 0) and not VOMANSW
        take: highest

  adsl:
    variables:
      # Baseline
      PARADEN: {kind: formula, label: Baseline Parasitaemia (per uL), formula: PARABL if PARABL > 0 else null}
      FEVER0: {kind: formula, label: Fever or Its History at Baseline, formula: "any(FEVERBL, FEVHIST)"}
      MALHIST: {kind: formula, label: Malaria in the Last 28 Days, formula: "any(MALHSA, MALHMH)"}
      MALH$d:
        each: {d: [SA, MH]}
        kind: value
        label: Malaria in the Last 28 Days, in $d
        from: $d
        where: coalesce(${d}DECOD, ${d}TERM) == 'MALARIA' and ${d}EVLINT in ['-P28D', '-P4W'] and coalesce(ADAY, 0) <= 0
        take: highest
        value: OCCUR
      METHBBL: {kind: value, label: Baseline Methaemoglobin (%), from: adlb, parameter: HGBMET, where: ABLFL}
      WBCBL: {kind: value, label: Baseline Leukocytes (10^9/L), from: adlb, parameter: WBC, where: ABLFL}

      # Treatment
      SCHSTART:
        kind: value
        label: First Day of Schizontocide (from 0)
        from: adex
        where: DRUGROLE == 'BLOOD STAGE'
        days: [0, $schizontocide.last_day]
        value: ADAY
      PQDELAY:
        kind: formula
        label: Days from Schizontocide to Primaquine
        formula: PQSTART - coalesce(SCHSTART, 0)
      PQFOOD:
        kind: formula
        label: Primaquine Doses Given with Food (%)
        formula: 100 * coalesce(PQFED, FOOD == 'Y') if PQDAYS > 0 else null
      PQFED:
        kind: value
        label: Share of Doses Recorded as with Food
        from: adex
        where: COURSEFL and WITHFOOD in ['Y', 'N']
        take: mean
        value: WITHFOOD == 'Y'
      PBOSTART:
        kind: value
        label: First Day of Placebo (from 0)
        from: adex
        where: DRUGROLE == 'PLACEBO'
        days: [0, $primaquine.latest_start_day]
        value: ADAY
      STUDYPQS: {kind: group, label: Study's Usual First Day of Primaquine, value: PQSTART, take: commonest}
      STUDYPQE:
        kind: group
        label: Study's Usual Last Day of Primaquine
        value: PQSTART + PQDUR - 1
        take: commonest
      PQFIRST:
        kind: formula
        label: Day Primaquine Began or Would Have
        formula: coalesce(PQSTART, PBOSTART, STUDYPQS)
      PQLAST:
        kind: formula
        label: Day Primaquine Ended or Would Have
        formula: coalesce(PQSTART + PQDUR - 1, STUDYPQE)
      ARMDUR:
        kind: group
        label: Arm's Usual Duration of Primaquine
        value: PQDUR if present(TRT01P) else null
        by: [TRT01P]
        take: commonest
      PQEXPDUR:
        kind: formula
        label: Expected Duration of Primaquine (days)
        formula: coalesce(PQPLDUR, ARMDUR, PQDUR) if PQDAYS > 0 else null
      PQDURGR:
        kind: category
        label: Expected Primaquine Regimen
        cases:
          14 DAYS: min($settings.regimens.long) <= PQEXPDUR <= max($settings.regimens.long)
          7 DAYS: min($settings.regimens.short) <= PQEXPDUR <= max($settings.regimens.short)

      # Follow-up
      RECDAY:
        kind: value
        label: First Day with Any Species Again
        from: admb
        where: present(SPECIES)
        days: [$recurrence.first_day, null]
        value: ADAY
      STUDYSMR: {kind: group, label: Study's Last Smear (day), value: LASTSMR, take: highest}
      STUDYFU: {kind: formula, label: Study's Follow-Up (days), formula: "coalesce(FUDAYS, STUDYSMR)"}
      SEENON:
        kind: group
        label: Study's Share Seen past a Recurrence
        where: RECDAY + $settings.eligible.seen_after_recurrence_days <= STUDYFU
        value: LASTSMR - RECDAY >= $settings.eligible.seen_after_recurrence_days
        take: mean
      REPEATED:
        kind: formula
        label: Study Followed Repeated Episodes
        formula: coalesce(MULTIEP == 'Y', SEENON >= 0.5)

      # Harms
      AEDATED:
        kind: value
        label: Adverse Events Dated after Enrolment
        from: adae
        where: ASTMIN > 0 or ASTMIN == 0 and present(ASTTM)
        take: count
      AESTUDY:
        kind: group
        label: Study Recorded Adverse Events
        value: AEDATED > 0 or coalesce(AEREPORT == 'Y', 0)
        take: highest
      OTHERTRT:
        kind: value
        label: Records of Other Treatments
        from: doses
        where: CATEGORY == 'CONCOMITANT' or DRUG in ['BLOOD TRANSFUSION', 'DIALYSIS']
        take: count
      CARESEEN:
        kind: group
        label: Study Would Have Recorded Transfusion
        value: AESTUDY or OTHERTRT > 0 or any(TRANSFE, TRANSFP, DIAL28E, DIAL28P)
        take: highest
      DSDIED: &died
        kind: value
        label: Records of Death in DS
        from: DS
        where: coalesce(DSDECOD, DSTERM) in ['DEATH', 'DIED', 'DEAD']
        take: count
      DSDTHDAY: {<<: *died, label: Day of Death in DS (from 0), take: lowest, value: ADAY}
      AEDIED: &fatal
        kind: value
        label: Fatal Adverse Events
        from: adae
        where: any(AEOUT == 'FATAL', ASEV == 'FATAL')
        take: count
      AEDTHDAY: {<<: *fatal, label: End of a Fatal Event (from 0), take: highest, value: AENDAY}
      DEATHDAY: {kind: formula, label: Day of Death from Any Source, formula: "coalesce(DTHDAY, DSDTHDAY, AEDTHDAY)"}

  adcare:
    label: Transfusion and Dialysis, by Source
    parameters:
      ${c.code}T:
        each: &care
          c:
            - code: TRANSF
              name: Transfusion within $settings.safety.transfusion_within_days days of the last primaquine
              term: BLOOD TRANSFUSION
              word: TRANSFUSION
              when: PQFIRST <= ADAY <= PQLAST + $settings.safety.transfusion_within_days
            - {code: TRANS28, name: Transfusion within 28 days, term: BLOOD TRANSFUSION, word: TRANSFUSION, when: $settings.transfusion_window}
            - code: DIAL28
              name: Dialysis by day 28
              term: DIALYSIS
              word: DIALYSIS
              when: min($settings.safety.serious_days) <= ADAY <= max($settings.safety.serious_days)
        <<: &answer {kind: value, take: highest, value: OCCUR and $c.when, otherwise: "0"}
        label: $c.name, as a treatment
        from: doses
        where: DRUG == '$c.term' and coalesce(CATEGORY != 'HISTORY', 1)
      ${c.code}E:
        <<: *answer
        each: *care
        label: $c.name, as an event
        from: events
        where: has(SYMPTOMS, '$c.term') and KIND != 'HISTORY'
      ${c.code}P:
        <<: *answer
        each: *care
        label: $c.name, as a procedure
        from: PR
        where: contains(coalesce(PRDECOD, PRTRT), '$c.word')

  adhem:
    parameters:
      $c.code:
        each: *care
        kind: formula
        label: $c.name
        formula: (${c.code}T or ${c.code}E or ${c.code}P) if CARESEEN else null
      DEATH28:
        kind: formula
        label: Death by day 28
        formula: >-
          min($settings.safety.serious_days) <= DEATHDAY <= max($settings.safety.serious_days)
          if DTHFL or DSDIED + AEDIED > 0 else 0
      METHBMAX: &methaemoglobin
        kind: value
        label: Peak methaemoglobin (%)
        from: adlb
        parameter: HGBMET
        days:
          - PQFIRST + min($settings.safety.methaemoglobin_days)
          - PQFIRST + max($settings.safety.methaemoglobin_days)
        take: highest
        by: AVAL
      METHBDAY: {<<: *methaemoglobin, label: Day of peak methaemoglobin, value: ADAY}
      METHB$m.code:
        <<: *methaemoglobin
        each: {m: [{code: CLN, name: Clinical, cut: min}, {code: SEV, name: Severe, cut: max}]}
        label: $m.name methaemoglobinaemia
        value: AVAL > $m.cut($settings.safety.methaemoglobin_over)

  adtol:
    parameters:
      VOM1H$w.code:
        each: {w: $settings.acute_vomiting}
        kind: value
        label: Vomiting within an hour of a dose, days $w.name
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: $w.days
        take: highest
        value: coalesce(VOMITED == 'Y' if VOMITED != 'U' else null, 0 if VOMONLY and missing(VOMITED) else null)

  adrate:
    parameters:
      P$e.code$day:
        each:
          e: [{code: REC, name: Episodes, symptomatic: false}, {code: SREC, name: Symptomatic episodes, symptomatic: true}]
          day: $recurrence.rate_horizons
        kind: rate
        label: $e.name by day $day, less $settings.prophylaxis_days days of prophylaxis
        horizon: $day
        symptomatic: $e.symptomatic
        prophylaxis: {days: $settings.prophylaxis_days}

populations:
  STUDYFL:
    label: Eligible studies
    criteria:
      - {level: study, unknown: keep, where: PURPOSE == 'EFFICACY', reason: Not a clinical efficacy study}
      - level: study
        unknown: keep
        where: min($settings.eligible.years) <= YEAR <= max($settings.eligible.years)
        reason: Study outside the eligible years
      - {level: study, where: INFECTFL, reason: Study without the species at enrolment}
      - level: study
        where: STUDYFU >= $settings.eligible.follow_up_days
        reason: Study followed patients for under $settings.eligible.follow_up_days days
      - {level: study, where: present(AAGE) and present(SEX), reason: Study without ages or sexes}
      - level: study
        where: PQDELAY <= $settings.eligible.primaquine_within_days
        reason: Study without primaquine begun within $settings.eligible.primaquine_within_days days of the schizontocide
      - {level: study, where: PQTOT > 0 and present(PQDUR), reason: Study without the dose and duration of primaquine}
      - {level: study, where: present(SCHIZ), reason: Study without doses of a schizontocide}
  RATEFL:
    label: Rates of recurrence
    criteria:
      - level: study
        where: STUDYFU >= $settings.eligible.rate_follow_up_days
        reason: Study followed patients for under $settings.eligible.rate_follow_up_days days
      - {level: study, unknown: keep, where: REPEATED, reason: Study stopped at the first recurrence}
      - {where: not PQLATEFL, reason: Primaquine first given late}

analyses:
  studies:
    kind: listing
    section: "8.1.2"
    title: The eligible studies
    population: STUDYFL
    distinct: true
    variables: [
      {Design: DESIGN}, {Year: YEAR}, {"Follow-up, days": STUDYFU}, {Repeated episodes: REPEATED == 1},
      {Arm: TRT01P}, {Primaquine with food: FOOD}, {Dosed by: DOSING},
    ]
  sites:
    kind: listing
    section: "8.1.2"
    title: The sites of the eligible studies
    population: STUDYFL
    distinct: true
    variables: [{Site: SITEID}, COUNTRY, REGION, TRANSMIS, RELAPSE]
  study-populations:
    kind: summary
    section: "8.1.2"
    title: The patients of each study
    population: STUDYFL
    groups: STUDYID
    variables: [AAGE, AGEGR1, SEX, PARADEN, SCHIZ, PQTOTCAT]
    geometric: PARADEN
    show: median
  studies-not-obtained:
    kind: table
    section: "8.1.3"
    title: Studies sought but not obtained
    table: published
