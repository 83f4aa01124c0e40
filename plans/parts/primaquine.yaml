# What the paediatric and Indian primaquine plans share. docs/plans/primaquine.md explains it.
format: 1
extends: vivax
drop: [analyses]

terms:
  drugs:
    DIALYSIS: {also: [HAEMODIALYSIS, HEMODIALYSIS, PERITONEAL DIALYSIS, RENAL REPLACEMENT THERAPY]}
  symptoms:
    DIALYSIS: [HAEMODIALYSIS, HEMODIALYSIS, PERITONEAL DIALYSIS, RENAL REPLACEMENT THERAPY]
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
      MULTIEP: {label: Followed through Repeated Episodes, levels: ["N", "Y"]}
      AEREPORT: {label: Adverse Events Were Collected, levels: ["N", "Y"]}
      FOOD: {label: Primaquine Given with Food, levels: ["N", "Y"]}
      DOSING: {label: Dosing Strategy, levels: [WEIGHT, AGE]}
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
      VOMDOSE:
        kind: formula
        label: Dose Vomited within an Hour
        note: A blank is no only in a study that flags just the vomited doses.
        formula: coalesce(VOMITED == 'Y' if VOMITED != 'U' else null, 0 if VOMONLY and missing(VOMITED) else null)

  adsl:
    variables:
      # Baseline
      PARADEN: {kind: formula, label: Baseline Parasitaemia (per uL), formula: PARABL if PARABL > 0 else null}
      FEVER0: {kind: formula, label: Fever or Its History at Baseline, formula: "any(FEVERBL, FEVHIST)"}
      MALHIST: {kind: formula, label: Malaria in the Last 28 Days, formula: "any(MALHSA, MALHMH)"}
      MALHSA:
        kind: value
        label: Malaria in the Last 28 Days, in SA
        from: SA
        where: >-
          coalesce(SADECOD, SATERM) == 'MALARIA' and SAEVLINT in ['-P28D', '-P4W'] and
          coalesce(ADAY, 0) <= 0
        take: highest
        value: OCCUR
      MALHMH:
        kind: value
        label: Malaria in the Last 28 Days, in MH
        from: MH
        where: >-
          coalesce(MHDECOD, MHTERM) == 'MALARIA' and MHEVLINT in ['-P28D', '-P4W'] and
          coalesce(ADAY, 0) <= 0
        take: highest
        value: OCCUR
      METHBBL: {kind: value, label: Baseline Methaemoglobin (%), from: adlb, parameter: HGBMET, where: SUBJBLFL}
      WBCBL: {kind: value, label: Baseline Leukocytes (10^9/L), from: adlb, parameter: WBC, where: SUBJBLFL}

      # Treatment
      SCHSTART:
        kind: value
        label: First Day of Schizontocide (from 0)
        from: adex
        where: DRUGROLE == 'BLOOD STAGE'
        days: [0, $schizontocide.last_day]
        value: ADAY
      PQDELAY: {kind: formula, label: Days from Schizontocide to Primaquine, formula: PQSTART - SCHSTART}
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
      NOPQ:
        kind: formula
        label: Known to Have No Course of Primaquine
        formula: missing(PQSTART) and (PQDAYS == 0 or TQFL)
      PQFIRST:
        kind: formula
        label: Day Primaquine Began or Would Have
        formula: coalesce(PBOSTART, STUDYPQS) if NOPQ else PQSTART
      PQLAST:
        kind: formula
        label: Day Primaquine Ended or Would Have
        formula: STUDYPQE if NOPQ else PQSTART + PQDUR - 1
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
          $settings.regimens.long.first DAYS: $settings.regimens.long.first <= PQEXPDUR <= $settings.regimens.long.last
          $settings.regimens.short.first DAYS: $settings.regimens.short.first <= PQEXPDUR <= $settings.regimens.short.last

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
        otherwise: 0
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
        otherwise: 0
      CARESEEN:
        kind: group
        label: Study Would Have Recorded Transfusion
        value: AESTUDY or OTHERTRT > 0 or any(TRANSFE, TRANSFP, DIAL28E, DIAL28P)
        take: highest
      DSDIED:
        kind: value
        label: Records of Death in DS
        from: DS
        where: coalesce(DSDECOD, DSTERM) in ['DEATH', 'DIED', 'DEAD']
        take: count
      DSDTHDAY:
        kind: value
        label: Day of Death in DS (from 0)
        from: DS
        where: coalesce(DSDECOD, DSTERM) in ['DEATH', 'DIED', 'DEAD']
        take: lowest
        value: ADAY
      AEDIED:
        kind: value
        label: Fatal Adverse Events
        from: adae
        where: any(AEOUT == 'FATAL', ASEV == 'FATAL')
        take: count
      AEDTHDAY:
        kind: value
        label: End of a Fatal Event (from 0)
        from: adae
        where: any(AEOUT == 'FATAL', ASEV == 'FATAL')
        take: highest
        value: AENDAY
      DEATHDAY: {kind: formula, label: Day of Death from Any Source, formula: DTHDAY}
      DSROWS: {kind: value, label: Records of Disposition, from: DS, take: count, otherwise: "0"}
      DTHSEEN:
        kind: group
        label: Study Would Have Recorded a Death
        value: any(AESTUDY, DTHFL, DSROWS > 0)
        take: highest

  adcare:
    label: Transfusion and Dialysis, by Source
    parameters:
      TRANSFT:
        kind: value
        label: >-
          Transfusion within $settings.safety.transfusion_within_days days of the last primaquine,
          as a treatment
        from: doses
        where: DRUG == 'BLOOD TRANSFUSION' and coalesce(CATEGORY != 'HISTORY', 1)
        take: highest
        value: OCCUR and PQFIRST <= ADAY <= PQLAST + $settings.safety.transfusion_within_days
        otherwise: "0"
      DIAL28T:
        kind: value
        label: Dialysis by day $settings.safety.serious_days.last, as a treatment
        from: doses
        where: DRUG == 'DIALYSIS' and coalesce(CATEGORY != 'HISTORY', 1)
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"
      TRANSFE:
        kind: value
        label: >-
          Transfusion within $settings.safety.transfusion_within_days days of the last primaquine,
          as an event
        from: events
        where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and KIND != 'HISTORY'
        take: highest
        value: OCCUR and PQFIRST <= ADAY <= PQLAST + $settings.safety.transfusion_within_days
        otherwise: "0"
      DIAL28E:
        kind: value
        label: Dialysis by day $settings.safety.serious_days.last, as an event
        from: events
        where: has(SYMPTOMS, 'DIALYSIS') and KIND != 'HISTORY'
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"
      TRANSFP:
        kind: value
        label: >-
          Transfusion within $settings.safety.transfusion_within_days days of the last primaquine,
          as a procedure
        from: PR
        where: contains(coalesce(PRDECOD, PRTRT), 'TRANSFUSION')
        take: highest
        value: OCCUR and PQFIRST <= ADAY <= PQLAST + $settings.safety.transfusion_within_days
        otherwise: "0"
      DIAL28P:
        kind: value
        label: Dialysis by day $settings.safety.serious_days.last, as a procedure
        from: PR
        where: contains(coalesce(PRDECOD, PRTRT), 'DIALYSIS')
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"

  adhem:
    parameters:
      TRANSF:
        kind: formula
        label: Transfusion within $settings.safety.transfusion_within_days days of the last primaquine
        formula: (TRANSFT or TRANSFE or TRANSFP) if CARESEEN else null
      DIAL28:
        kind: formula
        label: Dialysis by day $settings.safety.serious_days.last
        formula: (DIAL28T or DIAL28E or DIAL28P) if CARESEEN else null
      DEATH28:
        kind: formula
        label: Death by day $settings.safety.serious_days.last
        formula: >-
          $settings.safety.serious_days.first <= DEATHDAY <= $settings.safety.serious_days.last
          if DTHFL else (0 if DTHSEEN or LASTSMR >= $settings.safety.serious_days.last else null)
        note: A study that records no outcomes or adverse events shows survival only by a later smear.
      METHBMAX:
        kind: value
        label: Peak methaemoglobin (%)
        from: adlb
        parameter: HGBMET
        days:
          - PQFIRST + $settings.safety.methaemoglobin_days.first
          - PQFIRST + $settings.safety.methaemoglobin_days.last
        take: highest
        by: AVAL
      METHBDAY:
        kind: value
        label: Day of peak methaemoglobin
        from: adlb
        parameter: HGBMET
        days:
          - PQFIRST + $settings.safety.methaemoglobin_days.first
          - PQFIRST + $settings.safety.methaemoglobin_days.last
        take: highest
        by: AVAL
        value: ADAY
      METHBCLN:
        kind: value
        label: Clinical methaemoglobinaemia
        from: adlb
        parameter: HGBMET
        days:
          - PQFIRST + $settings.safety.methaemoglobin_days.first
          - PQFIRST + $settings.safety.methaemoglobin_days.last
        take: highest
        by: AVAL
        value: AVAL > $settings.safety.methaemoglobin_over.first
      METHBSEV:
        kind: value
        label: Severe methaemoglobinaemia
        from: adlb
        parameter: HGBMET
        days:
          - PQFIRST + $settings.safety.methaemoglobin_days.first
          - PQFIRST + $settings.safety.methaemoglobin_days.last
        take: highest
        by: AVAL
        value: AVAL > $settings.safety.methaemoglobin_over.last

  adrate:
    parameters:
      PREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Episodes by day $day, less $settings.prophylaxis_days days of prophylaxis
        horizon: $day
        symptomatic: false
        prophylaxis: {days: $settings.prophylaxis_days}
      PSREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Symptomatic episodes by day $day, less $settings.prophylaxis_days days of prophylaxis
        horizon: $day
        symptomatic: true
        prophylaxis: {days: $settings.prophylaxis_days}

populations:
  STUDYFL:
    label: Eligible studies
    criteria:
      - {level: study, unknown: keep, where: PURPOSE == 'EFFICACY', reason: Not a clinical efficacy study}
      - level: study
        unknown: keep
        where: $settings.eligible.years.first <= YEAR <= $settings.eligible.years.last
        reason: Study outside the eligible years
      - {level: study, where: INFECTFL, reason: Study without the species at enrolment}
      - level: study
        where: STUDYFU >= $settings.eligible.follow_up_days
        reason: Study followed patients for under $settings.eligible.follow_up_days days
      - {level: study, where: present(AAGE) and present(SEX), reason: Study without ages or sexes}
      - {level: study, where: present(SCHIZ), reason: Study without doses of a schizontocide}
      - level: study
        where: PQDELAY <= $settings.eligible.primaquine_within_days
        reason: Study without primaquine begun within $settings.eligible.primaquine_within_days days of the schizontocide
      - {level: study, where: PQTOT > 0 and present(PQDUR), reason: Study without the dose and duration of primaquine}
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
    module: patients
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
    module: patients
    kind: listing
    section: "8.1.2"
    title: The sites of the eligible studies
    population: STUDYFL
    distinct: true
    variables: [{Site: SITEID}, COUNTRY, REGION, TRANSMIS, RELAPSE]
  study-populations:
    module: patients
    kind: summary
    section: "8.1.2"
    title: The patients of each study
    population: STUDYFL
    groups: STUDYID
    variables: [AAGE, AGEGR1, SEX, PARADEN, SCHIZ, PQTOTCAT]
    geometric: PARADEN
    show: median
  studies-not-obtained:
    module: patients
    kind: table
    section: "8.1.3"
    title: Studies sought but not obtained
    table: published
  studies-compared:
    module: patients
    kind: studies
    section: "8.1.3"
    title: Studies obtained, against those sought but not obtained
    population: STUDYFL
    table: published
    patients: "N"
    characteristics:
      - {label: Year, obtained: YEAR, column: YEAR, cuts: [2005, 2010, 2015]}
      - {label: Follow-up (days), obtained: STUDYFU, column: FUDAYS}
      - {label: Country, obtained: COUNTRY, column: COUNTRY}
      - {label: Region, obtained: REGION, column: REGION}
      - {label: Design, obtained: DESIGN, column: DESIGN}
      - {label: Total primaquine dose, obtained: PQTOTCAT, column: PQTOTCAT}

# Names that a study may rightly lack.
lists:
  recent-malaria: {from: SA, of: [SATERM, SAEVLINT], may_be_absent: [MALARIA, -P28D]}
  history: {from: MH, of: [MHTERM, MHEVLINT], may_be_absent: [MALARIA, -P28D]}
  countries: {from: DM, of: COUNTRY, may_be_absent: UNKNOWN}
  procedures: {from: PR, of: PRTRT, may_be_absent: [TRANSFUSION, DIALYSIS]}
