kind: end-index
reason: No fund tracks the index any longer
index: kap-japan-tbill
last_day: 2026-06-30
