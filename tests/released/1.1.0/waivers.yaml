format: 1
waivers:
  - {rule: SITE-001, study: TUTORIAL, value: "41", reason: Enrolled the day before turning 41}
