kind: override-level
reason: Funds settled on the level that was sent out by hand during an outage
index: kap-cd-1y-plus
date: 2025-12-29
level: '1032.00'
