# The dates, risk periods, cases and populations of `rtss-extension`, which holds their settings.
# Numbers in comments are sections of version 3.1 of the published plan.
format: 1

datasets:
  adsl:
    variables:
      VACCINE:
        kind: category
        label: Study Group
        cases:
          R3R: any(ARMCD in $settings.arms.R3R, ARM in $settings.arms.R3R)
          R3C: any(ARMCD in $settings.arms.R3C, ARM in $settings.arms.R3C)
          C3C: any(ARMCD in $settings.arms.C3C, ARM in $settings.arms.C3C)
      BIRTHDAY:
        kind: value
        label: Day of Birth (from 0)
        from: DM
        value: coalesce(date(BRTHDTC) - date(RFSTDTC), -AAGE * $settings.year_days)
      AGEM0: {kind: formula, label: Age at Dose 1 (months), formula: "(coalesce(TRTSDAY, 0) - BIRTHDAY) / $settings.month_days"}
      AGEJAN14:
        kind: formula
        label: Age on 1 January 2014 (years)
        formula: (date('$settings.years.F.first') - date(RFSTDTC) - BIRTHDAY) / $settings.year_days
      AGECAT:
        kind: category
        label: Age Category
        cases: {6-12 W: AGEM0 < $settings.under_months.infants, 5-17 M: AGEM0 < $settings.under_months.children}

      # Visits, doses and the conclusion of each phase.
      V${visit.name}DT:
        each: &visits
          visit:
            - {name: M20, label: the Month 20 Visit, code: $settings.visits.month_20}
            - {name: 34, label: Visit 34, code: $settings.visits.visit_34}
            - {name: 38, label: Visit 38, code: $settings.visits.visit_38}
            - &year-1 {name: 41, label: Visit 41, code: $settings.visits.visit_41}
            - &year-2 {name: 43, label: Visit 43, code: $settings.visits.visit_43}
            - &year-3 {name: 45, label: Visit 45, code: $settings.visits.visit_45}
        kind: value
        label: Date of $visit.label
        from: SV
        where: $settings.visits.column == '$visit.code' and OCCUR == 1
        value: ADT
      DOSE4DT:
        kind: value
        label: Date of Dose 4
        from: EX
        where: $settings.visits.column == '$settings.visits.dose_4' and OCCUR == 1 and coalesce(EXDOSE, 1) > 0
        value: ADT
      DTHDT: {kind: value, label: Date of Death, from: DS, where: DSDECOD in $settings.disposition.death, value: "coalesce(date(RFSTDTC) + DTHDAY, ADT)", otherwise: date(RFSTDTC) + DTHDAY}
      CON${phase.name}DT:
        each:
          phase:
            - &extension {name: EXT, label: MAL-055 Extension, codes: $settings.phases.extension}
            - &follow-up {name: 76, label: MAL-076, codes: $settings.phases.mal_076}
        kind: value
        label: Consent to $phase.label
        from: DS
        where: $settings.phases.column in $phase.codes and DSDECOD in $settings.disposition.consent
        value: ADT
      END${phase.name}DT:
        each: &phases
          phase:
            - {name: M20, label: Month 20, codes: $settings.phases.month_20}
            - {name: PRI, label: MAL-055 Primary Phase, codes: $settings.phases.primary}
            - *extension
            - *follow-up
        <<: &conclusion
          kind: value
          from: DS
          where: >-
            $settings.phases.column in $phase.codes and DSDECOD not in $settings.disposition.consent
            and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
          take: last
        label: Conclusion of $phase.label
        value: ADT
      END${phase.name}WH: {each: *phases, <<: *conclusion, label: How $phase.label Ended, value: DSDECOD}
      SEEN${upto.name}DT:
        each:
          upto:
            - {name: 20, label: by Month 20, last: TRTSDT + 20 * $settings.month_days}
            - {name: 55, label: in MAL-055, last: "date('$settings.years.F.first') - 1"}
            - {name: 76, label: of All, last: null}
        kind: value
        label: Last Visit $upto.label
        from: SV
        where: OCCUR == 1
        days: [null, $upto.last]
        take: last
        value: ADT

      # Where the risk periods stop. Death, else the last visit, stands in for a conclusion that is
      # not recorded, and the flow diagrams count those children.
      OPEN55FL:
        kind: formula
        label: No Conclusion of MAL-055 Recorded
        formula: >-
          count(V38DT, ENDEXTDT) == 0 and (present(CONEXTDT)
          or (missing(ENDPRIDT) and coalesce(ENDM20WH in $settings.disposition.completed, true)))
      OPEN76FL: {kind: formula, label: No Conclusion of MAL-076 Recorded, formula: "present(CON76DT) and count(END76DT, V45DT) == 0"}
      STOP20DT:
        kind: formula
        label: End of Follow-up to Month 20
        formula: >-
          min(DTHDT, coalesce(min(VM20DT, ENDM20DT), DOSE4DT,
          STOP55DT if STOP55DT <= TRTSDT + 20 * $settings.month_days else null, SEEN20DT, TRTSDT))
      STOP55DT:
        kind: formula
        label: End of Follow-up in MAL-055
        formula: >-
          min(DTHDT, coalesce(min(V38DT, ENDEXTDT), DTHDT if OPEN55FL and not LATEDFL and missing(CON76DT) else null,
          max(ENDM20DT, ENDPRIDT, CONEXTDT, SEEN55DT, DOSE4DT, TRTSDT)))
      STOP76DT:
        kind: formula
        label: End of Follow-up in MAL-076
        formula: min(DTHDT, coalesce(END76DT, V45DT, DTHDT, max(SEEN76DT, CON76DT))) if present(CON76DT) else DTHDT
      DROP76DT:
        kind: formula
        label: Drop-out or Death in MAL-076
        formula: DTHDT if coalesce(END76WH in $settings.disposition.completed, present(V45DT)) else STOP76DT
      LATEDFL:
        kind: formula
        label: Death Reported Retrospectively
        formula: missing(CON76DT) and coalesce(DTHDT >= date('$settings.years.F.first'), false)
      STOPDT:
        kind: formula
        label: End of the Whole Follow-up
        formula: >-
          min(date('$settings.years.H.last'), DROP76DT)
          if present(CON76DT) or (LATEDFL and $settings.late_deaths_in_whole_period) else STOP55DT
      FROM21DT: {kind: formula, label: Start of Follow-up from Month 21, formula: "coalesce(DOSE4DT, STOP20DT + 1)"}

      # 6.1
      LASTDT: {kind: formula, label: Visit 45 or Censoring, formula: "coalesce(V45DT, STOP76DT) if present(CON76DT) else STOP55DT"}
      FU${span.name}:
        each:
          span:
            - {name: ALL, label: From Dose 1, first: TRTSDT, last: LASTDT}
            - {name: 76, label: MAL-076 in All, first: STOP55DT, last: LASTDT}
            - {name: RETRO, label: MAL-076 Retrospective, first: STOP55DT, last: CON76DT}
            - {name: PROSP, label: MAL-076 Prospective, first: CON76DT, last: LASTDT}
        kind: formula
        label: $span.label (months)
        formula: ($span.last - $span.first + 1) / $settings.month_days
      V${visit.name}WHY:
        each: &attendance
          visit:
            - {name: 34, code: $settings.visits.visit_34, ended: "coalesce(ENDPRIWH, ENDM20WH)"}
            - {name: 38, code: $settings.visits.visit_38, ended: "coalesce(ENDEXTWH, 'NOT IN THE EXTENSION' if missing(CONEXTDT) else 'NOT RECORDED')"}
            - {<<: *year-1, ended: END76WH}
            - {<<: *year-2, ended: END76WH}
            - {<<: *year-3, ended: END76WH}
        kind: value
        label: Why Visit $visit.name Was Missed
        from: SV
        where: $settings.visits.column == '$visit.code' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: $visit.ended
      V${visit.name}STAT:
        each: *attendance
        kind: formula
        label: Visit $visit.name
        formula: >-
          'Attended' if present(V${visit.name}DT) else concat('Missed: ',
          V${visit.name}WHY if coalesce(V${visit.name}WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')

  adae:
    variables:
      ONSET: {kind: formula, label: Day of Onset (from 0), formula: "coalesce(ASTDAY, ASTMIN)"}
      MALARFL: {kind: formula, label: Serious Malaria Event, formula: "AESER == 'Y' and AEDECOD in $settings.events.malaria"}
      FATALFL:
        kind: value
        label: Fatal Outcome
        from: AE
        where: anchor.SRCDOM == 'AE' and AESEQ == anchor.AESEQ and AESDTH == 'Y'
        value: "true"
        otherwise: AEOUT in $settings.events.fatal
      PIMDFL:
        kind: value
        label: Potential Immune-Mediated Disease
        from: AE
        where: anchor.SRCDOM == 'AE' and AESEQ == anchor.AESEQ and ($settings.events.pimd_mark)
        value: "true"
        otherwise: AEDECOD in $settings.events.pimd
      ADMITDAY:
        kind: value
        label: Day of Admission for the Event
        from: HO
        where: >-
          coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          and coalesce(AENDAY, ADAY) >= anchor.ONSET - $settings.days_after_admission
        days: [null, "max(anchor.AENDAY, anchor.ONSET + $settings.days_before_admission)"]
        value: ADAY
      RISKPER:
        kind: category
        label: Risk Period
        cases:
          M0-M20: ONSET >= adper.B.ASTDAY and ONSET <= adper.B.AENDAY
          M21-DEC13: ONSET >= adper.C.ASTDAY and ONSET <= adper.C.AENDAY
          JAN14-DEC14: ONSET >= adper.F.ASTDAY and ONSET <= adper.F.AENDAY
          JAN15-DEC15: ONSET >= adper.G.ASTDAY and ONSET <= adper.G.AENDAY
          JAN16-DEC16: ONSET >= adper.H.ASTDAY and ONSET <= adper.H.AENDAY
          M0-DEC16 only: ONSET >= adper.A.ASTDAY and ONSET <= adper.A.AENDAY
          In no period: "true"

  # 6.2.1 and 7.2
  adcase:
    label: Cases of Malaria
    parameters:
      CLINICAL:
        kind: case
        label: Clinical malaria
        anchor:
          label: Brought for treatment
          from: HO
          where: >-
            OCCUR == 1 and coalesce(HOCAT, '') not in $settings.encounters.not_medical
            and any(coalesce(HODECOD, HOTERM) in $settings.encounters.outpatient,
            coalesce(HODECOD, HOTERM) in $settings.encounters.admission)
          until: AENDAY
        apart_days: $settings.clinical.apart_days
        criteria:
          - &parasitaemia
            label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: $settings.clinical.parasite_days
          - any:
              - {label: Measured fever, from: advs, parameter: TEMP, where: FEVERFL}
              - label: History of fever
                from: events
                where: has(SYMPTOMS, 'FEVER') and OCCUR == 1
                until: AENDAY
                within: [-$fever.history_days, 0]
                hours: [$settings.clinical.fever_hours, null]
      SEVERE1:
        kind: case
        label: Severe malaria, definition 1
        anchor: &admission
          label: Admission
          from: HO
          where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          until: AENDAY
        apart_days: &readmission $settings.admissions_apart_days
        criteria:
          - &parasites-at-admission
            <<: *parasitaemia
            within: &around [-$settings.days_before_admission, $settings.days_after_admission]
          - &marker
            any:
              - all:
                  - label: Prostration
                    from: events
                    where: has(SYMPTOMS, 'PROSTRATION') and OCCUR == 1
                    until: AENDAY
                    within: &from-admission [0, $settings.days_after_admission]
                  - any:
                      - where: (ADAY - BIRTHDAY) / $settings.year_days >= $settings.exclusions.csf_under_years
                      - &csf
                        any:
                          - {label: CSF result, from: LB, where: "LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0", within: *from-admission}
                          - {label: CSF result, from: MB, where: "MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0", within: *from-admission}
                          - &waived {where: not $settings.exclusions.apply}
              - all:
                  - {label: Respiratory distress, from: events, where: "has(SYMPTOMS, 'RESPIRATORY DISTRESS') and OCCUR == 1", until: AENDAY, within: *from-admission}
                  - any:
                      - {label: Chest X-ray result, from: $settings.exclusions.xray.from, where: $settings.exclusions.xray.where, within: *from-admission}
                      - *waived
              - all:
                  - &coma {label: Low Blantyre score, from: $settings.blantyre.from, where: PARAMCD in $settings.blantyre.tests and AVAL <= $settings.blantyre.at_most, within: *from-admission}
                  - *csf
              - all:
                  - any:
                      - &seizures
                        label: Seizures
                        from: events
                        where: has(SYMPTOMS, 'CONVULSIONS') and OCCUR == 1 and KIND != 'ADVERSE EVENT'
                        at_least: $settings.markers.seizures
                        within: [-1, $settings.days_after_admission]
                        hours: [$settings.markers.seizure_hours, null]
                      - {<<: *seizures, where: "has(SYMPTOMS, 'REPEATED SEIZURES') and OCCUR == 1", at_least: 1}
                  - *csf
              - {label: Hypoglycaemia, from: adlb, parameter: GLUC, where: AVAL < $settings.markers.glucose_below, within: *from-admission}
              - {label: Acidosis, from: adlb, parameter: BASEEXCS, where: AVAL <= $settings.markers.base_excess_at_most, within: *from-admission}
              - {label: High lactate, from: adlb, parameter: LACTICAC, where: AVAL >= $settings.markers.lactate_from, within: *from-admission}
              - {label: Severe anaemia, from: adlb, parameter: HGB, where: AVAL < $settings.markers.haemoglobin_below, within: *from-admission}
      SEVERE2:
        kind: case
        label: Severe malaria, definition 2
        anchor:
          - *admission
          - &report-alone
            label: Report without an admission
            from: adae
            where: MALARFL and missing(ADMITDAY) and $settings.reports_without_admission
            until: AENDAY
        apart_days: *readmission
        criteria:
          - *parasites-at-admission
          - any: [*marker, {label: Serious malaria event, from: adae, where: MALARFL, within: *around}]
      HOSP1:
        kind: case
        label: Malaria hospitalisation, definition 1
        anchor: *admission
        apart_days: *readmission
        criteria: [*parasites-at-admission, {where: "coalesce(HOCAT, '') not in $settings.encounters.not_medical"}]
      HOSP2:
        kind: case
        label: Malaria hospitalisation, definition 2
        anchor:
          <<: *admission
          label: Admission judged due to malaria
          where: >-
            coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
            and ($settings.encounters.judged_malaria)
        apart_days: *readmission
      FATAL1:
        kind: case
        label: Fatal malaria, definition 1
        anchor: &fatal {label: Fatal malaria event, from: adae, where: MALARFL and FATALFL, day: ONSET, until: "max(AENDAY, DTHDAY)"}
        criteria:
          - <<: *parasitaemia
            within:
              - min(0, anchor.ADMITDAY - anchor.ONSET) - $settings.days_before_admission
              - max($settings.days_after_admission, anchor.AENDAY - anchor.ONSET)
          - none:
              - label: Planned or trauma admission
                from: HO
                where: >-
                  coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
                  and HOCAT in $settings.encounters.not_medical
                until: AENDAY
                within: [0, "max(0, anchor.AENDAY - anchor.ONSET)"]
      FATAL2: {kind: case, label: "Fatal malaria, definition 2", anchor: *fatal}
      CEREBRAL:
        kind: case
        label: Cerebral malaria
        anchor: [*admission, *report-alone]
        apart_days: *readmission
        criteria:
          - *parasites-at-admission
          - any:
              - &cerebral-coma {all: [*coma, {any: [{where: not $settings.exclusions.for_cerebral}, *csf]}]}
              - {label: Cerebral malaria event, from: adae, where: "AESER == 'Y' and AEDECOD in $settings.events.cerebral", within: *around}
      CEREBRLS:
        kind: case
        label: Cerebral malaria, sensitivity definition
        anchor: *admission
        apart_days: *readmission
        criteria: [*parasites-at-admission, *cerebral-coma]
      MALSAE: {kind: case, label: Serious malaria event, anchor: {label: Serious malaria event, from: adae, where: MALARFL, day: ONSET}}

  # 5.4
  adper:
    label: Risk Periods
    parameters:
      A: &whole
        <<: &period
          kind: period
          where: ITTFL
          gaps: [&before-extension {after: V34DT, before: CONEXTDT}]
          counts:
            CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
            SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
            SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
            HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
            HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
            FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
            FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
            CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
            CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
            MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
        label: A [M0-DEC16]
        start: TRTSDT
        stop: STOPDT
      B: {<<: *period, label: "B [M0-M20]", start: TRTSDT, stop: STOP20DT}
      C: {<<: *period, label: "C [M21-DEC13]", start: FROM21DT, stop: STOP55DT}
      D: {<<: *period, label: "D [M21-DEC16]", start: FROM21DT, stop: STOPDT}
      E: &three-years
        <<: *period
        label: E [JAN14-DEC16]
        where: ITT76FL
        start: date('$settings.years.F.first')
        stop: STOP76DT
      F: {<<: *three-years, label: "F [JAN14-DEC14]", stop: "min(date('$settings.years.F.last'), DROP76DT)"}
      G:
        <<: *period
        label: G [JAN15-DEC15]
        where: CONSFL
        start: date('$settings.years.G.first')
        stop: min(date('$settings.years.G.last'), DROP76DT)
      H: {<<: *period, label: "H [JAN16-DEC16]", where: CONSFL, start: "date('$settings.years.H.first')", stop: STOP76DT}
      A6: {<<: *whole, label: "A [M0-DEC16], six-monthly", every_days: $settings.breakdown.days}
      E6:
        <<: *three-years
        label: E [JAN14-DEC16], six-monthly
        stop: min(date('$settings.years.H.last'), STOP76DT)
        every_months: $settings.breakdown.months
      # 7.3
      AS:
        <<: *whole
        label: A [M0-DEC16], prospective
        stop: STOPDT if CONSFL else STOP55DT
        gaps: &both-gaps [*before-extension, {after: STOP55DT, before: CON76DT}]
      ES: {<<: *three-years, label: "E [JAN14-DEC16], prospective", where: CONSFL, gaps: *both-gaps}
      ER: {<<: *three-years, label: "E [JAN14-DEC16], retrospective", start: "max(date('$settings.years.F.first'), STOP55DT + 1)", stop: "min(STOP76DT, CON76DT - 1)"}

  # 6.2.1.6 and 6.2.1.7
  adprev:
    label: Results at the Annual Visits
    parameters:
      PARA$visit.name:
        each: &annual {visit: [*year-1, *year-2, *year-3]}
        kind: value
        label: Parasitaemia at visit $visit.name
        from: MB
        where: >-
          SPECIES in $settings.parasites.species and STAGE != 'SEXUAL' and METHOD in $settings.parasites.for_prevalence
          and coalesce($settings.visits.column == '$visit.code', ADT == V${visit.name}DT)
        value: POSITIVE
        take: highest
      DENS$visit.name:
        each: *annual
        kind: value
        label: Parasites per µL at visit $visit.name, if any
        from: MB
        where: >-
          SPECIES in $settings.parasites.species and STAGE != 'SEXUAL' and METHOD in $settings.parasites.for_prevalence
          and coalesce($settings.visits.column == '$visit.code', ADT == V${visit.name}DT) and AVAL > 0
      HB$visit.name:
        each: *annual
        kind: value
        label: Haemoglobin at visit $visit.name (g/dL)
        from: LB
        parameter: HGB
        where: coalesce($settings.visits.column == '$visit.code', ADT == V${visit.name}DT)
        take: lowest
      $grade.code$visit.name:
        each:
          <<: *annual
          grade:
            - {code: MODAN, label: Moderate, below: $settings.anaemia_below.moderate}
            - {code: SEVAN, label: Severe, below: $settings.anaemia_below.severe}
        kind: formula
        label: $grade.label anaemia at visit $visit.name
        formula: HB$visit.name < $grade.below

  # 7.1.2
  adis:
    label: Anti-CS Antibodies
    parameters:
      SEROPOS:
        <<: &sample {kind: formula, per: IS.ANTICS, carry: [VISITNUM, VISIT, ADAY, SRCDOM, SRCSEQ]}
        label: Anti-CS seropositive
        formula: >-
          AVAL >= $settings.serology.cut_off if present(AVAL)
          else false if contains(AVALC, $settings.serology.below) else true if contains(AVALC, '>') else null
      ANTICS:
        <<: *sample
        label: Anti-CS concentration (EU/mL)
        formula: >-
          $settings.serology.cut_off / 2
          if any(AVAL < $settings.serology.cut_off, contains(AVALC, $settings.serology.below)) else AVAL

populations:
  ITTFL:
    label: Modified intention to treat
    criteria:
      - {where: $settings.centres, reason: Not at a centre of MAL-076}
      - {where: present(VACCINE), reason: "Not assigned to R3R, R3C or C3C"}
      - {where: DOSEDFL, reason: Given no dose of study vaccine}
  APPRFL:
    label: Approached for MAL-076
    within: ITTFL
    criteria:
      - {where: "present(CON76DT) or not DTHDT < date('$settings.years.F.first')", reason: Died before 2014, unknown: keep}
      - {where: "present(CON76DT) or END76WH not in $settings.disposition.not_approached or LATEDFL", reason: Not approached}
  ELIGFL:
    label: Eligible for MAL-076
    within: APPRFL
    criteria:
      - {where: not LATEDFL, reason: Death reported retrospectively}
      - {where: "present(CON76DT) or END76WH not in $settings.disposition.not_eligible", reason: Not eligible}
  CONSFL:
    label: Consented to MAL-076
    within: ELIGFL
    criteria:
      - {where: present(CON76DT), reason: Did not consent}
  ITT76FL:
    label: In MAL-076, or found to have died
    within: ITTFL
    criteria:
      - {where: present(CON76DT) or LATEDFL, reason: Did not consent to MAL-076}
  PER${period}FL:
    each: {period: [A, B, C, D, E, F, G, H]}
    label: At risk in period $period
    within: ITTFL
    criteria:
      - {where: present(adper.$period), reason: No time at risk in the period}
