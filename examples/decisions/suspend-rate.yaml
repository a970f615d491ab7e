kind: suspend-rate
reason: Too few one-year CDs are being issued for the rate to be fixed
reason_ko: 1년물 CD 발행 부족으로 금리 산출 불가
series: KIS-CD-1Y
from: 2026-01-05
# In percentage points, added to the bank bond yield if the waterfall gets that far.
spread: '0.035'
