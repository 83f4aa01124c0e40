"""An upload against its own Define-XML 2."""

import pytest

from giemsa.sdtm.loading import load
from giemsa.validation import against_define
from giemsa.validation.define_file import UnreadableDefineError, read_define

DEFINE = """<ODM xmlns="http://www.cdisc.org/ns/odm/v1.3" xmlns:def="http://www.cdisc.org/ns/def/v2.1">
  <ItemGroupDef Name="DM">
    <ItemRef ItemOID="1" Mandatory="Yes" KeySequence="1"/>
    <ItemRef ItemOID="2" Mandatory="Yes" KeySequence="2"/>
    <ItemRef ItemOID="3" Mandatory="No"/>
    <ItemRef ItemOID="4" Mandatory="Yes"/>
  </ItemGroupDef>
  <ItemGroupDef Name="LB" def:HasNoData="Yes"/>
  <ItemDef OID="1" Name="STUDYID" DataType="text" Length="1"/>
  <ItemDef OID="2" Name="USUBJID" DataType="text" Length="2"/>
  <ItemDef OID="3" Name="AGE" DataType="integer" Length="1"/>
  <ItemDef OID="4" Name="SEX" DataType="text"><CodeListRef CodeListOID="C"/></ItemDef>
  <CodeList OID="C"><EnumeratedItem CodedValue="F"/><EnumeratedItem CodedValue="M"/></CodeList>
</ODM>"""
DM = "STUDYID,USUBJID,AGE,SEX\nS,A,30,F\nS,B,4.5,M\nS,C,,U\nS,D,7,\nS,LONG,8,M\nS,A,31,F\n"


def test_each_breach_is_found_in_the_folder_that_the_file_describes(tmp_path):
    for folder, text in (("one", DM), ("two", DM.replace("S,", "OTHER,"))):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "DM.csv").write_text(text)
    (tmp_path / "one" / "define.xml").write_text(DEFINE)
    found = [
        (row.rule, row.USUBJID, str(row.variable))
        for part in against_define.check(load(tmp_path))
        for row in part.itertuples()
    ]
    assert sorted(found) == [
        ("DEFINE-KEY", "A", "nan"),
        ("DEFINE-VALUE", "B", "AGE"),
        ("DEFINE-VALUE", "C", "SEX"),
        ("DEFINE-VALUE", "D", "SEX"),
        ("DEFINE-VALUE", "LONG", "USUBJID"),
    ]


def test_no_entity_is_expanded():
    with pytest.raises(UnreadableDefineError, match="DOCTYPE"):
        read_define(f'<!DOCTYPE ODM [<!ENTITY name "DM">]>{DEFINE}'.encode())
