# What may weaken the built-in columns of ADSL. A plan's `doubts` add to these, and replace one of
# the same name. One whose columns a plan does not derive is passed over.
planned-dose:
  about: [PQTOT, PQDAY, PQDAYS, PQDOSES, PQSTART, PQDUR, PQINT]
  where: PQSRC != 'RECORDED'
  says: with a planned dose of primaquine
imputed-age:
  about: [WAZ]
  where: AGEIMPFL
  says: with an imputed age
