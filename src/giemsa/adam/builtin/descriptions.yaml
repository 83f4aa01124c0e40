# The built-in datasets and their columns, in the order they are written. A column is
# [label, rule]; one with a label alone is copied from SDTM. `when` names the plan section that
# brings a part in, `made_by` its function, and `needs` the domains of which one must be present.
adsl:
  label: Subject-Level Analysis Dataset
  parts:
    - made_by: demographics.demographics
      columns:
        STUDYID: [Study Identifier]
        USUBJID: [Unique Subject Identifier]
        SUBJID: [Subject Identifier for the Study]
        SITEID: [Study Site Identifier]
        SITE: [Study and Site, "STUDYID and SITEID, joined by a slash."]
        COUNTRY: [Country]
        SEX: [Sex, "DM.SEX, if F or M."]
        RACE: [Race]
        AGE: [Age]
        AGEU: [Age Units]
        AAGE: [Age (years), "By the calendar from a whole BRTHDTC to a whole RFSTDTC; else DM.AGE in years of $terms.age_units.years days."]
        AAGEMIN: [Lowest Possible Age (years), AAGE.]
        AAGEMAX: [Highest Possible Age (years), "AAGE; or the day before the next birthday, where the study gives only whole years."]
        ARMCD: [Planned Arm Code]
        ARM: [Description of Planned Arm]
        TRT01P: [Planned Treatment for Period 01, "DM.ARM, else ARMCD; missing for a subject never assigned."]
        TRT01A: [Actual Treatment for Period 01, "DM.ACTARM, else the planned arm."]
        ASSIGNFL: [Assigned to an Arm Flag, "Y with a planned arm, or in a study that records no arms."]
        RFSTDTC: [Subject Reference Start Date/Time]
        RFENDTC: [Subject Reference End Date/Time]
    - made_by: deaths.deaths
      columns:
        DTHFL: [Subject Death Flag, "Y if DM, a disposition, a fatal outcome or grade, or --SDTH says that the subject died."]
        DTHDAY: [Day of Death (from 0), "From DTHDTC or DTHDY, else the earliest death in DS, else the last end of a fatal event."]
    - made_by: exposure.treatment
      needs: &dose_domains [IN, EC, EX, CM, PT]
      columns:
        DOSEDFL: [Any Study Treatment Flag, "Y with a dose that is not concomitant, rescue or history. A dose of 0 counts only as placebo."]
        TRTSDT: [Date of First Exposure to Treatment, The date of the first dose of study treatment.]
        TRTEDT: [Date of Last Exposure to Treatment, "The date of the last dose counted. A repeating row whose end is unknown ends on RFENDTC, within any partial end date."]
        TRTSDAY: [Day of First Exposure (from 0), The day of the first dose of study treatment.]
        TRTEDAY: [Day of Last Exposure (from 0), The day of TRTEDT.]
        TRTSTM: [Time of First Exposure (seconds), "The first dose's time of day, in seconds from midnight."]
    - made_by: primaquine.course_columns
      when: primaquine
      needs: *dose_domains
      columns:
        PQTOT:
          - Total Primaquine Dose (mg/kg)
          - >-
            The sum over the first course, per kg of baseline weight; 0 with dose records and no
            course. The course starts at the first dose, if that is by day
            $primaquine.latest_start_day with no recurrence of any species by then. It ends before a
            dose that comes more than $primaquine.max_gap_days days after the previous one, or
            $primaquine.recurrence_gap_days or more days after it with a recurrence between. A
            vomited dose is left out only if it was replaced that day. It is missing if a dose of
            the course is masked or in doubt, or over $primaquine.max_total mg/kg or
            $primaquine.max_days days, and with tafenoquine alone.
        PQDAY: [Daily Primaquine Dose (mg/kg), PQTOT over PQDAYS.]
        PQDAYS: [Days with a Primaquine Dose, The number of days with a dose in the first course.]
        PQDOSES: [Number of Primaquine Doses, The number of doses in the first course.]
        PQSTART: [First Day of Primaquine (from 0), The first day of the first course.]
        PQDUR: [Duration of Primaquine (days), The last day of the first course - its first day + 1.]
        PQINT: [Median Days between Primaquine Doses, "The median interval between the dose days of the first course; for a single dose of a weekly course, the interval that was meant."]
        PQSUP: [Primaquine Supervision, "SUPERVISED if every dose of the first course was observed, PARTIAL if more than one, else UNSUPERVISED; missing if no dose says."]
        PQSRC: [Source of Primaquine Doses, "PROTOCOL (PT or scheduled EC) or REGIMEN (the arm's) if any day or amount of the first course rests on it; else RECORDED."]
        PQLATEFL: [Late Primaquine Flag, "Y if the first dose came after day $primaquine.latest_start_day, with no recurrence of any species by then and a result on a later day."]
        TQFL: [Tafenoquine Flag, "Y if tafenoquine was given, or may have been, by day $primaquine.latest_start_day."]
    - made_by: schizontocide.schizontocide
      when: schizontocide
      needs: *dose_domains
      columns:
        SCHIZ: [Schizontocide, The blood-stage antimalarials given on days 0 to $schizontocide.last_day.]
        SCHMGKG: [Schizontocide Dose (mg/kg), "The total of the longest-acting of them, per kg of baseline weight."]
        SCHHLDAY: [Schizontocide Half-Life (days), "The half-life of the longest-acting of them, from the drug table."]
        SCHSUP: [Schizontocide Supervision, "SUPERVISED if every dose was observed, PARTIAL if the first of each day was, else UNSUPERVISED; missing if no dose says."]
    - made_by: g6pd.g6pd
      when: g6pd
      needs: [LB]
      columns:
        G6PDPCT: [G6PD Activity (%), "The result nearest day 0. U/g Hb is put in per cent of the site's male median, taken without men under $g6pd.median_floor_percent% of the first median or deficient by a qualitative test. It needs $g6pd.median_least_men men and $g6pd.median_at_least U/g Hb; else the study's serves, else the plan's reference."]
        G6PDQUAL: [Qualitative G6PD Result, The result nearest day 0. A positive test is read as $g6pd.positive_means.]
    - made_by: cyp2d6.activity_score
      when: cyp2d6
      needs: [PF, GF]
      columns:
        CYPAS: [CYP2D6 Activity Score, "The sum of the two alleles' scores; missing if one is not in the plan's table. With no alleles, the recorded score."]
        CYPREC: [Recorded CYP2D6 Phenotype, "The phenotype as recorded, where there are no alleles and no score."]
    - made_by: nutrition.weight_for_age
      when: nutrition
      needs: [VS]
      columns:
        WAZ: [Weight-for-Age Z-Score, "By the WHO Child Growth Standards, under $nutrition.under_years years; missing beyond $nutrition.z_limit either way. An age in whole years is taken at the middle of the year, and 0 gives no score."]
        AGEIMPFL: [Age Imputed Flag, Y if WAZ rests on the middle of a whole year of age.]

adex:
  label: Doses by Drug and Day
  keys: [DRUG, ADAY, SRCDOM, SRCSEQ]
  parts:
    - made_by: primaquine.adex
      needs: *dose_domains
      columns:
        DRUG: [Drug, "The name in the drug table, else as written. A combination gives a row for each drug."]
        CATEGORY: [Category of Treatment, "CONCOMITANT or RESCUE, from --CAT or the CM domain."]
        ADY: &study_day [Analysis Relative Day, "The study day: enrolment is 1, and there is no 0."]
        ADAY: &day [Analysis Day (from 0), "Days from enrolment, which is 0."]
        ADT: &date [Analysis Date, "The record's whole date, else RFSTDTC plus its day."]
        DAYSRC: &day_source [Source of the Day, The SDTM variable that gave the day.]
        NDOSES: [Number of Doses, The doses that the record gives on the day.]
        DOSEMG: [Dose (mg), "The record's amount on the day, as base. Tablets count times their strength."]
        DOSEMGKG: [Dose (mg/kg), DOSEMG per kg of baseline weight.]
        DOSESRC: [Source of the Dose, "RECORDED; or PROTOCOL (PT or scheduled EC) or REGIMEN (the arm's), if its day or amount rests on that."]
        OBSFL: [Dose Observed, DOTIND.]
        FOODFL: [Dose Given with Food, FATGIVEN.]
        VOMFL: [Dose Vomited, DOSVOMIT.]
        REDOSEFL: [Replacement Dose, RDIND.]
        COUNTFL: [Dose Counted Flag, Y unless the dose was vomited and replaced that day.]
    - when: primaquine
      columns:
        COURSEFL: [First Course of Primaquine Flag, Y for the doses that make up ADSL.PQTOT.]

adexplan:
  label: Planned Courses and What Was Taken
  keys: [DRUG]
  parts:
    - made_by: exposure.planned_and_taken
      needs: *dose_domains
      columns:
        DRUG: [Drug, A drug of which the subject has a planned course.]
        DOSESRC: [Source of the Planned Course, "PROTOCOL (PT or scheduled EC), else REGIMEN (the plan's, or the table of arms')."]
        LOGFL: [Arm Logs the Drug Flag, "Y if only recorded doses count in the subject's arm; N if the planned course was taken, as the records amend it."]
        PLFIRST: [Planned First Day (from 0), The first day of the first planned course.]
        PLLAST: [Planned Last Day (from 0), "Its last day, or the last up to death or withdrawal."]
        PLDAYS: [Planned Days with a Dose, The number of its days with a dose.]
        PLINT: [Planned Days between Doses, The median interval between those days.]
        PLMG: [Planned Total (mg), The sum of the planned doses as base.]
        PLMGKG: [Planned Total (mg/kg), PLMG per kg of baseline weight.]
        TKFIRST: [First Day Taken (from 0), The first day with a dose that counts.]
        TKLAST: [Last Day Taken (from 0), "The last such day, among the planned days and those that run on from them."]
        TKDAYS: [Days with a Dose Taken, The number of those days; missing if a dose is in doubt.]
        TKRECORD: [Days with a Recorded Dose, "Those of them that rest on a record, not on the plan."]
        TKMG: [Total Taken (mg), The sum of the doses of those days as base.]
        TKMGKG: [Total Taken (mg/kg), TKMG per kg of baseline weight.]

adlb:
  label: Laboratory Results
  keys: [PARAMCD, ADAY, SRCSEQ]
  parts:
    - made_by: measurements.adlb
      needs: [LB]
      columns: &measurement
        PARAMCD: [Parameter Code, "--TESTCD, in its standard spelling."]
        PARAM: [Parameter, The test and its unit.]
        AVAL: [Analysis Value, "--STRESN, else --STRESC, --MODIFY or --ORRES, in the standard unit. Missing if set aside."]
        AVALC: [Analysis Value (C), "The result, where it is not a number."]
        AVALU: [Analysis Value Unit, "The test's standard unit, else as written."]
        ADY: *study_day
        ADAY: *day
        ADT: *date
        DAYSRC: *day_source
        VISIT: [Visit Name]
        DTYPE: [Derivation Type, HCT for a haemoglobin converted from haematocrit.]
        ATPT: [Analysis Timepoint, --TPT.]
        BASETYPE: [Baseline Type, "The specimen, position or repeated time point, where a subject's test has several."]
        ABLFL: &baseline [Baseline Record Flag, "Y on one record of a subject, test and any BASETYPE: the $baseline_rule."]
        SUBJBLFL: [Subject's Baseline Record Flag, "Y on one of the baselines of a subject and test, chosen by the same rule, and of blood where the study tests it."]
        BASE: [Baseline Value, AVAL of the baseline record.]
        CHG: [Change from Baseline, AVAL - BASE.]
        PCHG: [Percent Change from Baseline, 100 * CHG / BASE.]
    - when: haemoglobin
      columns:
        SRCVAL: [Haematocrit Converted (%), "On a day with no haemoglobin, AVAL is (SRCVAL - $haemoglobin.haematocrit_intercept) / $haemoglobin.haematocrit_slope."]
        MIXEDFL: [Change between Two Methods Flag, Y if only one of the value and its baseline was converted from haematocrit. The change may be spurious.]

advs:
  label: Vital Signs
  keys: [PARAMCD, ADAY, SRCSEQ]
  parts:
    - {made_by: measurements.advs, needs: [VS], columns: *measurement}
    - when: fever
      columns:
        FEVERFL: [Fever Measured Flag, "Y for a temperature of at least $fever_thresholds."]

admb:
  label: Smears
  keys: [ADAY]
  parts:
    - made_by: smears.admb
      when: recurrence
      needs: [MB]
      columns:
        ADY: *study_day
        ADAY: *day
        ADT: *date
        DAYSRC: *day_source
        GAP: [Days since the Previous Smear, Days from the previous smear or from day 0.]
        SPECIES: [Species Found, The species with asexual or unstaged parasites on microscopy that day.]
        AVALC: [Result for the Species, "POSITIVE if $recurrence.species was found, else NEGATIVE."]
        AVAL: [Parasites per Microlitre, "The day's first positive count of $recurrence.species; 0 if negative, missing if only detected."]
        SYMPFL: [Symptomatic Flag, "For a positive smear: Y with a temperature that day of at least $fever_thresholds, or fever reported that day or in the $fever.history_days before. Else N with a temperature or an answer about fever, and missing with neither."]
        ABLFL: *baseline

adae:
  label: Adverse Events
  keys: [SRCDOM, AESEQ]
  parts:
    - made_by: adverse_events.adae
      needs: $adverse_events.domains
      columns:
        AESEQ: [Sequence Number]
        AETERM: [Reported Term for the Adverse Event]
        AEDECOD: [Dictionary-Derived Term, "--DECOD, else --MODIFY, else --TERM, in upper case."]
        AEBODSYS: [Body System or Organ Class, "--BODSYS, else --SOC, in upper case."]
        SYMPTOMS: [Symptoms Named, "The entries of the symptom table that the term names, joined by +."]
        ASEV: [Analysis Severity, "--SEV, else --TOXGR, in standard words."]
        AREL: [Analysis Causality, "--REL, as NOT RELATED or POSSIBLY RELATED."]
        AESER: [Serious Event, "--SER; where that is blank, Y if a criterion of seriousness is met."]
        AEOUT: [Outcome of Adverse Event]
        AEACN: [Action Taken with Study Treatment]
        ASTDT: [Analysis Start Date, "The onset. A missing day becomes the first of the month, or the first dose's date if in that month. A bare year is not imputed."]
        ASTDTF: [Analysis Start Date Imputation Flag, D if the day of ASTDT was imputed.]
        ASTTM: [Analysis Start Time (seconds), "The onset's time of day, in seconds from midnight."]
        ASTDY: [Analysis Start Relative Day, "The onset's study day, else that of ASTDT."]
        ASTDAY: [Analysis Start Day (from 0), "ASTDY, counted from 0."]
        ASTMIN: [Earliest Possible Onset Day (from 0), The first day on which the event can have begun.]
        ASTMAX: [Latest Possible Onset Day (from 0), "The last day on which the event can have begun, given its end."]
        DAYSRC: *day_source
        AENDT: [Analysis End Date, "The end's whole date, else RFSTDTC plus its day."]
        AENDY: [Analysis End Relative Day, The end's study day.]
        AENDAY: [Analysis End Day (from 0), "AENDY, counted from 0."]
        AESDTH: [Results in Death, "Y if --SDTH, the outcome or the grade says that the event was fatal."]
        WORSEFL: [Grew Worse on Treatment Flag, "For records with one --GRPID that began before the first dose: Y if a later one is more severe, or newly serious."]
        TRTEMFL: [Treatment Emergent Analysis Flag, "Y if the latest possible onset is on or after the first dose, or the event then grew worse. Missing if that dose or the worsening is unknown."]
        TRTEMUFL: [Treatment Emergence Unknown Flag, Y where TRTEMFL is missing.]

adsrc:
  label: Source Records of Derived Values
  keys: [DATASET, VARIABLE, SRCDOM, SRCSEQ]
  parts:
    - columns:
        DATASET: [Dataset, The dataset that holds the value.]
        VARIABLE: [Variable or Parameter, The value's column or PARAMCD.]
        ROLE: [Role of the Record, "What the record stood for, where a value has several kinds."]
        ADAY: *day

# The columns that a parameter's rows may have.
parameters:
  parts:
    - columns:
        PARAMCD: [Parameter Code, The parameter's name in the plan.]
        PARAM: [Parameter, The parameter's label in the plan.]
        EPISODE: [Episode Number, "1, 2, 3... for the subject's episodes in order."]
        SPECIES: [Species Found, The species on the episode's first smear.]
        AVAL: [Analysis Value, See each parameter's rule.]
        AVALC: [Analysis Value (C), See each parameter's rule.]
        CNSR: [Censor, "0 for an event, 1 if censored."]
        PDAYS: [Days Observed, See each parameter's rule.]
        EVNTDESC: [Event or Censoring Description, What ended observation.]
        ASTDAY: [First Day (from 0), The first day.]
        AENDAY: [Last Day (from 0), The last day.]
        SYMPDAY: [First Symptomatic Day (from 0), The episode's first positive smear with fever.]
        ADAY: *day
        ADT: *date

# The last columns of every dataset whose rows have a source record.
source:
  parts:
    - columns:
        SRCDOM: [Source Data, The SDTM domain of the source record.]
        SRCSEQ: [Source Sequence Number, The --SEQ of the source record.]
