# ANBIMA's index of Brazilian fixed-rate government bonds of under a year. Its prices settle on their own date.
id: irf-m-1
name: IRF-M 1
publisher: ANBIMA
currency: BRL
calendar: ANBIMA
base: { date: 2017-06-01, level: '9305.031725' }
decimals: 6
method:
  kind: basket
  weighting: supplied
  settlement: { days: 0 }
