kind: set-price
reason: No trade supports the evaluator's price, and three dealers quote lower
minutes: Valuation committee, 2025-12-30, item 1
prices:
  - { date: 2025-12-30, id: SYNKR0000097, dirty_price: '10150.00' }
