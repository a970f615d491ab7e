# The New York Fed's SOFR Index. Its business days are those with a fixing: see `calendar derive`.
id: sofr-index
name: SOFR Index
currency: USD
calendar: US-SOFR
base: { date: 2018-04-02, level: '1' }
decimals: 8
carry: unrounded
method: { kind: rate, series: SOFR, accrual: since-previous, lag: 1, basis: 360 }
