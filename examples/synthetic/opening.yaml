# Where the synthetic bank-bonds index stood at one close. bank-d was downgraded the day before.
date: 2024-02-28
level: '100.0036289440'
gross_price: '99.7653240742'
clean_price: '99.9831009665'
members:
  - { id: SYN-A1, face: 600000000000 }
  - { id: SYN-A2, face: 300000000000 }
  - { id: SYN-B1, face: 300000000000 }
  - { id: SYN-C1, face: 200000000000 }
  - { id: SYN-D1, face: 100000000000, grace_until: 2024-02-29 }
