# A first wave in a region of half a million, with illustrative figures.
# People cut their contacts as the table says, and a lockdown follows the hospitals' load.
name: A spring wave with a hospital trigger
model:
  equations:
    dS/dt: -beta*contacts*lockdown*S*I/N
    dE/dt: beta*contacts*lockdown*S*I/N - E/latent
    dI/dt: E/latent - I/infectious
    dH/dt: severe*I/infectious - H/stay
    dR/dt: (1 - severe)*I/infectious + H/stay
  infected: [E, I]
  parameters:
    beta: 0.6         # infections a day by one case, at the usual contacts
    latent: 3         # days before a case is infectious
    infectious: 5     # days for which it is
    severe: 0.03      # share of cases who need a hospital bed
    stay: 10          # days in hospital
    lockdown: 1       # factor on contacts, which the events change
parameters: {beds: 150}
tables:
  contacts: {file: spring-wave-contacts.csv, time: date, value: share of usual, between: linear}
initial: {S: 499900, E: 60, I: 40}
time: {start: 2020-03-01, end: 2020-09-30}
events:
  - {when: H > beds, set: {lockdown: 0.35}}
  - {when: H < beds/3, set: {lockdown: 1}}
outputs:
  daily cases: new(E_to_I)
  admissions: new(I_to_H)
charts: {show: [daily cases, admissions, H, R]}
ensemble: {runs: 200, engine: counts}
discrete: none
