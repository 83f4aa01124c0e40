# What domains have in common. `--` stands for the domain's code, and a variable with no type is text.
# Any domain, known or not, may hold these variables; its own file adds to them or overrides them.

# Columns that name the raw cell behind a standardised record. Rows that differ only here are copies.
provenance: [RAWFILE, RAWROW, RAWCOL]

# Of a list within `required`, one is enough.
classes:
  findings:
    keys: [STUDYID, USUBJID, --SEQ]
    topic: --TESTCD
    required: [STUDYID, USUBJID, [--TESTCD, --TEST]]
    variables: [STUDYID, DOMAIN, USUBJID, --SEQ, --TESTCD, --TEST, --CAT, --ORRES, --ORRESU,
      --STRESC, --STRESN, --STRESU, --STAT, --REASND, VISITNUM, VISIT, VISITDY, EPOCH, --DTC, --DY]
  interventions:
    keys: [STUDYID, USUBJID, --SEQ]
    topic: --TRT
    required: [STUDYID, USUBJID, [--TRT, --DECOD, --MODIFY, --CLAS]]
    variables: [STUDYID, DOMAIN, USUBJID, --SEQ, --TRT, --CAT, --DOSE, --DOSTXT, --DOSU, --DOSFRM,
      --DOSFRQ, --ROUTE, VISITNUM, VISIT, VISITDY, EPOCH, --STDTC, --ENDTC, --STDY, --ENDY]
  events:
    keys: [STUDYID, USUBJID, --SEQ]
    topic: --TERM
    required: [STUDYID, USUBJID, [--TERM, --DECOD, --MODIFY]]
    variables: [STUDYID, DOMAIN, USUBJID, --SEQ, --TERM, --DECOD, --CAT, VISITNUM, VISIT, VISITDY,
      EPOCH, --DTC, --STDTC, --ENDTC, --DY, --STDY, --ENDY]

variables:
  # Identifiers
  STUDYID: {label: Study, keep_na: true}
  DOMAIN: {label: Domain code}
  USUBJID: {label: Subject in the study, keep_na: true}
  POOLID: {label: Pool of subjects}
  SPDEVID: {label: Device}
  NHOID: {label: Organism other than the host}
  --SEQ: {label: Record number within the subject, type: number}
  --GRPID: {label: Group of records}
  --REFID: {label: Specimen or other reference}
  --SPID: {label: Identifier given by the sponsor}
  --LNKID: {label: Link to another record}
  # Timing
  VISITNUM: {label: Number of the visit, type: number}
  VISIT: {label: Name of the visit}
  VISITDY: {label: Planned study day of the visit, type: integer}
  TAETORD: {label: Order of the element in the arm, type: number}
  EPOCH: {label: Period of the trial}
  --DTC: {label: Date of collection, type: date}
  --STDTC: {label: Start date, type: date}
  --ENDTC: {label: End date, type: date}
  --RFTDTC: {label: Date of the reference time point, type: date}
  --DY: {label: Study day of collection, type: integer}
  --STDY: {label: Study day of the start, type: integer}
  --ENDY: {label: Study day of the end, type: integer}
  --HR: {label: Study hour of collection, type: number}
  --STHR: {label: Study hour of the start, type: number}
  --ENHR: {label: Study hour of the end, type: number}
  --CDSTDY: {label: Day as the contributor counted it, type: number}
  --CDSTHR: {label: Hour as the contributor counted it, type: number}
  --DUR: {label: Duration, type: duration}
  --ELTM: {label: Planned time since the reference point, type: duration}
  --EVLINT: {label: Interval asked about, type: duration}
  --EVINTX: {label: Interval asked about in words}
  --TPT: {label: Planned time point}
  --TPTNUM: {label: Number of the planned time point, type: number}
  --TPTREF: {label: Reference time point}
  --STRF: {label: Start against the study period, codelist: relative_timing}
  --ENRF: {label: End against the study period, codelist: relative_timing}
  --STRTPT: {label: Start against a time point, codelist: relative_timing}
  --STTPT: {label: Time point for the start}
  --ENRTPT: {label: End against a time point, codelist: relative_timing}
  --ENTPT: {label: Time point for the end}
  --RPOC: {label: Period in which it was reported}
  # Any class
  --CAT: {label: Category}
  --SCAT: {label: Subcategory}
  --MODIFY: {label: Reported text after correction}
  --DECOD: {label: Standard term}
  --PRESP: {label: Asked about by name, codelist: yes_no}
  --OCCUR: {label: Whether it happened, codelist: yes_no}
  --STAT: {label: Marked as not done, codelist: not_done}
  --REASND: {label: Why it was not done}
  --LOC: {label: Place on the body}
  --FAST: {label: Taken while fasting, codelist: yes_no}
  # Findings
  --TESTCD: {label: Test code, keep_na: true}
  --TEST: {label: Test name, keep_na: true}
  --TSTDTL: {label: Kind of measurement}
  --ORRES: {label: Result as collected, type: result}
  --ORRESU: {label: Unit as collected}
  --ORNRLO: {label: Lower normal limit as collected, type: result}
  --ORNRHI: {label: Upper normal limit as collected, type: result}
  --STRESC: {label: Standard result as text, type: result}
  --STRESN: {label: Standard result as a number, type: number}
  --STRESU: {label: Standard unit}
  --STNRLO: {label: Lower normal limit in the standard unit, type: number}
  --STNRHI: {label: Upper normal limit in the standard unit, type: number}
  --NRIND: {label: Result against the normal range}
  --LLOQ: {label: Lowest quantity measurable, type: number}
  --ULOQ: {label: Highest quantity measurable, type: number}
  --SPEC: {label: Kind of specimen}
  --SPCCND: {label: State of the specimen}
  --METHOD: {label: Method}
  --NAM: {label: Laboratory}
  --POS: {label: Position of the subject}
  --BLFL: {label: Marked as baseline, codelist: yes_no}
  --LOBXFL: {label: Marked as last before exposure, codelist: yes_no}
  --DRVFL: {label: Marked as derived, codelist: yes_no}
  # Interventions
  --TRT: {label: Treatment as reported}
  --CLAS: {label: Class of drug}
  --CLASCD: {label: Code of the class of drug}
  --INDC: {label: Reason for giving it}
  --DOSE: {label: Amount of one dose, type: number}
  --DOSTXT: {label: Dose in words, type: result}
  --DOSTOT: {label: Amount in one day, type: number}
  --DOSU: {label: Unit of the dose}
  --DOSFRM: {label: Form of the dose}
  --DOSFRQ: {label: How often it was given}
  --DOSRGM: {label: Intended regimen}
  --ROUTE: {label: Route}
  --PSTRG: {label: Strength of the product, type: number}
  --PSTRGU: {label: Unit of the strength}
  --LOT: {label: Batch}
  --ADJ: {label: Why the dose was changed}
  --RSDISC: {label: Why it was stopped}
  DOTIND: {label: Dose was observed, codelist: yes_no}
  FATGIVEN: {label: Given with food, codelist: yes_no}
  DOSVOMIT: {label: Dose was vomited, codelist: yes_no}
  RDIND: {label: Replaces a vomited dose, codelist: yes_no}
  TDOSIND: {label: Amount covers the whole course, codelist: yes_no}
  # Events
  --TERM: {label: Event as reported}
  --BODSYS: {label: Organ class used for analysis}
  --BDSYCD: {label: Code of the organ class for analysis, type: integer}
  --SOC: {label: Primary organ class}
  --SOCCD: {label: Code of the primary organ class, type: integer}
  --HLGT: {label: High-level group term}
  --HLGTCD: {label: Code of the high-level group term, type: integer}
  --HLT: {label: High-level term}
  --HLTCD: {label: Code of the high-level term, type: integer}
  --PTCD: {label: Code of the preferred term, type: integer}
  --LLT: {label: Lowest-level term}
  --LLTCD: {label: Code of the lowest-level term, type: integer}
  --SEV: {label: Severity, codelist: severity}
  --TOXGR: {label: Toxicity grade}
  --SER: {label: Serious, codelist: yes_no}
  --REL: {label: Relation to the study treatment}
  --RELNST: {label: Relation to other treatment}
  --ACN: {label: Action on the study treatment}
  --ACNOTH: {label: Other action}
  --OUT: {label: Outcome, codelist: outcome}
  --PATT: {label: Pattern over time}
  --CONTRT: {label: Treated with something else, codelist: yes_no}
  --SDTH: {label: Serious because fatal, codelist: yes_no}
  --SLIFE: {label: Serious because life was at risk, codelist: yes_no}
  --SHOSP: {label: Serious because of a hospital stay, codelist: yes_no}
  --SDISAB: {label: Serious because disabling, codelist: yes_no}
  --SCONG: {label: Serious because of a birth defect, codelist: yes_no}
  --SCAN: {label: Serious because of cancer, codelist: yes_no}
  --SOD: {label: Serious because of an overdose, codelist: yes_no}
  --SMIE: {label: Serious for another medical reason, codelist: yes_no}
