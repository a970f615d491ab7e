# The ECB's index. Its business days are those with a fixing: see `calendar derive`.
id: estr-index
name: Compounded euro short-term rate index
currency: EUR
calendar: TARGET
base: { date: 2019-10-01, level: '100' }
decimals: 8
carry: unrounded
method: { kind: rate, series: ESTR, accrual: since-previous, lag: 1, basis: 360 }
