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
      SEVEREM: {label: Study of Severe Malaria, levels: &flag [N, Y]}
      ACTIVEFU: {label: Active Follow-up, levels: *flag}
      MULTIEP: {label: Followed through Recurrences, levels: *flag}
      MONTHHB: {label: Haemoglobin Due at Least Monthly, levels: *flag}
      DIFFREG: {label: Other Hypnozoite Regimen at Recurrence, levels: *flag}
      TRTASYMP: {label: Asymptomatic Recurrences Treated, levels: *flag}
      FOOD: {label: Primaquine Given with Food, levels: *flag}
  published: {label: Studies sought but not obtained}

datasets:
  adsl:
    variables:
      SPECBL: {kind: value, label: Species on Day 0, from: admb, days: [0, 0], value: SPECIES}
      PARAD0: {kind: value, label: Parasites on Day 0 (per uL), from: admb, days: [0, 0]}
      HBD0: {kind: value, label: Haemoglobin on Day 0 (g/dL), from: adlb, parameter: HGB, days: [0, 0]}
      LASTHB: &reading
        kind: value
        label: Day of Last Haemoglobin
        from: adlb
        parameter: HGB
        where: present(AVAL)
        take: last
        value: ADAY
      PREGRP: &pregnant
        kind: value
        label: Pregnant or Lactating, in RP
        from: RP
        where: >-
          PARAMCD in $settings.eligibility.pregnancy_tests
          and AVALC in ['POSITIVE', $terms.results.POSITIVE]
          and coalesce(ADAY, 0) <= $settings.eligibility.enrolled_by_day
        take: count
        otherwise: 0
      PREGLB: {<<: *pregnant, label: "Pregnant, in LB", from: LB}
      PREGHIST:
        <<: *pregnant
        label: Pregnant or Lactating, as an Event
        from: events
        where: >-
          TERM in $settings.eligibility.pregnancy_terms and OCCUR == 1 and KIND != 'HISTORY'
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
      VOMITED:
        kind: formula
        label: A Dose Was Vomited
        note: Some studies flag only the doses that were vomited, so there a blank is no.
        formula: coalesce(DOSEVOM == 'Y', 0) if STUDYVOM > 0 else null
      MAL$d:
        each: {d: [SA, MH]}
        kind: value
        label: Malaria in the Last 28 Days, in $d
        from: $d
        where: >-
          contains(coalesce(${d}TERM, ${d}DECOD), 'MALARIA') and coalesce(ADAY, 0) <= 0
          and (${d}EVLINT in ['-P28D', '-P4W'] or contains(${d}TERM, '28 DAYS'))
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
        note: Time to first anaemia stops here, at the first month that the table leaves missing.
        from: admonth
        where: >-
          missing(HBFILL) and
          coalesce(NEXTDAY - LASTDAY > 2 * $settings.months.days + $settings.months.window, true)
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
      HBMIN: &lowest
        kind: value
        label: Lowest Haemoglobin in the Month (g/dL)
        from: adlb
        parameter: HGB
        days: [anchor.ASTDAY, anchor.AENDAY]
        take: lowest
      HBBEFORE:
        <<: *lowest
        label: Lowest in the Month Before (g/dL)
        days: ["max(anchor.ASTDAY - $settings.months.days, 1)", anchor.ASTDAY - 1]
      LASTDAY: {<<: *reading, label: Day of the Latest Haemoglobin, days: [null, anchor.AENDAY]}
      NEXTDAY: {<<: *reading, label: Day of the Next Haemoglobin, days: [anchor.AENDAY + 1, null], take: first}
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
      $a.code:
        each: &anaemia {a: $settings.anaemia}
        kind: formula
        label: $a.title
        formula: HBMIN < $a.below
      ${a.code}F:
        each: *anaemia
        kind: formula
        label: $a.title, Filled In
        formula: HBFILL < $a.below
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
      $a.code$rule.suffix$day:
        each:
          a: $settings.anaemia
          day: $settings.outcome_days
          rule:
            - {suffix: "", stop: STOPDAY, gap: Two months, name: ""}
            - {suffix: X, stop: STOPDAY1, gap: A month, name: ", nothing filled in"}
        kind: time-to-event
        label: First $a.name by day $day$rule.name
        horizon: $day
        events:
          - from: adlb
            parameter: HGB
            where: HBENTRY >= $a.below and AVAL < $a.below
            days: [$settings.entry.day + 1, null]
            description: Haemoglobin under $a.below g/dL
        censors:
          - &at-risk
            from: adlb
            parameter: HGB
            where: HBENTRY >= $a.below and present(AVAL)
            take: last
            description: Last haemoglobin
          - <<: *at-risk
            days: [$rule.stop, $rule.stop]
            description: $rule.gap with no haemoglobin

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
      $a.code:
        each: *anaemia
        kind: formula
        label: $a.title
        formula: HB < $a.below
      ${e.code}SEEN:
        each: &episodes
          e:
            - {code: REC, day: ASTDAY, name: Recurrence}
            - {code: SREC, day: SYMPDAY, name: Symptomatic Recurrence}
        kind: value
        label: ${e.name}s Seen
        from: adep
        day: $e.day
        days: [null, anchor.OUTDAY]
        take: count
      ${e.code}DAY:
        each: *episodes
        kind: value
        label: Day of Last $e.name
        from: adep
        day: $e.day
        days: [null, anchor.OUTDAY]
        take: last
        value: $e.day
      ${e.code}N:
        each: *episodes
        kind: formula
        label: Number of ${e.name}s
        formula: ${e.code}SEEN if LASTSMR >= OUTDAY - $settings.recurrences.smear_within_days else null
      ${e.code}GR:
        each: *episodes
        kind: category
        label: ${e.name}s, Grouped
        of: ${e.code}N
        cuts: $settings.recurrences.number_cuts
        labels: $settings.recurrences.number_labels
      ${e.code}TIME:
        each: *episodes
        kind: category
        label: Days since Last $e.name
        cases: {NONE: "${e.code}N == 0"}
        of: OUTDAY - ${e.code}DAY if present(${e.code}N) else null
        cuts: $settings.recurrences.timing_cuts
        closed: right
        labels: $settings.recurrences.timing_labels
