# The domains of SDTMIG 3.4 by class. Any other domain takes the class of its topic variable.
classes:
  SPECIAL PURPOSE: [CO, DM, SE, SM, SV]
  INTERVENTIONS: [AG, CM, EC, EX, ML, PR, SU]
  EVENTS: [AE, BE, CE, DS, DV, HO, MH]
  FINDINGS: [BS, CP, CV, DA, DD, EG, FT, GF, IE, IS, LB, MB, MI, MK, MS, NV, OE, PC, PE, PP, QS, RE,
             RP, RS, SC, SS, TR, TU, UR, VS]
  FINDINGS ABOUT: [FA, SR]
  TRIAL DESIGN: [TA, TD, TE, TI, TM, TS, TV]
  STUDY REFERENCE: [OI]
  RELATIONSHIP: [RELREC, RELSPEC, RELSUB, SUPPQUAL]

# Datasets that the SDTM model defines and SDTMIG 3.4 does not.
model classes:
  SPECIAL PURPOSE: [SJ]
  TRIAL DESIGN: [AC, TP, TT, TX]
  STUDY REFERENCE: [DI]
  RELATIONSHIP: [APRELSUB, DR, POOLDEF, RELREF]

# Tried in order.
topics: {TERM: EVENTS, TRT: INTERVENTIONS, OBJ: FINDINGS ABOUT, TESTCD: FINDINGS}

# A study with records in one of these is in IDDO's dialect.
iddo domains: [IN, PT, SA]

# A rule written for these standards alone does not apply to SDTM.
other standards: [ADAM, CDASH, DDF, SEND, TIG, USDM]

# Folders of CDISC's repository whose rules are not in force.
folders not in force: [deprecated, unpublished]

# Words that a title leaves in lower case, and words that it always writes in capitals.
minor words: [a, an, and, and/or, as, at, but, by, en, for, if, in, is, of, "on", or, per, the, to,
              v, via, vs, with]
acronyms: [ID]

# Rule types, operators and operations of the format that cannot run offline, by what they need.
# Each is a regular expression.
needs:
  a Define-XML file:
    - Define Item .*
    - .* against Define XML.*
    - define[_.]\w+
    - conformant_value_data_type
    - conformant_value_length
    - get_define_external_dictionary_version
    - does_not_reference_correct_codelist
    - does_not_use_valid_codelist_terms
    - non_conformant_value_data_type
    - non_conformant_value_length
    - references_correct_codelist
    - uses_valid_codelist_terms
    - variable_metadata_equal_to
    - variable_metadata_not_equal_to
  CDISC's controlled terminology:
    - codelist_extensible
    - codelist_terms
    - get_codelist_attributes
    - get_countries
    - is_extensible_codelist_code
    - is_not_extensible_codelist_code
    - valid_codelist_dates
  metadata from the CDISC Library:
    - .* against Library Metadata
    - domain_label
    - library_\w+
    - expected_variables
    - get_column_order_from_library
    - get_dataset_filtered_variables
    - get_model_column_order
    - get_model_filtered_variables
    - get_parent_model_column_order
    - label_referenced_variable_metadata
    - name_referenced_variable_metadata
    - permissible_variables
    - required_expected_variables
    - required_variables
    - variable_library_metadata
    - variable_names
  a licensed dictionary, such as MedDRA or WHODrug:
    - get_external_dictionary_version
    - is_(not_)?latest_available_external_dictionary_version
    - is_(not_)?valid_(meddra|whodrug|medrt|unii|loinc|snomed)_\w+
    - valid_define_external_dictionary_version
    - valid_external_dictionary_code
    - valid_external_dictionary_code_term_pair
    - valid_external_dictionary_value
    - valid_meddra_code_references
    - valid_meddra_code_term_pairs
    - valid_meddra_term_references
    - valid_whodrug_references
    - whodrug_code_hierarchy
  a study definition in JSON:
    - JSON Schema Check
    - JSONata
    - get_xhtml_errors
