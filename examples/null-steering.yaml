# A numpy allocator beside a built-in one. On Windows the command is usually python.
drops: 4
uplink: { users: 0 }
allocators:
  - { model: external, command: python3, script: ./null_steering.py, label: null-steering }
  - closed-form
