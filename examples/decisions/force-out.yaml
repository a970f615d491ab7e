kind: force-out
reason: Trading in the bond is halted
reason_ko: 해당 종목의 매매거래 정지
index: kap-financial-1-2y
id: SYNKR0000103
from: 2026-01-02
to: 2026-01-30
