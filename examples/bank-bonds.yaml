# An invented index, for the synthetic market in this folder.
id: bank-bonds
name: Synthetic Bank Bond Index
currency: KRW
calendar: KRX
base: { date: 2024-02-26, level: '100' }
decimals: 4
other_levels: [gross_price, clean_price]
averages: [duration, ytm]
method:
  kind: basket
  sources: [KAP]
  schedule: daily
  eligible:
    kinds: [bond]
    credit: [{ sectors: [bank], min_rating: AAA }]
    maturity: { over: { months: 12 }, up_to: { months: 36 } }
    min_amount: '50000000000'
  caps: [{ limit: '0.4' }]
  downgrade: month-end
  tolerance: '5'
