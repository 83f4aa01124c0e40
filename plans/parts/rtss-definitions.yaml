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
      AGEM0:
        kind: formula
        label: Age at Dose 1 (months)
        formula: (coalesce(TRTSDAY, 0) - BIRTHDAY) / $settings.month_days
      AGEJAN14:
        kind: formula
        label: Age on $settings.years.F.first (years)
        formula: (date('$settings.years.F.first') - date(RFSTDTC) - BIRTHDAY) / $settings.year_days
      AGECAT:
        kind: category
        label: Age Category
        cases: {6-12 W: AGEM0 < $settings.under_months.infants, 5-17 M: AGEM0 < $settings.under_months.children}
      NUMSAE:
        kind: value
        label: Number of Serious Adverse Events
        note: An event whose seriousness was not recorded is reported, and is not counted.
        from: adae
        where: AESER == 'Y' if not UNSUREFL else null
        unknown: doubt
        take: count
        otherwise: 0

      # Visits, doses and the conclusion of each phase.
      VM20DT:
        kind: value
        label: Date of the Month 20 Visit
        from: SV
        where: $settings.visits.column == '$settings.visits.month_20' and OCCUR == 1
        value: ADT
      V34DT:
        kind: value
        label: Date of Visit 34
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_34' and OCCUR == 1
        value: ADT
      V38DT:
        kind: value
        label: Date of Visit 38
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_38' and OCCUR == 1
        value: ADT
      V41DT:
        kind: value
        label: Date of Visit 41
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_41' and OCCUR == 1
        value: ADT
      V43DT:
        kind: value
        label: Date of Visit 43
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_43' and OCCUR == 1
        value: ADT
      V45DT:
        kind: value
        label: Date of Visit 45
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_45' and OCCUR == 1
        value: ADT
      DOSE4DT:
        kind: value
        label: Date of Dose 4
        from: EX
        where: $settings.visits.column == '$settings.visits.dose_4' and OCCUR == 1 and coalesce(EXDOSE, 1) > 0
        value: ADT
      DTHDT:
        kind: value
        label: Date of Death
        from: DS
        where: DSDECOD in $settings.disposition.death
        value: coalesce(date(RFSTDTC) + DTHDAY, ADT)
        otherwise: date(RFSTDTC) + DTHDAY
      CONEXTDT:
        kind: value
        label: Consent to MAL-055 Extension
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.extension and DSDECOD in $settings.disposition.consent
        value: ADT
      CON76DT:
        kind: value
        label: Consent to MAL-076
        from: DS
        where: $settings.phases.column in $settings.phases.mal_076 and DSDECOD in $settings.disposition.consent
        value: ADT
      ENDM20DT:
        kind: value
        label: Conclusion of Month 20
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.month_20 and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: ADT
      ENDPRIDT:
        kind: value
        label: Conclusion of MAL-055 Primary Phase
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.primary and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: ADT
      ENDEXTDT:
        kind: value
        label: Conclusion of MAL-055 Extension
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.extension and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: ADT
      END76DT:
        kind: value
        label: Conclusion of MAL-076
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.mal_076 and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: ADT
      ENDM20WH:
        kind: value
        label: How Month 20 Ended
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.month_20 and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: DSDECOD
      ENDPRIWH:
        kind: value
        label: How MAL-055 Primary Phase Ended
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.primary and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: DSDECOD
      ENDEXTWH:
        kind: value
        label: How MAL-055 Extension Ended
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.extension and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: DSDECOD
      END76WH:
        kind: value
        label: How MAL-076 Ended
        from: DS
        where: >-
          $settings.phases.column in $settings.phases.mal_076 and DSDECOD not in $settings.disposition.consent
          and coalesce(DSCAT, '') not in $settings.disposition.not_conclusions
        take: last
        value: DSDECOD
      SEEN20DT:
        kind: value
        label: Last Visit by Month 20
        from: SV
        where: OCCUR == 1
        days: [null, TRTSDT + 20 * $settings.month_days]
        take: last
        value: ADT
      SEEN55DT:
        kind: value
        label: Last Visit in MAL-055
        from: SV
        where: OCCUR == 1
        days: [null, date('$settings.years.F.first') - 1]
        take: last
        value: ADT
      SEEN76DT:
        kind: value
        label: Last Visit of All
        from: SV
        where: OCCUR == 1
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
      OPEN76FL:
        kind: formula
        label: No Conclusion of MAL-076 Recorded
        formula: present(CON76DT) and count(END76DT, V45DT) == 0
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
      LASTDT:
        kind: formula
        label: Visit 45 or Censoring
        formula: coalesce(V45DT, STOP76DT) if present(CON76DT) else STOP55DT
      FUALL: {kind: formula, label: From Dose 1 (months), formula: (LASTDT - TRTSDT + 1) / $settings.month_days}
      FU76:
        kind: formula
        label: MAL-076 in All (months)
        formula: (LASTDT - STOP55DT + 1) / $settings.month_days
      FURETRO:
        kind: formula
        label: MAL-076 Retrospective (months)
        formula: (CON76DT - STOP55DT + 1) / $settings.month_days
      FUPROSP:
        kind: formula
        label: MAL-076 Prospective (months)
        formula: (LASTDT - CON76DT + 1) / $settings.month_days
      V34WHY:
        kind: value
        label: Why Visit 34 Was Missed
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_34' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: coalesce(ENDPRIWH, ENDM20WH)
      V38WHY:
        kind: value
        label: Why Visit 38 Was Missed
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_38' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: coalesce(ENDEXTWH, 'NOT IN THE EXTENSION' if missing(CONEXTDT) else 'NOT RECORDED')
      V41WHY:
        kind: value
        label: Why Visit 41 Was Missed
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_41' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: END76WH
      V43WHY:
        kind: value
        label: Why Visit 43 Was Missed
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_43' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: END76WH
      V45WHY:
        kind: value
        label: Why Visit 45 Was Missed
        from: SV
        where: $settings.visits.column == '$settings.visits.visit_45' and OCCUR == 0
        value: coalesce(SVREASOC, 'NOT RECORDED')
        otherwise: END76WH
      V34STAT:
        kind: formula
        label: Visit 34
        formula: >-
          'Attended' if present(V34DT) else concat('Missed: ', V34WHY
          if coalesce(V34WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')
      V38STAT:
        kind: formula
        label: Visit 38
        formula: >-
          'Attended' if present(V38DT) else concat('Missed: ', V38WHY
          if coalesce(V38WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')
      V41STAT:
        kind: formula
        label: Visit 41
        formula: >-
          'Attended' if present(V41DT) else concat('Missed: ', V41WHY
          if coalesce(V41WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')
      V43STAT:
        kind: formula
        label: Visit 43
        formula: >-
          'Attended' if present(V43DT) else concat('Missed: ', V43WHY
          if coalesce(V43WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')
      V45STAT:
        kind: formula
        label: Visit 45
        formula: >-
          'Attended' if present(V45DT) else concat('Missed: ', V45WHY
          if coalesce(V45WHY not in $settings.disposition.completed, false) else 'NOT RECORDED')

  adae:
    variables:
      ONSET: {kind: formula, label: Day of Onset (from 0), formula: "coalesce(ASTDAY, ASTMIN)"}
      UNSUREFL:
        kind: formula
        label: Seriousness Not Recorded
        formula: not coalesce(AESER in ['Y', 'N'], false)
      MALARFL:
        kind: formula
        label: Serious Malaria Event
        formula: AESER == 'Y' and AEDECOD in $settings.events.malaria
      FATALFL: {kind: formula, label: Fatal Outcome, formula: "any(AESDTH == 'Y', AEOUT in $settings.events.fatal)"}
      PIMDMARK:
        kind: value
        label: Marked as Immune-Mediated in AE
        from: AE
        where: anchor.SRCDOM == 'AE' and AESEQ == anchor.AESEQ
        value: $settings.events.pimd_mark
      PIMDFL:
        kind: formula
        label: Potential Immune-Mediated Disease
        formula: any(PIMDMARK, AEDECOD in $settings.events.pimd)
      ADMITDAY:
        kind: value
        label: Day of Admission for the Event
        note: >-
          The first stay that overlaps the event, or lies within $settings.days_after_admission days of its
          onset.
        from: HO
        where: >-
          coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          and coalesce(AENDAY, ADAY) >= anchor.ONSET - $settings.days_after_admission
        days: [null, "max(anchor.AENDAY, anchor.ONSET + $settings.days_after_admission)"]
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
          In no period: present(ONSET)
          Onset unknown: "true"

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
            and any(coalesce(HODECOD, HOTERM) in $settings.encounters.outpatient, coalesce(HODECOD, HOTERM) in $settings.encounters.admission)
          until: AENDAY
        apart_days: $settings.clinical.apart_days
        criteria:
          - label: Parasitaemia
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
        anchor:
          label: Admission
          from: HO
          where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: [-$settings.days_before_admission, $settings.days_after_admission]
          - any:
              - all:
                  - label: Prostration
                    from: events
                    where: has(SYMPTOMS, 'PROSTRATION') and OCCUR == 1
                    until: AENDAY
                    within: [0, $settings.days_after_admission]
                  - any:
                      - where: (ADAY - BIRTHDAY) / $settings.year_days >= $settings.exclusions.csf_under_years
                      - any:
                          - label: CSF result
                            from: LB
                            where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - label: CSF result
                            from: MB
                            where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - where: not $settings.exclusions.apply
              - all:
                  - label: Respiratory distress
                    from: events
                    where: has(SYMPTOMS, 'RESPIRATORY DISTRESS') and OCCUR == 1
                    until: AENDAY
                    within: [0, $settings.days_after_admission]
                  - any:
                      - label: Chest X-ray result
                        from: $settings.exclusions.xray.from
                        where: $settings.exclusions.xray.where
                        within: [0, $settings.days_after_admission]
                      - where: not $settings.exclusions.apply
              - all:
                  - label: Low Blantyre score
                    from: $settings.blantyre.from
                    where: PARAMCD in $settings.blantyre.tests and AVAL <= $settings.blantyre.at_most
                    within: [0, $settings.days_after_admission]
                  - any:
                      - label: CSF result
                        from: LB
                        where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - label: CSF result
                        from: MB
                        where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - where: not $settings.exclusions.apply
              - all:
                  - any:
                      - label: Seizures
                        from: events
                        where: has(SYMPTOMS, 'CONVULSIONS') and OCCUR == 1 and KIND != 'ADVERSE EVENT'
                        at_least: $settings.markers.seizures
                        within: [-1, $settings.days_after_admission]
                        hours: [$settings.markers.seizure_hours, null]
                      - label: Seizures
                        from: events
                        where: has(SYMPTOMS, 'REPEATED SEIZURES') and OCCUR == 1
                        at_least: 1
                        within: [-1, $settings.days_after_admission]
                        hours: [$settings.markers.seizure_hours, null]
                  - any:
                      - label: CSF result
                        from: LB
                        where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - label: CSF result
                        from: MB
                        where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - where: not $settings.exclusions.apply
              - label: Hypoglycaemia
                from: adlb
                parameter: GLUC
                where: AVAL < $settings.markers.glucose_below
                within: [0, $settings.days_after_admission]
              - label: Acidosis
                from: adlb
                parameter: BASEEXCS
                where: AVAL <= $settings.markers.base_excess_at_most
                within: [0, $settings.days_after_admission]
              - label: High lactate
                from: adlb
                parameter: LACTICAC
                where: AVAL >= $settings.markers.lactate_from
                within: [0, $settings.days_after_admission]
              - label: Severe anaemia
                from: adlb
                parameter: HGB
                where: AVAL < $settings.markers.haemoglobin_below
                within: [0, $settings.days_after_admission]
      SEVERE2:
        kind: case
        label: Severe malaria, definition 2
        anchor:
          - label: Admission
            from: HO
            where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
            until: AENDAY
          - label: Report without an admission
            from: adae
            where: MALARFL and missing(ADMITDAY) and $settings.reports_without_admission
            until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: [-$settings.days_before_admission, $settings.days_after_admission]
          - any:
              - any:
                  - all:
                      - label: Prostration
                        from: events
                        where: has(SYMPTOMS, 'PROSTRATION') and OCCUR == 1
                        until: AENDAY
                        within: [0, $settings.days_after_admission]
                      - any:
                          - where: >-
                              (ADAY - BIRTHDAY) / $settings.year_days >= $settings.exclusions.csf_under_years
                          - any:
                              - label: CSF result
                                from: LB
                                where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                                within: [0, $settings.days_after_admission]
                              - label: CSF result
                                from: MB
                                where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                                within: [0, $settings.days_after_admission]
                              - where: not $settings.exclusions.apply
                  - all:
                      - label: Respiratory distress
                        from: events
                        where: has(SYMPTOMS, 'RESPIRATORY DISTRESS') and OCCUR == 1
                        until: AENDAY
                        within: [0, $settings.days_after_admission]
                      - any:
                          - label: Chest X-ray result
                            from: $settings.exclusions.xray.from
                            where: $settings.exclusions.xray.where
                            within: [0, $settings.days_after_admission]
                          - where: not $settings.exclusions.apply
                  - all:
                      - label: Low Blantyre score
                        from: $settings.blantyre.from
                        where: PARAMCD in $settings.blantyre.tests and AVAL <= $settings.blantyre.at_most
                        within: [0, $settings.days_after_admission]
                      - any:
                          - label: CSF result
                            from: LB
                            where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - label: CSF result
                            from: MB
                            where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - where: not $settings.exclusions.apply
                  - all:
                      - any:
                          - label: Seizures
                            from: events
                            where: has(SYMPTOMS, 'CONVULSIONS') and OCCUR == 1 and KIND != 'ADVERSE EVENT'
                            at_least: $settings.markers.seizures
                            within: [-1, $settings.days_after_admission]
                            hours: [$settings.markers.seizure_hours, null]
                          - label: Seizures
                            from: events
                            where: has(SYMPTOMS, 'REPEATED SEIZURES') and OCCUR == 1
                            at_least: 1
                            within: [-1, $settings.days_after_admission]
                            hours: [$settings.markers.seizure_hours, null]
                      - any:
                          - label: CSF result
                            from: LB
                            where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - label: CSF result
                            from: MB
                            where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - where: not $settings.exclusions.apply
                  - label: Hypoglycaemia
                    from: adlb
                    parameter: GLUC
                    where: AVAL < $settings.markers.glucose_below
                    within: [0, $settings.days_after_admission]
                  - label: Acidosis
                    from: adlb
                    parameter: BASEEXCS
                    where: AVAL <= $settings.markers.base_excess_at_most
                    within: [0, $settings.days_after_admission]
                  - label: High lactate
                    from: adlb
                    parameter: LACTICAC
                    where: AVAL >= $settings.markers.lactate_from
                    within: [0, $settings.days_after_admission]
                  - label: Severe anaemia
                    from: adlb
                    parameter: HGB
                    where: AVAL < $settings.markers.haemoglobin_below
                    within: [0, $settings.days_after_admission]
              - label: Serious malaria event
                from: adae
                where: MALARFL
                within: [-$settings.days_before_admission, $settings.days_after_admission]
      HOSP1:
        kind: case
        label: Malaria hospitalisation, definition 1
        anchor:
          label: Admission
          from: HO
          where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: [-$settings.days_before_admission, $settings.days_after_admission]
          - where: coalesce(HOCAT, '') not in $settings.encounters.not_medical
      HOSP2:
        kind: case
        label: Malaria hospitalisation, definition 2
        anchor:
          label: Admission judged due to malaria
          from: HO
          where: $settings.encounters.judged_malaria
          until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria: [{where: "coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1"}]
      FATAL1:
        kind: case
        label: Fatal malaria, definition 1
        anchor:
          label: Fatal malaria event
          from: adae
          where: MALARFL and FATALFL
          day: ONSET
          until: max(AENDAY, DTHDAY)
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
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
      FATAL2:
        kind: case
        label: Fatal malaria, definition 2
        anchor:
          label: Fatal malaria event
          from: adae
          where: MALARFL and FATALFL
          day: ONSET
          until: max(AENDAY, DTHDAY)
      CEREBRAL:
        kind: case
        label: Cerebral malaria
        note: >-
          A report must overlap the stay. One with no end lasts to its own admission, or for as long as it is
          recorded as ongoing.
        anchor:
          - label: Admission
            from: HO
            where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
            until: AENDAY
          - label: Report without an admission
            from: adae
            where: MALARFL and missing(ADMITDAY) and $settings.reports_without_admission
            until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: [-$settings.days_before_admission, $settings.days_after_admission]
          - any:
              - all:
                  - label: Low Blantyre score
                    from: $settings.blantyre.from
                    where: PARAMCD in $settings.blantyre.tests and AVAL <= $settings.blantyre.at_most
                    within: [0, $settings.days_after_admission]
                  - any:
                      - where: not $settings.exclusions.for_cerebral
                      - any:
                          - label: CSF result
                            from: LB
                            where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - label: CSF result
                            from: MB
                            where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                            within: [0, $settings.days_after_admission]
                          - where: not $settings.exclusions.apply
              - label: Cerebral malaria event
                from: adae
                where: AESER == 'Y' and AEDECOD in $settings.events.cerebral
                until: coalesce(AENDAY, ADMITDAY)
                within: [0, "coalesce(anchor.AENDAY - anchor.ADAY, $settings.days_after_admission)"]
              - label: Cerebral malaria event
                from: events
                where: AEFL and SER == 'Y' and TERM in $settings.events.cerebral
                until: AENDAY
                within: [0, "coalesce(anchor.AENDAY - anchor.ADAY, $settings.days_after_admission)"]
      CEREBRLS:
        kind: case
        label: Cerebral malaria, sensitivity definition
        anchor:
          label: Admission
          from: HO
          where: coalesce(HODECOD, HOTERM) in $settings.encounters.admission and OCCUR == 1
          until: AENDAY
        apart_days: $settings.admissions_apart_days
        criteria:
          - label: Parasitaemia
            from: MB
            where: >-
              POSITIVE == 1 and SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
              and METHOD in $settings.parasites.for_cases
            within: [-$settings.days_before_admission, $settings.days_after_admission]
          - all:
              - label: Low Blantyre score
                from: $settings.blantyre.from
                where: PARAMCD in $settings.blantyre.tests and AVAL <= $settings.blantyre.at_most
                within: [0, $settings.days_after_admission]
              - any:
                  - where: not $settings.exclusions.for_cerebral
                  - any:
                      - label: CSF result
                        from: LB
                        where: LBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - label: CSF result
                        from: MB
                        where: MBSPEC in $settings.exclusions.csf and count(AVAL, AVALC) > 0
                        within: [0, $settings.days_after_admission]
                      - where: not $settings.exclusions.apply
      MALSAE:
        kind: case
        label: Serious malaria event
        anchor: {label: Serious malaria event, from: adae, where: MALARFL, day: ONSET}

  # 5.4
  adper:
    label: Risk Periods
    parameters:
      A:
        kind: period
        label: A [M0-DEC16]
        where: ITTFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: TRTSDT
        stop: STOPDT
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
      B:
        kind: period
        label: B [M0-M20]
        where: ITTFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: TRTSDT
        stop: STOP20DT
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
      C:
        kind: period
        label: C [M21-DEC13]
        where: ITTFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: FROM21DT
        stop: STOP55DT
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
      D:
        kind: period
        label: D [M21-DEC16]
        where: ITTFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: FROM21DT
        stop: STOPDT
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
      E:
        kind: period
        label: E [JAN14-DEC16]
        where: ITT76FL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: date('$settings.years.F.first')
        stop: STOP76DT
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
      F:
        kind: period
        label: F [JAN14-DEC14]
        where: ITT76FL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: date('$settings.years.F.first')
        stop: min(date('$settings.years.F.last'), DROP76DT)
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
      G:
        kind: period
        label: G [JAN15-DEC15]
        where: CONSFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: date('$settings.years.G.first')
        stop: min(date('$settings.years.G.last'), DROP76DT)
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
      H:
        kind: period
        label: H [JAN16-DEC16]
        where: CONSFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: date('$settings.years.H.first')
        stop: STOP76DT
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
      A6:
        kind: period
        label: A [M0-DEC16], every $settings.breakdown.days days
        where: ITTFL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: TRTSDT
        stop: STOPDT
        every_days: $settings.breakdown.days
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
      E6:
        kind: period
        label: E [JAN14-DEC16], every $settings.breakdown.months months
        where: ITT76FL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: date('$settings.years.F.first')
        stop: min(date('$settings.years.H.last'), STOP76DT)
        every_months: $settings.breakdown.months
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
      # 7.3
      AS:
        kind: period
        label: A [M0-DEC16], prospective
        where: ITTFL
        gaps:
          - {after: V34DT, before: CONEXTDT}
          - {after: STOP55DT, before: CON76DT}
        start: TRTSDT
        stop: STOPDT if CONSFL else STOP55DT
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
      ES:
        kind: period
        label: E [JAN14-DEC16], prospective
        where: CONSFL
        gaps:
          - {after: V34DT, before: CONEXTDT}
          - {after: STOP55DT, before: CON76DT}
        start: date('$settings.years.F.first')
        stop: STOP76DT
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
      ER:
        kind: period
        label: E [JAN14-DEC16], retrospective
        where: ITT76FL
        gaps: [{after: V34DT, before: CONEXTDT}]
        start: max(date('$settings.years.F.first'), STOP55DT + 1)
        stop: min(STOP76DT, CON76DT - 1)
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

  # 6.2.1.6 and 6.2.1.7
  adprev:
    label: Results at the Annual Visits
    parameters:
      PARA41:
        kind: value
        label: Parasitaemia at visit 41
        note: >-
          A slide that is not positive for the species is negative for it, unless it is positive and names none.
        from: MB
        where: >-
          STAGE != 'SEXUAL' and METHOD in $settings.parasites.for_prevalence and present(POSITIVE)
          and coalesce($settings.visits.column == '$settings.visits.visit_41', ADT == V41DT)
          and (SPECIES != 'UNSPECIFIED' or POSITIVE == 0)
        value: POSITIVE if SPECIES in $settings.parasites.species else 0
        take: highest
      PARA43:
        kind: value
        label: Parasitaemia at visit 43
        note: >-
          A slide that is not positive for the species is negative for it, unless it is positive and names none.
        from: MB
        where: >-
          STAGE != 'SEXUAL' and METHOD in $settings.parasites.for_prevalence and present(POSITIVE)
          and coalesce($settings.visits.column == '$settings.visits.visit_43', ADT == V43DT)
          and (SPECIES != 'UNSPECIFIED' or POSITIVE == 0)
        value: POSITIVE if SPECIES in $settings.parasites.species else 0
        take: highest
      PARA45:
        kind: value
        label: Parasitaemia at visit 45
        note: >-
          A slide that is not positive for the species is negative for it, unless it is positive and names none.
        from: MB
        where: >-
          STAGE != 'SEXUAL' and METHOD in $settings.parasites.for_prevalence and present(POSITIVE)
          and coalesce($settings.visits.column == '$settings.visits.visit_45', ADT == V45DT)
          and (SPECIES != 'UNSPECIFIED' or POSITIVE == 0)
        value: POSITIVE if SPECIES in $settings.parasites.species else 0
        take: highest
      DENS41:
        kind: value
        label: Parasites per µL at visit 41, if any
        from: MB
        where: >-
          SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
          and METHOD in $settings.parasites.for_prevalence
          and coalesce($settings.visits.column == '$settings.visits.visit_41', ADT == V41DT) and AVAL > 0
      DENS43:
        kind: value
        label: Parasites per µL at visit 43, if any
        from: MB
        where: >-
          SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
          and METHOD in $settings.parasites.for_prevalence
          and coalesce($settings.visits.column == '$settings.visits.visit_43', ADT == V43DT) and AVAL > 0
      DENS45:
        kind: value
        label: Parasites per µL at visit 45, if any
        from: MB
        where: >-
          SPECIES in $settings.parasites.species and STAGE != 'SEXUAL'
          and METHOD in $settings.parasites.for_prevalence
          and coalesce($settings.visits.column == '$settings.visits.visit_45', ADT == V45DT) and AVAL > 0
      HB41:
        kind: value
        label: Haemoglobin at visit 41 (g/dL)
        from: LB
        parameter: HGB
        where: coalesce($settings.visits.column == '$settings.visits.visit_41', ADT == V41DT)
        take: lowest
      HB43:
        kind: value
        label: Haemoglobin at visit 43 (g/dL)
        from: LB
        parameter: HGB
        where: coalesce($settings.visits.column == '$settings.visits.visit_43', ADT == V43DT)
        take: lowest
      HB45:
        kind: value
        label: Haemoglobin at visit 45 (g/dL)
        from: LB
        parameter: HGB
        where: coalesce($settings.visits.column == '$settings.visits.visit_45', ADT == V45DT)
        take: lowest
      MODAN41:
        kind: formula
        label: Moderate anaemia at visit 41
        formula: HB41 < $settings.anaemia_below.moderate
      SEVAN41:
        kind: formula
        label: Severe anaemia at visit 41
        formula: HB41 < $settings.anaemia_below.severe
      MODAN43:
        kind: formula
        label: Moderate anaemia at visit 43
        formula: HB43 < $settings.anaemia_below.moderate
      SEVAN43:
        kind: formula
        label: Severe anaemia at visit 43
        formula: HB43 < $settings.anaemia_below.severe
      MODAN45:
        kind: formula
        label: Moderate anaemia at visit 45
        formula: HB45 < $settings.anaemia_below.moderate
      SEVAN45:
        kind: formula
        label: Severe anaemia at visit 45
        formula: HB45 < $settings.anaemia_below.severe

  # 7.1.2
  adis:
    label: Anti-CS Antibodies
    parameters:
      SEROPOS:
        kind: formula
        label: Anti-CS seropositive
        per: IS.ANTICS
        carry: [VISITNUM, VISIT, ADAY, SRCDOM, SRCSEQ]
        formula: >-
          AVAL >= $settings.serology.cut_off if present(AVAL) else false
          if contains(AVALC, $settings.serology.below) else true if contains(AVALC, '>') else null
      ANTICS:
        kind: formula
        label: Anti-CS concentration (EU/mL)
        per: IS.ANTICS
        carry: [VISITNUM, VISIT, ADAY, SRCDOM, SRCSEQ]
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
      - where: present(CON76DT) or not DTHDT < date('$settings.years.F.first')
        reason: Died before $settings.years.F.first
        unknown: keep
      - where: present(CON76DT) or END76WH not in $settings.disposition.not_approached or LATEDFL
        reason: Not approached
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
