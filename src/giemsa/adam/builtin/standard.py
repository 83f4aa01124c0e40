"""The datasets that every plan has, and the columns that several datasets share."""

from giemsa.adam.declarations import BuiltInDataset, Described

ADSL = BuiltInDataset("adsl", "Subject-Level Analysis Dataset", read_as={"SEX": "ASEX"})
ADEX = BuiltInDataset("adex", "Doses by Drug and Day", keys=("DRUG", "ADAY", "SRCDOM", "SRCSEQ"))
ADEXPLAN = BuiltInDataset("adexplan", "Planned Courses and What Was Taken", keys=("DRUG",))
ADLB = BuiltInDataset("adlb", "Laboratory Results", keys=("PARAMCD", "ADAY", "SRCSEQ"))
ADVS = BuiltInDataset("advs", "Vital Signs", keys=("PARAMCD", "ADAY", "SRCSEQ"))
ADSRC = BuiltInDataset(
    "adsrc", "Source Records of Derived Values", keys=("DATASET", "VARIABLE", "SRCDOM", "SRCSEQ")
)

ADY = ("Analysis Relative Day", "The study day: enrolment is 1, and there is no 0.")
ADAY = ("Analysis Day (from 0)", "Days from enrolment, which is 0.")
ADT = ("Analysis Date", "The record's whole date, else RFSTDTC plus its day.")
DAYSRC = ("Source of the Day", "The SDTM variable that gave the day.")
ABLFL = (
    "Baseline Record Flag",
    "Y on one record of a subject, test and any BASETYPE: the $baseline_rule.",
)

# The columns of ADSL that every other dataset repeats.
TREATMENT = {"TRTP": "TRT01P", "TRTA": "TRT01A"}

# The columns that a parameter's rows may have.
PARAMETER_COLUMNS: dict[str, Described] = {
    "PARAMCD": ("Parameter Code", "The parameter's name in the plan."),
    "PARAM": ("Parameter", "The parameter's label in the plan."),
    "EPISODE": ("Episode Number", "1, 2, 3... for the subject's episodes in order."),
    "SPECIES": ("Species Found", "The species found at the start of the episode."),
    "AVAL": ("Analysis Value", "See each parameter's rule."),
    "AVALC": ("Analysis Value (C)", "See each parameter's rule."),
    "CNSR": ("Censor", "0 for an event, 1 if censored."),
    "PDAYS": ("Days Observed", "See each parameter's rule."),
    "EVNTDESC": ("Event or Censoring Description", "What ended observation."),
    "ASTDAY": ("First Day (from 0)", "The first day."),
    "AENDAY": ("Last Day (from 0)", "The last day."),
    "SYMPDAY": ("First Symptomatic Day (from 0)", "The episode's first day with symptoms."),
    "ADAY": ADAY,
    "ADT": ADT,
    "STARTDT": ("Time-to-Event Origin Date for Subject", "The date from which AVAL is counted."),
    "TRTP": ("Planned Treatment", "ADSL.TRT01P."),
    "TRTA": ("Actual Treatment", "ADSL.TRT01A."),
}

# The last columns of every dataset whose rows have a source record.
SOURCE_COLUMNS: dict[str, Described] = {
    "SRCDOM": ("Source Data", "The SDTM domain of the source record."),
    "SRCSEQ": ("Source Sequence Number", "The --SEQ of the source record."),
}
