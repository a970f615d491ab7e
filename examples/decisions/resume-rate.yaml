kind: resume-rate
reason: Issuance has recovered, and the rate is fixed again
reason_ko: CD 발행 회복으로 금리 산출 재개
series: KIS-CD-1Y
# The last date whose fixing is suspended.
last_day: 2026-01-09
