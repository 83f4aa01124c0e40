# Half-lives are typical terminal values in days, of the active metabolite where that lasts longer.
# They serve only to class a treatment and to pick its longest-acting partner.
drugs:
  PRIMAQUINE:
    also: [PQ, PMQ, PRIMAQUIN, PRIMAQUINA, PRIMACHIN, PRIMACHINA, MALIRID]
    role: hypnozoite
    base_per_salt: 0.57
  TAFENOQUINE:
    also: [TQ, TAFENOQUINA, KRINTAFEL, KOZENIS, ARAKODA]
    role: hypnozoite
    base_per_salt: 0.797
  CHLOROQUINE:
    also: [CQ, CHLOROQUIN, CLOROQUINA, NIVAQUINE, ARALEN, RESOCHIN, AVLOCLOR]
    role: blood stage
    half_life_days: 30
    base_per_salt: 0.62
  HYDROXYCHLOROQUINE: {also: [HCQ, PLAQUENIL], role: blood stage, half_life_days: 40}
  AMODIAQUINE:
    {also: [AQ, AMODIAQUINA, CAMOQUIN], role: blood stage, half_life_days: 10, base_per_salt: 0.766}
  PIPERAQUINE:
    {also: [PQP, PPQ, PIPERAQUINA], role: blood stage, half_life_days: 28, base_per_salt: 0.536}
  NAPHTHOQUINE: {role: blood stage, half_life_days: 20}
  MEFLOQUINE:
    {also: [MQ, MEFLOQUINA, LARIAM, MEPHAQUIN], role: blood stage, half_life_days: 21, base_per_salt: 0.912}
  PYRONARIDINE: {role: blood stage, half_life_days: 13}
  LUMEFANTRINE: {also: [LUM, LUMEFANTRINA, BENFLUMETOL], role: blood stage, half_life_days: 4}
  HALOFANTRINE: {also: [HALFAN], role: blood stage, half_life_days: 4}
  ARTESUNATE: {also: [AS, ARTESUNATO, ARTESUN, ARSUMAX], role: blood stage, half_life_days: 0.03}
  ARTEMETHER: {also: [ARTEMETER, ARTEMETERO], role: blood stage, half_life_days: 0.1}
  DIHYDROARTEMISININ: {also: [DHA, ARTENIMOL], role: blood stage, half_life_days: 0.05}
  ARTEMISININ: {role: blood stage, half_life_days: 0.1}
  ARTEMOTIL: {also: [ARTEETHER], role: blood stage, half_life_days: 0.9}
  ARTEROLANE: {role: blood stage, half_life_days: 0.15}
  QUININE: {also: [QN, QUININA, QUINIMAX], role: blood stage, half_life_days: 0.6, base_per_salt: 0.826}
  QUINIDINE: {role: blood stage, half_life_days: 0.3}
  SULFADOXINE: {also: [SULPHADOXINE], role: blood stage, half_life_days: 6.7}
  SULFALENE: {also: [SULFAMETHOXYPYRAZINE], role: blood stage, half_life_days: 2.7}
  PYRIMETHAMINE: {also: [DARAPRIM], role: blood stage, half_life_days: 4}
  PROGUANIL: {also: [PALUDRINE], role: blood stage, half_life_days: 0.7}
  CHLORPROGUANIL: {also: [LAPDAP], role: blood stage, half_life_days: 1.4}
  ATOVAQUONE: {role: blood stage, half_life_days: 3}
  UNSPECIFIED ANTIMALARIAL:
    also: [ACT, ANTIMALARIAL, ANTIMALARIALS, ANTI MALARIAL, ARTEMISININ COMBINATION THERAPY]
    role: blood stage
  PLACEBO: {also: [PBO], role: placebo}
  PARACETAMOL: {also: [ACETAMINOPHEN, PANADOL]}
  BLOOD TRANSFUSION:
    also: [TRANSFUSION, TRANSFUSION OF BLOOD PRODUCT, PACKED RED CELLS, PACKED RED BLOOD CELLS, WHOLE BLOOD]

# Names that stand for several drugs.
combinations:
  ARTEMETHER+LUMEFANTRINE: [AL, COARTEM, RIAMET, COARTEMETHER, LUMARTEM, ARTEFAN]
  DIHYDROARTEMISININ+PIPERAQUINE: [DP, DHP, DHAPQ, DHAP, DHA PQ, DHA PIP, EURARTESIM, ARTEKIN, DUO COTECXIN, DUOCOTECXIN, D ARTEPP]
  ARTESUNATE+AMODIAQUINE: [ASAQ, COARSUCAM]
  ARTESUNATE+MEFLOQUINE: [ASMQ, ARTEQUIN]
  ARTESUNATE+PYRONARIDINE: [PYRAMAX]
  ARTESUNATE+SULFADOXINE+PYRIMETHAMINE: [ASSP]
  SULFADOXINE+PYRIMETHAMINE: [SP, FANSIDAR]
  ATOVAQUONE+PROGUANIL: [MALARONE]
  ARTEROLANE+PIPERAQUINE: [SYNRIAM]
  CHLOROQUINE+PRIMAQUINE: [CQPQ]

# A masked name is no evidence of a drug. Both lists hold regular expressions, in upper case.
# These words mask any name that holds them:
masking_words: ['\bBLIND(?:ED)?\b', '\bMASKED\b']
# These are whole names that say nothing of the drug:
masked_names:
  - '(?:STUDY )?(?:BOTTLE|KIT|PACK|BLISTER|BOX|SACHET|TABLETS?|CAPSULES?|DRUG|TREATMENT|PRODUCT|REGIMEN) ?(?:NO\.? ?|NUMBER |#)?(?:\b[A-Z]|[A-Z]?\d+)'
  - '(?:STUDY|TRIAL|INVESTIGATIONAL|RANDOMI[SZ]ED) (?:MEDICINAL )?(?:DRUG|MEDICATION|MEDICINE|TREATMENT|PRODUCT|TABLETS?)\b.*'
  - IMP
# What coders write in place of a name.
uncoded_drugs: [UNCODED, NOT CODED, UNCODABLE, UNKNOWN, OTHER, NOT APPLICABLE]

# Milligrams in one of each.
dose_units: {mg: 1, g: 1000, ug: 0.001}
# What a strength multiplies.
dose_forms: [tablet, capsule, sachet, mL]

# Doses a day. ONCE is one dose, however long its row.
frequencies:
  ONCE: {per_day: 0, also: [SINGLE DOSE, SINGLE, STAT]}
  QD: {per_day: 1, also: [OD, DAILY, ONCE DAILY, ONCE A DAY, EVERY DAY, Q24H, QAM, QPM, QHS, QN]}
  BID: {per_day: 2, also: [BD, TWICE DAILY, TWICE A DAY, Q12H]}
  TID: {per_day: 3, also: [TDS, THREE TIMES DAILY, THREE TIMES A DAY, Q8H]}
  QID: {per_day: 4, also: [QDS, FOUR TIMES DAILY, FOUR TIMES A DAY, Q6H]}
  Q4H: {per_day: 6}
  QOD: {per_day: 1, every_days: 2, also: [Q2D, Q48H, EVERY OTHER DAY]}
  Q3D: {per_day: 1, every_days: 3}
  EVERY WEEK: {per_day: 1, every_days: 7, also: [QW, QS, Q1W, Q7D, WEEKLY, ONCE WEEKLY, ONCE A WEEK, 1 TIME PER WEEK]}
  EVERY 2 WEEKS: {per_day: 1, every_days: 14, also: [Q2W, Q2S, FORTNIGHTLY]}
  EVERY 3 WEEKS: {per_day: 1, every_days: 21, also: [Q3W, Q3S]}
  EVERY 4 WEEKS: {per_day: 1, every_days: 28, also: [Q4W, Q4S]}

# Arms that mean a subject was never assigned to treatment.
unassigned_arms: [SCREEN FAILURE, SCRNFAIL, NOT ASSIGNED, NOTASSGN, NOT RANDOMIZED, NOT RANDOMISED]
