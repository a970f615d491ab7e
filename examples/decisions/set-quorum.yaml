kind: set-quorum
reason: The committee's charter asks for two votes
quorum: 2
