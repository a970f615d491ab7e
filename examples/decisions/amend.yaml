kind: amend
reason: Adopt an error policy
reason_ko: 오류 정정 기준 도입
effective: 2026-02-02
# The whole rule book as it is to be, or the name of a file beside this one that holds it.
rulebook:
  id: kap-cd-1y-plus
  name: KAP 1Y Bank CD+Additional Rate Index
  name_ko: KAP 1년은행CD+추가금리 지수
  publisher: KAP
  currency: KRW
  calendar: KRX
  base: { date: 2024-12-30, level: '1000' }
  launch: 2024-01-26
  ticks: { from: '09:00', to: '16:00' }
  error_policy: { basis_points: '1', days: 30 }
  method:
    kind: rate
    series: KAP-CD-1Y
    accrual: until-next
    lag: 0
    basis: 365
    tolerance: '1'
    term_days: 365
    extra: { rate: '0.5', series: KOSPI200, rise: '1' }
