kind: reverse
reason: The vendor has withdrawn its correction
decision: D-1
