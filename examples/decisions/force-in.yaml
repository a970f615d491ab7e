kind: force-in
reason: The rating is under appeal, and funds hold the bond meanwhile
index: kap-financial-1-2y
id: SYNKR0000108
from: 2025-12-29
to: 2026-01-30
