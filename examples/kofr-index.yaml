# The Korea Securities Depository's index, from its level of 2024-01-02. It also fixes on the year's last business day,
# when KRX is closed, so it has a calendar of its own: see `calendar derive`.
id: kofr-index
name: KOFR Index
currency: KRW
calendar: KR-KOFR
base: { date: 2024-01-02, level: '1106.89943' }
decimals: 5
carry: rounded
method: { kind: rate, series: KOFR, accrual: since-previous, lag: 1, basis: 365 }
