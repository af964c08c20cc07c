"""Text, Markdown, PDF, CSV and XLSX, rendered from one document model."""
