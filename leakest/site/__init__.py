"""The plant's fixed facts, typed on a quiet day."""
