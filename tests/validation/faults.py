"""Single faults, each planted at a random place in a study of its own in a simulated export."""

import numpy as np
import pandas as pd

FAULTS = {}


class Unsuited(Exception):
    """The study has no record that the fault could touch."""


class Study:
    """One study of the tables, whose cells are text. A fault returns `(domain, labels)`."""

    def __init__(self, tables, name, random):
        self.tables, self.name, self.random = tables, name, random

    def rows(self, code, **equal):
        rows = self.tables[code]
        rows = rows[rows["STUDYID"] == self.name]
        for name, value in equal.items():
            rows = rows[rows[name] == value]
        return rows

    def pick(self, rows):
        if rows.empty:
            raise Unsuited
        return rows.iloc[self.random.integers(len(rows))]

    def change(self, code, row, **cells):
        for name, value in cells.items():
            self.tables[code].loc[row.name, name] = str(value)
        return code, [row.name]

    def result(self, code, row, value):
        """In the standard unit, with an original that agrees."""
        cells = {f"{code}{name}": value for name in ("ORRES", "STRESC", "STRESN")}
        return self.change(code, row, **cells, **{f"{code}ORRESU": row[f"{code}STRESU"]})

    def add(self, code, rows):
        old = self.tables.get(code, pd.DataFrame())
        labels = list(range(start := old.index.max() + 1 if len(old) else 0, start + len(rows)))
        self.tables[code] = pd.concat([old, pd.DataFrame(rows).set_axis(labels)]).fillna("")
        return code, labels

    def new(self, code, subject, **cells):
        named = {"STUDYID": self.name, "DOMAIN": code, "USUBJID": subject, f"{code}SEQ": "9001"}
        return self.add(code, [named | cells])

    def temperature(self):
        return self.pick(self.rows("VS", VSTESTCD="TEMP"))

    def dated_temperature(self):
        rows = self.rows("VS", VSTESTCD="TEMP")
        return self.pick(rows[rows["VSDTC"].str.len() == 10])

    def smears(self):
        rows = self.rows("MB", MBTESTCD="PVIVAXA")
        return rows.assign(day=number(rows["MBDY"]), count=number(rows["MBSTRESN"]))


def number(cells):
    return pd.to_numeric(cells, errors="coerce")


def fault(rule):
    return lambda plant: FAULTS.setdefault(plant.__name__, (rule, plant))


@fault("SCHEMA-REQUIRED")
def nameless_test(study):
    return study.change("VS", study.temperature(), VSTESTCD="", VSTEST="")


@fault("SCHEMA-KEY")
def sequence_used_twice(study):
    rows = study.rows("LB")
    return study.change("LB", study.pick(rows[rows["LBSEQ"] != "1"]), LBSEQ=1)


@fault("SCHEMA-CODELIST")
def sex_as_a_number(study):
    return study.change("DM", study.pick(study.rows("DM", SEX="F")), SEX=2)


@fault("SCHEMA-DATE")
def thirtieth_of_february(study):
    return study.change("VS", study.dated_temperature(), VSDTC="2014-02-30")


@fault("DAY-AGAINST-DATE")
def smear_on_another_day(study):
    rows = study.smears()
    row = study.pick(rows[rows["MBDTC"].str.len() == 10])
    return study.change("MB", row, MBDY=int(row["day"]) + study.random.integers(1, 300))


@fault("DAY-ZERO")
def day_zero(study):
    return study.change("MB", study.pick(study.rows("MB", MBDY="1")), MBDY=0)


@fault("SUBJECT-NOT-IN-DM")
def mistyped_subject(study):
    row = study.pick(study.rows("LB"))
    return study.change("LB", row, USUBJID=row["USUBJID"] + "X")


@fault("SUPP-ORPHAN")
def qualifier_of_no_record(study):
    return study.change("SUPPEC", study.pick(study.rows("SUPPEC")), IDVARVAL=777)


@fault("END-BEFORE-START")
def event_that_ends_too_soon(study):
    rows = study.rows("AE")
    row = study.pick(rows[(rows["AEENDTC"] != "") & (rows["AEOUT"] != "FATAL")])
    end = pd.Timestamp(row["AESTDTC"]) - pd.Timedelta(days=study.random.integers(1, 9))
    return study.change("AE", row, AEENDTC=end.date())


@fault("RECORD-AFTER-DEATH")
def measured_after_death(study):
    row = study.pick(study.rows("DM", DTHFL=""))
    study.change("DM", row, DTHFL="Y", DTHDY=400)
    cells = {"VSTESTCD": "TEMP", "VSSTRESN": "37", "VSSTRESU": "C", "VSDY": "401"}
    return study.new("VS", row["USUBJID"], **cells)


@fault("VALUE-IMPOSSIBLE")
def weight_out_of_range(study):
    return study.result("VS", study.pick(study.rows("VS", VSTESTCD="WEIGHT")), 450)


@fault("VALUE-UNUSUAL")
def very_many_parasites(study):
    rows = study.smears()
    return study.result("MB", study.pick(rows[rows["count"] > 0]), 750000)


@fault("WEIGHT-AGAINST-AGE")
def adult_weight_in_a_small_child(study):
    child = study.pick(study.rows("DM", AGEU="MONTHS"))
    weights = study.rows("VS", VSTESTCD="WEIGHT", USUBJID=child["USUBJID"])
    return study.result("VS", study.pick(weights), 62)


@fault("DOSE-PER-KG")
def ten_days_doses_in_one(study):
    """5 mg/kg is too much for a day, and leaves the course under its own limit of 20."""
    row = study.pick(study.rows("EC", ECTRT="PRIMAQUINE", ECDOSU="mg", ECMOOD="PERFORMED"))
    weight = study.rows("VS", USUBJID=row["USUBJID"], VSTESTCD="WEIGHT")["VSSTRESN"].iloc[0]
    return study.change("EC", row, ECDOSE=float(weight) * 5)


@fault("HAEMOGLOBIN-AGAINST-HAEMATOCRIT")
def haematocrit_of_someone_else(study):
    rows = study.rows("LB", LBTESTCD="HGB", LBSTRESU="g/L")
    row = study.pick(rows[number(rows["LBSTRESN"]) > 110])
    cells = {"LBTESTCD": "HCT", "LBSTRESN": "17", "LBSTRESU": "%", "LBDY": row["LBDY"]}
    return study.new("LB", row["USUBJID"], **cells)


@fault("VALUE-JUMP")
def stray_haemoglobin(study):
    rows = study.rows("LB", LBTESTCD="HGB", LBSTRESU="g/L")
    early = rows[number(rows["LBDY"]) <= 8]
    each = number(early["LBSTRESN"]).groupby(early["USUBJID"])
    steady = early[(each.transform("min") > 112) & (each.transform("size") > 2)]
    return study.result("LB", study.pick(steady), 42)


@fault("VALUE-SENTINEL")
def code_for_missing(study):
    row = study.pick(study.rows("LB", LBTESTCD="HGB"))
    return study.result("LB", row, study.random.choice([0, 999, -99]))


@fault("PREGNANCY-AGAINST-SEX")
def pregnant_man(study):
    subject = study.pick(study.rows("DM", SEX="M"))["USUBJID"]
    return study.new("RP", subject, RPTESTCD="PREGIND", RPSTRESC="Y", RPDY="1")


@fault("PREGNANCY-AGAINST-AGE")
def pregnant_infant(study):
    subject = study.pick(study.rows("DM", SEX="F", AGEU="MONTHS"))["USUBJID"]
    return study.new("RP", subject, RPTESTCD="PREGIND", RPSTRESC="Y", RPDY="1")


def at_a_site(study, code, **equal):
    site = study.rows("DM", SITEID=study.pick(study.rows("DM"))["SITEID"])
    rows = study.rows(code, **equal)
    rows = rows[rows["USUBJID"].isin(site["USUBJID"])]
    study.pick(rows)
    return rows


@fault("UNIT-AT-SITE")
def haemoglobin_in_the_wrong_unit(study):
    rows = at_a_site(study, "LB", LBTESTCD="HGB", LBSTRESU="g/L")
    for name in ("LBSTRESN", "LBSTRESC"):
        study.tables["LB"].loc[rows.index, name] = (number(rows[name]) / 10).astype("str")
    return "LB", list(rows.index)


@fault("UNIT-AT-SITE")
def fahrenheit_as_celsius(study):
    rows = at_a_site(study, "VS", VSTESTCD="TEMP", VSSTRESU="C")
    degrees = (number(rows["VSSTRESN"]) * 1.8 + 32).round(1).astype("str")
    study.tables["VS"].loc[rows.index, "VSSTRESN"] = degrees
    return "VS", list(rows.index)


@fault("ROWS-DOUBLED")
def doubled_rows(study):
    return study.add("LB", study.rows("LB"))


@fault("ROWS-RENUMBERED")
def doubled_and_renumbered(study):
    rows = study.rows("MB")
    return study.add("MB", rows.assign(MBSEQ=(number(rows["MBSEQ"]) + 5000).astype("str")))


def from_zero(study, code):
    rows = study.rows(code)
    study.tables[code].loc[rows.index, f"{code}DY"] = (number(rows[f"{code}DY"]) - 1).astype("str")
    return code, list(rows.index)


@fault("DAYS-FROM-ZERO")
def smears_counted_from_zero(study):
    return from_zero(study, "MB")


@fault("DAYS-FROM-ZERO")
def vital_signs_counted_from_zero(study):
    return from_zero(study, "VS")


@fault("RANGE-AS-DATE")
def range_made_a_date(study):
    rows = study.smears()
    row = study.pick(rows[rows["count"] > 0])
    return study.change("MB", row, MBORRES="01-Oct", MBSTRESC="01-Oct", MBSTRESN="")


@fault("STUDY-TWICE")
def study_under_another_name(study):
    for code in sorted(study.tables, key=lambda code: code == "DM"):
        rows = study.rows(code).assign(STUDYID=f"{study.name}/again")
        if "USUBJID" in rows:
            rows["USUBJID"] = rows["USUBJID"] + "/again"
        added = study.add(code, rows)
    return added


@fault("ENROLMENT-NO-PARASITES")
def negative_at_enrolment(study):
    rows = study.rows("MB", MBDY="1")
    found = rows[number(rows["MBSTRESN"]) > 0].drop_duplicates("USUBJID", keep=False)
    return study.result("MB", study.pick(found[found["MBTESTCD"] == "PVIVAXA"]), 0)


@fault("DETECTION-AGAINST-COUNT")
def negative_beside_a_count(study):
    rows = study.smears()
    row = study.pick(rows[rows["count"] > 0])
    cells = {"MBTESTCD": "PVIVAX", "MBTSTDTL": "DETECTION", "MBSTRESC": "NEGATIVE"}
    return study.new("MB", row["USUBJID"], **cells, MBDY=row["MBDY"])


@fault("FOLLOW-UP-GAP")
def smears_left_out(study):
    rows = study.smears()
    steps = rows.groupby("USUBJID")["day"].diff().groupby(rows["USUBJID"]).transform("max")
    row = study.pick(rows[(rows["day"] > 120) & (steps <= 60)])
    own = study.rows("MB", USUBJID=row["USUBJID"])
    lost = own[number(own["MBDY"]).between(row["day"] - 70, row["day"] - 1)]
    study.tables["MB"] = study.tables["MB"].drop(lost.index)
    return "MB", [own.index[own["MBDY"] == row["MBDY"]][0]]


@fault("OUTCOME-AGAINST-SMEARS")
def cured_despite_a_recurrence(study):
    rows = study.smears()
    infected = rows["USUBJID"][(rows["day"] == 1) & (rows["count"] > 0)]
    row = study.pick(rows[(rows["day"] > 8) & (rows["count"] > 0) & rows["USUBJID"].isin(infected)])
    return study.new("RS", row["USUBJID"], RSTESTCD="WHOMAL01", RSSTRESC="ACPR", RSDY=row["MBDY"])


@fault("PRIMAQUINE-AGAINST-ARM")
def primaquine_in_the_control_arm(study):
    study.pick(study.rows("IN"))
    rows = study.rows("DM")
    subject = study.pick(rows[~rows["ARM"].str.contains("PQ")])["USUBJID"]
    return study.new("IN", subject, INTRT="Primaquine", INDOSE="0.5", INDOSU="mg/kg", INSTDY="2")


def planted(clean, seed):
    """The tables with every fault, and by fault its study, file and rows."""
    random, tables = np.random.default_rng(seed), {code: t.copy() for code, t in clean.items()}
    free, places = list(random.permutation(clean["DM"]["STUDYID"].unique())), {}
    for name, (_, plant) in FAULTS.items():
        for study in free:
            try:
                places[name] = study, *plant(Study(tables, study, random))
            except Unsuited:
                continue
            free.remove(study)
            break
    rows = {
        name: (study, f"{code}.csv", set(tables[code].index.get_indexer(labels) + 2))
        for name, (study, code, labels) in places.items()
    }
    return tables, rows
