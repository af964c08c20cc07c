"""The reportable quantity, notifications, deadlines and the accident history."""
