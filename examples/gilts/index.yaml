# An index of whichever gilts a list names. A gilt settles on the next UK business day, which is the default.
id: gilt
name: Gilt Total Return
currency: GBP
calendar: UK
base: { date: 2023-09-01, level: '100' }
decimals: 6
other_levels: [clean_price]
method: { kind: basket, weighting: supplied, tolerance: '5' }
