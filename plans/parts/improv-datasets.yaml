# What `improv` derives. Its settings are in improv.yaml.
format: 1

datasets:
  adsl:
    variables:
      # An arm may have several labels in DM. One that the plan does not list stays as it is.
      PLANARM:
        kind: formula
        label: Planned Arm, as Recorded
        formula: coalesce(ARM, ARMCD) if ASSIGNFL else null
      GIVENARM:
        kind: value
        label: Actual Arm, as Recorded
        from: DM
        where: coalesce(ACTARM, ACTARMCD, ARM, ARMCD) not in $terms.unassigned_arms
        value: coalesce(ACTARM, ACTARMCD, ARM, ARMCD)
      TRT01P:
        kind: formula
        label: Planned Treatment for Period 01
        formula: >-
          '$settings.arm_names.short' if PLANARM in $settings.arms.short.list
          else '$settings.arm_names.long' if PLANARM in $settings.arms.long.list
          else '$settings.arm_names.control' if PLANARM in $settings.arms.control.list
          else '$settings.arm_names.deficient' if PLANARM in $settings.arms.deficient.list
          else PLANARM
      TRT01A:
        kind: formula
        label: Actual Treatment for Period 01
        formula: >-
          '$settings.arm_names.short' if GIVENARM in $settings.arms.short.list
          else '$settings.arm_names.long' if GIVENARM in $settings.arms.long.list
          else '$settings.arm_names.control' if GIVENARM in $settings.arms.control.list
          else '$settings.arm_names.deficient' if GIVENARM in $settings.arms.deficient.list
          else GIVENARM
      SITEGR1: {kind: formula, label: Site, formula: "coalesce(INVSITE, SITE)"}
      WGTGR1:
        kind: category
        label: Weight Group (kg)
        of: WEIGHTBL
        cuts: $settings.weight_groups.cuts
        labels: $settings.weight_groups.labels
      PULSEBL:
        kind: value
        label: Baseline Pulse (beats/min)
        from: advs
        where: SUBJBLFL and PARAMCD in ['PULSE', 'HR']
      GAMBL:
        kind: value
        label: Baseline Gametocytes (per uL)
        from: MB
        where: STAGE == 'SEXUAL' and SPECIES == '$recurrence.species' and METHOD == 'MICROSCOPY'
        days: [null, 0]
        take: last
      NUMTEMP:
        kind: value
        label: Number of Temperatures
        from: advs
        parameter: TEMP
        where: present(AVAL)
        take: count
      NUMFEVER:
        kind: value
        label: Number of Answers about Fever
        from: events
        where: has(SYMPTOMS, 'FEVER')
        take: count
      SYMPBL: {kind: value, label: Fever or Its History at Baseline, from: admb, where: ABLFL, value: SYMPFL}

      # Disposition and the per-protocol population.
      SCRFAIL:
        kind: value
        label: Failed Screening
        from: DM
        value: >-
          coalesce(contains(coalesce(ARMNRS, ARM, ARMCD), 'SCREEN FAIL', 'SCRNFAIL'), false)
          or INELIG or coalesce(contains(EOSREAS, 'SCREEN FAIL'), false)
      EOSREAS:
        kind: value
        label: Reason for Leaving the Study
        from: DS
        where: >-
          not coalesce(contains(DSCAT, 'MILESTONE', 'OTHER EVENT'), false)
          and not contains(coalesce(DSDECOD, DSTERM), 'RANDOMI', 'CONSENT OBTAINED')
        day: coalesce(ADAY, 0)
        take: last
        value: coalesce(DSDECOD, DSTERM)
      INELIG:
        kind: value
        label: Failed a Criterion of Entry
        from: IE
        value: "true"
        otherwise: coalesce(contains(EOSREAS, 'INELIGIB', 'NOT ELIGIB', 'ENTRY CRITERIA NOT MET'), false)
      DEVIATED:
        kind: value
        label: Significant Protocol Deviation
        from: DV
        where: DVCAT in $settings.major_deviations or DVSCAT in $settings.major_deviations
        value: "true"
        otherwise: coalesce(contains(EOSREAS, 'PROTOCOL VIOLATION', 'PROTOCOL DEVIATION'), false)

      # The first course of primaquine or placebo.
      DRUGDAYS:
        kind: value
        label: Days with Primaquine or Placebo
        from: adex
        where: STUDYFL
        take: days
        otherwise: 0 if present(PQDAYS) else null
      OBSDAYS:
        kind: value
        label: Days with an Observed Dose
        from: adex
        where: STUDYFL and OBSFL
        take: days
      OBSKNOWN:
        kind: value
        label: Days with Supervision Recorded
        from: adex
        where: STUDYFL and OBSERVED in ['Y', 'N']
        take: days
      FIRSTDRG:
        kind: value
        label: First Day of Primaquine or Placebo
        from: adex
        where: STUDYFL
        take: first
        value: ADAY
      LASTDRG:
        kind: value
        label: Last Day of Primaquine or Placebo
        from: adex
        where: STUDYFL
        take: last
        value: ADAY
      USUALDRG: {kind: group, label: The Study's Usual First Day, value: FIRSTDRG, take: commonest}
      DRUGDAY: {kind: formula, label: Day from Which Safety Windows Run, formula: "coalesce(FIRSTDRG, USUALDRG, 0)"}
      PBOKNOWN: {kind: group, label: The Study Records Placebo, value: DRUGDAYS > PQDAYS, take: highest}
      VOMDAYS:
        kind: value
        label: Days with Vomiting Recorded
        from: adex
        where: VOMITED in ['Y', 'N']
        take: days
      VOMKNOWN: {kind: group, label: The Study Records Vomited Doses, value: VOMDAYS > 0, take: highest}
      PLANDAYS:
        kind: formula
        label: Days in a Full Course
        formula: >-
          null if missing(PQDAYS)
          else $settings.course.days.deficient if TRT01A == '$settings.arm_names.deficient'
          else $settings.course.days.blinded if PBOKNOWN
          else $settings.course.days.short if TRT01A == '$settings.arm_names.short'
          else $settings.course.days.long if TRT01A == '$settings.arm_names.long'
          else null
      COURSE:
        kind: category
        label: Treatment Course
        cases: {Full: DRUGDAYS >= PLANDAYS}
        otherwise: Partial
      DAYSOK:
        kind: formula
        label: Enough Days of the Course Taken
        note: Unknown for a control in a study that records no placebo.
        formula: DRUGDAYS / PLANDAYS >= 1 - $settings.course.tolerance
      TOTALOK:
        kind: formula
        label: Right Total of Primaquine
        formula: >-
          PQDAYS == 0 if TRT01P == '$settings.arm_names.control'
          else abs(PQTOT / $settings.course.total_mg_per_kg - 1) <= $settings.course.tolerance
      DOSEOK: {kind: formula, label: Right Total Dose, formula: DAYSOK and TOTALOK}

      # Episodes that stop or start a clock.
      EARLYFL:
        kind: formula
        label: Site with an Earlier Open Label
        formula: >-
          coalesce(COUNTRY in $settings.open_label.early.countries, false)
          or coalesce(SITEID in $settings.open_label.early.sites, false)
      OPENDAY:
        kind: value
        label: Day of the Switch to Open Primaquine
        from: adep
        parameter: REC
        value: SYMPDAY
        where: SYMPNUM == ($settings.open_label.early.episode if EARLYFL else $settings.open_label.episode)
      COMMDAY:
        kind: value
        label: Day of Symptomatic Episode $settings.common_episode
        from: adep
        parameter: REC
        value: SYMPDAY
        where: SYMPNUM == $settings.common_episode
      PFDAY:
        kind: value
        label: Day of First Falciparum
        from: admb
        where: has(SPECIES, 'FALCIPARUM')
        days: [$recurrence.first_day, $settings.follow_up]
        value: ADAY
      SPFDAY:
        kind: value
        label: Day of First Symptomatic Falciparum
        from: admb
        where: has(SPECIES, 'FALCIPARUM') and SYMPFL
        days: [$recurrence.first_day, $settings.follow_up]
        value: ADAY
      RECDAY:
        kind: value
        label: Day of First Recurrence
        note: It counts whenever it was seen, even after the time to recurrence was censored.
        from: adep
        parameter: REC
        value: ASTDAY
      FAILURE:
        kind: category
        label: Vivax during Follow-Up
        cases:
          Recurrence: present(RECDAY)
          No recurrence: LASTSMR >= $recurrence.first_day
      CURED:
        kind: formula
        label: Radical Cure
        formula: >-
          0 if present(RECDAY) and RECDAY <= $settings.follow_up
          else 1 if LASTSMR >= $settings.concentrations.cured_from_day
          else null
      ALLELES:
        kind: same-genotype
        label: Same Alleles at Recurrence
        from: PF
        where: not contains(PFGENRI, $settings.not_markers) and coalesce(PARAMCD != 'INTP', true)
        marker: PFGENRI
        only: $settings.markers
        alleles: coalesce(PFALLELC, PFSTRESC, PFORRES)
        samples: [0, RECDAY]
      PCRCALL:
        kind: value
        label: Laboratory's Reading of the Genotypes
        from: PF
        where: PARAMCD == 'INTP' and coalesce(ADAY, RECDAY) == RECDAY
        value: >-
          1 if AVALC in ['RECRUDESCENCE', 'RC', 'HOMOLOGOUS']
          else 0 if AVALC in ['REINFECTION', 'RI', 'NEW INFECTION', 'HETEROLOGOUS']
          else null
      SAMEINF: {kind: formula, label: Recurrence Is the First Infection, formula: "coalesce(ALLELES, PCRCALL)"}

      # Safety.
      HBLOST:
        kind: value
        label: Second Hb Visit Missed in a Row
        from: adhb
        where: MISSED == 2
        day: AVISITN
        value: AVISITN
      TRANSEX:
        kind: value
        label: Day of Transfusion, as a Dose
        from: adex
        where: DRUG == 'BLOOD TRANSFUSION'
        day: ADAY
        days: [0, null]
        value: ADAY
      TRANSEV:
        kind: value
        label: Day of Transfusion, as an Event
        from: events
        where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and OCCUR and KIND != 'HISTORY'
        day: ADAY
        days: [0, null]
        value: ADAY
      TRANSPR:
        kind: value
        label: Day of Transfusion, as a Procedure
        from: PR
        where: contains(PRTRT, 'TRANSFUSION') and OCCUR
        day: ADAY
        days: [0, null]
        value: ADAY
      TRANSDAY:
        kind: formula
        label: Day of First Transfusion
        formula: min(TRANSEX, TRANSEV, TRANSPR)
      LASTLB: {kind: value, label: Day of Last Laboratory Result, from: adlb, take: last, value: ADAY}
      LASTVS: {kind: value, label: Day of Last Vital Sign, from: advs, take: last, value: ADAY}
      LASTAE: {kind: value, label: Day of Last Adverse Event, from: adae, take: last, value: ASTDAY}
      NUMAE: {kind: value, label: Number of Adverse Events, from: adae, take: count}
      SAFDAYS:
        kind: formula
        label: Days Observed while Blinded
        formula: min(max(0, LASTSMR, LASTLB, LASTVS, LASTAE, DTHDAY), OPENDAY, $settings.follow_up)
      PKDAYS:
        kind: value
        label: Drug Concentrations Measured
        from: PC
        where: present(AVAL) or contains(AVALC, $settings.concentrations.below_limit)
        take: count

  adex:
    variables:
      # Under these names a blank stays unknown. A formula reads a blank flag as no.
      OBSERVED: {kind: formula, label: "Dose Observed, if Recorded", formula: OBSFL}
      VOMITED: {kind: formula, label: "Dose Vomited, if Recorded", formula: VOMFL}
      VOMONLY:
        kind: group
        label: Study Flags Only Vomited Doses
        value: VOMITED == 'Y' if VOMITED != 'U' else null
        take: lowest
      STUDYFL:
        kind: formula
        label: First Course of Study Drug Flag
        formula: >-
          COURSEFL or (DRUG == 'PLACEBO' and COUNTFL and ADAY >= 0 and ADAY <= $settings.course.last_day
          and coalesce(CATEGORY != 'RESCUE', true))

  adlb:
    variables:
      BLINDFL: {kind: formula, label: While Blinded Flag, formula: "coalesce(ADAY <= OPENDAY, true) == 1"}

  adae:
    variables:
      SERONLY: {kind: group, label: Study Marks Only Serious Events, value: AESER == 'Y', take: lowest}
      SERIOUS:
        kind: formula
        label: Serious Event
        note: Some studies mark only the serious events, so there a blank is no.
        formula: coalesce(AESER == 'Y', 0 if SERONLY else null)
      TRTEMFL:
        kind: formula
        label: Treatment Emergent Analysis Flag
        formula: >-
          WORSEFL or (not coalesce(ASTMAX < coalesce(TRTSDAY, 0), false)
          and not coalesce(ASTMAX == TRTSDAY and ASTTM < TRTSTM, false))
        note: >-
          Y unless the event is known to precede the first dose, or with none recorded, day 0, and
          did not then grow worse.
      ONSET:
        kind: formula
        label: Days from First Dose, Worst Case
        formula: max(coalesce(ASTMIN - TRTSDAY, 0), 0) if TRTEMFL else null
        note: With no onset, or no day for the first dose, the event is taken to be on treatment.
      BLINDFL: {kind: formula, label: While Blinded Flag, formula: "coalesce(ASTMIN <= OPENDAY, true) == 1"}
      RELATED: {kind: formula, label: "Related, or Not Assessed", formula: "coalesce(AREL != 'NOT RELATED', true)"}
      SEVERITY:
        kind: formula
        label: Severity, or the Highest if Not Given
        formula: coalesce(ASEV, '$settings.adverse_events.highest_severity')

  adep:
    variables:
      SYMPNUM:
        kind: value
        label: Symptomatic Episodes So Far
        from: adep
        where: SYMPDAY <= anchor.SYMPDAY
        take: count
        note: 0 for an episode without symptoms.

  adtte:
    parameters:
      SREC$day:
        each: {day: $recurrence.horizons}
        kind: recurrence
        label: First symptomatic recurrence by day $day
        horizon: $day
        symptomatic: true
        censors:
          - from: admb
            where: SYMPFL == 'N' and present(SPECIES)
            days: [$recurrence.first_day, null]
            description: Parasitaemia without symptoms
      REC$settings.follow_up:
        kind: recurrence
        label: First recurrence by day $settings.follow_up
        horizon: $settings.follow_up
      SREC$settings.follow_up:
        kind: recurrence
        label: First symptomatic recurrence by day $settings.follow_up
        horizon: $settings.follow_up
        symptomatic: true
        censors:
          - from: admb
            where: SYMPFL == 'N' and present(SPECIES)
            days: [$recurrence.first_day, null]
            description: Parasitaemia without symptoms
      ANY$settings.follow_up:
        kind: recurrence
        label: First parasitaemia of any species
        horizon: $settings.follow_up
        recurrence: {species: any}
      SANY$settings.follow_up:
        kind: recurrence
        label: First symptomatic parasitaemia of any species
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
        censors:
          - from: admb
            where: SYMPFL == 'N' and present(SPECIES)
            days: [$recurrence.first_day, null]
            description: Parasitaemia without symptoms
      REC$v.day:
        each: {v: $settings.early_efficacy.visits}
        kind: recurrence
        label: First recurrence by day $v.day
        horizon: $v.day
        window: $v.window
        recurrence:
          max_smear_gap_days: $settings.early_efficacy.max_smear_gap_days
          late_visit_days: $settings.early_efficacy.late_visit_days
      PCR$v.day:
        each: {v: $settings.early_efficacy.visits}
        kind: time-to-event
        label: Recurrence of the same infection by day $v.day
        events:
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0 and SAMEINF, description: Same infection}
        censors:
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0 and not SAMEINF, description: Another infection}
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0, description: Recurrence not typed, same_day: event}
          - {from: adtte, parameter: REC$v.day, description: No recurrence seen, same_day: event}
      PFREC$v.day:
        each: {v: $settings.early_efficacy.visits}
        kind: recurrence
        label: Falciparum again within $v.day days
        horizon: $v.day
        window: $v.window
        recurrence:
          species: falciparum
          max_smear_gap_days: $settings.early_efficacy.max_smear_gap_days
          late_visit_days: $settings.early_efficacy.late_visit_days
        start: SPFDAY
      PFAFTPV:
        kind: recurrence
        label: First falciparum after enrolment
        horizon: $settings.follow_up
        recurrence: {species: falciparum}
      PVAFTPF:
        kind: recurrence
        label: First vivax after the first falciparum
        start: PFDAY
        horizon: $settings.follow_up - PFDAY
      TTSEVAN:
        kind: time-to-event
        label: Haemoglobin under $settings.haemoglobin.severe_below g/dL, or transfusion
        horizon: $settings.follow_up
        events:
          - from: adlb
            parameter: HGB
            where: AVAL < $settings.haemoglobin.severe_below
            days: [1, null]
            description: Severe anaemia
          - from: adex
            where: DRUG == 'BLOOD TRANSFUSION'
            day: ADAY
            description: Transfusion
          - from: events
            where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and OCCUR and KIND != 'HISTORY'
            day: ADAY
            description: Transfusion
          - from: PR
            where: contains(PRTRT, 'TRANSFUSION') and OCCUR
            day: ADAY
            description: Transfusion
        censors:
          - from: adlb
            parameter: HGB
            where: present(AVAL) and coalesce(ADAY <= HBLOST, true)
            # A transfusion shows that the patient was still being seen.
            day: max(ADAY, 0, TRANSDAY if coalesce(TRANSDAY <= HBLOST, true) else null)
            take: last
            description: Last haemoglobin, or the last before two missed visits
          - {from: adsl, day: OPENDAY, description: Open primaquine}
      TTFALL:
        kind: time-to-event
        label: Fall of over $settings.haemolysis.fall_over g/dL
        start: DRUGDAY
        horizon: DRUGDAY + $settings.haemoglobin.fall_days
        events: [{from: adsl, day: FALLDAY, description: Acute fall}]
        censors:
          - from: adsl
            where: >-
              present(HBBL) and missing(HBEARLY) and not coalesce(FALLDAY < $settings.haemoglobin.early, false)
            day: DRUGDAY
            description: No haemoglobin on day $settings.haemoglobin.early
          - from: adsl
            where: >-
              present(HBBL) and missing(HBWEEK) and not coalesce(FALLDAY < $settings.haemoglobin.week, false)
            day: max(DRUGDAY, $settings.haemoglobin.early)
            description: No haemoglobin on day $settings.haemoglobin.week
          - from: adlb
            parameter: HGB
            where: present(CHG)
            day: max(ADAY, DRUGDAY)
            take: last
            description: Last haemoglobin

  adrate:
    parameters:
      REC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Episodes by day $day
        horizon: $day
        deduct_gaps: true
      SREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Symptomatic episodes by day $day
        horizon: $day
        symptomatic: true
        until: OPENDAY
      SREC$settings.follow_up:
        kind: rate
        label: Symptomatic vivax by day $settings.follow_up
        horizon: $settings.follow_up
        symptomatic: true
        until: OPENDAY
      SRECE:
        kind: rate
        label: Symptomatic vivax to episode $settings.common_episode
        horizon: $settings.follow_up
        symptomatic: true
        until: min(OPENDAY, COMMDAY)
      SRECP1:
        kind: rate
        label: Symptomatic vivax (i) less prophylaxis by drug
        horizon: $settings.follow_up
        symptomatic: true
        prophylaxis: $settings.prophylaxis.by_drug
        until: OPENDAY
      SRECP2:
        kind: rate
        label: Symptomatic vivax (ii) less a fixed prophylaxis
        horizon: $settings.follow_up
        symptomatic: true
        prophylaxis: $settings.prophylaxis.flat
        until: OPENDAY
      SRECP3:
        kind: rate
        label: Symptomatic vivax (iii) with no prophylaxis
        horizon: $settings.follow_up
        symptomatic: true
        until: OPENDAY
      REC$settings.follow_up:
        kind: rate
        label: Vivax by day $settings.follow_up
        horizon: $settings.follow_up
        deduct_gaps: true
      RECE:
        kind: rate
        label: Vivax to episode $settings.common_episode
        horizon: $settings.follow_up
        deduct_gaps: true
        until: COMMDAY
      RECP1:
        kind: rate
        label: Vivax (i) less prophylaxis by drug
        horizon: $settings.follow_up
        deduct_gaps: true
        prophylaxis: $settings.prophylaxis.by_drug
      RECP2:
        kind: rate
        label: Vivax (ii) less a fixed prophylaxis
        horizon: $settings.follow_up
        deduct_gaps: true
        prophylaxis: $settings.prophylaxis.flat
      RECP3:
        kind: rate
        label: Vivax (iii) with no prophylaxis
        horizon: $settings.follow_up
        deduct_gaps: true
      SANY$settings.follow_up:
        kind: rate
        label: Symptomatic malaria by day $settings.follow_up
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
      SANYE:
        kind: rate
        label: Symptomatic malaria to episode $settings.common_episode
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
        until: COMMDAY
      SANYP1:
        kind: rate
        label: Symptomatic malaria (i) less prophylaxis by drug
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
        prophylaxis: $settings.prophylaxis.by_drug
      SANYP2:
        kind: rate
        label: Symptomatic malaria (ii) less a fixed prophylaxis
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
        prophylaxis: $settings.prophylaxis.flat
      SANYP3:
        kind: rate
        label: Symptomatic malaria (iii) with no prophylaxis
        horizon: $settings.follow_up
        recurrence: {species: any}
        symptomatic: true
      ANY$settings.follow_up:
        kind: rate
        label: Any parasitaemia by day $settings.follow_up
        horizon: $settings.follow_up
        recurrence: {species: any}
        deduct_gaps: true
      ANYE:
        kind: rate
        label: Any parasitaemia to episode $settings.common_episode
        horizon: $settings.follow_up
        recurrence: {species: any}
        deduct_gaps: true
        until: COMMDAY
      ANYP1:
        kind: rate
        label: Any parasitaemia (i) less prophylaxis by drug
        horizon: $settings.follow_up
        recurrence: {species: any}
        deduct_gaps: true
        prophylaxis: $settings.prophylaxis.by_drug
      ANYP2:
        kind: rate
        label: Any parasitaemia (ii) less a fixed prophylaxis
        horizon: $settings.follow_up
        recurrence: {species: any}
        deduct_gaps: true
        prophylaxis: $settings.prophylaxis.flat
      ANYP3:
        kind: rate
        label: Any parasitaemia (iii) with no prophylaxis
        horizon: $settings.follow_up
        recurrence: {species: any}
        deduct_gaps: true
      FILMS:
        kind: rate
        label: Films with vivax
        horizon: $settings.follow_up
        smears_after: $settings.films_after_days
        deduct_gaps: true
      ANYFILMS:
        kind: rate
        label: Films with any species
        horizon: $settings.follow_up
        smears_after: $settings.films_after_days
        deduct_gaps: true
        recurrence: {species: any}

  adclr:
    label: Clearance of Parasites and Fever
    parameters:
      PV$day:
        each: {day: $settings.clearance.days}
        kind: clearance
        label: Vivax on day $day
        from: admb
        value: AVALC == 'POSITIVE'
        given: POSBL
        days: [1, $settings.clearance.last_day]
        at: $day
      PF$day:
        each: {day: $settings.clearance.days}
        kind: clearance
        label: Falciparum on day $day
        from: admb
        value: has(SPECIES, 'FALCIPARUM')
        given: present(SPFDAY)
        days: [SPFDAY + 1, SPFDAY + $settings.clearance.last_day]
        at: SPFDAY + $day
      FEV$day:
        each: {day: $settings.clearance.days}
        kind: clearance
        label: Fever on day $day
        from: advs
        value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
        given: SYMPBL == 'Y'
        days: [1, $settings.clearance.last_day]
        at: $day
      PFFEV$day:
        each: {day: $settings.clearance.days}
        kind: clearance
        label: Fever on day $day
        from: advs
        value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
        given: present(SPFDAY)
        days: [SPFDAY + 1, SPFDAY + $settings.clearance.last_day]
        at: SPFDAY + $day
      HOT$day:
        each: {day: $settings.clearance.days}
        kind: value
        label: Fevers measured in the $settings.clearance.afebrile_days days after day $day
        from: advs
        where: FEVERFL
        days: [$day + 1, $day + $settings.clearance.afebrile_days]
        take: count
        otherwise: "0"
      FELT$day:
        each: {day: $settings.clearance.days}
        kind: value
        label: Fevers reported in the $settings.clearance.afebrile_days days after day $day
        from: events
        where: has(SYMPTOMS, 'FEVER') and OCCUR
        days: [$day + 1, $day + $settings.clearance.afebrile_days]
        take: count
        otherwise: "0"
      PFHOT$day:
        each: {day: $settings.clearance.days}
        kind: value
        label: Fevers measured in the $settings.clearance.afebrile_days days after day $day
        from: advs
        where: FEVERFL
        days: [SPFDAY + $day + 1, SPFDAY + $day + $settings.clearance.afebrile_days]
        take: count
        otherwise: "0"
      PFFELT$day:
        each: {day: $settings.clearance.days}
        kind: value
        label: Fevers reported in the $settings.clearance.afebrile_days days after day $day
        from: events
        where: has(SYMPTOMS, 'FEVER') and OCCUR
        days: [SPFDAY + $day + 1, SPFDAY + $day + $settings.clearance.afebrile_days]
        take: count
        otherwise: "0"
      AFEB$day:
        each: {day: $settings.clearance.days}
        kind: formula
        label: Afebrile from day $day
        note: >-
          No fever on that day, and none measured or reported in the $settings.clearance.afebrile_days days
          after.
        formula: (FEV$day == 0 and HOT$day == 0 and FELT$day == 0) if present(FEV$day) else null
      PFAFEB$day:
        each: {day: $settings.clearance.days}
        kind: formula
        label: Afebrile from day $day
        note: >-
          No fever on that day, and none measured or reported in the $settings.clearance.afebrile_days days
          after.
        formula: (PFFEV$day == 0 and PFHOT$day == 0 and PFFELT$day == 0) if present(PFFEV$day) else null

  advisit:
    label: Scheduled Visits
    parameters:
      ATTEND:
        kind: visits
        label: Attended
        windows: $settings.visits
        records:
          - {from: admb, value: "1"}
          - {from: advs, where: present(AVAL), value: "1"}
          - {from: adlb, where: present(AVAL), value: "1"}
          - {from: adex, where: OBSFL, value: "1"}
          - {from: SV, where: OCCUR, value: "1"}

  adhb:
    label: Haemoglobin at Scheduled Visits
    parameters:
      HGB:
        kind: visits
        label: Haemoglobin (g/dL)
        windows: $settings.haemoglobin_windows
        records:
          - {from: adlb, parameter: HGB, where: BLINDFL and (ABLFL or ADAY > 0), day: 0 if ABLFL else ADAY}
        interpolate: true
    variables:
      ARMEARLY:
        kind: formula
        label: Arm on Day $settings.haemoglobin.early
        note: Beside terms for arm and day, its effect is their interaction on that day.
        formula: TRT01A if AVISITN == $settings.haemoglobin.early else '$settings.arm_names.control'
      ARMWEEK:
        kind: formula
        label: Arm on Day $settings.haemoglobin.week
        note: Beside terms for arm and day, its effect is their interaction on that day.
        formula: TRT01A if AVISITN == $settings.haemoglobin.week else '$settings.arm_names.control'
      CHANGEFL:
        kind: formula
        label: Used for the Early Change Flag
        formula: MISSED == 0 and AVISITN in [0, $settings.haemoglobin.early, $settings.haemoglobin.week]

  adhem:
    parameters:
      HBFALL5:
        kind: value
        label: Fall of over $settings.haemolysis.fall_over g/dL
        from: adlb
        parameter: HGB
        days: [DRUGDAY + 1, DRUGDAY + $settings.haemoglobin.fall_days]
        take: lowest
        by: AVAL
        value: BASE - AVAL > $settings.haemolysis.fall_over
        keep: [DTYPE, MIXEDFL]
      FALLDAY:
        kind: value
        label: Day of the first acute fall
        from: adlb
        parameter: HGB
        where: BASE - AVAL > $settings.haemolysis.fall_over
        days: [DRUGDAY + 1, DRUGDAY + $settings.haemoglobin.fall_days]
        value: ADAY
      HBEARLY:
        kind: value
        label: Haemoglobin on day $settings.haemoglobin.early (g/dL)
        from: adhb
        where: AVISITN == $settings.haemoglobin.early and MISSED == 0
      HBWEEK:
        kind: value
        label: Haemoglobin on day $settings.haemoglobin.week (g/dL)
        from: adhb
        where: AVISITN == $settings.haemoglobin.week and MISSED == 0
      HBNORMAL:
        kind: value
        label: Normal haemoglobin on day $settings.haemoglobin.normal_day (g/dL)
        from: adhb
        where: AVISITN == $settings.haemoglobin.normal_day
      HBNADIR:
        kind: value
        label: Lowest haemoglobin (g/dL)
        from: adlb
        parameter: HGB
        where: not coalesce(HBLOST <= $settings.haemoglobin.nadir_days, false)
        days: [1, $settings.haemoglobin.nadir_days]
        take: lowest
      NADIRDAY:
        kind: value
        label: Day of the lowest haemoglobin
        from: adlb
        parameter: HGB
        where: not coalesce(HBLOST <= $settings.haemoglobin.nadir_days, false)
        days: [1, $settings.haemoglobin.nadir_days]
        take: lowest
        by: AVAL
        value: ADAY
      MISEARLY:
        kind: value
        label: Visits without haemoglobin, days 0-$settings.haemoglobin.area_split_day
        note: A visit that cannot be interpolated counts as two, and so rules the area out.
        from: adhb
        value: 2 if missing(AVAL) else min(MISSED, 1)
        day: AVISITN
        days: [0, $settings.haemoglobin.area_split_day]
        take: sum
      MISLATE:
        kind: value
        label: Visits without haemoglobin, days $settings.haemoglobin.area_split_day-$settings.follow_up
        note: A visit that cannot be interpolated counts as two, and so rules the area out.
        from: adhb
        value: 2 if missing(AVAL) else min(MISSED, 1)
        day: AVISITN
        days: [$settings.haemoglobin.area_split_day, $settings.follow_up]
        take: sum
      MISALL:
        kind: value
        label: Visits without haemoglobin, days 0-$settings.follow_up
        note: A visit that cannot be interpolated counts as two, and so rules the area out.
        from: adhb
        value: 2 if missing(AVAL) else min(MISSED, 1)
        day: AVISITN
        days: [0, $settings.follow_up]
        take: sum
      AUCEARLY:
        kind: value
        label: Area below normal, days 0-$settings.haemoglobin.area_split_day (g/dL x days)
        from: adhb
        where: MISEARLY <= 1
        value: HBNORMAL - AVAL
        day: AVISITN
        days: [0, $settings.haemoglobin.area_split_day]
        take: area
      AUCLATE:
        kind: value
        label: Area below normal, days $settings.haemoglobin.area_split_day-$settings.follow_up (g/dL x days)
        from: adhb
        where: MISLATE <= 1
        value: HBNORMAL - AVAL
        day: AVISITN
        days: [$settings.haemoglobin.area_split_day, $settings.follow_up]
        take: area
      AUCALL:
        kind: value
        label: Area below normal, days 0-$settings.follow_up (g/dL x days)
        from: adhb
        where: MISALL <= 1
        value: HBNORMAL - AVAL
        day: AVISITN
        days: [0, $settings.follow_up]
        take: area
      NAE:
        kind: value
        label: Adverse events while blinded
        from: adae
        where: TRTEMFL and BLINDFL and coalesce(ASTMIN, 0) <= $settings.follow_up
        unknown: doubt
        take: count
      NSAE:
        kind: value
        label: Serious events while blinded
        from: adae
        where: TRTEMFL and BLINDFL and coalesce(ASTMIN, 0) <= $settings.follow_up and SERIOUS
        unknown: doubt
        take: count

  adtol:
    parameters:
      NAUSEA:
        kind: value
        label: Nausea
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      VOMITING:
        kind: value
        label: Vomiting
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      ABDPAIN:
        kind: value
        label: Abdominal pain
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ABDOMINAL PAIN')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      GI:
        kind: value
        label: Any of these
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      VOMDOSE:
        kind: value
        label: Any blinded dose vomited
        from: adex
        where: VOMKNOWN and DRUG in ['$primaquine.drug', 'PLACEBO'] and not coalesce(ADAY >= OPENDAY, false)
        days: [0, null]
        take: highest
        value: >-
          VOMITED == 'Y' if coalesce(VOMITED != 'U', false) else 0 if VOMONLY and missing(VOMITED) else null
      VOMFIRST:
        kind: value
        label: A dose of the first course vomited
        from: adex
        where: VOMKNOWN and DRUG in ['$primaquine.drug', 'PLACEBO'] and not coalesce(ADAY >= OPENDAY, false)
        days: [0, LASTDRG]
        take: highest
        value: >-
          VOMITED == 'Y' if coalesce(VOMITED != 'U', false) else 0 if VOMONLY and missing(VOMITED) else null
      ADHERE:
        kind: formula
        label: Full course observed
        formula: OBSDAYS >= PLANDAYS if OBSKNOWN > 0 or DRUGDAYS == 0 else null

  adsym:
    label: Signs and Symptoms at Baseline
    parameters:
      WEAK:
        kind: value
        label: Weakness
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'WEAKNESS')
        days: [0, 0]
        take: highest
        value: OCCUR
      HEAD:
        kind: value
        label: Headache
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'HEADACHE')
        days: [0, 0]
        take: highest
        value: OCCUR
      ANOREX:
        kind: value
        label: Anorexia
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
        days: [0, 0]
        take: highest
        value: OCCUR
      NAUS:
        kind: value
        label: Nausea
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
        days: [0, 0]
        take: highest
        value: OCCUR
      VOMIT:
        kind: value
        label: Vomiting
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
        days: [0, 0]
        take: highest
        value: OCCUR
      PAIN:
        kind: value
        label: Pain
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'PAIN', 'ABDOMINAL PAIN')
        days: [0, 0]
        take: highest
        value: OCCUR
      DIARR:
        kind: value
        label: Diarrhoea
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
        days: [0, 0]
        take: highest
        value: OCCUR
      CONVULS:
        kind: value
        label: Convulsion
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'CONVULSIONS')
        days: [0, 0]
        take: highest
        value: OCCUR
      DEHYD:
        kind: value
        label: Dehydration
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DEHYDRATION')
        days: [0, 0]
        take: highest
        value: OCCUR
      ICTER:
        kind: value
        label: Icterus
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'JAUNDICE')
        days: [0, 0]
        take: highest
        value: OCCUR
      SWEAT:
        kind: value
        label: Sweating
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'SWEATING')
        days: [0, 0]
        take: highest
        value: OCCUR
      CHILLS:
        kind: value
        label: Chills
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'CHILLS')
        days: [0, 0]
        take: highest
        value: OCCUR
      SKIN:
        kind: value
        label: Skin disorder
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'SKIN DISORDER')
        days: [0, 0]
        take: highest
        value: OCCUR

  adcm:
    label: Other Medication
    parameters:
      CM:
        kind: records
        label: Medication, from CM
        from: CM
        where: OCCUR
        value: coalesce(CMDECOD, CMMODIFY, CMTRT)
        end: >-
          coalesce(AENDAY, $settings.follow_up if contains(coalesce(CMENRF, CMENRTPT), 'ONGOING', 'AFTER') else
          null)
      IN:
        kind: records
        label: Medication, from IN
        from: doses
        where: >-
          SRCDOM == 'IN' and OCCUR and (present(CATEGORY) or missing(DRUGROLE) or ADAY < 0
          or (DRUGROLE == 'BLOOD STAGE' and ADAY > $schizontocide.last_day))
        value: TERM
        end: AENDAY
    variables:
      PRIORFL:
        kind: formula
        label: Prior Medication Flag
        note: A medication with no days could have been taken in any period.
        formula: >-
          not coalesce(ASTDAY >= coalesce(TRTSDAY, 0), false)
          and not coalesce(max(ASTDAY, AENDAY) < coalesce(TRTSDAY, 0) - $settings.medication.prior_days, false)
      CONCOMFL:
        kind: formula
        label: Concomitant Medication Flag
        note: A medication with no days could have been taken in any period.
        formula: >-
          not coalesce(ASTDAY > $settings.medication.concomitant_to, false)
          and not coalesce(max(ASTDAY, AENDAY) < coalesce(TRTSDAY, 0), false)
      POSTFL:
        kind: formula
        label: Post-Treatment Medication Flag
        note: A medication with no days could have been taken in any period.
        formula: not coalesce(max(ASTDAY, AENDAY) <= $settings.medication.concomitant_to, false)

  adpc:
    label: Drug Concentrations
    parameters:
      CQ:
        kind: records
        label: Chloroquine (ng/mL)
        from: PC
        parameter: CQ
        where: present(AVAL) or contains(AVALC, $settings.concentrations.below_limit)
        value: >-
          $settings.concentrations.below_limit_as if missing(AVAL) or AVAL == 0
          or coalesce(PCSTRESN < PCLLOQ, false) else AVAL
      CPQ:
        kind: records
        label: Carboxyprimaquine (ng/mL)
        from: PC
        parameter: CPQ
        where: present(AVAL) or contains(AVALC, $settings.concentrations.below_limit)
        value: >-
          $settings.concentrations.below_limit_as if missing(AVAL) or AVAL == 0
          or coalesce(PCSTRESN < PCLLOQ, false) else AVAL
    variables:
      BLQFL:
        kind: formula
        label: Below the Limit of Quantification
        formula: AVAL == $settings.concentrations.below_limit_as

  adpk:
    label: Pharmacokinetic Endpoints
    parameters:
      CQ7:
        kind: value
        label: Chloroquine on day 7 (ng/mL)
        from: adpc
        parameter: CQ
        days: $settings.concentrations.day_7
        take: nearest
        to: 7
        keep: [BLQFL]
      CQREC:
        kind: value
        label: Chloroquine at recurrence (ng/mL)
        from: adpc
        parameter: CQ
        days: [RECDAY, RECDAY]
        take: nearest
        to: RECDAY
        keep: [BLQFL]
      CPQ7:
        kind: value
        label: Carboxyprimaquine on day 7 (ng/mL)
        from: adpc
        parameter: CPQ
        days: $settings.concentrations.day_7
        take: nearest
        to: 7
        keep: [BLQFL]
      CPQ14:
        kind: value
        label: Carboxyprimaquine on day 14 (ng/mL)
        from: adpc
        parameter: CPQ
        days: $settings.concentrations.day_14
        take: nearest
        to: 14
        keep: [BLQFL]
