# What `vivax-haematology` derives beyond `vivax`. Its settings are in the plan itself.
format: 1

tables:
  studies:
    label: Studies
    keys: [STUDYID]
    columns:
      DESIGN: {label: Study Design}
      PURPOSE: {label: Purpose of the Study}
      YEAR: {label: Year of the Study, type: number}
      FUDAYS: {label: Planned Follow-up (days), type: number}
      SEVEREM: {label: Study of Severe Malaria, levels: [N, Y]}
      ACTIVEFU: {label: Active Follow-up, levels: [N, Y]}
      MULTIEP: {label: Followed through Recurrences, levels: [N, Y]}
      MONTHHB: {label: Haemoglobin Due at Least Monthly, levels: [N, Y]}
      DIFFREG: {label: Other Hypnozoite Regimen at Recurrence, levels: [N, Y]}
      TRTASYMP: {label: Asymptomatic Recurrences Treated, levels: [N, Y]}
      FOOD: {label: Primaquine Given with Food, levels: [N, Y]}
  published: {label: Studies sought but not obtained}

datasets:
  adsl:
    variables:
      SPECBL: {kind: value, label: Species on Day 0, from: admb, days: [0, 0], value: SPECIES}
      PARAD0: {kind: value, label: Parasites on Day 0 (per uL), from: admb, days: [0, 0]}
      HBD0: {kind: value, label: Haemoglobin on Day 0 (g/dL), from: adlb, parameter: HGB, days: [0, 0]}
      LASTHB:
        kind: value
        label: Day of Last Haemoglobin
        from: adlb
        parameter: HGB
        where: present(AVAL)
        take: last
        value: ADAY
      PREGRP:
        kind: value
        label: Pregnant or Lactating, in RP
        from: RP
        where: >-
          PARAMCD in $settings.eligibility.pregnancy_tests and AVALC in ['POSITIVE', $terms.results.POSITIVE]
          and coalesce(ADAY, 0) <= $settings.eligibility.enrolled_by_day
        take: count
        otherwise: 0
      PREGLB:
        kind: value
        label: Pregnant, in LB
        from: LB
        where: >-
          PARAMCD in $settings.eligibility.pregnancy_tests and AVALC in ['POSITIVE', $terms.results.POSITIVE]
          and coalesce(ADAY, 0) <= $settings.eligibility.enrolled_by_day
        take: count
        otherwise: 0
      PREGHIST:
        kind: value
        label: Pregnant or Lactating, as an Event
        note: Medical history counts only if it is marked as ongoing, or ends from day 0 on.
        from: events
        where: >-
          TERM in $settings.eligibility.pregnancy_terms and OCCUR == 1
          and (KIND != 'HISTORY' or present(SEENDAY) or present(AENDAY))
        take: count
        otherwise: 0
        days: [0, $settings.eligibility.enrolled_by_day]
      BARRED:
        kind: value
        label: Days with an Excluded Drug
        from: adex
        where: DRUG in $settings.eligibility.excluded_drugs
        days: [0, $settings.eligibility.enrolled_by_day]
        take: days
      PQARMDAY:
        kind: group
        label: Usual Days of Primaquine in the Arm
        value: PQDAYS
        where: PQDAYS > 0
        take: median
        by: [TRT01P]
      PQUSE:
        kind: category
        label: Primaquine
        cases: {NONE: PQDAYS == 0, GIVEN: PQDAYS > 0}
      PQFOOD:
        kind: value
        label: Primaquine Always with Food
        from: adex
        where: COURSEFL
        take: lowest
        value: FOODFL
      DOSEVOM:
        kind: value
        label: Vomiting of a Dose, as Recorded
        from: adex
        days: [0, "max($schizontocide.last_day, PQSTART + PQDUR - 1)"]
        take: highest
        value: VOMFL
      STUDYVOM: {kind: group, label: Patients with Vomiting Recorded, value: DOSEVOM, take: count}
      VOMONLY:
        kind: group
        label: Study Flags Only Vomited Doses
        where: DOSEVOM != 'U'
        value: DOSEVOM == 'Y'
        take: lowest
      VOMITED:
        kind: formula
        label: A Dose Was Vomited
        note: Some studies flag only the doses that were vomited, so there a blank is no.
        formula: >-
          DOSEVOM == 'Y' if coalesce(DOSEVOM != 'U', false)
          else 0 if VOMONLY and missing(DOSEVOM) and present(PQDAYS) else null
      MALSA:
        kind: value
        label: Malaria in the Last 28 Days, in SA
        from: SA
        where: >-
          contains(coalesce(SATERM, SADECOD), 'MALARIA') and coalesce(ADAY, 0) <= 0
          and (SAEVLINT in ['-P28D', '-P4W'] or contains(SATERM, '28 DAYS'))
        take: highest
        value: OCCUR
      MALMH:
        kind: value
        label: Malaria in the Last 28 Days, in MH
        from: MH
        where: >-
          contains(coalesce(MHTERM, MHDECOD), 'MALARIA') and coalesce(ADAY, 0) <= 0
          and (MHEVLINT in ['-P28D', '-P4W'] or contains(MHTERM, '28 DAYS'))
        take: highest
        value: OCCUR
      FIRSTREC: {kind: value, label: Day of First Recurrence, from: adep, value: ASTDAY}
      HBMONTHS:
        kind: value
        label: Share of Months with a Haemoglobin
        from: admonth
        where: AENDAY <= max(LASTSMR, LASTHB)
        take: mean
        value: present(HBMIN)
      STUDYHB: {kind: group, label: Study's Share of Months Measured, value: HBMONTHS, take: mean}
      GAPDAY:
        kind: value
        label: End of First Long Gap (day)
        note: The Poisson model uses no month after this day.
        from: admonth
        where: MISSED > $settings.months.most_missed
        value: AENDAY
      STOPDAY:
        kind: value
        label: Last Haemoglobin before a Gap (day)
        note: Time to first anaemia stops here, before a gap of more than two months and their window.
        from: admonth
        where: NEXTDAY - LASTDAY > 2 * $settings.months.days + $settings.months.window
        value: LASTDAY
      STOPDAY1:
        kind: value
        label: Last Haemoglobin before Any Gap (day)
        note: With no assumption about missing months, time to first anaemia stops here.
        from: admonth
        where: >-
          missing(HBMIN) and
          coalesce(NEXTDAY - LASTDAY > $settings.months.days + $settings.months.window, true)
        value: LASTDAY

  adhem:
    parameters:
      HBENTRY:
        kind: value
        label: Haemoglobin on day $settings.entry.day (g/dL)
        from: adlb
        parameter: HGB
        days: [$settings.entry.day - $settings.entry.within, $settings.entry.day + $settings.entry.within]
        take: nearest
        to: $settings.entry.day
        keep: [DTYPE]

  admonth:
    label: Anaemia by Month
    parameters:
      MONTH:
        kind: period
        label: Month of follow-up
        start: 1
        stop: $settings.months.last_day
        every_days: $settings.months.days
    variables:
      HBMIN:
        kind: value
        label: Lowest Haemoglobin in the Month (g/dL)
        from: adlb
        parameter: HGB
        days: [anchor.ASTDAY, anchor.AENDAY]
        take: lowest
      HBBEFORE:
        kind: value
        label: Lowest in the Month Before (g/dL)
        from: adlb
        parameter: HGB
        days: ["max(anchor.ASTDAY - $settings.months.days, 1)", anchor.ASTDAY - 1]
        take: lowest
      LASTDAY:
        kind: value
        label: Day of the Latest Haemoglobin
        from: adlb
        parameter: HGB
        where: present(AVAL)
        take: last
        value: ADAY
        days: [null, anchor.AENDAY]
      NEXTDAY:
        kind: value
        label: Day of the Next Haemoglobin
        from: adlb
        parameter: HGB
        where: present(AVAL)
        take: first
        value: ADAY
        days: [anchor.AENDAY + 1, null]
      MISSED:
        kind: formula
        label: Months in a Row with No Haemoglobin
        formula: floor((AENDAY - max(LASTDAY, 0)) / $settings.months.days)
      HBFILL:
        kind: formula
        label: Haemoglobin, Single Months Filled In
        note: Every row of the published table gives a single missing month the state of the month before.
        formula: coalesce(HBMIN, HBBEFORE if NEXTDAY <= AENDAY + $settings.months.days else null)
      GRADE:
        kind: category
        label: Grade of Anaemia
        of: HBMIN
        cuts: $settings.anaemia_cuts
        labels: [SEVERE, MODERATE, MILD, NONE]
        order: [NONE, MILD, MODERATE, SEVERE]
      ANAE: {kind: formula, label: Any Anaemia, formula: HBMIN < $settings.anaemia_below.any}
      MSEV:
        kind: formula
        label: Moderate or Severe Anaemia
        formula: HBMIN < $settings.anaemia_below.moderate
      ANAEF: {kind: formula, label: "Any Anaemia, Filled In", formula: HBFILL < $settings.anaemia_below.any}
      MSEVF:
        kind: formula
        label: Moderate or Severe Anaemia, Filled In
        formula: HBFILL < $settings.anaemia_below.moderate
      MEASFL:
        kind: formula
        label: Measured within Follow-up
        formula: present(HBMIN) and coalesce(ASTDAY <= FUDAYS, true)
      USEDFL:
        kind: formula
        label: Used for the Rate of Anaemia
        formula: MEASFL and coalesce(ASTDAY < GAPDAY, true)

  adtte:
    parameters:
      ANAE$day:
        each: {day: $settings.outcome_days}
        kind: time-to-event
        label: First anaemia by day $day
        horizon: $day
        events:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and AVAL < $settings.anaemia_below.any
            days: [$settings.entry.day + 1, null]
            description: Haemoglobin under $settings.anaemia_below.any g/dL
        censors:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and present(AVAL)
            take: last
            description: Last haemoglobin
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and present(AVAL)
            take: last
            description: Two months with no haemoglobin
            days: [STOPDAY, STOPDAY]
      ANAEX$day:
        each: {day: $settings.outcome_days}
        kind: time-to-event
        label: First anaemia by day $day, nothing filled in
        horizon: $day
        events:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and AVAL < $settings.anaemia_below.any
            days: [$settings.entry.day + 1, null]
            description: Haemoglobin under $settings.anaemia_below.any g/dL
        censors:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and present(AVAL)
            take: last
            description: Last haemoglobin
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.any and present(AVAL)
            take: last
            description: A month with no haemoglobin
            days: [STOPDAY1, STOPDAY1]
      MSEV$day:
        each: {day: $settings.outcome_days}
        kind: time-to-event
        label: First moderate or severe anaemia by day $day
        horizon: $day
        events:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and AVAL < $settings.anaemia_below.moderate
            days: [$settings.entry.day + 1, null]
            description: Haemoglobin under $settings.anaemia_below.moderate g/dL
        censors:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and present(AVAL)
            take: last
            description: Last haemoglobin
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and present(AVAL)
            take: last
            description: Two months with no haemoglobin
            days: [STOPDAY, STOPDAY]
      MSEVX$day:
        each: {day: $settings.outcome_days}
        kind: time-to-event
        label: First moderate or severe anaemia by day $day, nothing filled in
        horizon: $day
        events:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and AVAL < $settings.anaemia_below.moderate
            days: [$settings.entry.day + 1, null]
            description: Haemoglobin under $settings.anaemia_below.moderate g/dL
        censors:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and present(AVAL)
            take: last
            description: Last haemoglobin
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $settings.anaemia_below.moderate and present(AVAL)
            take: last
            description: A month with no haemoglobin
            days: [STOPDAY1, STOPDAY1]

  adout:
    label: Haemoglobin and Earlier Recurrences
    parameters:
      DAY$day: {each: {day: $settings.outcome_days}, kind: formula, label: Day $day, formula: $day}
    variables:
      OUTDAY: {kind: formula, label: Outcome Day, formula: AVAL}
      HB:
        kind: value
        label: Haemoglobin (g/dL)
        from: adhem
        where: PARAMCD == concat('HBD', anchor.OUTDAY)
      HBCHG: {kind: formula, label: Change from Day 0 (g/dL), formula: HB - HBBL}
      ANAE: {kind: formula, label: Any Anaemia, formula: HB < $settings.anaemia_below.any}
      MSEV: {kind: formula, label: Moderate or Severe Anaemia, formula: HB < $settings.anaemia_below.moderate}
      RECSEEN:
        kind: value
        label: Recurrences Seen
        from: adep
        day: ASTDAY
        days: [null, anchor.OUTDAY]
        take: count
      SRECSEEN:
        kind: value
        label: Symptomatic Recurrences Seen
        from: adep
        day: SYMPDAY
        days: [null, anchor.OUTDAY]
        take: count
      RECDAY:
        kind: value
        label: Day of Last Recurrence
        from: adep
        day: ASTDAY
        days: [null, anchor.OUTDAY]
        take: last
        value: ASTDAY
      SRECDAY:
        kind: value
        label: Day of Last Symptomatic Recurrence
        from: adep
        day: SYMPDAY
        days: [null, anchor.OUTDAY]
        take: last
        value: SYMPDAY
      RECN:
        kind: formula
        label: Number of Recurrences
        formula: RECSEEN if LASTSMR >= OUTDAY - $settings.recurrences.smear_within_days else null
      SRECN:
        kind: formula
        label: Number of Symptomatic Recurrences
        formula: SRECSEEN if LASTSMR >= OUTDAY - $settings.recurrences.smear_within_days else null
      RECGR:
        kind: category
        label: Recurrences, Grouped
        of: RECN
        cuts: $settings.recurrences.number_cuts
        labels: $settings.recurrences.number_labels
      SRECGR:
        kind: category
        label: Symptomatic Recurrences, Grouped
        of: SRECN
        cuts: $settings.recurrences.number_cuts
        labels: $settings.recurrences.number_labels
      RECTIME:
        kind: category
        label: Days since Last Recurrence
        cases: {NONE: RECN == 0}
        of: OUTDAY - RECDAY if present(RECN) else null
        cuts: $settings.recurrences.timing_cuts
        closed: right
        labels: $settings.recurrences.timing_labels
      SRECTIME:
        kind: category
        label: Days since Last Symptomatic Recurrence
        cases: {NONE: SRECN == 0}
        of: OUTDAY - SRECDAY if present(SRECN) else null
        cuts: $settings.recurrences.timing_cuts
        closed: right
        labels: $settings.recurrences.timing_labels
