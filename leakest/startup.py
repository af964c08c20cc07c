"""What the `leakest` command may assume of its process, and a program that imports leakest may not."""

# Nothing else in this process uses CoolProp, so it need only be made ready for ammonia.
ammonia_only = False
