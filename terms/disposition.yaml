# What a record of DS says of the end of the study. Except for `completed`, which must be the
# whole term, a phrase counts where a word of the record begins like it.
dispositions:
  completed: [COMPLETED, COMPLETE, COMPLETER, COMPLETED STUDY, COMPLETED THE STUDY, STUDY COMPLETED,
    STUDY COMPLETION, COMPLETED FOLLOW UP, FOLLOW UP COMPLETED, COMPLETED PROTOCOL, PROTOCOL COMPLETED,
    COMPLETED PER PROTOCOL]
  # Besides death and the words of `endings.withdrawal`.
  discontinued: [OTHER, PROTOCOL DEVIATION, PROTOCOL SPECIFIED, PROGRESSIVE DISEASE, DISEASE RELAPSE,
    SPONSOR, TECHNICAL PROBLEM, MIGRAT, REFUS, DECLINED, NOT COMPLETED]
  # A term that ends nothing, or comes before the subject is in the study.
  no_ending: [RANDOMI, CONSENT OBTAINED, ASSENT OBTAINED, ENROL, ENTERED, ELIGIBILITY CRITERIA MET,
    SCREEN FAIL, ONGOING, COMPLETED TREATMENT, TREATMENT COMPLETED]
  # A category or subcategory that is not about leaving the study.
  other_categories: [MILESTONE, OTHER EVENT, TREATMENT, DRUG, MEDICATION]
  # To complete one of these epochs is not to complete the study.
  early_epochs: [SCREEN, RUN IN]
