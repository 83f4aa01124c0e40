# What `improv` derives. Its settings are in improv.yaml.
format: 1

datasets:
  adsl:
    variables:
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
        where: ABLFL and PARAMCD in ['PULSE', 'HR']
      GAMBL:
        kind: value
        label: Baseline Gametocytes (per uL)
        from: MB
        where: STAGE == 'SEXUAL' and SPECIES == '$recurrence.species' and METHOD == 'MICROSCOPY'
        days: [null, 0]
        take: last
      NUMTEMP: {kind: value, label: Number of Temperatures, from: advs, parameter: TEMP, where: present(AVAL), take: count}
      NUMFEVER: {kind: value, label: Number of Answers about Fever, from: events, where: "has(SYMPTOMS, 'FEVER')", take: count}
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
        day: "0"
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
        <<: &course
          kind: value
          from: adex
          where: STUDYFL
          take: days
        label: Days with Primaquine or Placebo
      OBSDAYS: {<<: *course, label: Days with an Observed Dose, where: STUDYFL and OBSFL}
      OBSKNOWN: {<<: *course, label: Days with Supervision Recorded, where: "STUDYFL and OBSERVED in ['Y', 'N']"}
      FIRSTDRG: {<<: *course, label: First Day of Primaquine or Placebo, take: first, value: ADAY}
      LASTDRG: {<<: *course, label: Last Day of Primaquine or Placebo, take: last, value: ADAY}
      USUALDRG: {kind: group, label: The Study's Usual First Day, value: FIRSTDRG, take: commonest}
      DRUGDAY: {kind: formula, label: Day from Which Safety Windows Run, formula: "coalesce(FIRSTDRG, USUALDRG, 0)"}
      PBOKNOWN: {kind: group, label: The Study Records Placebo, value: DRUGDAYS > PQDAYS, take: highest}
      VOMDAYS: {<<: *course, label: Days with Vomiting Recorded, where: "VOMITED in ['Y', 'N']"}
      VOMKNOWN: {kind: group, label: The Study Records Vomited Doses, value: VOMDAYS > 0, take: highest}
      PLANDAYS:
        kind: formula
        label: Days in a Full Course
        formula: >-
          null if missing(PQDAYS)
          else $settings.course.days.deficient if TRT01A == '$settings.arms.deficient'
          else $settings.course.days.blinded if PBOKNOWN
          else $settings.course.days.short if TRT01A == '$settings.arms.short'
          else $settings.course.days.long if TRT01A == '$settings.arms.long'
          else null
      COURSE:
        kind: category
        label: Treatment Course
        cases: {Full: DRUGDAYS >= PLANDAYS}
        otherwise: Partial
      DOSEOK:
        kind: formula
        label: Right Total Dose
        formula: >-
          coalesce(DRUGDAYS / PLANDAYS >= 1 - $settings.course.tolerance, true) and (
          PQDAYS == 0 if TRT01P == '$settings.arms.control'
          else abs(PQTOT / $settings.course.total_mg_per_kg - 1) <= $settings.course.tolerance)

      # Episodes that stop or start a clock.
      EARLYFL:
        kind: formula
        label: Site with an Earlier Open Label
        formula: >-
          coalesce(COUNTRY in $settings.open_label.early.countries, false)
          or coalesce(SITEID in $settings.open_label.early.sites, false)
      OPENDAY:
        <<: &episode {kind: value, from: adep, parameter: REC, value: SYMPDAY}
        label: Day of the Switch to Open Primaquine
        where: SYMPNUM == ($settings.open_label.early.episode if EARLYFL else $settings.open_label.episode)
      COMMDAY:
        <<: *episode
        label: Day of Symptomatic Episode $settings.common_episode
        where: SYMPNUM == $settings.common_episode
      PFDAY: &falciparum
        kind: value
        label: Day of First Falciparum
        from: admb
        where: has(SPECIES, 'FALCIPARUM')
        days: [$recurrence.first_day, $settings.follow_up]
        value: ADAY
      SPFDAY:
        <<: *falciparum
        label: Day of First Symptomatic Falciparum
        where: has(SPECIES, 'FALCIPARUM') and SYMPFL
      RECDAY:
        kind: value
        label: Day of First Recurrence
        from: adtte
        parameter: REC$settings.follow_up
        where: CNSR == 0
      FAILURE:
        kind: category
        label: Vivax during Follow-Up
        cases: {Recurrence: present(RECDAY)}
        otherwise: No recurrence
      CURED:
        kind: formula
        label: Radical Cure
        formula: >-
          0 if present(RECDAY)
          else 1 if adtte.REC$settings.follow_up >= $settings.concentrations.cured_from_day
          else null
      ALLELES:
        kind: same-genotype
        label: Same Alleles at Recurrence
        from: PF
        where: PFGENRI in $settings.markers
        marker: PFGENRI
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
      TRANSDAY:
        kind: time-to-event
        label: Day of First Transfusion
        events:
          - {from: adex, where: DRUG == 'BLOOD TRANSFUSION'}
          - {from: events, where: "has(SYMPTOMS, 'BLOOD TRANSFUSION') and OCCUR and KIND != 'HISTORY'"}
          - {from: PR, where: "contains(PRTRT, 'TRANSFUSION') and OCCUR"}
        censors: [{from: adsl, where: "false", day: "0"}]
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
      STUDYFL:
        kind: formula
        label: First Course of Study Drug Flag
        formula: >-
          COURSEFL or (DRUG == 'PLACEBO' and COUNTFL and ADAY >= 0 and ADAY <= $settings.course.last_day
          and coalesce(CATEGORY != 'RESCUE', true))

  adlb:
    variables:
      BLINDFL: {kind: formula, label: While Blinded Flag, formula: "coalesce(ADAY <= OPENDAY, true)"}

  adae:
    variables:
      TRTEMFL:
        kind: formula
        label: Treatment Emergent Analysis Flag
        formula: >-
          not coalesce(ASTMAX < coalesce(TRTSDAY, 0), false)
          and not coalesce(ASTMAX == TRTSDAY and ASTTM < TRTSTM, false)
        note: Y unless the event is known to precede the first dose, or with none recorded, day 0.
      ONSET:
        kind: formula
        label: Days from First Dose, Worst Case
        formula: max(coalesce(ASTMIN - TRTSDAY, 0), 0) if TRTEMFL else null
        note: With no onset, or no day for the first dose, the event is taken to be on treatment.
      BLINDFL: {kind: formula, label: While Blinded Flag, formula: "coalesce(ASTMIN <= OPENDAY, true)"}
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
        censors: &asymptomatic
          - from: admb
            where: SYMPFL == 'N' and present(SPECIES)
            days: [$recurrence.first_day, null]
            description: Parasitaemia without symptoms
      REC$settings.follow_up: &year
        kind: recurrence
        label: First recurrence by day $settings.follow_up
        horizon: $settings.follow_up
      SREC$settings.follow_up:
        <<: *year
        label: First symptomatic recurrence by day $settings.follow_up
        symptomatic: true
        censors: *asymptomatic
      ANY$settings.follow_up: &any
        <<: *year
        label: First parasitaemia of any species
        recurrence: {species: any}
      SANY$settings.follow_up:
        <<: *any
        label: First symptomatic parasitaemia of any species
        symptomatic: true
        censors: *asymptomatic
      REC$v.day: &early
        each: {v: $settings.early_efficacy.visits}
        kind: recurrence
        label: First recurrence by day $v.day
        horizon: $v.day
        window: $v.window
        recurrence: {max_smear_gap_days: $settings.early_efficacy.max_smear_gap_days}
      PCR$v.day:
        each: {v: $settings.early_efficacy.visits}
        kind: time-to-event
        label: Recurrence of the same infection by day $v.day
        events:
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0 and SAMEINF, description: Same infection}
        censors:
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0 and not SAMEINF, description: Another infection}
          - {from: adtte, parameter: REC$v.day, where: CNSR == 0, description: Recurrence not typed}
          - {from: adtte, parameter: REC$v.day, description: No recurrence seen}
      PFREC$v.day:
        <<: *early
        label: Falciparum again within $v.day days
        start: SPFDAY
        recurrence:
          species: falciparum
          max_smear_gap_days: $settings.early_efficacy.max_smear_gap_days
          censor_at_late_primaquine: false
      PFAFTPV: {<<: *any, label: First falciparum after enrolment, recurrence: {species: falciparum}}
      PVAFTPF:
        kind: recurrence
        label: First vivax after the first falciparum
        start: PFDAY
        horizon: $settings.follow_up - PFDAY
        recurrence: {censor_at_late_primaquine: false}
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
          - {from: adsl, day: TRANSDAY, description: Transfusion}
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
        events:
          - {from: adsl, day: FALLDAY, description: Acute fall}
        censors:
          # A fall that was seen before the missed visit stands.
          - from: adsl
            where: present(HBBL) and missing(HBEARLY) and not coalesce(FALLDAY < $settings.haemoglobin.early, false)
            day: DRUGDAY
            description: No haemoglobin on day $settings.haemoglobin.early
          - from: adsl
            where: present(HBBL) and missing(HBWEEK) and not coalesce(FALLDAY < $settings.haemoglobin.week, false)
            day: max(DRUGDAY, $settings.haemoglobin.early)
            description: No haemoglobin on day $settings.haemoglobin.week
          - {from: adlb, parameter: HGB, where: present(CHG), day: "max(ADAY, DRUGDAY)", take: last, description: Last haemoglobin}

  adrate:
    parameters:
      REC$day: {deduct_gaps: true}
      SREC$day: {until: OPENDAY}
      $e.code$s.code:
        each:
          e:
            - {code: SREC, what: Symptomatic vivax, species: $recurrence.species, ill: true, gaps: false, until: OPENDAY}
            - {code: REC, what: Vivax, species: $recurrence.species, ill: false, gaps: true, until: "null"}
            - {code: SANY, what: Symptomatic malaria, species: any, ill: true, gaps: false, until: "null"}
            - {code: ANY, what: Any parasitaemia, species: any, ill: false, gaps: true, until: "null"}
          s:
            - {code: $settings.follow_up, how: by day $settings.follow_up, minus: null, until: "null"}
            - {code: E, how: to episode $settings.common_episode, minus: null, until: COMMDAY}
            - {code: P1, how: (i) less prophylaxis by drug, minus: $settings.prophylaxis.by_drug, until: "null"}
            - {code: P2, how: (ii) less a fixed prophylaxis, minus: $settings.prophylaxis.flat, until: "null"}
            - {code: P3, how: (iii) with no prophylaxis, minus: null, until: "null"}
        kind: rate
        label: $e.what $s.how
        horizon: $settings.follow_up
        recurrence: {species: $e.species}
        symptomatic: $e.ill
        deduct_gaps: $e.gaps
        prophylaxis: $s.minus
        until: min($settings.follow_up, $e.until, $s.until)
      FILMS: &films
        kind: rate
        label: Films with vivax
        horizon: $settings.follow_up
        smears_after: $settings.films_after_days
        deduct_gaps: true
      ANYFILMS: {<<: *films, label: Films with any species, recurrence: {species: any}}

  adclr:
    label: Clearance of Parasites and Fever
    parameters:
      $c.code$day:
        each:
          c:
            - {code: PV, what: Vivax, from: admb, test: AVALC == 'POSITIVE', start: 0, given: POSBL}
            - {code: PF, what: Falciparum, from: admb, test: "has(SPECIES, 'FALCIPARUM')", start: SPFDAY, given: present(SPFDAY)}
            - {code: FEV, what: Fever, from: advs, test: &hot FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null, start: 0, given: SYMPBL == 'Y'}
            - {code: PFFEV, what: Fever, from: advs, test: *hot, start: SPFDAY, given: present(SPFDAY)}
          day: $settings.clearance.days
        kind: clearance
        label: $c.what on day $day
        from: $c.from
        value: $c.test
        given: $c.given
        days: [$c.start + 1, $c.start + $settings.clearance.last_day]
        at: $c.start + $day
      $f.code$s.code$day:
        each:
          f: &fevers [{code: "", start: 0}, {code: PF, start: SPFDAY}]
          s:
            - {code: HOT, what: measured, from: advs, where: FEVERFL}
            - {code: FELT, what: reported, from: events, where: "has(SYMPTOMS, 'FEVER') and OCCUR"}
          day: $settings.clearance.days
        kind: value
        label: Fevers $s.what in the $settings.clearance.afebrile_days days after day $day
        from: $s.from
        where: $s.where
        days: [$f.start + $day + 1, $f.start + $day + $settings.clearance.afebrile_days]
        take: count
        otherwise: "0"
      ${f.code}AFEB$day:
        each: {f: *fevers, day: $settings.clearance.days}
        kind: formula
        label: Afebrile from day $day
        formula: ${f.code}FEV$day + ${f.code}HOT$day + ${f.code}FELT$day == 0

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
      ARM$v.name:
        each: {v: [{name: EARLY, day: $settings.haemoglobin.early}, {name: WEEK, day: $settings.haemoglobin.week}]}
        kind: formula
        label: Arm on Day $v.day
        formula: TRT01A if AVISITN == $v.day else '$settings.arms.control'
        note: Beside terms for arm and day, its effect is their interaction on that day.

  adhem:
    parameters:
      HBFALL5:
        days: [DRUGDAY + 1, DRUGDAY + $settings.haemoglobin.fall_days]
      FALLDAY:
        kind: value
        label: Day of the first acute fall
        from: adlb
        parameter: HGB
        where: BASE - AVAL > $settings.haemolysis.fall_over
        days: [DRUGDAY + 1, DRUGDAY + $settings.haemoglobin.fall_days]
        value: ADAY
      HB$v.name:
        each:
          v:
            - {name: EARLY, day: $settings.haemoglobin.early, where: MISSED == 0, what: Haemoglobin}
            - {name: WEEK, day: $settings.haemoglobin.week, where: MISSED == 0, what: Haemoglobin}
            - {name: NORMAL, day: $settings.haemoglobin.normal_day, where: "true", what: Normal haemoglobin}
        kind: value
        label: $v.what on day $v.day (g/dL)
        from: adhb
        where: AVISITN == $v.day and $v.where
      HBNADIR: &nadir
        kind: value
        label: Lowest haemoglobin (g/dL)
        from: adlb
        parameter: HGB
        where: not coalesce(HBLOST <= $settings.haemoglobin.nadir_days, false)
        days: [1, $settings.haemoglobin.nadir_days]
        take: lowest
      NADIRDAY: {<<: *nadir, label: Day of the lowest haemoglobin, by: AVAL, value: ADAY}
      MIS$a.code:
        each: &areas
          a:
            - {code: EARLY, first: 0, last: $settings.haemoglobin.area_split_day}
            - {code: LATE, first: $settings.haemoglobin.area_split_day, last: $settings.follow_up}
            - {code: ALL, first: 0, last: $settings.follow_up}
        kind: value
        label: Visits without haemoglobin, days $a.first-$a.last
        from: adhb
        # A visit that cannot be interpolated rules the area out, as a second missed one would.
        value: 2 if missing(AVAL) else min(MISSED, 1)
        day: AVISITN
        days: [$a.first, $a.last]
        take: sum
      AUC$a.code:
        each: *areas
        kind: value
        label: Area below normal, days $a.first-$a.last (g/dL x days)
        from: adhb
        where: MIS$a.code <= 1
        value: HBNORMAL - AVAL
        day: AVISITN
        days: [$a.first, $a.last]
        take: area
      N$e.code:
        each: {e: [{code: AE, what: Adverse, where: "true"}, {code: SAE, what: Serious, where: AESER == 'Y'}]}
        kind: value
        label: $e.what events while blinded
        from: adae
        where: TRTEMFL and BLINDFL and coalesce(ASTMIN, 0) <= $settings.follow_up and $e.where
        take: count

  adtol:
    parameters:
      $s.code:
        each:
          s:
            - {code: NAUSEA, what: Nausea, terms: [NAUSEA]}
            - {code: VOMITING, what: Vomiting, terms: [VOMITING]}
            - {code: ABDPAIN, what: Abdominal pain, terms: [ABDOMINAL PAIN]}
            - {code: GI, what: Any of these, terms: $settings.gastrointestinal}
        kind: value
        label: $s.what
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $s.terms)
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      VOMDOSE: &vomited
        kind: value
        label: Any blinded dose vomited
        from: adex
        where: VOMKNOWN and DRUG in ['$primaquine.drug', 'PLACEBO'] and not coalesce(ADAY >= OPENDAY, false)
        days: [0, null]
        take: highest
        value: VOMFL == 'Y'
      VOMFIRST:
        <<: *vomited
        label: A dose of the first course vomited
        days: [0, LASTDRG]
      ADHERE:
        kind: formula
        label: Full course observed
        formula: OBSDAYS >= PLANDAYS if OBSKNOWN > 0 or DRUGDAYS == 0 else null

  adsym:
    label: Signs and Symptoms at Baseline
    parameters:
      $s.code:
        each:
          s:
            - {code: WEAK, what: Weakness, terms: [WEAKNESS]}
            - {code: HEAD, what: Headache, terms: [HEADACHE]}
            - {code: ANOREX, what: Anorexia, terms: [ANOREXIA]}
            - {code: NAUS, what: Nausea, terms: [NAUSEA]}
            - {code: VOMIT, what: Vomiting, terms: [VOMITING]}
            - {code: PAIN, what: Pain, terms: [PAIN, ABDOMINAL PAIN]}
            - {code: DIARR, what: Diarrhoea, terms: [DIARRHOEA]}
            - {code: CONVULS, what: Convulsion, terms: [CONVULSIONS]}
            - {code: DEHYD, what: Dehydration, terms: [DEHYDRATION]}
            - {code: ICTER, what: Icterus, terms: [JAUNDICE]}
            - {code: SWEAT, what: Sweating, terms: [SWEATING]}
            - {code: CHILLS, what: Chills, terms: [CHILLS]}
            - {code: SKIN, what: Skin disorder, terms: [SKIN DISORDER]}
        kind: value
        label: $s.what
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $s.terms)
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
        end: &ongoing >-
          coalesce(AENDAY, $settings.follow_up if contains(coalesce(CMENRF, CMENRTPT), 'ONGOING', 'AFTER') else null)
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
      ${p.name}FL:
        each:
          p:
            - {name: PRIOR, what: Prior, first: "coalesce(TRTSDAY, 0) - $settings.medication.prior_days", last: "coalesce(TRTSDAY, 0) - 1"}
            - {name: CONCOM, what: Concomitant, first: "coalesce(TRTSDAY, 0)", last: $settings.medication.concomitant_to}
            - {name: POST, what: Post-Treatment, first: $settings.medication.concomitant_to + 1, last: "null"}
        kind: formula
        label: $p.what Medication Flag
        # A medication with no days could have been taken in any period.
        formula: not coalesce(ASTDAY > $p.last, false) and not coalesce(max(ASTDAY, AENDAY) < $p.first, false)

  adpc:
    label: Drug Concentrations
    parameters:
      $a.code:
        each: {a: [{code: CQ, what: Chloroquine}, {code: CPQ, what: Carboxyprimaquine}]}
        kind: records
        label: $a.what (ng/mL)
        from: PC
        parameter: $a.code
        where: present(AVAL) or contains(AVALC, $settings.concentrations.below_limit)
        value: >-
          $settings.concentrations.below_limit_as
          if missing(AVAL) or AVAL == 0 or coalesce(PCSTRESN < PCLLOQ, false) else AVAL
    variables:
      BLQFL: {kind: formula, label: Below the Limit of Quantification, formula: AVAL == $settings.concentrations.below_limit_as}

  adpk:
    label: Pharmacokinetic Endpoints
    parameters:
      $k.code:
        each:
          k:
            - {code: CQ7, of: CQ, what: Chloroquine on day 7, days: $settings.concentrations.day_7, to: 7}
            - {code: CQREC, of: CQ, what: Chloroquine at recurrence, days: [RECDAY, RECDAY], to: RECDAY}
            - {code: CPQ7, of: CPQ, what: Carboxyprimaquine on day 7, days: $settings.concentrations.day_7, to: 7}
            - {code: CPQ14, of: CPQ, what: Carboxyprimaquine on day 14, days: $settings.concentrations.day_14, to: 14}
        kind: value
        label: $k.what (ng/mL)
        from: adpc
        parameter: $k.of
        days: $k.days
        take: nearest
        to: $k.to
        keep: [BLQFL]
