kind: reinstate-issuer
reason: The issuer has repaid its arrears and left its workout
issuer: 합성캐피탈 다
from: 2026-07-01
