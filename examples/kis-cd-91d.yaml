# KIS's index of the 91-day CD rate, from its level of 2024-01-05. That level is itself rounded, so later ones may be 0.01 off.
id: kis-cd-91d
name: KIS CD Index
currency: KRW
calendar: KRX
base: { date: 2024-01-05, level: '11723.54' }
decimals: 2
carry: unrounded
method: { kind: rate, series: CD91, accrual: until-next, lag: 0, basis: 365 }
