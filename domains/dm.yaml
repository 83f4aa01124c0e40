label: Demographics
keys: [STUDYID, USUBJID]
required: [STUDYID, USUBJID]
variables:
  STUDYID: {}
  DOMAIN: {}
  USUBJID: {}
  DMDTC: {}
  DMDY: {}
  DMHR: {}
  SUBJID: {label: Subject as the site numbered them, keep_na: true}
  RFSTDTC: {label: Date of study day 1, type: date}
  RFENDTC: {label: Date the subject left the study, type: date}
  RFXSTDTC: {label: Date of the first study treatment, type: date}
  RFXENDTC: {label: Date of the last study treatment, type: date}
  RFICDTC: {label: Date of consent, type: date}
  RFPENDTC: {label: Date of the last contact, type: date}
  DTHDTC: {label: Date of death, type: date}
  DTHDY: {label: Study day of death, type: integer}
  DTHHR: {label: Study hour of death, type: number}
  DTHFL: {label: Died, codelist: yes_no}
  SITEID: {label: Site, keep_na: true}
  INVID: {label: Investigator code}
  INVNAM: {label: Investigator}
  BRTHDTC: {label: Date of birth, type: date}
  AGE: {label: Age, type: number}
  AGETXT: {label: Age as a range}
  AGEU: {label: Unit of age, codelist: age_unit}
  SEX: {label: Sex, codelist: sex}
  RACE: {label: Race}
  ETHNIC: {label: Ethnic group}
  ARMCD: {label: Code of the planned arm}
  ARM: {label: Planned arm}
  ACTARMCD: {label: Code of the arm received}
  ACTARM: {label: Arm received}
  ARMNRS: {label: Why there is no arm}
  ACTARMUD: {label: Unplanned treatment received}
  COUNTRY: {label: Country, keep_na: true}
